//! The `search` option.

use proc_macro2::{Literal, TokenStream};
use regex_parse_runtime::__private::AsciiSet;

use super::constants::{ascii_set, bytes_of, follow, has_all_wide};
use super::header::Header;
use super::{Emitter, number};
use crate::lookahead::Lookahead;
use crate::plan::SearchPlan;
use crate::prefilter::{Prefilter, Required};
use crate::shape::Rule;
use crate::wording::Glossary;

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| code!(__rp::None), |value| code!(__rp::Some(#value)))
}

impl Emitter<'_> {
    pub(super) fn search(
        &mut self,
        header: &Header,
        rule: &Rule,
        plan: &SearchPlan,
        glossary: &Glossary,
    ) -> TokenStream {
        let Prefilter { start, required, leading } = &plan.prefilter;
        let required = option(required.as_ref().map(|Required { literal, before, distance }| {
            let [least, most] =
                [distance.0, distance.1].map(|distance| number(distance.min(u32::MAX as usize)));
            let (literal, before) = (Literal::byte_string(literal), bytes_of(before));
            code!(__rp::Required { literal: #literal, before: #before, distance: (#least, #most) })
        }));
        let leading = option(
            leading
                .as_ref()
                .map(|set| ascii_set(AsciiSet::new(set.ascii, has_all_wide(set, header.bytes)))),
        );
        let (searcher, start) =
            (self.constants.worded_engine(&plan.searcher, Some(glossary)), follow(start));
        let trial = plan.has_trial.then(|| {
            let (input, body) = (&header.input, self.trial(rule, &Lookahead::anything(header.bytes), false));
            code! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn try_prefix(__cursor: &mut __rp::Cursor<'_, #input>, __trial: &mut __rp::Trial<'_, ()>) -> __rp::Result<(), __rp::Failure> { #body }
            }
        });
        Self::search_impl(
            header,
            [
                &code!(&#searcher),
                &code!(&__rp::Prefilter { start: #start, required: #required, leading: #leading }),
                &code!(#trial),
            ],
        )
    }

    pub(super) fn search_impl(
        header: &Header,
        [searcher, prefilter, trial]: [&TokenStream; 3],
    ) -> TokenStream {
        let items = code! {
            const SEARCHER: &'static __rp::Searcher<'static> = #searcher;
            const PREFILTER: &'static __rp::Prefilter = #prefilter;
            #trial
        };
        let input = &header.input;
        [
            header.implement_plain(&code!(Findable<#input>), &items),
            header.implement(&code!(Search), &code!()),
        ]
        .into_iter()
        .collect()
    }
}
