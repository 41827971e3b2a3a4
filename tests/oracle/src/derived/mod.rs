//! Random types for `#[derive(Parse)]`, and a model of the values that they parse to.
//!
//! The rest of this crate tests patterns. This part tests how fields bind to them. A type is
//! described by what its fields mean, and the model works from that description and the manual's
//! rules: it never sees a pattern.

pub mod embedding;
mod generate;
mod inputs;
mod leaves;
mod model;
mod notations;
pub mod printing;
mod source;

pub use leaves::Leaf;

/// Types that are compiled together. Each may use those before it, and the last is the one tested.
#[derive(Debug)]
pub struct Grammar {
    seed: u64,
    types: Vec<Type>,
}

/// A struct if it has one variant.
#[derive(Debug)]
struct Type {
    variants: Vec<Variant>,
    falls_through: bool,
    is_delimited: bool,
    /// It refuses a value in which `Debug` shows an `é` or a `-`.
    is_validated: bool,
}

#[derive(Debug)]
struct Variant {
    /// The literal text that it starts with.
    tag: &'static str,
    fields: Vec<Field>,
}

#[derive(Debug)]
struct Field {
    item: Item,
    shape: Shape,
    after: Delimiter,
}

#[derive(Clone, Copy, Debug)]
enum Item {
    /// `{x}`
    Placeholder(Leaf),
    /// `(?<x>…)` around one repeated class.
    Group(Leaf, Run),
    /// `{x}` for an earlier type.
    Sibling(usize),
    /// `(?<x>{}-{})` for a tuple.
    Tuple([Leaf; 2]),
    /// `(?<x>\[(?:{}\+)*\])` for a `Vec`.
    Row(Leaf),
}

#[derive(Clone, Copy, Debug)]
struct Run {
    class: &'static str,
    has: fn(char) -> bool,
    may_be_empty: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    /// `X`
    One,
    /// `X` in an `Option`.
    Optional,
    /// `X?` in an `Option`.
    Question,
    /// `(?:=X)?` in an `Option`.
    Marked,
    /// `(?:=X)?` with `default`.
    Defaulted,
    /// `(?:~|X)` with `default`.
    DefaultedOrTilde,
    /// `(?<x>!)?` in a `bool`. The item plays no part.
    Flag,
    /// `X;X` in an array.
    Pair,
    /// `(?:X;)*` in a list, whose items may be `Option`s.
    Terminated { options: bool },
    /// `(?:X;)*` in a `BTreeMap`, where the item is a tuple.
    Map,
    /// `(?:=X)*` with `once`, in an `Option` unless it is required.
    Once { is_required: bool },
    /// `<X>` with `separator`, and with `min_items`.
    Separated { separator: &'static str, options: bool, least: usize },
    /// `<X>` with `separator = ","`, in an array of two.
    SeparatedPair,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Delimiter {
    Literal(&'static str),
    /// ` *`
    Spaces,
}
