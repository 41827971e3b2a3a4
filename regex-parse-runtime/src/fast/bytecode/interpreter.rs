//! The loop that runs [`Bytecode`].

use super::classes::last_byte;
use super::{ABSENT, Bytecode, Instruction, REGISTERS, Repetition};
use crate::fast::backtracker::{Backtracker, Choices, Fork, Goal, Outcome, Verdict};
use crate::fast::condition::Role;
use crate::fast::cursor::Cursor;
use crate::fast::functions::first_branch;
use crate::fast::stops::is_same;
use crate::fast::track::{Room, Track, Writer};
use crate::input::Input;
use crate::scan::AsciiSet;

/// Matches from the start of the track's window, as a generated `Attempt::attempt` would.
#[inline]
pub fn interpret<I: Input + ?Sized, R: Room>(
    code: &Bytecode<'_>,
    track: &mut Track<'_, '_, I, R>,
    goal: Goal,
) -> Outcome {
    interpret_function(code, code.functions.len().wrapping_sub(1), track, goal)
}

/// Runs one function. It calls only earlier ones, and the compiler bounds how deep those calls go.
#[inline]
fn interpret_function<I: Input + ?Sized, R: Room>(
    code: &Bytecode<'_>,
    function: usize,
    track: &mut Track<'_, '_, I, R>,
    goal: Goal,
) -> Outcome {
    let Some(&start) = code.functions.get(function) else { return Outcome::GAVE_UP };
    interpret_from(code, start as usize, track, goal)
}

/// Runs the function or the body of a condition whose first instruction is at `start`.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(never))]
fn interpret_from<I: Input + ?Sized, R: Room>(
    code: &Bytecode<'_>,
    start: usize,
    track: &mut Track<'_, '_, I, R>,
    goal: Goal,
) -> Outcome {
    let mut choices = Choices::empty();
    let (cursor, tape) = track.start();
    let backtracker = Backtracker::new(&mut choices, &cursor, goal, code.patience);
    let mut machine = Machine {
        code,
        cursor,
        tape,
        backtracker,
        goal,
        registers: [usize::MAX; REGISTERS],
        tried: None,
    };
    let verdict = machine.run(start);
    Outcome::new(verdict, &machine.cursor, machine.tape, machine.backtracker.spent())
}

/// What [`interpret_once`] found.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Interpreted<T> {
    /// A match, with its end and what was made of its tape. That is `None` if the tape was too long to keep.
    Match(usize, Option<T>),
    /// There is no match.
    Mismatch,
    /// The tables must decide.
    Undecided,
}

/// Runs a program on all of `text`, or on a `prefix` of it, for a pattern that is known only at run time.
/// It takes no memory from the heap.
#[cfg(feature = "alloc")]
pub fn interpret_once<I: Input + ?Sized, T>(
    code: &Bytecode<'_>,
    text: &I,
    prefix: bool,
    read: impl FnOnce(&[usize]) -> T,
) -> Interpreted<T> {
    let mut room = crate::fast::track::Growing::empty();
    let mut track = Track::new(&mut room, crate::input::Window::whole(text), false);
    let outcome = interpret(code, &mut track, if prefix { Goal::PREFIX } else { Goal::WHOLE });
    match outcome.verdict {
        Verdict::Match => Interpreted::Match(
            outcome.stopped,
            track.replay().map(|tape| read(tape.rest().0.as_slice())),
        ),
        Verdict::Mismatch => Interpreted::Mismatch,
        Verdict::LikelyMismatch | Verdict::GaveUp => Interpreted::Undecided,
    }
}

struct Machine<'m, 'a, I: ?Sized, R> {
    code: &'m Bytecode<'m>,

    cursor: Cursor<'a, I>,
    tape: Writer<'m, 'a, I, R>,
    backtracker: Backtracker<'m>,
    goal: Goal,
    registers: [usize; REGISTERS],
    /// The target and the place of a `Try` that has not been confirmed.
    tried: Option<(usize, Fork)>,
}

/// What comes after an instruction.
enum Flow {
    Next,
    To(usize),
    Fail,
    End(Verdict),
}

impl Flow {
    #[inline(always)]
    fn require(holds: bool) -> Self {
        if holds { Self::Next } else { Self::Fail }
    }

