//! The time from the start of a process to its first parsed value.

use std::hint::black_box;

use regex_parse::Parse;

use super::fields::access_casual::Auto as Access;
use crate::data::Data;
use crate::peers::engines::{Engine, Pcre2, Regex};
use crate::race::{header, median, row, seconds};

const LINE: &str =
    r#"192.0.2.1 - - [01/Jan/2020:00:00:00 +0000] "GET / HTTP/1.1" 200 512 "-" "Browser/1.0""#;
const CONTENDERS: [&str; 4] = ["no parser", "regex-parse", "regex", "PCRE2-JIT"];

/// Prints the seconds that building the parser and parsing one line take.
pub fn child(contender: &str) {
    let parse = || match contender {
        "regex-parse" => black_box(Access::parse(black_box(LINE))).is_ok(),
        "regex" => Regex::new(Access::PATTERN).run(LINE),
        "PCRE2-JIT" => Pcre2::new(Access::PATTERN).run(LINE),
        _ => true,
    };
    println!("{}", seconds(|| assert!(parse())));
}

pub fn run(_: &Data) {
    header(&["µs", "from `main` to the value", "the whole process"]);
    let once = |contender| {
        let mut inside = 0.0;
        let whole = seconds(|| {
            inside =
                super::output(&mut super::myself(&["startup", contender])).trim().parse().unwrap()
        });
        [inside, whole]
    };
    let rounds: Vec<_> = (0..200).map(|_| CONTENDERS.map(once)).collect();
    for (index, name) in CONTENDERS.iter().enumerate() {
        row(
            name,
            &[0, 1].map(|column| {
                format!(
                    "{:.0}",
                    1e6 * median(rounds.iter().map(|round| round[index][column]).collect())
                )
            }),
        );
    }
}
