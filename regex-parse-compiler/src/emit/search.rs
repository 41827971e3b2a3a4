//! The `search` option.

use proc_macro2::{Ident, Literal, TokenStream};

use super::constants::ascii_set;
use super::header::{Header, hidden, marker};
use super::{Emitter, number, optional, saturated};
use crate::plan::prefilter::{Lead, Prefilter, Probes, Scanner};
use crate::plan::{Plan, SearchPlan, Strategy};
use crate::shape::Use;

fn pair(probes: &Probes) -> TokenStream {
    let [near, far] = probes.map(|probe| Literal::byte_string(&probe));
    code!(__rp::Pair::new([*#near, *#far]))
}

/// The type and the value.
fn scanner(scanner: &Scanner) -> (TokenStream, TokenStream) {
    let (ty, rest) = match scanner {
        Scanner::Anywhere => (code!(__rp::Anywhere), code!()),
        Scanner::End => (code!(__rp::End), code!()),
        Scanner::Span(set, length) => {
            let (set, length) = (ascii_set(set), number(*length));
            (code!(__rp::Span), code!((#set, #length)))
        }
        Scanner::Pair(probes, _) => return (code!(__rp::Pair), pair(probes)),
        Scanner::Buckets(distances, tables) => {
            let (distances, tables) =
                (Literal::byte_string(distances), Literal::byte_string(tables));
            (code!(__rp::Buckets), code!(::new(*#distances, #tables)))
        }
    };
    (ty.clone(), code!(#ty #rest))
}

fn lead(Lead { least, parts, first }: &Lead) -> TokenStream {
    let (sets, counts) =
        (parts.iter().map(|part| ascii_set(&part.0)), parts.iter().map(|part| saturated(part.1)));
    let (least, first) = (saturated(*least), ascii_set(first));
    code!(__rp::Lead { least: #least, parts: const { &[#((#sets, #counts)),*] }, first: #first })
}

/// The type of its scanner, and its value, in which each scanner is as `hold` gives it.
pub(super) fn prefilter(
    prefilter: &Prefilter,
    hold: fn(TokenStream) -> TokenStream,
) -> (TokenStream, TokenStream) {
    let ((ty, scanner), lead) =
        (scanner(&prefilter.scanner), optional(prefilter.lead.as_ref().map(lead)));
    let spare = match &prefilter.scanner {
        Scanner::Pair(_, spare) => spare.as_ref().map(pair),
        _ => None,
    };
    let (scanner, spare) = (hold(scanner), optional(spare.map(hold)));
    (ty, code!(__rp::Prefilter { scanner: #scanner, spare: #spare, lead: #lead }))
}

impl Emitter<'_> {
    pub(super) fn search(
        &mut self,
        header: &Header,
        search: &SearchPlan,
        call: Use,
        searcher: &Ident,
        engine: &TokenStream,
    ) -> TokenStream {
        let (Header { lifetime, input, markers, .. }, marker) = (header, marker(call));
        let parse_match = (call == Use::Search).then(|| code! {
            #[inline]
            fn parse_match(__window: __rp::Window<#lifetime, #input>) -> __rp::Result<Self, __rp::Error> {
                __rp::ParseFor::<_, #markers, #marker>::parse_span(__window, &mut __rp::Nesting::outermost())
            }
        });
        let way = match search.strategy {
            Strategy::OnePass => Some(code!(one_pass(__input, #marker))),
            Strategy::Backtrack => Some(code!(backtrack(__input, #marker, &#engine))),
            Strategy::BacktrackThenParse => Some(code!(backtrack_then_parse(__input, #marker))),
            Strategy::Dfa => Some(code!(dfa(__input))),
            // That is what the trait does by default.
            Strategy::DfaThenParse | Strategy::Conditional => None,
        };
        let locate = matches!(search.strategy, Strategy::Backtrack | Strategy::BacktrackThenParse)
            .then(|| code!(locate_by_backtracker::<Self, _, #marker>(__input)));
        let (is_futile, words) = (search.is_prefilter_futile, saturated(search.worst_words));
        let more = code! {
            const IS_PREFILTER_FUTILE: __rp::bool = #is_futile;
            const SIMULATION: __rp::Simulation = __rp::simulate::<{ __rp::simulation_words(#words) }>;
        };
        let [of_findable, of_search] = self.search_items(header, &search.prefilter, [locate, way]);
        let items = [code!(#of_findable #more), code!(#of_search #parse_match)];
        Self::search_impl(header, &code!(&#searcher), &search.prefilter, items)
    }

    /// The same for [`Strategy::Conditional`].
    pub(super) fn conditional_search(
        &mut self,
        header: &Header,
        plan: &Plan,
        search: &SearchPlan,
    ) -> TokenStream {
        let [idle, automata] =
            self.constants.conditional_searcher(&search.searcher, Some(&self.glossary(&plan.rule)));
        let backtracker =
            if plan.backtracker.is_some() { code!(Self) } else { code!(__rp::NoBacktracker) };
        let variants =
            number(if plan.options.falls_through { plan.rule.branches().len() } else { 0 });
        let marker = marker(plan.call);
        let ways = [
            code!(locate_conditional::<Self, #backtracker, _, #marker>(__input)),
            code!(conditional::<Self, #backtracker, _, _, #marker, #variants>(__input)),
        ];
        let [mut of_findable, of_search] =
            self.search_items(header, &search.prefilter, ways.map(Some));
        of_findable.extend(code! {
            const CONDITIONAL: __rp::Option<&'static dyn __rp::ConditionalSearch> = __rp::Some(&#automata);
        });
        Self::search_impl(header, &code!(&#idle), &search.prefilter, [of_findable, of_search])
    }

    /// What every search adds to `Findable` and to `Search`. `locate` and `match_at` are calls of a `Probe`'s methods,
    /// where the trait's own will not do.
    fn search_items(
        &mut self,
        header: &Header,
        prefilter: &Prefilter,
        [locate, match_at]: [Option<TokenStream>; 2],
    ) -> [TokenStream; 2] {
        let (Header { lifetime, input, .. }, Prefilter { is_anchored, hopeless, .. }) =
            (header, prefilter);
        let mut variants = self.grammar.rules[self.rule]
            .iter()
            .flat_map(|rule| &self.grammar.types[rule.ty.0].variants);
        let can_fail = variants.any(|variant| self.grammar.can_fail(variant));
        let mut of_findable = code! {
            const IS_ANCHORED: __rp::bool = #is_anchored;
            const CAN_FAIL: __rp::bool = #can_fail;
        };
        if let Some((set, most)) = hopeless {
            let class = self.constants.class(set, header.bytes);
            let most = optional(most.map(number).map(|most| code!(#most)));
            of_findable.extend(code! {
                #[inline]
                fn after_failure(__input: &#input, __start: __rp::usize) -> __rp::usize {
                    __rp::after_run(__input, __start, #class, #most)
                }
            });
        }
        of_findable.extend(locate.map(|way| code! {
            #[inline]
            fn locate(__probe: &mut __rp::Probe<'_>, __input: &#input) -> __rp::Located { __probe.#way }
        }));
        let match_at = match_at.map(|way| code! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn match_at(__probe: &mut __rp::Probe<'_>, __input: &#lifetime #input) -> __rp::Found<Self> { __probe.#way }
        });
        [of_findable, code!(#match_at)]
    }

    /// `Findable` and `Search`, each with some more items.
    pub(super) fn search_impl(
        header: &Header,
        searcher: &TokenStream,
        prefilter: &Prefilter,
        [of_findable, of_search]: [TokenStream; 2],
    ) -> TokenStream {
        let (input, (ty, prefilter)) =
            (&header.input, self::prefilter(prefilter, |scanner| scanner));
        let items = code! {
            type Scanner = #ty;
            const SEARCHER: &'static __rp::Searcher<'static> = #searcher;
            const PREFILTER: &'static __rp::Prefilter<'static, #ty> = &#prefilter;
            #of_findable
        };
        let mut out = hidden(header.implement_plain(&code!(Findable<#input>), &items));
        out.extend(header.implement(&code!(Search), &of_search));
        out
    }
}
