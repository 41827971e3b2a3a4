//! The list that `separator` makes of a field's group.

use std::sync::Arc;

use super::placeholders::{Kind, delimited};
use super::{Count, Tag, Term, TermKind};
use crate::set::SymbolSet;
use crate::syntax::{Class, Repeat};

/// What is left to do to keep the separator out of a list's items.
#[derive(Clone, Debug, Default)]
pub enum Split {
    /// Nothing: no item can have it, or there is no list.
    #[default]
    Certain,
    /// An item has it only where cutting there would leave one that is too short or too long.
    /// This matches such an item, which is refused when it is converted.
    Unless(Arc<Term>),
    /// The item is left as written, so this list of it may be ambiguous.
    AsWritten { item: Arc<Term>, separator: Arc<Term> },
}

/// A list of `count` times `item`, a tagged term. No text is no items.
pub(super) fn list(item: Term, separator: Term, count: Count, bytes: bool) -> (Term, Split) {
    if count.max == 0 {
        return (item.repeated(Repeat { max: Some(0), ..Repeat::STAR }), Split::Certain);
    }
    // There is a separator for each item but one.
    let more = Repeat {
        min: count.min.saturating_sub(1),
        max: (count.max < usize::MAX).then(|| count.max - 1),
        ..Repeat::STAR
    };
    let whole = |items: Term, greedy| match count.min {
        0 => items.repeated(Repeat { greedy, ..Repeat::SOLID }),
        _ if item.nullable => items.repeated(Repeat { min: 1, question: false, ..Repeat::SOLID }),
        _ => items,
    };
    let plain = item.untagged();
    let run = match &item.kind {
        TermKind::Tagged(tag @ Tag::Text { .. }, body) if !separator.nullable && !body.captures => {
            plain.as_run().filter(|(repeat, _)| !repeat.is_fixed()).map(|run| (*tag, run))
        }
        _ => None,
    };
    let Some((tag, (repeat, set))) = run else {
        let followed = delimited::in_front_of(&item, &separator, bytes);
        let split = if separator.nullable || followed.symbols().intersects(&separator.symbols()) {
            Split::AsWritten { item: followed.into(), separator: separator.clone().into() }
        } else {
            Split::Certain
        };
        return (whole(head_first(item.clone(), separator, more), true), split);
    };

    // One repeated class ends at the first separator.
    let unicode = item.has_unicode_class();
    let set = set.without(&lone_symbols(&separator, &item, bytes));
    let class = Term::new(TermKind::Class(Class { set: set.clone(), unicode, literal: None }));
    let is_text = item.descendants().any(Term::is_text);
    let item = |greedy| {
        let run = class.clone().repeated(Repeat { greedy, ..repeat });
        if is_text { run.placeholder(Kind::TEXT, None) } else { run }.tagged(tag)
    };

    let may_be_forced =
        (repeat.min > 0 || repeat.max.is_some()) && separator.has_match_within(&set);
    let split = if may_be_forced {
        let any = class.clone().repeated(Repeat::STAR);
        Split::Unless(Term::new(TermKind::Concat(vec![any.clone(), separator.clone(), any])).into())
    } else {
        Split::Certain
    };
    let items = if repeat.greedy && set.intersects(separator.first()) {
        // Each item that a separator can end is as short as it can be, and the last is as written.
        let ended = Term::new(TermKind::Concat(vec![item(false), separator]));
        Term::new(TermKind::Concat(vec![ended.repeated(more), item(true)]))
    } else {
        head_first(item(repeat.greedy), separator, more)
    };
    (whole(items, repeat.greedy), split)
}

/// The symbols that are a `separator` by themselves, and that the classes of `item` can do without.
pub(super) fn lone_symbols(separator: &Term, item: &Term, bytes: bool) -> SymbolSet {
    let lone = separator.lone_symbols();
    if bytes && item.has_unicode_class() != separator.has_unicode_class() {
        lone.only_ascii()
    } else {
        lone
    }
}

/// `item (?:separator item)*`, with `more` for the star.
pub(crate) fn head_first(item: Term, separator: Term, more: Repeat) -> Term {
    let rest = Term::new(TermKind::Concat(vec![separator, item.clone()])).repeated(more);
    Term::new(TermKind::Concat(vec![item, rest]))
}
