//! Random rows of placeholders, for the rule that a value is found again whole among other text.
//!
//! These need no model: what a search or a stream gives is compared with what `parse` made of the row
//! alone. The text around a row has no digits, but has words that begin like values.

use fastrand::Rng;

use super::generate::pick;

/// A type `Row`, and types that look for it in a text, in a stream and in blocks of lines.
#[derive(Debug)]
pub struct Row {
    opening: &'static str,
    /// Each field, with the literal after it.
    fields: Vec<(Field, &'static str)>,
    /// What ends a record in the stream, as a pattern and as text.
    pub terminator: (&'static str, &'static str),
    is_imported: bool,
}

#[derive(Clone, Copy, Debug)]
struct Field {
    /// With `@` for its name.
    pattern: &'static str,
    ty: &'static str,
    options: &'static str,
    samples: &'static [&'static str],
}

const fn field(pattern: &'static str, ty: &'static str, samples: &'static [&'static str]) -> Field {
    Field { pattern, ty, options: "", samples }
}

const FLOATS: &[&str] = &["0", "1", "-2.5", "1e21", "0.001", "inf", "NaN", "12345.678"];
const WORDS: &[&str] = &["k", "km per h", "ké2", "k 1.5 x", "k-true"];

/// Text may come straight after these.
const VALUES: [Field; 7] = [
    field("{@}", "u32", &["0", "7", "4096", "4294967295"]),
    field("{@}", "i64", &["0", "-3", "125", "-9000000000"]),
    field("{@}", "f64", FLOATS),
    field("{@}", "f32", FLOATS),
    field("{@:#x}", "u16", &["0x0", "0x1f", "0xbeef"]),
    field("{@}", "std::net::Ipv4Addr", &["0.0.0.0", "192.0.2.86", "10.200.3.255"]),
    field("{@}", "std::net::SocketAddr", &["10.0.0.1:80", "[::1]:65535"]),
];

const TEXT: Field = field("{@}", "String", WORDS);

const OTHERS: [Field; 6] = [
    TEXT,
    TEXT,
    field("{@}", "bool", &["true", "false"]),
    field("{@}", "Option<String>", &["", "k", "k k"]),
    field(r"{@}(?:\.\.{@})?", "Vec<f64>", &["1", "1..5", "0.5..2.5"]),
    Field {
        options: r#"separator = "/""#,
        ..field("{@}", "Vec<String>", &["k", "ka/kb", "k/k k/k"])
    },
];

const TERMINATORS: [(&str, &str); 5] =
    [(";", ";"), ("!!", "!!"), (r"\r", "\r"), (r"\r?\n", "\r\n"), (r";\s*", ";\n")];

const NOISE: [&str; 8] =
    ["info", "banana", "untrue", "falsehood", "éinf", "nano", "so", "infinite"];

impl Field {
    fn is_text(&self) -> bool {
        self.ty.contains("String")
    }
}

impl Row {
    /// The same seed gives the same types.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut fields = Vec::new();
        for _ in 0..rng.usize(1..=3) {
            match rng.u8(..5) {
                0 => fields.extend([(pick(rng, &VALUES), ""), (TEXT, ",")]),
                1 | 2 => fields.push((pick(rng, &VALUES), pick(rng, &[",", "=", " = "]))),
                _ => fields.push((pick(rng, &OTHERS), pick(rng, &[",", "="]))),
            }
        }
        let last = fields.len() - 1;
        fields[last].1 = "";
        // Nothing else could tell where leading text starts, or that `infk` is no word.
        let is_glued = fields.len() > 1 && fields[0].1.is_empty();
        let opening = if fields[0].0.is_text() || is_glued || rng.u8(..4) == 0 { "#" } else { "" };
        Self { opening, fields, terminator: pick(rng, &TERMINATORS), is_imported: rng.bool() }
    }

    /// A text that `Row` parses.
    pub fn sample(&self, rng: &mut Rng) -> String {
        let fields =
            self.fields.iter().map(|(field, after)| format!("{}{after}", pick(rng, field.samples)));
        format!("{}{}", self.opening, String::from_iter(fields))
    }

    /// A line that has `row` among other words. Text at its end takes the rest of the line, so has none after it.
    pub fn among_words(&self, row: &str, rng: &mut Rng) -> String {
        let is_open = self.fields.last().is_some_and(|(field, _)| field.is_text());
        let after = if is_open { String::new() } else { format!(" {}", pick(rng, &NOISE)) };
        format!("{} {row}{after}{}", pick(rng, &NOISE), pick(rng, &["\n", "\r\n"]))
    }

    /// A module `types`, where each type has `options` as well as those that it needs.
    pub fn source(&self, options: &str) -> String {
        let named =
            || self.fields.iter().enumerate().map(|(index, field)| (format!("f{index}"), field));
        let parts = named().map(|(name, (field, after))| field.pattern.replace('@', &name) + after);
        let pattern = format!("{}{}", self.opening, String::from_iter(parts));
        let members = named().map(|(name, (field, _))| {
            format!("#[regex({})] {name}: {},\n", field.options, field.ty)
        });
        let (attribute, export, import) = match self.is_imported {
            true => ("", "export, ", "import(Row), "),
            false => ("#[regex_parse::grammar]", "", ""),
        };
        let derive = "#[derive(regex_parse::Parse, Debug)]";
        let holder = |pattern: &str, call: &str, definition: &str| {
            format!(
                "{derive} #[regex({pattern:?}, {call}, {import}{options})] pub struct {definition};\n"
            )
        };
        format!(
            "{attribute} pub mod types {{\n{derive} #[regex({pattern:?}, display, search, {export}{options})] pub struct Row {{\n{}}}\n{}{}{}}}",
            String::from_iter(members),
            holder("{}", "search", "Found(pub Row)"),
            holder(&format!("{{}}{}", self.terminator.0), "stream", "Record(pub Row)"),
            holder(r"(?:{}\r?\n)+\r?\n", "stream", "Block(pub Vec<Row>)"),
        )
    }
}
