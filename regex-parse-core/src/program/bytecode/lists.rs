//! The classes, tests and literals that instructions refer to, each kept once.

use std::sync::Arc;

use regex_parse_runtime::__private::{
    ABSENT, AsciiSet, DataClass, Encoding, Instruction, Look, Repetition, Test, TextEnd,
};

use crate::frequency::rarest_index;
use crate::interner::Interner;
use crate::program::{Dispatch, Lookahead, encode};
use crate::set::{MAX_CHAR, SymbolSet};
use crate::syntax::word_characters;
use crate::tables::PartDfa;

/// The lists of the runtime's `Bytecode`, which says what each is.
#[derive(Default)]
pub struct OwnedBytecode {
    pub instructions: Vec<Instruction>,
    pub functions: Vec<u32>,
    pub dispatchers: Vec<Arc<[u8]>>,
    pub dfas: Vec<Arc<PartDfa>>,
    pub classes: Vec<DataClass>,
    pub tests: Vec<Test>,
    pub tested: Vec<u32>,
    pub repetitions: Vec<Repetition>,
    pub bytes: Vec<u8>,
    pub bounds: Vec<Vec<u8>>,
}

/// A [`Test`] with its own list of classes.
#[derive(Clone, PartialEq, Eq, Hash)]
struct OwnedTest {
    classes: Vec<u32>,
    run: Option<[u32; 2]>,
    end: TextEnd,
}

pub(super) struct Lists {
    pub instructions: Vec<Instruction>,
    pub functions: Vec<u32>,
    encoding: Encoding,
    dispatchers: Vec<Arc<[u8]>>,
    dfas: Vec<Arc<PartDfa>>,
    classes: Interner<SymbolSet>,
    tests: Interner<OwnedTest>,
    repetitions: Vec<Repetition>,
    bytes: Vec<u8>,
    needs_words: bool,
}

impl Lists {
    pub(super) fn new(encoding: Encoding) -> Self {
        let (instructions, functions, dispatchers, dfas) = Default::default();
        let (classes, tests, repetitions, bytes, needs_words) = Default::default();
        Self {
            instructions,
            functions,
            encoding,
            dispatchers,
            dfas,
            classes,
            tests,
            repetitions,
            bytes,
            needs_words,
        }
    }

    pub(super) fn class(&mut self, set: &SymbolSet) -> u32 {
        self.classes.id(set.clone())
    }

    pub(super) fn literal(&mut self, symbols: &[u32]) -> Instruction {
        if let [symbol @ ..0x80] = *symbols {
            return Instruction::Byte(symbol as u8);
        }
        let start = self.bytes.len() as u32;
        self.bytes.extend(encode(symbols, self.encoding));
        Instruction::Literal { start, end: self.bytes.len() as u32 }
    }

    pub(super) fn skip_to(&mut self, symbols: &[u32], within_line: bool) -> Instruction {
        let (literal, start) = (encode(symbols, self.encoding), self.bytes.len() as u32);
        self.bytes.extend(&literal);
        Instruction::SkipTo {
            start,
            end: self.bytes.len() as u32,
            rare: rarest_index(&literal),
            within_line,
        }
    }

    pub(super) fn dfa(&mut self, dfa: &Arc<PartDfa>, follow: &Lookahead) -> Instruction {
        let index =
            self.dfas.iter().position(|known| Arc::ptr_eq(known, dfa)).unwrap_or_else(|| {
                self.dfas.push(dfa.clone());
                self.dfas.len() - 1
            });
        // The DFA tests only the first byte of the symbol that follows.
        let others = (!follow.first.non_ascii.is_empty()).then_some((0x80, MAX_CHAR));
        let first = self.class(&follow.first.only_ascii().union(&SymbolSet::new(others)));
        Instruction::Dfa { dfa: index as u32, follow: first, anywhere: follow.anywhere }
    }

    pub(super) fn dispatch(&mut self, Dispatch { tables, functions }: &Dispatch) -> Instruction {
        self.dispatchers.push(tables.clone());
        Instruction::Dispatch {
            dispatcher: self.dispatchers.len() as u32 - 1,
            first: functions.start as u32,
        }
    }

    pub(super) fn look(&mut self, look: Look) -> Instruction {
        self.needs_words |= look.needs_word_table();
        Instruction::Look(look)
    }

    pub(super) fn test(&mut self, look: &Lookahead) -> u32 {
        let of_ascii = |&ascii: &u128| SymbolSet { ascii, ..SymbolSet::default() };
        let sets = if look.prefix.is_empty() && look.run.is_none() {
            vec![look.first.clone()]
        } else {
            look.prefix.iter().map(of_ascii).collect::<Vec<_>>()
        };
        let classes = sets.iter().map(|set| self.class(set)).collect::<Vec<_>>();
        let run = look.run.as_ref().map(|sets| [self.class(&sets[0]), self.class(&sets[1])]);
        let end = match (look.end, look.anywhere) {
            (false, _) => TextEnd::Never,
            (true, false) => TextEnd::AtEnd,
            (true, true) => TextEnd::Anywhere,
        };
        self.tests.id(OwnedTest { classes, run, end })
    }

    pub(super) fn repetition(&mut self, repetition: Repetition) -> u32 {
        self.repetitions.push(repetition);
        self.repetitions.len() as u32 - 1
    }

    pub(super) fn finish(self) -> OwnedBytecode {
        let mut bounds = Interner::default();
        bounds.id(if self.needs_words { word_characters().bounds() } else { Vec::new() });
        let class = |set: &SymbolSet| {
            let has_all = set.has_all_non_ascii(self.encoding != Encoding::Utf8);
            DataClass {
                set: AsciiSet::new(set.ascii, has_all),
                bounds: if has_all || set.non_ascii.is_empty() {
                    ABSENT
                } else {
                    bounds.id(set.bounds())
                },
                all_but: (has_all && set.ascii.count_zeros() == 1)
                    .then(|| set.ascii.trailing_ones() as u8),
                only: set.only().filter(|&symbol| symbol < 0x80).map(|symbol| symbol as u8),
            }
        };
        let classes = self.classes.values.iter().map(class).collect::<Vec<_>>();
        let mut tested = Vec::new();
        let test = |OwnedTest { classes, run, end }| {
            let start = tested.len() as u32;
            tested.extend(classes);

            Test { classes: [start, tested.len() as u32], run, end }
        };
        let tests = self.tests.values.into_iter().map(test).collect::<Vec<_>>();
        let Self { instructions, functions, dispatchers, dfas, repetitions, bytes, .. } = self;
        OwnedBytecode {
            instructions,
            functions,
            dispatchers,
            dfas,
            classes,
            tests,
            tested,
            repetitions,
            bytes,
            bounds: bounds.values,
        }
    }
}
