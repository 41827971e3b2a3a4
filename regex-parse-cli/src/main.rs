//! The `regex-parse` command.

mod arguments;
mod console;
mod forest;
mod input;
mod json;
mod limits;
mod lines;
mod parse;
mod place;
mod stream;
mod wide;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use regex_parse_compiler::{Automaton, Pattern, PatternError};

use arguments::{Arguments, Command, Job, PatternArgument};
use console::Console;
use input::Input;

/// What ends a command early.
enum Fatal {
    /// The input cannot be decoded, or is over a limit.
    Input(String),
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
    let (message, status) =
        match run(arguments.command, &mut console).and_then(|()| Ok(console.out.flush()?)) {
            Err(Fatal::Input(message)) => (message, 1),
            Err(Fatal::Usage(message)) => (message, 2),
            Err(Fatal::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
                (format!("cannot write the output: {error}"), 2)
            }
            _ => return ExitCode::from(u8::from(console.has_errors())),
        };
    _ = console.error(message);
    ExitCode::from(status)
}

/// Compiles a pattern, and warns of its likely mistakes.
fn compile(argument: &PatternArgument, console: &mut Console) -> Result<Pattern, Fatal> {
    let pattern = Pattern::with_options(&argument.pattern, &argument.options())?;
    pattern.warnings().iter().try_for_each(|warning| console.warning(warning))?;
    Ok(pattern)
}

fn open(job: &Job, console: &mut Console) -> Result<(Pattern, Input), Fatal> {
    Ok((compile(&job.pattern, console)?, Input::open(job)?))
}

fn run(command: Command, console: &mut Console) -> Result<(), Fatal> {
    let text = match command {
        Command::Parse { job, options } => {
            return parse::parse(open(&job, console)?, &options, console);
        }
        Command::Forest { job, options } => {
            return forest::forest(open(&job, console)?, &options, console);
        }
        Command::Stream { job, trace, max_pending } => {
            return stream::stream(open(&job, console)?, trace, max_pending, console);
        }
        Command::Expand { pattern, name } => {
            regex_parse_compiler::expand(&name, &pattern.pattern, &pattern.options())?.into_bytes()
        }
        Command::Explain { pattern } => compile(&pattern, console)?.explain().into_bytes(),
        Command::Graph { pattern, automaton } => {
            let automaton = if matches!(automaton, arguments::Automaton::Nfa) {
                Automaton::Nfa
            } else {
                Automaton::Dfa
            };
            compile(&pattern, console)?.graphviz(automaton).into_bytes()
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "regex-parse", &mut script);
            script
        }
    };
    Ok(console.out.write_all(&text)?)
}
