//! Parses a web server's access log into typed records, and prints a summary.
//!
//! `cargo run --release --example access_log [FILE]`

mod support;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::net::IpAddr;

use regex_parse::regex_type;
use support::Source;

regex_type! {
    const QUOTED = r#"[^"\\]*(?:\\.[^"\\]*)*"#;
    const COMBINED = r#" "(?<referrer>(?&QUOTED))" "(?<agent>(?&QUOTED))""#;

    /// A line in the common or the combined log format.
    Entry = r#"(?<address:IpAddr>\S+) \S+ (?<user>\S+) \[{Time}\] "(?:{Request}|-?)" (?<status:u16>[0-9]{3}) (?:{size:u64}|-)(?&COMBINED)?[ \t]*"#;
    #[derive(Copy, Eq, PartialOrd, Ord)]
    Time = r"(?<day:u8>[0-9]{2})/{Month}/(?<year:u16>[0-9]{4}):(?<hour:u8>[0-9]{2}):(?<minute:u8>[0-9]{2}):(?<second:u8>[0-9]{2}) (?<zone:i16>[+-][0-9]{4})";
    #[derive(Copy, Eq, PartialOrd, Ord)]
    Month = "(?<jan>Jan)|(?<feb>Feb)|(?<mar>Mar)|(?<apr>Apr)|(?<may>May)|(?<jun>Jun)|(?<jul>Jul)|(?<aug>Aug)|(?<sep>Sep)|(?<oct>Oct)|(?<nov>Nov)|(?<dec>Dec)";
    Request = r"{Method} (?<origin>[^/? ]*(?:://[^/? ]*)?)(?:/(?<path>[^/? ]*))*(?:\?{query:Pair}(?:&{query:Pair})*)? HTTP/(?<version>[0-9.]+)";
    Method = "(?<get>GET)|(?<head>HEAD)|(?<post>POST)|(?<put>PUT)|(?<delete>DELETE)|(?<patch>PATCH)|(?<options>OPTIONS)|(?<other>[A-Z]+)";
    Pair = "(?<key>[^=& ]*)(?:=(?<value>[^& ]*))?";
}

const SAMPLE: &str = include_str!("samples/access.log");

/// The five commonest of `items`, with their counts.
fn commonest(items: impl Iterator<Item = String>) -> String {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_insert(0) += 1);
    let mut counts: Vec<(String, usize)> = counts.into_iter().collect();
    counts.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    counts
        .iter()
        .take(5)
        .map(|(item, count)| format!("{} ({count})", item.escape_debug()))
        .collect::<Vec<_>>()
        .join(", ")
}

fn show(time: Time) -> String {
    let Time { day, month, year, hour, minute, second, zone } = time;
    format!("{day} {month:?} {year} {hour:02}:{minute:02}:{second:02} {zone:+05}")
}

fn summarise(source: &Source) -> (String, bool) {
    let (entries, bad) = source.lines::<Entry<'_>>();
    let requests = || entries.iter().filter_map(|entry| entry.request.as_ref());
    let mut out = format!("{} lines parsed, {bad} bad\n", entries.len());
    if let (Some(first), Some(last)) = (entries.first(), entries.last()) {
        let rows = [
            ("first", show(first.time)),
            ("last", show(last.time)),
            (
                "bytes sent",
                entries
                    .iter()
                    .filter_map(|entry| entry.size)
                    .map(u128::from)
                    .sum::<u128>()
                    .to_string(),
            ),
            ("addresses", commonest(entries.iter().map(|entry| entry.address.to_string()))),
            ("methods", commonest(requests().map(|request| format!("{:?}", request.method)))),
            ("statuses", commonest(entries.iter().map(|entry| entry.status.to_string()))),
            (
                "sections",
                commonest(
                    requests()
                        .filter_map(|request| request.path.first())
                        .map(|first| format!("/{first}")),
                ),
            ),
            (
                "query keys",
                commonest(
                    requests().flat_map(|request| &request.query).map(|pair| pair.key.to_owned()),
                ),
            ),
        ];
        rows.iter().for_each(|(name, value)| _ = writeln!(out, "{name:>10}: {value}"));
    }
    (out, bad == 0)
}

fn main() -> std::process::ExitCode {
    support::main(SAMPLE, summarise)
}

#[test]
fn the_sample_is_summarised() {
    let summary = support::output(SAMPLE, summarise);
    assert!(
        summary.starts_with("8 lines parsed, 0 bad\n     first: 3 Feb 2025 09:15:02 +0100\n"),
        "{summary}"
    );
    assert!(
        summary.contains("methods: Get (4), ")
            && summary.contains("query keys: q (2), debug (1), page (1)"),
        "{summary}"
    );
}

#[test]
fn spaces_at_the_ends_of_lines_and_between_them_change_nothing() {
    let padded = SAMPLE.replace('\n', " \n\t\n");
    assert_eq!(support::output(&padded, summarise), support::output(SAMPLE, summarise));
}

#[test]
fn a_bad_line_does_not_stop_the_rest() {
    let (summary, all_good) =
        summarise(&Source::new("test", SAMPLE.replacen(" 200 ", " OK ", 1).into()).unwrap());
    assert!(summary.starts_with("7 lines parsed, 1 bad") && !all_good);
}
