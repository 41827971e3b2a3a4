//! The `parse` command.

use std::io::{self, Write};

use regex_parse_compiler::{ParseError, Pattern};

use crate::Fatal;
use crate::arguments::Format;
use crate::console::Console;
use crate::input::Input;

fn print(
    pattern: &Pattern,
    text: &str,
    format: Format,
    out: &mut impl Write,
) -> Result<io::Result<()>, ParseError> {
    let written = match format {
        Format::Json => {
            serde_json::to_writer(&mut *out, &pattern.value(text)?).map_err(io::Error::from)
        }
        Format::Tree => write!(out, "{}", pattern.tree(text)?),
        Format::Bits => write!(out, "{}", pattern.code(text)?),
    };
    Ok(written.and_then(|()| out.write_all(b"\n")))
}

fn parse(
    pattern: &Pattern,
    (name, line): (&str, u64),
    text: &str,
    format: Format,
    console: &mut Console,
) -> io::Result<()> {
    print(pattern, text, format, &mut console.out).unwrap_or_else(|error| {
        console.mismatch(name, &error, text, line);
        Ok(())
    })
}

pub(crate) fn whole(
    (pattern, mut input): (Pattern, Input),
    format: Format,
    console: &mut Console,
) -> Result<(), Fatal> {
    let Some(text) = input.read_whole(console)? else { return Ok(()) };
    Ok(parse(&pattern, (&input.name, 1), &text, format, console)?)
}

pub(crate) fn lines(
    (pattern, mut input): (Pattern, Input),
    format: Format,
    max_line: usize,
    console: &mut Console,
) -> Result<(), Fatal> {
    console.start_progress(input.length);
    // The start of a line, unless it has been dropped for being too long.
    let (mut buffer, mut too_long, mut number, mut more) = (Vec::new(), false, 0, true);
    while more {
        let (searched, mut start) = (buffer.len(), 0);
        more = input.read(&mut buffer)?;
        let ends = memchr::memchr_iter(b'\n', &buffer[searched..]).map(|at| searched + at);
        for end in ends.chain((!more).then_some(buffer.len())) {
            let line = &buffer[start..end];
            let line = line.strip_suffix(b"\r").filter(|_| end < buffer.len()).unwrap_or(line);
            (number, start) = (number + 1, end + 1);
            match std::str::from_utf8(line) {
                _ if std::mem::take(&mut too_long) || line.len() > max_line => {
                    console.error(format_args!("{}:{number}:1: the line is longer than {max_line} bytes\nhelp: raise --max-line", input.name));
                }
                Ok("") => {}
                Ok(text) => parse(&pattern, (&input.name, number), text, format, console)?,
                Err(_) => input.undecodable(line, number, console),
            }
        }
        too_long |= buffer.len().saturating_sub(start) > max_line.saturating_add(1);
        buffer.drain(..if too_long { buffer.len() } else { start.min(buffer.len()) });
        // The next read may wait, and whoever follows a log should not.
        console.out.flush()?;
        console.set_progress(input.position);
    }
    Ok(())
}
