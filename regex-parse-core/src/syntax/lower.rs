//! From the AST of `regex-syntax` to [`Syntax`]s: applies flags and splices in fragments.

use std::collections::hash_map::Entry;
use std::sync::LazyLock;

use regex_parse_runtime::__private::Look;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, HirKind};
use rustc_hash::FxHashMap;

use super::additions::{Addition, Rewritten, rewrite};
use super::{
    Around, Class, Dialect, Label, Repeat, Syntax, SyntaxKind, Word, agreement, errors, warnings,
};
use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::limits;
use crate::set::SymbolSet;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Flags {
    ignore_case: bool,
    multi_line: bool,
    dot_all: bool,
    swap_greed: bool,
    unicode: bool,
    crlf: bool,
    verbose: bool,
}

impl Flags {
    fn apply(&mut self, flags: &ast::Flags) {
        for (flag, value) in [
            (ast::Flag::CaseInsensitive, &mut self.ignore_case),
            (ast::Flag::MultiLine, &mut self.multi_line),
            (ast::Flag::DotMatchesNewLine, &mut self.dot_all),
            (ast::Flag::SwapGreed, &mut self.swap_greed),
            (ast::Flag::Unicode, &mut self.unicode),
            (ast::Flag::CRLF, &mut self.crlf),
            (ast::Flag::IgnoreWhitespace, &mut self.verbose),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
    }
}

/// Unicode's `\w`.
pub fn word_characters() -> &'static SymbolSet {
    static WORD: LazyLock<SymbolSet> =
        LazyLock::new(|| match Parser::standalone(r"\w", false).map(|node| node.kind) {
            Ok(SyntaxKind::Class(class)) => class.set,
            _ => SymbolSet::default(),
        });
    &WORD
}

/// Parses one pattern, with the fragments that it uses.
pub struct Parser<'s> {
    sources: &'s [String],
    /// The name and source of each fragment.
    fragments: &'s [(String, usize)],
    dialect: Dialect,
    /// The fragments being spliced, outermost first.
    splicing: Vec<&'s (String, usize)>,
    /// Each fragment's source, rewritten and parsed.
    parsed: FxHashMap<usize, std::rc::Rc<(Rewritten, Ast)>>,
    /// Classes by their text and all the flags, which together say what they mean. So equal ones
    /// are translated once and share their ranges.
    classes: FxHashMap<(String, Flags), SyntaxKind>,
    parts: usize,
    depth: usize,
    /// The repetitions around the part being lowered that may take more than one item.
    loops: usize,
    /// The latest `(?R)`, until something depends on it.
    idle_crlf: Option<Span>,
    /// Likely mistakes in what has been parsed.
    pub warnings: Vec<Diagnostic>,
}

impl<'s> Parser<'s> {
    pub fn new(sources: &'s [String], fragments: &'s [(String, usize)], dialect: Dialect) -> Self {
        let (parsed, classes) = Default::default();
        Self {
            sources,
            fragments,
            dialect,
            splicing: Vec::new(),
            parsed,
            classes,
            parts: 0,
            depth: 0,
            loops: 0,
            idle_crlf: None,
            warnings: Vec::new(),
        }
    }

    /// Parses a pattern that has no fragments, as source 0.
    pub fn standalone(pattern: &str, bytes: bool) -> Fallible<Syntax> {
        Parser::new(&[pattern.to_owned()], &[], Dialect { bytes, ..Dialect::default() }).parse(0)
    }

    /// Every source starts with the default flags, so none leak into a fragment or out of one.
    pub fn parse(&mut self, source: usize) -> Fallible<Syntax> {
        let pattern = &self.sources[source];
        let whole = Span { source, start: 0, end: pattern.len() };
        if let Entry::Vacant(entry) = self.parsed.entry(source) {
            let rewritten = rewrite(pattern, source, self.dialect.is_scan)?;
            let mut parser =
                ast::parse::ParserBuilder::new().nest_limit(limits::NESTING as u32).build();
            let parsed = parser.parse(&rewritten.text);
            let ast = parsed.map_err(|error| {
                errors::of_parser(
                    error.kind(),
                    rewritten.span(error.span()),
                    pattern,
                    !self.dialect.bytes,
                )
            })?;
            agreement::check(&rewritten, &ast)?;
            entry.insert((rewritten, ast).into());
        }
        let (text, ast) = &*self.parsed[&source].clone();
        let node = self.node(
            text,
            ast,
            &mut Flags {
                unicode: !self.dialect.bytes,
                ignore_case: self.dialect.ignores_case,
                ..Flags::default()
            },
        )?;
        if self.splicing.is_empty() {
            self.warnings.extend(self.idle_crlf.take().map(warnings::idle_crlf));
        }
        Ok(if matches!(ast, Ast::Concat(_) | Ast::Empty(_)) && node.label().is_none() {
            Syntax { span: whole, ..node }
        } else {
            node
        })
    }

