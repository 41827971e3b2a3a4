//! The second back end: a program flattened into the runtime's bytecode.
//!
//! Nesting becomes jumps. `AlternatingRuns` and `Mask` only say how generated code finds the ends of runs, so they
//! become nothing, and a `Stretch` becomes its runs. Everything else keeps the meaning that it has in
//! generated code, so the interpreter can test the passes on any pattern without a compiler.

mod lists;

use regex_parse_runtime::__private::{ABSENT, Encoding, Instruction, REGISTERS, Repetition, Role};

use super::{Branch, Lookahead, Mark, Op, Piece, Program, Run, Seek};
use crate::set::SymbolSet;
use crate::shape::tape::{ANOTHER, DONE};
use lists::Lists;
pub use lists::OwnedBytecode;

/// The registers of the loops around an operation come first. Those for the offsets that passes ask to be
/// remembered are taken from the end, while this many are left for loops.
const LOOP_REGISTERS: u32 = 8;

impl Program {
    /// The bytecode of a program that matches, and perhaps writes a tape. `None` if it builds a value, has
    /// more branches than a tape can tell apart, or nests counted loops deeper than there are registers.
    pub fn flatten(&self, encoding: Encoding) -> Option<OwnedBytecode> {
        let mut lists = Lists::new(encoding);
        for function in &self.functions {
            lists.functions.push(lists.instructions.len() as u32);
            Flattener::function(&mut lists, function)?;
        }
        Some(lists.finish())
    }
}

/// Writes one function, or the body of one condition.
struct Flattener<'l> {
    lists: &'l mut Lists,
    /// The registers that the loops around the next operation use.
    depth: u32,
    /// For each cycle around it, the jumps that leave it.
    exits: Vec<Vec<Pending>>,
    /// The registers that have been given out for offsets.
    offsets: u32,
    /// Those of them that have the last offset of some byte.
    required: Vec<(u8, u32)>,
}

/// An instruction whose target is still to come.
#[must_use]
struct Pending(usize);

fn count(count: usize) -> Option<u32> {
    u32::try_from(count).ok().filter(|&count| count != ABSENT)
}

fn most(max: Option<usize>) -> Option<u32> {
    max.map_or(Some(ABSENT), count)
}

