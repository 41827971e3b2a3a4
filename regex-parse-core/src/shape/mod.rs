//! From parsed patterns to types, and to [`Term`]s that say how a match fills them.
//!
//! [`infer`] makes up the types for `regex_type!`, and [`bind`] fits a pattern to a type that the
//! user declared. Rules that use each other are resolved here, each once.

mod address;
mod assign;
mod bind;
mod conditions;
mod conflicts;
mod content;
mod conversion;
mod count;
pub mod declared;
pub mod exact;
mod guard;
mod infer;
mod language;
mod leaf;
pub mod lexer;
mod names;
mod options;
pub mod placeholders;
mod portable;
mod radix;
mod range;
mod raw;
mod scan;
mod separated;
mod suspicious;
pub mod tape;
mod term;
mod types;

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::limits;
use crate::syntax::{Dialect, Parser, Syntax, Word};
pub use address::{Address, Version};
use conflicts::misplaced_radix;
pub use conversion::{Conversion, Digits, Emptiness};
pub use count::Count;
use declared::{Block, Body};
pub use guard::Guard;
pub use language::Side;
pub(crate) use leaf::digits;
pub use leaf::{Holder, Integer, Leaf, LeafKind, Own, built_in};
pub use options::{Fallback, FallbackKind, FieldOptions, Spelling};
pub use placeholders::delimiters::Foreign;
use placeholders::{Kind, delimited, delimiters};
pub use placeholders::{Placeholder, Use};
pub use radix::{Prefix, Radix};
pub use range::{Limit, ValueRange};
use raw::ByteOrder;
pub use raw::Raw;
pub use regex_parse_runtime::__private::Escapes;
pub use separated::Split;
pub(crate) use separated::head_first;
pub use term::{Located, Tag, Term, TermKind};
pub use types::{
    Collection, Field, Form, Group, Item, Style, TypeDef, TypeId, Variant, Wrapper, WrittenType,
};

/// Reads the `Type` of `(?<name:Type>…)`. The error says what is wrong with it.
pub trait Annotations {
    fn read(&mut self, ty: &Word, bytes: bool, has_with: bool) -> Result<Leaf, String>;
}

/// A rule's type, and the term that fills it.
#[derive(Clone)]
pub struct Rule {
    pub ty: TypeId,
    /// What `parse` matches. [`Self::lowered`] gives the terms of other calls.
    pub term: Arc<Term>,
    /// The term with its placeholders still nodes, as other rules and `export` take it.
    pub unlowered: Arc<Term>,
    /// The term before its placeholders gave way to their delimiters. Trees and bit-codes are of
    /// this one, since stored codes depend on it.
    #[cfg(feature = "api")]
    pub written: Arc<Term>,
    /// Its pattern, or the first of them.
    pub span: Span,
    /// The fingerprint of its bit-codes, if its type is `exact`.
    pub exact: Option<u32>,
    /// Its own placeholders whose types have no pattern here.
    pub foreign: Vec<Foreign>,
    pub lexer: Option<Arc<lexer::Lexer>>,
}

impl Rule {
    /// The term of each variant that is parsed.
    pub fn branches(&self) -> &[Term] {
        match &self.term.kind {
            TermKind::Alternation(branches) => branches,
            _ => std::slice::from_ref(&self.term),
        }
    }
    /// The same rule with the term of another call, if that differs from this one.
    pub fn lowered(&self, call: Use, bytes: bool) -> Option<Self> {
        let term = self
            .unlowered
            .has_placeholders
            .then(|| placeholders::lower(&self.unlowered, call, bytes));
        let term = term.filter(|term| *term != *self.term)?;
        Some(Self { term: term.into(), ..self.clone() })
    }

    /// Its term as that of a placeholder in another rule.
    fn used_at(&self, span: Span) -> Arc<Term> {
        let placeholder = Placeholder { kind: Kind::Rule, span: Some(span) };
        Term::new(TermKind::Placeholder(placeholder, self.unlowered.clone())).into()
    }

