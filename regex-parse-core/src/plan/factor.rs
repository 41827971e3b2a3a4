//! A list of words as a tree: `tea|toast|tart` is `t(?:ea|oast|art)`.
//!
//! It has the same preferred matches, and an automaton for it follows one path where there were thousands.

use regex_parse_runtime::__private::Encoding;
use rustc_hash::FxHashMap;

use crate::set::SymbolSet;
use crate::shape::{Term, TermKind};

/// A smaller pattern is left as it is.
const FEWEST_PARTS: usize = 1000;

/// A tree has at most so many forks on each path.
const DEEPEST: usize = 16;

/// The pattern without its fields and with its lists factored, if that makes it clearly smaller.
pub(super) fn factored(term: &Term, encoding: Encoding) -> Option<Term> {
    // A set of bytes and a set of characters may both match in one place, and have no member in common.
    let is_byte = |term: &Term| matches!(&term.kind, TermKind::Class(class) if !class.unicode && !class.set.non_ascii.is_empty());
    if encoding == Encoding::Mixed && term.descendants().any(is_byte) {
        return None;
    }
    let factored = (term.parts >= FEWEST_PARTS).then(|| factor(term, DEEPEST))?;
    (factored.parts * 10 < term.parts * 9).then_some(factored)
}

fn factor(term: &Term, forks: usize) -> Term {
    match &term.kind {
        TermKind::Tagged(_, body) => factor(body, forks),
        TermKind::Alternation(branches) if term.as_class().is_none() => {
            let mut spines = vec![Vec::new(); branches.len()];
            branches.iter().zip(&mut spines).for_each(|(branch, spine)| branch.spine(spine));
            tree(spines.iter().map(Vec::as_slice).collect::<Vec<_>>(), forks)
        }
        _ => term.map_children(|child| factor(child, forks)),
    }
}

type Branch<'t> = &'t [&'t Term];

fn head(branch: Branch<'_>) -> Option<&SymbolSet> {
    if let TermKind::Class(class) = &branch.first()?.kind { Some(&class.set) } else { None }
}

fn tree(branches: Vec<Branch<'_>>, forks: usize) -> Term {
    let row = |items: Branch<'_>, rest: Option<Term>| {
        Term::new(TermKind::Concat(
            items.iter().map(|item| factor(item, forks)).chain(rest).collect::<Vec<_>>(),
        ))
    };
    let joined = |group: Vec<Branch<'_>>| {
        let [first, others @ ..] = &group[..] else { return row(&[], None) };
        if others.is_empty() {
            return row(first, None);
        }
        let is_shared = |at: &usize| {
            let own = head(&first[*at..]);
            own.is_some() && others.iter().all(|other| head(&other[*at..]) == own)
        };
        let shared = (0..first.len()).take_while(is_shared).count();
        row(
            &first[..shared],
            Some(tree(group.iter().map(|branch| &branch[shared..]).collect::<Vec<_>>(), forks - 1)),
        )
    };
    let groups = if forks == 0 {
        branches.into_iter().map(|branch| vec![branch]).collect::<Vec<_>>()
    } else {
        groups(branches)
    };
    Term::either(groups.into_iter().map(joined).collect::<Vec<_>>())
}

/// A branch joins an earlier one with the same first class, if none between them could match where it does.
fn groups(branches: Vec<Branch<'_>>) -> Vec<Vec<Branch<'_>>> {
    let mut groups: Vec<Vec<Branch<'_>>> = Vec::new();
    // The groups that may still be joined, whose classes have nothing in common, and those of their
    // classes that are more than one symbol.
    let (mut open, mut broad) =
        (FxHashMap::<&SymbolSet, usize>::default(), Vec::<&SymbolSet>::new());
    for branch in branches {
        let set = head(branch);
        if let Some(&index) = set.and_then(|set| open.get(set)) {
            groups[index].push(branch);
            continue;
        }
        let overlaps = |set: &SymbolSet| match set.only() {
            Some(_) => broad.iter().any(|other| other.intersects(set)),
            None => open.keys().any(|other| other.intersects(set)),
        };
        if set.is_none_or(overlaps) {
            (open, broad) = Default::default();
        }
        open.extend(set.map(|set| (set, groups.len())));
        broad.extend(set.filter(|set| set.only().is_none()));
        groups.push(vec![branch]);
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::{Encoding, Term, factored};
    use crate::syntax::Parser;

    #[test]
    fn a_list_that_mixes_bytes_and_characters_is_left_alone() {
        let words: String = (0..300).map(|number| format!("|word{number}")).collect();
        let of = |head: &str| {
            let syntax = Parser::standalone(&format!("{head}{words}"), true).unwrap();
            factored(&Term::without_fields(&syntax).unwrap(), Encoding::Mixed)
        };
        assert!(of("(?u:[éè])").is_some());
        assert!(of("(?u)éa|[éè]|éb").is_none() && of(r"(?u:[éè])x|[\xE8\xE9]y").is_none());
    }
}
