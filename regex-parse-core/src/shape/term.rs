//! A pattern with its placeholders and rules filled in, tagged with what each part fills.

use std::sync::{Arc, OnceLock};

use regex_parse_runtime::__private::Look;

use super::{FieldOptions, Guard, Placeholder, TypeId};
use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::limits;
use crate::set::SymbolSet;
use crate::syntax::{Around, Class, Repeat, Syntax, SyntaxKind};

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    /// It has a tag, so the choices in it shape the value.
    pub captures: bool,
    /// It can match the empty text, where its assertions hold.
    pub nullable: bool,
    /// It has an assertion, a guard or a condition.
    pub has_looks: bool,
    /// It has a look-around or an atomic group.
    pub has_conditions: bool,
    pub has_placeholders: bool,
    /// Its size with counted repetitions written out, and its depth.
    pub parts: usize,
    positions: usize,
    depth: usize,
    first: OnceLock<SymbolSet>,
}

/// All else follows from the kind.
impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum TermKind {
    Empty,
    Class(Class),
    Look(Look),
    Guard(Arc<Guard>),
    /// A look-around. It matches no text, so its body is not among its [children](Term::children).
    Around(Around, Arc<Term>),
    /// The preferred match of the body, and no other.
    Atomic(Arc<Term>),
    Concat(Vec<Term>),
    Alternation(Vec<Term>),
    Repeat(Repeat, Arc<Term>),
    Tagged(Tag, Arc<Term>),
    /// A placeholder, around the pattern of its type. None is left in a term that has been lowered.
    Placeholder(Placeholder, Arc<Term>),
}

/// The term of a type is a `Variant`, or an alternation of them. Fields are those of the nearest
/// `Variant` around them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    Variant {
        ty: TypeId,
        index: usize,
        located: Located,
    },
    /// The text is an item of the field, from one of its groups.
    Text {
        field: usize,
        group: usize,
    },
    /// The body is the term of `ty`, whose value is an item of the field. A `rule` has the same
    /// term wherever it is used.
    Nested {
        field: usize,
        ty: TypeId,
        rule: bool,
        located: Located,
    },
    /// The body writes to the tape for the builder of a type that this grammar may not know. The
    /// flags say whether its start and its end are written too.
    Opaque {
        offsets: [bool; 2],
    },
}

/// What the builder needs to know of where a value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Located {
    Nowhere,
    Start,
    Span,
}

impl Located {
    /// For an item of a field with these options, in a list that may be full or not.
    pub(super) fn of_item(options: &FieldOptions, can_fill_up: bool) -> Self {
        match can_fill_up {
            _ if options.is_once || options.is_spanned => Self::Span,
            true => Self::Start,
            false => Self::Nowhere,
        }
    }
}

impl Term {
    pub fn new(kind: TermKind) -> Self {
        let is_condition = matches!(kind, TermKind::Around(..) | TermKind::Atomic(_));
        let mut term = Self {
            captures: matches!(kind, TermKind::Tagged(..)),
            nullable: false,
            has_looks: is_condition || matches!(kind, TermKind::Look(_) | TermKind::Guard(_)),
            has_conditions: is_condition,
            has_placeholders: matches!(kind, TermKind::Placeholder(..)),
            parts: 0,
            positions: usize::from(matches!(kind, TermKind::Class(_))),
            depth: 0,
            first: OnceLock::new(),
            kind,
        };
        let (mut captures, mut has_looks, mut nullables) = (term.captures, term.has_looks, 0);
        let (mut parts, mut positions, mut depth) = (0_usize, term.positions, 0);
        let is_a_level = !matches!(
            term.kind,
            TermKind::Tagged(Tag::Variant { .. }, _) | TermKind::Placeholder(..)
        );
        for child in term.operands() {
            captures |= child.captures;
            has_looks |= child.has_looks;
            nullables += usize::from(child.nullable);
            parts = parts.saturating_add(child.parts);
            positions = positions.saturating_add(child.positions);
            depth = depth.max(child.depth + usize::from(is_a_level));
        }
        let parts_of_own = usize::from(!term.has_placeholders);
        term.has_placeholders |= term.operands().iter().any(|child| child.has_placeholders);
        term.has_conditions |= term.operands().iter().any(|child| child.has_conditions);
        term.nullable = match &term.kind {
            TermKind::Class(_) => false,
            TermKind::Around(..) => true,
            TermKind::Alternation(_) => nullables > 0,
            TermKind::Repeat(repeat, _) if repeat.min == 0 => true,
            TermKind::Repeat(repeat, _) if repeat.solid => false,
            _ => nullables == term.children().len(),
        };
        if let TermKind::Repeat(repeat, body) = &term.kind {
            let copies = repeat.copies(body.nullable);
            let choices = repeat.max.map_or(0, |max| max - repeat.min);
            parts = parts.saturating_mul(copies).saturating_add(choices);
            positions = positions.saturating_mul(copies);
        }
        Self {
            captures,
            has_looks,
            parts: parts.saturating_add(parts_of_own),
            positions,
            depth,
            ..term
        }
    }

