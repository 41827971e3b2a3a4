//! How `display` writes one item of text, and tests that a group matches it.

use proc_macro2::TokenStream;

use super::Printer;
use crate::emit::{Builder, number};
use crate::plan::printing::{NumberStyle, as_converted, filler, spacer};
use crate::shape::{Group, Item, Leaf, LeafKind, Own, Spelling, Tag, Term, TermKind};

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
                print_with: None,
                optional: false,
                spelling: Spelling { trim: false, .. },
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
        let mut write = self.spelled(leaf, &field.groups[group], body);
        if leaf.pointer.is_some() && leaf.print_with.is_none() && !leaf.is_foreign() {
            write = code!({ let __item = &**__item; #write });
        }
        if leaf.optional {
            code!(__item.as_ref().map_or(__rp::Ok(()), |__item| #write))
        } else {
            write
        }
    }

    /// Adds the decimal mark, thousands and spaces that the group wants.
    fn spelled(&mut self, leaf: &Leaf, group: &Group, body: &Term) -> TokenStream {
        let Spelling { trim, ignore, decimal } = &leaf.spelling;
        let has_own_way = leaf.print_with.is_some() || group.is_flag;
        if has_own_way
            || (decimal.is_none() && (group.is_placeholder || (!trim && ignore.is_empty())))
        {
            return self.plain(leaf, group, body);
        }
        let point = decimal.unwrap_or('.');
        let write = self.plain(leaf, group, &as_converted(body, &leaf.spelling));
        let Some(matches) = self.emitter.recognizer(body, self.this) else { return write };
        let thousands = ignore.chars().find(|&c| body.symbols().contains(c.into()));
        let thousands = thousands.map_or_else(|| code!(__rp::None), |c| code!(__rp::Some(#c)));
        code!((__rp::Spelling { point: #point, thousands: #thousands, spaces: #trim }).write(__out, #matches, |__out| #write))
    }

    fn plain(&mut self, leaf: &Leaf, group: &Group, body: &Term) -> TokenStream {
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
        let integer = match leaf.kind {
            _ if leaf.own.is_some() => {
                return code!(__rp::Printed::like(__item).#write(__out, __item));
            }
            LeafKind::Bool if group.is_flag => {
                let text = spacer(body).unwrap_or_else(|| filler(body));
                return code!(__out.write_str(#text));
            }
            LeafKind::Text { utf8: false, .. } => return code!(__rp::write_bytes(__out, __item)),
            LeafKind::Integer(_) => Some(code!(*__item)),
            LeafKind::Other if group.radix().base != 10 => Some(code!(*__item)),
            LeafKind::NonZero(_) => Some(code!(__item.get())),
            LeafKind::Float => None,
            LeafKind::Other => {
                return code!(__rp::Printed::like(__item).as_text().#write(__out, __item));
            }
            _ => return code!(::core::write!(__out, "{}", __item)),
        };
        let NumberStyle { plus, upper, prefix, whole, decimals: (min, max), suits_integers } =
            NumberStyle::of(body, group, integer.is_none());
        let [radix, whole, min, max] =
            [group.radix().base.into(), whole, min, max.min(0xFFFF)].map(number);
        let style = code!(__rp::NumberStyle { plus: #plus, upper: #upper, prefix: #prefix, whole: #whole, decimals: (#min, #max) });
        let needs_fitting = !group.is_placeholder && (integer.is_none() || !suits_integers);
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
