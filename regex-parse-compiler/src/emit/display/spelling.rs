//! How `display` spells an item so that its group matches it: zeros, signs, ignored characters,
//! the decimal mark and white space.

use proc_macro2::{Literal, TokenStream};

use super::Printer;
use crate::emit::number;
use crate::emit::rules::thousands_tokens;
use crate::plan::printing::{
    Additions, Format, NumberStyle, Stencil, as_converted, is_picky_about_digits,
};
use crate::shape::{Group, Leaf, LeafKind, Raw, Spelling, Term};

/// The runtime's `Stencil`.
pub(super) fn stencil_tokens(stencil: &Stencil) -> TokenStream {
    let [states, edges] = stencil.tables().map(|table| Literal::byte_string(&table));
    code!(__rp::Stencil { states: #states, edges: #edges })
}

pub(super) fn option_tokens(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| code!(__rp::None), |value| code!(__rp::Some(#value)))
}

fn style_tokens(style: &NumberStyle) -> TokenStream {
    let NumberStyle { plus, upper, prefix, whole, decimals: (min, max), .. } = style;
    let [whole, min, max] = [*whole, *min, (*max).min(0xFFFF)].map(number);
    code!((__rp::NumberStyle { plus: #plus, upper: #upper, prefix: #prefix, whole: #whole, decimals: (#min, #max) }))
}

/// The primitive integer in `__item`, if the leaf is known to hold one.
fn integer(leaf: &Leaf, group: &Group) -> Option<TokenStream> {
    // What `with` makes may be anything, if a format string can write it.
    let is_converted = leaf.own.is_some() || (leaf.with.is_some() && leaf.format.is_some());
    let value = match leaf.kind {
        LeafKind::Integer(_) => code!(*__item),
        LeafKind::NonZero(_) => code!(__item.get()),
        _ if leaf.is_integer_alias(group.radix()) && !is_converted => code!(*__item),
        _ => return None,
    };
    Some(if leaf.is_twos_complement { code!(__rp::Notation::bits(#value)) } else { value })
}

/// The decimal mark to write for a point. Where points are ignored, those that `print_with` writes
/// may stand between thousands, so they are left as they are.
fn point(leaf: &Leaf) -> String {
    let is_literal = leaf.print_with.is_some() && leaf.spelling.dropped().contains('.');
    leaf.spelling.decimal.filter(|_| !is_literal).unwrap_or('.').to_string()
}

/// `write`, with the leaf's decimal mark.
fn pointed(leaf: &Leaf, write: TokenStream) -> TokenStream {
    match &*point(leaf) {
        "." => write,
        point => code!(__rp::pointed(__out, #point, &|__out| #write)),
    }
}

/// Whether a group takes every plain spelling of its field's values, as a placeholder without a width does.
fn takes_any(group: &Group) -> bool {
    group.is_placeholder && group.radix().width.is_none()
}

impl Printer<'_, '_> {
    /// An expression that writes `__item`, which is a `leaf`, for a group with this `body`.
    pub(super) fn spelled(&mut self, leaf: &Leaf, group: &Group, body: &Term) -> TokenStream {
        if let Some(Raw { is_big, length }) = group.raw {
            let (length, value) = (number(length), integer(leaf, group).unwrap_or(code!(*__item)));
            return code!(__rp::write_raw::<#length, #is_big>(__out, #value));
        }
        let Some(thousands) = thousands_tokens(&leaf.spelling) else {
            return self.fitted(leaf, group, body);
        };
        let marked = self.fitted(leaf, group, body);
        if self.fitter(leaf, group, body, true).is_none() {
            return code!(#thousands.write(__out, &|__out| #marked));
        }
        let without_mark = Leaf {
            spelling: Spelling { thousands: None, ..leaf.spelling.clone() },
            ..leaf.clone()
        };
        let unmarked = self.fitted(&without_mark, group, body);
        code!(#thousands.write_either(__out, &|__out| #marked, &|__out| #unmarked))
    }

    /// The same, where a mark between thousands is one more character that the field ignores.
    fn fitted(&mut self, leaf: &Leaf, group: &Group, body: &Term) -> TokenStream {
        let has_options = leaf.spelling.trim || leaf.spelling.changes_digits();
        let (integer, is_float) = (integer(leaf, group), leaf.kind == LeafKind::Float);
        if leaf.print_with.is_some() || !(integer.is_some() || is_float) {
            let is_unknown = leaf.print_with.is_some() || leaf.kind == LeafKind::Other;
            let may_need_more = has_options || (is_unknown && is_picky_about_digits(body));
            let method = match is_unknown {
                // Only a number has thousands.
                true if leaf.spelling.thousands.is_some() => code!(formatted),
                true => code!(unknown),
                false => code!(text),
            };
            let write = self.plain(leaf, group, body);
            let write = self.escaped(leaf, group, body, write);
            return match self.fitter(leaf, group, body, may_need_more && !group.is_flag) {
                Some(fitter) => code!(#fitter.#method(__out, &|__out| #write)),
                None => pointed(leaf, write),
            };
        }

        if let (Some(value), Some(scale)) = (&integer, leaf.scale) {
            let scale = number(scale.into());
            return match self.fitter(leaf, group, body, true) {
                Some(fitter) => code!(#fitter.scaled(__out, #value, #scale)),
                None => pointed(leaf, code!(__rp::NumberStyle::scaled(__out, #value, #scale))),
            };
        }

        let style = NumberStyle::of(&as_converted(body, &leaf.spelling), group, is_float);
        let may_need_more =
            has_options || is_float || leaf.format.is_some() || !style.suits_integers;
        let fitter = self.fitter(leaf, group, body, may_need_more);
        if leaf.format.is_some() {
            let argument =
                integer.and_then(|value| self.in_radix(leaf, group, body, &style, &value));
            let write = self.plain(leaf, group, body);
            let write = code!({ #argument #write });
            return match fitter {
                Some(fitter) => code!(#fitter.formatted(__out, &|__out| #write)),
                None => pointed(leaf, write),
            };
        }
        let (style, radix) = (style_tokens(&style), number(group.radix().base.into()));
        match (integer, fitter) {
            (Some(value), Some(fitter)) => code!(#fitter.integer(__out, #value, #style)),
            (Some(value), None) => code!(#style.integer(__out, #value, #radix)),
            (None, Some(fitter)) => code!(#fitter.float(__out, *__item, #style)),
            (None, None) => pointed(leaf, code!(#style.float(__out, *__item))),
        }
    }

    /// A `Fitter` for the group, if it `is_wanted` and needs one.
    fn fitter(
        &self,
        leaf: &Leaf,
        group: &Group,
        body: &Term,
        is_wanted: bool,
    ) -> Option<TokenStream> {
        if takes_any(group) || !is_wanted {
            return None;
        }
        let Additions { spaces, ignored, thousands } = Additions::of(body, &leaf.spelling);
        let exact = spaces
            .iter()
            .chain(&ignored)
            .chain(&leaf.spelling.decimal)
            .copied()
            .collect::<Vec<_>>();
        let stencil = Stencil::of(body, self.emitter.is_over_bytes(self.this), &exact)?;
        let (room, stencil) = (number(2 * stencil.state_count()), stencil_tokens(&stencil));
        let [spaces, ignored] =
            [spaces, ignored].map(|list| list.iter().map(char::to_string).collect::<Vec<_>>());
        let thousands = option_tokens(thousands.map(String::from).map(|text| code!(#text)));
        let prefixes = option_tokens(group.radix().letter().map(|letter| {
            let both = [letter, letter.to_ascii_uppercase()].map(|letter| format!("0{letter}"));
            code!([#(#both),*])
        }));
        let (point, radix) = (point(leaf), number(group.radix().base.into()));
        let is_float = leaf.kind == LeafKind::Float;
        let spelling = code!(__rp::Spelling {
            stencil: #stencil,
            spaces: &[#(#spaces),*],
            ignored: &[#(#ignored),*],
            thousands: #thousands,
            point: #point,
            prefixes: #prefixes,
            radix: #radix,
            is_float: #is_float,
        });
        Some(code!(__rp::Fitter::new(const { &#spelling }, &mut [0; #room])))
    }

    /// Statements that replace `__item`, which holds the integer `value`, if the leaf's format string
    /// could otherwise write it in another radix than the group's.
    fn in_radix(
        &self,
        leaf: &Leaf,
        group: &Group,
        body: &Term,
        style: &NumberStyle,
        value: &TokenStream,
    ) -> Option<TokenStream> {
        let text: syn::LitStr =
            syn::parse2(self.emitter.unit.tokens.get(leaf.format?).clone()).ok()?;
        let (format, radix) = (Format::of(&text.value()), group.radix());
        let is_needed = match format.letter {
            // A `with` function reads the text in its own way, which the string may have named.
            Some(_) => format.names_radix() && leaf.with.is_none(),
            None => radix.base != 10 || leaf.is_twos_complement,
        };
        if !is_needed {
            return None;
        }
        // Dropped text that is written as nothing, as in `(?:0x)?`, may take the prefix too.
        let takes = |letter: &char| {
            body.symbols().contains((*letter).into())
                || self.gaps.symbols.contains((*letter).into())
        };
        let prefix = match radix
            .letter()
            .filter(|letter| takes(letter) || takes(&letter.to_ascii_uppercase()))
        {
            _ if !style.prefix.is_empty() => style.prefix.clone(),
            letter => letter.map(|letter| format!("0{letter}")).unwrap_or_default(),
        };
        let small_prefix = prefix.to_ascii_lowercase();
        let has_own_prefix = !prefix.is_empty() && format.literal.contains(&small_prefix);
        let needs_prefix = !style.prefix.is_empty() && !has_own_prefix;
        let upper = format.letter.map_or(style.upper, |letter| letter == 'X');
        let radix = number(radix.base.into());
        // A sign has to come before the prefix that the string spells out.
        let sign = (has_own_prefix && leaf.with.is_none()).then(|| {
            code! {
                let (__is_negative, __item) = __rp::Integer::sign_and_magnitude(__item);
                __out.write_str(if __is_negative { "-" } else { "" })?;
            }
        });
        Some(code! {
            let __item = #value;
            #sign
            let __item = __rp::InRadix { value: __item, radix: #radix, upper: #upper, prefix: #prefix, needs_prefix: #needs_prefix };
        })
    }
}
