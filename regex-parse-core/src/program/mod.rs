//! From a term to the *program* that generated code follows: plain data, with every decision about
//! control flow already taken. [`stages`] shows how it is made, and [`verify`] what holds for it.
//! It has two back ends: `emit` renders it as Rust, and [`bytecode`] flattens it for the interpreter.

mod bytecode;
mod conditions;
mod dfas;
mod dispatcher;

mod functions;
mod guarded_text;
mod lookahead;
mod lower;
mod passes;
#[cfg(feature = "api")]
mod print;
mod run_lookahead;
mod stages;
#[cfg(all(test, feature = "api"))]
mod tests;
mod verify;
mod weight;

use std::sync::Arc;

use regex_parse_runtime::__private::{Encoding, Look, Role};

use crate::frequency::frequency;
use crate::set::SymbolSet;
use crate::shape::{Located, Term, TypeId};
use crate::syntax::Around;
use crate::tables::PartDfa;
pub use bytecode::OwnedBytecode;
pub use dispatcher::Dispatch;

pub use lookahead::Lookahead;
pub use passes::{Passes, SearchMethod};
pub(crate) use stages::is_decided;
pub use stages::{Program, Purpose};
pub(crate) use weight::weight;

/// One operation. If it fails, a backtracker goes back to its latest open choice.
#[derive(Clone)]
pub enum Op {
    // Those that never go back.
    /// These very symbols.
    Literal(Vec<u32>),
    /// As many members of a set as there are, from `min` to `max`.
    Run(Run),
    /// Members of a set, up to the last `width` bytes of the input.
    RunBefore {
        set: SymbolSet,
        width: usize,
    },
    /// Any text up to the first occurrence of a literal, which is still to be read.
    SkipTo {
        literal: Vec<u32>,
        within_line: bool,
        /// A run that usually gets there first, for literals that are few and near enough to repay code of their own.
        head_start: Option<(SymbolSet, Lookahead)>,
    },
    /// A fixed number of symbols, tested at once if they are ASCII.
    Stretch(Vec<Piece>),
    Look(Look),
    /// Fails if the symbol before is in the first set and the one after in the second.
    NotBetween(SymbolSet, SymbolSet),
    /// A look-around of one symbol.
    Beside {
        around: Around,
        set: SymbolSet,
    },
    /// A look-around of a few symbols: operations whose text is given back. If it `is_negative`, they must fail.
    Peek {
        is_negative: bool,
        ops: Vec<Op>,
    },
    /// Moves back over so many symbols, at the start of a look-behind.
    Back(usize),
    Fail,
    Mark(Mark),
    /// From here on, the unbounded runs of this set find their ends in one mask.
    Mask(SymbolSet),
    /// Starts runs of two sets that take turns, with only marks and `Prune` between them.
    AlternatingRuns,
    /// The next of those runs.
    NextRun {
        set: SymbolSet,
        may_be_empty: bool,
    },
    /// The first arm whose test passes, or else `otherwise`.
    Select {
        arms: Vec<(Lookahead, Vec<Op>)>,
        otherwise: Vec<Op>,
    },
    /// `min` items, and up to `max` for as long as the test passes. If it `writes`, the tape says so.
    Loop {
        min: usize,
        max: Option<usize>,
        test: Lookahead,
        writes: bool,
        item: Vec<Op>,
    },

    // Those that build a value as they match.
    /// Operations that fill the fields of a variant.
    Variant {
        ty: TypeId,
        index: usize,
        located: Located,
        fields: Vec<Op>,
    },
    /// An item of a field, made by `value`, or without that by the rule's own builder.
    Nested {
        field: usize,
        ty: TypeId,
        located: Located,
        value: Option<Vec<Op>>,
    },

    /// An IPv4 address for a field, converted as it is read. Text that is none takes the other way,
    /// and so does an address that a digit follows.
    Address {
        field: usize,
        otherwise: Vec<Op>,
    },

    // Those of a backtracker.
    /// Each branch in turn.
    Choice(Vec<Branch>),
    /// A run that stops only where what follows stands a chance.
    Seek(Seek),
    /// A part without fields, which ends only where the first symbol of `follow` comes.
    Dfa {
        dfa: Arc<PartDfa>,
        follow: Lookahead,
    },
    /// A look-around or an atomic group, as a backtracker of its own that may end anywhere.
    Condition {
        role: Role,
        ops: Vec<Op>,
    },
    /// All the rest of the pattern, by the function with this index.
    Call(usize),
    /// All the rest of the pattern, by the first of some functions that matches.
    Dispatch(Dispatch),
    /// Its operations over and over, until one is `Leave`.
    Cycle(Vec<Op>),
    Leave,
    /// Gives up if its operations match no text.
    NonEmpty(Vec<Op>),
    /// Closes the open choices, although one might be needed.
    Prune,
    /// Closes the open choices, none of which could lead to a match if the rest fails.
    Commit,
    /// Leaves the input to the tables.
    GiveUp,
}

#[derive(Clone)]
pub struct Run {
    pub set: SymbolSet,
    pub min: usize,
    pub max: Option<usize>,
}

#[derive(Clone)]
pub enum Piece {
    Symbol(SymbolSet),
    Mark(Mark),
}

#[derive(Clone)]
pub enum Mark {
    /// Writes the offset to the tape.
    Offset,
    /// Writes a choice to the tape.
    Choice(usize),
    /// Notes where a text field starts, and at its end converts it.
    Start {
        has_fields: bool,
    },
    End {
        field: usize,
        group: usize,
        body: Arc<Term>,
    },
}

