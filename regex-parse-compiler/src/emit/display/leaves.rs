//! How `display` writes one item of text, and tests that a group matches it.

use proc_macro2::TokenStream;

use super::{Printer, write_text};
use crate::emit::Builder;
use crate::emit::convert::escapes_tokens;
use crate::plan::printing::{blank, filler, is_string, reserved, spacer, without_looks};
use crate::shape::{Escapes, Group, Item, Leaf, LeafKind, Own, Spelling, Tag, Term, TermKind};

impl Printer<'_, '_> {
    /// A test of whether `tagged`, a group, matches the next item of its field as that would be
    /// written. `None` if the group is too large to test.
    pub(super) fn fits(&mut self, tagged: &Term) -> Option<TokenStream> {
        let TermKind::Tagged(tag @ (Tag::Text { field, .. } | Tag::Nested { field, .. }), body) =
            &tagged.kind
        else {
            return None;
        };
        let (name, field) = (self.name(*field), &self.fields[*field]);
        if matches!(tag, Tag::Text { group, .. } if field.groups[*group].is_flag) {
            return Some(code!(#name.next_is(|__item| *__item)));
        }
        let is_placeholder =
            matches!(tag, Tag::Text { group, .. } if field.groups[*group].is_placeholder);
        let alone = is_placeholder.then(|| without_looks(body));
        let matches = self.emitter.recognizer(alone.as_ref().unwrap_or(body), self.this)?;
        let test = match &field.item {
            Item::Leaf(Leaf {
                kind: LeafKind::Text { utf8, .. },
                format: None,
                print_with: None,
                optional: false,
                spelling: Spelling { trim: false, escapes: None, .. },
                ..
            }) => {
                if *utf8 {
                    code!(__matches(__item.as_bytes()))
                } else {
                    code!(__matches(&__item[..]))
                }
            }
            _ => {
                let write = self.item(tagged);
                code!(__rp::fits(__matches, |__out| #write))
            }
        };
        Some(code!(#name.next_is(|__item| { let __matches = #matches; #test })))
    }

    /// An expression that writes `__item` for a group with this `body`.
    pub(super) fn leaf(&mut self, field: usize, group: usize, body: &Term) -> TokenStream {
        let (field, body) = (&self.fields[field], &without_looks(body));
        let (Item::Leaf(leaf), group) = (&field.item, &field.groups[group]) else {
            return TokenStream::new();
        };
        let mut write = self.spelled(leaf, group, body);
        let is_integer = leaf.is_integer_alias(group.radix()) || group.raw.is_some();
        if leaf.pointer.is_some() && leaf.print_with.is_none() && (is_integer || !leaf.is_foreign())
        {
            write = code!({ let __item = &**__item; #write });
        }
        if is_string(field) && leaf.kind == LeafKind::Char {
            // A string gives its characters by value, and every other list gives references.
            write = code!({ let __item = &__item; #write });
        }
        let blank = blank(body, leaf.spelling.trim).unwrap_or_default();
        if leaf.optional {
            code!(match __item.as_ref() { __rp::Some(__item) => #write, __rp::None => __out.write_str(#blank) })
        } else if group.is_placeholder && !blank.is_empty() {
            code!(__out.or_blank(#blank, &mut |__out| #write))
        } else {
            write
        }
    }

    /// `write`, with the leaf's escapes for a group with this `body`.
    pub(super) fn escaped(
        &self,
        leaf: &Leaf,
        group: &Group,
        body: &Term,
        write: TokenStream,
    ) -> TokenStream {
        let Some(escapes) = leaf.spelling.escapes else { return write };
        let reserved =
            reserved(self.emitter.grammar, group, body, self.emitter.is_over_bytes(self.this));
        let reserved = reserved
            .iter()
            .filter(|_| escapes == Escapes::Backslash)
            .map(|(low, high)| code!((#low, #high)));
        let (escapes, takes_quote, is_trimmed) =
            (escapes_tokens(escapes), body.symbols().contains('"'.into()), leaf.spelling.trim);
        let escaping = code!(__rp::Escaping { escapes: #escapes, reserved: &[#(#reserved),*], takes_quote: #takes_quote, is_trimmed: #is_trimmed });
        code!((#escaping).write(__out, &|__out| #write))
    }

    /// An expression that writes `__item` as its type or its field's own option would, for a leaf
    /// that is not written as a number.
    pub(super) fn plain(&mut self, leaf: &Leaf, group: &Group, body: &Term) -> TokenStream {
        if let Some(function) = leaf.print_with {
            let function = self.emitter.unit.tokens.get(function);
            return code!(__rp::print_with(__out, |__out| (#function)(__item, __out)));
        }
        if let Some(format) = leaf.format {
            let format = self.emitter.unit.tokens.get(format);
            return code!(::core::write!(__out, #format, __item));
        }
        if let Some(Own::Sibling(ty)) = leaf.own {
            self.emitter.need_builder(ty, Builder::Print);
        }
        let write = self.emitter.method_for("write", leaf);
        match leaf.kind {
            _ if leaf.own.is_some() => code!(__rp::Printed::like(__item).#write(__out, __item)),
            LeafKind::Bool if group.is_flag => {
                write_text(&spacer(body).unwrap_or_else(|| filler(body)))
            }
            LeafKind::Text { utf8: false, .. } => code!(__rp::write_bytes(__out, __item)),
            LeafKind::Other => code!(__rp::Printed::like(__item).as_text().#write(__out, __item)),
            _ => code!(::core::write!(__out, "{}", __item)),
        }
    }
}
