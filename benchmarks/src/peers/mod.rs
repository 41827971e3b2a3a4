//! The other parsers.

pub mod engines;
pub mod winnow;
