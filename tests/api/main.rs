//! The macros as a user calls them.

/// Repeats some tests for each engine. In them, `rule!` is `regex_type!` for one rule,
/// `derived!` derives `Parse`, `Debug` and `PartialEq` for one type, and `parser!` only `Parse`.
macro_rules! on_every_engine {
    (@one ($d:tt) $module:ident $option:tt $($item:item)*) => {
        mod $module {
            use super::*;

            #[allow(unused_macros)]
            macro_rules! rule {
                ($d(#[$d attribute:meta])* $d name:ident = $d pattern:literal) => {
                    regex_parse::regex_type!(#[regex $option] $d(#[$d attribute])* $d name = $d pattern;);
                };
            }

            #[allow(unused_macros)]
            macro_rules! derived {
                ($d($d type:tt)*) => {
                    #[derive(regex_parse::Parse, Debug, PartialEq)]
                    #[regex $option]
                    $d($d type)*
                };
            }

            #[allow(unused_macros)]
            macro_rules! parser {
                ($d($d type:tt)*) => { #[derive(regex_parse::Parse)] #[regex $option] $d($d type)* };
            }
            $($item)*
        }
    };
    ($($item:item)*) => {
        on_every_engine!(@one ($) auto (engine = "auto") $($item)*);
        on_every_engine!(@one ($) tables (engine = "tables") $($item)*);
        on_every_engine!(@one ($) nfa (engine = "nfa") $($item)*);
        on_every_engine!(@one ($) small (optimize = "size") $($item)*);
    };
}

mod advice;
mod blame;
mod bounded;
mod bytes;
mod cases;
mod conditions;
mod containers;
mod conversion_errors;
mod defaults;
mod delimited;
mod delimiters;
mod derive;
mod display;
mod display_gaps;
mod display_spelling;
mod enums;
mod errors;
mod escapes;
mod exact;
mod field_options;
mod fitting_in;
mod formats;
mod frames;
mod generics;
mod grammars;
mod hygiene;
mod imports;
mod inferred;
mod lexers;
mod lines;
mod look_around;
mod nesting;
mod numbers;
mod placeholders;
mod radix;
mod raw_bytes;
mod readers;
mod recovery;
mod search;
mod serde_strings;
mod sets;
mod soundness;
mod stream;
mod structure;
mod text_ends;
mod whole_values;
mod wording;

use regex_parse::{Error, ErrorKind, Search};

/// The kind, offset and field of a failure.
#[track_caller]
fn failure<T: std::fmt::Debug>(
    result: Result<T, Error>,
) -> (ErrorKind, usize, Option<&'static str>) {
    let error = result.unwrap_err();
    (error.kind(), error.offset(), error.field())
}

/// What a failure says.
#[track_caller]
fn message<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

/// The text of each match in `text`.
#[track_caller]
fn found<'a, T: Search<'a>>(text: &'a str) -> Vec<&'a str> {
    T::find_iter(text).map(|found| &text[found.unwrap().span]).collect()
}