    fn node(&mut self, text: &Rewritten, ast: &Ast, flags: &mut Flags) -> Fallible<Syntax> {
        let span = text.span(ast.span());
        self.parts += 1;
        if self.parts > limits::PARTS {
            return Err(limits::too_large(span));
        }
        if self.depth > limits::NESTING + 1 {
            return Err(limits::too_deep(span));
        }
        self.depth += 1;
        let node = self.lower(text, ast, flags, span);
        self.depth -= 1;
        node
    }

    fn lower(
        &mut self,
        text: &Rewritten,
        ast: &Ast,
        flags: &mut Flags,
        span: Span,
    ) -> Fallible<Syntax> {
        self.warnings.extend(warnings::of_leaf(text, ast, flags.unicode));
        self.note_crlf(text, ast, *flags);
        let kind = match ast {
            Ast::Empty(_) => SyntaxKind::Empty,
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                SyntaxKind::Empty
            }
            Ast::Assertion(assertion) => SyntaxKind::Look(look(&assertion.kind, *flags)),
            Ast::Repetition(repetition) => self.repetition(text, repetition, flags)?,
            Ast::Group(group) => return self.group(text, group, *flags, span),
            Ast::Alternation(alternation) => {
                let mut branches = Vec::new();
                for branch in &alternation.asts {
                    branches.push(self.node(text, branch, flags)?);
                }
                SyntaxKind::Alternation(branches)
            }
            Ast::Concat(concat) => {
                let mut items = Vec::new();
                for item in &concat.asts {
                    let node = self.node(text, item, flags)?;
                    items.extend((!matches!(item, Ast::Flags(_))).then_some(node));
                }
                if items.len() > 1 {
                    SyntaxKind::Concat(items)
                } else {
                    return Ok(items.pop().unwrap_or(Syntax { kind: SyntaxKind::Empty, span }));
                }
            }
            Ast::Literal(literal) if literal.c.is_ascii() && !flags.ignore_case => {
                symbol(literal.c.into(), true)
            }
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => self.class(text, ast, *flags, span)?,
        };
        Ok(Syntax { kind, span })
    }

    fn note_crlf(&mut self, text: &Rewritten, ast: &Ast, flags: Flags) {
        use ast::AssertionKind::{EndLine, StartLine};
        let is_used = match ast {
            Ast::Flags(set) if &text.text[set.span.start.offset..set.span.end.offset] == "(?R)" => {
                return self.idle_crlf = Some(text.span(&set.span));
            }
            Ast::Dot(_) => !flags.dot_all,
            Ast::Assertion(assertion) => {
                flags.multi_line && matches!(assertion.kind, StartLine | EndLine)
            }
            _ => false,
        };
        self.idle_crlf.take_if(|_| is_used && flags.crlf);
    }

    fn repetition(
        &mut self,
        text: &Rewritten,
        repetition: &ast::Repetition,
        flags: &mut Flags,
    ) -> Fallible<SyntaxKind> {
        let Some(inner) = made_possessive(repetition) else {
            return self.repeated(text, repeat(repetition, *flags), &repetition.ast, flags);
        };
        if !self.dialect.is_possessive {
            let operator = inner.op.span.start.offset..inner.op.span.end.offset;
            let span = text.span_of(operator.start..repetition.span.end.offset);
            self.warnings.push(warnings::not_possessive(span, &text.text[operator]));
            return self.repeated(text, repeat(repetition, *flags), &repetition.ast, flags);
        }
        let kind = self.repeated(
            text,
            Repeat { greedy: true, ..repeat(inner, *flags) },
            &inner.ast,
            flags,
        )?;
        Ok(self.atomic(Syntax { kind, span: text.span(&inner.span) }))
    }

    fn repeated(
        &mut self,
        text: &Rewritten,
        repeat: Repeat,
        item: &Ast,
        flags: &mut Flags,
    ) -> Fallible<SyntaxKind> {
        let loops = usize::from(repeat.max.is_none_or(|max| max > 1));
        self.loops += loops;
        let item = self.node(text, item, flags)?;
        self.loops -= loops;
        Ok(SyntaxKind::Repeat(repeat, item.into()))
    }

    fn atomic(&mut self, body: Syntax) -> SyntaxKind {
        self.warnings.extend(warnings::of_atomic(&body));
        SyntaxKind::Atomic(body.into())
    }

    /// Only a look-ahead that holds is sure to have a match, and only outside loops is it matched just once.
    fn around(&self, around: Around, mut body: Syntax) -> Fallible<SyntaxKind> {
        let place = match around {
            Around::AHEAD if self.loops == 0 => return Ok(SyntaxKind::Around(around, body.into())),
            Around::AHEAD => "a look-ahead inside a repetition",
            Around::NOT_AHEAD => "a negative look-ahead",
            _ => "a look-behind",
        };
        body.drop_plain_groups();
        match body.groups(false).first() {
            Some(field) => Err(errors::field_in_look_around(field.span, place)),
            None => Ok(SyntaxKind::Around(around, body.into())),
        }
    }

    fn group(
        &mut self,
        text: &Rewritten,
        group: &ast::Group,
        mut flags: Flags,
        span: Span,
    ) -> Fallible<Syntax> {
        let kind = match (text.additions.get(&group.span.start.offset), &group.kind) {
            (Some(Addition::Splice(name)), _) => return self.splice(name),
            (Some(Addition::Placeholder(label)), _) => {
                SyntaxKind::Placeholder(Label { ignores_case: flags.ignore_case, ..label.clone() })
            }
            (Some(Addition::Group(label)), _) => {
                SyntaxKind::Group(label.clone(), self.node(text, &group.ast, &mut flags)?.into())
            }
            (Some(Addition::Around(around)), _) => {
                let body = self.node(text, &group.ast, &mut flags)?;
                self.around(*around, body)?
            }
            (Some(Addition::Atomic), _) => {
                let body = self.node(text, &group.ast, &mut flags)?;
                self.atomic(body)
            }
            (None, ast::GroupKind::NonCapturing(set)) => {
                flags.apply(set);
                return self.node(text, &group.ast, &mut flags);
            }
            (None, _) => {
                SyntaxKind::Group(Label::default(), self.node(text, &group.ast, &mut flags)?.into())
            }
        };
        Ok(Syntax { kind, span })
    }

    fn splice(&mut self, name: &Word) -> Fallible<Syntax> {
        let Some(fragment) = self.fragments.iter().find(|(known, _)| *known == name.text) else {
            let help = format!(
                "declare `const {} = r\"…\";` in the same `regex_type!` block or `#[regex_parse::grammar]` module; for a rule, write `{{{0}}}`",
                name.text
            );
            return Err(Diagnostic::at(
                name.span,
                format!("there is no fragment `{}`", name.text),
                help,
            ));
        };
        if let Some(first) = self.splicing.iter().position(|&outer| outer == fragment) {
            // Told from its earliest fragment, a cycle is the same error wherever it is entered.
            let mut cycle = self.splicing[first..].to_vec();
            let earliest = (0..cycle.len()).min_by_key(|&at| cycle[at].1).unwrap_or(0);
            cycle.rotate_left(earliest);
            let (name, source) = cycle[0];
            let names = cycle.iter().map(|fragment| &*fragment.0).collect::<Vec<_>>();
            let message =
                format!("fragment `{name}` is recursive: {} -> {name}", names.join(" -> "));
            let span = Span { source: *source, start: 0, end: self.sources[*source].len() };
            return Err(Diagnostic::at(
                span,
                message,
                "a pattern cannot contain itself; repeat with `*` or `+`",
            ));
        }
        self.splicing.push(fragment);
        let mut node = self.parse(fragment.1)?;
        self.splicing.pop();
        node.drop_plain_groups();
        Ok(node)
    }

    fn class(
        &mut self,
        text: &Rewritten,
        ast: &Ast,
        flags: Flags,
        span: Span,
    ) -> Fallible<SyntaxKind> {
        let written = &text.text[ast.span().start.offset..ast.span().end.offset];
        let key = (written.to_owned(), flags);
        let mut kind = match self.classes.get(&key) {
            Some(kind) => kind.clone(),
            None => {
                let translated = hir::translate::TranslatorBuilder::new()
                    .utf8(!self.dialect.bytes)
                    .unicode(flags.unicode)
                    .case_insensitive(flags.ignore_case)
                    .dot_matches_new_line(flags.dot_all)
                    .crlf(flags.crlf)
                    .build()
                    .translate("", ast)
                    .map_err(|error| {
                        errors::of_translator(error.kind(), text.span(error.span()))
                    })?;
                self.classes
                    .entry(key)
                    .or_insert(from_hir(translated.kind(), self.dialect.bytes, span))
                    .clone()
            }
        };
        if let SyntaxKind::Class(class) = &mut kind {
            class.literal = if let Ast::Literal(literal) = ast {
                Some(literal.c.into())
            } else {
                class.set.only()
            };
        }
        Ok(kind)
    }
}

