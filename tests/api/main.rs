//! The macros as a user calls them.

/// Repeats some tests for each engine. In them, `rule!` is `regex_type!` for one rule.
macro_rules! on_every_engine {
    (@one ($d:tt) $module:ident $engine:literal $($item:item)*) => {
        mod $module {
            use super::*;

            macro_rules! rule {
                ($d(#[$d attribute:meta])* $d name:ident = $d pattern:literal) => {
                    regex_parse::regex_type!(#[regex(engine = $engine)] $d(#[$d attribute])* $d name = $d pattern;);
                };
            }

            $($item)*
        }
    };
    ($($item:item)*) => {
        on_every_engine!(@one ($) auto "auto" $($item)*);
        on_every_engine!(@one ($) tables "tables" $($item)*);
        on_every_engine!(@one ($) nfa "nfa" $($item)*);
    };
}

mod bytes;
mod cases;
mod derive;
mod errors;
mod hygiene;
mod inferred;
mod search;

use regex_parse::{Error, ErrorKind};

/// The kind, offset and field of a failure.
#[track_caller]
fn failure<T: std::fmt::Debug>(result: Result<T, Error>) -> (ErrorKind, usize, Option<&'static str>) {
    let error = result.unwrap_err();
    (error.kind(), error.offset(), error.field())
}
