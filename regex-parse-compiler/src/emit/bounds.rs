//! What a generic type's fields need of its parameters.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, GenericParam, Generics, PathArguments, Type};

use super::Emitter;
use crate::input::Origin;
use crate::shape::TypeDef;
use crate::shape::{Collection, FallbackKind, Field, Form, Item, Leaf, LeafKind, TypeId};

/// The parameters of the runtime's `Markers`.
const MARKERS: usize = 4;

pub(super) enum Need {
    FromStr,
    /// `FromStr`, for a copy of the text that `ignore` or `decimal` makes, which cannot be borrowed.
    Respelled,
    Parse,
    /// `Default`, and `Extend` with this item.
    Extend(TokenStream),
    Raw,
    Integer,
    Notation,
    Default,
    /// This trait, only for printing.
    Printing(TokenStream),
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
            Some(PathArguments::AngleBracketed(list)) => list.args.iter().collect::<Vec<_>>(),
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
        let mut needs =
            ty.fields().into_iter().flat_map(|field| self.field_needs(field)).collect::<Vec<_>>();
        // A bound on a type that holds this one would go round in a circle.
        needs.retain(|(ty, _)| {
            mentions(ty.clone(), &|ident| generics.type_params().any(|own| own.ident == *ident))
                && !mentions(ty.clone(), &|ident| *ident == rule.ident || ident == "Self")
        });
        needs
    }

    /// The type parameters of a rule that may be text as well as have `FromStr`. One that the user
    /// has bounded by `FromStr` cannot be text, nor can one that is respelled, and the runtime has
    /// markers for only so many.
    pub(super) fn marked_parameters(&self, rule: usize) -> Vec<proc_macro2::Ident> {
        let (Origin::Declared(generics), Some(shaped)) =
            (&self.unit.rules[rule].origin, &self.grammar.rules[rule])
        else {
            return Vec::new();
        };
        let clause = &generics.where_clause;
        if mentions(code!(#generics #clause), &|ident| ident == "FromStr") {
            return Vec::new();
        }
        let needs = self.needs(shaped.ty);
        let is_converted = |own: &proc_macro2::Ident| {
            let own = needs.iter().filter(|(ty, _)| *own == ty.to_string()).collect::<Vec<_>>();
            own.iter().any(|(_, need)| matches!(need, Need::FromStr))
                && !own.iter().any(|(_, need)| matches!(need, Need::Respelled))
        };
        generics
            .type_params()
            .map(|own| own.ident.clone())
            .filter(is_converted)
            .take(MARKERS)
            .collect()
    }

    /// Bounds under which the fields of `ty` can be written. They are over all lifetimes, so that
    /// one that does not hold only switches the implementation off.
    pub(super) fn printing_conditions(&self, ty: TypeId) -> Vec<TokenStream> {
        let rule = self.grammar.types[ty.0].rule;
        let own = self.grammar.types.iter().filter(|ty| ty.rule == rule);
        let fields = own.flat_map(TypeDef::fields);
        let condition = |field: &Field| {
            let (ty, need) = match &field.item {
                Item::Leaf(leaf) => (self.leaf_type(leaf), printing_need(field, leaf)?),
                Item::Type(inner) if self.grammar.types[inner.0].rule == rule => return None,
                Item::Type(inner) => {
                    let declared = field.declared.as_ref().and_then(|declared| declared.item);
                    (
                        declared.map_or_else(
                            || self.type_tokens(*inner),
                            |item| self.unit.tokens.get(item).clone(),
                        ),
                        Need::Printing(code!(__rp::Print)),
                    )
                }
            };
            let Need::Printing(bound) = need else { return None };
            Some(code!(for<'__any> #ty: #bound,))
        };
        fields.filter_map(condition).collect()
    }

    fn field_needs(&self, field: &Field) -> Vec<(TokenStream, Need)> {
        let mut needs = Vec::new();
        if field.default.is_some_and(|default| default.kind == FallbackKind::Standard) {
            needs.push((self.field_type(field), Need::Default));
        }
        if field.groups.is_empty() {
            return needs;
        }
        // A container of the user's own may be a `List` instead.
        if let Collection::Extend { list, item } = field.collection
            && field.declared.as_ref().is_some_and(|declared| !declared.is_own_list)
        {
            needs.push((
                self.unit.tokens.get(list).clone(),
                Need::Extend(self.unit.tokens.get(item).clone()),
            ));
        }
        match &field.item {
            Item::Leaf(leaf) if leaf.kind == LeafKind::Other => {
                let reading = match leaf.borrows || leaf.own.is_some() {
                    _ if is_raw(field) => Need::Raw,
                    _ if leaf.scale.is_some() || leaf.is_twos_complement => Need::Notation,
                    _ if has_radix(field) => Need::Integer,
                    true => Need::Parse,
                    false if leaf.spelling.changes_digits() => Need::Respelled,
                    false => Need::FromStr,
                };
                let own = leaf
                    .with
                    .is_none()
                    .then_some(reading)
                    .into_iter()
                    .chain(printing_need(field, leaf));
                needs.extend(own.map(|need| (self.leaf_type(leaf), need)));
            }
            Item::Leaf(_) => {}
            Item::Type(parts) if self.grammar.types[parts.0].form != Form::Named => {
                needs.extend(
                    self.grammar.types[parts.0].variants[0]
                        .fields
                        .iter()
                        .flat_map(|part| self.field_needs(part)),
                );
            }
            Item::Type(sibling) => {
                let used = field.declared.as_ref().and_then(|declared| declared.item);
                let used =
                    used.and_then(|used| syn::parse2(self.unit.tokens.get(used).clone()).ok());
                let origin = &self.unit.rules[self.grammar.types[sibling.0].rule].origin;
                if let (Origin::Declared(generics), Some(used)) = (origin, used) {
                    let arguments = arguments(generics, &used);
                    let own = self.needs(*sibling).into_iter().map(|(ty, need)| match need {
                        Need::Extend(item) => {
                            (substitute(ty, &arguments), Need::Extend(substitute(item, &arguments)))
                        }
                        need => (substitute(ty, &arguments), need),
                    });
                    needs.extend(own);
                }
            }
        }
        needs
    }
}

fn is_raw(field: &Field) -> bool {
    field.groups.iter().any(|group| group.raw.is_some())
}

fn has_radix(field: &Field) -> bool {
    field.groups.iter().any(|group| group.radix().base != 10)
}

/// The trait that writes a leaf of a type that is not known.
fn printing_need(field: &Field, leaf: &Leaf) -> Option<Need> {
    let mut words = leaf.name.split(|c: char| !c.is_alphanumeric());
    let has_own_way = leaf.format.is_some()
        || leaf.print_with.is_some()
        || leaf.scale.is_some()
        || leaf.is_twos_complement
        || has_radix(field)
        || is_raw(field);
    match leaf.kind {
        _ if has_own_way || field.groups.is_empty() => None,
        _ if leaf.own.is_some() => Some(Need::Printing(code!(__rp::Print))),
        LeafKind::Other
            if words.any(|word| ["Path", "PathBuf", "OsStr", "OsString"].contains(&word)) =>
        {
            Some(Need::Printing(code!(__rp::Printable)))
        }
        LeafKind::Other => Some(Need::Printing(code!(__rp::fmt::Display))),
        _ => None,
    }
}
