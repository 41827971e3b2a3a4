//! What the generated paths are made of: a cursor for reading, and the state and tape of a trial.

pub(crate) mod bytecode;
pub(crate) mod class;
pub(crate) mod cursor;
pub(crate) mod masks;
mod row;
mod runs;
pub(crate) mod stops;
mod stretch;
pub(crate) mod track;
pub(crate) mod trial;
mod wide;
