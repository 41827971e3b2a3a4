//! A matching program as data, and the interpreter that runs it.
//!
//! The compiler turns a program into Rust where it can. A pattern that is given at run time, or is too
//! large for that, gets the same program flattened into the [`Instruction`]s here. For `(a|b+)c`:
//!
//! ```text
//! 0  Unless { a is next, to: 3 }
//! 1  Byte(a)
//! 2  Jump(4)
//! 3  Run { b, 1 or more }
//! 4  Byte(c)
//! 5  Accept
//! ```
//!
//! The interpreter is a bounded backtracker. It shares its open choices, its budget and its verdicts with
//! generated code, so either can stand in for the other. Wrong bytecode gives a wrong verdict, but
//! cannot be unsound, since the cursor checks each move.

mod classes;
mod interpreter;

pub use classes::{DataClass, Test, TextEnd};
pub use interpreter::interpret;
#[cfg(feature = "alloc")]
pub use interpreter::{Interpreted, interpret_once};

use super::condition::Role;
use crate::look::Look;
use crate::tables::{Dispatcher, PartDfa};

/// How many numbers a program can keep: counts of loops, and offsets.
pub const REGISTERS: usize = 16;

/// In place of a register, or of the greatest count of a repetition.
pub const ABSENT: u32 = u32::MAX;

/// One step. An instruction that *fails* goes back to the latest open choice. Classes, tests and
/// repetitions are indices into the lists of the [`Bytecode`], and targets are indices of instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant's own words say what its fields are")]
pub enum Instruction {
    /// Reads this character of ASCII.
    Byte(u8),
    /// Reads the bytes `start..end` of [`Bytecode::bytes`].
    Literal { start: u32, end: u32 },
    /// Reads as many members of the class as there are, from `min` to `max`.
    Run { class: u32, min: u32, max: u32 },
    /// Reads members of the class, and fails unless that leaves just `width` bytes.
    RunBefore { class: u32, width: u32 },
    /// Moves to the first occurrence of the bytes `start..end`. The rest is as for [`Cursor::skip_to`](crate::__private::Cursor::skip_to).
    SkipTo { start: u32, end: u32, rare: u8, within_line: bool },
    /// Fails unless the assertion holds.
    Look(Look),
    /// Fails between a member of the first class and one of the second.
    NotBetween(u32, u32),
    /// Fails unless the next symbol is in the class, or the one before if it `is_behind`. If it `is_negative`, it
    /// fails just where it otherwise would not.
    Beside { class: u32, is_behind: bool, is_negative: bool },
    /// Moves back over so many symbols.
    Back(u32),
    /// Runs the instructions after it, up to their `Accept`, as the body of a condition. It then goes on at `to`.
    Condition { role: Role, to: u32 },
    /// Writes the offset to the tape.
    Offset,
    /// Writes this choice to the tape.
    Choice(u16),
    /// Goes on at the target.
    Jump(u32),
    /// Goes on at `to` unless the test passes.
    Unless { test: u32, to: u32 },

    /// Opens a choice, which goes on at the target.
    Keep(u32),
    /// Until the next `Confirm`, a failure comes back here and goes on at the target, with no choice opened.
    Try(u32),
    /// Opens the choice of that `Try`.
    Confirm,
    /// Sets the register to zero.
    Clear(u32),
    /// Adds one to the register.
    Count(u32),
    /// Goes on at `to` if the register has reached `count`.
    IfCounted { register: u32, count: u32, to: u32 },
    /// Saves the offset in the register.
    Save(u32),
    /// Gives up unless the offset is beyond that in the register.
    Progress(u32),
    /// Goes back to the start of a loop, or gives up if the budget is spent.
    Again(u32),
    /// Reads a repetition up to its preferred stop, and skips the `Resume` that always follows.
    Repeat(u32),
    /// Moves on to that repetition's next stop. The choice that it leaves open comes back here.
    Resume(u32),
    /// Notes that no end of the DFA in the next instruction has been tried.
    StartDfa,
    /// Moves to the best untried end of a DFA that is before a member of `follow`, or `anywhere` in a search.
    Dfa { dfa: u32, follow: u32, anywhere: bool },
    /// Lets a function match the rest, and fails if that finds a mismatch.
    Call(u32),
    /// The same for the functions that the dispatcher picks, of which that of its first branch is `first`.
    Dispatch { dispatcher: u32, first: u32 },
    /// Closes the open choices, although one might be needed.
    Prune,
    /// Closes the open choices, none of which could lead to a match.
    Commit,
    /// Fails.
    Fail,
    /// Leaves the input to the tables.
    GiveUp,
    /// Ends the match, if it may end here.
    Accept,
}

/// A repetition of one class that may have to stop elsewhere than at the end of its run. A *stop* is an
/// offset at which its `follow` passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repetition {
    /// What it reads.
    pub class: u32,
    /// The most symbols, or [`ABSENT`].
    pub max: u32,
    /// It prefers its last stop to its first.
    pub is_greedy: bool,
    /// Its other stops stay open. If not, it prunes them.
    pub keeps: bool,
    /// The test for what comes after it.
    pub follow: u32,
    /// If it is greedy, the class of the symbols that `follow` can start with. If not, its other symbols.
    pub scan: u32,

    /// A register with an offset that it need not read beyond, or [`ABSENT`].
    pub ceiling: u32,
    /// Once all its stops have failed, it lowers that offset to its own start.
    pub lowers_ceiling: bool,
    /// A byte that has to come at or after its stop, and the register that gets the offset of the last one.
    pub required: Option<(u8, u32)>,
}

/// A program and the lists that it refers to.
#[derive(Clone, Copy)]
pub struct Bytecode<'t> {
    /// Those of all its functions.
    pub instructions: &'t [Instruction],
    /// The first instruction of each function. The last function is the whole program.
    pub functions: &'t [u32],
    /// See [`Dispatcher`].
    pub dispatchers: &'t [Dispatcher<'t>],
    /// See [`PartDfa`].
    pub dfas: &'t [PartDfa<'t>],
    /// See [`DataClass`].
    pub classes: &'t [DataClass],
    /// See [`Test`].
    pub tests: &'t [Test],
    /// The classes of all the tests, one after another.
    pub tested: &'t [u32],
    /// See [`Repetition`].
    pub repetitions: &'t [Repetition],
    /// All the literals, one after another.
    pub bytes: &'t [u8],
    /// The `Bounds` of classes beyond ASCII. The first are those of word characters, if an assertion needs them.
    pub bounds: &'t [&'t [u8]],
    /// What may be spent for each byte of input beyond the usual budget.
    pub patience: usize,
}
