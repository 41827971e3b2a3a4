//! The default limits, which keep every command within a gigabyte of memory.
//!
//! What is made of a text may take a few bytes or a thousand for each of its own. So no length is
//! refused in advance: memory is counted as it is taken.

pub(crate) use regex_parse_compiler::__allowance::{Full, reserve};

use crate::Fatal;

/// The memory for one text and what is made of it, including the room that vectors have to spare.
pub(crate) const TEXT_MEMORY: usize = 768 << 20;

/// The memory for what `stream` has not decided.
pub(crate) const PENDING_MEMORY: usize = 200 << 20;

/// The longest line.
pub(crate) const LINE: usize = 16 << 20;

/// The bytes of memory that may yet be taken.
#[derive(Clone, Copy)]
pub(crate) struct Memory(usize);

impl Memory {
    /// Whoever sets a limit on a text's length answers for the memory that it takes.
    pub(crate) fn unless_limited_by(max_length: Option<usize>) -> Self {
        Self(if max_length.is_some() { usize::MAX } else { TEXT_MEMORY })
    }

    pub(crate) fn less(self, bytes: usize) -> Self {
        Self(self.0.saturating_sub(bytes))
    }

    /// The result of `work` and the memory that it leaves, if it fits.
    pub(crate) fn spend<T>(self, work: impl FnOnce() -> T) -> Result<(T, Self), Full> {
        let (result, left) = regex_parse_compiler::__allowance::within(self.0, work)?;
        Ok((result, Self(left)))
    }

    /// Says that `what` does not fit. `flag` would allow it.
    pub(crate) fn refusal(self, what: &str, flag: &str) -> String {
        if self.0 > TEXT_MEMORY {
            return format!("{what} needs more memory than the system will give");
        }
        format!(
            "{what} needs more memory than the default of {} MiB, or than the system will give\n\
             help: if there is memory for more, pass {flag}",
            TEXT_MEMORY >> 20
        )
    }

    /// Says that the whole input does not fit. Its `length` is known if it could be read.
    pub(crate) fn refuse_input(self, name: &str, length: Option<usize>) -> Fatal {
        let length = length.map_or("with its size in bytes".into(), |bytes| bytes.to_string());
        let refusal = self.refusal("the input", &format!("--max-input {length}"));
        Fatal::Input(format!("{name}: {refusal}"))
    }
}
