//! Writes macro calls for a few hundred random patterns, each on every engine, and for random
//! derived types.
//!
//! `DIFFERENTIAL_SEED` picks another set of patterns, and `DIFFERENTIAL_MOST` limits each suite to so many.

use std::fmt::Write;

use oracle::{Flavour, Pattern};

const SUITES: [(&str, Flavour, u64); 7] = [
    ("letters", Flavour::Letters, 36),
    ("classes", Flavour::Classes, 32),
    ("records", Flavour::Record, 36),
    ("assertions", Flavour::Assertions, 32),
    ("bytes", Flavour::Bytes, 28),
    ("conditions", Flavour::Conditions, 24),
    ("byte_conditions", Flavour::ByteConditions, 12),
];

const DERIVED_TYPES: u64 = 48;
const PRINTED_TYPES: u64 = 40;
const EMBEDDED_TYPES: u64 = 24;
const NEAR_DOTS: u64 = 16;
const LEXERS: u64 = 40;
const OTHER_ENGINES: [&str; 3] =
    [r#"engine = "tables""#, r#"engine = "nfa""#, r#"optimize = "size""#];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=DIFFERENTIAL_SEED");
    let first: u64 = std::env::var("DIFFERENTIAL_SEED").map_or(Ok(0), |seed| seed.parse())?;
    println!("cargo::rerun-if-env-changed=DIFFERENTIAL_MOST");
    let most: u64 = std::env::var("DIFFERENTIAL_MOST").map_or(Ok(u64::MAX), |most| most.parse())?;
    for (suite, flavour, count) in SUITES {
        let mut code = String::new();
        for seed in first..first + count.min(most) {
            let pattern = Pattern::random(seed, flavour);
            let (text, groups) =
                (pattern.to_string(), (0..pattern.groups()).map(|group| format!("g{group}")));
            let macro_name = match flavour {
                Flavour::Bytes | Flavour::ByteConditions => "bytes_case",
                _ => "case",
            };
            let unfolded = if pattern.has_conditions() { "unfolded" } else { "" };
            writeln!(
                code,
                "{macro_name}!(seed_{seed}, {seed}, {flavour:?}, {text:?}, [{}] {unfolded});",
                groups.collect::<Vec<_>>().join(" ")
            )?;
        }
        std::fs::write(format!("{}/{suite}.rs", std::env::var("OUT_DIR")?), code)?;
    }
    std::fs::write(
        format!("{}/derived.rs", std::env::var("OUT_DIR")?),
        derived_types(first, DERIVED_TYPES.min(most)),
    )?;
    std::fs::write(
        format!("{}/printed.rs", std::env::var("OUT_DIR")?),
        printed_types(first, PRINTED_TYPES.min(most)),
    )?;
    std::fs::write(
        format!("{}/embedded.rs", std::env::var("OUT_DIR")?),
        embedded_types(first, EMBEDDED_TYPES.min(most)),
    )?;
    std::fs::write(
        format!("{}/near_dots.rs", std::env::var("OUT_DIR")?),
        (first..first + NEAR_DOTS.min(most)).map(near_dots).collect::<String>(),
    )?;
    std::fs::write(
        format!("{}/lexers.rs", std::env::var("OUT_DIR")?),
        (first..first + LEXERS.min(most)).map(lexer).collect::<String>(),
    )?;
    std::fs::write(format!("{}/large.rs", std::env::var("OUT_DIR")?), large_enums(first))?;
    std::fs::write(
        format!("{}/overlapping.rs", std::env::var("OUT_DIR")?),
        overlapping_enums(first),
    )?;
    std::fs::write(format!("{}/words.rs", std::env::var("OUT_DIR")?), words(first))?;
    Ok(())
}