    /// Its placeholders have yet to be settled and lowered.
    fn new(ty: TypeId, term: Term, span: Span) -> Self {
        let term = Arc::new(term);
        Self {
            ty,
            #[cfg(feature = "api")]
            written: term.bare().into(),
            unlowered: term.clone(),
            term,
            span,
            exact: None,
            foreign: Vec::new(),
            lexer: None,
        }
    }
}

/// The rules of one block.
#[derive(Default)]
pub struct Grammar {
    pub types: Vec<TypeDef>,
    /// `None` for a rule that is wrong, or uses one that is.
    pub rules: Vec<Option<Rule>>,
    pub errors: Vec<Diagnostic>,
    /// Likely mistakes, which do not stop the build.
    pub warnings: Vec<Diagnostic>,
}

impl Grammar {
    /// Warns once, however often a fragment or a list repeats the place.
    pub(crate) fn warn(&mut self, warning: Diagnostic) {
        if !self.warnings.iter().any(|known| known.is_at_the_place_of(&warning)) {
            self.warnings.push(warning);
        }
    }
    /// Whether a value of `variant` may fail to convert.
    pub fn can_fail(&self, variant: &Variant) -> bool {
        variant.validate.is_some()
            || variant.fields.iter().filter(|field| !field.groups.is_empty()).any(|field| {
                field.wrapper.can_fill_up()
                    || field.is_once
                    || match &field.item {
                        Item::Leaf(leaf) => leaf.can_fail(),
                        Item::Type(ty) => {
                            self.types[ty.0].variants.iter().any(|inner| self.can_fail(inner))
                        }
                    }
            })
    }

    pub fn borrows(&self, item: &Item) -> bool {
        match item {
            Item::Leaf(leaf) => leaf.borrows,
            Item::Type(ty) => self.types[ty.0].borrows,
        }
    }
}

/// Why a rule has no type.
enum Failure {
    New(Box<Diagnostic>),
    /// A rule that it uses has failed, which is reported there.
    Inherited,
}

impl From<Box<Diagnostic>> for Failure {
    fn from(diagnostic: Box<Diagnostic>) -> Self {
        Self::New(diagnostic)
    }
}

struct Shaper<'b> {
    block: &'b Block,
    annotations: &'b mut dyn Annotations,
    grammar: Grammar,
    done: Vec<bool>,
    /// The rules being shaped, each used by the one before.
    active: Vec<usize>,
    /// How deep the shaper is in groups and rules together.
    depth: usize,
}

pub fn shape(block: &Block, annotations: &mut dyn Annotations) -> Grammar {
    let count = block.rules.len();
    let grammar = Grammar { rules: vec![None; count], ..Grammar::default() };
    let mut shaper = Shaper {
        block,
        annotations,
        grammar,
        done: vec![false; count],
        active: Vec::new(),
        depth: 0,
    };
    (0..count).for_each(|rule| shaper.shape(rule));
    for (_, source) in &block.fragments {
        // A fragment is wrong only if it is so for both kinds of input.
        let parse = |bytes| {
            Parser::new(&block.sources, &block.fragments, Dialect { bytes, ..Dialect::default() })
                .parse(*source)
        };
        if let (Err(error), Err(_)) = (parse(false), parse(true)) {
            shaper.report(*error);
        }
    }
    shaper.grammar
}

