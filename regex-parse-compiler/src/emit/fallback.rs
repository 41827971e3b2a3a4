//! The value of a field whose group is absent.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::LitStr;
use syn::spanned::Spanned;
use unicode_ident::{is_xid_continue, is_xid_start};

use super::{Emitter, shown_at};
use crate::shape::{Fallback, FallbackKind, Field, Item, LeafKind, Wrapper};

/// Keywords, and the generic values of the prelude, whose types could not be inferred.
const NO_FUNCTIONS: [&str; 9] =
    ["self", "Self", "super", "crate", "None", "Some", "Ok", "Err", "drop"];

impl Emitter<'_> {
    /// The value of the field if it can have no item, and is then not simply empty.
    pub(super) fn default_if_absent(&self, field: &Field) -> Option<TokenStream> {
        let has_no_empty = field.wrapper == Wrapper::One || field.groups.is_empty();
        match field.default {
            _ if field.count.min > 0 => None,
            Some(default) if default.kind != FallbackKind::Standard || has_no_empty => {
                Some(self.fallback(field, default))
            }
            None if has_no_empty && field.is_flag() => Some(code!(__rp::Default::default())),
            _ => None,
        }
    }

    fn fallback(&self, field: &Field, Fallback { tokens, kind }: Fallback) -> TokenStream {
        let tokens = self.unit.tokens.get(tokens);
        match kind {
            FallbackKind::Standard => {
                quote_spanned!(shown_at(tokens.span())=> ::core::default::Default::default())
            }
            FallbackKind::Value => code!((#tokens)),
            FallbackKind::Path => {
                code!({ let __path = #tokens; __rp::Preset::like(&__path).value(__path) })
            }
            FallbackKind::Quoted => syn::parse2(tokens.clone())
                .map_or_else(|_| tokens.clone(), |text| quoted(field, &text)),
        }
    }
}

/// Whether `text` has only the names, numbers and signs of a path. For text that does not lex, such as
/// `C#` or `1e`, the compiler would report an error of its own.
fn is_safe_to_lex(text: &str) -> bool {
    text.split([':', '<', '>', ',', ' ']).all(|word| {
        let mut name = word.strip_prefix("r#").unwrap_or(word).chars();
        let is_name = name.next().is_some_and(|first| first == '_' || is_xid_start(first))
            && name.all(is_xid_continue)
            && !matches!(word, "r#_" | "r#self" | "r#Self" | "r#super" | "r#crate");
        is_name || word.bytes().all(|byte| byte.is_ascii_digit())
    })
}

/// `default = "…"` names a function, as in serde. For a field that text can fill, it is the text
/// itself if it names none.
fn quoted(field: &Field, text: &LitStr) -> TokenStream {
    let is_text = matches!(&field.item, Item::Leaf(leaf) if matches!(leaf.kind, LeafKind::Text { .. } | LeafKind::Other));
    let value = text.value();
    let path = is_safe_to_lex(&value)
        .then(|| syn::parse_str::<syn::Path>(&value).and_then(|_| text.parse::<syn::Path>()).ok())
        .flatten();
    let Some(path) = path else {
        return quote_spanned!(shown_at(text.span())=> ::core::convert::From::from(#text));
    };
    match path.get_ident().filter(|_| is_text && field.wrapper == Wrapper::One) {
        Some(name) if NO_FUNCTIONS.iter().any(|keyword| name == keyword) => {
            code!(__rp::From::from(#text))
        }
        // The `use` finds the enum, so it cannot fail, and hides the outer `__named` only if it
        // also finds a value.
        Some(name) => {
            let mut name = name.clone();
            name.set_span(Span::mixed_site());
            code!({
                fn __named() {}
                {
                    enum #name {}
                    use #name as __named;
                    __rp::Quoted::like(&__named).value(__named, #text)
                }
            })
        }
        None => {
            let path = path.into_token_stream();
            code!(#path())
        }
    }
}