fn symbol(symbol: u32, unicode: bool) -> SyntaxKind {
    SyntaxKind::Class(Class { set: SymbolSet::one(symbol), unicode, literal: Some(symbol) })
}

fn from_hir(kind: &HirKind, bytes: bool, span: Span) -> SyntaxKind {
    let class = |set, unicode| SyntaxKind::Class(Class { set, unicode, literal: None });
    match kind {
        HirKind::Literal(hir::Literal(text)) => match **text {
            [byte] => symbol(byte.into(), false),
            _ if bytes => SyntaxKind::Concat(
                text.iter()
                    .map(|&byte| Syntax { kind: symbol(byte.into(), false), span })
                    .collect::<Vec<_>>(),
            ),
            _ => symbol(String::from_utf8_lossy(text).chars().next().map_or(0, u32::from), true),
        },
        HirKind::Class(hir::Class::Unicode(set)) => class(
            SymbolSet::new(set.iter().map(|range| (range.start().into(), range.end().into()))),
            true,
        ),
        HirKind::Class(hir::Class::Bytes(set)) => class(
            SymbolSet::new(set.iter().map(|range| (range.start().into(), range.end().into()))),
            false,
        ),
        _ => class(SymbolSet::default(), false),
    }
}

/// The repetition that the `+` of this one follows, if PCRE would take the two for a possessive one.
fn made_possessive(outer: &ast::Repetition) -> Option<&ast::Repetition> {
    let Ast::Repetition(inner) = &*outer.ast else { return None };
    let is_plus = outer.op.kind == ast::RepetitionKind::OneOrMore && outer.greedy;
    (is_plus && inner.greedy && made_possessive(inner).is_none()).then_some(inner)
}

