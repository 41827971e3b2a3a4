//! A variant of a derived enum that can never win.

use crate::automaton::{self, Graph, Marking, Node, Setting};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::options::Options;
use crate::shape::{Grammar, Rule};
use crate::tables::{Mode, Subsets};

pub(super) fn check(grammar: &Grammar, rule: &Rule, options: Options) -> Fallible<()> {
    let ty = &grammar.types[rule.ty.0];
    if ty.variants.len() < 2 || ty.variants[0].tokens.is_none() {
        return Ok(());
    }
    // Inside a longer text, an assertion may fail where it holds on the whole input.
    let setting =
        if options.search || grammar.rules.len() > 1 { Setting::Embedded } else { Setting::Whole };
    let Some(index) = first_shadowed(rule, options.bytes, setting, ty.variants.len()) else {
        return Ok(());
    };
    let variant = &ty.variants[index];
    let message = format!(
        "variant `{}` can never be parsed: earlier variants match everything that it does",
        variant.name
    );
    let mut error = Diagnostic::at(
        variant.origin[0],
        message,
        "move it above the variants that shadow it, or narrow their patterns",
    );
    error.tokens = variant.tokens;
    Err(error)
}

/// Each variant ends in a mark, so the last path of a preferred parse says which one won.
fn first_shadowed(rule: &Rule, bytes: bool, setting: Setting, variants: usize) -> Option<usize> {
    let graph = Graph::new(
        &rule.term,
        automaton::encoding(&rule.term, bytes),
        &mut Marking::Winner(rule.ty),
        setting,
    )
    .ok()?;
    let subsets = Subsets::new(&graph, Mode::Ordered).ok()?;
    let mut shadowed = vec![false; variants];
    for node in &graph.nodes {
        if let Node::Mark { mark, .. } = node {
            shadowed[*mark as usize] = true;
        }
    }
    let mut seen = rustc_hash::FxHashSet::default();
    for transition in subsets
        .starts
        .iter()
        .chain(&subsets.transitions)
        .filter(|transition| seen.insert((transition.state, transition.row)))
    {
        let row = subsets.rows[transition.row as usize].chunks(2);
        for (_, step) in subsets.states[transition.state as usize]
            .iter()
            .zip(row)
            .filter(|(position, _)| graph.read(**position).is_none())
        {
            shadowed[subsets.closure.paths[step[1] as usize].0 as usize] = false;
        }
    }
    shadowed.iter().position(|&shadowed| shadowed)
}
