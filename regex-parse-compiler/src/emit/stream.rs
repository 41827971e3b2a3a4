//! The `stream` option.

use proc_macro2::TokenStream;

use super::header::Header;
use super::{Emitter, number, own_ident};
use crate::plan::Plan;
use crate::shape::Use;
use crate::tables::EngineKind;

impl Emitter<'_> {
    /// `Stream`, if the plan has a splitter.
    pub(super) fn stream_of(&mut self, rule: usize, plan: &Plan) -> Option<TokenStream> {
        let tables = plan.stream.as_ref()?;
        let splitter = self.constants.engine(tables);
        Some(self.stream(rule, (tables.kind, &code!(&#splitter)), tables.memory, plan.call))
    }

    /// `memory` is the length of the splitter's, and `call` what its term was lowered for.
    pub(super) fn stream(
        &self,
        rule: usize,
        (kind, splitter): (EngineKind, &TokenStream),
        memory: usize,
        call: Use,
    ) -> TokenStream {
        let (header, memory) = (self.header(rule), number(memory));
        let Header { input, record, .. } = &header;
        let kind = own_ident(&format!("{kind:?}"));
        let is_small = self.unit.rules[rule].options.small;
        let small = is_small.then(|| {
            code!(
                const IS_SMALL: __rp::bool = true;
            )
        });
        let parse_record = (call == Use::Stream).then(|| code! {
            #[inline]
            fn parse_record(__text: &#input, __base: __rp::usize) -> __rp::Result<Self::Record<'_>, __rp::Error> {
                __rp::ParseFor::<_, __rp::Markers, __rp::ForStream>::parse_at(__text, __base)
            }

            #[inline]
            fn parse_record_with<'__record>(__text: &'__record #input, __base: __rp::usize, __scratch: &mut [__rp::u8]) -> __rp::Result<Self::Record<'__record>, __rp::Error> {
                __rp::ParseFor::<_, __rp::Markers, __rp::ForStream>::parse_at_with(__text, __base, __scratch)
            }
        });
        let items = code! {
            type Input = #input;
            type Record<'__record> = #record;
            type Memory = [__rp::usize; #memory];
            const MEMORY: Self::Memory = [0; #memory];
            type Splitter = __rp::#kind<'static>;
            const SPLITTER: &'static Self::Splitter = #splitter;
            #small
            #parse_record
        };
        let functions = code! {
            __rp::if_std! {
                /// Reads `reader` as this type repeated.
                pub fn records<__Reader: __rp::io::Read>(__reader: __Reader) -> __rp::Records<Self, __Reader> { __rp::Records::new(__reader) }
            }

            /// Parses chunks, which are copied into `buffer`, as this type repeated.
            pub fn feed(__buffer: &mut [__rp::u8]) -> __rp::Feed<'_, Self> { __rp::Feed::new(__buffer) }
        };
        [header.implement_owning(&code!(Stream), &items), header.inherent(&functions)]
            .into_iter()
            .collect()
    }
}
