//! Seeded groups and placeholders, each with a type and the options that go with it.

use fastrand::Rng;

use super::text::Text::{self, Class, Column, Either, Literal, Sequence};
use crate::derived::generate::pick;

/// One item of a field. Its text never has `|`, `;`, `/` or `~`.
#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) ty: &'static str,
    pub(super) options: Vec<String>,
    pub(super) text: Text,
    /// If it is a placeholder, what comes after the name. `text` then only gives samples.
    pub(super) placeholder: Option<&'static str>,
}

/// The functions and the alias that items name.
pub(super) const HELPERS: &str = "type Alias = i64;
fn negated(text: &str) -> Option<i64> { text.parse::<i64>().ok().map(|n| -n) }
fn write_negated(n: &i64, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { write!(out, \"{}\", -n) }
";

const DIGIT: Text = Class("[0-9]", "0001259");
const SPACE: Text = Class(" ", " ");

fn one(rng: &mut Rng, texts: &[Text]) -> Text {
    texts[rng.usize(..texts.len())].clone()
}

fn run(rng: &mut Rng, digit: &Text) -> Text {
    let (min, max) =
        pick(rng, &[(1, None), (1, Some(1)), (2, Some(2)), (3, Some(3)), (1, Some(3))]);
    digit.clone().times(min, max)
}

fn sign(rng: &mut Rng) -> Text {
    let signs = [
        Text::NOTHING,
        Text::NOTHING,
        Literal("-"),
        Literal("-").optional(),
        Class("[+-]", "+-"),
        Class("[+-]", "+-").optional(),
    ];
    one(rng, &signs)
}

/// The parts of a number's group so far, and the characters that it ignores.
struct Number {
    parts: Vec<Text>,
    ignored: String,
}

impl Number {
    /// Sometimes adds one of `texts`, which are to be ignored.
    fn decorate(&mut self, rng: &mut Rng, texts: &[&'static str]) {
        if rng.u8(..4) == 0 {
            let text = pick(rng, texts);
            self.ignored += text;
            self.parts.push(one(rng, &[Literal(text), Literal(text), Literal(text).optional()]));
        }
    }

    fn digits(&mut self, rng: &mut Rng, digit: &Text) {
        self.parts.push(run(rng, digit));
        if rng.bool() {
            let separator = pick(rng, &["_", "'", ":", " ", "\u{a0}"]);
            self.ignored += separator;
            let (min, max) = pick(rng, &[(0, Some(2)), (1, Some(1)), (1, Some(2))]);
            self.parts.push(Sequence(vec![Literal(separator), run(rng, digit)]).times(min, max));
        }
    }

    fn start(rng: &mut Rng) -> Self {
        let mut number = Self { parts: Vec::new(), ignored: String::new() };
        number.decorate(rng, &["$", "(", "€ "]);
        number.parts.push(sign(rng));
        number.decorate(rng, &["$", "#"]);
        number
    }

    fn finish(mut self, rng: &mut Rng, ty: &'static str, mut options: Vec<String>) -> Item {
        self.decorate(rng, &["%", ")", " km"]);
        if !self.ignored.is_empty() {
            options.push(format!("ignore = {:?}", self.ignored));
        }
        if rng.u8(..4) == 0 {
            options.push("trim".to_owned());
            let sides = [Text::NOTHING, SPACE, SPACE.times(0, None), Literal("\t")];
            self.parts.insert(0, one(rng, &sides));
            self.parts.push(one(rng, &sides));
        }
        Item { ty, options, text: Sequence(self.parts), placeholder: None }
    }
}

fn integer(rng: &mut Rng) -> Item {
    let (mut number, mut options) = (Number::start(rng), Vec::new());
    let radixes = [
        (10, DIGIT, ""),
        (10, Class(r"\d", "0019"), ""),
        (16, Class("[0-9a-f]", "001af"), "0x"),
        (16, Class("[0-9A-F]", "001AF"), "0X"),
        (8, Class("[0-7]", "0017"), "0o"),
        (2, Class("[01]", "01"), "0b"),
    ];
    let (radix, digit, prefix) = &radixes[rng.usize(..radixes.len())];
    if *radix != 10 {
        options.push(format!("radix = {radix}"));
        number.parts.push(one(rng, &[Text::NOTHING, Literal(prefix), Literal(prefix).optional()]));
    }
    number.digits(rng, digit);
    let ty = pick(rng, &["i64", "i64", "Box<i128>", "Alias", "std::num::NonZeroI64"]);
    match rng.u8(..5) {
        0 => options.push(format!("format = {:?}", pick(rng, &["{}", "{:?}"]))),
        1 if *radix == 10 && ty == "i64" => {
            options.push("with = negated, print_with = write_negated".to_owned());
        }
        _ => {}
    }
    number.finish(rng, ty, options)
}

fn float(rng: &mut Rng) -> Item {
    let (mut number, mut options) = (Number::start(rng), Vec::new());
    let mark = pick(rng, &[".", ".", ",", "·"]);
    if mark != "." {
        options.push(format!("decimal = {mark:?}"));
    }
    let fraction = Sequence(vec![Literal(mark), run(rng, &DIGIT)]);
    if rng.u8(..6) == 0 {
        number.parts.push(fraction);
    } else {
        number.digits(rng, &DIGIT);
        number
            .parts
            .push(one(rng, &[fraction.clone(), fraction.optional(), Literal(mark), Text::NOTHING]));
    }
    if rng.u8(..3) == 0 {
        let power = DIGIT.times(1, Some(1 + rng.usize(..2)));
        let exponent = Sequence(vec![Literal(pick(rng, &["e", "E"])), sign(rng), power]);
        number.parts.push(one(rng, &[exponent.clone(), exponent.optional()]));
    }
    if rng.u8(..5) == 0 {
        options.push(r#"format = "{}""#.to_owned());
    }
    number.finish(rng, "f64", options)
}

/// An amount with `thousands`, and perhaps with `scale`.
fn amount(rng: &mut Rng) -> Item {
    let mut number = Number::start(rng);
    let (mark, point) = pick(rng, &[(",", "."), (".", ","), ("'", "."), ("\u{a0}", "·")]);
    let group = Sequence(vec![Literal(mark), DIGIT.times(3, Some(3))]);
    let (min, max) = pick(rng, &[(0, Some(2)), (0, None), (1, Some(1))]);
    let grouped = Sequence(vec![DIGIT.times(pick(rng, &[1, 3]), Some(3)), group.times(min, max)]);
    let either = Either(vec![grouped.clone(), DIGIT.times(1, None)]);
    number.parts.push(one(rng, &[grouped, either, DIGIT.times(1, None)]));
    let mut options = vec![format!("thousands = {mark:?}")];
    let (ty, has_fraction) =
        pick(rng, &[("i64", false), ("i64", true), ("Alias", true), ("f64", true)]);
    if has_fraction {
        let fraction = Sequence(vec![Literal(point), run(rng, &DIGIT)]);
        number.parts.push(one(rng, &[fraction.clone(), fraction.optional(), Text::NOTHING]));
        options.push(format!("decimal = {point:?}"));
        options.extend((ty != "f64").then(|| format!("scale = {}", rng.u8(3..6))));
    }
    number.finish(rng, ty, options)
}

/// A two's complement, in a group or with a width.
fn bits(rng: &mut Rng) -> Item {
    let options = ["twos_complement", "radix = 16"].map(String::from).into();
    let placeholder = pick(rng, &[None, Some(":4"), Some(":4X")]);
    let text = Class("[0-9A-F]", "0078F")
        .times(if placeholder.is_some() { 4 } else { rng.usize(1..5) }, Some(4));
    Item { ty: pick(rng, &["i16", "i32", "Box<i16>"]), options, text, placeholder }
}

/// Text with escapes, some of which stand for the characters that divide fields and items.
fn escaped(rng: &mut Rng) -> Item {
    let scraps = Text::one_of(&[
        "a",
        "é",
        " ",
        r"\\",
        r"\n",
        r"\u007c",
        r"\u003b",
        r"\u002f",
        r"\x7e",
        r"\x20",
        r"\u{1F600}",
    ]);
    let options =
        ["unescape", "trim"][..rng.usize(1..=2)].iter().map(ToString::to_string).collect();
    let text = Sequence(vec![Literal(r"\t"), scraps.times(0, Some(3))]);
    Item { ty: "String", options, text, placeholder: Some("") }
}

fn column(rng: &mut Rng) -> Item {
    const INTEGERS: &[&str] = &["0", "7", "-12", "+5", "007", "1234"];
    const BLANKS: &[&str] = &["", "", "3", "250"];
    let kinds: [(_, _, &[_]); 8] = [
        ("i32", "", INTEGERS),
        ("Alias", "", INTEGERS),
        ("Option<u8>", "", BLANKS),
        ("Option<u16>", "radix = 16", BLANKS),
        ("f32", "decimal = ','", &["1,5", "-,25", "1e30", "-inf", "2"]),
        ("i32", r#"ignore = "_""#, &["1_0", "-5", "_1"]),
        ("String", "", &["", "a", "é b", "12"]),
        ("bool", "", &["true"]),
    ];
    let (ty, option, samples) = pick(rng, &kinds);
    let options =
        ["trim", option].into_iter().filter(|option| !option.is_empty()).map(String::from);
    Item {
        ty,
        options: options.collect(),
        text: Column(rng.usize(4..8), samples),
        placeholder: None,
    }
}

fn placeholder(rng: &mut Rng) -> Item {
    let radixes = [
        ("", ""),
        (":x", ""),
        (":X", "0x"),
        (":#x", "0x"),
        (":o", "0o"),
        (":#o", "0o"),
        (":b", ""),
        (":#b", "0b"),
    ];
    let (spelling, prefix) = pick(rng, &radixes);
    let digits =
        Class("", if spelling.ends_with(['x', 'X']) { "01aF" } else { "01" }).times(1, Some(6));
    let mut text = Sequence(vec![sign(rng), Literal(prefix), digits]);
    let mut options = Vec::new();
    let formats = ["{:04}", "{:+}", "{:#08}", "{:x}", "{:#06X}", "{:03o}", "{:+#b}", "{:02x?}"];
    let mut format = pick(rng, &formats);
    if rng.bool() {
        options.push("trim".to_owned());
        text = Sequence(vec![SPACE.optional(), text, SPACE.optional()]);
        format = pick(rng, &[format, "{:>9}", "{:<#9}"]);
    }
    if rng.u8(..4) > 0 {
        options.push(format!("format = {format:?}"));
    }
    Item { ty: pick(rng, &["i32", "i128"]), options, text, placeholder: Some(spelling) }
}

impl Item {
    pub(super) fn random(rng: &mut Rng) -> Self {
        pick(
            rng,
            &[
                integer,
                integer,
                float,
                float,
                column,
                column,
                placeholder,
                amount,
                amount,
                bits,
                escaped,
            ],
        )(rng)
    }

    /// An item of a list without delimiters, where some items start or end as others do.
    pub(super) fn token(rng: &mut Rng) -> Self {
        let families: [&[_]; 3] = [
            &["<", "<=", "=", "=>", ">", "==", "<=>"],
            &[".", "..", "...", "≤", "≤."],
            &["a", "ab", "b", "bc", "abc", "c"],
        ];
        let mut tokens = pick(rng, &families).to_vec();
        rng.shuffle(&mut tokens);
        tokens.truncate(rng.usize(3..=5));
        let mut branches = Vec::from_iter(tokens.into_iter().map(Literal));
        if rng.bool() {
            let fraction = Sequence(vec![Text::one_of(&[".", "b"]), DIGIT.times(1, None)]);
            branches.push(Sequence(vec![DIGIT.times(1, None), fraction.optional()]));
        }
        Self { ty: "String", options: Vec::new(), text: Either(branches), placeholder: None }
    }

    /// An item of a `String` that is filled character by character.
    pub(super) fn character() -> Self {
        let options = vec!["item = char".to_owned()];
        Self { ty: "char", options, text: Class("[0-9é]", "019é"), placeholder: None }
    }

    /// The group or placeholder for the field `name`, which names the type if that is `inferred`.
    pub(super) fn pattern(&self, name: &str, inferred: bool) -> String {
        let ty = if inferred { format!(":{}", self.ty) } else { String::new() };
        match self.placeholder {
            Some(radix) => format!("{{{name}{ty}{radix}}}"),
            None => format!("(?<{name}{ty}>{})", self.text),
        }
    }
}