    pub fn class(set: SymbolSet) -> Self {
        Self::new(TermKind::Class(Class { set, unicode: false, literal: None }))
    }

    pub(crate) fn guard(guard: Guard) -> Self {
        Self::new(TermKind::Guard(guard.into()))
    }

    /// Those of the terms that are there one after another, or the only one.
    pub(crate) fn sequence<const N: usize>(terms: [Option<Self>; N]) -> Self {
        let mut items = terms.into_iter().flatten().collect::<Vec<_>>();
        if items.len() == 1 { items.swap_remove(0) } else { Self::new(TermKind::Concat(items)) }
    }

    pub fn tagged(self, tag: Tag) -> Self {
        Self::new(TermKind::Tagged(tag, self.into()))
    }

    pub fn repeated(self, repeat: Repeat) -> Self {
        Self::new(TermKind::Repeat(repeat, self.into()))
    }

    /// The alternation of the terms, or the only one.
    pub fn either(mut branches: Vec<Self>) -> Self {
        if branches.len() == 1 {
            branches.swap_remove(0)
        } else {
            Self::new(TermKind::Alternation(branches))
        }
    }

    pub(crate) fn within_limits(self, span: Span) -> Fallible<Self> {
        if self.positions > limits::POSITIONS || self.parts > limits::PARTS {
            return Err(limits::too_large(span));
        }
        // The margin is for what a placeholder stands for.
        if self.depth > limits::NESTING + 10 {
            return Err(limits::too_deep(span));
        }
        Ok(self)
    }

    /// Converts `node`, asking `group` for each outermost group and placeholder in turn.
    pub(super) fn of<E: From<Box<Diagnostic>>>(
        node: &Syntax,
        group: &mut dyn FnMut(&Syntax) -> Result<Self, E>,
    ) -> Result<Self, E> {
        let mut all = |nodes: &[Syntax]| {
            let mut terms = Vec::with_capacity(nodes.len());
            for node in nodes {
                terms.push(Self::of(node, group)?);
            }
            Ok::<_, E>(terms)
        };
        let term = match &node.kind {
            SyntaxKind::Empty => Self::new(TermKind::Empty),
            SyntaxKind::Class(class) => Self::new(TermKind::Class(class.clone())),
            SyntaxKind::Look(look) => Self::new(TermKind::Look(*look)),
            SyntaxKind::Around(around, body) => Self::around(*around, Self::of(body, group)?),
            SyntaxKind::Atomic(body) => Self::new(TermKind::Atomic(Self::of(body, group)?.into())),
            SyntaxKind::Concat(items) => Self::new(TermKind::Concat(all(items)?)),
            SyntaxKind::Alternation(branches) => Self::new(TermKind::Alternation(all(branches)?)),
            SyntaxKind::Repeat(repeat, body) => Self::of(body, group)?.repeated(*repeat),
            SyntaxKind::Group(..) | SyntaxKind::Placeholder(_) => group(node)?,
        };
        Ok(term.within_limits(node.span)?)
    }

    /// Converts a node in which parentheses only group, and nothing may make a field.
    pub(crate) fn without_fields(node: &Syntax) -> Fallible<Self> {
        Self::of(node, &mut |group| match &group.kind {
            SyntaxKind::Group(label, body) if label.name.is_none() && label.ty.is_none() => {
                Self::without_fields(body)
            }
            _ => Err(Diagnostic::at(
                group.span,
                "this would make a field inside text that is converted or dropped as a whole",
                "write `(?:…)` here, or remove the type of the group around it",
            )),
        })
    }

    /// The same pattern, filling nothing and without placeholders.
    pub(crate) fn untagged(&self) -> Self {
        match &self.kind {
            TermKind::Tagged(_, body) | TermKind::Placeholder(_, body) => body.untagged(),
            _ if self.captures || self.has_placeholders => self.map_children(Self::untagged),
            _ => self.clone(),
        }
    }

    /// The same term around other [operands](Self::operands).
    pub(crate) fn map_children(&self, mut map: impl FnMut(&Self) -> Self) -> Self {
        Self::new(match &self.kind {
            TermKind::Concat(items) => TermKind::Concat(items.iter().map(map).collect::<Vec<_>>()),
            TermKind::Alternation(branches) => {
                TermKind::Alternation(branches.iter().map(map).collect::<Vec<_>>())
            }
            TermKind::Repeat(repeat, body) => TermKind::Repeat(*repeat, map(body).into()),
            TermKind::Tagged(tag, body) => TermKind::Tagged(*tag, map(body).into()),
            TermKind::Around(around, body) => TermKind::Around(*around, map(body).into()),
            TermKind::Atomic(body) => TermKind::Atomic(map(body).into()),
            TermKind::Placeholder(placeholder, body) => {
                TermKind::Placeholder(placeholder.clone(), map(body).into())
            }
            _ => return self.clone(),
        })
    }

