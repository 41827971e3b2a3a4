//! Time and scratch memory on long input, and input built to defeat the trial.

use regex_parse::{Parse, regex_type};

use crate::data::Data;
use crate::heap;
use crate::race::{Job, header, race, ratio, row};

const SIZES: [usize; 3] = [1_000_000, 10_000_000, 100_000_000];

fn job<'j, T: Parse<'j>>(text: &'j str) -> Job<'j> {
    Box::new(move || assert!(std::hint::black_box(T::parse(text)).is_ok()))
}

fn per_byte(text: &str, seconds: f64) -> String {
    format!("{:.2}", seconds * 1e9 / text.len() as f64)
}

pub fn run(_: &Data) {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: String = (0..SIZES[2]).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    let texts = SIZES.map(|size| format!("{}a{}", &noise[..size], "b".repeat(20)));
    header(&["ns a byte", "1 MB", "10 MB", "100 MB", "heap bytes a byte at 10 MB", "at 100 MB"]);
    macro_rules! engine {
        ($name:literal, $engine:literal, $pattern:literal) => {{
            regex_type!(#[regex(engine = $engine)] T = $pattern;);
            let times = race(texts.each_ref().map(|text| job::<T<'_>>(text)));
            let scratch = texts[1..].iter().map(|text| format!("{:.3}", heap::measure(job::<T<'_>>(text)).peak_bytes / text.len() as f64));
            row($name, &texts.iter().zip(times).map(|(text, time)| per_byte(text, time)).chain(scratch).collect::<Vec<_>>());
        }};
    }
    engine!("one pass", "auto", "(?<all>[ab]*)");
    engine!("trial", "auto", "(?<head>[ab]*)a(?<tail>[ab]{20})");
    engine!("forward tables, no long runs", "tables", "(?<head>[ab]*)a(?<tail>b+)");
    engine!("reversed tables", "tables", "(?<head>[ab]*)a(?<tail>[ab]{20})");
    engine!("simulation", "nfa", "(?<head>[ab]*)a(?<tail>[ab]{20})");

    header(&[
        "ns a byte, against the trial",
        "1 MB",
        "10 MB",
        "100 MB",
        "tables alone at 100 MB",
        "slowdown at worst",
    ]);
    macro_rules! defeat {
        ($pattern:literal, $text:expr) => {{
            regex_type!(Auto = $pattern; #[regex(engine = "tables")] Tables = $pattern;);
            let texts: [String; 3] = SIZES.map($text);
            let times = texts.each_ref().map(|text| race([job::<Auto<'_>>(text), job::<Tables<'_>>(text)]));
            let worst = times.iter().map(|[auto, tables]| auto / tables).fold(0.0, f64::max);
            let cells = texts.iter().zip(times).map(|(text, [auto, _])| per_byte(text, auto));
            row(&format!("`{}`", $pattern.replace('|', r"\|")), &cells.chain([per_byte(&texts[2], times[2][1]), ratio(worst)]).collect::<Vec<_>>());
        }};
    }
    defeat!("(.*),(.*),(.*);(.*)", |size| ",,;".to_owned() + &"x,".repeat(size / 2));
    defeat!("(.*?):([^!]*)!x(.*)", |size| ":".repeat(size) + "!:!x");
    defeat!("((?:a|aa)*)c(.*)|(a*)b", |size| "a".repeat(size) + "b");
    defeat!("(.*)=(.*);(.*)", |size| "=;".to_owned() + &("x".repeat(size / 20) + "=").repeat(20));
}
