//! x
#![no_std]

pub use regex_parse_macros::{Parse, grammar, regex_type};
#[doc(hidden)]
pub use regex_parse_runtime::__private;
pub use regex_parse_runtime::{Error, ErrorKind, FindIter, Input, List, Match, Parse, ParseLines, Report, Search};
