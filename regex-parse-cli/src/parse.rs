//! The `parse` command.

use std::io::{self, Write};

use regex_parse_compiler::{ErrorKind, ParseError, Pattern, Product};

use crate::arguments::{Format, ParseOptions};
use crate::console::Console;
use crate::input::{Input, valid_prefix};
use crate::lines::{Line, Lines};
use crate::{Fatal, limits};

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

pub(crate) fn parse(
    (pattern, mut input): (Pattern, Input),
    options: &ParseOptions,
    console: &mut Console,
) -> Result<(), Fatal> {
    let product = match options.format {
        Format::Json => Product::Value,
        Format::Tree => Product::Tree,
        Format::Bits => Product::Code,
    };
    if !options.whole {
        let max_line = options.max_line.unwrap_or_else(|| limits::line(&pattern, product));
        return parse_lines(&pattern, input, options, max_line, console);
    }
    let max_input = options.max_input.unwrap_or_else(|| limits::input(&pattern, product));
    let text = input.read_whole(max_input)?;
    Ok(print(&pattern, &text, options.format, &mut console.out)
        .unwrap_or_else(|error| console.mismatch(&input.name, &error, &text, None))?)
}

fn parse_lines(
    pattern: &Pattern,
    mut input: Input,
    options: &ParseOptions,
    max_line: usize,
    console: &mut Console,
) -> Result<(), Fatal> {
    console.start_progress(input.length);
    let (mut lines, mut more) = (Lines::new(options.line_end, max_line), true);
    while more {
        more = input.read(lines.buffer())?;
        while let Some((number, line)) = lines.next(!more) {
            let name = &input.name;
            match line {
                Line::Text(line) => parse_line(pattern, line, number, options.format, &input, console),
                Line::TooLong => console.error(format_args!(
                    "{name}:{number}:1: the line is longer than {max_line} bytes\nhelp: raise --max-line"
                )),
                Line::LateLineFeed => console.error(format_args!(
                    "{name}:{number}:1: this line ends in LF, but those before it were taken to end \
                     in CR\nhelp: pass --line-end lf or --line-end cr"
                )),
            }?;
        }
        // The next read may wait, and whoever follows a log should not.
        console.out.flush()?;
        console.set_progress(input.position);
    }
    Ok(())
}

fn parse_line(
    pattern: &Pattern,
    line: &[u8],
    number: u64,
    format: Format,
    input: &Input,
    console: &mut Console,
) -> io::Result<()> {
    match std::str::from_utf8(line) {
        Ok("") => Ok(()),
        Ok(text) => print(pattern, text, format, &mut console.out).unwrap_or_else(|error| {
            let is_mismatch =
                matches!(error.kind(), ErrorKind::Unexpected | ErrorKind::UnexpectedEnd);
            if is_mismatch && text.trim().is_empty() {
                return Ok(());
            }
            console.mismatch(&input.name, &error, text, Some(number))
        }),
        Err(_) => {
            console.error(input.undecodable((number, valid_prefix(line).chars().count() + 1)))
        }
    }
}
