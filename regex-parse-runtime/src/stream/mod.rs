//! Typed records from input that arrives in pieces.
//!
//! [`splitter`] finds where the next record ends, and [`progress`] drives it. For that, [`held`] keeps the place in a
//! buffer, [`recovery`] knows the way on after an error, and [`trails`] saves reading the same input again. A
//! [feed](AnyFeed), `Records` and `Codec` each add a way to fill that buffer.
//!
//! `ReadLines` needs no splitter, since `line_buffer` finds where its records end. It shares
//! `source`, the reader, with `Records`.

#[cfg(feature = "tokio-util")]
mod codec;
mod feed;
#[cfg(any(feature = "embedded-io", feature = "embedded-io-async"))]
mod fill;
mod held;
mod progress;
#[cfg(feature = "std")]
mod records;
mod recovery;
mod splitter;
mod trails;
mod work;

#[cfg(feature = "tokio-util")]
pub use codec::Codec;
pub use feed::{AnyFeed, Feed, OwnedFeed};
#[cfg(feature = "std")]
pub use records::Records;
use splitter::Splitter;
pub use splitter::{Agreement, DenseSplitter, SparseSplitter, ThreadSplitter};

use crate::input::Window;
use crate::values::nesting::Nesting;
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
    type Splitter: Splitter + 'static;
    #[doc(hidden)]
    const SPLITTER: &'static Self::Splitter;
    /// Whether the type has `optimize = "size"`.
    #[doc(hidden)]
    const IS_SMALL: bool = false;

    /// The value of a record whose text is at the offset `base` of the stream.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parse_record(text: &Self::Input, base: usize) -> Result<Self::Record<'_>, Error> {
        parse_whole(text, base)
    }

    /// The same in the caller's `scratch`.
    #[doc(hidden)]
    #[inline]
    fn parse_record_with<'b>(
        text: &'b Self::Input,
        base: usize,
        scratch: &mut [u8],
    ) -> Result<Self::Record<'b>, Error> {
        Parse::parse_window(
            Window { base, ..Window::whole(text) },
            &mut Nesting::confined_to(scratch),
        )
    }
}
