//! Splits each URL of a file into its path segments and query pairs.
//!
//! `cargo run --example url [FILE]`

mod support;

use std::fmt::Write;

use regex_parse::regex_type;
use support::Source;

regex_type! {
    #[regex(display, unambiguous)]
    Url = r"(?x)
        (?<scheme>[a-zA-Z][a-zA-Z0-9+.-]*) :// (?<host>[^\s/?\#:\[]+|\[[0-9a-fA-F:.]+\]) (?: : (?<port:u16>[0-9]+) )?
        (?: / (?<path>[^\s/?\#]*) )*
        (?: \? {query:Pair} (?: & {query:Pair} )* )?
        (?: \# (?<fragment>\S*) )?
        \s*
    ";
    Pair = r"(?<key>[^\s=&#]*)(?:=(?<value>[^\s&#]*))?";
}

const SAMPLE: &str = include_str!("samples/urls.txt");

fn split(source: &Source) -> (String, bool) {
    let ((urls, bad), mut out) = (source.lines::<Url<'_>>(), String::new());
    for url in &urls {
        let query: Vec<_> =
            url.query.iter().map(|pair| (pair.key, pair.value.unwrap_or_default())).collect();
        _ = writeln!(
            out,
            "{url}\n  host:  {}\n  path:  {:?}\n  query: {query:?}",
            url.host, url.path
        );
    }
    _ = writeln!(out, "{} URLs parsed, {bad} bad", urls.len());
    (out, bad == 0)
}

fn main() -> std::process::ExitCode {
    support::main(SAMPLE, split)
}

#[test]
fn the_sample_is_split_and_prints_back() {
    use regex_parse::Parse;
    let output = support::output(SAMPLE, split);
    assert!(output.contains("  path:  [\"docs\", \"guide\", \"\"]\n  query: [(\"lang\", \"en\"), (\"print\", \"\")]\n"), "{output}");
    assert!(output.ends_with("5 URLs parsed, 0 bad\n"));
    SAMPLE.lines().for_each(|line| assert_eq!(Url::parse(line).unwrap().to_string(), line));
}
