//! Writes macro calls for a few hundred random patterns, each on every engine.
//!
//! `DIFFERENTIAL_SEED` picks another set of patterns.

use std::fmt::Write;

use oracle::{Flavour, Pattern};

const SUITES: [(&str, Flavour, u64); 5] = [
    ("letters", Flavour::Letters, 70),
    ("classes", Flavour::Classes, 60),
    ("records", Flavour::Record, 70),
    ("assertions", Flavour::Assertions, 60),
    ("bytes", Flavour::Bytes, 40),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=DIFFERENTIAL_SEED");
    let first: u64 = std::env::var("DIFFERENTIAL_SEED").map_or(Ok(0), |seed| seed.parse())?;
    for (suite, flavour, count) in SUITES {
        let mut code = String::new();
        for seed in first..first + count {
            let pattern = Pattern::random(seed, flavour);
            let (text, groups) =
                (pattern.to_string(), (0..pattern.groups()).map(|group| format!("g{group}")));
            let macro_name = if flavour == Flavour::Bytes { "bytes_case" } else { "case" };
            writeln!(
                code,
                "{macro_name}!(seed_{seed}, {seed}, {flavour:?}, {text:?}, {});",
                groups.collect::<Vec<_>>().join(" ")
            )?;
        }
        std::fs::write(format!("{}/{suite}.rs", std::env::var("OUT_DIR")?), code)?;
    }
    Ok(())
}
