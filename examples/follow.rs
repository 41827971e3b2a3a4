//! Follows a log on standard input, and prints each entry the moment that it is complete.
//!
//! An entry is a line and the indented lines under it. It is complete when the next line starts
//! otherwise, or the input ends.
//!
//! `tail -f app.log | cargo run --example follow`, or with `< examples/samples/app.log`

mod support;

use std::io::{self, BufRead, Read, Write};
use std::process::ExitCode;

use regex_parse::{ErrorKind, regex_type};

regex_type! {
    /// The end of a line, and any blank lines after it.
    const END = r"(?:[ \t]*\n)+";

    #[regex(stream)]
    Record = r"{Entry}|(?<blank>(?&END))";
    Entry = r"(?x)
        (?<time>[0-9]{2}:[0-9]{2}:[0-9]{2}) \x20+ (?<level>[A-Z]+) \x20+ (?<message>.*?) (?&END)
        (?: [\x20\t]+ (?<details>\S.*?) (?&END) )*
    ";
}

/// Turns CRLF and CR into LF.
struct LineFeeds<R> {
    reader: R,
    after_cr: bool,
}

impl<R: Read> Read for LineFeeds<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (count, mut kept) = (self.reader.read(buffer)?, 0);
            for index in 0..count {
                let byte = buffer[index];
                if !(self.after_cr && byte == b'\n') {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.after_cr = byte == b'\r';
            }
            // To give nothing would mean that the input has ended.
            if kept > 0 || count == 0 {
                return Ok(kept);
            }
        }
    }
}

/// Returns the number of bad entries.
fn follow(mut input: impl BufRead, out: &mut impl Write) -> io::Result<usize> {
    if support::is_wide(input.fill_buf()?) {
        return Err(io::Error::other(support::WIDE));
    }
    // A last line without its line end is still an entry.
    let reader = input.chain(&b"\n"[..]);
    let (mut records, mut bad) = (Record::records(LineFeeds { reader, after_cr: false }), 0);
    loop {
        match records.next_record() {
            Ok(Some(Record::Entry(Entry { time, level, message, details }))) => {
                writeln!(out, "{time} [{level}] {message} {details:?}")?;
                out.flush()?;
            }
            Ok(Some(Record::Blank(_))) => {}
            Ok(None) => return Ok(bad),
            Err(error) if error.kind() == ErrorKind::Io => return Err(error.into()),
            Err(error) => {
                writeln!(io::stderr(), "{error}")?;
                bad += 1;
                records.skip_line();
            }
        }
    }
}

fn main() -> ExitCode {
    match follow(io::stdin().lock(), &mut io::stdout()) {
        Ok(bad) => ExitCode::from(u8::from(bad > 0)),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            support::complain(error);
            ExitCode::FAILURE
        }
    }
}

#[test]
fn a_log_gives_the_same_entries_however_it_is_saved() {
    let run = |log: &[u8]| {
        let mut out = Vec::new();
        follow(log, &mut out).map(|bad| (bad, String::from_utf8(out).unwrap()))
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
    let first_byte_of_third = sample.find("10:00:09").unwrap() + 1;
    let input = io::BufReader::new(sample.as_bytes()[..first_byte_of_third].chain(Stalled));
    assert!(follow(input, &mut out).is_err());
    let second = r#"10:00:07 [ERROR] cannot save the note ["caused by: the disk is full", "at store::write"]"#;
    assert_eq!(
        String::from_utf8(out).unwrap(),
        format!("10:00:01 [INFO] listening on port 8080 []\n{second}\n")
    );
    assert_eq!(follow(sample.as_bytes(), &mut Vec::new()).unwrap(), 0);
}
