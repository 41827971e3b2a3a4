//! How `display` writes one item of text, and tests that a group matches it.

use proc_macro2::TokenStream;

use super::Printer;
use crate::emit::number;
use crate::printing::{NumberStyle, filler, spacer};
use crate::shape::{Group, Item, Leaf, LeafKind, Tag, Term, TermKind};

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
        let matches = self.emitter.recognizer(body, self.this)?;
        let test = match &field.item {
            Item::Leaf(Leaf {
                kind: LeafKind::Text { utf8, .. },
                format: None,
                optional: false,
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
        let field = &self.fields[field];
        let Item::Leaf(leaf) = &field.item else { return TokenStream::new() };
        let write = self.present_leaf(leaf, &field.groups[group], body);
        if leaf.optional {
            code!(__item.as_ref().map_or(__rp::Ok(()), |__item| #write))
        } else {
            write
        }
    }

    fn present_leaf(&mut self, leaf: &Leaf, group: &Group, body: &Term) -> TokenStream {
        if let Some(format) = leaf.format {
            let format = self.emitter.unit.tokens.get(format);
            return code!(::core::write!(__out, #format, __item));
        }
        let integer = match leaf.kind {
            LeafKind::Bool if group.is_flag => {
                let text = spacer(body).unwrap_or_else(|| filler(body));
                return code!(__out.write_str(#text));
            }
            LeafKind::Text { utf8: false, .. } => return code!(__rp::write_bytes(__out, __item)),
            LeafKind::Integer(_) => Some(code!(*__item)),
            LeafKind::Other if group.radix().base != 10 => Some(code!(*__item)),
            LeafKind::NonZero(_) => Some(code!(__item.get())),
            LeafKind::Float => None,
            _ => return code!(::core::write!(__out, "{}", __item)),
        };
        let NumberStyle { plus, upper, prefix, whole, decimals: (min, max), suits_integers } =
            NumberStyle::of(body, group, integer.is_none());
        let [radix, whole, min, max] =
            [group.radix().base.into(), whole, min, max.min(0xFFFF)].map(number);
        let style = code!(__rp::NumberStyle { plus: #plus, upper: #upper, prefix: #prefix, whole: #whole, decimals: (#min, #max) });
        let needs_fitting = integer.is_none() || !suits_integers;
        let matches = needs_fitting.then(|| self.emitter.recognizer(body, self.this)).flatten();
        match (integer, matches) {
            (Some(integer), Some(matches)) => {
                code!(#style.fit_integer(__out, #integer, #radix, #matches))
            }
            (Some(integer), None) => code!(#style.integer(__out, #integer, #radix)),
            (None, Some(matches)) => {
                let least = number(Term::length([body], 1).0);
                code!(#style.fit_float(__out, __item, #least, #matches))
            }
            (None, None) => code!(#style.float(__out, __item)),
        }
    }
}
