//! The `regex-parse` command.

mod arguments;
mod console;
mod input;
mod parse;
mod stream;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use regex_parse_compiler::{Automaton, Pattern, PatternError};

use arguments::{Arguments, Command, Job};
use console::Console;
use input::Input;

/// What ends a command early.
enum Fatal {
    Usage(String),
    Output(io::Error),
}

impl From<PatternError> for Fatal {
    fn from(error: PatternError) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<io::Error> for Fatal {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

fn main() -> ExitCode {
    let (arguments, mut console) = (Arguments::parse(), Console::new());
    let message =
        match run(arguments.command, &mut console).and_then(|()| Ok(console.out.flush()?)) {
            Err(Fatal::Usage(message)) => message,
            Err(Fatal::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
                format!("cannot write the output: {error}")
            }
            _ => return ExitCode::from(u8::from(console.has_errors())),
        };
    console.error(message);
    ExitCode::from(2)
}

fn open(job: &Job) -> Result<(Pattern, Input), Fatal> {
    Ok((Pattern::new(&job.pattern.pattern)?, Input::open(job)?))
}

fn run(command: Command, console: &mut Console) -> Result<(), Fatal> {
    let text = match command {
        Command::Parse { job, whole: true, format, .. } => {
            return parse::whole(open(&job)?, format, console);
        }
        Command::Parse { job, format, max_line, .. } => {
            return parse::lines(open(&job)?, format, max_line, console);
        }
        Command::Forest { job, limit, count, grammar } => {
            return forest(open(&job)?, limit, count, grammar, console);
        }
        Command::Stream { job, trace } => return stream::stream(open(&job)?, trace, console),
        Command::Expand { pattern, name, options } => {
            regex_parse_compiler::expand(&name, &pattern.pattern, &options)?.into_bytes()
        }
        Command::Explain { pattern } => Pattern::new(&pattern.pattern)?.explain().into_bytes(),
        Command::Graph { pattern, automaton } => {
            let automaton = if matches!(automaton, arguments::Automaton::Nfa) {
                Automaton::Nfa
            } else {
                Automaton::Dfa
            };
            Pattern::new(&pattern.pattern)?.graphviz(automaton).into_bytes()
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "regex-parse", &mut script);
            script
        }
    };
    Ok(console.out.write_all(&text)?)
}

fn forest(
    (pattern, mut input): (Pattern, Input),
    limit: Option<usize>,
    count: bool,
    grammar: bool,
    console: &mut Console,
) -> Result<(), Fatal> {
    let Some(text) = input.read_whole(console)? else { return Ok(()) };
    match pattern.forest(&text) {
        Ok(forest) if count => writeln!(console.out, "{}", forest.count())?,
        Ok(forest) if grammar => write!(console.out, "{forest}")?,
        Ok(forest) => forest
            .trees()
            .take(limit.unwrap_or(usize::MAX))
            .try_for_each(|tree| writeln!(console.out, "{tree}"))?,
        Err(error) => {
            console.mismatch(&input.name, &error, &text, 1);
            console.out.write_all(if count { b"0\n" } else { b"" })?;
        }
    }
    Ok(())
}
