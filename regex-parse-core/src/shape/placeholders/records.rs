//! The literal that ends a record, which a text placeholder in a stream does not hold.
//!
//! For `{k}={v:u8};` that is `;`, so the bad record `b=x;` cannot become the start of the next key.
//! Optional white space after the literal does not count, so `{k}={v};\s*` has the same one. Text
//! between quotes or brackets of its own may hold it, as the name does in `"{name}",{n};`.
//!
//! What comes before a usual terminator is no part of it, so `{k}={v:u8}ms;` ends in `;` too. And where
//! white space may part the records, a last letter or bracket, as in `{name} took {n}s\n?`, only
//! belongs to the last field.

use regex_parse_runtime::__private::Look;

use super::Beside;
use crate::limits;
use crate::set::SymbolSet;
use crate::shape::{Term, TermKind};
use crate::syntax::{Class, Repeat};

/// Each opening quote or bracket, and what closes it.
const PAIRS: [(char, char); 10] = [
    ('\x02', '\x03'),
    ('"', '"'),
    ('\'', '\''),
    ('`', '`'),
    ('(', ')'),
    ('[', ']'),
    ('{', '}'),
    ('<', '>'),
    ('«', '»'),
    ('“', '”'),
];

/// A class of up to so many marks, such as `[;,]` or `[\r\n]`, is a choice of literals.
const MOST_MARKS: usize = 4;

/// The literals, with a set for each symbol, that the text between these two may not hold.
pub(super) fn endings([before, after]: [Beside<'_, '_>; 2], bytes: bool) -> Vec<Vec<SymbolSet>> {
    let later = literals(
        after.pieces.iter().rev().filter(|piece| !piece.is_other_item).map(|piece| piece.term),
    );
    let earlier =
        literals(before.pieces.iter().filter(|piece| !piece.is_other_item).map(|piece| piece.term));
    // Tags are brackets too, as in `<b>{text}</b>`.
    if earlier.last() == Some(&'>') && later.first() == Some(&'<') && earlier.contains(&'<') {
        return Vec::new();
    }
    let closer = innermost_open(&earlier).filter(|closer| later.contains(closer));
    let is_spaced = after.pieces.first().is_some_and(|last| {
        last.term.nullable && last.term.symbols().is_blank() && !last.term.symbols().is_empty()
    });
    let own_part = |ending: Vec<SymbolSet>| match closer {
        Some(closer) => within_pair(ending, closer, &later),
        None => outside_pairs(ending, &later, is_spaced),
    };
    last_literals(after, bytes).unwrap_or_default().into_iter().filter_map(own_part).collect()
}

/// Whether `set` is one quote or closing bracket.
pub(super) fn is_closer(set: &SymbolSet) -> bool {
    PAIRS.iter().any(|&(_, closer)| set.only() == Some(closer.into()))
}

fn count(c: char, ending: &[SymbolSet]) -> usize {
    ending.iter().filter(|set| set.only() == Some(c.into())).count()
}

/// The ending for text that `closer` will close, where the literals `later` come after it. Unless the
/// ending is that closer, or has every one that is to come, the text has a pair of its own.
fn within_pair(ending: Vec<SymbolSet>, closer: char, later: &[char]) -> Option<Vec<SymbolSet>> {
    let to_come = later.iter().filter(|&&c| c == closer).count();
    [ending.len(), to_come].contains(&count(closer, &ending)).then_some(ending)
}

/// The ending for other text, in records that may have white space between them if `is_spaced`.
fn outside_pairs(
    ending: Vec<SymbolSet>,
    later: &[char],
    is_spaced: bool,
) -> Option<Vec<SymbolSet>> {
    let (last, before) = ending.split_last()?;
    if is_terminator(last) && before.last() != Some(last) {
        return Some(vec![last.clone()]);
    }
    let closes_later_pair = |set: &&SymbolSet| {
        let opens_later =
            |open: char| later.iter().filter(|&&c| c == open).count() > count(open, &ending);
        PAIRS.iter().any(|&(open, close)| set.only() == Some(close.into()) && opens_later(open))
    };
    // In `{k}="{v}"--` the last quote is that of `v`, and for `k` the record ends in `--`.
    let skipped = before.iter().take_while(closes_later_pair).count();
    let belongs_to_field = is_spaced && (last.has_alphanumerics() || closes_later_pair(&last));
    (!belongs_to_field).then(|| ending[skipped..].to_vec())
}

/// Whether these are marks that end a record by themselves. A line feed is none, since text has none, and
/// a lone CR is text in a line that ends in CRLF.
fn is_terminator(set: &SymbolSet) -> bool {
    let usual = SymbolSet::of_ascii(|c| ";,|".contains(c) || (c.is_control() && c != '\n'));
    !set.is_empty() && set.without(&usual).is_empty()
}

/// The literal characters that every match of these terms has, in order.
fn literals<'t>(terms: impl Iterator<Item = &'t Term>) -> Vec<char> {
    fn add(term: &Term, found: &mut Vec<char>) {
        match &term.kind {
            TermKind::Class(class) => found.extend(class.literal.and_then(char::from_u32)),
            TermKind::Alternation(_) | TermKind::Repeat(..) => {}
            TermKind::Placeholder(placeholder, _) if !placeholder.kind.is_transparent() => {}
            _ => term.children().iter().for_each(|child| add(child, found)),
        }
    }
    let mut found = Vec::new();
    terms.for_each(|term| add(term, &mut found));
    found
}

