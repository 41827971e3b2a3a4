//! The trait implementations of a rule.

use proc_macro2::TokenStream;

use super::header::{Header, hidden};
use super::lexer::lexer_stand_in;
use super::set::set_stand_in;
use super::{Builder, Emitter, nesting_parameter};
use crate::input::Origin;
use crate::plan::prefilter::Prefilter;
use crate::plan::printing;
use crate::plan::{Path, Plan};
use crate::program::Program;
use crate::shape::{Rule, Tag, Term, TermKind, TypeId, Use};
use crate::tables::EngineKind;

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
        self.rule = index;
        let mut header = self.header(index);
        match builder {
            Builder::Read => self.read_impl(&header, rule, Use::Parse),
            Builder::Build => {
                let (Header { lifetime, input, .. }, nesting) = (&header, nesting_parameter());
                let (inline, body) =
                    (self.inline_builder(ty), self.replayer(ty, &rule.term, Use::Parse));
                let build = code! {
                    #inline
                    fn build<const __TRUSTED: __rp::bool, const __CONFINED: __rp::bool>(
                        __tape: &mut __rp::Replay<'_, #lifetime, #input, __TRUSTED>,
                        #nesting,
                    ) -> __rp::Result<Self, __rp::Fault> { #body }
                };
                hidden(header.implement(&code!(Build), &build))
            }
            Builder::Print => {
                if self.prints_unasked {
                    header.printed.extend(self.printing_conditions(ty));
                }
                let body = self.printer(ty, &rule.unlowered.bare());
                let print = code!(fn print(&self, __out: &mut __rp::Out<'_>) -> __rp::fmt::Result { #body });
                hidden(header.implement_printing(&code!(Print), &print))
            }
        }
    }

    /// The one-pass builder of `rule`, whose term was lowered for `call`.
    fn read_impl(&mut self, header: &Header, rule: &Rule, call: Use) -> TokenStream {
        let (Header { lifetime, input, .. }, nesting) = (header, nesting_parameter());
        let program = Program::building(&rule.term, &self.grammar.types, self.passes);
        self.reads = true;
        let (inline, body) = (self.inline_builder(rule.ty), self.reader(rule.ty, &program));
        self.reads = false;
        let read = code! {
            #inline
            fn read<const __CONFINED: __rp::bool>(__cursor: &mut __rp::Cursor<#lifetime, #input>, #nesting) -> __rp::Result<Self, __rp::Fault> { #body }
        };
        header.implement_for(&code!(Read), call, &read)
    }

    /// A builder is copied into its callers, unless another rule has three or more.
    fn inline_builder(&self, ty: TypeId) -> TokenStream {
        let uses_it = |term: &&Term| matches!(term.kind, TermKind::Tagged(Tag::Nested { ty: used, .. }, _) if used == ty);
        let mut rules = self.grammar.rules.iter().flatten();
        let is_shared =
            rules.any(|other| other.term.descendants().filter(uses_it).nth(2).is_some());
        match is_shared || self.unit.rules[self.rule].options.small {
            true => code!(#[inline]),
            false => code!(#[cfg_attr(not(debug_assertions), inline(always))]),
        }
    }

    /// What a search or a stream needs where its term is not that of `parse`.
    fn other_call(&mut self, index: usize, header: &Header, plan: &Plan) -> TokenStream {
        let mut out = self.parse_for(header, plan);
        match plan.path {
            Path::OnePass => out.extend(self.read_impl(header, &plan.rule, plan.call)),
            _ => self.need_builder(plan.rule.ty, Builder::Build),
        }
        out.extend(self.stream_of(index, plan));
        out
    }

    pub(super) fn impls(&mut self, index: usize, plan: &Plan) -> TokenStream {
        let (header, ty) = (self.header(index), plan.rule.ty);
        self.rule = index;
        let mut out = self.parse(index, &header, plan);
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
        out.extend(self.detachers(index, &header));
        out.extend(self.delimiter_checks(index, &plan.rule));

        if let Some((rule, tables)) = &plan.all {
            let engine = self.constants.worded_engine(tables, Some(&self.glossary(rule)));
            let new = if tables.kind == EngineKind::Conditional {
                code!(conditional)
            } else {
                code!(new)
            };
            out.extend(parse_all(&header, &code!(__rp::Parses::#new(&#engine, __input))));
        }
        if let Some(set) = &plan.set {
            self.need_builder(ty, Builder::Build);
            out.extend(self.set(&header, set));
        }
        out.extend(self.stream_of(index, plan));
        out.extend(
            plan.others
                .iter()
                .map(|other| self.other_call(index, &header, other))
                .collect::<TokenStream>(),
        );
        out
    }

    /// An importer may want to write an exported type, so that can be written if its fields allow.
    pub(super) fn can_print_unasked(&self, rule: &Rule) -> bool {
        rule.exact.is_none()
            && printing::check(self.grammar, rule).is_ok()
            && !printing::fields(self.grammar, rule).any(printing::may_not_iterate)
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
            rule.options
                .search
                .then(|| Self::search_impl(&header, &never, &Prefilter::NONE, Default::default())),
        );
        out.extend(rule.options.serde.then(|| self.serde(index, &header)));
        if let (Origin::Scanned, Some(shaped)) = (&rule.origin, shaped) {
            out.extend(self.scan_function(&header, shaped));
        }
        out.extend(rule.options.set.then(|| set_stand_in(&header)));
        out.extend(rule.options.lexer.then(|| lexer_stand_in(&header)));
        out.extend(rule.options.all.then(|| parse_all(&header, &never)));
        out.extend(
            rule.options
                .stream
                .then(|| self.stream(index, (EngineKind::DenseSplitter, &never), 0, Use::Parse)),
        );
        out
    }
}

/// `Display`, and over bytes `ToBytes`.
pub(super) fn display(header: &Header, body: &TokenStream) -> TokenStream {
    let text = code!(fn fmt(&self, __out: &mut __rp::fmt::Formatter<'_>) -> __rp::fmt::Result { __rp::padded(__out, &|__out| #body) });
    let bytes = code! {
        fn write_bytes(&self, __out: &mut [__rp::u8]) -> __rp::Result<__rp::usize, __rp::Error> { __rp::write_to_slice(__out, &|__out| #body) }
    };
    let mut impls = header.implement_printing(&code!(fmt::Display), &text);
    impls.extend(header.bytes.then(|| header.implement_printing(&code!(ToBytes), &bytes)));
    impls
}

fn parse_all(header: &Header, body: &TokenStream) -> TokenStream {
    let Header { lifetime, input, borrows, .. } = header;
    let parameter = (!borrows).then(|| code!(<#lifetime>));
    header.inherent(&code! {
        /// Every parse of the whole of `input`, in order of preference, or else its mismatch.
        pub fn parse_all #parameter(__input: &#lifetime #input) -> __rp::Parses<#lifetime, Self, #input> { #body }
    })
}
