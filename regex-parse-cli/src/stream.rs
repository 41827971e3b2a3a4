//! The `stream` command.

use std::io::Write;

use regex_parse_compiler::{ParseError, Pattern};

use crate::Fatal;
use crate::console::Console;
use crate::input::Input;

fn digits(bits: impl IntoIterator<Item = bool>, text: &mut Vec<u8>) {
    text.extend(bits.into_iter().map(|bit| b'0' + u8::from(bit)));
}

pub(crate) fn stream(
    (pattern, mut input): (Pattern, Input),
    trace: bool,
    console: &mut Console,
) -> Result<(), Fatal> {
    let [open, between, close]: [&[u8]; 3] =
        if trace { [b"[\"", b"\",\"", b"\"]\n"] } else { [b"", b"", b"\n"] };
    let (mut stream, mut text, mut buffer) = (pattern.bit_stream(), open.to_vec(), Vec::new());
    let (mut line, mut column) = (1, 1);
    digits(stream.take_bits(), &mut text);
    // `None` is text that cannot be decoded.
    let result: Result<Vec<bool>, Option<ParseError>> = 'read: loop {
        console.out.write_all(&std::mem::take(&mut text))?;
        console.out.flush()?;
        let more = input.read(&mut buffer)?;
        let valid = buffer.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        for c in valid.chars() {
            if let Err(error) = stream.push(c) {
                break 'read Err(Some(error));
            }
            text.extend_from_slice(between);
            digits(stream.take_bits(), &mut text);
            (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        buffer.drain(..valid.len());
        match std::str::from_utf8(&buffer) {
            Err(error) if error.error_len().is_some() || !more => break Err(None),
            _ if !more => break stream.finish().map_err(Some),
            _ => {}
        }
    };
    text.extend_from_slice(between);
    match &result {
        Ok(bits) => digits(bits.iter().copied(), &mut text),
        Err(_) => text.push(b'#'),
    }
    console.out.write_all(&[&text, close].concat())?;
    match result {
        Ok(_) => {}
        Err(Some(error)) => console.error(format_args!("{}:{line}:{column}: {error}", input.name)),
        Err(None) => input.undecodable_at(line, column, console),
    }
    Ok(())
}
