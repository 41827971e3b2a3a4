//! An upper bound on the memory that a result takes, from the pattern alone.
//!
//! Each item of a repetition beyond its minimum reads some input, so what the item costs can be
//! spread over those bytes. The bound is reached only by input made of the shortest items.

use super::{Pattern, Tree, Value};
use crate::shape::{Grammar, Tag, Term, TermKind, Wrapper};

/// A vector may have room for this many times its length, and has room for at least so many items.
const GROWTH: usize = 2;
const FIRST_ITEMS: usize = 4;
/// What the allocator adds to each block.
const BLOCK: usize = 16;

/// For each byte: the input, and an engine's log.
const INPUT: usize = 8;
const TAPE_WORD: usize = GROWTH * size_of::<usize>();

/// In a forest: the layer of each character, each part of the pattern in a layer, and for each bit
/// of a tree the way to leave it there.
const LAYER: usize = 64;
const LAYER_PART: usize = 32;
const DETOUR: usize = 96;

/// What is made of an input.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Value,
    Tree,
    Code,
    Forest,
}

/// A term's match takes at most `fixed` bytes, and `per_byte` for each byte that it reads.
#[derive(Clone, Copy, Default)]
struct Cost {
    fixed: usize,
    per_byte: usize,
    /// The fewest bytes that it reads.
    shortest: usize,
}

impl Cost {
    fn plus(self, bytes: usize) -> Self {
        Self { fixed: self.fixed.saturating_add(bytes), ..self }
    }

    fn then(self, next: Self) -> Self {
        Self {
            fixed: self.fixed.saturating_add(next.fixed),
            per_byte: self.per_byte.max(next.per_byte),
            shortest: self.shortest + next.shortest,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            fixed: self.fixed.max(other.fixed),
            per_byte: self.per_byte.max(other.per_byte),
            shortest: self.shortest.min(other.shortest),
        }
    }

    fn repeated(self, min: usize, max: Option<usize>) -> Self {
        let (copies, spread) = match max {
            Some(max) if max <= min.max(1) || self.shortest == 0 => (max, 0),
            _ => (min, self.fixed.div_ceil(self.shortest.max(1))),
        };
        Self {
            fixed: self.fixed.saturating_mul(copies),
            per_byte: self.per_byte.saturating_add(spread),
            shortest: self.shortest * min,
        }
    }
}

/// The bytes that each piece of one product takes.
#[derive(Default)]
struct Prices {
    /// A choice on the tape.
    choice: usize,
    /// In a tree: a list, an item of it, and a branch.
    list: usize,
    item: usize,
    branch: usize,
}

impl Prices {
    fn of(product: Product, term: &Term) -> Self {
        let tree = Self {
            choice: TAPE_WORD,
            list: BLOCK + (FIRST_ITEMS - GROWTH) * size_of::<Tree>(),
            item: GROWTH * size_of::<Tree>(),
            branch: BLOCK + size_of::<Tree>(),
        };
        match product {
            Product::Value if !term.captures => Self::default(),
            Product::Value | Product::Code => Self { choice: TAPE_WORD, ..Self::default() },
            Product::Tree => tree,
            Product::Forest => Self { choice: TAPE_WORD + DETOUR, ..tree },
        }
    }
}

/// What a tag adds to a value.
fn price_of_tag(grammar: &Grammar, tag: Tag) -> usize {
    const SLOT: usize = size_of::<Value<'_>>();
    let Tag::Variant { ty, index } = tag else { return 2 * TAPE_WORD + GROWTH * SLOT };
    let fields = grammar.types[ty.0].variants[index].fields.iter().map(|field| {
        let is_list = !matches!(field.wrapper, Wrapper::One | Wrapper::Optional);
        let list = if is_list { BLOCK + (FIRST_ITEMS - GROWTH) * SLOT } else { 0 };
        size_of::<(&str, Value<'_>)>() + list
    });
    2 * BLOCK + SLOT + fields.sum::<usize>()
}

fn cost(grammar: &Grammar, term: &Term, product: Product) -> Cost {
    let prices = Prices::of(product, term);
    let children = term.children().iter().map(|child| cost(grammar, child, product));
    match &term.kind {
        TermKind::Empty | TermKind::Look(_) => Cost::default(),
        TermKind::Class(_) => Cost { shortest: 1, ..Cost::default() },
        TermKind::Concat(_) => children
            .fold(Cost::default().plus(prices.list), |all, item| all.then(item.plus(prices.item))),
        TermKind::Alternation(branches) => {
            let choices = if product == Product::Value { 1 } else { branches.len() };
            let costliest = children.reduce(Cost::or).unwrap_or_default();
            costliest.plus(prices.branch + choices * prices.choice)
        }
        TermKind::Repeat(repeat, body) => cost(grammar, body, product)
            .plus(prices.choice + prices.item)
            .repeated(repeat.min, repeat.max)
            .plus(prices.choice + prices.list),
        TermKind::Tagged(tag, body) if product == Product::Value => {
            cost(grammar, body, product).plus(price_of_tag(grammar, *tag))
        }
        TermKind::Tagged(_, body) => cost(grammar, body, product),
    }
}

impl Pattern {
    /// For the command line: the length up to which any input's `product` fits in `memory` bytes.
    #[doc(hidden)]
    pub fn __longest_input(&self, product: Product, memory: usize) -> usize {
        let term = &self.rule.term;
        let Cost { fixed, per_byte, .. } = cost(&self.grammar, term, product);
        let layer = if product == Product::Forest { LAYER + LAYER_PART * term.parts } else { 0 };
        memory.saturating_sub(fixed) / per_byte.saturating_add(INPUT + layer)
    }
}
