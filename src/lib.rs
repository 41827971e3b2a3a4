//! x
#![no_std]

pub use regex_parse_macros::{Parse, grammar, regex_type};
#[doc(hidden)]
pub use regex_parse_runtime::__private;
#[cfg(feature = "std")]
pub use regex_parse_runtime::Records;
#[cfg(feature = "alloc")]
pub use regex_parse_runtime::{Code, CodeError, Parses};
pub use regex_parse_runtime::{
    Error, ErrorKind, Feed, FindIter, Input, List, Match, Parse, ParseLines, Report, Scratch,
    Search, Stream,
};
