//! The `stream` command.

use std::io::Write;

use regex_parse_compiler::{ParseError, Pattern};

use crate::Fatal;
use crate::console::Console;
use crate::input::{Input, valid_prefix};
use crate::place::Counter;

/// Why the bits end in `#`.
enum Failure {
    Mismatch(ParseError),
    Undecodable,
    TooMuchPending,
    /// The input as a whole, for this reason.
    Refused(String),
}

fn digits(bits: impl IntoIterator<Item = bool>, text: &mut Vec<u8>) {
    text.extend(bits.into_iter().map(|bit| b'0' + u8::from(bit)));
}

pub(crate) fn stream(
    (pattern, mut input): (Pattern, Input),
    trace: bool,
    max_pending: usize,
    console: &mut Console,
) -> Result<(), Fatal> {
    let [open, between, close]: [&[u8]; 3] =
        if trace { [b"[\"", b"\",\"", b"\"]\n"] } else { [b"", b"", b"\n"] };
    let (mut stream, mut text, mut buffer) = (pattern.bit_stream(), open.to_vec(), Vec::new());
    let mut counter = Counter::new();
    digits(stream.take_bits(), &mut text);
    let result = 'read: loop {
        console.out.write_all(&std::mem::take(&mut text))?;
        console.out.flush()?;
        let more = match input.read(&mut buffer) {
            Ok(more) => more,
            Err(Fatal::Input(message)) => break Err(Failure::Refused(message)),
            Err(fatal) => return Err(fatal),
        };
        let valid = valid_prefix(&buffer);
        for c in valid.chars() {
            if let Err(error) = stream.push(c) {
                break 'read Err(Failure::Mismatch(error));
            }
            if stream.__pending_bytes() > max_pending {
                break 'read Err(Failure::TooMuchPending);
            }
            text.extend_from_slice(between);
            digits(stream.take_bits(), &mut text);
            counter.pass(c);
        }
        buffer.drain(..valid.len());
        match std::str::from_utf8(&buffer) {
            Err(error) if error.error_len().is_some() || !more => break Err(Failure::Undecodable),
            _ if !more => break stream.finish().map_err(Failure::Mismatch),
            _ => {}
        }
    };
    text.extend_from_slice(between);
    match &result {
        Ok(bits) => digits(bits.iter().copied(), &mut text),
        Err(_) => text.push(b'#'),
    }
    console.out.write_all(&[&text, close].concat())?;
    let (name, (line, column)) = (&input.name, counter.place(&buffer));
    result.map(drop).map_err(|failure| {
        Fatal::Input(match failure {
            Failure::Mismatch(error) => format!("{name}:{line}:{column}: {error}"),
            Failure::Undecodable => input.undecodable((line, column)),
            Failure::TooMuchPending => format!(
                "{name}:{line}:{column}: the bits that are not yet certain take more than \
                 {max_pending} bytes\nhelp: raise --max-pending"
            ),
            Failure::Refused(message) => message,
        })
    })
}
