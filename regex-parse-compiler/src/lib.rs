#![cfg_attr(feature = "api", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "api"),
    doc = "The pattern compiler behind the macros of `regex-parse-rs`."
)]

// The stages, in order. Each knows nothing of later ones, and only the first and last know tokens.
mod input;

mod syntax;

mod shape;

mod automaton;

mod tables;

mod emit;

// What is worked out between the stages.
mod checks;
mod lookahead;
mod plan;
mod prefilter;
mod printing;
mod wording;

// What they all use.
mod diagnostic;
mod interner;
mod limits;
mod options;
mod set;
mod spelling;

#[cfg(feature = "api")]
mod api;
#[cfg(feature = "api")]
pub use api::{
    Automaton, BigUint, BitStream, Code, CodeError, ErrorKind, Forest, ParseError, Pattern,
    PatternError, Report, Tree, TreeCount, Trees, Value, expand,
};
#[cfg(feature = "api")]
#[doc(hidden)]
pub use regex_parse_runtime::allowance as __allowance;

/// The bodies of the macros. This changes in any release.
#[doc(hidden)]
#[path = "macros.rs"]
pub mod __macros;
