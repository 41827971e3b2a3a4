//! The trait implementations of a rule.

use proc_macro2::TokenStream;

use super::header::{Header, hidden};
use super::{Builder, Emitter, nesting_parameter};
use crate::input::Origin;
use crate::plan::prefilter::Prefilter;
use crate::plan::printing;
use crate::plan::{Path, Plan};
use crate::program::Program;
use crate::shape::{Field, Rule, Tag, Term, TermKind, TypeId};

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
        let (Header { lifetime, input, .. }, nesting) = (&header, nesting_parameter());
        let (name, signature, body) = match builder {
            Builder::Read => (
                code!(Read),
                code!(read<const __CONFINED: __rp::bool>(__cursor: &mut __rp::Cursor<#lifetime, #input>, #nesting)),
                self.reader(ty, &Program::building(&rule.term, &self.grammar.types, self.passes)),
            ),
            Builder::Build => (
                code!(Build),
                code!(build<const __TRUSTED: __rp::bool, const __CONFINED: __rp::bool>(
                    __tape: &mut __rp::Replay<'_, #lifetime, #input, __TRUSTED>,
                    #nesting,
                )),
                self.replayer(ty, &rule.term),
            ),
            Builder::Print => {
                let body = self.printer(ty, &rule.term);
                let print = code!(fn print(&self, __out: &mut __rp::Out<'_>) -> __rp::fmt::Result { #body });
                return hidden(header.implement_printing(&code!(Print), &print));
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

        hidden(header.implement(
            &name,
            &code!(#inline fn #signature -> __rp::Result<Self, __rp::Fault> { #body }),
        ))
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

        if let Some(tables) = &plan.all {
            let engine = self.constants.worded_engine(tables, Some(&glossary));
            out.extend(parse_all(&header, &code!(__rp::Parses::new(&#engine, __input))));
        }
        if let Some(stream) = &plan.stream {
            let splitter = self.constants.engine(stream);
            out.extend(self.stream(index, &code!(&#splitter), stream.memory));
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
        out.extend(rule.options.all.then(|| parse_all(&header, &never)));
        out.extend(rule.options.stream.then(|| self.stream(index, &never, 0)));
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
