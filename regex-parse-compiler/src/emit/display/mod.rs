//! The `display` option: the pattern, walked with a value in hand.
//!
//! Each field is a queue of items that knows how many of them the pattern still *owes* to groups
//! that must come. An optional part is written if the fields in it have enough items to spare.

mod choices;
mod leaves;
mod queues;

use proc_macro2::TokenStream;

use super::constants::ascii_set;
use super::fields::variable;
use super::{Builder, Emitter, number};
use crate::lists::ToList;
use crate::plan::printing::{Edges, fillers, spacer};
use crate::shape::{Count, Field, Item, Own, Tag, Term, TermKind, TypeId};

/// How often each of some fields occurs.
type Counts = Vec<(usize, Count)>;

fn count_of(counts: &Counts, field: usize) -> Count {
    let own = counts.iter().filter(|entry| entry.0 == field);
    own.fold(Count::NEVER, |sum, entry| sum.then(entry.1))
}

struct Printer<'e, 'u> {
    emitter: &'e mut Emitter<'u>,
    this: TypeId,
    /// The fields of the variant being written, and their groups after the part being written.
    fields: &'u [Field],
    later: Counts,
    /// Some rule has dropped text that may be needed to keep two fields apart.
    has_gaps: bool,
}

impl Emitter<'_> {
    /// The body of `Print::print` for a rule.
    pub(super) fn printer(&mut self, ty: TypeId, term: &Term) -> TokenStream {
        let has_gaps = self.grammar.rules.iter().flatten().any(|rule| has_gap(&rule.term));
        let mut printer =
            Printer { emitter: self, this: ty, fields: &[], later: Vec::new(), has_gaps };
        let body = printer.value(ty, term, &code!(self));
        code!(#body __rp::Ok(()))
    }
}

fn has_gap(term: &Term) -> bool {
    match term.kind {
        _ if !term.captures => term.nullable && spacer(term).is_some(),
        TermKind::Tagged(Tag::Text { .. }, _) => false,
        _ => term.children().iter().any(has_gap),
    }
}

impl Printer<'_, '_> {
    /// Writes `value`, a reference to a `ty`, whose term is `term`.
    fn value(&mut self, ty: TypeId, term: &Term, value: &TokenStream) -> TokenStream {
        let branches = if matches!(term.kind, TermKind::Alternation(_)) {
            term.children()
        } else {
            std::slice::from_ref(term)
        };
        let mut arms = TokenStream::new();
        let outer = (self.fields, std::mem::take(&mut self.later));
        for (index, variant) in self.emitter.grammar.types[ty.0].variants.iter().enumerate() {
            let is_own = |branch: &&Term| matches!(branch.kind, TermKind::Tagged(Tag::Variant { index: own, .. }, _) if own == index);
            let bodies = branches.iter().filter(is_own).flat_map(Term::children).cloned().to_list();
            if bodies.is_empty() || variant.print.is_some() {
                // Without a text of its own, it belongs to another group of the same name.
                let (path, text) =
                    (self.emitter.variant_path(ty, variant, self.this), variant.print.iter());
                arms.extend(code!(#path { .. } => { #(__out.write_str(#text)?;)* }));
                continue;
            }
            self.fields = &variant.fields;
            let body = Term::either(bodies);
            let (pattern, queues) = self.queues(ty, variant, &body);
            let body = self.term(&body, true);
            arms.extend(code!(#pattern => { #queues #body }));
        }
        (self.fields, self.later) = outer;
        code!(match #value { #arms })
    }

    /// `last` if nothing after `term` can take items of its fields.
    fn term(&mut self, term: &Term, last: bool) -> TokenStream {
        match &term.kind {
            _ if !term.captures => dropped(std::slice::from_ref(term)),
            TermKind::Concat(items) => self.sequence(items, last),
            TermKind::Alternation(branches) => self.alternation(branches, &Count::of(term), last),
            TermKind::Repeat(repeat, body) => self.repeat(*repeat, body, last),
            TermKind::Tagged(Tag::Text { field, .. } | Tag::Nested { field, .. }, body) => {
                let (name, mut write) = (self.name(*field), self.item(term));
                let mut inner = Vec::new();
                if let Item::Leaf(leaf) = &self.fields[*field].item {
                    if !matches!(leaf.own, Some(Own::Sibling(_))) {
                        write = self.between_gaps(body, write);
                    }
                    // The text of a group has that of the groups inside it.
                    inner = Count::of(body);
                }
                let inner = inner.into_iter().map(|(field, count)| {
                    let (name, min, max) =
                        (self.name(field), number(count.min), number(count.max.min(0xFFFF)));
                    code!(#name.pass(#min, #max);)
                });
                code!(if let __rp::Some(__item) = #name.take() { #write?; } #(#inner)*)
            }
            _ => TokenStream::new(),
        }
    }

    fn sequence(&mut self, items: &[Term], last: bool) -> TokenStream {
        let mut out = TokenStream::new();
        let counts = items.iter().map(Count::of).to_list();
        let (outer, mut at) = (self.later.len(), 0);
        for run in items.chunk_by(|a, b| !a.captures && !b.captures) {
            let own = &counts[at];
            at += run.len();
            if run[0].captures {
                let again =
                    counts[at..].iter().flatten().filter(|later| count_of(own, later.0).max > 0);
                self.later.extend(again);
                let is_last = last && self.later.len() == outer;
                out.extend(self.term(&run[0], is_last));
                self.later.truncate(outer);
            } else {
                out.extend(dropped(run));
            }
        }
        out
    }

    /// An expression that writes `__item` for `tagged`, a group of its field.
    fn item(&mut self, tagged: &Term) -> TokenStream {
        match &tagged.kind {
            TermKind::Tagged(Tag::Text { field, group }, body) => self.leaf(*field, *group, body),
            TermKind::Tagged(Tag::Nested { ty, rule: true, .. }, _) => {
                self.emitter.need_builder(*ty, Builder::Print);
                code!(__rp::Print::print(__item, __out))
            }
            TermKind::Tagged(Tag::Nested { ty, .. }, body) => {
                let write = self.value(*ty, body, &code!(__item));
                code!(({ #write __rp::fmt::Result::Ok(()) }))
            }
            _ => TokenStream::new(),
        }
    }

    /// Tells the writer how the text that `write` gives for `group` could run into its neighbours.
    fn between_gaps(&self, group: &Term, write: TokenStream) -> TokenStream {
        if !self.has_gaps {
            return write;
        }
        let Edges { more, is_lazy } = Edges::of(group);
        let (first, more) = (ascii_set(group.first()), ascii_set(&more));
        code!(__out.field(const { &__rp::Edges { first: #first, more: #more, is_lazy: #is_lazy } }, |__out| #write))
    }

    fn name(&self, field: usize) -> proc_macro2::Ident {
        variable(&self.fields[field])
    }
}

/// Statements that write the text of parts that fill no field.
fn dropped(parts: &[Term]) -> TokenStream {
    let text = fillers(parts);
    match parts.iter().find_map(spacer) {
        _ if !text.is_empty() => code!(__out.write_str(#text)?;),
        Some(spacer) => code!(__out.gap(#spacer);),
        None => TokenStream::new(),
    }
}