#[derive(Clone)]
pub struct Branch {
    /// Without this ahead, the branch cannot match. The last needs no test.
    pub test: Option<Lookahead>,
    /// Even where the test passes, a later branch may be needed.
    pub keeps: bool,
    /// If one of so many first operations fails, the next branch is tried at once.
    pub tried_first: usize,
    pub ops: Vec<Op>,
}

#[derive(Clone)]
pub struct Seek {
    pub set: SymbolSet,
    pub max: Option<usize>,
    pub greedy: bool,
    pub follow: Lookahead,
    /// Its other stops stay open. If not, it prunes them.
    pub keeps: bool,

    /// A rare byte that has to come at its stop or somewhere after. A `.*` looks for the last one, and
    /// another run is told where that was.
    pub required_byte: Option<u8>,
    /// It notes which of its stops have failed, for when it is reached again.
    pub skips_failed_stops: bool,
}

impl Seek {
    /// The set that it takes a run of, if there is no more to it: where the one symbol that has to
    /// follow is missing, there is no later stop either.
    pub fn only_run(&self) -> Option<SymbolSet> {
        self.first_stop().filter(|_| !self.keeps)
    }

    /// The set whose run ends at its first stop, if it has any stop.
    pub fn first_stop(&self) -> Option<SymbolSet> {
        let is_simple = self.follow.prefix.len() <= 1 && !self.follow.anywhere;
        self.first_run().filter(|_| is_simple && !self.greedy && self.max.is_none())
    }

    /// The set that it first takes a run of. `None` if it scans for a pair of bytes instead.
    pub fn first_run(&self) -> Option<SymbolSet> {
        let is_pair_rarer =
            |(_, second)| 2 * frequency(second) < frequency(self.follow.first.ascii);
        match self.greedy {
            true => Some(self.set.clone()),
            false => (!self.follow.rarest().is_some_and(is_pair_rarer))
                .then(|| self.set.without(&self.follow.first)),
        }
    }
}

/// The bytes of some symbols.
pub fn encode(symbols: &[u32], encoding: Encoding) -> Vec<u8> {
    match encoding {
        Encoding::Utf8 => {
            symbols.iter().filter_map(|&symbol| char::from_u32(symbol)).collect::<String>().into()
        }
        _ => symbols.iter().map(|&symbol| symbol as u8).collect(),
    }
}

impl Op {
    /// Its bytes, if it was lowered from one literal symbol.
    fn literal(&self, encoding: Encoding) -> Option<Vec<u8>> {
        let Self::Run(Run { set, min: 1, max: Some(1) }) = self else { return None };
        Some(encode(&[set.only()?], encoding))
    }

    /// The functions that it may call.
    fn callees(&self) -> std::ops::Range<usize> {
        match self {
            Self::Call(function) => *function..function + 1,
            Self::Dispatch(dispatch) => dispatch.functions.clone(),
            _ => 0..0,
        }
    }

    /// The lists of operations directly inside it.
    fn bodies(&self) -> Vec<&Vec<Self>> {
        match self {
            Self::Select { arms, otherwise } => {
                arms.iter().map(|arm| &arm.1).chain([otherwise]).collect()
            }
            Self::Choice(branches) => branches.iter().map(|branch| &branch.ops).collect(),
            Self::Loop { item: ops, .. }
            | Self::Variant { fields: ops, .. }
            | Self::Nested { value: Some(ops), .. }
            | Self::Address { otherwise: ops, .. }
            | Self::Peek { ops, .. }
            | Self::Condition { ops, .. }
            | Self::Cycle(ops)
            | Self::NonEmpty(ops) => vec![ops],
            _ => Vec::new(),
        }
    }
    fn bodies_mut(&mut self) -> Vec<&mut Vec<Self>> {
        match self {
            Self::Select { arms, otherwise } => {
                arms.iter_mut().map(|arm| &mut arm.1).chain([otherwise]).collect::<Vec<_>>()
            }
            Self::Choice(branches) => {
                branches.iter_mut().map(|branch| &mut branch.ops).collect::<Vec<_>>()
            }
            Self::Loop { item: ops, .. }
            | Self::Variant { fields: ops, .. }
            | Self::Nested { value: Some(ops), .. }
            | Self::Address { otherwise: ops, .. }
            | Self::Peek { ops, .. }
            | Self::Condition { ops, .. }
            | Self::Cycle(ops)
            | Self::NonEmpty(ops) => vec![ops],
            _ => Vec::new(),
        }
    }

    /// Whether a later failure could come back into it, or it needs the budget.
    pub fn may_keep_choices(&self) -> bool {
        match self {
            Self::Seek(seek) => seek.only_run().is_none(),
            Self::Prune | Self::Commit | Self::Call(_) | Self::Dispatch(_) => false,
            _ => self.backtracks(),
        }
    }

    /// Whether it needs a backtracker. Nothing that does is inside an operation that does not.
    pub fn backtracks(&self) -> bool {
        matches!(
            self,
            Self::Choice(_)
                | Self::Seek(_)
                | Self::Dfa { .. }
                | Self::Condition { .. }
                | Self::Call(_)
                | Self::Dispatch(_)
                | Self::Cycle(_)
                | Self::Leave
                | Self::NonEmpty(_)
                | Self::Prune
                | Self::Commit
                | Self::GiveUp
        )
    }
}
