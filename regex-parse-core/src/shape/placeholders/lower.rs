//! From a term with placeholders to one without, for one use of its rule.

use super::values::{self, Place};
use super::{Kind, Neighbours, Use, atoms, delimited, records, text};
use crate::shape::{Guard, Side, Tag, Term, TermKind};
use crate::syntax::Repeat;

/// What the placeholders of `term` match in a call of this kind.
pub fn lower(term: &Term, call: Use, bytes: bool) -> Term {
    if call == Use::Bare {
        return term.bare();
    }
    let last_of_match = (call == Use::Search).then(|| atoms(term, Side::End));
    let lowering = Lowering {
        call,
        bytes,
        last_of_match: last_of_match.as_deref(),
        keeps_tape: (call == Use::ParseAll).then_some(true),
    };
    lowering.term(term, &mut Neighbours::default())
}

#[derive(Clone, Copy)]
struct Lowering<'l, 't> {
    call: Use,
    bytes: bool,
    /// For a search, the atoms that a match can end with.
    last_of_match: Option<&'l [&'t Term]>,
    /// Whether the parts of another type's pattern write that type's tape. `None` outside all such patterns.
    keeps_tape: Option<bool>,
}

impl<'t> Lowering<'_, 't> {
    fn term(self, term: &'t Term, around: &mut Neighbours<'t>) -> Term {
        match &term.kind {
            _ if !term.has_placeholders => term.clone(),
            TermKind::Placeholder(placeholder, body) => {
                self.placeholder(&placeholder.kind, body, around)
            }
            TermKind::Repeat(repeat @ Repeat { max: Some(1), .. }, body)
                if repeat.min == 0 || repeat.solid =>
            {
                self.option(*repeat, body, around)
            }
            TermKind::Around(..) => term.map_children(|body| {
                let whole = Self { call: Use::Parse, last_of_match: None, ..self };
                whole.term(body, &mut Neighbours::default()).without_far_guards()
            }),
            TermKind::Atomic(body) => {
                Term::new(TermKind::Atomic(self.term(body, around).without_far_guards().into()))
            }
            _ => around.map_children(term, &mut |around, child| self.term(child, around)),
        }
    }

    fn placeholder(self, kind: &Kind, body: &'t Term, around: &mut Neighbours<'t>) -> Term {
        let [before, after] = around.sides();
        let place = Place { before, after, bytes: self.bytes, last_of_match: self.last_of_match };
        match *kind {
            Kind::Text { is_delimited } => {
                let body = if is_delimited {
                    delimited::up_to_literals(body, after, self.bytes)
                } else {
                    body.clone()
                };
                if self.ends_search(around) {
                    return text::to_end_of_line(&body, after).bare();
                }
                let endings = if self.call == Use::Stream {
                    records::endings([before, after], self.bytes)
                } else {
                    Vec::new()
                };
                let body =
                    endings.iter().fold(body, |body, ending| text::without_ending(&body, ending));
                Term::sequence([Some(body.bare()), text::outside_crlf(after)])
            }
            Kind::Escape => body.clone(),
            Kind::Char => Term::sequence([Some(body.clone()), text::outside_crlf(after)]),
            Kind::Bool { ignores_case } => values::boolean(body, ignores_case, &place),
            Kind::Number(ref number) => values::number(body, number, &place),
            Kind::Address(address) => values::address(body, address, &place),
            Kind::Rule => self.term(body, around),
            Kind::Parsed { keeps_tape } => {
                // A condition may depend on the text around the field, so its type cannot parse that field again.
                let is_wanted = self.keeps_tape.unwrap_or(body.has_conditions);
                Self { keeps_tape: Some(is_wanted && keeps_tape), ..self }
                    .part([false; 2], body, around)
            }
            Kind::Part { offsets } => self.part(offsets, body, around),
        }
    }

    fn part(self, offsets: [bool; 2], body: &'t Term, around: &mut Neighbours<'t>) -> Term {
        let body = self.term(body, around);
        if self.keeps_tape == Some(true) { body.tagged(Tag::Opaque { offsets }) } else { body }
    }

    /// Whether a search can end with the part that has these neighbours.
    fn ends_search(self, around: &Neighbours<'t>) -> bool {
        self.call == Use::Search && around.sides()[1].is_open()
    }

    /// An optional part, which may be the whole of a list with a separator.
    fn option(self, repeat: Repeat, body: &'t Term, around: &mut Neighbours<'t>) -> Term {
        let lowered = self.term(body, around);
        let (after, ends_search) = (around.sides()[1], self.ends_search(around));
        let lowered = match separator_of_empty_items(repeat, body) {
            Some(separator) if text::allows_trailing(separator, after) => {
                leaving_last_separator(&lowered, ends_search)
            }
            _ => lowered,
        };
        match repeat.greedy {
            true if !ends_search && text::takes_delimiter(body, after) => {
                lowered.repeated(Repeat { greedy: false, ..repeat })
            }
            false if ends_search && text::is_just_text(body, repeat.solid) => {
                text::present_to_end_of_line(repeat, lowered, after)
            }
            _ => lowered.repeated(repeat),
        }
    }
}

/// The separator, if `body` is a list `item (?:separator item)*` of placeholders that may be empty.
fn separator_of_empty_items(repeat: Repeat, body: &Term) -> Option<&Term> {
    let (TermKind::Concat(_), [item, more]) = (&body.kind, body.children()) else { return None };
    let [separator, _] = more.children().first()?.children() else { return None };
    (repeat.solid && item.nullable && item.has_placeholders).then_some(separator)
}

/// That list, where a separator after the last item belongs to what follows and starts no empty item.
///
/// As a rule it is enough to stop as soon as the rest of the pattern matches. At the end of a search
/// the rest always does, so there the list goes on, but the match cannot end with a separator of its own.
fn leaving_last_separator(list: &Term, ends_search: bool) -> Term {
    list.map_children(|part| match &part.kind {
        TermKind::Repeat(repeat, more) if ends_search => {
            let [separator, item] = [0, 1].map(|index| more.children().get(index).cloned());
            Term::sequence([separator, Some(Term::guard(Guard::NotLast)), item]).repeated(*repeat)
        }
        TermKind::Repeat(repeat, more) => {
            (**more).clone().repeated(Repeat { greedy: false, ..*repeat })
        }
        _ => part.clone(),
    })
}
