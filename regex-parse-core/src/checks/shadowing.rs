//! A variant of a derived enum that can never win.

use crate::automaton::{self, Graph, Marking, Node, Setting};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::interner::Interner;
use crate::options::Options;
use crate::shape::{Grammar, Rule, Tag, Term, TermKind, TypeId};
use crate::tables::{Mode, Subsets};

pub(super) fn check(grammar: &Grammar, rule: &Rule, options: Options) -> Fallible<()> {
    let ty = &grammar.types[rule.ty.0];
    if ty.variants.len() < 2 || ty.variants[0].tokens.is_none() {
        return Ok(());
    }
    // Inside a longer text, an assertion may fail where it holds on the whole input.
    let setting =
        if options.search || grammar.rules.len() > 1 { Setting::Embedded } else { Setting::Whole };
    let first_among =
        |term: &Term| first_shadowed(term, rule.ty, options.bytes, setting, ty.variants.len());
    let shadowed = if options.falls_through {
        // Only a variant that always converts keeps a text from those after it.
        let keeps = |branch: &&Term| matches!(branch.kind, TermKind::Tagged(Tag::Variant { index, .. }, _) if !grammar.can_fail(&ty.variants[index]));
        let branches = rule.branches();
        let is_new_rivalry = |&last: &usize| last + 1 == branches.len() || !keeps(&&branches[last]);
        (1..branches.len()).filter(is_new_rivalry).find_map(|last| {
            let rivals = branches[..last].iter().filter(keeps).chain([&branches[last]]);
            first_among(&Term::either(rivals.cloned().collect::<Vec<_>>()))
        })
    } else {
        first_among(&rule.term)
    };
    let Some(index) = shadowed else { return Ok(()) };
    let variant = &ty.variants[index];
    let message = format!(
        "variant `{}` can never be parsed: earlier variants match everything that it does",
        variant.name
    );
    let mut help = "move it above the variants that shadow it, or narrow their patterns".to_owned();
    if !options.falls_through
        && ty.variants[..index].iter().any(|earlier| grammar.can_fail(earlier))
    {
        help += "; to try it where their fields do not convert, add `#[regex(fallthrough)]` to the enum";
    }
    let mut error = Diagnostic::at(variant.origin[0], message, help);
    error.tokens = variant.tokens;
    Err(error)
}

/// Each variant ends in a mark, so the last path of a preferred parse says which one won.
pub(super) fn first_shadowed(
    term: &Term,
    ty: TypeId,
    bytes: bool,
    setting: Setting,
    variants: usize,
) -> Option<usize> {
    let graph =
        Graph::new(term, automaton::encoding(term, bytes), &mut Marking::Winner(ty), setting)
            .ok()?;
    let subsets = Subsets::new(&graph, Mode::Ordered).ok()?;
    let mut shadowed = vec![false; variants];
    for node in &graph.nodes {
        if let Node::Mark { mark, .. } = node {
            shadowed[mark.as_choice()?] = true;
        }
    }
    let mut seen = Interner::default();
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
            shadowed[subsets.closure.paths[step[1] as usize].0.as_choice()?] = false;
        }
    }
    shadowed.iter().position(|&shadowed| shadowed)
}
