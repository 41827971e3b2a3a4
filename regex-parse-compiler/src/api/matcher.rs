//! A pattern's program, run by the runtime's interpreter.

use regex_parse_runtime::__private::{Interpreted, interpret_once};

use crate::limits;
use crate::program::{OwnedBytecode, Program};

pub(super) struct Matcher {
    /// `None` if the pattern is too large even for bytecode.
    code: Option<OwnedBytecode>,
    /// A match may end before its input does.
    is_prefix: bool,
}

impl Matcher {
    pub(super) fn of(program: Option<&Program>, is_prefix: bool) -> Self {
        Self { code: program.and_then(|program| program.flatten(false)), is_prefix }
    }

    /// The verdict on `input`, with what `read` makes of the tape of a match.
    #[inline]
    pub(super) fn run<T>(&self, input: &str, read: impl FnOnce(&[usize]) -> T) -> Interpreted<T> {
        let Some(code) = &self.code else { return Interpreted::Undecided };
        // Which engine is behind it is not known until its tables are needed, so this is for the middle one.
        code.lend(limits::PATIENCE_BEFORE_REVERSED, |code| {
            interpret_once(code, input, self.is_prefix, read)
        })
    }
}
