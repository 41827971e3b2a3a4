#![cfg_attr(feature = "api", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "api"),
    doc = "The pattern compiler behind the macros of `regex-parse-rs`."
)]

// The first stage and the last, which know tokens. Those between are in `regex-parse-core`.
mod emit;
mod input;

#[cfg(feature = "api")]
use regex_parse_core::checks;
use regex_parse_core::{
    automaton, diagnostic, frequency, interner, limits, options, plan, program, set, shape,
    spelling, syntax, tables, wording,
};

// The run-time API, and the algorithms that only it has.
#[cfg(feature = "api")]
mod api_errors;
#[cfg(feature = "api")]
mod forest;
#[cfg(feature = "api")]
mod optimal_stream;

#[cfg(feature = "api")]
mod api;
#[cfg(feature = "api")]
pub use api::{
    Automaton, BigUint, BitStream, Code, CodeError, ErrorKind, FindIter, Forest, Match, ParseError,
    Pattern, PatternError, Report, Tree, TreeCount, Trees, Value, expand,
};
#[cfg(feature = "api")]
#[doc(hidden)]
pub use regex_parse_runtime::{__private::is_comment as __is_comment, allowance as __allowance};

/// The bodies of the macros. This changes in any release.
#[doc(hidden)]
#[path = "macros.rs"]
pub mod __macros;
