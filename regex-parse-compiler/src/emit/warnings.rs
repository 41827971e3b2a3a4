//! Warnings. On stable Rust a macro can raise one only by using a deprecated item.

use proc_macro2::{Ident, TokenStream};

use super::Emitter;
use crate::diagnostic::Diagnostic;

impl Emitter<'_> {
    pub(super) fn warnings(&self) -> TokenStream {
        self.grammar.warnings.iter().map(|warning| self.warning(warning)).collect()
    }

    fn warning(&self, warning: &Diagnostic) -> TokenStream {
        let note = warning.render(&self.unit.block.sources);
        let mistake = Ident::new("likely_mistake", self.unit.error(warning).span());
        code! {
            const _: () = {
                #[deprecated = #note]
                const fn #mistake() {}
                #mistake();
            };
        }
    }
}
