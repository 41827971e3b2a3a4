//! From parsed patterns to types, and to [`Term`]s that say how a match fills them.
//!
//! [`infer`] makes up the types for `regex_type!`, and [`bind`] fits a pattern to a type that the
//! user declared. Rules that use each other are resolved here, each once.

mod bind;
mod count;
pub(crate) mod declared;
pub(crate) mod exact;
mod infer;
mod leaf;
mod names;
mod term;
mod types;

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Fallible, Span, TokenId};
use crate::limits;
use crate::syntax::{Node, Parser, Word};
pub(crate) use count::Count;
use declared::{Block, Body};
pub(crate) use leaf::{Holder, Integer, Leaf, LeafKind, built_in, digits};
pub(crate) use term::{Tag, Term, TermKind};
pub(crate) use types::{Field, Item, Style, TypeDef, TypeId, Variant, Wrapper};

/// Reads the `Type` of `(?<name:Type>…)`. The error says what is wrong with it.
pub(crate) trait Annotations {
    fn read(&mut self, ty: &Word, bytes: bool) -> Result<Leaf, String>;
}

/// A rule's type, and the term that fills it.
#[derive(Clone)]
pub(crate) struct Rule {
    pub ty: TypeId,
    pub term: Arc<Term>,
    /// Its pattern, or the first of them.
    pub span: Span,
    /// The fingerprint of its bit-codes, if its type is `exact`.
    pub exact: Option<u32>,
}

/// The rules of one block.
pub(crate) struct Grammar {
    pub types: Vec<TypeDef>,
    /// `None` for a rule that is wrong, or uses one that is.
    pub rules: Vec<Option<Rule>>,
    pub errors: Vec<Diagnostic>,
}

impl Grammar {
    pub(crate) fn borrows(&self, item: &Item) -> bool {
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

pub(crate) fn shape(block: &Block, annotations: &mut dyn Annotations) -> Grammar {
    let count = block.rules.len();
    let grammar = Grammar { types: Vec::new(), rules: vec![None; count], errors: Vec::new() };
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
        let parse = |bytes| Parser::new(&block.sources, &block.fragments, bytes).parse(*source);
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
            Body::Inferred { source, style } if style.exact => self.exact_rule(*source),
            Body::Inferred { source, .. } => self.infer_rule(*source),
            Body::Declared(declared) => self.bind_rule(declared),
            Body::Broken => Err(Failure::Inherited),
        };
        self.active.pop();
        self.done[index] = true;
        match shaped {
            Ok(rule) => self.grammar.rules[index] = Some(rule),
            Err(Failure::New(error)) => self.report(*error),
            Err(Failure::Inherited) => {}
        }
    }

    /// Reports a fault once, however many rules splice in the fragment that has it.
    fn report(&mut self, error: Diagnostic) {
        let known = |known: &Diagnostic| (known.span, known.tokens) == (error.span, error.tokens);
        if !self.grammar.errors.iter().any(known) {
            self.grammar.errors.push(error);
        }
    }

    fn current(&self) -> usize {
        self.active.last().copied().unwrap_or(0)
    }

    fn bytes(&self) -> bool {
        self.block.rules[self.current()].bytes
    }

    fn parse(&self, source: usize) -> Fallible<Node> {
        Parser::new(&self.block.sources, &self.block.fragments, self.bytes()).parse(source)
    }

    fn whole(&self, source: usize) -> Span {
        Span { source, start: 0, end: self.block.sources[source].len() }
    }

    /// The rule with this name, if the block has one. `span` is where it is used.
    fn rule_named(&mut self, name: &str, span: Span) -> Result<Option<Rule>, Failure> {
        let rules = &self.block.rules;
        let Some(index) = rules.iter().position(|rule| rule.name == name) else { return Ok(None) };
        if let Some(first) = self.active.iter().position(|&active| active == index) {
            let cycle: Vec<&str> =
                self.active[first..].iter().map(|&rule| &*rules[rule].name).collect();
            let message = format!("`{name}` is recursive: {} -> {name}", cycle.join(" -> "));
            let help = "a pattern cannot contain itself; repeat with `*` or `+`, or capture the inner text and parse it afterwards";
            return Err(Diagnostic::at(span, message, help).into());
        }
        if rules[index].bytes != self.bytes() {
            let message = format!(
                "`{name}` and `{}` differ in the `bytes` option",
                rules[self.current()].name
            );
            return Err(
                Diagnostic::at(span, message, "give the option to both or to neither").into()
            );
        }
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

    fn add_type(&mut self, ty: TypeDef) -> TypeId {
        self.grammar.types.push(ty);
        TypeId(self.grammar.types.len() - 1)
    }
}

/// The error for a placeholder whose type has no pattern that the macro knows.
fn unseen_type(tokens: Option<TokenId>, span: Span, name: &str, ty: &str) -> Box<Diagnostic> {
    let message = format!("the macro cannot see a pattern for `{ty}`");
    let help = match tokens {
        Some(_) => format!(
            "write the pattern out, as in `(?<{name}>…)`, or put both types in one `#[regex_parse::grammar]` module"
        ),
        None => format!(
            "write the pattern out, as in `(?<{name}:{ty}>…)`, or add a rule `{ty} = r\"…\";` to this block"
        ),
    };
    Box::new(Diagnostic { message, help, span: Some(span), tokens })
}
