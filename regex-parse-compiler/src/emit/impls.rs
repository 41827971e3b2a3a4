//! The trait implementations of a rule.

use proc_macro2::{Literal, TokenStream};

use super::header::Header;
use super::matcher::{Matcher, Mode};
use super::{Builder, Emitter, number};
use crate::input::Origin;
use crate::lookahead::Lookahead;
use crate::plan::{Path, Plan};
use crate::printing;
use crate::shape::{Field, Rule, Tag, Term, TermKind, TypeId};
use crate::tables::Needs;
use crate::wording::Glossary;

impl Emitter<'_> {
    pub(super) fn need_builder(&mut self, ty: TypeId, builder: Builder) {
        if !self.builders.contains(&(ty, builder)) {
            self.builders.push((ty, builder));
        }
    }

    /// The builders that are needed and not yet written, and those that they need.
    pub(super) fn pending_builders(&mut self) -> TokenStream {
        let mut out = TokenStream::new();
        while let Some(&(ty, builder)) = self.builders.get(self.written) {
            out.extend(self.builder(ty, builder));
            self.written += 1;
        }
        out
    }

    /// A function of a rule. Other rules call it, however often they use the rule.
    fn builder(&mut self, ty: TypeId, builder: Builder) -> TokenStream {
        let (grammar, index) = (self.grammar, self.grammar.types[ty.0].rule);
        let Some(rule) = &grammar.rules[index] else { return TokenStream::new() };
        (self.rule, self.reads) = (index, builder == Builder::Read);
        let mut header = self.header(index);
        if builder == Builder::Print && self.prints_unasked {
            header.printed.extend(self.printing_conditions(ty));
        }
        let Header { lifetime, input, .. } = &header;
        let (mode, name, signature) = match builder {
            Builder::Read => (
                Mode::Read,
                code!(Read),
                code!(read(__cursor: &mut __rp::Cursor<#lifetime, #input>)),
            ),
            Builder::Build => (
                Mode::Replay,
                code!(Build),
                code!(build(__tape: &mut __rp::Replay<'_, #lifetime, #input>)),
            ),
            Builder::Print => {
                let body = self.printer(ty, &rule.term);
                let print = code!(fn print(&self, __out: &mut __rp::Out<'_>) -> __rp::fmt::Result { #body });
                return header.implement_printing(&code!(Print), &print);
            }
        };
        let uses_it = |term: &&Term| matches!(term.kind, TermKind::Tagged(Tag::Nested { ty: used, .. }, _) if used == ty);
        let is_shared = grammar
            .rules
            .iter()
            .flatten()
            .any(|other| other.term.descendants().filter(uses_it).nth(2).is_some());
        let inline = match is_shared || self.unit.rules[index].options.small {
            true => code!(#[inline]),
            false => code!(#[cfg_attr(not(debug_assertions), inline(always))]),
        };
        let body = Matcher::new(self, mode, ty).term(&rule.term);
        header.implement(&name, &code!(#inline fn #signature -> __rp::Result<Self, __rp::Fault> { __rp::Ok({ #body }) }))
    }

    pub(super) fn impls(&mut self, index: usize, plan: &Plan) -> TokenStream {
        let (header, ty) = (self.header(index), plan.rule.ty);
        self.rule = index;
        let glossary = self.glossary(&plan.rule);
        let mut out = self.parse(index, &header, plan, &glossary);
        match plan.rule.exact {
            Some(fingerprint) => out.extend(self.exact_impls(&header, &plan.rule, fingerprint)),
            None => self.need_builder(
                ty,
                if plan.path == Path::OnePass { Builder::Read } else { Builder::Build },
            ),
        }
        if plan.options.display && plan.rule.exact.is_none() {
            self.need_builder(ty, Builder::Print);
            out.extend(display(&header, &code!(__rp::Print::print(self, __out))));
        }

        if matches!(self.unit.rules[index].origin, Origin::Scanned) {
            out.extend(self.scan_function(&header, &plan.rule));
        }
        out.extend(plan.options.serde.then(|| self.serde(index, &header)));
        out.extend(self.delimiter_checks(index, &plan.rule));
        out.extend(
            plan.search.as_ref().map(|search| self.search(&header, &plan.rule, search, &glossary)),
        );
        if let Some(tables) = &plan.all {
            let engine = self.constants.worded_engine(tables, Some(&glossary));
            out.extend(parse_all(&header, &code!(__rp::Parses::new(&#engine, __input))));
        }
        if let Some(stream) = &plan.stream {
            let splitter = self.constants.engine(stream);
            out.extend(self.stream(index, &code!(&#splitter), stream.needs.fixed));
        }
        out
    }

    /// An importer may want to write an exported type, so that can be written if its fields allow.
    pub(super) fn can_print_unasked(&self, rule: &Rule) -> bool {
        let may_not_iterate =
            |field: &Field| field.declared.as_ref().is_some_and(|declared| declared.is_own_list);
        rule.exact.is_none()
            && printing::check(self.grammar, rule).is_ok()
            && !printing::fields(self.grammar, rule).any(may_not_iterate)
    }

    fn parse(
        &mut self,
        index: usize,
        header: &Header,
        plan: &Plan,
        glossary: &Glossary,
    ) -> TokenStream {
        let (Header { lifetime, input, .. }, engine) =
            (header, self.constants.worded_engine(&plan.tables, Some(glossary)));
        let words = number(plan.tables.recognize_words);
        let (any_engine, any_words) =
            match plan.search.as_ref().and_then(|search| search.embedded.as_ref()) {
                Some(tables) => {
                    let embedded = self.constants.worded_engine(tables, Some(glossary));
                    (
                        code!(__rp::BySetting(&#engine, &#embedded)),
                        number(tables.recognize_words.max(plan.tables.recognize_words)),
                    )
                }
                None => (code!(#engine), words.clone()),
            };
        let later: Vec<_> =
            plan.later_variants.iter().map(|tables| self.constants.engine(tables)).collect();
        let most = |need: fn(&Needs) -> usize| {
            plan.later_variants
                .iter()
                .fold(need(&plan.tables.needs), |most, tables| most.max(need(&tables.needs)))
        };
        let (marks, fixed, log, width) =
            (most(|n| n.marks), most(|n| n.fixed), most(|n| n.log), most(|n| n.width));
        let [tape, marks, fixed, log, width] = [plan.tape_bound, marks, fixed, log, width]
            .map(|count| number(count.min(u32::MAX as usize)));
        let matches = (plan.path == Path::OnePass && self.may_keep_errors(&plan.rule))
            .then(|| code!(, |__text| __rp::is_match::<_, #words>(&#engine, __text)));
        let parse = match plan.path {
            Path::OnePass if matches.is_some() => {
                code!(one_pass_in_doubt::<Self, _, _, #any_words>)
            }
            Path::OnePass => code!(one_pass::<Self, _, _, #any_words>),
            Path::Trial => {
                code!(with_trial::<Self, _, _, #any_words, { __rp::tape_words(#tape) }, { __rp::is_bounded(#tape) }>)
            }
            Path::None => code!(with_tables::<Self, _, _, { __rp::tape_words(#tape) }>),
        };
        let inline = if plan.options.small {
            code!(#[inline])
        } else {
            code!(#[cfg_attr(not(debug_assertions), inline(always))])
        };
        let or_later =
            |first: TokenStream, later_call: &dyn Fn(&proc_macro2::Ident) -> TokenStream| {
                later
                    .iter()
                    .map(later_call)
                    .fold(first, |parsed, later| code!(__rp::or_later_variant(#parsed, || #later)))
            };
        let parse_window = or_later(
            code!(__rp::#parse(&#any_engine, __window #matches)),
            &|engine| code!(__rp::with_tables::<Self, _, _, { __rp::tape_words(#tape) }>(&#engine, __window)),
        );
        let in_scratch =
            |engine: &proc_macro2::Ident| code!(__rp::in_scratch(&#engine, __input, __scratch));
        let (parse_with, bytes) =
            (or_later(in_scratch(&engine), &in_scratch), self.bytes_of_rule(&plan.rule));
        let mut more = code! {
            const BYTES: __rp::Option<__rp::ByteSet> = __rp::Some(#bytes);
            #inline
            fn parse_window(__window: __rp::Window<#lifetime, #input>) -> __rp::Result<Self, __rp::Error> { #parse_window }
        };
        more.extend((plan.path != Path::OnePass).then(|| code! {
            const SCRATCH: __rp::Scratch = __rp::Scratch::new(#tape, #marks, #fixed, #log, #width);
            #[inline]
            fn parse_with(__input: &#lifetime #input, __scratch: &mut [__rp::u8]) -> __rp::Result<Self, __rp::Error> { #parse_with }
        }));
        let is_match = if plan.tries_to_match {
            let landmarks = Literal::byte_string(&plan.landmarks);
            code!(__rp::is_match_with_trial::<Self, _, #words>(&#engine, #landmarks, __input))
        } else {
            code!(__rp::is_match::<_, #words>(&#engine, __input))
        };
        let markers = &header.markers;
        let parse = code!(<Self as __rp::Parse<#lifetime, #input, #markers>>::parse_window(__rp::Window::whole(__input)));
        let mut out = self.parse_impl(index, header, [parse, is_match, more]);
        if plan.tries_to_match {
            let body = self.trial(&plan.rule, &Lookahead::end(), plan.path == Path::Trial);
            let signature = code!(attempt(__cursor: &mut __rp::Cursor<'_, #input>, __trial: &mut __rp::Trial<'_, impl __rp::Record>));
            out.extend(header.implement_plain(
                &code!(Attempt<#input>),
                &code!(#inline fn #signature -> __rp::Result<(), __rp::Failure> { #body }),
            ));
        }
        out
    }

    /// Implementations for a type whose pattern is wrong, so that its uses give no further errors.
    /// An inferred type that could not be shaped needs none: the compiler keeps quiet about
    /// unknown names after a macro has failed.
    pub(super) fn stand_in(&mut self, index: usize) -> TokenStream {
        let (rule, shaped) = (&self.unit.rules[index], self.grammar.rules[index].as_ref());
        if !matches!(rule.origin, Origin::Declared(_)) && shaped.is_none() {
            return TokenStream::new();
        }
        let (header, never) = (self.header(index), code!(::core::unreachable!()));
        let mut out =
            self.parse_impl(index, &header, [never.clone(), never.clone(), TokenStream::new()]);
        match shaped.and_then(|shaped| Some((shaped, shaped.exact?))) {
            Some((shaped, fingerprint)) => {
                out.extend(self.exact_impls(&header, shaped, fingerprint))
            }
            None => out.extend(
                rule.options.display.then(|| display(&header, &code!({ let _ = __out; #never }))),
            ),
        }
        out.extend(
            rule.options.search.then(|| Self::search_impl(&header, [&never, &never, &code!()])),
        );
        out.extend(rule.options.serde.then(|| self.serde(index, &header)));
        if let (Origin::Scanned, Some(shaped)) = (&rule.origin, shaped) {
            out.extend(self.scan_function(&header, shaped));
        }
        out.extend(rule.options.all.then(|| parse_all(&header, &never)));
        out.extend(rule.options.stream.then(|| self.stream(index, &never, 0)));
        out
    }

    fn parse_impl(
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

pub(super) fn display(header: &Header, body: &TokenStream) -> TokenStream {
    header.implement_printing(
        &code!(fmt::Display),
        &code!(fn fmt(&self, __out: &mut __rp::fmt::Formatter<'_>) -> __rp::fmt::Result { __rp::padded(__out, &|__out| #body) }),
    )
}

fn parse_all(header: &Header, body: &TokenStream) -> TokenStream {
    let Header { lifetime, input, borrows, .. } = header;
    let parameter = (!borrows).then(|| code!(<#lifetime>));
    header.inherent(&code! {
        /// Every parse of the whole of `input`, in order of preference, or else its mismatch.
        pub fn parse_all #parameter(__input: &#lifetime #input) -> __rp::Parses<#lifetime, Self, #input> { #body }
    })
}
