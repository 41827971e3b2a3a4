//! Follows a log as it grows, and prints each entry once it is complete.
//!
//! An entry is a line and the indented lines under it. It is complete when the next one starts, or
//! the input ends, or the file has been quiet for a moment.
//!
//! `cargo run --example follow app.log`, or with `< examples/samples/app.log` to stop at the end

mod support;

use std::io::{self, Read, Write};
use std::process::ExitCode;
use std::time::Duration;

use regex_parse::{ErrorKind, Parse, ReadLines, regex_type};

regex_type! {
    Line = r"{Head}[ \t]*|[ \t]+(?<detail>\S.*?)[ \t]*";
    Head = r"(?<time>[0-9]{2}:[0-9]{2}:[0-9]{2}) +(?<level>[A-Z]+) +(?<message>.*?)";
}

const MOMENT: Duration = Duration::from_millis(300);

#[derive(Default)]
struct Follower {
    /// The entry that may yet get more details.
    entry: Option<(String, Vec<String>)>,
    bad: usize,
}

impl Follower {
    /// Takes the lines that there are for now.
    fn read(
        &mut self,
        lines: &mut ReadLines<Line<'_>, impl Read>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        loop {
            match lines.next_record() {
                Ok(Some(Line::Head(Head { time, level, message }))) => {
                    self.print(out)?;
                    self.entry = Some((format!("{time} [{level}] {message}"), Vec::new()));
                }
                Ok(Some(Line::Detail(detail))) => {
                    let (_, details) = self.entry.get_or_insert_with(|| ("...".into(), Vec::new()));
                    details.push(detail.into());
                }
                Ok(None) => return Ok(()),
                Err(error) if error.kind() == ErrorKind::Io => return Err(error.into()),
                Err(error) => {
                    self.print(out)?;
                    writeln!(io::stderr(), "{error}")?;
                    self.bad += 1;
                }
            }
        }
    }

    fn print(&mut self, out: &mut impl Write) -> io::Result<()> {
        let Some((head, details)) = self.entry.take() else { return Ok(()) };
        writeln!(out, "{head} {details:?}")?;
        out.flush()
    }
}

/// Returns the number of bad lines.
fn read_to_end(input: impl Read, out: &mut impl Write) -> io::Result<usize> {
    let mut follower = Follower::default();
    follower.read(&mut Line::read_lines(support::decoded(input)?), out)?;
    follower.print(out)?;
    Ok(follower.bad)
}

/// Returns only if something fails.
fn follow(file: impl Read, out: &mut impl Write) -> io::Result<usize> {
    let (mut follower, mut lines) = (Follower::default(), Line::read_lines(file).following());
    loop {
        let before = lines.offset();
        follower.read(&mut lines, out)?;
        if lines.offset() == before {
            follower.print(out)?;
        }
        std::thread::sleep(MOMENT);
    }
}

fn main() -> ExitCode {
    let out = &mut io::stdout();
    support::exit(match std::env::args_os().nth(1) {
        Some(path) => support::open(path.as_ref()).and_then(|file| follow(file, out)),
        None => read_to_end(io::stdin().lock(), out),
    })
}

#[test]
fn a_log_gives_the_same_entries_however_it_is_saved() {
    let run = |log: &[u8]| {
        let mut out = Vec::new();
        read_to_end(log, &mut out).map(|bad| (bad, String::from_utf8(out).unwrap()))
    };
    let sample = include_str!("samples/app.log");
    for end in ["\r\n", "\r", " \n", "\n \n"] {
        let saved = format!("\u{feff}\n{sample}").replace('\n', end);
        assert_eq!(run(saved.as_bytes()).unwrap(), run(sample.as_bytes()).unwrap(), "{end:?}");
    }
    let utf16: Vec<u8> = sample.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(run(&utf16).unwrap_err().to_string().contains("UTF-16"));
}

#[test]
fn an_entry_is_printed_before_more_is_read() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    let (sample, mut out) = (include_str!("samples/app.log"), Vec::new());
    let third = sample.find("10:00:09").unwrap();
    let end_of_third = third + sample[third..].find('\n').unwrap();
    assert!(follow(sample.as_bytes()[..=end_of_third].chain(Stalled), &mut out).is_err());
    let second = r#"10:00:07 [ERROR] cannot save the note ["caused by: the disk is full", "at store::write"]"#;
    assert_eq!(
        String::from_utf8(out).unwrap(),
        format!("10:00:01 [INFO] listening on port 8080 []\n{second}\n")
    );
    assert_eq!(read_to_end(sample.as_bytes(), &mut Vec::new()).unwrap(), 0);
}
