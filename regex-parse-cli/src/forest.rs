//! The `forest` command.

use std::io::Write;

use regex_parse_compiler::{Forest, Pattern, Product};

use crate::arguments::ForestOptions;
use crate::console::Console;
use crate::input::Input;
use crate::{Fatal, limits};

pub(crate) fn forest(
    (pattern, mut input): (Pattern, Input),
    options: &ForestOptions,
    console: &mut Console,
) -> Result<(), Fatal> {
    let max_input = options.max_input.unwrap_or_else(|| limits::input(&pattern, Product::Forest));
    let text = input.read_whole(max_input)?;
    match pattern.forest(&text) {
        Ok(forest) if options.count => writeln!(console.out, "{}", forest.count())?,
        Ok(forest) if options.grammar => write!(console.out, "{forest}")?,
        Ok(forest) => print_trees(&forest, options, &input.name, console)?,
        Err(error) => {
            console.mismatch(&input.name, &error, &text, None)?;
            console.out.write_all(if options.count { b"0\n" } else { b"" })?;
        }
    }
    Ok(())
}

fn print_trees(
    forest: &Forest<'_>,
    &ForestOptions { limit, max_pending, .. }: &ForestOptions,
    name: &str,
    console: &mut Console,
) -> Result<(), Fatal> {
    let mut trees = forest.trees();
    for printed in 0..limit.unwrap_or(usize::MAX) {
        if trees.__pending_bytes() > max_pending {
            return Err(Fatal::Input(format!(
                "{name}: after {printed} trees, keeping the rest in order takes more than \
                 {max_pending} bytes\nhelp: raise --max-pending, or pass --limit, --count or --grammar"
            )));
        }
        let Some(tree) = trees.next() else { break };
        writeln!(console.out, "{tree}")?;
    }
    Ok(())
}
