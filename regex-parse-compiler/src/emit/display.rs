//! The `display` option: the pattern, walked with a value in hand.
//!
//! Each field is a queue of items that knows how many of them the pattern still *owes* to groups
//! that must come. An optional part is written if the fields in it have enough items to spare.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::fields::variable;
use super::{Builder, Emitter, number};
use crate::printing::{NumberStyle, filler};
use crate::shape::{Count, Field, Item, Leaf, LeafKind, Tag, Term, TermKind, TypeId, Wrapper};
use crate::syntax::Repeat;

struct Printer<'e, 'u> {
    emitter: &'e mut Emitter<'u>,
    this: TypeId,
    fields: &'u [Field],
}

type Counts = Vec<(usize, Count)>;

fn least(counts: &Counts, field: usize) -> usize {
    counts.iter().find(|entry| entry.0 == field).map_or(0, |entry| entry.1.min)
}

impl Emitter<'_> {
    /// The body of `Print::print` for a rule.
    pub(super) fn printer(&mut self, ty: TypeId, term: &Term) -> TokenStream {
        let body = Printer { emitter: self, this: ty, fields: &[] }.value(ty, term, &code!(self));
        code!(#body __rp::Ok(()))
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
        let outer = self.fields;
        for (index, variant) in self.emitter.grammar.types[ty.0].variants.iter().enumerate() {
            let is_own = |branch: &&Term| matches!(branch.kind, TermKind::Tagged(Tag::Variant { index: own, .. }, _) if own == index);
            let bodies: Vec<Term> =
                branches.iter().filter(is_own).flat_map(Term::children).cloned().collect();
            let path = self.emitter.variant_path(ty, variant, self.this);
            if bodies.is_empty() {
                // Another group of the same name has this variant.
                arms.extend(code!(#path { .. } => {}));
                continue;
            }
            self.fields = &variant.fields;
            let body = Term::either(bodies);
            let counts = Count::of(&body);
            let queues = variant.fields.iter().enumerate().map(|(index, field)| {
                let (name, owed) = (variable(field), number(least(&counts, index)));
                let items = match field.wrapper {
                    _ if field.origin.is_empty() => return code!(let _ = #name;),
                    Wrapper::One => code!([#name]),
                    Wrapper::List { optional: true, .. } => code!(#name.iter().flatten()),
                    _ => code!(#name),
                };
                code!(let mut #name = __rp::Items::new(#items, #items, #owed);)
            });
            let (members, body) = (
                Emitter::members(variant, |field| variable(field).into_token_stream()),
                self.term(&body, true),
            );
            arms.extend(code!(#path #members => { #(#queues)* #body }));
        }
        self.fields = outer;
        code!(match #value { #arms })
    }

    /// `last` if nothing after `term` can take items of its fields.
    fn term(&mut self, term: &Term, last: bool) -> TokenStream {
        match &term.kind {
            TermKind::Concat(items) if term.captures => {
                let mut out = TokenStream::new();
                let mut rest = &items[..];
                for run in items.chunk_by(|a, b| !a.captures && !b.captures) {
                    rest = &rest[run.len()..];
                    let own = Count::of(&run[0]);
                    let comes_again = || {
                        rest.iter()
                            .flat_map(Count::of)
                            .any(|later| own.iter().any(|own| own.0 == later.0))
                    };
                    out.extend(if run[0].captures {
                        self.term(&run[0], last && !comes_again())
                    } else {
                        text(&run.iter().map(filler).collect::<String>())
                    });
                }
                out
            }
            TermKind::Alternation(branches) if term.captures => {
                self.alternation(branches, &Count::of(term), last)
            }
            TermKind::Repeat(repeat, body) if term.captures => self.repeat(*repeat, body, last),
            TermKind::Tagged(Tag::Text { field }, body) => {
                let Field { item: Item::Leaf(leaf), .. } = &self.fields[*field] else {
                    return TokenStream::new();
                };
                let (name, write) = (self.name(*field), self.leaf(leaf, body));
                let item = if leaf.optional { code!(__rp::Some(item)) } else { code!(item) };
                // The text of a group has that of the groups inside it.
                let inner = Count::of(body).into_iter().map(|(field, count)| {
                    (self.name(field), number(count.min), number(count.max.min(0xFFFF)))
                });
                let inner = inner.map(|(name, min, max)| code!(#name.pass(#min, #max);));
                code!(if let __rp::Some(#item) = #name.take() { #write?; } #(#inner)*)
            }
            TermKind::Tagged(Tag::Nested { field, ty, rule, .. }, body) => {
                let name = self.name(*field);
                let write = if *rule {
                    self.emitter.need_builder(*ty, Builder::Print);
                    code!(__rp::Print::print(item, out)?;)
                } else {
                    self.value(*ty, body, &code!(item))
                };
                code!(if let __rp::Some(item) = #name.take() { #write })
            }
            _ => text(&filler(term)),
        }
    }

    fn name(&self, field: usize) -> proc_macro2::Ident {
        variable(&self.fields[field])
    }

    /// For a part with these counts, of which `owed` is owed already: the test for writing it, and
    /// the statements that owe the rest.
    fn commit(&self, counts: &Counts, owed: &Counts) -> (TokenStream, TokenStream) {
        let extras = counts.iter().map(|(field, count)| {
            (self.name(*field), count.min.saturating_sub(least(owed, *field)))
        });
        let (names, extras): (Vec<_>, Vec<_>) = extras
            .filter(|(_, extra)| *extra > 0)
            .map(|(name, extra)| (name, number(extra)))
            .unzip();
        let roomy = counts.iter().filter(|(field, count)| count.max > least(owed, *field));
        let all: Vec<_> = roomy.map(|(field, _)| self.name(*field)).collect();
        let test = match (names.is_empty(), all.is_empty()) {
            (true, true) => code!(false),
            (true, false) => code!(#(#all.spare() > 0)||*),
            (false, _) => code!(#(#names.spare() >= #extras)&&*),
        };
        (test, code!(#(#names.owe(#extras);)*))
    }

    /// Tries the branches that need most first, and falls back on the one that needs least.
    fn alternation(&mut self, branches: &[Term], owed: &Counts, last: bool) -> TokenStream {
        let mut branches: Vec<(&Term, Counts)> =
            branches.iter().map(|branch| (branch, Count::of(branch))).collect();
        let need =
            |counts: &Counts| (counts.iter().map(|entry| entry.1.min).sum::<usize>(), counts.len());
        let plainest = branches.iter().enumerate().min_by_key(|(_, (branch, counts))| {
            (need(counts), branch.has_looks, filler(branch).len())
        });
        let (fallback, counts) = branches.remove(plainest.map_or(0, |(index, _)| index));
        branches.sort_by_key(|(_, counts)| std::cmp::Reverse(need(counts)));
        let mut out = TokenStream::new();
        for (branch, counts) in branches.iter().filter(|(branch, _)| branch.captures) {
            let ((test, owe), body) = (self.commit(counts, owed), self.term(branch, last));
            out.extend(code!(if #test { #owe #body } else));
        }
        let ((_, owe), body) = (self.commit(&counts, owed), self.term(fallback, last));
        code!(#out { #owe #body })
    }

    fn repeat(&mut self, repeat: Repeat, body: &Term, last: bool) -> TokenStream {
        let counts = Count::of(body);
        let (test, owe) = self.commit(&counts, &Vec::new());
        let write = self.term(body, last && repeat.max == Some(1));
        match (repeat.min, repeat.max) {
            (_, Some(0)) => return TokenStream::new(),
            (0, Some(1)) => return code!(if #test { #owe #write }),
            _ => {}
        }
        // Items beyond the pattern's bound are written rather than lost, if there is no later place.
        let max = repeat
            .max
            .filter(|_| !last)
            .map(number)
            .map_or_else(|| code!(__rp::usize::MAX), |max| code!(#max));
        let (min, names): (_, Vec<_>) =
            (number(repeat.min), counts.iter().map(|(field, _)| self.name(*field)).collect());
        code!(for count in 0..#max {
            let left = #(#names.left())+*;
            let optional = (#min..).contains(&count);
            if optional {
                if !(#test) { break; }
                #owe
            }
            #write
            if optional && left == #(#names.left())+* { break; }
        })
    }

    /// An expression that writes `item`.
    fn leaf(&self, leaf: &Leaf, group: &Term) -> TokenStream {
        if let Some(format) = leaf.format {
            let format = self.emitter.unit.tokens.get(format);
            return code!(::core::write!(out, #format, item));
        }
        let NumberStyle { plus, upper, whole, decimals: (min, max) } = NumberStyle::of(group);
        let [radix, whole, min, max] = [leaf.radix.into(), whole, min, max.min(0xFFFF)].map(number);
        let style = code!(__rp::NumberStyle { plus: #plus, upper: #upper, whole: #whole, decimals: (#min, #max) });
        match leaf.kind {
            LeafKind::Text { utf8: false, .. } => code!(__rp::write_bytes(out, item)),
            LeafKind::Integer(_) => code!(#style.integer(out, *item, #radix)),
            LeafKind::Other if leaf.radix != 10 => code!(#style.integer(out, *item, #radix)),
            LeafKind::NonZero(_) => code!(#style.integer(out, item.get(), #radix)),
            LeafKind::Float => code!(#style.float(out, item)),
            _ => code!(::core::write!(out, "{}", item)),
        }
    }
}

fn text(text: &str) -> TokenStream {
    if text.is_empty() { TokenStream::new() } else { code!(out.write_str(#text)?;) }
}
