//! Parsers that are generated from a list of patterns, built as a user would build them, and run.

#[allow(dead_code, reason = "the generated programs use the rest")]
pub mod harness;
mod package;

pub use package::{Package, Source, write};
