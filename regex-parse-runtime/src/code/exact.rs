//! Reading and writing a parse choice by choice. Which bit means what is defined here, for the
//! `exact` types and for the run-time API alike.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::str::Chars;

use super::{Code, CodeError};
use crate::error::Fault;
use crate::print::Out;
use crate::tables::choice_word;
use crate::values::replay::Replay;

/// What the pattern has for one character.
#[derive(Clone, Copy)]
pub enum Symbol<'c> {
    /// Only this one, so a code need not hold it.
    Literal(char),
    /// Any that passes the test.
    Class(&'c dyn Fn(char) -> bool),
}

/// The bounds of a repetition.
#[derive(Clone, Copy)]
pub struct Counts {
    /// The items that take no bit.
    pub min: usize,
    /// The count at which no bit is needed to stop, or `usize::MAX`.
    pub max: usize,
    /// Whether 0 means another item.
    pub greedy: bool,
}

/// A parse being read.
pub trait Source {
    /// The next choice.
    fn bit(&mut self) -> Result<bool, CodeError>;

    /// The next character.
    fn symbol(&mut self, symbol: Symbol<'_>) -> Result<char, CodeError>;

    /// Which of `count` branches is taken.
    fn branch(&mut self, count: usize) -> Result<usize, CodeError> {
        let mut index = 0;
        while index + 1 < count && self.bit()? {
            index += 1;
        }
        Ok(index)
    }

    /// Whether a repetition with `taken` items has another.
    fn more(&mut self, counts: Counts, taken: usize) -> Result<bool, CodeError> {
        Ok(taken < counts.min || (taken < counts.max && self.bit()? != counts.greedy))
    }
}

/// A parse being written. The methods mirror those of [`Source`].
pub trait Sink {
    /// A choice.
    fn bit(&mut self, bit: bool);

    /// The character `c`, where the pattern has `symbol`.
    fn symbol(&mut self, symbol: Symbol<'_>, c: char);

    /// The parse is not one of the pattern's.
    fn mismatch(&mut self);

    /// Branch `index` of `count`.
    fn branch(&mut self, index: usize, count: usize) {
        (0..(index + 1).min(count - 1)).for_each(|position| self.bit(position < index));
    }

    /// Whether a repetition with `taken` items has another.
    fn more(&mut self, counts: Counts, taken: usize, more: bool) {
        if (counts.min..counts.max).contains(&taken) {
            self.bit(more != counts.greedy);
        } else if more != (taken < counts.min) {
            self.mismatch();
        }
    }
}

/// A tape of bits, with the text that it is a parse of.
pub struct Traced<'t>(pub core::slice::Iter<'t, usize>, pub Chars<'t>);

impl Source for Traced<'_> {
    #[inline]
    fn bit(&mut self) -> Result<bool, CodeError> {
        self.0.next().map(|&word| choice_word(word) == 1).ok_or(CodeError::Truncated)
    }

    #[inline]
    fn symbol(&mut self, _: Symbol<'_>) -> Result<char, CodeError> {
        self.1.next().ok_or(CodeError::Truncated)
    }
}

/// A code being read.
pub struct Decoder<'c> {
    code: &'c Code,
    at: usize,
    symbols: Chars<'c>,
}

impl<'c> Decoder<'c> {
    /// Reads the whole of `code` with `read`, if it has this fingerprint.
    pub fn run<T>(
        code: &'c Code,
        fingerprint: u32,
        read: impl FnOnce(&mut Self) -> Result<T, CodeError>,
    ) -> Result<T, CodeError> {
        if code.fingerprint != fingerprint {
            return Err(if code.fingerprint == !fingerprint {
                CodeError::Mismatch
            } else {
                CodeError::Foreign
            });
        }
        let mut decoder = Self { code, at: 0, symbols: code.symbols.chars() };
        let value = read(&mut decoder)?;
        if decoder.at == code.len && decoder.symbols.next().is_none() {
            Ok(value)
        } else {
            Err(CodeError::Foreign)
        }
    }
}

impl Source for Decoder<'_> {
    fn bit(&mut self) -> Result<bool, CodeError> {
        self.at += 1;
        (self.at <= self.code.len).then(|| self.code.bit(self.at - 1)).ok_or(CodeError::Truncated)
    }

    fn symbol(&mut self, symbol: Symbol<'_>) -> Result<char, CodeError> {
        match symbol {
            Symbol::Literal(c) => Ok(c),
            Symbol::Class(has) => Some(self.symbols.next().ok_or(CodeError::Truncated)?)
                .filter(|&c| has(c))
                .ok_or(CodeError::Foreign),
        }
    }
}

/// A code being written.
pub struct Encoder {
    code: Code,
    fits: bool,
}

impl Encoder {
    /// The code of what `write` writes. For a parse that the pattern does not allow, the error is
    /// a code that will not decode.
    pub fn run(fingerprint: u32, write: impl FnOnce(&mut Self)) -> Result<Code, Code> {
        let mut encoder = Self {
            code: Code { fingerprint, packed: Vec::new(), len: 0, symbols: String::new() },
            fits: true,
        };
        write(&mut encoder);
        if encoder.fits {
            Ok(encoder.code)
        } else {
            Err(Code { fingerprint: !fingerprint, ..encoder.code })
        }
    }
}

impl Sink for Encoder {
    fn bit(&mut self, bit: bool) {
        let Code { packed, len, .. } = &mut self.code;
        packed.resize(*len / 8 + 1, 0);
        packed[*len / 8] |= u8::from(bit) << (7 - *len % 8);
        *len += 1;
    }

    fn symbol(&mut self, symbol: Symbol<'_>, c: char) {
        self.fits &= match symbol {
            Symbol::Literal(only) => c == only,
            Symbol::Class(has) => {
                self.code.symbols.push(c);
                has(c)
            }
        };
    }

    fn mismatch(&mut self) {
        self.fits = false;
    }
}

/// Writes only the text.
struct Flattener<'f, 'o>(&'f mut Out<'o>, fmt::Result);

impl Sink for Flattener<'_, '_> {
    fn bit(&mut self, _: bool) {}

    fn symbol(&mut self, _: Symbol<'_>, c: char) {
        self.1 = self.1.and_then(|()| self.0.write_char(c));
    }

    fn mismatch(&mut self) {}
}

/// A type under the `exact` option.
pub trait Exact: Sized {
    /// Of its pattern.
    const FINGERPRINT: u32;

    /// Makes the value.
    fn read(source: &mut impl Source) -> Result<Self, CodeError>;

    /// Takes the value apart.
    fn write(&self, sink: &mut impl Sink);

    /// The builder.
    fn from_tape<const TRUSTED: bool>(
        tape: &mut Replay<'_, '_, str, TRUSTED>,
    ) -> Result<Self, Fault> {
        let (words, text) = tape.rest();
        Self::read(&mut Traced(words, text.chars())).map_err(|_| Fault::MISMATCH)
    }

    /// `Display`.
    fn flatten(&self, out: &mut Out<'_>) -> fmt::Result {
        let mut flattener = Flattener(out, Ok(()));
        self.write(&mut flattener);
        flattener.1
    }

    /// `to_code`.
    fn encode(&self) -> Code {
        Encoder::run(Self::FINGERPRINT, |sink| self.write(sink))
            .unwrap_or_else(|undecodable| undecodable)
    }

    /// `from_code`.
    fn decode(code: &Code) -> Result<Self, CodeError> {
        Decoder::run(code, Self::FINGERPRINT, Self::read)
    }
}
