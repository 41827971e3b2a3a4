//! The `lexer` option.

use proc_macro2::{Ident, Literal, TokenStream};

use super::header::{Header, hidden};
use super::{Emitter, nesting_parameter, number, optional, saturated};
use crate::plan::Plan;
use crate::plan::lexer::{
    Candidate, Dispatch, KeywordTable, LexerPlan, Offset, Turn, Value, Way, Word,
};
use crate::shape::{Rule, Term, TypeId, Use};

impl Emitter<'_> {
    /// The name of the `static` with its engine.
    pub(super) fn lexer_engine(&mut self, plan: &Plan, lexer: &LexerPlan) -> Ident {
        let glossary =
            self.glossary(&Rule { term: lexer.term.clone().into(), ..plan.rule.clone() });
        let automata = self.constants.worded_engine(&plan.tables, Some(&glossary));
        let ranks = lexer.ranks.iter().map(|&rank| number(rank.into()));
        let is_lazy = lexer.branches.iter().map(|branch| branch.is_lazy);
        let (name, variants) = (self.constants.name("LEXER"), number(lexer.values.len()));
        self.constants.add(code! {
            static #name: __rp::LexerEngine<'static> = __rp::LexerEngine {
                automata: &#automata, ranks: &[#(#ranks),*], is_lazy: &[#(#is_lazy),*], variants: #variants,
            };
        });
        name
    }

    pub(super) fn lexer(
        &mut self,
        header: &Header,
        plan: &Plan,
        lexer: &LexerPlan,
        engine: &Ident,
    ) -> TokenStream {
        let (doomed, variants) = (number(lexer.doomed_words), number(lexer.values.len()));
        let words = saturated(plan.tables.needs.fixed);
        let dispatch =
            lexer.dispatch.as_ref().map(|dispatch| self.dispatch(header, plan, dispatch));
        let branches = code! {
            type Doomed = [::core::primitive::u64; #doomed];
            const ENGINE: &'static dyn __rp::LexerAutomata = &__rp::OnStack::<{ __rp::lexer_words(#words) }>(&#engine);
            const VARIANTS: __rp::usize = #variants;
            #dispatch
        };
        let value = self.token_value(header, plan.rule.ty, lexer);
        lexer_impls(header, &branches, &value)
    }

    /// The items of `Branches` that run in front of the engine.
    fn dispatch(&mut self, header: &Header, plan: &Plan, dispatch: &Dispatch) -> TokenStream {
        let input = &header.input;
        let skip = dispatch.skipped.as_ref().map(|set| {
            let class = self.constants.class(set, header.bytes);
            code! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn skip(__text: &[__rp::u8], __at: __rp::usize) -> __rp::usize { __rp::end_of_ascii(#class, __text, __at) }
            }
        });
        let keywords = dispatch.keywords.as_ref().map(|table| self.keywords(table));
        let offer = |(index, candidate): (usize, &Candidate)| match dispatch
            .arms
            .iter()
            .flatten()
            .filter(|turn| turn.candidate == index)
            .count()
        {
            0 => TokenStream::new(),
            arms => self.offer(header, plan, candidate, (keywords.as_ref(), arms)),
        };
        let offers = Vec::from_iter(dispatch.candidates.iter().enumerate().map(offer));
        let turn = |&Turn { candidate, is_last_resort }: &Turn| {
            let offer = &offers[candidate];
            if is_last_resort { code!(if __contest.is_open() { #offer }) } else { offer.clone() }
        };
        let arm = |turns: &Vec<Turn>| TokenStream::from_iter(turns.iter().map(turn));
        let (numbers, arms) = ((0..dispatch.arms.len()).map(number), dispatch.arms.iter().map(arm));
        let entries = dispatch.entries.iter().map(|&entry| number(entry.into()));
        code! {
            const ENTRIES: &'static [::core::primitive::u16; 256] = &[#(#entries),*];
            #skip
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn compete(__contest: &mut __rp::Contest<'_, #input>, __arm: ::core::primitive::u16) {
                match __arm { #(#numbers => { #arms })* _ => {} }
            }
        }
    }

    /// The statement that takes the offer of a candidate, which so many `arms` have.
    fn offer(
        &mut self,
        header: &Header,
        plan: &Plan,
        candidate: &Candidate,
        (keywords, arms): (Option<&Ident>, usize),
    ) -> TokenStream {
        /// A program that more arms have is copied into each only if the optimiser sees fit.
        const MOST_COPIES: usize = 4;

        let (rank, input) = (number(candidate.rank), &header.input);
        let program = match &candidate.way {
            Way::Text(text) if text.len() == 1 => return code!(__contest.byte(#rank);),
            Way::Text(text) => {
                let text = Literal::byte_string(text);
                return code!(__contest.text(#rank, #text););
            }
            Way::Engine => return code!(__contest.give_up();),
            Way::Program(program) => program,
        };
        let (name, types) = (self.constants.name("branch"), code!(#input, __rp::Bounded<1>));
        self.constants.has_tries = true;
        let body = self.attempt(plan.rule.ty, program, types.clone(), plan.patience());
        self.constants.has_tries = false;
        let inline = match arms <= MOST_COPIES {
            true => code!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => code!(#[inline]),
        };
        self.constants.add(code! {
            #inline
            fn #name(__track: &mut __rp::Track<'_, '_, #types>, __goal: __rp::Goal) -> __rp::Outcome { #body }
        });
        let keywords =
            optional(keywords.filter(|_| candidate.has_keywords).map(|name| code!(#name)));
        // Unlike a function, a closure can be made to be inlined into what it is passed to.
        code! {
            __contest.program(#rank, #[cfg_attr(not(debug_assertions), inline(always))] |__track, __goal| #name(__track, __goal), #keywords);
        }
    }

    /// The name of a `&Keywords`.
    fn keywords(&mut self, table: &KeywordTable) -> Ident {
        let KeywordTable { multiplier, slots, keywords, ignores_case } = table;
        let keywords = keywords.iter().map(|Word { text, rank, ignores_case }| {
            let (text, rank) = (Literal::byte_string(text.as_bytes()), number(*rank));
            code!(__rp::Keyword::new(#text, #rank, #ignores_case))
        });
        let (multiplier, slots) =
            (Literal::u64_unsuffixed(*multiplier), slots.iter().map(|&slot| number(slot.into())));
        let name = self.constants.name("KEYWORDS");
        self.constants.add(code! {
            const #name: &__rp::Keywords<'static> =
                &__rp::Keywords { multiplier: #multiplier, slots: &[#(#slots),*], keywords: &[#(#keywords),*], ignores_case: #ignores_case };
        });
        name
    }

    /// The body of `Lexer::value`. The variants without fields have a `match` of their own, which needs no jump, and so
    /// do those that hold just their text.
    fn token_value(&mut self, header: &Header, ty: TypeId, lexer: &LexerPlan) -> TokenStream {
        let variants = &self.grammar.types[ty.0].variants;
        let (mut units, mut texts, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for (rank, (branch, value)) in lexer.branches.iter().zip(&lexer.values).enumerate() {
            match branch
                .term
                .variant()
                .map(|index| &variants[index])
                .filter(|variant| variant.validate.is_none())
            {
                Some(unit) if unit.fields.is_empty() => {
                    units.push((rank, self.compose(ty, unit, ty, |_| code!())))
                }
                Some(holder) if value.is_just_text(holder, header.bytes) => {
                    texts.push((rank, self.compose(ty, holder, ty, |_| code!(__text))))
                }
                _ => others.push((rank, self.value_of(header, ty, &branch.term, value))),
            }
        }
        let ranks = Vec::from_iter(texts.iter().map(|arm| number(arm.0)));
        let is_text = code!(::core::matches!(__rank, #(#ranks)|*));
        let unit = by_rank(units).map(|unit| code!(__token.as_unit(#[inline] |__rank| #unit)));
        let text =
            by_rank(texts).map(|text| code!(__token.as_text(#[inline] |__rank, __text| #text)));
        let has_keywords = lexer.dispatch.as_ref().is_some_and(|own| own.keywords.is_some());
        let plain = match (text, unit) {
            (Some(text), Some(unit)) if has_keywords => {
                Some(code!(__token.either(#is_text, #text, #unit)))
            }
            (Some(text), Some(unit)) => Some(code!(if #is_text { #text } else { #unit })),
            (text, unit) => text.or(unit),
        };
        others.extend(plain.map(|plain| (0, code!(__rp::Ok(#plain)))));
        let value = by_rank(others);
        code!(let __rank = __token.rank(); #value)
    }

    fn value_of(&mut self, header: &Header, ty: TypeId, term: &Term, value: &Value) -> TokenStream {
        let inline = code!(#[cfg_attr(not(debug_assertions), inline(always))]);
        match value {
            Value::Offsets(offsets) => {
                let offsets = offsets.iter().map(|offset| match *offset {
                    Offset::AfterStart(bytes) => (code!(after_start), number(bytes)),
                    Offset::BeforeEnd(bytes) => (code!(before_end), number(bytes)),
                });
                let offsets = offsets.map(|(method, bytes)| code!(__token.#method(#bytes)));
                let body = self.replayer(ty, term, Use::Parse);
                code!(__token.by_offsets(&[#(#offsets),*], #inline |__tape| { #body }))
            }
            Value::Read(program) => {
                self.reads = true;
                let body = self.reader(ty, program);
                self.reads = false;
                code!(__token.by_reading(#inline |__cursor| { #body }))
            }
            Value::Engine => {
                let markers = &header.markers;
                code!(__token.by_engine::<Self, #markers, __CONFINED>(__nesting))
            }
        }
    }
}

/// The one of these expressions whose rank the token has. The last stands for any other rank.
fn by_rank(mut arms: Vec<(usize, TokenStream)>) -> Option<TokenStream> {
    let (_, last) = arms.pop()?;
    if arms.is_empty() {
        return Some(last);
    }
    let (ranks, values) = (arms.iter().map(|arm| number(arm.0)), arms.iter().map(|arm| &arm.1));
    Some(code!(match __rank { #(#ranks => #values,)* _ => #last }))
}

/// The same for a type whose pattern is wrong, so that its uses give no further errors.
pub(super) fn lexer_stand_in(header: &Header) -> TokenStream {
    let branches = code! {
        type Doomed = [::core::primitive::u64; 0];
        const ENGINE: &'static dyn __rp::LexerAutomata = ::core::unreachable!();
        const VARIANTS: __rp::usize = 0;
    };
    lexer_impls(header, &branches, &code!(::core::unreachable!()))
}

/// `Branches` with these items, `Lexer` with this body, and `tokens`.
fn lexer_impls(header: &Header, branches: &TokenStream, value: &TokenStream) -> TokenStream {
    let (Header { lifetime, input, borrows, .. }, nesting) = (header, nesting_parameter());
    let parameter = (!borrows).then(|| code!(<#lifetime>));
    let mut out = hidden(header.implement_plain(&code!(Branches<#input>), branches));
    out.extend(header.implement(&code!(Lexer), &code! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn value<const __CONFINED: __rp::bool>(__token: __rp::Token<'_, #lifetime, #input>, #nesting) -> __rp::Result<Self, __rp::Error> { #value }
    }));
    out.extend(header.inherent(&code! {
        /// The tokens of `text`, each the longest match from the end of the one before.
        #[inline]
        pub fn tokens #parameter(__text: &#lifetime #input) -> __rp::Tokens<#lifetime, Self, #input> { __rp::Tokens::new(__text) }
    }));
    out
}
