//! The implementations of `Parse`, `FromStr` and the backtracker.

use proc_macro2::{Ident, Literal, TokenStream};

use super::header::{Header, hidden, marker};
use super::scratch::own_scratch;
use super::{Emitter, nesting_parameter, number, optional, saturated};
use crate::plan::printing::fields;
use crate::plan::{Backtracker, Embedded, Path, Plan, Strategy};
use crate::shape::{Field, Holder, Item, Leaf, LeafKind, Use, Wrapper};

/// The longest tape that is given room of just its size.
const LONGEST_BOUNDED: usize = 128;

/// With `fallthrough`, more later variants than this are tried in a loop.
const MOST_ENGINES_IN_LINE: usize = 12;

/// The engines of a rule.
struct Engines {
    /// For a whole text, and for each later variant of a `fallthrough`.
    whole: Ident,
    later: Vec<Ident>,
    searcher: Option<Ident>,
    /// For any window, and the words of scratch in which it recognises.
    any: TokenStream,
    any_words: Literal,
}

impl Engines {
    /// `first`, and if that finds a bad field, `call` with each later engine. `shortcut` may come between them.
    fn or_later(
        &self,
        first: TokenStream,
        shortcut: Option<TokenStream>,
        call: impl Fn(&TokenStream) -> TokenStream,
    ) -> TokenStream {
        if self.later.is_empty() {
            return first;
        }
        let or_with = |engine: TokenStream| {
            let later = call(&engine);
            code!(__parsed = __rp::or_later_variant(__parsed, || #later);)
        };
        let later = match &self.later[..] {
            few if few.len() <= MOST_ENGINES_IN_LINE => {
                few.iter().map(|engine| or_with(code!(#engine))).collect()
            }
            many => {
                let each = or_with(code!(*__engine));
                code!(for &__engine in &[#(&#many as &dyn __rp::Engine),*] { #each })
            }
        };
        code!({
            let mut __parsed = #first;
            #shortcut
            #later
            __parsed
        })
    }
}

/// Whether it takes no heap and none of the user's code to fill `field`. A one-pass builder fills fields before
/// it knows that the rest matches.
fn is_cheap_to_fill(field: &Field) -> bool {
    let is_cheap = |leaf: &Leaf| match leaf.kind {
        LeafKind::Text { holder, .. } => holder == Holder::Reference,
        kind => kind != LeafKind::Other,
    };
    !matches!(field.wrapper, Wrapper::List { .. })
        && field.default.is_none()
        && !matches!(&field.item, Item::Leaf(leaf) if leaf.with.is_some() || !is_cheap(leaf))
}

/// The body of `parse_window`, which is `usual` unless the parser has to work in the caller's scratch.
fn confined_or(usual: TokenStream, plan: &Plan, engines: &Engines) -> TokenStream {
    if plan.path == Path::OnePass {
        return usual;
    }
    let own = own_scratch(plan);
    let in_scratch =
        |engine: &TokenStream| code!(__rp::in_scratch(&#engine, #own, __window, __nesting));
    let whole = &engines.whole;
    let confined = engines.or_later(in_scratch(&code!(#whole)), None, in_scratch);
    code!(if __CONFINED { #confined } else { #usual })
}

impl Emitter<'_> {
    fn engines(&mut self, plan: &Plan) -> Engines {
        let glossary = &self.glossary(&plan.rule);
        let whole = match &plan.lexer {
            Some(lexer) => self.lexer_engine(plan, lexer),
            None => self.constants.worded_engine(&plan.tables, Some(glossary)),
        };
        let (mut any, mut words) = (code!(#whole), plan.tables.needs.recognizing);
        let search = plan.search.as_ref().filter(|search| search.strategy != Strategy::Conditional);
        let searcher = search.map(|search| self.constants.searcher(search, &whole, glossary));
        let embedded = plan.search.as_ref().and_then(|search| match &search.embedded {
            Embedded::Whole => None,
            Embedded::Searcher => Some((code!(#searcher.engine), search.searcher.needs)),
            Embedded::Own(tables) => {
                let own = self.constants.worded_engine(tables, Some(glossary));
                Some((code!(#own), tables.needs))
            }
        });
        if let Some((embedded, needs)) = embedded {
            (any, words) =
                (code!(__rp::BySetting(&#whole, &#embedded)), words.max(needs.recognizing));
        }
        let later = plan
            .later_variants
            .iter()
            .map(|tables| self.constants.engine(tables))
            .collect::<Vec<_>>();
        Engines { whole, searcher, later, any, any_words: number(words) }
    }

    pub(super) fn parse(&mut self, index: usize, header: &Header, plan: &Plan) -> TokenStream {
        let (Header { lifetime, input, markers, .. }, engines) = (header, self.engines(plan));
        let inline = match plan.options.small {
            true => code!(#[inline]),
            false => code!(#[cfg_attr(not(debug_assertions), inline(always))]),
        };
        let (parse_window, bytes) =
            (self.parse_window(plan, &engines), self.bytes_of_rule(&plan.rule));
        let (parse_window, nesting) =
            (confined_or(parse_window, plan, &engines), nesting_parameter());
        let is_large = plan.is_large.then(|| {
            code!(
                const IS_LARGE: __rp::bool = true;
            )
        });
        let mut more = code! {
            const BYTES: __rp::Option<__rp::ByteSet> = __rp::Some(#bytes);
            #is_large
            #inline
            fn parse_window<const __CONFINED: __rp::bool>(__window: __rp::Window<#lifetime, #input>, #nesting) -> __rp::Result<Self, __rp::Error> {
                #parse_window
            }
        };
        more.extend(self.scratch(header, plan));
        more.extend(self.all_builder(header, &plan.rule));

        let (engine, words) = (&engines.whole, number(plan.tables.needs.recognizing));
        let required_bytes = Literal::byte_string(&plan.required_bytes);
        let is_match = match plan.backtracker.is_some() {
            true => {
                code!(__rp::is_match_with_backtracker::<Self, _, #words>(&#engine, #required_bytes, __input))
            }
            false => code!(__rp::is_match::<_, #words>(&#engine, __input)),
        };
        let if_match = match plan.path {
            Path::OnePass
                if fields(self.grammar, &plan.rule).all(is_cheap_to_fill)
                    && !self.may_keep_errors(&plan.rule) =>
            {
                Some(code!(__rp::if_match_by_reading::<Self, _, #markers>(__input)))
            }
            Path::Backtracker if !plan.options.falls_through => Some(
                code!(__rp::if_match_by_backtracker::<Self, _, #markers, #words>(&#engine, #required_bytes, __input)),
            ),
            _ => None,
        };
        more.extend(if_match.map(|body| code! {
            #[inline]
            fn parse_if_match(__input: &#lifetime #input) -> __rp::Option<__rp::Result<Self, __rp::Error>> { #body }
        }));
        let parse = code!(__rp::parse_whole::<Self, #input, #markers>(__input, 0));
        let mut out = self.parse_impl(index, header, [parse, is_match, more]);
        out.extend(plan.lexer.as_ref().map(|lexer| self.lexer(header, plan, lexer, engine)));
        out.extend(self.backtracker_and_search(header, plan, &engines));
        out
    }

    /// The same for a search or a stream whose term is not that of `parse`.
    pub(super) fn parse_for(&mut self, header: &Header, plan: &Plan) -> TokenStream {
        let (Header { lifetime, input, .. }, engines) = (header, self.engines(plan));
        let (body, nesting) = (self.parse_window(plan, &engines), nesting_parameter());
        let body = if plan.call == Use::Stream { confined_or(body, plan, &engines) } else { body };
        let parse_span = code! {
            #[inline]
            fn parse_span<const __CONFINED: __rp::bool>(__window: __rp::Window<#lifetime, #input>, #nesting) -> __rp::Result<Self, __rp::Error> { #body }
        };
        let mut out = header.implement_for(&code!(ParseFor), plan.call, &parse_span);
        out.extend(self.backtracker_and_search(header, plan, &engines));
        out
    }

    fn backtracker_and_search(
        &mut self,
        header: &Header,
        plan: &Plan,
        engines: &Engines,
    ) -> TokenStream {
        let backtracker = plan.backtracker.as_ref().map(|own| self.backtracker(header, plan, own));
        let search = plan.search.as_ref().map(|search| match &engines.searcher {
            Some(searcher) => self.search(header, search, plan.call, searcher, &engines.any),
            None => self.conditional_search(header, plan, search),
        });
        code!(#backtracker #search)
    }

    fn parse_window(&self, plan: &Plan, engines: &Engines) -> TokenStream {
        let (Engines { whole, any, any_words, .. }, marker) = (engines, marker(plan.call));
        let tape = saturated(plan.tape_bound);
        let with_tables = |engine: &TokenStream| code!(__rp::with_tables::<Self, _, _, { __rp::tape_words(#tape) }, __CONFINED>(&#engine, __window, __nesting));
        let first = match plan.path {
            Path::OnePass => {
                let words = number(plan.tables.needs.recognizing);
                let matches = code!(|__text| __rp::is_match::<_, #words>(&#whole, __text));
                let matches = optional(self.may_keep_errors(&plan.rule).then_some(matches));
                code!(__rp::one_pass::<Self, _, _, #marker, #any_words, __CONFINED>(&#any, __window, #matches, __nesting))
            }
            Path::Backtracker => {
                code!(__rp::with_backtracker::<Self, _, _, #marker, #any_words, __CONFINED>(&#any, __window, __nesting))
            }
            Path::None => with_tables(any),
        };
        let by_dispatcher = plan.dispatches_variants().then(|| code! {
            __parsed = match __rp::by_later_branches::<Self, _, _, #marker, __CONFINED>(__parsed, __window, __nesting) {
                __rp::ControlFlow::Break(__parsed) => return __parsed,
                __rp::ControlFlow::Continue(__parsed) => __parsed,
            };
        });
        engines.or_later(first, by_dispatcher, with_tables)
    }

    fn backtracker(&mut self, header: &Header, plan: &Plan, own: &Backtracker) -> TokenStream {
        let words = if plan.path == Path::Backtracker { plan.tape_bound } else { 0 };
        let room = if words <= LONGEST_BOUNDED {
            let words = number(words.next_power_of_two());
            code!(__rp::Bounded<#words>)
        } else {
            code!(__rp::Growing)
        };
        // Without `search` it has two callers, each of which is shared, and `is_match` writes no track.
        let is_shared =
            (plan.is_large && plan.search.is_some() && own.bytecode.is_none()).then(|| {
                code!(
                    const IS_SHARED: __rp::bool = true;
                )
            });
        let input = &header.input;
        let body = match &own.bytecode {
            Some(bytecode) => {
                let bytecode = self.bytecode(bytecode, plan.patience());
                code!(__rp::interpret(&#bytecode, __track, __goal))
            }
            None => self.attempt(plan.rule.ty, &own.program, code!(#input, #room), plan.patience()),
        };
        let items = code! {
            type Room = #room;
            #is_shared
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn attempt(__track: &mut __rp::Track<'_, '_, #input, #room>, __goal: __rp::Goal) -> __rp::Outcome { #body }
        };
        let marker = marker(plan.call);
        hidden(header.implement_plain(&code!(Attempt<#input, #marker>), &items))
    }

    pub(super) fn parse_impl(
        &self,
        index: usize,
        header: &Header,
        [parse, is_match, more]: [TokenStream; 3],
    ) -> TokenStream {
        let (Header { lifetime, input, .. }, rule) = (header, &self.unit.rules[index]);
        let (pattern, text) = (
            &rule.pattern,
            if rule.options.bytes { code!(__text.as_bytes()) } else { code!(__text) },
        );
        let items = code! {
            const PATTERN: &'static __rp::str = #pattern;
            #[inline]
            fn parse(__input: &#lifetime #input) -> __rp::Result<Self, __rp::Error> { #parse }
            #[inline]
            fn is_match(__input: &#input) -> __rp::bool { #is_match }
            #more
        };
        let from_str = code! {
            type Err = __rp::Error;
            #[inline]
            fn from_str(__text: &__rp::str) -> __rp::Result<Self, __rp::Error> { <Self as __rp::Parse<'_, #input>>::parse(#text) }
        };
        let mut out = header.implement(&code!(Parse), &items);
        out.extend(self.reborrow(index, header));
        out.extend(
            (!header.borrows && !rule.options.no_from_str)
                .then(|| header.implement_owning(&code!(FromStr), &from_str)),
        );
        out
    }
}
