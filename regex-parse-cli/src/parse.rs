//! The `parse` command.

use std::io::{self, Write};

use regex_parse_compiler::{__is_comment, ErrorKind, ParseError, Pattern};

use crate::arguments::{Format, ParseOptions};
use crate::console::Console;
use crate::input::{Input, valid_prefix};
use crate::limits::{Full, Memory};
use crate::lines::{Line, Lines};
use crate::{Fatal, json, limits};

/// Prints each match in `text`, which is this line of the file `name`, or else all of it. It stops at a match
/// that does not fit in `memory`.
fn print_matches(
    pattern: &Pattern,
    (text, name, line): (&str, &str, Option<u64>),
    memory: Memory,
    console: &mut Console,
) -> Result<io::Result<()>, Full> {
    let mut matches = pattern.find_iter(text);
    while let (Some(found), _) = memory.spend(|| matches.next())? {
        let written = match found {
            Ok(found) => json::write(&found.value, &mut console.out)
                .and_then(|()| console.out.write_all(b"\n")),
            Err(error) => console.mismatch(name, &error, text, line),
        };
        if written.is_err() {
            return Ok(written);
        }
    }
    Ok(Ok(()))
}

/// Prints what `format` asks for, unless `text` is bad or that does not fit in `memory`.
fn print(
    pattern: &Pattern,
    text: &str,
    format: Format,
    memory: Memory,
    out: &mut impl Write,
) -> Result<Result<io::Result<()>, ParseError>, Full> {
    let print = || {
        let written = match format {
            Format::Json => json::write(&pattern.value(text)?, out),
            Format::Tree => write!(out, "{}", pattern.tree(text)?),
            Format::Bits => write!(out, "{}", pattern.code(text)?),
        };
        Ok(written.and_then(|()| out.write_all(b"\n")))
    };
    Ok(memory.spend(print)?.0)
}

pub(crate) fn parse(
    (pattern, mut input): (Pattern, Input),
    options: &ParseOptions,
    console: &mut Console,
) -> Result<(), Fatal> {
    if !options.whole {
        return parse_lines(&pattern, input, options, console);
    }
    let (text, memory) = input.read_whole(options.max_input)?;
    let refuse = |Full| memory.refuse_input(&input.name, Some(text.len()));
    if options.search {
        return Ok(print_matches(&pattern, (&text, &input.name, None), memory, console)
            .map_err(refuse)??);
    }
    let printed =
        print(&pattern, &text, options.format, memory, &mut console.out).map_err(refuse)?;
    Ok(printed.unwrap_or_else(|error| console.mismatch(&input.name, &error, &text, None))?)
}

fn parse_lines(
    pattern: &Pattern,
    mut input: Input,
    options: &ParseOptions,
    console: &mut Console,
) -> Result<(), Fatal> {
    console.start_progress(input.length);
    let comment = options.comments.as_deref().unwrap_or_default().as_bytes();
    let max_line = options.max_line.unwrap_or(limits::LINE);
    let (mut lines, mut more) = (Lines::new(options.line_end, max_line), true);
    while more {
        more = input.read(lines.buffer())?;
        while let Some((number, line)) = lines.next(!more) {
            let name = &input.name;
            match line {
                Line::Text(line) if __is_comment(line, comment) => Ok(()),
                Line::Text(line) => parse_line(pattern, line, number, options, &input, console),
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
    options: &ParseOptions,
    input: &Input,
    console: &mut Console,
) -> io::Result<()> {
    let text = match std::str::from_utf8(line) {
        Ok("") => return Ok(()),
        Ok(text) => text,
        Err(_) => {
            let column = valid_prefix(line).chars().count() + 1;
            return console.error(input.undecodable((number, column)));
        }
    };
    let memory = Memory::unless_limited_by(options.max_line).less(text.len());
    let printed = match options.search {
        true => print_matches(pattern, (text, &input.name, Some(number)), memory, console).map(Ok),
        false => print(pattern, text, options.format, memory, &mut console.out),
    };
    match printed {
        Ok(Ok(written)) => written,
        Ok(Err(error)) => {
            let is_mismatch =
                matches!(error.kind(), ErrorKind::Unexpected | ErrorKind::UnexpectedEnd);
            if is_mismatch && text.trim().is_empty() {
                return Ok(());
            }
            console.mismatch(&input.name, &error, text, Some(number))
        }
        Err(Full) => {
            let refusal = memory.refusal("the line", &format!("--max-line {}", text.len()));
            console.error(format_args!("{}:{number}:1: {refusal}", input.name))
        }
    }
}
