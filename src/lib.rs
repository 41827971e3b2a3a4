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
//! | `std` (default) | `read_lines`, `records`, and wider vectors where the processor has them |
//! | `alloc` | `Vec` and `String` fields, `replace_all`, `all`, `exact`, and scratch on the heap |
//! | `heapless`, `arrayvec` | their containers as fields |
//! | `serde` | the option of that name |

#![no_std]

/// The [pattern guide](guide::patterns) has the syntax, and the rules for the types.
pub use regex_parse_macros::regex_type;

/// The [derive guide](guide::derive) has the field types and options.
pub use regex_parse_macros::Parse;

/// See [grammars](guide::derive#grammars).
pub use regex_parse_macros::grammar;

#[doc(hidden)]
pub use regex_parse_macros::{__derive, __grammar_items};
#[doc(hidden)]
pub use regex_parse_runtime::__private;
#[cfg(feature = "alloc")]
pub use regex_parse_runtime::{Code, CodeError, Parses};
pub use regex_parse_runtime::{
    Error, ErrorKind, Feed, FindIter, Input, List, Markers, Match, Parse, ParseLines, Reborrow,
    Report, Scratch, Search, Stream,
};
#[cfg(feature = "std")]
pub use regex_parse_runtime::{ReadLines, Records};

/// Parses a text into a tuple, without a declared type.
///
/// `{Type}` is a field of that type, and `{}` and groups are text. One field gives a bare value,
/// and a field that repeats gives a `Vec`. Like `parse`, it matches the whole input.
///
/// ```
/// use regex_parse::scan;
///
/// assert_eq!(scan!("x=3, y=-4", "x={i32}, y={i32}")?, (3, -4));
/// assert_eq!(scan!("sum 1 2 3", "{}(?: {u8})+")?, ("sum", vec![1, 2, 3]));
/// assert_eq!(scan!("#ff8800", "#{u32:x}")?, 0xFF8800);
/// # Ok::<(), regex_parse::Error>(())
/// ```
///
/// The [options](guide::patterns#options) `bytes`, `case_insensitive`, `import`, `engine` and
/// `optimize` may follow the pattern.
#[macro_export]
macro_rules! scan {
    ($input:expr, $pattern:expr $(, $($options:tt)*)?) => {
        ({
            $crate::regex_type! { #[regex(__scan, crate = $crate, $($($options)*)?)] __Scanned = $pattern }
            __Scanned::scan
        })(&$input[..])
    };
}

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
