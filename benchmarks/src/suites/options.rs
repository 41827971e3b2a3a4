//! What the options for fields cost, each beside the same type without it.

use regex_parse::{Parse, regex_type};

use crate::data::Data;
use crate::race::{each, header, race, ratio, row};

/// Times two types on `lines`, after checking that `same` holds for their values.
fn compare<'a, With: Parse<'a>, Without: Parse<'a>>(
    name: &str,
    lines: &[&'a str],
    same: impl Fn(With, Without) -> bool,
) {
    for line in lines {
        assert!(same(With::parse(line).unwrap(), Without::parse(line).unwrap()), "{line}");
    }
    let times = race([each(lines, With::parse), each(lines, Without::parse)]);
    let [with, without] = times.map(|seconds| format!("{:.1}", seconds * 1e9 / lines.len() as f64));
    row(name, &[with, without, ratio(times[1] / times[0])]);
}

macro_rules! delimited {
    ($name:expr, $lines:expr, $pattern:literal $(, $option:meta)*) => {{
        mod with {
            regex_parse::regex_type!(#[regex(delimited $(, $option)*)] pub T = $pattern;);
        }
        mod without {
            regex_parse::regex_type!(#[regex($($option),*)] pub T = $pattern;);
        }
        compare::<with::T<'_>, without::T<'_>>($name, $lines, |a, b| format!("{a:?}") == format!("{b:?}"));
    }};
}

/// Seeded lines in which each `#` of the `layout` is a number, each `9` a digit, and each `_` a word.
fn filled(layout: &str) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut fill = |c| match c {
        '#' => (rng.u32(..1_000_000) >> rng.u32(..20)).to_string(),
        '9' => rng.digit(10).to_string(),
        '_' => String::from_iter((0..rng.usize(2..14)).map(|_| rng.lowercase())),
        _ => c.to_string(),
    };
    format!("{layout}\n").repeat(2000).chars().map(&mut fill).collect()
}

pub fn run(data: &Data) {
    fn lines(text: &str) -> Vec<&str> {
        text.lines().collect()
    }
    header(&["ns a line", "`delimited`", "without", "ratio"]);
    let [access, unicode] =
        ["access.log", "UnicodeData.txt"].map(|name| (data.label(name, name), data.file(name)));
    delimited!(
        &access.0,
        &lines(&access.1),
        r#"{host} {ident} {user} \[{time}\] "{request}" {status:u16} {size} {rest}"#
    );
    delimited!(
        &unicode.0,
        &lines(&unicode.1),
        "{code:u32:x};{name};{category};{class:u8};{bidi};{rest}"
    );
    delimited!(
        "tabs, and optional tags",
        &lines(&filled("_\t#\t_\tRG:_\tNM:#")),
        r"{name}\t{at:u32}\t{reference}(?:\tNM:{edits:u32}|\tRG:{group})*",
        field(edits, once),
        field(group, once)
    );
    delimited!("runs of spaces", &lines(&filled("_   _ #  _ _")), r"{a}\s+{b}\s+{n:u32}\s+{rest}");
    delimited!(
        "literals of several characters",
        &lines(&filled("_ _, _ -> _ took # ms")),
        "{a}, {b} -> {c} took {n:u32} ms"
    );
    delimited!("an optional literal", &lines(&filled("_ _ _ -- _")), "{text}(?: -- {note})?");

    regex_type! {
        #[regex(field(0, scale = 2))]
        Scaled = "{:i64}";
        Float = "{:f64}";
        #[regex(field(0, scale = 2, thousands = '.', decimal = ','))]
        MarkedScaled = "{:i64}";
        #[regex(field(0, thousands = '.', decimal = ','))]
        MarkedFloat = "{:f64}";
    }
    let is_same = |cents: i64, float: f64| cents == (float * 100.0).round() as i64;
    header(&["ns a number", "`scale`", "`f64`", "ratio"]);
    compare("`1234.50`", &lines(&filled("#.99")), |Scaled(a), Float(b)| is_same(a, b));
    compare("`1.234,50`", &lines(&filled("9.999,99")), |MarkedScaled(a), MarkedFloat(b)| {
        is_same(a, b)
    });
}
