//! The `forest` command.

use std::io::Write;

use regex_parse_compiler::{Forest, Pattern};

use crate::Fatal;
use crate::arguments::ForestOptions;
use crate::console::Console;
use crate::input::Input;
use crate::limits::{Full, Memory, TEXT_MEMORY};

pub(crate) fn forest(
    (pattern, mut input): (Pattern, Input),
    options: &ForestOptions,
    console: &mut Console,
) -> Result<(), Fatal> {
    let (text, memory) = input.read_whole(options.max_input)?;
    let refuse = |Full| memory.refuse_input(&input.name, Some(text.len()));
    let (forest, left) = memory.spend(|| pattern.forest(&text)).map_err(refuse)?;
    match forest {
        Ok(forest) if options.count => writeln!(console.out, "{}", forest.count())?,
        Ok(forest) if options.grammar => write!(console.out, "{forest}")?,
        Ok(forest) => print_trees(&forest, options, left, &input.name, console)?.map_err(refuse)?,
        Err(error) => {
            console.mismatch(&input.name, &error, &text, None)?;
            console.out.write_all(if options.count { b"0\n" } else { b"" })?;
        }
    }
    Ok(())
}

/// The inner error says that not even the first tree fits in `memory`.
fn print_trees(
    forest: &Forest<'_>,
    options: &ForestOptions,
    memory: Memory,
    name: &str,
    console: &mut Console,
) -> Result<Result<(), Full>, Fatal> {
    let mut trees = forest.trees();
    for printed in 0..options.limit.unwrap_or(usize::MAX) {
        let pending = trees.__pending_bytes();
        let next = match options.max_pending {
            Some(most) if pending > most => Err(Full),
            Some(_) => memory.spend(|| trees.next()),
            // Even after --max-input, an infinite forest must not take all the memory that there is.
            None if pending > TEXT_MEMORY => Err(Full),
            None => memory.less(pending).spend(|| trees.next()),
        };
        match next {
            Ok((Some(tree), _)) => writeln!(console.out, "{tree}")?,
            Ok((None, _)) => break,
            Err(Full) if printed == 0 => return Ok(Err(Full)),
            Err(Full) => {
                return Err(Fatal::Input(format!(
                    "{name}: after {printed} trees, keeping the rest in order takes {pending} bytes, \
                     and there is no room for more\n\
                     help: raise --max-pending, or pass --limit, --count or --grammar"
                )));
            }
        }
    }
    Ok(Ok(()))
}
