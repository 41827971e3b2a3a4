//! The value of an input, by trying every way to divide it, in the manual's order of preference.

use std::ops::RangeInclusive;

use super::{Delimiter, Field, Grammar, Item, Leaf, Shape};

/// One way to match from some offset: where it ends, and its values as `Debug` shows them. A value
/// is `None` if it does not convert.
type Way = (usize, Vec<Option<String>>);

/// Of the ways that end in one place, only the first can win.
fn firsts(ways: impl IntoIterator<Item = Way>) -> Vec<Way> {
    let mut kept: Vec<Way> = Vec::new();
    for way in ways {
        if kept.iter().all(|(end, _)| *end != way.0) {
            kept.push(way);
        }
    }
    kept
}

fn then(ways: Vec<Way>, next: impl Fn(usize) -> Vec<Way>) -> Vec<Way> {
    firsts(ways.into_iter().flat_map(|(at, before)| {
        next(at).into_iter().map(move |(end, after)| (end, [&before[..], &after].concat()))
    }))
}

/// Makes one value of the values of each way.
fn shown(ways: Vec<Way>, show: impl Fn(Vec<String>) -> String) -> Vec<Way> {
    let join = |values: Vec<Option<String>>| values.into_iter().collect::<Option<_>>().map(&show);
    ways.into_iter().map(|(end, values)| (end, vec![join(values)])).collect()
}

fn list(ways: Vec<Way>) -> Vec<Way> {
    shown(ways, |items| format!("[{}]", items.join(", ")))
}

/// Tuples as a `BTreeMap`, whose keys are `char`s or `bool`s, and so sort as they are shown.
fn map(tuples: Vec<String>) -> String {
    let pairs = tuples.iter().filter_map(|tuple| {
        let inside = &tuple[1..tuple.len() - 1];
        let cut = inside
            .find("', ")
            .filter(|_| inside.starts_with('\''))
            .map(|at| at + 1)
            .or(inside.find(", "))?;
        Some((&inside[..cut], &inside[cut + 2..]))
    });
    let pairs: std::collections::BTreeMap<_, _> = pairs.collect();
    format!(
        "{{{}}}",
        pairs.iter().map(|(key, value)| format!("{key}: {value}")).collect::<Vec<_>>().join(", ")
    )
}

fn value(at: usize, value: &str) -> Vec<Way> {
    vec![(at, vec![Some(value.to_owned())])]
}

fn either(first: Vec<Way>, second: Vec<Way>) -> Vec<Way> {
    firsts(first.into_iter().chain(second))
}

/// As many of `step` as possible.
fn many(at: usize, step: &impl Fn(usize) -> Vec<Way>) -> Vec<Way> {
    counted(at, 0..=usize::MAX, step)
}

/// As many of `step` as possible, within `count`.
fn counted(at: usize, count: RangeInclusive<usize>, step: &impl Fn(usize) -> Vec<Way>) -> Vec<Way> {
    let Some(most) = count.end().checked_sub(1) else { return vec![(at, Vec::new())] };
    let more = then(step(at), |at| counted(at, count.start().saturating_sub(1)..=most, step));
    either(more, Vec::from_iter(count.contains(&0).then(|| (at, Vec::new()))))
}

#[derive(Clone, Copy)]
struct Model<'m> {
    grammar: &'m Grammar,
    text: &'m str,
    /// In a `delimited` type, the literal after the item at hand.
    delimiter: &'m str,
}

impl Grammar {
    /// The value of `text` as `Debug` shows it, or `None` for an error.
    pub fn value(&self, text: &str) -> Option<String> {
        let ways = Model { grammar: self, text, delimiter: "" }.of_type(self.types.len() - 1, 0);
        ways.into_iter().find(|(end, _)| *end == text.len())?.1.pop()?
    }
}

