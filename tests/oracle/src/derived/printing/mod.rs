//! Random types with every field option, for the rule that a printed value parses back.
//!
//! These need no model. They are built so that none of the manual's exceptions applies: fields are
//! divided by characters that no item has, or by their width, and no `format` loses digits.

mod items;
mod text;

use fastrand::Rng;

use super::generate::pick;
use items::{HELPERS, Item};
use text::Text;

/// A type `Root`, which holds a type `Row` with some fields.
#[derive(Debug)]
pub struct Layout {
    seed: u64,
    fields: Vec<Field>,
    style: Style,
}

/// How the two types are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Style {
    Grammar,
    Imported,
    Inferred,
}

#[derive(Debug)]
struct Field {
    item: Item,
    shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    /// `X`
    One,
    /// `X` in an `Option`, which is `None` where the text is blank.
    Blank,
    /// `(?:~X)?` in an `Option`.
    Marked,
    /// `(?:~X)?` with `default`.
    Defaulted,
    /// `(?:X;)*` in a list.
    Terminated,
    /// `X` in a list with this option, and with these samples of its separator.
    Separated(&'static str, &'static [&'static str]),
    /// `(?:X *)*` in a list.
    Spaced,
    /// `(?: *X)*` in a list.
    Indented,
}

const SEPARATED: [Shape; 3] = [
    Shape::Separated(r#"separator = ";""#, &[";"]),
    Shape::Separated(r#"separator = "//""#, &["//"]),
    Shape::Separated(r#"separator_pattern = "/+|;~?""#, &["/", "//", ";", ";~"]),
];

impl Field {
    fn random(rng: &mut Rng, style: Style) -> Self {
        let lists = [Shape::Terminated, pick(rng, &SEPARATED)];
        let (mut item, shape) = match rng.u8(..10) {
            0 | 1 => {
                let option = Shape::Separated(r#"separator_pattern = " ?", ambiguous"#, &[" ", ""]);
                (Item::token(rng), pick(rng, &[Shape::Spaced, Shape::Indented, option]))
            }
            2 if style != Style::Inferred => {
                (Item::character(), pick(rng, &[lists[0], lists[1], Shape::Spaced]))
            }
            _ => {
                let shapes = [Shape::One, Shape::One, Shape::One, Shape::Marked, Shape::Defaulted];
                (Item::random(rng), pick(rng, &[&shapes[..], &lists].concat()))
            }
        };
        let shape = match (shape, item.ty.strip_prefix("Option<")) {
            (Shape::One | Shape::Marked | Shape::Defaulted, Some(inner))
                if style != Style::Inferred =>
            {
                item.ty = inner.trim_end_matches('>');
                Shape::Blank
            }
            (Shape::Defaulted, _) if item.ty.contains("NonZero") || item.ty.contains("Option") => {
                Shape::Marked
            }
            _ => shape,
        };
        Self { item, shape }
    }

    fn pattern(&self, name: &str, inferred: bool) -> String {
        let item = self.item.pattern(name, inferred);
        match self.shape {
            Shape::One | Shape::Blank | Shape::Separated(..) => item,
            Shape::Marked | Shape::Defaulted => format!("(?:~{item})?"),
            Shape::Terminated => format!("(?:{item};)*"),
            Shape::Spaced => format!("(?:{item} *)*"),
            Shape::Indented => format!("(?: *{item})*"),
        }
    }

    /// What comes after it. A column needs nothing, since its width tells where it ends.
    fn end(&self) -> &'static str {
        let is_column = matches!(self.item.text, Text::Column(..));
        if is_column && matches!(self.shape, Shape::One | Shape::Blank) { "" } else { "|" }
    }

    fn options(&self) -> String {
        let own = match self.shape {
            Shape::Defaulted => Some("default"),
            Shape::Separated(option, _) => Some(option),
            _ => None,
        };
        Vec::from_iter(self.item.options.iter().map(String::as_str).chain(own)).join(", ")
    }

    fn ty(&self) -> String {
        match (self.shape, self.item.ty) {
            (Shape::One | Shape::Defaulted, ty) => ty.to_owned(),
            (Shape::Blank | Shape::Marked, ty) => format!("Option<{ty}>"),
            (_, "char") => "String".to_owned(),
            (_, ty) => format!("Vec<{ty}>"),
        }
    }

    fn sample(&self, rng: &mut Rng) -> String {
        let (item, space) = (self.item.text.clone(), Text::one_of(&[" ", " ", "  ", ""]));
        let text = match self.shape {
            Shape::One | Shape::Blank => item,
            Shape::Marked | Shape::Defaulted => {
                Text::Sequence(vec![Text::Literal("~"), item]).optional()
            }
            Shape::Terminated => Text::Sequence(vec![item, Text::Literal(";")]).times(0, None),
            Shape::Separated(_, separators) => {
                let rest = Text::Sequence(vec![Text::one_of(separators), item.clone()]);
                Text::Sequence(vec![item, rest.times(0, Some(3))])
            }
            Shape::Spaced => Text::Sequence(vec![item, space]).times(0, Some(6)),
            Shape::Indented => Text::Sequence(vec![space, item]).times(0, Some(6)),
        };
        text.sample(rng) + self.end()
    }
}

impl Layout {
    /// The same seed gives the same types.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let style = pick(rng, &[Style::Grammar, Style::Imported, Style::Inferred]);
        let fields = (0..rng.usize(2..=4)).map(|_| Field::random(rng, style)).collect();
        Self { seed, fields, style }
    }

    /// Seeded texts that the pattern matches. Some have a number that does not convert.
    pub fn inputs(&self, count: usize) -> Vec<String> {
        let rng = &mut Rng::with_seed(self.seed);
        let input = |_| {
            format!("/{}", String::from_iter(self.fields.iter().map(|field| field.sample(rng))))
        };
        (0..count).map(input).collect()
    }

    /// A module `types`, where each type has `options` as well as those that it needs.
    pub fn source(&self, options: &str) -> String {
        let inferred = self.style == Style::Inferred;
        let named =
            self.fields.iter().enumerate().map(|(index, field)| (format!("f{index}"), field));
        let parts = named.clone().map(|(name, field)| {
            field.pattern(&name, inferred) + &Text::Literal(field.end()).to_string()
        });
        let pattern = String::from_iter(parts);
        let types = if inferred {
            let with_options = named.filter(|(_, field)| !field.options().is_empty());
            let fields = String::from_iter(
                with_options.map(|(name, field)| format!("field({name}, {}), ", field.options())),
            );
            format!(
                "regex_parse::regex_type! {{\n#[regex({fields}{options})] pub Row = {pattern:?};\n\
                 #[regex(display, {options})] pub Root = \"/{{Row}}\";\n}}"
            )
        } else {
            let members = named.map(|(name, field)| {
                format!("#[regex({})] {name}: {},\n", field.options(), field.ty())
            });
            let [export, import] = if self.style == Style::Imported {
                ["export, ", "import(Row), "]
            } else {
                ["", ""]
            };
            let derive = "#[derive(regex_parse::Parse, Debug)]";
            format!(
                "{derive}\n#[regex({pattern:?}, {export}{options})]\npub struct Row {{\n{}}}\n\
                 {derive}\n#[regex(\"/{{}}\", display, {import}{options})]\npub struct Root(Row);",
                String::from_iter(members)
            )
        };
        let attribute = if self.style == Style::Grammar { "#[regex_parse::grammar]" } else { "" };
        format!("{attribute} pub mod types {{\n{HELPERS}{types}\n}}")
    }
}