/// A lexer for the default engine, and again for the engine alone or without the shortcuts of generated code.
fn lexer(seed: u64) -> String {
    let other =
        [r#"engine = "nfa""#, r#"optimize = "size""#, r#"__without = "all""#][seed as usize % 3];
    let [auto, other] =
        ["", other].map(|options| oracle::lexer::Lexer::random(seed).source(options));
    format!("lexer!(seed_{seed}, {seed}, {{ {auto} }} {{ {other} }});\n")
}

/// A type that searches for thousands of words, in no order.
fn words(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut letter = || match rng.u32(..200) {
        0 => "[a-c]".to_owned(),
        1..12 => char::from_u32(0x4E00 + rng.u32(..400)).unwrap_or('a').to_string(),
        other => ["a", "b", "c", "d", "é"][other as usize % 5].to_owned(),
    };
    let words: Vec<String> =
        (0..4000).map(|index| (0..3 + index % 7).map(|_| letter()).collect()).collect();
    format!("regex_type!(#[regex(search)] Words = {:?});", words.join("|"))
}

/// Each type is built for the default engine and, in turn, for one of the others.
fn derived_types(first: u64, count: u64) -> String {
    let case = |seed: u64| {
        let grammar = oracle::derived::Grammar::random(seed);
        let other = OTHER_ENGINES[seed as usize % OTHER_ENGINES.len()];
        let auto = grammar.source("display", false);
        let other = grammar.source(&format!("display, all, {other}"), false);
        // Without `grammar`, the types reach each other through `export` and `import`.
        let imported = grammar.source("display", true);
        let grammar = "#[regex_parse::grammar]";
        format!(
            "case!(seed_{seed}, {seed}, {grammar} auto {{\n{auto}}} {grammar} other {{\n{other}}} imported {{\n{imported}}});\n"
        )
    };
    (first..first + count).map(case).collect()
}

/// Every other type is built for the default engine, and the rest for each of the others in turn.
fn embedded_types(first: u64, count: u64) -> String {
    let case = |seed: u64| {
        let engine = OTHER_ENGINES.get(seed as usize % 6).unwrap_or(&r#"engine = "auto""#);
        let source = oracle::derived::embedding::Row::random(seed).source(engine);
        format!("embedded!(seed_{seed}, {seed}, {source});\n")
    };
    (first..first + count).map(case).collect()
}

/// Choices between many branches: as an enum, over bytes, inside a longer pattern, and in a loop, which is interpreted.
fn large_enums(first: u64) -> String {
    let case = |(seed, (branches, option, around)): (u64, (usize, &str, &str))| {
        let choice = oracle::Format::choice(&mut fastrand::Rng::with_seed(seed), branches);
        let pattern = around.replace("CHOICE", &choice.to_string());
        // With a Unicode class, bytes have no program.
        let pattern =
            if option.is_empty() { pattern } else { pattern.replace(r"\p{ASCII}", "[[:ascii:]]") };
        format!("large!(seed_{seed}, {seed}, {branches}, [{option}], {pattern:?});\n")
    };
    let cases = [
        (60, "", "CHOICE"),
        (28, "bytes", "CHOICE"),
        (28, "", r"(.*?)CHOICE(\d*|a.*)(?:;|:)?"),
        (70, "", "CHOICE+"),
    ];
    (first..).zip(cases).map(case).collect()
}

/// Enums whose variants overlap, for `set` and `fallthrough`. Each has a field of its own text that refuses some.
fn overlapping_enums(first: u64) -> String {
    let case = |(seed, (variants, options)): (u64, (usize, &str))| {
        let branches = oracle::Format::branches(&mut fastrand::Rng::with_seed(seed), variants);
        let variant = |(index, branch): (usize, &oracle::Format)| {
            format!("V{index} {:?}, ", format!("({})", branch.without_groups()))
        };
        let list: String = branches.iter().enumerate().map(variant).collect();
        format!("overlapping!(seed_{seed}, {seed}, [{options}], {list});\n")
    };
    (first..).zip([(70, ""), (6, ""), (1, ""), (8, r#"engine = "nfa""#)]).map(case).collect()
}

/// A pattern whose runs are of `.`, or of classes that differ from it only beyond ASCII.
fn near_dots(seed: u64) -> String {
    const CLASSES: [&str; 7] =
        [".", ".", r"\p{ASCII}", "[^é]", r"[^\né]", r"[\x00-\x7Fé]", r"[\p{ASCII}&&[^\n]]"];
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut pick = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
    let groups = 2 + seed % 2;
    let group = |index: u64| {
        let after = if index + 1 < groups {
            pick(&["=", "=", " ", r"\s+", "=?"])
        } else {
            pick(&["", "$", "$", "="])
        };
        format!(
            "(?<g{index}>{}{}){after}",
            pick(&CLASSES),
            pick(&["*", "*", "*?", "*?", "+", "+?"])
        )
    };
    format!("near_dots!(seed_{seed}, {:?});\n", (0..groups).map(group).collect::<String>())
}

/// Printing is the same on every engine, so each type is built for one of them in turn.
fn printed_types(first: u64, count: u64) -> String {
    let case = |seed: u64| {
        let engine = OTHER_ENGINES.get(seed as usize % 4).unwrap_or(&r#"engine = "auto""#);
        let source = oracle::derived::printing::Layout::random(seed).source(engine);
        format!("printed!(printed_{seed}, {seed}, {source});\n")
    };
    (first..first + count).map(case).collect()
}
