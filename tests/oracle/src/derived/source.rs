//! The types as Rust.

use super::{Delimiter, Field, Grammar, Item, Leaf, Shape, Variant};

const VALIDATE: &str = r#"#[regex(validate = |value: &Self| match format!("{value:?}").contains(['é', '-']) {
    true => Err("refused"),
    false => Ok(()),
})]
"#;

fn escaped(text: &str) -> String {
    text.replace('|', r"\|").replace(')', r"\)")
}

impl Grammar {
    /// The items of a module, where each type has `options`. `Root<'a>` is the last. With
    /// `imports` they reach each other that way, and otherwise the module must be a `grammar`.
    pub fn source(&self, options: &str, imports: bool) -> String {
        let mut source = String::new();
        for (index, ty) in self.types.iter().enumerate() {
            let (name, pattern) = (self.type_name(index), |variant| self.pattern(variant));
            source +=
                &format!("#[derive(regex_parse::Parse, Debug, PartialEq)]\n#[regex({options})]\n");
            if imports {
                let earlier: String = (0..index).map(|index| format!("T{index},")).collect();
                source += &format!("#[regex(export, import({earlier}))]\n");
            }
            source += if ty.falls_through { "#[regex(fallthrough)]\n" } else { "" };
            source += if ty.is_delimited { "#[regex(delimited)]\n" } else { "" };
            source += if ty.is_validated { VALIDATE } else { "" };
            source += &match &ty.variants[..] {
                [only] => format!("{}\npub struct {name} {}\n", pattern(only), self.members(only)),
                variants => {
                    let variants = variants.iter().enumerate().map(|(index, variant)| {
                        format!("{} V{index} {},\n", pattern(variant), self.members(variant))
                    });
                    format!("pub enum {name} {{\n{}}}\n", variants.collect::<String>())
                }
            };
        }
        source + &format!("pub type Root<'a> = {};\n", self.type_name(self.types.len() - 1))
    }

    fn type_name(&self, index: usize) -> String {
        let mut fields = self.types[index].variants.iter().flat_map(|variant| &variant.fields);
        let borrows = fields.any(|field| self.field_type(field).contains("'a"));
        format!("T{index}{}", if borrows { "<'a>" } else { "" })
    }

    fn field_type(&self, field: &Field) -> String {
        let item = match field.item {
            Item::Placeholder(leaf) | Item::Group(leaf, _) => leaf.source().0.to_owned(),
            Item::Sibling(index) => self.type_name(index),
            Item::Tuple([key, value]) => format!("({}, {})", key.source().0, value.source().0),
            Item::Row(leaf) => format!("Vec<{}>", leaf.source().0),
        };
        match field.shape {
            Shape::One
            | Shape::Defaulted
            | Shape::DefaultedOrTilde
            | Shape::Once { is_required: true } => item,
            Shape::Optional | Shape::Question | Shape::Marked | Shape::Once { .. } => {
                format!("Option<{item}>")
            }
            Shape::Flag => "bool".to_owned(),
            Shape::Map => format!("std::collections::BTreeMap<{}>", &item[1..item.len() - 1]),
            Shape::Pair | Shape::SeparatedPair => format!("[{item}; 2]"),
            Shape::Terminated { options: true } | Shape::Separated { options: true, .. } => {
                format!("Vec<Option<{item}>>")
            }
            Shape::Terminated { .. } | Shape::Separated { .. } => format!("Vec<{item}>"),
        }
    }

    fn members(&self, variant: &Variant) -> String {
        let member = |(index, field): (usize, &Field)| {
            let leaf = field.item.leaf().filter(|_| field.shape != Shape::Flag);
            // An item that is no single text may well hold the separator.
            let ambiguous =
                if leaf.is_none_or(|leaf| leaf == Leaf::Trimmed) { ", ambiguous" } else { "" };
            let of_shape = match field.shape {
                Shape::Defaulted | Shape::DefaultedOrTilde => "default".to_owned(),
                Shape::Once { .. } => "once".to_owned(),
                Shape::SeparatedPair => format!("separator = \",\"{ambiguous}"),
                Shape::Separated { separator, least, .. } => {
                    format!("separator = {separator:?}, min_items = {least}{ambiguous}")
                }
                _ => String::new(),
            };
            let of_leaf = match field.item {
                Item::Tuple([key, value]) if field.shape != Shape::Flag => {
                    format!("key({}), value({}),", key.source().1, value.source().1)
                }
                _ => leaf.map_or("", |leaf| leaf.source().1).to_owned(),
            };
            format!("#[regex({of_leaf}{of_shape})] f{index}: {}, ", self.field_type(field))
        };
        format!("{{ {}}}", variant.fields.iter().enumerate().map(member).collect::<String>())
    }

    fn pattern(&self, variant: &Variant) -> String {
        if variant.fields.is_empty() {
            return String::new();
        }
        let mut pattern = escaped(variant.tag);
        for (index, field) in variant.fields.iter().enumerate() {
            let item = match field.item {
                Item::Group(_, run) => {
                    format!(
                        "(?<f{index}>{}{})",
                        run.class,
                        if run.may_be_empty { '*' } else { '+' }
                    )
                }
                Item::Tuple(_) => format!("(?<f{index}>{{}}-{{}})"),
                Item::Row(_) => format!(r"(?<f{index}>\[(?:{{}}\+)*\])"),
                Item::Placeholder(Leaf::Wide) => format!("{{f{index}:2}}"),
                _ => format!("{{f{index}}}"),
            };
            pattern += &match field.shape {
                Shape::One | Shape::Optional => item,
                Shape::Question => format!("{item}?"),
                Shape::Marked | Shape::Defaulted => format!("(?:={item})?"),
                Shape::DefaultedOrTilde => format!("(?:~|{item})"),
                Shape::Flag => format!("(?<f{index}>!)?"),
                Shape::Pair => format!("{item};{item}"),
                Shape::Terminated { .. } | Shape::Map => format!("(?:{item};)*"),
                Shape::Once { .. } => format!("(?:={item})*"),
                Shape::Separated { .. } | Shape::SeparatedPair => format!("<{item}>"),
            };
            pattern += &match field.after {
                Delimiter::Literal(text) => escaped(text),
                Delimiter::Spaces => " *".to_owned(),
            };
        }
        format!("#[regex({pattern:?})]")
    }
}
