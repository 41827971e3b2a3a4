//! Turns a regex into a Rust type and a linear-time parser that fills it, at compile time.
//!
//! [`regex_type!`] infers the types from the pattern, and [`derive(Parse)`](macro@Parse) fills
//! your own. The [`guide`] has the rest.
//!
//! ```
//! use regex_parse::Parse;
//!
//! #[derive(Parse, Debug, PartialEq)]
//! #[regex(r"{major}\.{minor}(?:-(?<tags>\w+))*")]
//! struct Version<'a> {
//!     major: u32,
//!     minor: u32,
//!     tags: Vec<&'a str>,
//! }
//!
//! assert_eq!(Version::parse("1.20-rc-2")?, Version { major: 1, minor: 20, tags: vec!["rc", "2"] });
//! # Ok::<(), regex_parse::Error>(())
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `records`, and wider vectors where the processor has them |
//! | `alloc` | `Vec` and `String` fields, `replace_all`, `all`, `exact`, and scratch on the heap |
//! | `heapless`, `arrayvec` | their vectors as list fields |

#![no_std]

/// The [pattern guide](guide::patterns) has the syntax, and the rules for the types.
pub use regex_parse_macros::regex_type;

/// The [derive guide](guide::derive) has the field types and options.
pub use regex_parse_macros::Parse;

/// See [grammars](guide::derive#grammars).
pub use regex_parse_macros::grammar;

#[doc(hidden)]
pub use regex_parse_macros::__grammar_items;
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

/// The manual.
#[cfg(any(doc, doctest))]
pub mod guide {
    // The first definition of a link wins, so these replace the pages' links to files.
    macro_rules! pages {
        ($($name:ident $file:literal)*) => {$(
            #[doc = concat!(
                "[patterns]: crate::guide::patterns\n[derive]: crate::guide::derive\n[errors]: crate::guide::errors\n",
                "[streaming]: crate::guide::streaming\n[embedded]: crate::guide::embedded\n[trees]: crate::guide::trees\n",
                "[from-regex]: crate::guide::from_regex\n\n",
                include_str!(concat!("../docs/", $file)),
            )]
            pub mod $name {}
        )*};
    }

    pages! {
        patterns "patterns.md"
        derive "derive.md"
        errors "errors.md"
        streaming "streaming.md"
        embedded "embedded.md"
        trees "trees.md"
        from_regex "from-regex.md"
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
