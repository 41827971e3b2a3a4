//! The type for any lifetime, which `read_lines` needs. Every parser pays for this implementation,
//! so it has no function and nothing to prove about `Parse`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{GenericParam, Generics, TypeParamBound, WherePredicate, parse_quote};

use super::Emitter;
use super::bounds::mentions;
use super::header::Header;
use crate::input::Origin;

impl Emitter<'_> {
    pub(super) fn reborrow(&self, rule: usize, header: &Header) -> TokenStream {
        let Header { generics, record, borrows, .. } = header;
        match &self.unit.rules[rule].origin {
            Origin::Scanned => return TokenStream::new(),
            Origin::Declared(declared) if *borrows && is_tied_to_lifetime(declared) => {
                return TokenStream::new();
            }
            _ => {}
        }
        let mut all = generics.clone();
        all.params.insert(0, GenericParam::Lifetime(parse_quote!('__record)));
        let parameters = all.split_for_impl().0;
        // A field such as `&'a T` asks for this without saying so.
        let outliving = generics.type_params().filter(|_| *borrows).map(|ty| &ty.ident);
        header.item(
            &code!(#[automatically_derived] impl #parameters __rp::Reborrow<'__record> for),
            &code!(#(#outliving: '__record,)*),
            &code!(type Record = #record;),
        )
    }
}

/// Whether a bound, such as `T: Trait<'a>`, might not hold with another lifetime for the type's own.
pub(super) fn is_tied_to_lifetime(generics: &Generics) -> bool {
    let own = generics.lifetimes().map(|parameter| &parameter.lifetime.ident).collect::<Vec<_>>();
    let is_tied = |tokens: &dyn ToTokens| names_any(tokens.to_token_stream(), &own);
    let is_tied_bound =
        |bound: &TypeParamBound| !matches!(bound, TypeParamBound::Lifetime(_)) && is_tied(bound);
    let is_static = |lifetime: &syn::Lifetime| lifetime.ident == "static";
    let predicates =
        generics.where_clause.iter().flat_map(|clause| &clause.predicates).collect::<Vec<_>>();
    generics.type_params().any(|parameter| parameter.bounds.iter().any(is_tied_bound))
        || generics.lifetimes().any(|parameter| parameter.bounds.iter().any(is_static))
        || predicates.iter().any(|predicate| match predicate {
            WherePredicate::Type(ty) => {
                is_tied(&ty.bounded_ty) || ty.bounds.iter().any(is_tied_bound)
            }
            WherePredicate::Lifetime(lifetime) => lifetime.bounds.iter().any(is_static),
            _ => true,
        })
}

/// Whether `tokens` have `Self` or one of `names`.
fn names_any(tokens: TokenStream, names: &[&syn::Ident]) -> bool {
    mentions(tokens, &|ident| ident == "Self" || names.contains(&ident))
}
