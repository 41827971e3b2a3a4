//! A program written against release 0.1.0 (commit 3542f2e), where it passes.
//!
//! **Never edit these sources or `codes.jsonl`.** If something here fails, a user's program would
//! too, so mend the product. A later release gets files of its own.
//!
//! New warnings are allowed, and the wording of messages is not a promise. `command_line.rs` needs
//! the binary, so it is compiled as a test of `regex-parse-cli`.

#![cfg(test)]
#![allow(warnings, clippy::all)]

mod c7a209d;
mod calls;
mod codes;
mod derived;
mod exact_types;
mod inferred;
mod run_time;
mod streams;
mod traits;

use regex_parse::{Error, ErrorKind};

/// The kind, offset and field of a failure.
#[track_caller]
fn failure<T>(result: Result<T, Error>) -> (ErrorKind, usize, Option<&'static str>) {
    let error = result.err().expect("a failure");
    (error.kind(), error.offset(), error.field())
}
