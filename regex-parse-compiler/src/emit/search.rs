//! The `search` option.

use proc_macro2::{Ident, Literal, TokenStream};

use super::constants::{byte_class, bytes_of, follow, has_all_wide};
use super::header::Header;
use super::{Emitter, number};
use crate::plan::prefilter::{Prefilter, Required};
use crate::plan::{Finding, Plan, SearchPlan};

/// A `Prefilter`.
fn prefilter(Prefilter { start, required, leading, .. }: &Prefilter, bytes: bool) -> TokenStream {
    let start = if start.end { code!(__rp::NO_START) } else { some(&follow(start)) };
    let required = required.as_ref().map_or(code!(__rp::NO_LITERAL), |Required { literal, before, distance }| {
        let [least, most] = [distance.0, distance.1].map(|distance| number(distance.min(u32::MAX as usize)));
        let (literal, before) = (Literal::byte_string(literal), bytes_of(before));
        some(&code!(__rp::Required { literal: #literal, before: #before, distance: (#least, #most) }))
    });
    let leading = leading
        .as_ref()
        .map_or(code!(__rp::NO_RUN), |set| some(&byte_class(set.ascii, has_all_wide(set, bytes))));
    code!(__rp::Prefilter { start: #start, required: #required, leading: #leading })
}

fn some(value: &TokenStream) -> TokenStream {
    code!(__rp::Some(#value))
}

impl Emitter<'_> {
    pub(super) fn search(
        header: &Header,
        plan: &Plan,
        search: &SearchPlan,
        searcher: &Ident,
        engine: &TokenStream,
    ) -> TokenStream {
        let (Header { lifetime, input, .. }, is_shared) = (header, plan.is_large);
        let match_at = search.finding.map(|finding| {
            let way = match finding {
                Finding::Reading => code!(by_reading::<Self, _, _, #is_shared>(__input)),
                Finding::Tracing => code!(by_tracing(__input, &#engine)),
                Finding::Recognizing => code!(by_recognizing(__input)),
            };
            code! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn match_at(__probe: &mut __rp::Probe, __input: &#lifetime #input) -> __rp::Found<Self> { __probe.#way }
            }
        });

        Self::search_impl(header, &code!(&#searcher), Some(&search.prefilter), match_at)
    }

    pub(super) fn search_impl(
        header: &Header,
        searcher: &TokenStream,
        filter: Option<&Prefilter>,
        match_at: Option<TokenStream>,
    ) -> TokenStream {
        let is_anchored = filter.is_some_and(|filter| filter.is_anchored);
        let filter = filter.filter(|_| !is_anchored);
        let (input, prefilter) = (
            &header.input,
            filter.map_or(code!(__rp::NO_PREFILTER), |filter| prefilter(filter, header.bytes)),
        );
        let items = code! {
            const SEARCHER: &'static __rp::Searcher<'static> = #searcher;
            const IS_ANCHORED: __rp::bool = #is_anchored;
            #[inline]
            fn prefilter() -> impl __rp::Skip { #prefilter }
        };
        [
            header.implement_plain(&code!(Findable<#input>), &items),
            header.implement(&code!(Search), &code!(#match_at)),
        ]
        .into_iter()
        .collect()
    }
}