    /// Its children, or the body of a look-around.
    pub fn operands(&self) -> &[Self] {
        if let TermKind::Around(_, body) = &self.kind {
            std::slice::from_ref(body)
        } else {
            self.children()
        }
    }

    /// The parts that read its text.
    pub fn children(&self) -> &[Self] {
        match &self.kind {
            TermKind::Concat(items) | TermKind::Alternation(items) => items,
            TermKind::Repeat(_, body)
            | TermKind::Tagged(_, body)
            | TermKind::Atomic(body)
            | TermKind::Placeholder(_, body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// The children that a match can pass through: not the body of `x{0}`.
    pub fn live_children(&self) -> &[Self] {
        if matches!(self.kind, TermKind::Repeat(Repeat { max: Some(0), .. }, _)) {
            &[]
        } else {
            self.children()
        }
    }

    /// Those, or the body of a look-around.
    pub fn live_operands(&self) -> &[Self] {
        if let TermKind::Around(..) = self.kind { self.operands() } else { self.live_children() }
    }

    /// The term and all that is live in it, in the order written.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.live_children().iter().rev());
            Some(term)
        })
    }

    /// The same, with what is inside its look-arounds.
    pub fn with_looks_around(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.live_operands().iter().rev());
            Some(term)
        })
    }

    /// Its guards.
    pub(crate) fn guards(&self) -> Vec<&Guard> {
        let all = self.with_looks_around().take_while(|_| self.has_looks);
        all.filter_map(
            |term| if let TermKind::Guard(guard) = &term.kind { Some(&**guard) } else { None },
        )
        .collect()
    }

    /// The symbols that a match can start with.
    pub fn first(&self) -> &SymbolSet {
        self.first.get_or_init(|| match &self.kind {
            TermKind::Class(class) => class.set.clone(),
            TermKind::Concat(items) => {
                let required = items.iter().position(|item| !item.nullable);
                SymbolSet::union_all(
                    items[..required.map_or(items.len(), |at| at + 1)].iter().map(Self::first),
                )
            }
            _ => SymbolSet::union_all(self.live_children().iter().map(Self::first)),
        })
    }

    /// The set, if the term is a class or an alternation of classes.
    pub(crate) fn as_class(&self) -> Option<&SymbolSet> {
        match &self.kind {
            TermKind::Class(class) => Some(&class.set),
            TermKind::Alternation(branches)
                if branches.iter().all(|branch| branch.as_class().is_some()) =>
            {
                Some(self.first())
            }
            _ => None,
        }
    }

    /// The repetition and the set, if the term repeats one class.
    pub(crate) fn as_run(&self) -> Option<(Repeat, &SymbolSet)> {
        match &self.kind {
            TermKind::Repeat(repeat, body) if repeat.max != Some(0) => {
                Some((*repeat, body.as_class()?))
            }
            _ => None,
        }
    }

    /// Appends the parts that every match has one after another.
    pub(crate) fn spine<'t>(&'t self, items: &mut Vec<&'t Self>) {
        match self.kind {
            TermKind::Concat(_) | TermKind::Tagged(..) | TermKind::Empty => {
                self.children().iter().for_each(|item| item.spine(items))
            }
            _ => items.push(self),
        }
    }

    /// Bounds on the length of a match of `items`, where a symbol beyond ASCII counts 1 to `non_ascii`.
    pub fn length<'t>(
        items: impl IntoIterator<Item = &'t Self>,
        non_ascii: usize,
    ) -> (usize, usize) {
        let of = |term: &Self| match &term.kind {
            TermKind::Class(class) => {
                (1, if class.set.non_ascii.is_empty() { 1 } else { non_ascii })
            }
            TermKind::Alternation(branches) => {
                let lengths = branches
                    .iter()
                    .map(|branch| Self::length(std::slice::from_ref(branch), non_ascii));
                lengths.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
            }
            TermKind::Repeat(repeat, _) => {
                let (least, most) = Self::length(term.children(), non_ascii);
                (
                    least.saturating_mul(repeat.min),
                    most.saturating_mul(repeat.max.unwrap_or(usize::MAX)),
                )
            }
            _ => Self::length(term.children(), non_ascii),
        };
        items
            .into_iter()
            .map(of)
            .fold((0, 0), |a, b| (a.0.saturating_add(b.0), a.1.saturating_add(b.1)))
    }
}

#[cfg(test)]
impl Term {
    /// The term of a pattern whose parentheses only group.
    pub(crate) fn parsed(pattern: &str) -> Self {
        Self::without_fields(&crate::syntax::Parser::standalone(pattern, false).unwrap()).unwrap()
    }
}
