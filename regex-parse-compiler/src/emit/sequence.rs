//! Concatenations: literals are compared whole, and fixed-width text is validated at once.

use proc_macro2::{Literal, TokenStream};

use super::matcher::{Matcher, Mode};
use super::number;
use crate::set::SymbolSet;
use crate::shape::{Tag, Term, TermKind};

/// The widest single item of a stretch.
const WIDEST: usize = 64;

/// Text of fixed width, if it is ASCII: a class of one range for each byte.
#[derive(Default)]
struct Stretch<'t> {
    classes: Vec<&'t SymbolSet>,
    /// The ends of fields, in tape order: the offset, and what ends there if it is not a start.
    events: Vec<(usize, Option<Ending<'t>>)>,
}

#[derive(Clone, Copy)]
struct Ending<'t> {
    field: usize,
    group: usize,
    body: &'t Term,
    start: usize,
}

impl<'t> Stretch<'t> {
    /// Appends `term`, if it fits.
    fn push(&mut self, term: &'t Term) -> bool {
        let (classes, events) = (self.classes.len(), self.events.len());
        let fits = self.try_push(term);
        if !fits {
            self.classes.truncate(classes);
            self.events.truncate(events);
        }
        fits
    }

    fn try_push(&mut self, term: &'t Term) -> bool {
        match (&term.kind, term.as_class()) {
            (_, Some(set)) => {
                self.classes.push(set);
                set.ascii_ranges().count() == 1
            }
            (TermKind::Concat(items), _) => items.iter().all(|item| self.try_push(item)),
            (TermKind::Repeat(repeat, body), _)
                if repeat.is_fixed() && !body.captures && term.parts <= 2 * WIDEST =>
            {
                (0..repeat.min).all(|_| self.try_push(body))
            }
            (TermKind::Tagged(Tag::Text { field, group }, body), _) => {
                let start = self.classes.len();
                self.events.push((start, None));
                let fits = self.try_push(body);
                self.events.push((
                    self.classes.len(),
                    Some(Ending { field: *field, group: *group, body, start }),
                ));
                fits
            }
            _ => false,
        }
    }

    fn is_worthwhile(&self) -> bool {
        self.classes.iter().filter(|set| set.only().is_none()).count() > 1
    }
}

/// The items, with those of nested concatenations in their place.
pub(super) fn flatten<'t>(items: &[&'t Term]) -> Vec<&'t Term> {
    let (mut flat, mut pending) = (Vec::new(), items.iter().rev().copied().collect::<Vec<_>>());
    while let Some(item) = pending.pop() {
        match &item.kind {
            TermKind::Concat(inner) => pending.extend(inner.iter().rev()),
            _ => flat.push(item),
        }
    }
    flat
}

impl Matcher<'_, '_> {
    pub(super) fn sequence(&mut self, items: &[&Term]) -> TokenStream {
        let (items, mut out) = (flatten(items), TokenStream::new());
        let (mut plain_from, mut at) = (0, 0);
        while at < items.len() {
            let mut stretch = Stretch::default();
            let length =
                items[at..].iter().take_while(|item| self.stretches && stretch.push(item)).count();
            if stretch.is_worthwhile() {
                out.extend(self.one_by_one(&items[plain_from..at]));
                out.extend(self.stretch(&stretch, &items[at..at + length]));
                plain_from = at + length;
            }
            at += length.max(1);
        }
        out.extend(self.one_by_one(&items[plain_from..]));
        out
    }

    fn one_by_one(&mut self, items: &[&Term]) -> TokenStream {
        let is_literal = |item: &Term| item.as_class().is_some_and(|set| set.only().is_some());
        let mut out = TokenStream::new();
        for run in items.chunk_by(|a, b| is_literal(a) && is_literal(b)) {
            out.extend(
                match self.literal(run.iter().map(|item| item.first())).filter(|_| run.len() > 1) {
                    Some(literal) => self.require(&code!(__cursor.literal(#literal))),
                    None => self.term(run[0]),
                },
            );
        }
        out
    }

    fn stretch(&mut self, stretch: &Stretch<'_>, items: &[&Term]) -> TokenStream {
        let (low, high): (Vec<u8>, Vec<u8>) = stretch
            .classes
            .iter()
            .flat_map(|set| set.ascii_ranges())
            .map(|(low, high)| (low as u8, high as u8))
            .unzip();
        let (low, high) = (Literal::byte_string(&low), Literal::byte_string(&high));
        let mut fields = TokenStream::new();
        for &(offset, end) in &stretch.events {
            let offset = number(offset);
            fields.extend(match (self.mode, end) {
                (Mode::Record, _) if !self.records => continue,
                (Mode::Record, _) => code!(__trial.push(__stretch.offset(#offset))?;),
                (_, Some(Ending { field, group, body, start })) => {
                    let (start, store) = (number(start), self.store_text(field, group, body));
                    code!(let __text = __stretch.capture(#start, #offset); #store)
                }
                (_, None) => continue,
            });
        }
        // Classes such as `\d` also have members beyond ASCII, which take the general way.
        let otherwise = if stretch.classes.iter().all(|set| set.wide.is_empty()) {
            let fail = self.fail();
            code!(#fail;)
        } else {
            self.stretches = false;
            let general = self.one_by_one(items);
            self.stretches = true;
            general
        };
        let test = code!(__cursor.stretch(#low, #high));
        if fields.is_empty() {
            code!(if #test.is_none() { #otherwise })
        } else {
            code!(if let __rp::Some(__stretch) = #test { #fields } else { #otherwise })
        }
    }
}