/// What would close the last quote or bracket that `text` leaves open.
fn innermost_open(text: &[char]) -> Option<char> {
    let mut closers = Vec::new();
    for &c in text {
        match closers.iter().rposition(|&closer| closer == c) {
            Some(at) => closers.truncate(at),
            None => closers.extend(PAIRS.iter().find(|pair| pair.0 == c).map(|pair| pair.1)),
        }
    }
    closers.pop()
}

/// The end of a match, as far as it has been read backwards.
#[derive(Clone, PartialEq)]
struct Suffix {
    /// A set for each literal symbol, the last first.
    reversed: Vec<SymbolSet>,
    /// Something that is no fixed literal comes before those.
    is_complete: bool,
}

/// The literals that a match of `after` can end with. `None` if it can also end otherwise.
fn last_literals(after: Beside<'_, '_>, bytes: bool) -> Option<Vec<Vec<SymbolSet>>> {
    let mut suffixes = vec![Suffix { reversed: Vec::new(), is_complete: false }];
    for piece in after.pieces {
        suffixes = match &piece.term.kind {
            TermKind::Repeat(repeat, body) if piece.is_other_item => {
                before_repetition(suffixes, Repeat { min: 0, ..*repeat }, body, bytes)?
            }
            _ => extend(suffixes, piece.term, bytes)?,
        };
    }
    let literal = |Suffix { mut reversed, .. }| {
        reversed.reverse();
        (!reversed.is_empty()).then_some(reversed)
    };
    suffixes.into_iter().map(literal).collect()
}

/// The suffixes with `term` in front of them.
fn extend(mut suffixes: Vec<Suffix>, term: &Term, bytes: bool) -> Option<Vec<Suffix>> {
    match &term.kind {
        _ if suffixes.iter().all(|suffix| suffix.is_complete) => Some(suffixes),
        TermKind::Class(class) if is_literal(class, bytes) => {
            let open = suffixes.iter_mut().filter(|suffix| !suffix.is_complete);
            open.for_each(|suffix| suffix.reversed.push(class.set.clone()));
            Some(suffixes)
        }
        TermKind::Class(_) => Some(completed(suffixes)),
        TermKind::Placeholder(placeholder, _) if !placeholder.kind.is_transparent() => {
            Some(completed(suffixes))
        }
        // The `$` of `(?:;|$)` is for a last record that lacks its ending.
        TermKind::Look(Look::End | Look::LineEnd | Look::CrlfEnd) => {
            suffixes.retain(|suffix| suffix.is_complete || !suffix.reversed.is_empty());
            Some(suffixes)
        }
        TermKind::Alternation(branches) => branches.iter().try_fold(Vec::new(), |all, branch| {
            union(all, extend(suffixes.clone(), branch, bytes)?)
        }),
        TermKind::Repeat(repeat, body) => before_repetition(suffixes, *repeat, body, bytes),
        _ => term
            .children()
            .iter()
            .rev()
            .try_fold(suffixes, |suffixes, part| extend(suffixes, part, bytes)),
    }
}

fn before_repetition(
    suffixes: Vec<Suffix>,
    repeat: Repeat,
    body: &Term,
    bytes: bool,
) -> Option<Vec<Suffix>> {
    if repeat.is_fixed() {
        return (0..repeat.min).try_fold(suffixes, |suffixes, _| extend(suffixes, body, bytes));
    }
    let (empty, begun): (Vec<_>, Vec<_>) =
        suffixes.into_iter().partition(|suffix| suffix.reversed.is_empty());
    let is_blank = !body.captures && body.symbols().is_blank();
    let ending_here = match repeat.min {
        0 if is_blank => empty,
        // The last record may lack it.
        0 if body.as_class().is_some_and(is_terminator) => completed(extend(empty, body, bytes)?),
        0 => union(empty.clone(), completed(extend(empty, body, bytes)?))?,
        _ => completed(extend(empty, body, bytes)?),
    };
    union(completed(begun), ending_here)
}

fn is_literal(class: &Class, bytes: bool) -> bool {
    let is_marks = class.set.len() <= MOST_MARKS
        && !class.set.has_alphanumerics()
        && !class.set.contains(' '.into());
    // In bytes, text has no class that a character beyond ASCII could be taken out of.
    (class.literal.is_some() || is_marks)
        && !(bytes && class.unicode && !class.set.non_ascii.is_empty())
}

fn completed(mut suffixes: Vec<Suffix>) -> Vec<Suffix> {
    suffixes.iter_mut().for_each(|suffix| suffix.is_complete = true);
    suffixes
}

/// `None` if a record can end in too many ways for any of them to be its terminator.
fn union(mut all: Vec<Suffix>, more: Vec<Suffix>) -> Option<Vec<Suffix>> {
    for suffix in more {
        if !all.contains(&suffix) {
            all.push(suffix);
        }
    }
    (all.len() <= limits::MOST_DELIMITERS).then_some(all)
}
