//! The `Type` of `(?<name:Type>…)`, from the text of a pattern to tokens.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{LitStr, Type, parse_quote};

use super::Tokens;
use super::types::leaf;
use crate::limits::LONGEST_ANNOTATION;
use crate::shape::{Annotations, Leaf};
use crate::syntax::Word;

impl Annotations for Tokens {
    fn read(&mut self, ty: &Word, bytes: bool, has_with: bool) -> Result<Leaf, String> {
        // Text that does not lex would make the compiler report an error of its own, or panic.
        let text = &ty.text;
        let plain = |c: char| {
            unicode_ident::is_xid_continue(c)
                || c.is_ascii_whitespace()
                || ":<>,;&'[]()-".contains(c)
        };
        let not_a_type = || {
            format!(
                "`{}` is not a type",
                text.chars()
                    .take(LONGEST_ANNOTATION)
                    .map(crate::diagnostic::printable)
                    .collect::<String>()
            )
        };
        if text.len() > LONGEST_ANNOTATION {
            return Err(format!(
                "a type in a pattern can have at most {LONGEST_ANNOTATION} bytes; give it a short alias"
            ));
        }
        if !text.chars().all(plain) || !lexes(text) {
            return Err(not_a_type());
        }
        let literal = LitStr::new(
            text,
            self.literals.get(ty.span.source).copied().unwrap_or_else(proc_macro2::Span::call_site),
        );
        let written: TokenStream = literal.parse().map_err(|_| not_a_type())?;
        let parsed: Type = syn::parse2(with_lifetimes(written)).map_err(|_| not_a_type())?;
        let mut leaf = leaf(&parsed, bytes, has_with, self);
        if leaf.name == "String" {
            leaf.tokens = None;
        }
        Ok(leaf)
    }
}

/// Whether brackets pair up, each `'` starts a lifetime, and each word is a name or a number.
fn lexes(text: &str) -> bool {
    let mut open = Vec::new();
    let paired = text.chars().all(|c| match c {
        '(' | '[' => {
            open.push(c);
            true
        }
        ')' => open.pop() == Some('('),
        ']' => open.pop() == Some('['),
        _ => true,
    });
    let word_start = |c| c == '_' || unicode_ident::is_xid_start(c);
    let mut words = text.split(|c| c != '\'' && !unicode_ident::is_xid_continue(c));
    let is_word = |word: &str| {
        let name = word.strip_prefix('\'').unwrap_or(word);
        word.bytes().all(|byte| byte.is_ascii_digit())
            || (name.starts_with(word_start) && !name.contains('\''))
    };
    paired && open.is_empty() && words.all(is_word)
}

/// Makes every borrow one of the input, `'a`, whether its lifetime is left out, `'_` or named.
fn with_lifetimes(tokens: TokenStream) -> TokenStream {
    let lifetime: syn::Lifetime = parse_quote!('a);
    let tokens = tokens.into_iter().collect::<Vec<_>>();
    let is = |at: usize, text: &str| tokens.get(at).is_some_and(|token| token.to_string() == text);
    let mut out = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        let before = at.wrapping_sub(1);
        out.extend(match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_lifetimes(group.stream())).into_token_stream()
            }
            _ if is(before, "'") && !is(at, "static") => lifetime.ident.to_token_stream(),
            _ if is(at, "&") && !is(at + 1, "'") => quote!(#token #lifetime),
            _ if is(at, "<") && is(before, "Cow") && !is(at + 1, "'") => quote!(#token #lifetime,),
            _ => token.to_token_stream(),
        });
    }
    out
}
