//! The list that `separator` makes of a field's group.

use std::sync::Arc;

use super::placeholders::Kind;
use super::{Tag, Term, TermKind};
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

/// Zero or more of `item`, a tagged term. No text is no items.
pub(super) fn list(item: Term, separator: Term, bytes: bool) -> (Term, Split) {
    let plain = item.untagged();
    let run = match &item.kind {
        TermKind::Tagged(tag @ Tag::Text { .. }, body) if !separator.nullable && !body.captures => {
            plain.as_run().filter(|(repeat, _)| !repeat.is_fixed()).map(|run| (*tag, run))
        }
        _ => None,
    };
    let Some((tag, (repeat, set))) = run else {
        let split = if separator.nullable || item.symbols().intersects(&separator.symbols()) {
            Split::AsWritten { item: item.clone().into(), separator: separator.clone().into() }
        } else {
            Split::Certain
        };
        return (head_first(item, separator).repeated(Repeat::SOLID), split);
    };

    // One repeated class ends at the first separator.
    let unicode = item.has_unicode_class();
    let mut lone = separator.lone_symbols();
    if bytes && unicode != separator.has_unicode_class() {
        lone = SymbolSet { ascii: lone.ascii, ..SymbolSet::default() };
    }
    let set = set.without(&lone);
    let class = Term::new(TermKind::Class(Class { set: set.clone(), unicode, literal: None }));
    let is_text = item.descendants().any(Term::is_text);
    let item = |greedy| {
        let run = class.clone().repeated(Repeat { greedy, ..repeat });
        if is_text { run.placeholder(Kind::Text, None) } else { run }.tagged(tag)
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
        Term::new(TermKind::Concat(vec![ended.repeated(Repeat::STAR), item(true)]))
    } else {
        head_first(item(repeat.greedy), separator)
    };
    (items.repeated(Repeat { greedy: repeat.greedy, ..Repeat::SOLID }), split)
}

/// `item (?:separator item)*`
pub(crate) fn head_first(item: Term, separator: Term) -> Term {
    let rest = Term::new(TermKind::Concat(vec![separator, item.clone()])).repeated(Repeat::STAR);
    Term::new(TermKind::Concat(vec![item, rest]))
}
