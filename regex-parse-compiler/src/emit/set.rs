//! The `set` option.

use proc_macro2::{Literal, TokenStream};

use super::constants::ascii_set;
use super::header::{Header, hidden};
use super::search::prefilter;
use super::{Emitter, optional};
use crate::plan::{InterpretedSearch, SetPlan};
use crate::tables::EngineKind;

impl Emitter<'_> {
    pub(super) fn set(
        &mut self,
        header: &Header,
        SetPlan { literals, variants }: &SetPlan,
    ) -> TokenStream {
        let variants: Vec<_> =
            variants.iter().map(|variant| self.interpreted_search(variant)).collect();
        let (name, literals) = (self.constants.name("SET"), Literal::byte_string(literals));
        self.constants.add(code! {
            static #name: __rp::SetTables<'static> = __rp::SetTables {
                literals: __rp::LiteralIndex::new(#literals),
                variants: &[#(#variants),*],
            };
        });
        let items = code!(const TABLES: &'static __rp::SetTables<'static> = &#name;);
        let Header { lifetime, input, .. } = header;
        let mut out = hidden(header.implement_plain(&code!(Set), &items));
        out.extend(matches(
            header,
            &code!(__rp::Matches<#lifetime, Self, #input>),
            &code!(__rp::Matches::new(__text)),
        ));
        out
    }

    fn interpreted_search(&mut self, search: &InterpretedSearch) -> TokenStream {
        let bytecode =
            search.bytecode.as_ref().map(|bytecode| self.bytecode(bytecode, search.patience()));
        let (searcher, conditional) = if search.searcher.kind == EngineKind::Conditional {
            let [idle, automata] = self.constants.conditional_searcher(&search.searcher, None);
            (idle, code!(__rp::Some(&#automata)))
        } else {
            (self.constants.lazy_searcher(&search.searcher, bytecode.is_some()), code!(__rp::None))
        };
        let bytecode = optional(bytecode.map(|name| code!(&#name)));
        // Rust 1.88 drops any other temporary that is borrowed inside `Some(…)`.
        let borrow = |scanner| code!(&const { #scanner });
        let prefilter = optional(
            (!search.prefilter.is_anchored).then(|| prefilter(&search.prefilter, borrow).1),
        );
        let (is_futile, hopeless) =
            (search.is_prefilter_futile(), optional(search.hopeless().map(|set| ascii_set(&set))));
        code!(__rp::InterpretedSearch {
            bytecode: #bytecode, searcher: &#searcher,
            conditional: #conditional, prefilter: #prefilter, is_prefilter_futile: #is_futile, hopeless: #hopeless,
        })
    }
}

/// `matches` for a type whose pattern is wrong, so that its uses give no further errors.
pub(super) fn set_stand_in(header: &Header) -> TokenStream {
    let item = code!(__rp::Result<__rp::Match<Self>, __rp::Error>);
    matches(header, &code!(::core::iter::Empty<#item>), &code!(::core::iter::empty()))
}

fn matches(header: &Header, iterator: &TokenStream, body: &TokenStream) -> TokenStream {
    let Header { lifetime, input, borrows, .. } = header;
    let parameter = (!borrows).then(|| code!(<#lifetime>));
    header.inherent(&code! {
        /// The leftmost-first match of each variant that is found anywhere in `text`, in the order of the variants.
        pub fn matches #parameter(__text: &#lifetime #input) -> #iterator { #body }
    })
}
