//! The classes, tests and literals that instructions refer to, each kept once.

#[cfg(any(doc, feature = "api"))]
use regex_parse_runtime::__private::Bytecode;
use regex_parse_runtime::__private::{
    ABSENT, AsciiSet, DataClass, Instruction, Look, Repetition, Test, TextEnd,
};

use crate::interner::Interner;
use crate::program::Lookahead;
use crate::set::SymbolSet;
use crate::syntax::word_characters;

/// The lists of a [`Bytecode`], which says what each is.
#[derive(Default)]
pub struct OwnedBytecode {
    pub instructions: Vec<Instruction>,
    pub classes: Vec<DataClass>,
    pub tests: Vec<Test>,
    pub tested: Vec<u32>,
    pub repetitions: Vec<Repetition>,
    pub bytes: Vec<u8>,
    pub bounds: Vec<Vec<u8>>,
}

impl OwnedBytecode {
    /// Lets `run` use it, with this patience.
    #[cfg(feature = "api")]
    pub fn lend<T>(&self, patience: usize, run: impl FnOnce(&Bytecode<'_>) -> T) -> T {
        // Few patterns have more than a few sets beyond ASCII, and this is called for each input.
        let (mut few, mut many): ([&[u8]; 8], _) = (Default::default(), Vec::new());
        let bounds = match few.get_mut(..self.bounds.len()) {
            Some(few) => {
                few.iter_mut().zip(&self.bounds).for_each(|(to, from)| *to = from);
                few
            }
            None => {
                many.extend(self.bounds.iter().map(Vec::as_slice));
                &mut many[..]
            }
        };
        let Self { instructions, classes, tests, tested, repetitions, bytes, .. } = self;
        run(&Bytecode {
            instructions,
            classes,
            tests,
            tested,
            repetitions,
            bytes,
            bounds,
            patience,
        })
    }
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
    is_over_bytes: bool,
    classes: Interner<SymbolSet>,
    tests: Interner<OwnedTest>,
    repetitions: Vec<Repetition>,
    bytes: Vec<u8>,
    needs_words: bool,
}

impl Lists {
    pub(super) fn new(is_over_bytes: bool) -> Self {
        let (instructions, classes, tests, repetitions, bytes) = Default::default();
        Self { instructions, is_over_bytes, classes, tests, repetitions, bytes, needs_words: false }
    }

    pub(super) fn class(&mut self, set: &SymbolSet) -> u32 {
        self.classes.id(set.clone())
    }

    pub(super) fn literal(&mut self, symbols: &[u32]) -> Instruction {
        if let [symbol @ ..0x80] = *symbols {
            return Instruction::Byte(symbol as u8);
        }
        let start = self.bytes.len() as u32;
        for &symbol in symbols {
            match char::from_u32(symbol).filter(|_| !self.is_over_bytes) {
                Some(c) => self.bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
                None => self.bytes.push(symbol as u8),
            }
        }
        Instruction::Literal { start, end: self.bytes.len() as u32 }
    }

    /// Appends to the bytes, and says where these start.
    pub(super) fn add_bytes(&mut self, bytes: &[u8]) -> u32 {
        self.bytes.extend_from_slice(bytes);
        (self.bytes.len() - bytes.len()) as u32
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
            let has_all = set.has_all_non_ascii(self.is_over_bytes);
            DataClass {
                set: AsciiSet::new(set.ascii, has_all),
                bounds: if has_all || set.non_ascii.is_empty() {
                    ABSENT
                } else {
                    bounds.id(set.bounds())
                },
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
        let Self { instructions, repetitions, bytes, .. } = self;
        OwnedBytecode {
            instructions,
            classes,
            tests,
            tested,
            repetitions,
            bytes,
            bounds: bounds.values,
        }
    }
}
