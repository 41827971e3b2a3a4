//! What the examples share: reading the input, reporting bad lines, and the exit status.

#![allow(dead_code, reason = "each example uses a part")]

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use encoding_rs_io::DecodeReaderBytesBuilder;
use regex_parse::{Error, Parse};

/// An example's text.
pub(crate) struct Source {
    name: String,
    pub text: String,
    /// The lines that are not UTF-8. They have been reported, and are blank in `text`.
    undecodable: usize,
}

impl Source {
    /// A byte-order mark selects UTF-8 or UTF-16 and is dropped, and in a file with no LF a CR ends
    /// a line. Text in another encoding is reported with the reason.
    pub(crate) fn new(name: &str, bytes: Vec<u8>) -> Result<Self, String> {
        let mut bytes = match &bytes[..] {
            [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
            [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
            _ => Some(bytes),
        }
        .ok_or_else(|| format!("{name}: the file starts as UTF-16, but is not valid UTF-16"))?;
        if is_wide(&bytes) {
            return Err(format!("{name}: {WIDE}"));
        }
        if !bytes.contains(&b'\n') {
            bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        let (mut text, mut undecodable) = (String::new(), Vec::new());
        for (index, line) in bytes
            .strip_prefix("\u{feff}".as_bytes())
            .unwrap_or(&bytes)
            .split_inclusive(|&byte| byte == b'\n')
            .enumerate()
        {
            text += std::str::from_utf8(line)
                .inspect_err(|_| undecodable.push(index + 1))
                .unwrap_or("\n");
        }
        for line in &undecodable {
            complain(format_args!(
                "{name}: line {line} is not UTF-8; if the file is in a legacy encoding such as Windows-1252, save it as UTF-8"
            ));
        }
        Ok(Self { name: name.to_owned(), text, undecodable: undecodable.len() })
    }

    /// Whether every line is UTF-8.
    pub(crate) fn is_decoded(&self) -> bool {
        self.undecodable == 0
    }

    /// Reports a fault in the text.
    pub(crate) fn complain(&self, message: impl Display) {
        complain(format_args!("{}: {message}", self.name));
    }

    /// The value of the whole text, unless it is bad, which is reported.
    pub(crate) fn whole<'a, T: Parse<'a>>(&'a self) -> Option<T> {
        let parsed = (self.undecodable == 0).then(|| T::parse(&self.text))?;
        parsed.map_err(|error| self.report(&error)).ok()
    }

    /// The values of the good lines, and the number of bad ones, which are reported.
    pub(crate) fn lines<'a, T: Parse<'a>>(&'a self) -> (Vec<T>, usize) {
        let (mut values, mut bad) = (Vec::new(), self.undecodable);
        for line in T::parse_lines(&self.text) {
            match line {
                Ok(value) => values.push(value),
                Err(error) => {
                    self.report(&error);
                    bad += 1;
                }
            }
        }
        (values, bad)
    }

    /// Reports an error of a parser, with its line.
    pub(crate) fn report(&self, error: &Error) {
        complain(format_args!("{}: {}", self.name, error.report(&self.text)));
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<Vec<u8>> {
    let (units, []) = bytes.as_chunks() else { return None };
    let text: Result<String, _> = char::decode_utf16(units.iter().copied().map(unit)).collect();
    text.ok().map(String::into_bytes)
}

/// A reader of UTF-8. It converts UTF-16 that has a byte-order mark, and refuses other wide text.
pub(crate) fn decoded(reader: impl Read) -> io::Result<impl Read> {
    let mut reader =
        BufReader::new(DecodeReaderBytesBuilder::new().utf8_passthru(true).build(reader));
    if is_wide(reader.fill_buf()?) { Err(io::Error::other(WIDE)) } else { Ok(reader) }
}

/// The status of an example that has found so many bad lines, or has failed.
pub(crate) fn exit(result: io::Result<usize>) -> ExitCode {
    match result {
        Ok(bad) => ExitCode::from(u8::from(bad > 0)),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            complain(error);
            ExitCode::FAILURE
        }
    }
}

/// Opens a file, and names it if that fails.
pub(crate) fn open(path: &Path) -> io::Result<File> {
    File::open(path)
        .map_err(|error| io::Error::other(format!("cannot open {}: {error}", path.display())))
}

const WIDE: &str = "the input is in the UTF-16 or UTF-32 encoding; save it as UTF-8";

/// Whether text starts with as many NULs as only UTF-16 and UTF-32 have.
fn is_wide(text: &[u8]) -> bool {
    const SAMPLE: usize = 64;
    let sample = &text[..text.len().min(SAMPLE)];
    sample.iter().filter(|&&byte| byte == 0).count() * 4 > sample.len()
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if the pipe is closed.
pub(crate) fn complain(message: impl Display) {
    _ = writeln!(io::stderr(), "{message}");
}

/// Runs `example` on the file named on the command line, or else on `sample`. It returns its
/// output, and whether all the input was good.
pub(crate) fn main(sample: &str, example: fn(&Source) -> (String, bool)) -> ExitCode {
    let source = match std::env::args_os().nth(1) {
        None => Source::new("sample", sample.into()),
        Some(path) => {
            let name = path.display().to_string();
            std::fs::read(&path)
                .map_err(|error| format!("cannot read {name}: {error}"))
                .and_then(|bytes| Source::new(&name, bytes))
        }
    };
    let written = source.and_then(|source| {
        let (output, all_good) = example(&source);
        match io::stdout().write_all(output.as_bytes()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(format!("cannot write the output: {error}"))
            }
            _ => Ok(all_good),
        }
    });
    let all_good = written.inspect_err(|message| complain(message)) == Ok(true);
    if all_good { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The output for `sample`, which must be the same however the file is saved.
#[cfg(test)]
pub(crate) fn output(sample: &str, example: fn(&Source) -> (String, bool)) -> String {
    let run = |text: &str| example(&Source::new("test", text.into()).unwrap());
    let clean = run(sample);
    for saved in [
        format!("\u{feff}{sample}"),
        sample.replace('\n', "\r\n"),
        sample.replace('\n', "\r"),
        format!("\n{sample}\n\r\n"),
        sample.trim_end().to_owned(),
    ] {
        assert_eq!(run(&saved), clean, "{saved:?}");
    }
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let utf16 = |text: &str| Source::new("test", text.encode_utf16().flat_map(order).collect());
        assert_eq!(example(&utf16(&format!("\u{feff}{sample}")).unwrap()), clean);
        assert!(utf16(sample).is_err_and(|message| message.contains("UTF-16")));
    }
    assert!(!example(&Source::new("test", [sample.as_bytes(), b"caf\xE9"].concat()).unwrap()).1);
    assert!(clean.1);
    clean.0
}
