//! A program written against commit c7a209d, where it passes. It uses what that release added to
//! the one before, which the files in the folder above cover.
//!
//! **Never edit these sources or `c7a209d-exports`.** If something here fails, a user's program
//! would too, so mend the product.
//!
//! New warnings are allowed, and the wording of messages is not a promise. `command_line.rs` needs
//! the binary, so it is compiled as a test of `regex-parse-cli`.

// The macros' own warnings appear as `deprecated`.
#![allow(deprecated)]

mod by_hand;
mod containers;
mod enums;
mod errors;
mod field_options;
mod field_types;
mod generics;
mod imports;
mod inferred;
mod printing;
mod readers;
mod run_time;
mod scan;
mod search;
mod traits;
mod type_options;

use regex_parse::{Error, ErrorKind};

/// The kind, offset and field of a failure.
#[track_caller]
fn failure<T>(result: Result<T, Error>) -> (ErrorKind, usize, Option<&'static str>) {
    let error = result.err().expect("a failure");
    (error.kind(), error.offset(), error.field())
}
