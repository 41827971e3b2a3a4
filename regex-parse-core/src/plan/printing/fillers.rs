//! The text that is written where the value does not supply one.

use super::spelling::space_in;
use crate::set::SymbolSet;
use crate::shape::{Emptiness, Field, Item, Tag, Term, TermKind};
use crate::syntax::Class;

/// The shortest natural text for a part that is dropped.
pub fn filler(term: &Term) -> Vec<u8> {
    with_returns(term).into_iter().flatten().collect()
}

/// The same, with `None` where it leaves out a carriage return.
fn with_returns(term: &Term) -> Vec<Option<u8>> {
    match &term.kind {
        TermKind::Class(class) => {
            let is_space =
                class.set.contains(0x20) && !class.set.contains(0x61) && !class.set.contains(0x30);
            let symbol =
                class.literal.or(is_space.then_some(0x20)).or_else(|| class.set.examples().next());
            let bytes: Vec<u8> = match symbol.map(u8::try_from) {
                Some(Ok(byte)) if !class.unicode => vec![byte],
                _ => symbol.and_then(char::from_u32).map(String::from).unwrap_or_default().into(),
            };
            bytes.into_iter().map(Some).collect()
        }
        // `\n|$` must be a line feed, wherever it is.
        TermKind::Alternation(branches) => {
            let length = |text: &[Option<u8>]| {
                String::from_utf8_lossy(&Vec::from_iter(text.iter().flatten().copied())).len()
            };
            let texts = Vec::from_iter(
                branches.iter().map(|branch| (branch.has_looks, with_returns(branch))),
            );
            let least = texts
                .iter()
                .min_by_key(|(looks, text)| (*looks, length(text)))
                .map_or(&[][..], |own| &own.1);
            let has_crlf = texts.iter().any(|(_, text)| *text == [Some(b'\r'), Some(b'\n')]);
            if has_crlf && least == [Some(b'\n')] {
                vec![None, Some(b'\n')]
            } else {
                least.to_vec()
            }
        }
        TermKind::Repeat(repeat, body) => match with_returns(body) {
            text if text == [Some(b'\r')] && repeat.min == 0 && repeat.max != Some(0) => vec![None],
            text => text.repeat(repeat.min),
        },
        _ => term.children().iter().flat_map(with_returns).collect(),
    }
}

/// What is written for several dropped parts in a row.
pub struct Dropped {
    /// Their shortest natural text, cut at each line feed that could be CRLF. Under `bytes`, several parts may share
    /// a character.
    pub lines: Vec<Vec<u8>>,
    /// What could be added in front of that text, and behind it.
    pub gaps: [Option<Vec<u8>>; 2],
}

impl Dropped {
    pub fn of(parts: &[Term]) -> Self {
        let mut items = Vec::new();
        parts.iter().for_each(|part| part.spine(&mut items));
        let is_empty = |item: &&&Term| filler(item).is_empty();
        let start = items.iter().take_while(is_empty).count();
        let end = items.len() - items[start..].iter().rev().take_while(is_empty).count();
        let gaps =
            [&items[..start], &items[end..]].map(|side| side.iter().find_map(|item| spacer(item)));
        let (mut lines, mut line, mut may_return) = (Vec::new(), Vec::new(), false);
        for byte in parts.iter().flat_map(with_returns) {
            match byte {
                Some(b'\n') if may_return => lines.push(std::mem::take(&mut line)),
                _ => line.extend(byte),
            }
            may_return = byte.is_none();
        }
        lines.push(line);
        Self { lines, gaps }
    }
}

/// The shortest natural text that is not empty, for a part that is dropped.
pub fn spacer(term: &Term) -> Option<Vec<u8>> {
    let text = filler(term);
    if text.is_empty() && !term.has_looks {
        term.live_children().iter().filter_map(spacer).min_by_key(Vec::len)
    } else {
        Some(text).filter(|text| !text.is_empty())
    }
}

/// The shortest match of `group` that its field sees as empty: white space if the field is
/// `trimmed`, and otherwise no text.
pub fn blank(group: &Term, trimmed: bool) -> Option<String> {
    let of_part = |part| blank(part, trimmed);
    match &group.kind {
        _ if group.nullable => Some(String::new()),
        TermKind::Class(class) => space_in(class).filter(|_| trimmed).map(String::from),
        TermKind::Alternation(branches) => {
            branches.iter().filter_map(of_part).min_by_key(String::len)
        }
        TermKind::Repeat(repeat, body) => Some(of_part(body)?.repeat(repeat.min)),
        _ => group.children().iter().map(of_part).collect(),
    }
}

/// The term of a variant with these `fields`, in which a group that gives its field no item when it
/// is blank has become a choice between that group and the blank text.
pub fn with_blanks(term: &Term, fields: &[Field]) -> Term {
    match &term.kind {
        TermKind::Tagged(Tag::Text { field, group }, body) => {
            let field = &fields[*field];
            let Item::Leaf(leaf) = &field.item else { return term.clone() };
            let may_be_absent =
                Emptiness::of(field, leaf, &field.groups[*group]) == Emptiness::NoItem;
            let Some(text) = may_be_absent.then(|| blank(body, leaf.spelling.trim)).flatten()
            else {
                return term.clone();
            };
            let literal = |c: char| {
                let set = SymbolSet::one(c.into());
                Term::new(TermKind::Class(Class { set, unicode: true, literal: Some(c.into()) }))
            };
            let text = Term::new(TermKind::Concat(text.chars().map(literal).collect::<Vec<_>>()));
            Term::either(vec![term.clone(), text])
        }
        TermKind::Tagged(..) => term.clone(),
        _ if term.captures => term.map_children(|child| with_blanks(child, fields)),
        _ => term.clone(),
    }
}
