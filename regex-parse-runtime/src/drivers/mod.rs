//! What a generated `parse` or `is_match` calls: generated code first, and the engine where that cannot tell.

mod fallthrough;
mod parse;
mod recognize;

pub(crate) use fallthrough::falls_through;
pub use fallthrough::{by_later_branches, or_later_variant};
pub use parse::{Read, one_pass, with_backtracker, with_tables};
pub(crate) use parse::{read, trace_to_track};
pub use recognize::{
    if_match_by_backtracker, if_match_by_reading, is_match, is_match_with_backtracker,
};
