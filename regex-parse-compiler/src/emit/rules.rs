//! The checks that a builder makes for the options `thousands`, `range`, `once` and `validate`.
//!
//! Each is about the local `__text`, which is where its error points.

use proc_macro2::TokenStream;
use syn::spanned::Spanned;

use super::fields::is_filled;
use super::{Emitter, shown_at};
use crate::shape::{Field, Leaf, LeafKind, Spelling, TypeId, Variant};
use crate::wording::Breach;

/// The runtime's `Thousands`, if the spelling has such a mark.
pub(super) fn thousands_tokens(spelling: &Spelling) -> Option<TokenStream> {
    let (mark, point, ignored) =
        (spelling.thousands?, spelling.decimal.unwrap_or('.'), &spelling.ignore);
    Some(code!((__rp::Thousands { mark: #mark, point: #point, ignored: #ignored })))
}

impl Emitter<'_> {
    /// A `&'static Field` that words this breach.
    pub(super) fn rule_label(&self, field: &Field, breach: Breach<'_>) -> TokenStream {
        self.label(field, &breach.to_string(), &TokenStream::new())
    }

    /// `value`, converted from a copy of the text if the leaf's digits are spelled in their own way.
    pub(super) fn respelled(
        &self,
        field: &Field,
        leaf: &Leaf,
        label: &TokenStream,
        value: TokenStream,
    ) -> TokenStream {
        let spelling = &leaf.spelling;
        if !spelling.changes_digits() {
            return value;
        }
        let (dropped, decimal) = (spelling.dropped(), spelling.decimal.unwrap_or('.'));
        let value = code!(__text.respelled(#dropped, #decimal, #label, |__text| {
            let __value = #value;
            __rp::Ok(__value)
        })?);
        let Some(mark) = spelling.thousands else { return value };
        let (thousands, rule) =
            (thousands_tokens(spelling), self.rule_label(field, Breach::Thousands(mark)));
        code!({ __text.check_thousands(#thousands, #rule)?; #value })
    }

    /// A statement that checks `__item`, a reference to a value of the leaf, if that has a range.
    pub(super) fn check_range(&self, field: &Field, leaf: &Leaf) -> Option<TokenStream> {
        let range = leaf.range.as_ref()?;
        let (ty, limits) = (self.leaf_type(leaf), self.unit.tokens.get(range.tokens));
        let mut rule = self.rule_label(field, Breach::Range(range));
        if range.limits.is_none()
            && matches!(leaf.kind, LeafKind::Integer(_) | LeafKind::Float | LeafKind::Char)
        {
            rule = code!(const { &#rule.written_by(|__out| __rp::state_range::<#ty>(__out, #limits)) });
        }
        let item = if leaf.pointer.is_some() { code!(&**__item) } else { code!(__item) };
        let item =
            if matches!(leaf.kind, LeafKind::NonZero(_)) { code!(&(#item).get()) } else { item };
        let method = proc_macro2::Ident::new("check_range", shown_at(limits.span()));
        Some(code!(__text.#method(#item, #limits, #rule)?;))
    }

    /// A statement that refuses a second item, if the field has `once`.
    pub(super) fn check_first(&self, field: &Field) -> Option<TokenStream> {
        field.is_once.then(|| {
            let (has_occurred, rule) = (is_filled(field), self.rule_label(field, Breach::Repeated));
            code!(__text.check_first(&mut #has_occurred, #rule)?;)
        })
    }

    /// The item in the `Option` that has collected a field with `once`, if that field has no default.
    pub(super) fn required(&self, field: &Field, option: &TokenStream) -> TokenStream {
        if !field.can_be_missing() {
            return code!(#option.ok_or(__rp::Fault::MISMATCH)?);
        }
        let rule = self.rule_label(field, Breach::Missing);
        code!(__text.required(#option, #rule)?)
    }

    /// A statement that gives `__value`, a `variant` of `ty`, to the type's `validate` function, if there is one.
    pub(super) fn validate(&self, ty: TypeId, variant: &Variant) -> Option<TokenStream> {
        let (function, name) =
            (self.unit.tokens.get(variant.validate?), &self.grammar.types[ty.0].name);
        let label = code!(const { &__rp::Field::new(#name, #name).called("the value") });
        let result =
            quote::quote_spanned!(shown_at(function.span())=> __rp::validate(&__value, #function));
        let lifetime =
            if self.is_generic(&code!(Self)) { code!(__rp::Passing) } else { code!(__rp::Lasting) };
        let outcome = self.outcome(&result, &lifetime, &label);
        Some(code!(#outcome;))
    }
}
