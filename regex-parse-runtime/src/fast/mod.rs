//! What the generated paths are made of: a cursor for reading, and the state and tape of a backtracker.

mod alternating_runs;
mod assertions;
pub(crate) mod backtracker;
pub(crate) mod bytecode;
pub(crate) mod class;
pub(crate) mod condition;
pub(crate) mod cursor;
pub(crate) mod functions;
pub(crate) mod masks;
mod non_ascii;
pub(crate) mod runs;
pub(crate) mod stops;
mod stretch;
pub(crate) mod track;
