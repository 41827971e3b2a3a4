//! What a generic type's fields need of its parameters.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, GenericParam, Generics, PathArguments, Type};

use super::Emitter;
use crate::input::Origin;
use crate::shape::{Field, Item, LeafKind, TypeId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    FromStr,
    /// It borrows, and is parsed from the text.
    FromCapture,
    Integer,
    Default,
    /// Only for printing.
    Display,
}

/// Whether `tokens` have an identifier that passes `test`.
pub(super) fn mentions(tokens: TokenStream, test: &impl Fn(&proc_macro2::Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => test(&ident),
        TokenTree::Group(group) => mentions(group.stream(), test),
        _ => false,
    })
}

fn substitute(tokens: TokenStream, arguments: &[(syn::Ident, TokenStream)]) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), substitute(group.stream(), arguments)).into_token_stream()
        }
        TokenTree::Ident(ident) => match arguments.iter().find(|(name, _)| *name == ident) {
            Some((_, argument)) => argument.clone(),
            None => ident.into_token_stream(),
        },
        token => token.into_token_stream(),
    };
    tokens.into_iter().map(replace).collect()
}

/// What each of the parameters of `generics` is in `used`, a use of their type.
fn arguments(generics: &Generics, used: &Type) -> Vec<(syn::Ident, TokenStream)> {
    let given: Vec<&GenericArgument> = match used {
        Type::Group(group) => return arguments(generics, &group.elem),
        Type::Path(path) => match path.path.segments.last().map(|last| &last.arguments) {
            Some(PathArguments::AngleBracketed(list)) => list.args.iter().collect(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    };
    let mut given = given.into_iter();
    let pair = |parameter: &GenericParam| {
        let argument = given.next();
        Some(match (parameter, argument) {
            (GenericParam::Lifetime(own), Some(GenericArgument::Lifetime(argument))) => {
                (own.lifetime.ident.clone(), argument.ident.to_token_stream())
            }
            (GenericParam::Lifetime(_), _) => return None,
            (
                GenericParam::Type(syn::TypeParam { ident, .. })
                | GenericParam::Const(syn::ConstParam { ident, .. }),
                _,
            ) => (ident.clone(), argument.map_or_else(|| code!(()), ToTokens::to_token_stream)),
        })
    };
    generics.params.iter().filter_map(pair).collect()
}

impl Emitter<'_> {
    /// The types that depend on the parameters of `ty`, and what is needed of each.
    pub(super) fn needs(&self, ty: TypeId) -> Vec<(TokenStream, Need)> {
        let ty = &self.grammar.types[ty.0];
        let rule = &self.unit.rules[ty.rule];
        let Origin::Declared(generics) = &rule.origin else { return Vec::new() };
        if generics.type_params().next().is_none() {
            return Vec::new();
        }
        let fields = ty.variants.iter().flat_map(|variant| &variant.fields);
        let mut needs: Vec<_> = fields.flat_map(|field| self.field_needs(field)).collect();
        // A bound on a type that holds this one would go round in a circle.
        needs.retain(|(ty, _)| {
            mentions(ty.clone(), &|ident| generics.type_params().any(|own| own.ident == *ident))
                && !mentions(ty.clone(), &|ident| *ident == rule.ident || ident == "Self")
        });
        needs
    }

    fn field_needs(&self, field: &Field) -> Vec<(TokenStream, Need)> {
        let mut needs = Vec::new();
        if field.default.is_some_and(|default| default.is_standard) {
            needs.push((self.field_type(field), Need::Default));
        }
        match &field.item {
            Item::Leaf(leaf) if leaf.kind == LeafKind::Other && !field.groups.is_empty() => {
                let has_radix = field.groups.iter().any(|group| group.radix().base != 10);
                let reading = match (has_radix, leaf.borrows) {
                    (true, _) => Need::Integer,
                    (_, true) => Need::FromCapture,
                    _ => Need::FromStr,
                };
                needs.extend(leaf.with.is_none().then(|| (self.leaf_type(leaf), reading)));
                needs.extend(
                    (leaf.format.is_none() && !has_radix)
                        .then(|| (self.leaf_type(leaf), Need::Display)),
                );
            }
            Item::Leaf(_) => {}
            Item::Type(sibling) => {
                let used = field.declared.as_ref().and_then(|declared| declared.item);
                let used =
                    used.and_then(|used| syn::parse2(self.unit.tokens.get(used).clone()).ok());
                let origin = &self.unit.rules[self.grammar.types[sibling.0].rule].origin;
                if let (Origin::Declared(generics), Some(used)) = (origin, used) {
                    let arguments = arguments(generics, &used);
                    let own = self.needs(*sibling).into_iter();
                    needs.extend(own.map(|(ty, need)| (substitute(ty, &arguments), need)));
                }
            }
        }
        needs
    }
}