    #[inline(always)]
    fn jump_if(holds: bool, to: u32) -> Self {
        if holds { Self::To(to as usize) } else { Self::Next }
    }
}

impl<'a, I: Input + ?Sized, R: Room> Machine<'_, 'a, I, R> {
    #[inline(always)]
    fn run(&mut self, mut index: usize) -> Verdict {
        let instructions = self.code.instructions;
        while let Some(instruction) = instructions.get(index) {
            index = match self.step(instruction, index) {
                Flow::Next => self.after_offsets(index + 1),
                Flow::To(target) => target,
                Flow::End(verdict) => return verdict,
                Flow::Fail => match self.back() {
                    Ok(target) => target,
                    Err(verdict) => return verdict,
                },
            };
        }
        Verdict::GaveUp
    }

    /// Runs any `Offset`s from `index` on, and gives the index after them. Half of a typical program is these,
    /// and a test for them is quicker than the jump to any instruction.
    #[inline(always)]
    fn after_offsets(&mut self, mut index: usize) -> usize {
        while let Some(Instruction::Offset) = self.code.instructions.get(index) {
            self.tape.offset(self.cursor.place());
            index += 1;
        }
        index
    }

    #[inline(always)]
    fn back(&mut self) -> Result<usize, Verdict> {
        let Some((target, fork)) = self.tried.take() else {
            return self.backtracker.back(&mut self.cursor, &mut self.tape);
        };
        self.backtracker.undo(fork, &mut self.cursor, &mut self.tape);
        Ok(target)
    }

    #[inline(always)]
    fn register(&mut self, register: u32) -> &mut usize {
        &mut self.registers[register as usize % REGISTERS]
    }

    #[inline(always)]
    fn passes(&self, test: u32) -> bool {
        self.code.passes(
            test,
            self.cursor.bytes(),
            self.cursor.offset(),
            I::UTF8,
            self.goal.is_prefix(),
        )
    }

    /// Runs the instruction at `index`.
    #[inline(always)]
    fn step(&mut self, instruction: &Instruction, index: usize) -> Flow {
        let (code, bytes, at) = (self.code, self.cursor.bytes(), self.cursor.offset());
        let goal = self.goal;
        match *instruction {
            Instruction::Byte(byte) => {
                return Flow::require(byte < 0x80 && self.cursor.literal(&[byte]));
            }
            Instruction::Literal { start, end } => {
                let literal = code.bytes.get(start as usize..end as usize).unwrap_or(&[]);
                let ahead = bytes.get(at..at + literal.len());
                return Flow::require(
                    ahead.is_some_and(|ahead| is_same(ahead, literal))
                        && self.cursor.seek(at + literal.len()),
                );
            }
            Instruction::Run { class, min, max } => {
                return Flow::require(self.take_run(class, min, max));
            }
            Instruction::RunBefore { class, width } => {
                let Some(end) = self.cursor.end_before(width as usize) else { return Flow::Fail };
                let stop = code.end_of_run(class, bytes.get(..end).unwrap_or(&[]), at, I::UTF8);
                return Flow::require(self.cursor.seek(stop) && stop == end);
            }
            Instruction::SkipTo { start, end, rare, within_line } => {
                let literal = code.bytes.get(start as usize..end as usize).unwrap_or(&[]);
                return Flow::require(self.cursor.skip_to(literal, rare, within_line));
            }
            Instruction::Look(look) => {
                return Flow::require(self.cursor.look(look, code.bounds_at(0)));
            }
            Instruction::NotBetween(before, after) => {
                let has = |class, at| code.has(class, self.cursor.text(), at, I::UTF8);
                return Flow::require(!(has(after, at) && has(before, at.wrapping_sub(1))));
            }
            Instruction::Beside { class, is_behind, is_negative } => {
                let has =
                    code.has(class, self.cursor.text(), at.wrapping_sub(is_behind.into()), I::UTF8);
                return Flow::require(has != is_negative);
            }
            Instruction::Back(symbols) => {
                return Flow::require(self.cursor.step_back(symbols as usize));
            }
            Instruction::Condition { role, to } => return self.condition(role, index + 1, to),
            Instruction::Offset => self.tape.offset(self.cursor.place()),
            Instruction::Choice(choice) => self.tape.choice(choice),
            Instruction::Jump(to) => return Flow::To(to as usize),
            Instruction::Unless { test, to } => return Flow::jump_if(!self.passes(test), to),
            Instruction::Keep(to) => self.backtracker.keep(to as usize, &self.cursor, &self.tape),
            Instruction::Try(to) => {
                self.tried = Some((to as usize, self.backtracker.fork(&self.cursor, &self.tape)))
            }
            Instruction::Confirm => {
                if let Some((to, fork)) = self.tried.take() {
                    self.backtracker.keep_fork(to, fork);
                }
            }
            Instruction::Clear(register) => *self.register(register) = 0,
            Instruction::Count(register) => {
                *self.register(register) = self.register(register).wrapping_add(1)
            }
            Instruction::IfCounted { register, count, to } => {
                return Flow::jump_if(*self.register(register) >= count as usize, to);
            }
            Instruction::Save(register) => *self.register(register) = at,
            Instruction::Progress(register) if at > *self.register(register) => {}
            Instruction::Again(to) if self.backtracker.may_go_on() => return Flow::To(to as usize),
            Instruction::Progress(_) | Instruction::Again(_) | Instruction::GiveUp => {
                return Flow::End(Verdict::GaveUp);
            }
            Instruction::Repeat(repetition) => return self.repeat(repetition, index + 1, false),
            Instruction::Resume(repetition) => return self.repeat(repetition, index, true),
            Instruction::StartDfa => self.backtracker.start_dfa(),
            Instruction::Dfa { dfa, follow, anywhere } => {
                return self.dfa(dfa, follow, anywhere, index);
            }
            Instruction::Call(function) => {
                return self.call(|track| interpret_function(code, function as usize, track, goal));
            }
            Instruction::Dispatch { dispatcher, first } => {
                let Some(dispatcher) = code.dispatchers.get(dispatcher as usize) else {
                    return Flow::End(Verdict::GaveUp);
                };
                return self.call(|track| {
                    first_branch(dispatcher, track, (goal, code.patience), |branch, track, goal| {
                        interpret_function(code, first as usize + branch, track, goal)
                    })
                });
            }
            Instruction::Prune => self.backtracker.prune(),
            Instruction::Commit => self.backtracker.commit(),
            Instruction::Accept if self.goal.may_end(&self.cursor) => {
                return Flow::End(Verdict::Match);
            }
            Instruction::Accept | Instruction::Fail => return Flow::Fail,
        }
        Flow::Next
    }

    #[inline(always)]
    fn call(&mut self, function: impl FnOnce(&mut Track<'_, 'a, I, R>) -> Outcome) -> Flow {
        let (verdict, spent) = self.tape.call(&mut self.cursor, function);
        self.backtracker.spend(spent);
        if verdict == Verdict::Mismatch { Flow::Fail } else { Flow::End(verdict) }
    }

    #[inline(always)]
    fn condition(&mut self, role: Role, body: usize, to: u32) -> Flow {
        let body =
            |track: &mut Track<'_, 'a, I, R>, goal| interpret_from(self.code, body, track, goal);
        match self.backtracker.condition(role, &mut self.cursor, &mut self.tape, body) {
            Some(true) => Flow::To(to as usize),
            Some(false) => Flow::Fail,
            None => Flow::End(Verdict::GaveUp),
        }
    }

    /// Runs the `Dfa` at `index`, to which its choice comes back.
    #[inline(always)]
    fn dfa(&mut self, dfa: u32, follow: u32, anywhere: bool, index: usize) -> Flow {
        match (self.code.dfas.get(dfa as usize), self.code.classes.get(follow as usize)) {
            (Some(dfa), Some(follow)) if self.backtracker.knows_tried_ends() => {
                let follow =
                    if anywhere && self.goal.is_prefix() { &AsciiSet::ALL } else { &follow.set };
                Flow::require(self.backtracker.run_dfa(
                    (dfa, follow),
                    index,
                    &mut self.cursor,
                    &self.tape,
                ))
            }
            _ => Flow::End(Verdict::GaveUp),
        }
    }

    #[inline(always)]
    fn take_run(&mut self, class: u32, min: u32, max: u32) -> bool {
        let (code, bytes, at) = (self.code, self.cursor.bytes(), self.cursor.offset());
        if max == ABSENT && min <= 1 {
            let end = code.end_of_run(class, bytes, at, I::UTF8);
            return self.cursor.seek(end) && (end > at || min == 0);
        }
        let counted = if max == ABSENT { min } else { max };
        let (end, count) = code.counted_run(class, counted as usize, bytes, at, I::UTF8);
        let is_enough = count >= min as usize;
        let end = if max == ABSENT && is_enough {
            code.end_of_run(class, bytes, end, I::UTF8)
        } else {
            end
        };
        self.cursor.seek(end) && is_enough
    }

    /// Moves to the first stop of a repetition, or if it `resumes`, to the next. Its `Resume` is at `index`.
    #[inline(always)]
    fn repeat(&mut self, repetition: u32, index: usize, resumes: bool) -> Flow {
        let Some(own) = self.code.repetitions.get(repetition as usize) else { return Flow::Fail };
        let has_stop = if own.is_greedy {
            self.greedy_stop(own, resumes)
        } else {
            self.lazy_stop(own, resumes)
        };
        if !has_stop {
            return Flow::Fail;
        }
        if own.keeps {
            self.backtracker.keep(index, &self.cursor, &self.tape);
        } else {
            self.backtracker.prune();
        }
        Flow::To(index + 1)
    }

    #[inline(always)]
    fn greedy_stop(&mut self, own: &Repetition, resumes: bool) -> bool {
        if !resumes && !self.take_all(own) {
            return false;
        }
        let (code, bytes, floor) =
            (self.code, self.cursor.bytes(), self.backtracker.start_of_greedy());
        let mut must_move = resumes;
        while must_move || !self.passes(own.follow) {
            let end = self.cursor.offset();
            if !self.give_back(code.last_member(own.scan, bytes, floor, end, I::UTF8)) {
                if own.lowers_ceiling {
                    *self.register(own.ceiling) = floor;
                }
                return false;
            }
            must_move = false;
        }
        true
    }

    /// Reads all that a greedy repetition could use. `false` if it has no stop.
    #[inline(always)]
    fn take_all(&mut self, own: &Repetition) -> bool {
        let (bytes, start) = (self.cursor.bytes(), self.cursor.offset());
        self.backtracker.start_greedy(&self.cursor);
        let ceiling = if own.ceiling == ABSENT { usize::MAX } else { *self.register(own.ceiling) };
        let below = bytes.get(..ceiling).filter(|_| start <= ceiling).unwrap_or(bytes);
        self.cursor.seek(match own.max {
            ABSENT => self.code.end_of_run(own.class, below, start, I::UTF8),
            max => self.code.counted_run(own.class, max as usize, bytes, start, I::UTF8).0,
        });
        // Only a run that reaches the end has all that is left inside it.
        let Some((byte, register)) = own.required.filter(|_| self.cursor.at_end()) else {
            return true;
        };
        let is_there = self.give_back(last_byte(byte, bytes, start, bytes.len()));
        if is_there {
            *self.register(register) = self.cursor.offset();
        }
        is_there
    }

    /// Moves back to an offset, if there is one, and charges the budget for it.
    #[inline(always)]
    fn give_back(&mut self, to: Option<usize>) -> bool {
        let from = self.cursor.offset();
        let has_moved = to.is_some_and(|to| self.cursor.seek(to));
        self.backtracker.spend(from.saturating_sub(self.cursor.offset()));
        has_moved
    }

    #[inline(always)]
    fn lazy_stop(&mut self, own: &Repetition, resumes: bool) -> bool {
        let (code, bytes, start) = (self.code, self.cursor.bytes(), self.cursor.offset());
        if !resumes && own.max != ABSENT {
            let limit = code.counted_run(own.class, own.max as usize, bytes, start, I::UTF8).0;
            self.backtracker.limit_lazy(start, limit);
        }
        let mut must_move = resumes;
        while must_move || !self.passes(own.follow) {
            if !self.take_run(own.class, 1, 1) {
                return false;
            }
            self.cursor.seek(code.end_of_run(own.scan, bytes, self.cursor.offset(), I::UTF8));
            if own.max != ABSENT && !self.backtracker.is_within_limit(&self.cursor) {
                return false;
            }
            must_move = false;
        }
        true
    }
}
