//! The trait `Parse`, and the conversions that fill a value's fields. They are one layer, since a field may
//! itself be a parser.

pub(crate) mod address;
#[cfg(feature = "alloc")]
pub(crate) mod all;
#[cfg(any(feature = "heapless", feature = "arrayvec"))]
mod bounded;
pub(crate) mod collect;
pub(crate) mod confined;
pub(crate) mod convert;
pub(crate) mod escapes;
pub(crate) mod fallback;
pub(crate) mod foreign;
pub(crate) mod keep;
pub(crate) mod known;
pub(crate) mod lines;
pub(crate) mod list;
pub(crate) mod nesting;
pub(crate) mod notation;
pub(crate) mod numbers;
pub(crate) mod outcome;
pub(crate) mod parameter;
pub(crate) mod parse;
pub(crate) mod raw;
#[cfg(feature = "std")]
pub(crate) mod read_lines;
pub(crate) mod replay;
pub(crate) mod respell;
pub(crate) mod rules;
pub(crate) mod spanned;
pub(crate) mod thousands;
pub(crate) mod uses;