impl Shaper<'_> {
    fn shape(&mut self, index: usize) {
        if self.done[index] {
            return;
        }
        self.active.push(index);
        let shaped = match &self.block.rules[index].body {
            Body::Inferred { source, style, .. } if style.exact => self.exact_rule(*source),
            Body::Inferred { source, .. } => self.infer_rule(*source),
            Body::Scanned { source } => self.scan_rule(*source),
            Body::Declared(declared) => self.bind_rule(declared),
            Body::Broken => Err(Failure::Inherited),
        };
        let shaped = match self.block.rules[index].lexer {
            Some(lexer) => shaped.and_then(|rule| Ok(self.lexer_rule(rule, lexer)?)),
            None => shaped,
        };
        self.active.pop();
        self.done[index] = true;
        match shaped {
            Ok(rule) => {
                let (unlowered, foreign) = delimiters::settle(&self.grammar.types, &rule.term);
                let unlowered = if self.block.rules[index].is_delimited {
                    delimited::of_rule(&unlowered, &self.grammar.types, self.bytes()).into()
                } else {
                    unlowered
                };
                let rule = Rule { unlowered, foreign, ..rule };
                let lowered = rule.lowered(Use::Parse, self.block.rules[index].bytes);
                let rule = lowered.unwrap_or(rule);
                match conditions::check(&rule) {
                    Ok(()) => self.grammar.rules[index] = Some(rule),
                    Err(error) => self.report(*error),
                }
            }
            Err(Failure::New(error)) => self.report(*error),
            Err(Failure::Inherited) => {}
        }
    }

    /// Reports a fault once, however many rules splice in the fragment that has it.
    fn report(&mut self, error: Diagnostic) {
        if !self.grammar.errors.iter().any(|known| known.is_at_the_place_of(&error)) {
            self.grammar.errors.push(error);
        }
    }

    fn current(&self) -> usize {
        self.active.last().copied().unwrap_or(0)
    }

    fn bytes(&self) -> bool {
        self.block.rules[self.current()].bytes
    }

    fn parse(&mut self, source: usize) -> Fallible<Syntax> {
        let rule = &self.block.rules[self.current()];
        let dialect = Dialect {
            bytes: rule.bytes,
            ignores_case: rule.ignores_case,
            is_possessive: rule.is_possessive,
            is_scan: matches!(rule.body, Body::Scanned { .. }),
        };
        let mut parser = Parser::new(&self.block.sources, &self.block.fragments, dialect);
        let node = parser.parse(source)?;
        parser.warnings.into_iter().for_each(|warning| self.grammar.warn(warning));
        Ok(node)
    }

    fn whole(&self, source: usize) -> Span {
        Span { source, start: 0, end: self.block.sources[source].len() }
    }

    /// The rule with this name, if the block has one. `span` is where it is used.
    fn rule_named(&mut self, name: &str, span: Span) -> Result<Option<Rule>, Failure> {
        let rules = &self.block.rules;
        let Some(index) = rules.iter().position(|rule| rule.name == name) else { return Ok(None) };
        if let Some(first) = self.active.iter().position(|&active| active == index) {
            let cycle =
                self.active[first..].iter().map(|&rule| &*rules[rule].name).collect::<Vec<_>>();
            let message = format!("`{name}` is recursive: {} -> {name}", cycle.join(" -> "));
            let help = "a pattern cannot contain itself; repeat with `*` or `+`, or capture the inner text and parse it afterwards";
            return Err(Diagnostic::at(span, message, help).into());
        }
        self.require_same_input(name, rules[index].bytes, span)?;
        if matches!(rules[index].body, Body::Inferred { style, .. } if style.exact) {
            let help = "remove `exact` from it, or share the pattern as a `const` fragment";
            return Err(Diagnostic::at(
                span,
                format!("`{name}` is `exact`, so no other rule can use it"),
                help,
            )
            .into());
        }
        self.deeper(span, |shaper| {
            shaper.shape(index);
            shaper.grammar.rules[index].clone().map(Some).ok_or(Failure::Inherited)
        })
    }

    fn require_same_input(&self, name: &str, bytes: bool, span: Span) -> Fallible<()> {
        if bytes == self.bytes() {
            return Ok(());
        }
        let message = format!(
            "`{name}` and `{}` differ in the `bytes` option",
            self.block.rules[self.current()].name
        );
        Err(Diagnostic::at(span, message, "give the option to both or to neither"))
    }

    /// Keeps the shaper's own recursion within the limit.
    fn deeper<T>(
        &mut self,
        span: Span,
        body: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        if self.depth > limits::NESTING {
            return Err(limits::too_deep(span).into());
        }
        self.depth += 1;
        let result = body(self);
        self.depth -= 1;
        result
    }

    fn variant_tag(&self, ty: TypeId, index: usize) -> Tag {
        self.grammar.types[ty.0].variants[index].tag(ty, index)
    }

    fn add_type(&mut self, ty: TypeDef) -> TypeId {
        self.grammar.types.push(ty);
        TypeId(self.grammar.types.len() - 1)
    }
}