fn repeat(repetition: &ast::Repetition, flags: Flags) -> Repeat {
    use ast::{RepetitionKind::*, RepetitionRange::*};
    let (min, max) = match repetition.op.kind {
        ZeroOrOne => (0, Some(1)),
        ZeroOrMore => (0, None),
        OneOrMore => (1, None),
        Range(Exactly(count)) => (count, Some(count)),
        Range(AtLeast(min)) => (min, None),
        Range(Bounded(min, max)) => (min, Some(max)),
    };
    Repeat {
        min: min as usize,
        max: max.map(|max| max as usize),
        greedy: repetition.greedy != flags.swap_greed,
        question: repetition.op.kind == ZeroOrOne,
        solid: false,
    }
}

fn look(kind: &ast::AssertionKind, flags: Flags) -> Look {
    use ast::AssertionKind::*;
    match kind {
        StartLine if flags.multi_line && flags.crlf => Look::CrlfStart,
        StartLine if flags.multi_line => Look::LineStart,
        StartLine | StartText => Look::Start,
        EndLine if flags.multi_line && flags.crlf => Look::CrlfEnd,
        EndLine if flags.multi_line => Look::LineEnd,
        EndLine | EndText => Look::End,
        WordBoundary => Look::Boundary(flags.unicode),
        NotWordBoundary => Look::NotBoundary(flags.unicode),
        WordBoundaryStart | WordBoundaryStartAngle => Look::WordStart(flags.unicode),
        WordBoundaryEnd | WordBoundaryEndAngle => Look::WordEnd(flags.unicode),
        WordBoundaryStartHalf => Look::HalfStart(flags.unicode),
        WordBoundaryEndHalf => Look::HalfEnd(flags.unicode),
    }
}
