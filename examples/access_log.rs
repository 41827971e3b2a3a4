//! Parses a web server's access log into typed records, and prints a summary. It holds one line at
//! a time, so the log may be larger than memory.
//!
//! `cargo run --release --example access_log [FILE]`

mod support;

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, Read, Write};
use std::net::IpAddr;
use std::process::ExitCode;

use regex_parse::{ErrorKind, Parse, regex_type};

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

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { day, month, year, hour, minute, second, zone } = self;
        write!(f, "{day} {month:?} {year} {hour:02}:{minute:02}:{second:02} {zone:+05}")
    }
}

/// How often each item has come. It displays the five commonest.
#[derive(Default)]
struct Counts(BTreeMap<String, usize>);

impl Counts {
    fn add(&mut self, item: impl fmt::Display) {
        *self.0.entry(item.to_string()).or_default() += 1;
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut counts = Vec::from_iter(&self.0);
        counts.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        let shown =
            counts.iter().take(5).map(|(item, count)| format!("{} ({count})", item.escape_debug()));
        f.write_str(&Vec::from_iter(shown).join(", "))
    }
}

#[derive(Default)]
struct Summary {
    good: usize,
    bad: usize,
    first_and_last: Option<(Time, Time)>,
    bytes: u128,
    addresses: Counts,
    methods: Counts,
    statuses: Counts,
    sections: Counts,
    query_keys: Counts,
}

impl Summary {
    fn add(&mut self, entry: &Entry<'_>) {
        self.good += 1;
        self.first_and_last.get_or_insert((entry.time, entry.time)).1 = entry.time;
        self.bytes += u128::from(entry.size.unwrap_or(0));
        self.addresses.add(entry.address);
        self.statuses.add(entry.status);
        let Some(request) = &entry.request else { return };
        self.methods.add(format_args!("{:?}", request.method));
        if let Some(section) = request.path.first() {
            self.sections.add(format_args!("/{section}"));
        }
        request.query.iter().for_each(|pair| self.query_keys.add(pair.key));
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} lines parsed, {} bad", self.good, self.bad)?;
        let Some((first, last)) = self.first_and_last else { return Ok(()) };
        writeln!(f, "     first: {first}")?;
        writeln!(f, "      last: {last}")?;
        writeln!(f, "bytes sent: {}", self.bytes)?;
        writeln!(f, " addresses: {}", self.addresses)?;
        writeln!(f, "   methods: {}", self.methods)?;
        writeln!(f, "  statuses: {}", self.statuses)?;
        writeln!(f, "  sections: {}", self.sections)?;
        writeln!(f, "query keys: {}", self.query_keys)
    }
}

fn summarise(log: impl Read) -> io::Result<Summary> {
    let mut summary = Summary::default();
    let mut lines = Entry::read_lines(support::decoded(log)?);
    loop {
        match lines.next_record() {
            Ok(Some(entry)) => summary.add(&entry),
            Ok(None) => return Ok(summary),
            Err(error) if error.kind() == ErrorKind::Io => return Err(error.into()),
            Err(error) => {
                support::complain(error);
                summary.bad += 1;
            }
        }
    }
}

fn run() -> io::Result<usize> {
    let summary = match std::env::args_os().nth(1) {
        Some(path) => summarise(support::open(path.as_ref())?)?,
        None => summarise(SAMPLE.as_bytes())?,
    };
    write!(io::stdout(), "{summary}")?;
    Ok(summary.bad)
}

fn main() -> ExitCode {
    support::exit(run())
}

#[cfg(test)]
fn summary(log: impl AsRef<[u8]>) -> String {
    summarise(log.as_ref()).unwrap().to_string()
}

#[test]
fn the_sample_is_summarised() {
    let summary = summary(SAMPLE);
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
fn a_log_gives_the_same_summary_however_it_is_saved() {
    for end in ["\r\n", "\r", " \n\t\n"] {
        let saved = format!("\u{feff}\n{SAMPLE}").replace('\n', end);
        assert_eq!(summary(saved.trim_end()), summary(SAMPLE), "{end:?}");
    }
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let utf16 = Vec::from_iter(format!("\u{feff}{SAMPLE}").encode_utf16().flat_map(order));
        assert_eq!(summary(&utf16), summary(SAMPLE));
        assert!(summarise(&utf16[2..]).is_err_and(|error| error.to_string().contains("UTF-16")));
    }
}

#[test]
fn a_bad_line_does_not_stop_the_rest() {
    let log = [b"caf\xE9\n", SAMPLE.replacen(" 200 ", " OK ", 1).as_bytes()].concat();
    assert!(summary(log).starts_with("7 lines parsed, 2 bad"));
}
