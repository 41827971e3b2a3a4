//! Reads metrics in Prometheus's text format, and lists each sample with its map of labels.
//!
//! `cargo run --example metrics [FILE]`

mod support;

use std::collections::BTreeMap;
use std::fmt::Write;

use regex_parse::Parse;
use support::Source;

#[derive(Parse)]
enum Line<'a> {
    #[regex(r"\s*#.*")]
    Comment,
    #[regex(
        r#"(?x)
        \s* (?<name>[a-zA-Z_:][a-zA-Z0-9_:]*)
        (?: \s* \{ \s* (?<labels> ([a-zA-Z_][a-zA-Z0-9_]*) = " ((?:[^"\\]|\\["\\n])*) " ) ,? \s* \} )?
        \s+ {value} (?: \s+ {timestamp} )? \s*
        "#
    )]
    Sample {
        name: &'a str,
        /// The group `labels` is one entry, and the two inside it are its key and its value.
        #[regex(separator_pattern = r"\s*,\s*")]
        labels: BTreeMap<&'a str, Label>,
        value: f64,
        timestamp: Option<i64>,
    },
}

/// The value of a label, with its escapes replaced.
#[derive(Parse)]
#[regex("(.*)")]
struct Label(#[regex(with = unescape)] String);

fn unescape(text: &str) -> String {
    let parts = text.split(r"\\").map(|part| part.replace(r"\n", "\n").replace(r#"\""#, "\""));
    parts.collect::<Vec<_>>().join(r"\")
}

const SAMPLE: &str = include_str!("samples/metrics.txt");

fn list(source: &Source) -> (String, bool) {
    let ((lines, bad), mut out, mut samples) = (source.lines::<Line<'_>>(), String::new(), 0);
    for line in lines {
        let Line::Sample { name, labels, value, timestamp } = line else { continue };
        let time = timestamp.map(|time| format!(" at {time} ms")).unwrap_or_default();
        _ = writeln!(out, "{name} is {value}{time}");
        for (key, Label(text)) in labels {
            _ = writeln!(out, "  {key}: {}", text.replace('\n', "\n    "));
        }
        samples += 1;
    }
    _ = writeln!(out, "{samples} samples parsed, {bad} bad");
    (out, bad == 0)
}

fn main() -> std::process::ExitCode {
    support::main(SAMPLE, list)
}

#[test]
fn the_sample_is_listed() {
    let expected = r#"oven_loaves_total is 120 at 1767225600000 ms
  kind: rye
  oven: 1
oven_loaves_total is 35
  kind: the "big" one, sliced
  oven: 2
oven_celsius is 231.5
oven_limit_celsius is inf
  note: C:\ovens
    none
4 samples parsed, 0 bad
"#;
    assert_eq!(support::output(SAMPLE, list), expected);
}

#[test]
fn bad_samples_are_refused() {
    for line in ["up", "up{a=1} 1", r#"up{a="\q"} 1"#, r#"up{a="1" b="2"} 1"#, "up 1 2.5"] {
        assert!(Line::parse(line).is_err(), "{line}");
    }
}
