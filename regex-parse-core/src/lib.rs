//! The stages of `regex-parse-rs` that know no Rust tokens: from a pattern to its types, tables and
//! matching program. Depend on that package instead. All that is here changes in any release.
//!
//! They are a crate of their own so that cargo can build them while it builds `syn`.

#![allow(rustdoc::private_intra_doc_links, reason = "these pages are for maintainers")]
#![allow(missing_docs, reason = "what is public is so for `regex-parse-compiler` alone")]

// The stages, in order. Each knows nothing of later ones.
pub mod syntax;

pub mod shape;

pub mod automaton;

pub mod tables;

pub mod program;

pub mod options;

pub mod checks;

pub mod wording;

pub mod plan;

// What they all use.
pub mod diagnostic;
pub mod frequency;
pub mod interner;
pub mod limits;

pub mod set;
pub mod spelling;
