//! A pattern's program, run by the runtime's interpreter.

use regex_parse_runtime::__private::{
    Bytecode, Dispatcher, Encoding, Interpreted, PartDfa, interpret_once,
};

use crate::limits;
use crate::program::{OwnedBytecode, Program};

/// The lists of a [`Bytecode`] that borrow from others.
struct Views<'o> {
    dispatchers: Vec<Dispatcher<'o>>,
    dfas: Vec<PartDfa<'o>>,
    bounds: Vec<&'o [u8]>,
}

self_cell::self_cell! {
    struct Code {
        owner: OwnedBytecode,
        #[covariant]
        dependent: Views,
    }
}

pub(super) struct Matcher {
    /// `None` if the pattern is too large even for bytecode.
    code: Option<Code>,
    patience: usize,
}

impl Matcher {
    pub(super) fn of(program: Option<&Program>) -> Self {
        Self::new(program.and_then(|program| program.flatten(Encoding::Utf8)), 0)
    }

    /// Which engine is behind it is not known until its tables are needed, so it has at least the `patience` for the
    /// middle one.
    pub(super) fn new(bytecode: Option<OwnedBytecode>, patience: usize) -> Self {
        let code = |owned| {
            Code::new(owned, |owned| Views {
                dispatchers: owned
                    .dispatchers
                    .iter()
                    .map(|tables| Dispatcher::new(tables))
                    .collect(),
                dfas: owned.dfas.iter().map(|dfa| PartDfa::new(&dfa.bytes, &dfa.bounds)).collect(),
                bounds: owned.bounds.iter().map(Vec::as_slice).collect(),
            })
        };
        Self { code: bytecode.map(code), patience: patience.max(limits::PATIENCE_BEFORE_REVERSED) }
    }

    #[inline]
    pub(super) fn bytecode(&self) -> Option<Bytecode<'_>> {
        let (code, patience) = (self.code.as_ref()?, self.patience);
        let OwnedBytecode {
            instructions,
            functions,
            classes,
            tests,
            tested,
            repetitions,
            bytes,
            ..
        } = code.borrow_owner();
        let Views { dispatchers, dfas, bounds } = code.borrow_dependent();

        Some(Bytecode {
            instructions,
            functions,
            dispatchers,
            dfas,
            classes,
            tests,
            tested,
            repetitions,
            bytes,
            bounds,
            patience,
        })
    }

    /// The verdict on `input`, or on a `prefix` of it, with what `read` makes of the tape of a match.
    #[inline]
    pub(super) fn run<T>(
        &self,
        input: &str,
        prefix: bool,
        read: impl FnOnce(&[usize]) -> T,
    ) -> Interpreted<T> {
        match self.bytecode() {
            Some(code) => interpret_once(&code, input, prefix, read),
            None => Interpreted::Undecided,
        }
    }
}
