//! The pattern compiler behind `regex-parse-rs`.
//!
//! The stages run in this order, and each knows nothing of later ones: `syntax`, `shape`,
//! `automaton`, `tables`, `emit`. Only `input` and `emit` know Rust tokens.

mod automaton;
mod diagnostic;
mod emit;
mod input;
mod interner;
mod limits;
mod lookahead;
mod options;
mod plan;
mod prefilter;
mod set;
mod shape;
mod syntax;
mod tables;

/// The bodies of the macros. This changes in any release.
#[doc(hidden)]
#[path = "macros.rs"]
pub mod __macros;
