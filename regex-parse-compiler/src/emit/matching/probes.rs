//! Expressions that look at the input ahead.

use proc_macro2::{Ident, Literal, TokenStream};
use regex_parse_runtime::__private::{Encoding, Look};

use super::Renderer;
use crate::emit::number;
use crate::program::{Lookahead, encode};
use crate::set::SymbolSet;
use crate::syntax::word_characters;

impl Renderer<'_, '_> {
    pub(super) fn class(&mut self, set: &SymbolSet) -> Ident {
        self.emitter.constants.class(set, self.bytes)
    }

    pub(super) fn encode(&self, symbols: &[u32]) -> Vec<u8> {
        encode(symbols, if self.bytes { Encoding::Bytes } else { Encoding::Utf8 })
    }

    /// The bytes of some symbols.
    pub(super) fn literal(&self, symbols: &[u32]) -> Literal {
        Literal::byte_string(&self.encode(symbols))
    }

    pub(super) fn look(&mut self, look: Look) -> TokenStream {
        let word = match look {
            Look::Start => return code!(__cursor.at_start_of_text()),
            Look::End => return code!(__cursor.at_end_of_text()),
            _ if look.needs_word_table() => {
                self.emitter.constants.non_ascii_part(word_characters())
            }
            _ => code!(b""),
        };
        // `Debug` prints each variant as Rust writes it.
        let look: TokenStream = format!("{look:?}").parse().unwrap_or_default();
        code!(__cursor.look(__rp::Look::#look, #word))
    }

    /// Whether the input ahead looks like this.
    pub(super) fn sees(&mut self, look: &Lookahead) -> TokenStream {
        let mut sets = look
            .prefix
            .iter()
            .map(|&ascii| SymbolSet { ascii, ..SymbolSet::default() })
            .collect::<Vec<_>>();
        if sets.is_empty() && (!look.first.is_empty() || !look.end) {
            sets.push(look.first.clone());
        }
        let symbols = sets.iter().map_while(SymbolSet::only).collect::<Vec<_>>();
        let literal = self.literal(&symbols);
        let mut tests =
            Vec::from_iter((!symbols.is_empty()).then(|| code!(__cursor.sees_literal(#literal))));
        for (distance, set) in sets.iter().enumerate().skip(symbols.len()) {
            let (class, ahead) = (self.class(set), number(distance));
            tests.push(if distance == 0 {
                code!(__cursor.sees(#class))
            } else {
                code!(__cursor.sees_ahead(#ahead, #class))
            });
        }
        if let Some([run, end]) = &look.run {
            let (distance, run, end) =
                (number(look.prefix.len()), self.class(run), self.class(end));
            tests.push(code!(__cursor.sees_after_run(#distance, #run, #end)));
        }
        let text = (!tests.is_empty()).then(|| code!(#(#tests)&&*));
        let either = text.into_iter().chain(look.end.then(|| self.may_end(look)));
        code!(#(#either)||*)
    }

    /// Whether the match may end here, where `look` says that it can come next.
    pub(super) fn may_end(&self, look: &Lookahead) -> TokenStream {
        if look.anywhere { code!(__goal.may_end(&__cursor)) } else { code!(__cursor.at_end()) }
    }
}
