//! `cfg` and `cfg_attr` in the input of `regex_type!` and `grammar`.
//!
//! Rules are compiled together, so the macro must know which of them exist, and it cannot evaluate
//! a predicate. It asks the compiler: it expands to two calls of itself, one under the predicate
//! and one under its negation, each carrying its answer. Only one is expanded, so the work is
//! linear in the number of predicates.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, LitBool, Meta, Result, Token};

syn::custom_keyword!(__answer);

#[derive(Default)]
pub(crate) struct Conditions {
    /// The distinct predicates, in the order met.
    asked: Vec<TokenStream>,
    /// The values of the first of them.
    answers: Vec<bool>,
}

impl Conditions {
    /// Reads the answers that earlier expansions put at the start of the input, the latest first.
    pub(super) fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut this = Self::default();
        while input.parse::<Option<__answer>>()?.is_some() {
            this.answers.insert(0, input.parse::<LitBool>()?.value);
        }
        Ok(this)
    }

    /// One that is still open is taken to hold, until [`Self::ask`] has it answered.
    fn holds(&mut self, predicate: TokenStream) -> bool {
        let text = predicate.to_string();
        let index = self.asked.iter().position(|asked| asked.to_string() == text);
        let index = index.unwrap_or_else(|| {
            self.asked.push(predicate);
            self.asked.len() - 1
        });
        self.answers.get(index).copied().unwrap_or(true)
    }

    /// Replaces the conditional attributes by what they stand for. Whether their item exists.
    pub(super) fn settle(&mut self, attributes: &mut Vec<Attribute>) -> bool {
        let mut pending = attributes.drain(..).rev().collect::<Vec<_>>();
        while let Some(attribute) = pending.pop() {
            let is = |name| attribute.path().is_ident(name);
            match (is("cfg") || is("cfg_attr")).then(|| attribute.parse_args_with(conditional)) {
                Some(Ok((predicate, _))) if is("cfg") => {
                    if !self.holds(predicate) {
                        return false;
                    }
                }
                Some(Ok((predicate, metas))) => {
                    if self.holds(predicate) {
                        let own = |meta| Attribute { meta, ..attribute.clone() };
                        pending.extend(metas.into_iter().rev().map(own));
                    }
                }
                // The compiler reports one that is malformed.
                _ => attributes.push(attribute),
            }
        }
        true
    }

    /// Drops the members of a list that do not exist.
    pub(super) fn retain<T>(
        &mut self,
        list: &mut Punctuated<T, Token![,]>,
        attributes: impl Fn(&mut T) -> &mut Vec<Attribute>,
    ) {
        let exists = |mut member| self.settle(attributes(&mut member)).then_some(member);
        *list = std::mem::take(list).into_iter().filter_map(exists).collect();
    }

    /// If a predicate is open, what a call of the macro `name` on `input` expands to.
    pub(crate) fn ask(&self, name: &TokenStream, input: &TokenStream) -> Option<TokenStream> {
        let predicate = self.asked.get(self.answers.len())?;
        Some(quote! {
            #[cfg(#predicate)] #name! { __answer true #input }
            #[cfg(not(#predicate))] #name! { __answer false #input }
        })
    }
}

/// A predicate, and the attributes after it.
fn conditional(input: ParseStream<'_>) -> Result<(TokenStream, Punctuated<Meta, Token![,]>)> {
    let mut predicate = input.parse::<TokenTree>()?.into_token_stream();
    while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        predicate.extend([input.parse::<TokenTree>()?]);
    }
    Ok((predicate, Punctuated::parse_terminated(input)?))
}
