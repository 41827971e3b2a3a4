//! The characters that `display` has to escape in a field with `unescape`, beyond those that JSON does.

use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::placeholders::{Neighbours, delimited};
use crate::shape::{Grammar, Group, Term, TermKind};

/// Those that the `body` of `group` takes only after a backslash, and for a placeholder, a symbol of each literal that
/// may follow it in any rule of the grammar.
pub fn reserved(grammar: &Grammar, group: &Group, body: &Term, bytes: bool) -> Vec<(char, char)> {
    let mut sets = Vec::new();
    for rule in grammar.rules.iter().flatten().filter(|_| group.is_placeholder) {
        add_delimiters(&rule.unlowered, group, bytes, &mut Neighbours::default(), &mut sets);
    }
    sets.push(not_plain(body, bytes));
    let all = SymbolSet::union_all(&sets);
    // A range that ends in the surrogates ends in the character before them.
    let character = |symbol| char::from_u32(symbol).unwrap_or('\u{D7FF}');
    all.ranges().map(|(low, high)| (character(low), character(high))).collect()
}

fn add_delimiters<'t>(
    term: &'t Term,
    group: &Group,
    bytes: bool,
    around: &mut Neighbours<'t>,
    sets: &mut Vec<SymbolSet>,
) {
    match &term.kind {
        _ if !term.has_placeholders => {}
        TermKind::Placeholder(placeholder, body) if placeholder.span == Some(group.span) => {
            sets.push(not_plain(body, bytes));
            // Any one symbol of a literal will do, and text has fewer marks than spaces and letters.
            for literal in delimited::literals(around.sides()[1], bytes) {
                let mark = literal
                    .iter()
                    .find(|set| !set.has_alphanumerics() && !set.contains(' '.into()));
                sets.push(as_characters(mark.unwrap_or(&literal[0]), bytes));
            }
        }
        _ => around.each_child(term, &mut |around, child| {
            add_delimiters(child, group, bytes, around, sets)
        }),
    }
}

/// A byte beyond ASCII may be part of any character there.
fn as_characters(set: &SymbolSet, bytes: bool) -> SymbolSet {
    if bytes && !set.non_ascii.is_empty() {
        set.union(&SymbolSet::new([(0x80, MAX_CHAR)]))
    } else {
        set.clone()
    }
}

/// The characters that `term` has no place for outside an escape.
fn not_plain(term: &Term, bytes: bool) -> SymbolSet {
    let bytes = bytes && !term.has_unicode_class();
    as_characters(&plain(term).complement(if bytes { 0xFF } else { MAX_CHAR }), bytes)
}

fn plain(term: &Term) -> SymbolSet {
    let is_backslash =
        |part: &Term| part.as_class().is_some_and(|set| set.only() == Some('\\'.into()));
    let parts = term.live_children();
    let is_escaped = |index: usize| {
        matches!(term.kind, TermKind::Concat(_)) && index > 0 && is_backslash(&parts[index - 1])
    };
    match &term.kind {
        TermKind::Class(class) => class.set.clone(),
        _ => SymbolSet::union_all(&Vec::from_iter(
            (0..parts.len()).filter(|&index| !is_escaped(index)).map(|index| plain(&parts[index])),
        )),
    }
}
