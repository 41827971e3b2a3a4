//! The `stream` option.

use proc_macro2::TokenStream;

use super::header::Header;
use super::{Emitter, number};
use crate::to_code::ToCode;

impl Emitter<'_> {
    /// `memory` is the length of the splitter's.
    pub(super) fn stream(&self, rule: usize, splitter: &TokenStream, memory: usize) -> TokenStream {
        let (header, memory) = (self.header(rule), number(memory));
        let Header { input, record, .. } = &header;
        let is_small = self.unit.rules[rule].options.small;
        let small = is_small.then(|| {
            code!(
                const IS_SMALL: __rp::bool = true;
            )
        });
        let items = code! {
            type Input = #input;
            type Record<'__record> = #record;
            type Memory = [__rp::usize; #memory];
            const MEMORY: Self::Memory = [0; #memory];
            const SPLITTER: &'static __rp::Splitter<'static> = #splitter;
            #small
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
            .to_code()
    }
}
