//! The part of `tests/released` that runs the binary, which only this package's tests can find.

#[path = "../../tests/released/src/command_line.rs"]
mod command_line;
