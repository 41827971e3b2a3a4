//! Seeded types.

use fastrand::Rng;

use super::{Delimiter, Field, Grammar, Item, Leaf, Run, Shape, Type, Variant};

const TAGS: [&str; 3] = ["@", "go ", "%%"];
const DELIMITERS: [&str; 5] = ["#", "#", "|", " / ", ":"];
const SEPARATORS: [&str; 4] = [",", ",", ", ", "::"];

const KEYS: [Leaf; 3] = [Leaf::Char, Leaf::Bool, Leaf::Letter];
/// Those with an option that goes in `value(…)`.
const VALUES: [Leaf; 3] = [Leaf::Scaled, Leaf::Ranged, Leaf::Escaped];

/// Those that need no option.
const PARTS: [Leaf; 5] = [Leaf::U8, Leaf::F64, Leaf::Str, Leaf::Address, Leaf::Boxed];

const DIGITS: Run = Run { class: "[0-9]", has: |c| c.is_ascii_digit(), may_be_empty: false };
const LETTERS: Run = Run { class: "[a-z]", has: |c| c.is_ascii_lowercase(), may_be_empty: false };
/// It has every separator, and stops at the end of a list.
const MOST: Run = Run { class: "[^#;>]", has: |c| !"#;>".contains(c), may_be_empty: false };

pub(super) fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

impl Grammar {
    /// The same seed gives the same types.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut types = Vec::new();
        for siblings in 0..rng.usize(..3) {
            types.push(inner_type(rng, siblings));
        }
        let is_delimited = rng.u8(..6) == 0;
        let fields = if is_delimited { columns(rng) } else { fields(rng, 4, types.len(), "") };
        types.push(Type { is_delimited, ..Type::of(vec![Variant { tag: "", fields }]) });
        Self { seed, types }
    }
}

impl Type {
    fn of(variants: Vec<Variant>) -> Self {
        Self { variants, falls_through: false, is_delimited: false, is_validated: false }
    }
}

/// Fields that start with no literal, so that what follows each text is just its delimiter.
fn columns(rng: &mut Rng) -> Vec<Field> {
    let shapes = [Shape::One, Shape::One, Shape::Optional, Shape::Terminated { options: false }];
    let column = |is_last| {
        let other = pick(rng, &Leaf::ALL);
        Field {
            item: Item::Placeholder(pick(rng, &[Leaf::Str, Leaf::String, Leaf::Escaped, other])),
            shape: pick(rng, &shapes),
            after: Delimiter::Literal(if is_last {
                ""
            } else {
                pick(rng, &["#", ", ", " / ", ":"])
            }),
        }
    };
    [false, false, true].map(column).into()
}

fn inner_type(rng: &mut Rng, siblings: usize) -> Type {
    if rng.u8(..6) == 0 {
        let variant = |item| Variant {
            tag: TAGS[0],
            fields: vec![Field { item, shape: Shape::One, after: Delimiter::Literal("") }],
        };
        let variants = [Item::Placeholder(Leaf::U8), Item::Group(Leaf::Str, DIGITS)].map(variant);
        return Type { falls_through: true, ..Type::of(variants.into()) };
    }
    let variant = |&tag| {
        let end = pick(rng, &["", ")"]);
        Variant { tag, fields: fields(rng, 2, siblings, end) }
    };
    let mut variants: Vec<_> = TAGS.iter().map(variant).collect();
    variants.truncate(pick(rng, &[1, 1, 2, 3]));
    if variants.len() > 1 && rng.bool() {
        // It matches its name.
        variants[1] = Variant { tag: "V1", fields: Vec::new() };
    }
    Type { is_validated: rng.u8(..3) == 0, ..Type::of(variants) }
}

fn fields(rng: &mut Rng, most: usize, siblings: usize, end: &'static str) -> Vec<Field> {
    let mut fields: Vec<Field> =
        (0..rng.usize(most / 2..=most)).map(|_| field(rng, siblings)).collect();
    for at in 1..fields.len() {
        let is_plain = |field: &Field| {
            field.shape == Shape::One
                && matches!(field.item, Item::Placeholder(Leaf::U8 | Leaf::I32 | Leaf::Hex))
        };
        // The model does not know that text leaves a number all its digits.
        let is_text = matches!(fields[at].item, Item::Placeholder(leaf) if leaf.is_any_text());
        if is_plain(&fields[at - 1]) && fields[at].shape == Shape::One && !is_text {
            fields[at - 1].after = Delimiter::Spaces;
        }
    }
    fields.last_mut().into_iter().for_each(|last| last.after = Delimiter::Literal(end));
    fields
}

fn field(rng: &mut Rng, siblings: usize) -> Field {
    let may_be_empty = rng.bool();
    let item = match rng.u8(..14) {
        0..3 if siblings > 0 => Item::Sibling(rng.usize(..siblings)),
        3 => Item::Group(pick(rng, &[Leaf::U8, Leaf::F64]), Run { may_be_empty, ..DIGITS }),
        4 => Item::Group(Leaf::Str, Run { may_be_empty, ..LETTERS }),
        5 => Item::Group(pick(rng, &[Leaf::Str, Leaf::String]), Run { may_be_empty, ..MOST }),
        6 => Item::Placeholder(Leaf::Str),
        7 => Item::Tuple([pick(rng, &KEYS), pick(rng, &[&PARTS[..], &VALUES].concat())]),
        8 => Item::Row(pick(rng, &PARTS)),
        _ => Item::Placeholder(pick(rng, &Leaf::ALL)),
    };
    let options = !matches!(item, Item::Tuple(_) | Item::Row(_) | Item::Placeholder(Leaf::Spanned))
        && rng.u8(..3) == 0;
    let separated = Shape::Separated {
        separator: pick(rng, &SEPARATORS),
        options,
        least: pick(rng, &[0, 0, 1, 2]),
    };
    let shapes = [
        Shape::One,
        Shape::One,
        Shape::One,
        Shape::Optional,
        Shape::Optional,
        Shape::Question,
        Shape::Marked,
        Shape::Defaulted,
        Shape::DefaultedOrTilde,
        Shape::Flag,
        Shape::Pair,
        Shape::Terminated { options },
        separated,
        separated,
        Shape::SeparatedPair,
        Shape::Once { is_required: rng.bool() },
    ];
    let shape = match pick(rng, &shapes) {
        Shape::Defaulted | Shape::DefaultedOrTilde
            if item.leaf().and_then(Leaf::default).is_none() && !matches!(item, Item::Row(_)) =>
        {
            Shape::Marked
        }
        Shape::Terminated { .. } | Shape::Pair if matches!(item, Item::Tuple(_)) => Shape::Map,
        Shape::Pair => Shape::Pair,
        // Only a list has items that are lists.
        _ if matches!(item, Item::Row(_)) => pick(rng, &[separated, Shape::Terminated { options }]),
        shape => shape,
    };
    // In a list, a placeholder with escapes is delimited, which the model knows only for columns.
    let item = match (item, shape) {
        (Item::Placeholder(leaf), Shape::Separated { .. } | Shape::SeparatedPair)
            if leaf.has_escapes() =>
        {
            Item::Group(leaf, Run { may_be_empty, ..MOST })
        }
        _ => item,
    };
    Field { item, shape, after: Delimiter::Literal(pick(rng, &DELIMITERS)) }
}

impl Item {
    pub(super) fn leaf(self) -> Option<Leaf> {
        match self {
            Self::Placeholder(leaf) | Self::Group(leaf, _) => Some(leaf),
            _ => None,
        }
    }
}
