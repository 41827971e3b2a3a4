//! The part of `scale` for look-around and atomic groups that read all the text from every word.

use std::process::Stdio;
use std::time::{Duration, Instant};

use regex_parse::{Parse, Search, regex_type};

use super::myself;
use super::scale::{SIZES, per_byte};
use crate::heap;
use crate::race::{header, row, seconds};

const WORD: &str = "word ";

/// PCRE2 is stopped after so long.
const PATIENCE: Duration = Duration::from_secs(5);

fn text(size: usize) -> String {
    WORD.repeat(size / WORD.len()) + ";"
}

pub fn run() {
    header(&[
        "ns a byte, conditions",
        "call",
        "1 MB",
        "10 MB",
        "100 MB",
        "heap bytes a byte",
        "PCRE2-JIT at 10 KB",
        "at 1 MB",
    ]);
    macro_rules! case {
        ($word:literal, $all:literal) => {{
            regex_type!(#[regex(search)] Word = $word; All = $all;);
            measure($word, "parse", &format!(r"\A{}\z", $all), |text| assert!(All::parse(text).is_ok()));
            measure($word, "find_iter", $word, |text| {
                assert_eq!(Word::find_iter(text).flatten().count(), text.len() / WORD.len());
            });
        }};
    }
    case!("(?=[^;]*;)[a-z]+ ", "(?:(?=[^;]*;)[a-z]+ )*;");
    case!("(?<!![^;]*)[a-z]+ ", "(?:(?<!![^;]*)[a-z]+ )*;");
    case!("(?=(?:(?!.*!).)*;)[a-z]+ ", "(?:(?=(?:(?!.*!).)*;)[a-z]+ )*;");
    case!("(?=.*(?<!!.*);)[a-z]+ ", "(?:(?=.*(?<!!.*);)[a-z]+ )*;");
    case!("(?>(?:[a-z]+ ?)+!|[a-z]+) ", "(?:(?>(?:[a-z]+ ?)+!|[a-z]+) )*;");
}

fn measure(name: &str, call: &str, for_pcre2: &str, job: impl Fn(&str)) {
    let texts = SIZES.map(text);
    let mut cells = vec![format!("`{call}`")];
    cells.extend(texts.iter().map(|text| per_byte(text, seconds(|| job(text)))));
    let peak = heap::measure(|| job(&texts[1])).peak_bytes;
    cells.push(format!("{:.3}", peak / texts[1].len() as f64));
    cells.extend([10_000, SIZES[0]].map(|size| ask_pcre2(for_pcre2, size)));
    row(&format!("`{}`", name.replace('|', r"\|")), &cells);
}

/// Runs [`pcre2`] as a process, which can be stopped.
fn ask_pcre2(pattern: &str, size: usize) -> String {
    let mut command = myself(&["pcre2", pattern, &size.to_string()]);
    let (mut child, start) = (command.stdout(Stdio::piped()).spawn().unwrap(), Instant::now());
    while child.try_wait().unwrap().is_none() {
        if start.elapsed() > PATIENCE {
            child.kill().and_then(|()| child.wait()).unwrap();
            return format!("over {:.0}", PATIENCE.as_nanos() as f64 / size as f64);
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

/// Prints PCRE2's nanoseconds a byte for all matches in the text of this size, or why it has none.
pub fn pcre2(pattern: &str, size: usize) {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    let Ok(regex) = builder.jit(true).max_jit_stack_size(Some(1 << 28)).build(pattern) else {
        return print!("refused");
    };
    let (text, mut is_complete) = (text(size), false);
    let time =
        seconds(|| is_complete = regex.find_iter(text.as_bytes()).all(|found| found.is_ok()));
    print!("{}", if is_complete { per_byte(&text, time) } else { "gives up".into() });
}
