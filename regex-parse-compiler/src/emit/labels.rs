//! What generated code tells an error about fields, types and the errors of conversions.

use proc_macro2::{Ident, TokenStream};
use syn::{Generics, WherePredicate};

use super::Emitter;
use super::bounds::mentions;
use crate::automaton;
use crate::input::Origin;
use crate::plan::printing::{fields, variants};
use crate::shape::{Field, Item, Leaf, LeafKind, Rule};
use crate::wording::{Glossary, Naming};

impl Emitter<'_> {
    fn naming(&self) -> Naming<'_> {
        let is_scanned = matches!(self.unit.rules[self.rule].origin, Origin::Scanned);
        let rule = self.grammar.rules[self.rule].as_ref().filter(|_| is_scanned);
        Naming { grammar: self.grammar, anonymous: rule.map(|rule| rule.ty) }
    }

    fn own_generics(&self) -> Option<&Generics> {
        match &self.unit.rules[self.rule].origin {
            Origin::Declared(generics) => Some(generics),
            _ => None,
        }
    }

    /// Whether `tokens` may depend on a type parameter of the rule.
    pub(super) fn is_generic(&self, tokens: &TokenStream) -> bool {
        let parameters = || self.own_generics().into_iter().flat_map(Generics::type_params);
        let is_parameter =
            |ident: &Ident| parameters().any(|own| own.ident == *ident || ident == "Self");
        parameters().next().is_some() && mentions(tokens.clone(), &is_parameter)
    }

    pub(super) fn glossary(&self, rule: &Rule) -> Glossary {
        let encoding = automaton::encoding(&rule.term, self.is_over_bytes(rule.ty));
        Glossary::new(self.naming(), &rule.term, encoding)
    }

    /// A `&'static Field` that names the field in an error, and the type `ty`, written as `name`.
    pub(super) fn label(&self, field: &Field, name: &str, ty: &TokenStream) -> TokenStream {
        let (label, subject) = (&field.label, self.naming().subject(field).into_iter());
        let typed = self.is_generic(ty).then(|| code!(.typed::<#ty>()));
        code!(const { &__rp::Field::new(#label, #name) #(.called(#subject))* #typed })
    }

    /// The value of `result`, whose error is kept as far as its type and `lifetime` allow.
    pub(super) fn outcome(
        &self,
        result: &TokenStream,
        lifetime: &TokenStream,
        label: &TokenStream,
    ) -> TokenStream {
        let doubt = if self.reads { code!(__cursor.doubt()) } else { code!(__rp::Doubt::NONE) };
        let keep = code!(|__error| __rp::Keep::like(&__error, #lifetime).keep(__error));
        code!(__text.outcome(#result, #doubt, #keep, #label)?)
    }

    /// Whether the `FromStr::Err` of `ty`, the type of `leaf`, is sure to be `'static`.
    pub(super) fn lifetime_of_error(&self, leaf: &Leaf, ty: &TokenStream) -> TokenStream {
        let is_promise = |predicate: &WherePredicate| {
            let WherePredicate::Type(predicate) = predicate else { return false };
            let (bounded, bounds) = (&predicate.bounded_ty, &predicate.bounds);
            let is_static = |bound: &_| matches!(bound, syn::TypeParamBound::Lifetime(lifetime) if lifetime.ident == "static");
            let names = [format!("{ty}::Err"), format!("<{ty} as FromStr>::Err")];
            let bare = |text: &str| text.replace(' ', "");
            bounds.iter().any(is_static)
                && names.iter().any(|name| bare(name) == bare(&code!(#bounded).to_string()))
        };
        let clause = self.own_generics().and_then(|generics| generics.where_clause.as_ref());
        let is_promised = clause.is_some_and(|clause| clause.predicates.iter().any(is_promise));
        let has_lifetime = leaf.borrows || leaf.name.contains('\'');
        match is_promised || !(has_lifetime || self.is_generic(ty)) {
            true => code!(__rp::Lasting),
            false => code!(__rp::Passing),
        }
    }

    /// The same for the function `with`, which makes a `ty`. The local `__with` has seen it.
    pub(super) fn lifetime_of_with(&self, with: &TokenStream, ty: &TokenStream) -> TokenStream {
        match self.is_generic(with) || self.is_generic(ty) {
            true => code!(__rp::Passing),
            false => code!(__with.error()),
        }
    }

    /// Whether a builder of the rule may put the error of a conversion on the heap.
    pub(super) fn may_keep_errors(&self, rule: &Rule) -> bool {
        variants(self.grammar, rule).any(|variant| variant.validate.is_some()) || fields(self.grammar, rule).any(|field| {
            matches!(&field.item, Item::Leaf(leaf) if leaf.with.is_some() || leaf.kind == LeafKind::Other)
        })
    }
}