impl Flattener<'_> {
    fn function(lists: &mut Lists, ops: &[Op]) -> Option<()> {
        let (exits, required) = Default::default();
        let mut flattener = Flattener { lists, depth: 0, exits, offsets: 0, required };
        flattener.list(ops)?;
        flattener.push(Instruction::Accept);
        Some(())
    }

    fn condition(&mut self, role: Role, ops: &[Op]) -> Option<()> {
        let end = self.pending(Instruction::Condition { role, to: 0 });
        Flattener::function(self.lists, ops)?;
        self.land([end]);
        Some(())
    }

    fn here(&self) -> u32 {
        self.lists.instructions.len() as u32
    }

    fn push(&mut self, instruction: Instruction) {
        self.lists.instructions.push(instruction);
    }

    fn pending(&mut self, instruction: Instruction) -> Pending {
        self.push(instruction);
        Pending(self.lists.instructions.len() - 1)
    }

    fn unless(&mut self, test: &Lookahead) -> Pending {
        let test = self.lists.test(test);
        self.pending(Instruction::Unless { test, to: 0 })
    }

    /// Makes the next instruction the target of these.
    fn land(&mut self, jumps: impl IntoIterator<Item = Pending>) {
        let here = self.here();
        for Pending(index) in jumps {
            if let Instruction::Jump(to)
            | Instruction::Keep(to)
            | Instruction::Try(to)
            | Instruction::Condition { to, .. }
            | Instruction::Unless { to, .. }
            | Instruction::IfCounted { to, .. } = &mut self.lists.instructions[index]
            {
                *to = here;
            }
        }
    }

    fn list(&mut self, ops: &[Op]) -> Option<()> {
        ops.iter().try_for_each(|op| self.operation(op))
    }

    fn operation(&mut self, op: &Op) -> Option<()> {
        let instruction = match op {
            Op::Literal(symbols) => self.lists.literal(symbols),
            Op::Run(Run { set, min, max }) => self.run(set, *min, *max)?,
            Op::NextRun { set, may_be_empty } => self.run(set, usize::from(!may_be_empty), None)?,
            Op::RunBefore { set, width } => {
                Instruction::RunBefore { class: self.lists.class(set), width: count(*width)? }
            }
            Op::SkipTo { literal, within_line, .. } => self.lists.skip_to(literal, *within_line),
            Op::Dfa { dfa, follow } => {
                self.push(Instruction::StartDfa);
                self.lists.dfa(dfa, follow)
            }
            Op::Call(function) => Instruction::Call(count(*function)?),
            Op::Dispatch(dispatch) => self.lists.dispatch(dispatch),
            Op::Stretch(pieces) => return self.stretch(pieces),
            Op::Look(look) => self.lists.look(*look),
            Op::NotBetween(before, after) => {
                Instruction::NotBetween(self.lists.class(before), self.lists.class(after))
            }
            Op::Beside { around, set } => Instruction::Beside {
                class: self.lists.class(set),
                is_behind: around.is_behind,
                is_negative: around.is_negative,
            },
            Op::Peek { is_negative: true, ops } => return self.condition(Role::Forbidden, ops),
            Op::Peek { ops, .. } => return self.condition(Role::Required, ops),
            Op::Condition { role, ops } => return self.condition(*role, ops),
            Op::Back(symbols) => Instruction::Back(count(*symbols)?),
            Op::Fail => Instruction::Fail,
            Op::Mark(mark) => mark_instruction(mark)?,
            Op::Mask(_) | Op::AlternatingRuns => return Some(()),
            Op::Select { arms, otherwise } => return self.select(arms, otherwise),
            Op::Loop { min, max, test, writes, item } => {
                return self.counted_loop((*min, *max), test, *writes, item);
            }
            Op::Variant { .. } | Op::Nested { .. } | Op::Address { .. } => return None,
            Op::Choice(branches) => return self.choice(branches),
            Op::Seek(seek) => return self.seek(seek),
            Op::Cycle(ops) => return self.cycle(ops),
            Op::Leave => {
                let jump = self.pending(Instruction::Jump(0));
                return self.exits.last_mut().map(|exits| exits.push(jump));
            }
            Op::NonEmpty(ops) => return self.not_empty(ops),
            Op::Prune => Instruction::Prune,
            Op::Commit => Instruction::Commit,
            Op::GiveUp => Instruction::GiveUp,
        };
        self.push(instruction);
        Some(())
    }

    fn run(&mut self, set: &SymbolSet, min: usize, max: Option<usize>) -> Option<Instruction> {
        Some(match set.only() {
            Some(symbol) if (min, max) == (1, Some(1)) => self.lists.literal(&[symbol]),
            _ => {
                Instruction::Run { class: self.lists.class(set), min: count(min)?, max: most(max)? }
            }
        })
    }

    fn stretch(&mut self, pieces: &[Piece]) -> Option<()> {
        let only = |piece: &Piece| if let Piece::Symbol(set) = piece { set.only() } else { None };
        let are_alike = |a: &Piece, b: &Piece| match (a, b) {
            (Piece::Symbol(a), Piece::Symbol(b)) => {
                a == b || (a.only().is_some() && b.only().is_some())
            }
            _ => false,
        };
        for alike in pieces.chunk_by(are_alike) {
            let instruction = match &alike[0] {
                Piece::Mark(mark) => mark_instruction(mark)?,
                Piece::Symbol(set) if set.only().is_none() => {
                    self.run(set, alike.len(), Some(alike.len()))?
                }
                Piece::Symbol(_) => {
                    self.lists.literal(&Vec::from_iter(alike.iter().filter_map(only)))
                }
            };
            self.push(instruction);
        }
        Some(())
    }

    fn select(&mut self, arms: &[(Lookahead, Vec<Op>)], otherwise: &[Op]) -> Option<()> {
        let branch =
            |test: Option<&Lookahead>, ops: &[Op]| Branch::decided(test.cloned(), ops.to_vec());
        let arms = arms.iter().map(|(test, ops)| branch(Some(test), ops));
        self.choice(&Vec::from_iter(arms.chain([branch(None, otherwise)])))
    }

    /// Runs `body` with a register of its own, which no operation inside it uses.
    fn with_register(&mut self, body: impl FnOnce(&mut Self, u32) -> Option<()>) -> Option<()> {
        let register = Some(self.depth).filter(|&depth| depth < LOOP_REGISTERS)?;
        self.depth += 1;
        body(self, register)?;
        self.depth -= 1;
        Some(())
    }

    /// Nothing in such a loop opens a choice, so its count never has to be restored.
    fn counted_loop(
        &mut self,
        (min, max): (usize, Option<usize>),
        test: &Lookahead,
        writes: bool,
        item: &[Op],
    ) -> Option<()> {
        let mark = |choice: usize| writes.then_some(Instruction::Choice(choice as u16));
        let body = |this: &mut Self, register: Option<u32>| {
            this.lists.instructions.extend(register.map(Instruction::Clear));
            let top = this.here();
            let has_reached = |this: &mut Self, limit: usize| {
                Some(this.pending(Instruction::IfCounted {
                    register: register?,
                    count: count(limit)?,
                    to: 0,
                }))
            };
            let is_full = max.and_then(|max| has_reached(this, max));
            let is_optional = (min > 0).then(|| has_reached(this, min)).flatten();
            let required = is_optional.is_some().then(|| this.pending(Instruction::Jump(0)));
            this.land(is_optional);
            let is_done = this.unless(test);
            this.lists.instructions.extend(mark(ANOTHER));
            this.land(required);
            this.list(item)?;
            this.lists.instructions.extend(register.map(Instruction::Count));
            this.push(Instruction::Jump(top));
            this.land([is_done]);
            this.lists.instructions.extend(mark(DONE));
            this.land(is_full);
            Some(())
        };
        if (min, max) == (0, None) {
            body(self, None)
        } else {
            self.with_register(|this, register| body(this, Some(register)))
        }
    }

    fn choice(&mut self, branches: &[Branch]) -> Option<()> {
        let mut ends = Vec::new();
        for branch in branches {
            let to_next = self.enter(branch);
            self.branch(branch.tried_first, &branch.ops)?;
            ends.extend(branch.test.is_some().then(|| self.pending(Instruction::Jump(0))));
            self.land(to_next);
        }
        self.land(ends);
        Some(())
    }

    /// Tests a branch, and provides for its failure. Gives the ways on to the next branch.
    fn enter(&mut self, Branch { test, keeps, tried_first, .. }: &Branch) -> Vec<Pending> {
        let skip = test.as_ref().map(|test| self.unless(test));
        let keep = if *tried_first > 0 { Instruction::Try(0) } else { Instruction::Keep(0) };
        Vec::from_iter(skip.into_iter().chain(keeps.then(|| self.pending(keep))))
    }

    /// The operations of a branch that has been entered, of which the first are `tried_first`.
    fn branch(&mut self, tried_first: usize, ops: &[Op]) -> Option<()> {
        let (first, rest) = ops.split_at(tried_first);
        self.list(first)?;
        self.lists.instructions.extend((tried_first > 0).then_some(Instruction::Confirm));
        self.list(rest)
    }

    fn cycle(&mut self, ops: &[Op]) -> Option<()> {
        let top = self.here();
        self.exits.push(Vec::new());
        self.list(ops)?;
        self.push(Instruction::Again(top));
        let exits = self.exits.pop()?;
        self.land(exits);
        Some(())
    }

    /// After going back, the register may hold a later offset or a count. A count could be too small, so
    /// these have a register to themselves, and a later offset errs only towards giving up.
    fn not_empty(&mut self, ops: &[Op]) -> Option<()> {
        let register = self.offset_register()?;
        self.push(Instruction::Save(register));
        self.list(ops)?;
        self.push(Instruction::Progress(register));
        Some(())
    }

    /// A register that nothing else uses, if any is left.
    fn offset_register(&mut self) -> Option<u32> {
        let register =
            Some(LOOP_REGISTERS + self.offsets).filter(|&next| (next as usize) < REGISTERS)?;
        self.offsets += 1;
        Some(register)
    }

    /// The register for the last offset of a byte, if it has one or one is left.
    fn register_of(&mut self, byte: u8) -> Option<u32> {
        if let Some(&(_, register)) = self.required.iter().find(|known| known.0 == byte) {
            return Some(register);
        }
        let register = self.offset_register()?;
        self.required.push((byte, register));
        Some(register)
    }

    /// A ceiling or a required byte only saves time, so without a register it is left out.
    fn seek(&mut self, seek: &Seek) -> Option<()> {
        if let Some(set) = seek.only_run() {
            let run = self.run(&set, 0, None)?;
            self.push(run);
            return Some(());
        }
        let Seek { set, max, greedy, follow, keeps, required_byte, skips_failed_stops } = seek;
        let required = required_byte.and_then(|byte| Some((byte, self.register_of(byte)?)));
        let own_ceiling = skips_failed_stops.then(|| self.offset_register()).flatten();
        let ceiling =
            own_ceiling.or(required.filter(|_| !set.is_dot()).map(|(_, register)| register));
        let scan = if *greedy { follow.first.clone() } else { set.without(&follow.first) };
        let repetition = Repetition {
            class: self.lists.class(set),
            max: most(*max)?,
            is_greedy: *greedy,
            keeps: *keeps,
            follow: self.lists.test(follow),
            scan: self.lists.class(&scan),

            ceiling: ceiling.unwrap_or(ABSENT),
            lowers_ceiling: own_ceiling.is_some(),
            required: required.filter(|_| set.is_dot()),
        };
        let index = self.lists.repetition(repetition);
        self.lists.instructions.extend([Instruction::Repeat(index), Instruction::Resume(index)]);
        Some(())
    }
}

fn mark_instruction(mark: &Mark) -> Option<Instruction> {
    match *mark {
        Mark::Offset => Some(Instruction::Offset),
        Mark::Choice(choice) => u16::try_from(choice).ok().map(Instruction::Choice),
        Mark::Start { .. } | Mark::End { .. } => None,
    }
}
