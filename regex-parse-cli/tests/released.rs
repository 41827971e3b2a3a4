//! The part of `tests/released` that runs the binary, which only this package's tests can find.

#[path = "../../tests/released/src/command_line.rs"]
mod command_line;

#[path = "../../tests/released/src/c7a209d/command_line.rs"]
mod c7a209d_command_line;
