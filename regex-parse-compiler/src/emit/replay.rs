//! The builder that reads a tape.

use proc_macro2::TokenStream;

use super::convert::input_type;
use super::header::Header;
use super::repetition::repetition;
use super::{Builder, Emitter, number};
use crate::shape::tape::{ANOTHER, Entry};
use crate::shape::{Field, Item, Rule, Term, TypeId, Use};
use crate::syntax::Repeat;

/// An enum with more variants builds each in a function of its own, since the time that `rustc` takes over one
/// function grows faster than its size.
const MOST_VARIANTS_TOGETHER: usize = 32;

/// Runs the one of `bodies` that the tape's next choice names.
fn by_choice(bodies: Vec<TokenStream>) -> TokenStream {
    let patterns = (0..bodies.len() - 1).map(number).map(|index| code!(#index)).chain([code!(_)]);
    code!(match __tape.choice() { #(#patterns => { #bodies })* })
}

struct Replayer<'e, 'u> {
    emitter: &'e mut Emitter<'u>,
    /// The type that `Self` means.
    this: TypeId,
    /// The fields of the variant being built.
    fields: &'u [Field],
    is_small: bool,
    /// Whose tape it reads: that of `parse_all` also has the parts of other parsers.
    call: Use,
    /// The type of the text field being read, if that is another parser.
    parser: Option<TokenStream>,
}

/// Whether the tape has the parts of another parser between the offsets of a text field.
fn has_opaque(inner: &[Entry]) -> bool {
    inner.iter().any(|entry| match entry {
        Entry::Items(_, item) => has_opaque(item),
        _ => matches!(entry, Entry::Opaque),
    })
}

impl Emitter<'_> {
    /// The body of a builder for the tape of `term`, which was lowered for `call`.
    pub(super) fn replayer(&mut self, ty: TypeId, term: &Term, call: Use) -> TokenStream {
        let is_small = self.unit.rules[self.grammar.types[ty.0].rule].options.small;
        let mut replayer =
            Replayer { emitter: self, this: ty, fields: &[], is_small, call, parser: None };
        let mut result = |entries: &[Entry]| {
            let value = replayer.list(entries);
            code!(__rp::Ok({ #value }))
        };
        match &term.entries()[..] {
            [Entry::Branch(variants)] if variants.len() > MOST_VARIANTS_TOGETHER => {
                let apart =
                    |result| code!(__rp::apart(|| -> __rp::Result<Self, __rp::Fault> { #result }));
                by_choice(variants.iter().map(|variant| apart(result(variant))).collect())
            }
            entries => result(entries),
        }
    }

    /// `Parse::from_tape`, if `parse_all` may call it from this block or from one that imports it.
    pub(super) fn all_builder(&mut self, header: &Header, rule: &Rule) -> Option<TokenStream> {
        // A rule with conditions hands its tape to a type of the block that it holds behind a pointer or the like.
        let has_conditions = rule.term.has_conditions && self.unit.rules.len() > 1;
        self.unit
            .rules
            .iter()
            .find(|rule| rule.options.all || rule.options.export || has_conditions)?;
        let Header { lifetime, input, markers, .. } = header;
        let body = match rule.lowered(Use::ParseAll, header.bytes) {
            Some(rule) => {
                let body = self.replayer(rule.ty, &rule.term, Use::ParseAll);
                code!(const __CONFINED: __rp::bool = false; let _ = __CONFINED; #body)
            }
            None => {
                if rule.exact.is_none() {
                    self.need_builder(rule.ty, Builder::Build);
                }
                code!(__rp::Build::<_, #markers>::build(__tape, __nesting))
            }
        };
        Some(code! {
            #[inline]
            fn from_tape(__tape: &mut __rp::Replay<'_, #lifetime, #input, false>, __nesting: &mut __rp::Nesting<'_, false>) -> __rp::Result<Self, __rp::Fault> { #body }
        })
    }
}

impl Replayer<'_, '_> {
    fn list(&mut self, entries: &[Entry]) -> TokenStream {
        let is_plain =
            |entry: &Entry| matches!(entry, Entry::Text { inner, .. } if inner.is_empty());
        let mut out = TokenStream::new();
        for part in entries.chunk_by(|a, b| is_plain(a) && is_plain(b)) {
            if is_plain(&part[0]) && !self.is_small {
                let count = number(part.len());
                let stores = part.iter().enumerate().map(|(index, entry)| {
                    let (index, store) = (number(index), self.store_text(entry));
                    code!({ let __text = __texts.get(#index); #store })
                });
                let stores = stores.collect::<TokenStream>();
                out.extend(code!(let __texts = __tape.texts::<#count>(); #stores));
            } else {
                out.extend(part.iter().map(|entry| self.entry(entry)).collect::<TokenStream>());
            }
        }
        out
    }

    /// Converts and stores the local `__text`, for an entry of text.
    fn store_text(&mut self, entry: &Entry) -> TokenStream {
        let Entry::Text { field, group, body, .. } = entry else { return TokenStream::new() };
        let field = &self.fields[*field];
        self.emitter.store_text(self.this, field, &field.groups[*group], body)
    }

    fn entry(&mut self, entry: &Entry) -> TokenStream {
        match entry {
            Entry::Branch(branches) => {
                by_choice(branches.iter().map(|branch| self.list(branch)).collect())
            }
            Entry::Items(repeat, item) => self.items(*repeat, item),
            Entry::Variant { ty, index, located, fields } => {
                let variant = &self.emitter.grammar.types[ty.0].variants[*index];
                let outer = std::mem::replace(&mut self.fields, &variant.fields);
                let fill = self.list(fields);
                self.fields = outer;
                self.emitter.build_variant(*ty, variant, self.this, *located, &fill)
            }
            Entry::Opaque => {
                let ty = &self.parser;
                code!(__parsed = __rp::Some(__tape.nested::<#ty, _, __CONFINED>(__nesting)?);)
            }
            Entry::Text { field, inner, .. } if has_opaque(inner) => {
                let Item::Leaf(leaf) = &self.fields[*field].item else { return TokenStream::new() };
                self.parser = Some(self.emitter.leaf_type(leaf));
                let (between, store) = (self.list(inner), self.store_text(entry));
                code!({
                    let __start = __tape.offset();
                    let mut __parsed = __rp::None;
                    let _ = __parsed.take();
                    #between
                    let __text = __tape.since(__start);
                    #store
                })
            }
            Entry::Text { field, group, body, inner } => {
                let field = &self.fields[*field];
                let group = &field.groups[*group];
                if let Some(store) = self
                    .emitter
                    .store_number(field, group, body)
                    .or_else(|| self.emitter.store_reference(self.this, field, group))
                    .filter(|_| self.is_small && inner.is_empty())
                {
                    return store;
                }
                let (between, store) = (self.list(inner), self.store_text(entry));
                match inner.is_empty() {
                    true => code!({ let __text = __tape.texts::<1>().get(0); #store }),
                    false => {
                        code!({ let __start = __tape.offset(); #between let __text = __tape.since(__start); #store })
                    }
                }
            }
            Entry::Nested { field, ty, rule, located, value } => {
                let value = if *rule && self.call == Use::ParseAll {
                    let input = input_type(self.emitter.is_over_bytes(self.this));
                    code!(__rp::Parse::<#input, _>::from_tape(__tape, __nesting)?)
                } else if *rule {
                    self.emitter.need_builder(*ty, Builder::Build);
                    code!(__rp::Build::build(__tape, __nesting)?)
                } else {
                    self.list(value)
                };
                self.emitter.store_value(&self.fields[*field], &value, *located)
            }
        }
    }

    fn items(&mut self, repeat: Repeat, item: &[Entry]) -> TokenStream {
        let (item, another) = (self.list(item), number(ANOTHER));
        repetition(repeat.min, repeat.max, &code!(__tape.choice() == #another), &item)
    }
}
