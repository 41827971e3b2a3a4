//! Typed records from input that arrives in pieces.
//!
//! [`splitter`] finds where the next record ends, [`progress`] keeps the place in a buffer and
//! recovers from errors, [`trails`] saves it from reading the same input again, and [`Feed`] and
//! `Records` each add a way to fill that buffer.
//!
//! `ReadLines` needs no splitter, since `line_buffer` finds where its records end. It shares
//! `source`, the reader, with `Records`.

mod feed;
mod progress;
#[cfg(feature = "std")]
mod records;
mod splitter;
mod trails;
mod work;

pub use feed::Feed;
#[cfg(feature = "std")]
pub use records::Records;
pub use splitter::{Agreement, Splitter};

use crate::values::parse::parse_whole;
use crate::{Error, Input, Parse};

/// A type whose records can be read from a stream. The `stream` option implements it, and adds
/// the functions `records` and `feed`, which need no import.
pub trait Stream {
    /// `str`, or `[u8]` under the `bytes` option.
    type Input: Input + ?Sized;

    /// The type itself, borrowing from a buffer for `'b`.
    type Record<'b>: Parse<'b, Self::Input>;

    #[doc(hidden)]
    type Memory: AsMut<[usize]> + AsRef<[usize]> + Copy;
    #[doc(hidden)]
    const MEMORY: Self::Memory;
    #[doc(hidden)]
    const SPLITTER: &'static Splitter<'static>;
    /// Whether the type has `optimize = "size"`.
    #[doc(hidden)]
    const IS_SMALL: bool = false;

    /// The value of a record whose text is at the offset `base` of the stream.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parse_record(text: &Self::Input, base: usize) -> Result<Self::Record<'_>, Error> {
        parse_whole(text, base)
    }
}
