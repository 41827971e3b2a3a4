//! A variant of a lexer that matches the empty text, or that can never win.

use super::shadowing::first_shadowed;
use crate::automaton::Setting;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::shape::lexer::Branch;
use crate::shape::{Grammar, Rule, Term, TermKind};

pub(super) fn check(grammar: &Grammar, rule: &Rule, bytes: bool) -> Fallible<()> {
    let (ty, mut branches) = (&grammar.types[rule.ty.0], rule.lexer_branches(bytes));
    branches.retain(|branch| branch.term.variant().is_some());
    let variant = |branch: &Branch| &ty.variants[branch.term.variant().unwrap_or(0)];
    let refuse = |branch: &Branch, fault: &str, help: &str| {
        let variant = variant(branch);
        let span = variant.origin.first().copied().unwrap_or(rule.span);
        let mut error = Diagnostic::at(span, format!("token `{}` {fault}", variant.name), help);
        error.tokens = variant.tokens;
        Err(error)
    };
    for branch in &branches {
        if branch.term.nullable {
            let help = "make it read at least one character, as with `+` in place of `*`";
            return refuse(
                branch,
                "can match the empty text \"\", so lexing would not go on",
                help,
            );
        }
        if example(&branch.term).is_none() {
            return refuse(branch, "matches nothing", "correct its pattern, or mark it `skip`");
        }
    }

    let Some(rank) = first_loser(&branches, rule, bytes, ty.variants.len()) else { return Ok(()) };
    let text = example(&branches[rank].term).unwrap_or_default();
    let rival = branches[..rank].iter().find(|rival| rival.term.matches_text(&text, bytes));
    let rival = rival.map_or("another token".into(), |rival| format!("`{}`", variant(rival).name));
    let fault =
        format!("can never win: all its texts go to other tokens, as {text:?} does to {rival}");
    let help = "move it above those, or narrow their patterns; for a fixed text, write `literal = \"…\"`, which wins a tie";
    refuse(&branches[rank], &fault, help)
}

/// The rank of a variant that ties with an earlier one on all its texts. To leave out a rival is always safe.
fn first_loser(branches: &[Branch], rule: &Rule, bytes: bool, variants: usize) -> Option<usize> {
    let among = |rivals: Vec<Term>, setting| {
        let term = (rivals.len() > 1).then(|| Term::either(rivals))?;
        let index = first_shadowed(&term, rule.ty, bytes, setting, variants)?;
        branches.iter().position(|branch| branch.term.variant() == Some(index))
    };
    // On a whole text, an atomic group is just the preferred match. But an assertion would see nothing around it.
    let offers = |Branch { term, is_lazy }: &Branch| match is_lazy {
        true => term.map_children(|body| Term::new(TermKind::Atomic(body.clone().into()))),
        false => term.clone(),
    };
    let plain = branches.iter().filter(|branch| !branch.term.has_looks);
    among(plain.map(offers).collect(), Setting::Whole).or_else(|| {
        let eager = branches.iter().filter(|branch| !branch.is_lazy).map(offers);
        let has_looks = branches.iter().any(|branch| branch.term.has_looks);
        among(eager.filter(|_| has_looks).collect(), Setting::Embedded)
    })
}

/// A shortest text that it matches if its assertions hold.
fn example(term: &Term) -> Option<String> {
    match &term.kind {
        TermKind::Class(class) => {
            Some(char::from_u32(class.literal.or(class.set.examples().next())?)?.into())
        }
        TermKind::Alternation(branches) => {
            branches.iter().filter_map(example).min_by_key(String::len)
        }
        TermKind::Repeat(repeat, _) if repeat.min == 0 => Some(String::new()),
        TermKind::Repeat(repeat, body) => Some(example(body)?.repeat(repeat.min)),
        _ => term.children().iter().map(example).collect(),
    }
}
