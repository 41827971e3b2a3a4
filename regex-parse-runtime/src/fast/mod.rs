//! What the generated paths are made of: a cursor for reading, and the state of a trial.

pub(crate) mod cursor;
mod stretch;
pub(crate) mod trial;
mod wide;
