//! The `display` option: the pattern, walked with a value in hand.
//!
//! Each field is a queue of items that knows how many of them the pattern still *owes* to groups
//! that must come. An optional part is written if the fields in it have enough items to spare.

mod choices;
mod gaps;
mod leaves;
mod queues;
mod spelling;

use proc_macro2::{Literal, TokenStream};

use super::fields::variable;
use super::{Builder, Emitter, number};
use crate::plan::printing::{Dropped, with_blanks};
use crate::shape::{Count, Field, Item, Tag, Term, TermKind, TypeId};
use gaps::{Gaps, Part};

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
    gaps: Gaps,
}

impl Emitter<'_> {
    /// The body of `Print::print` for a rule.
    pub(super) fn printer(&mut self, ty: TypeId, term: &Term) -> TokenStream {
        let gaps = Gaps::new(self.grammar, term);
        let mut printer = Printer { emitter: self, this: ty, fields: &[], later: Vec::new(), gaps };
        let body = printer.value(ty, term, &code!(self));
        match printer.gaps.exist {
            true => code!(__out.joined(&|__out| { #body __rp::Ok(()) })),
            false => code!(#body __rp::Ok(())),
        }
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
            let bodies = branches
                .iter()
                .filter(is_own)
                .flat_map(Term::children)
                .cloned()
                .collect::<Vec<_>>();
            if bodies.is_empty() || variant.print.is_some() {
                // Without a text of its own, it belongs to another group of the same name.
                let (path, text) =
                    (self.emitter.variant_path(ty, variant, self.this), variant.print.iter());
                arms.extend(code!(#path { .. } => { #(__out.write_str(#text)?;)* }));
                continue;
            }
            self.fields = &variant.fields;
            let body = with_blanks(&Term::either(bodies), self.fields);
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
                let (name, write) = (self.name(*field), self.item(term));
                let (write, inner) = match &self.fields[*field].item {
                    // The text of a group has that of the groups inside it.
                    Item::Leaf(leaf) => (self.leaf_part(leaf, body, write), Count::of(body)),
                    Item::Type(_) => {
                        let write = self.part(Part::Value, body, write);
                        (code!(#write?;), Vec::new())
                    }
                };
                let inner = self.pass(inner);
                code!(if let __rp::Some(__item) = #name.take() { #write } #inner)
            }
            TermKind::Atomic(body) => self.term(body, last),
            TermKind::Around(..) => self.pass(Count::of(term)),
            _ => TokenStream::new(),
        }
    }

    /// Statements that take items of these fields, and write nothing.
    fn pass(&self, counts: Counts) -> TokenStream {
        let pass = |(field, count): (usize, Count)| {
            let (name, min, max) =
                (self.name(field), number(count.min), number(count.max.min(0xFFFF)));
            code!(#name.pass(#min, #max);)
        };
        counts.into_iter().map(pass).collect()
    }

    fn sequence(&mut self, items: &[Term], last: bool) -> TokenStream {
        let mut out = TokenStream::new();
        let counts = items.iter().map(Count::of).collect::<Vec<_>>();
        let (outer, mut at) = (self.later.len(), 0);
        for run in items.chunk_by(|a, b| !a.captures && !b.captures) {
            let own = &counts[at];
            at += run.len();
            if run[0].captures {
                let again =
                    counts[at..].iter().flatten().filter(|later| count_of(own, later.0).max > 0);
                self.later.extend(again);
                let is_last = last && self.later.len() == outer;
                let follows = self.gaps.follow_before(&items[at..]);
                let outer_follows = std::mem::replace(&mut self.gaps.follows, follows);
                out.extend(self.term(&run[0], is_last));
                self.gaps.follows = outer_follows;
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

    fn name(&self, field: usize) -> proc_macro2::Ident {
        variable(&self.fields[field])
    }
}

/// An expression that writes `text`, which under `bytes` may not be UTF-8.
fn write_text(text: &[u8]) -> TokenStream {
    match str::from_utf8(text) {
        Ok(text) => code!(__out.write_str(#text)),
        Err(_) => {
            let bytes = Literal::byte_string(text);
            code!(__rp::write_bytes(__out, #bytes))
        }
    }
}

/// Statements that write the text of parts that fill no field.
fn dropped(parts: &[Term]) -> TokenStream {
    let Dropped { gaps, lines } = Dropped::of(parts);
    let [before, after] = gaps.map(|gap| gap.map(|gap| Literal::byte_string(&gap)).into_iter());
    let write = lines.iter().enumerate().flat_map(|(index, line)| {
        let line_feed = (index > 0).then(|| code!(__out.write_str(__rp::LINE_FEED)));
        line_feed.into_iter().chain((!line.is_empty()).then(|| write_text(line)))
    });
    code!(#(__out.gap(#before);)* #(#write?;)* #(__out.gap(#after);)*)
}
