//! Texts that a type matches, or nearly does.

use fastrand::Rng;

use super::generate::pick;
use super::{Delimiter, Field, Grammar, Item, Shape};

impl Grammar {
    /// Seeded inputs. A fifth of them have a character dropped or doubled.
    pub fn inputs(&self, count: usize) -> Vec<String> {
        let rng = &mut Rng::with_seed(self.seed);
        let input = |_| {
            let mut text: Vec<char> = self.sample(self.types.len() - 1, rng).chars().collect();
            let at = rng.usize(..text.len().max(1));
            match rng.u8(..10) {
                _ if text.is_empty() => {}
                0 => _ = text.remove(at),
                1 => text.insert(at, text[at]),
                _ => {}
            }
            text.into_iter().collect()
        };
        (0..count).map(input).collect()
    }

    fn sample(&self, ty: usize, rng: &mut Rng) -> String {
        let variants = &self.types[ty].variants;
        let variant = &variants[rng.usize(..variants.len())];
        let mut text = variant.tag.to_owned();
        for field in &variant.fields {
            text += &self.sample_field(field, rng);
            text += match field.after {
                Delimiter::Literal(literal) => literal,
                Delimiter::Spaces => pick(rng, &["", " ", "  "]),
            };
        }
        text
    }

    fn sample_field(&self, field: &Field, rng: &mut Rng) -> String {
        let (is_present, count) = (rng.bool(), rng.usize(..4));
        let mut item = |may_be_empty: bool| match field.item {
            _ if may_be_empty && rng.u8(..3) == 0 => String::new(),
            Item::Placeholder(leaf) => pick(rng, leaf.samples()).to_owned(),
            Item::Group(leaf, run) => {
                pick(rng, leaf.samples()).chars().filter(|&c| (run.has)(c)).collect()
            }
            Item::Sibling(ty) => self.sample(ty, rng),
            Item::Tuple(leaves) => leaves.map(|leaf| pick(rng, leaf.samples())).join("-"),
            Item::Row(leaf) => format!(
                "[{}]",
                (0..count).map(|_| format!("{}+", pick(rng, leaf.samples()))).collect::<String>()
            ),
        };
        match field.shape {
            Shape::One => item(false),
            Shape::Optional | Shape::Question => item(true),
            Shape::Marked | Shape::Defaulted if is_present => format!("={}", item(false)),
            Shape::DefaultedOrTilde if is_present => item(false),
            Shape::DefaultedOrTilde => "~".to_owned(),
            Shape::Flag if is_present => "!".to_owned(),
            Shape::Marked | Shape::Defaulted | Shape::Flag => String::new(),
            Shape::Pair => format!("{};{}", item(false), item(false)),
            Shape::Map => (0..count).map(|_| item(false) + ";").collect(),
            Shape::Terminated { options } => (0..count).map(|_| item(options) + ";").collect(),
            Shape::Once { .. } => {
                (0..[1, 1, 0, 2][count]).map(|_| format!("={}", item(false))).collect()
            }
            Shape::SeparatedPair => format!("<{},{}>", item(false), item(false)),
            Shape::Separated { separator, options, .. } => {
                format!(
                    "<{}>",
                    (0..count).map(|_| item(options)).collect::<Vec<_>>().join(separator)
                )
            }
        }
    }
}
