//! Turns a regex into a Rust type and a linear-time parser that fills it, at compile time.
//!
//! [`derive(Parse)`](macro@Parse) fills a type of your own, [`regex_type!`] infers the types from
//! the pattern, and [`scan!`] gives a tuple. Start with the [tutorial](guide::tutorial); the
//! [`guide`] has the rest.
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
//! | `std` (default) | `read_lines`, `records`, a cache for each thread that speeds up searches, and wider vectors where the processor has them |
//! | `alloc` | `Vec` and `String` fields, `replace_all`, `all`, `exact`, and scratch on the heap |
//! | `heapless`, `arrayvec` | their containers as fields |
//! | `serde` | the option of that name |
//! | `tokio-util` | `Codec`, for its `FramedRead` and `FramedWrite` |
//! | `embedded-io`, `embedded-io-async` | `fill_from` and `fill_from_async` on a feed |
//! | `defmt` | its `Format` for errors |

#![no_std]

/// Declares types that mirror patterns, each with its parser.
///
/// ```
/// use regex_parse::{Parse, regex_type};
///
/// regex_type! {
///     #[regex(display, field(ports, separator = ","))]
///     pub Server = r"(?<host>\w+):{ports:u16}";
/// }
///
/// assert_eq!(Server::parse("db:80,443")?, Server { host: "db", ports: vec![80, 443] });
/// # Ok::<(), regex_parse::Error>(())
/// ```
///
/// A rule takes the options that [`derive(Parse)`](macro@Parse) takes on a type, except for
/// `rename_all` and `literal`. It also takes `owned`, `exact`, `list`, `capacity`, and `field(name, …)` with the
/// options of a field. The guide has the [syntax](guide::patterns), the
/// [rules for the types](guide::inferred), and [what each option does](guide::options).
pub use regex_parse_macros::regex_type;

/// Implements [`Parse`](trait@Parse) from the pattern in `#[regex("…")]`.
///
/// | On | Options |
/// |---|---|
/// | a type | `search`, `stream`, `display`, `serde`, `all`, `from_str = false`, `delimited`, `validate`, `case_insensitive`, `possessive`, `bytes`, `unambiguous`, `export`, `import(…)`, `optimize`, `engine`, `crate`, and on a struct, `literal` |
/// | an enum | also `rename_all`, `fallthrough`, `set`, `lexer`, `between` |
/// | a variant | `literal`, `skip`, `print` |
/// | a field | `trim`, `unescape`, `separator`, `separator_pattern`, `min_items`, `ambiguous`, `once`, `key(…)`, `value(…)`, `spanned`, `default`, `with`, `item`, `format`, `print_with` |
/// | a number | also `range`, `thousands`, `decimal`, `scale`, `ignore`, `radix`, `twos_complement` |
///
/// The guide has the [syntax](guide::patterns), the [types of fields](guide::derive), and
/// [what each option does](guide::options).
pub use regex_parse_macros::Parse;

/// Compiles a module's derived types and `const` fragments together, so that they can use each other.
///
/// See [types inside types](guide::grammars), which also has `export` and `import`, for patterns
/// from outside the module.
pub use regex_parse_macros::grammar;

#[doc(hidden)]
pub use regex_parse_macros::{__derive, __grammar_items};
#[doc(hidden)]
pub use regex_parse_runtime::__private;
#[cfg(feature = "tokio-util")]
pub use regex_parse_runtime::Codec;
pub use regex_parse_runtime::{
    AnyFeed, Error, ErrorKind, Feed, FindIter, Input, Lexer, List, Markers, Match, Matches,
    OwnedFeed, Parse, ParseLines, Reborrow, Report, Scratch, Search, Spanned, Split, SplitN,
    Stream, ToBytes, Tokens,
};
#[cfg(feature = "alloc")]
pub use regex_parse_runtime::{Code, CodeError, Parses};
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
/// The [options](guide::options) `bytes`, `case_insensitive`, `delimited`, `possessive`, `import`, `engine` and
/// `optimize` may follow the pattern. The pattern cannot have named groups, or use the generic
/// parameters of the function around it.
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
// Its examples use many other crates, so `tests/manual.rs` runs them.
#[cfg(all(doc, not(doctest)))]
pub mod guide {
    // The first definition of a link wins, so these replace the pages' links to files.
    macro_rules! pages {
        ($($name:ident $file:literal)*) => {$(
            #[doc = concat!(
                "[tutorial]: crate::guide::tutorial\n",
                "[recipes]: crate::guide::recipes\n",
                "[patterns]: crate::guide::patterns\n",
                "[placeholders]: crate::guide::placeholders\n",
                "[look-around]: crate::guide::look_around\n",
                "[derive]: crate::guide::derive\n",
                "[fields]: crate::guide::fields\n",
                "[numbers]: crate::guide::numbers\n",
                "[inferred]: crate::guide::inferred\n",
                "[grammars]: crate::guide::grammars\n",
                "[lexers]: crate::guide::lexers\n",
                "[display]: crate::guide::display\n",
                "[checks]: crate::guide::checks\n",
                "[options]: crate::guide::options\n",
                "[errors]: crate::guide::errors\n",
                "[streaming]: crate::guide::streaming\n",
                "[embedded]: crate::guide::embedded\n",
                "[trees]: crate::guide::trees\n",
                "[from-pcre]: crate::guide::from_pcre\n",
                "[from-regex]: crate::guide::from_regex\n\n",
                include_str!(concat!("../docs/", $file)),
            )]
            pub mod $name {}
        )*};
    }

    pages! {
        tutorial "tutorial.md"
        recipes "recipes.md"
        patterns "patterns.md"
        placeholders "placeholders.md"
        look_around "look-around.md"
        derive "derive.md"
        fields "fields.md"
        numbers "numbers.md"
        inferred "inferred.md"
        grammars "grammars.md"
        lexers "lexers.md"
        display "display.md"
        checks "checks.md"
        options "options.md"
        errors "errors.md"
        streaming "streaming.md"
        embedded "embedded.md"
        trees "trees.md"
        from_regex "from-regex.md"
        from_pcre "from-pcre.md"
    }
}
