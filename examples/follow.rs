//! Follows a log on standard input, and prints each entry the moment that it is complete.
//!
//! An entry is a line and the indented lines under it. It is complete when the next line starts
//! otherwise, or the input ends.
//!
//! `tail -f app.log | cargo run --example follow`, or with `< examples/samples/app.log`

use std::io::{self, Read, Write};
use std::process::ExitCode;

use regex_parse::{ErrorKind, regex_type};

regex_type! {
    #[regex(stream)]
    Entry = r"(?x)
        (?<time>[0-9]{2}:[0-9]{2}:[0-9]{2}) \x20+ (?<level>[A-Z]+) \x20+ (?<message>[^\r\n]*) (?&END)
        (?: [\x20\t]+ (?<details>[^\r\n]*) (?&END) )*
    ";
    const END = r"(?:\r?\n)+";
}

/// Returns the number of bad entries.
fn follow(input: impl Read, out: &mut impl Write) -> io::Result<usize> {
    let (mut records, mut bad) = (Entry::records(input), 0);
    loop {
        match records.next_record() {
            Ok(Some(Entry { time, level, message, details })) => {
                writeln!(out, "{time} [{level}] {message} {details:?}")?;
                out.flush()?;
            }
            Ok(None) => return Ok(bad),
            Err(error) if error.kind() == ErrorKind::Io => return Err(error.into()),
            Err(error) => {
                eprintln!("{error}");
                bad += 1;
                records.skip_line();
            }
        }
    }
}

fn main() -> ExitCode {
    // A last line without its line end is still an entry.
    match follow(io::stdin().lock().chain(&b"\n"[..]), &mut io::stdout()) {
        Ok(bad) => ExitCode::from(u8::from(bad > 0)),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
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
    let first_byte_of_third = sample.find("10:00:09").unwrap() + 1;
    assert!(follow(sample.as_bytes()[..first_byte_of_third].chain(Stalled), &mut out).is_err());
    let second = r#"10:00:07 [ERROR] cannot save the note ["caused by: the disk is full", "at store::write"]"#;
    assert_eq!(
        String::from_utf8(out).unwrap(),
        format!("10:00:01 [INFO] listening on port 8080 []\n{second}\n")
    );
    assert_eq!(follow(sample.as_bytes(), &mut Vec::new()).unwrap(), 0);
}