impl Model<'_> {
    fn literal(&self, literal: &str, at: usize) -> Vec<Way> {
        Vec::from_iter(
            self.text[at..].starts_with(literal).then(|| (at + literal.len(), Vec::new())),
        )
    }

    /// The ends of the texts from `at` that pass `test`, shortest first.
    fn ends(&self, at: usize, test: impl Fn(&str) -> bool) -> Vec<usize> {
        (at..=self.text.len()).filter(|&end| self.text.get(at..end).is_some_and(&test)).collect()
    }

    fn of_type(&self, ty: usize, at: usize) -> Vec<Way> {
        let variants = &self.grammar.types[ty].variants;
        let of_variants = variants.iter().enumerate().flat_map(|(index, variant)| {
            let mut ways = self.literal(variant.tag, at);
            for field in &variant.fields {
                let delimiter = match (field.shape, field.after) {
                    _ if !self.grammar.types[ty].is_delimited => "",
                    (Shape::Terminated { .. }, _) => ";",
                    (_, Delimiter::Literal(literal)) => literal,
                    (_, Delimiter::Spaces) => " ",
                };
                ways = then(ways, |at| Self { delimiter, ..*self }.field(field, at));
                ways = then(ways, |at| match field.after {
                    Delimiter::Literal(literal) => self.literal(literal, at),
                    Delimiter::Spaces => many(at, &|at| self.literal(" ", at)),
                });
            }
            let name = if variants.len() == 1 { format!("T{ty}") } else { format!("V{index}") };
            shown(ways, move |values| {
                let fields =
                    values.iter().enumerate().map(|(index, value)| format!("f{index}: {value}"));
                let fields = fields.collect::<Vec<_>>().join(", ");
                if values.is_empty() { name.clone() } else { format!("{name} {{ {fields} }}") }
            })
        });
        let mut ways: Vec<Way> = of_variants.collect();
        for (_, values) in ways.iter_mut().filter(|_| self.grammar.types[ty].is_validated) {
            values[0].take_if(|value| value.contains(['é', '-']));
        }
        for at in (0..ways.len()).filter(|_| self.grammar.types[ty].falls_through) {
            let converted =
                ways[at..].iter().find(|(end, values)| *end == ways[at].0 && values[0].is_some());
            ways[at] = converted.unwrap_or(&ways[at]).clone();
        }
        firsts(ways)
    }

    fn converted(&self, leaf: Leaf, at: usize, ends: Vec<usize>) -> Vec<Way> {
        let value = |end| match leaf.value(&self.text[at..end])? {
            value if leaf == Leaf::Spanned => {
                Some(format!("Spanned {{ value: {value}, span: {at}..{end} }}"))
            }
            value => Some(value),
        };
        ends.into_iter().map(|end| (end, vec![value(end)])).collect()
    }

    /// Text is as short as it can be, and everything else as long.
    fn item(&self, item: Item, at: usize) -> Vec<Way> {
        let (leaf, mut ends) = match item {
            Item::Sibling(ty) => return self.of_type(ty, at),
            Item::Tuple([key, value]) => {
                let keys = then(self.item(Item::Placeholder(key), at), |at| self.literal("-", at));
                return shown(then(keys, |at| self.item(Item::Placeholder(value), at)), |parts| {
                    format!("({})", parts.join(", "))
                });
            }
            Item::Row(leaf) => {
                let cell =
                    |at| then(self.item(Item::Placeholder(leaf), at), |at| self.literal("+", at));
                return list(then(then(self.literal("[", at), |at| many(at, &cell)), |at| {
                    self.literal("]", at)
                }));
            }
            Item::Placeholder(leaf) => (leaf, self.ends(at, |text| leaf.looks_like(text))),
            Item::Group(leaf, run) => (
                leaf,
                self.ends(at, |text| {
                    (run.may_be_empty || !text.is_empty()) && text.chars().all(run.has)
                }),
            ),
        };
        if !matches!(item, Item::Placeholder(leaf) if leaf.is_any_text()) {
            ends.reverse();
        } else if let Some(length) =
            self.text[at..].find(self.delimiter).filter(|_| !self.delimiter.is_empty())
        {
            ends.retain(|&end| end <= at + length);
        }
        self.converted(leaf, at, ends)
    }

    /// The item in an `Option`, which is `None` for no text unless `keeps_empty`.
    fn some(&self, ways: Vec<Way>, at: usize, keeps_empty: bool) -> Vec<Way> {
        let mut ways = shown(ways, |item| format!("Some({})", item[0]));
        for (_, values) in ways.iter_mut().filter(|(end, _)| *end == at && !keeps_empty) {
            *values = vec![Some("None".to_owned())];
        }
        ways
    }

    /// An item that may be absent. A placeholder that could take its delimiter would rather be.
    /// If it `takes_blank`, a trimmed one is also absent where there are only spaces.
    fn or_absent(
        &self,
        item: Item,
        at: usize,
        has_delimiter: bool,
        keeps_empty: bool,
        takes_blank: bool,
    ) -> Vec<Way> {
        let present = self.some(self.item(item, at), at, keeps_empty);
        match item {
            Item::Placeholder(Leaf::Trimmed) if takes_blank => {
                either(present, then(many(at, &|at| self.literal(" ", at)), |at| value(at, "None")))
            }
            Item::Placeholder(leaf)
                if leaf.is_any_text() || (leaf == Leaf::Char && has_delimiter) =>
            {
                either(value(at, "None"), present)
            }
            _ => either(present, value(at, "None")),
        }
    }

    /// An item in a list of `Option`s.
    fn optional_item(&self, item: Item, at: usize) -> Vec<Way> {
        match item {
            Item::Placeholder(_) | Item::Sibling(_) => self.or_absent(item, at, true, false, true),
            _ => self.some(self.item(item, at), at, false),
        }
    }

    fn field(&self, field: &Field, at: usize) -> Vec<Way> {
        let (item, leaf) = (|at| self.item(field.item, at), field.item.leaf());
        let is_text = leaf.is_some_and(Leaf::is_text);
        let has_delimiter = field.after != Delimiter::Literal("");
        let default = |at| value(at, leaf.and_then(Leaf::default).unwrap_or_default());
        let bracketed = |separator, options, count: RangeInclusive<usize>| {
            let items = |at| self.separated(field.item, separator, options, count.clone(), at);
            list(then(then(self.literal("<", at), items), |at| self.literal(">", at)))
        };
        match field.shape {
            Shape::One => item(at),
            Shape::Optional
                if matches!(field.item, Item::Group(..) | Item::Tuple(_) | Item::Row(_)) =>
            {
                self.some(item(at), at, is_text)
            }
            Shape::Optional | Shape::Question => self.or_absent(
                field.item,
                at,
                has_delimiter,
                is_text,
                field.shape == Shape::Optional,
            ),
            Shape::Marked => either(
                then(self.literal("=", at), |at| self.some(item(at), at, is_text)),
                value(at, "None"),
            ),
            Shape::Defaulted => either(then(self.literal("=", at), item), default(at)),
            Shape::DefaultedOrTilde => either(then(self.literal("~", at), default), item(at)),
            Shape::Flag => {
                either(then(self.literal("!", at), |at| value(at, "true")), value(at, "false"))
            }
            Shape::Map => shown(many(at, &|at| then(item(at), |at| self.literal(";", at))), map),
            Shape::Pair => list(then(then(item(at), |at| self.literal(";", at)), item)),
            Shape::Terminated { options } => list(many(at, &|at| {
                let one = if options { self.optional_item(field.item, at) } else { item(at) };
                then(one, |at| self.literal(";", at))
            })),
            Shape::Once { is_required } => {
                let only = |(end, values): Way| match &values[..] {
                    [] if !is_required => (end, vec![Some("None".to_owned())]),
                    [_] => (end, values),
                    _ => (end, vec![None]),
                };
                let one =
                    |at| if is_required { item(at) } else { self.some(item(at), at, is_text) };
                many(at, &|at| then(self.literal("=", at), one)).into_iter().map(only).collect()
            }
            Shape::SeparatedPair => bracketed(",", false, 2..=2),
            Shape::Separated { separator, options, least } => {
                bracketed(separator, options, least..=usize::MAX)
            }
        }
    }

    /// No text is no items.
    fn separated(
        &self,
        item: Item,
        separator: &str,
        options: bool,
        count: RangeInclusive<usize>,
        at: usize,
    ) -> Vec<Way> {
        let one = |at| {
            let ways = match item {
                Item::Placeholder(leaf) if leaf.is_any_text() => {
                    self.converted(leaf, at, self.ends(at, |_| true))
                }
                Item::Group(..) => self.item(item, at),
                _ if options => return self.optional_item(item, at),
                _ => return self.item(item, at),
            };
            // Text ends at the first separator that would not leave it too short.
            let least = usize::from(matches!(item, Item::Group(_, run) if !run.may_be_empty));
            let is_cut =
                |cut: usize| self.text.get(cut..).is_some_and(|rest| rest.starts_with(separator));
            let is_one = |end: usize| {
                !self.text[at..end].contains(separator) && !(at + least..end).any(is_cut)
            };
            let ways = ways.into_iter().filter(|(end, _)| is_one(*end)).collect();
            if options { self.some(ways, at, false) } else { ways }
        };
        let more = count.start().saturating_sub(1)..=count.end() - 1;
        let mut ways = then(one(at), |at| {
            counted(at, more.clone(), &|at| then(self.literal(separator, at), one))
        });
        ways.retain(|(end, _)| *end > at);
        let none = Vec::from_iter(count.contains(&0).then(|| (at, Vec::new())));
        match item {
            Item::Placeholder(leaf) if leaf.is_any_text() || leaf == Leaf::Char => {
                either(none, ways)
            }
            _ => either(ways, none),
        }
    }
}
