//! Bit-codes, and their packed form.

pub(crate) mod exact;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// The version byte of the packed form.
const VERSION: u8 = 1;

/// The bit-code of one parse: a bit for each choice, and beside them the characters that classes
/// matched. With its pattern, that is the whole parse and the whole text.
///
/// It displays as its bits, such as `0010001`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    /// Of the pattern's structure.
    fingerprint: u32,
    /// The first bit is the highest of the first byte. Bits past `len` are zero.
    packed: Vec<u8>,
    len: usize,
    symbols: String,
}

/// Why some bytes are not a [`Code`], or a code is not one of a pattern's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CodeError {
    /// The first byte names a format that this release does not know.
    Version(u8),
    /// It ends too soon.
    Truncated,
    /// It is not in the format.
    Malformed,
    /// It is the code of another pattern.
    Foreign,
    /// The tree or value is not one of the pattern's.
    Mismatch,
}

impl fmt::Display for CodeError {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Version(version) => {
                return write!(
                    f,
                    "the code has format version {version}, and only {VERSION} is known"
                );
            }
            Self::Truncated => "the code ends too soon",
            Self::Malformed => "the bytes are not a packed bit-code",
            Self::Foreign => "the code belongs to another pattern",
            Self::Mismatch => "the parse is not one that the pattern allows",
        })
    }
}

impl core::error::Error for CodeError {}

impl Code {
    /// The bits in order. `false` is 0, the preferred branch.
    pub fn bits(&self) -> impl ExactSizeIterator<Item = bool> + Clone + '_ {
        (0..self.len).map(|index| self.bit(index))
    }

    fn bit(&self, index: usize) -> bool {
        self.packed.get(index / 8).is_some_and(|byte| byte << (index % 8) & 0x80 != 0)
    }

    /// The characters matched by classes, in order. Those of literals are in the pattern.
    pub fn symbols(&self) -> &str {
        &self.symbols
    }

    /// The packed form, for storing. Every later release reads it.
    #[cfg_attr(debug_assertions, inline)]
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.packed.len() + self.symbols.len() + 9);
        bytes.push(VERSION);
        bytes.extend(self.fingerprint.to_le_bytes());
        for mut number in [self.len, self.symbols.len()] {
            while number >= 0x80 {
                bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            bytes.push(number as u8);
        }
        bytes.extend(&self.packed);
        bytes.extend(self.symbols.as_bytes());
        bytes
    }

    /// Reads the packed form. It allocates no more than the length of `bytes`.
    ///
    /// # Errors
    ///
    /// Unless `bytes` are exactly one code, in a version that this release knows.
    #[cfg_attr(debug_assertions, inline)]
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, CodeError> {
        let (&version, rest) = bytes.split_first().ok_or(CodeError::Truncated)?;
        if version != VERSION {
            return Err(CodeError::Version(version));
        }
        let (fingerprint, mut rest) = rest.split_first_chunk().ok_or(CodeError::Truncated)?;
        let (len, symbols_len) = (number(&mut rest)?, number(&mut rest)?);
        let (packed, rest) = rest.split_at_checked(len.div_ceil(8)).ok_or(CodeError::Truncated)?;
        let (symbols, rest) = rest.split_at_checked(symbols_len).ok_or(CodeError::Truncated)?;
        let padded = len % 8 == 0 || packed.last().is_some_and(|last| last << (len % 8) == 0);
        let symbols = core::str::from_utf8(symbols)
            .ok()
            .filter(|_| padded && rest.is_empty())
            .ok_or(CodeError::Malformed)?;
        Ok(Self {
            fingerprint: u32::from_le_bytes(*fingerprint),
            packed: packed.into(),
            len,
            symbols: symbols.into(),
        })
    }
}

/// Takes a number in base 128, least digit first, in its shortest form.
#[cfg_attr(debug_assertions, inline)]
fn number(bytes: &mut &[u8]) -> Result<usize, CodeError> {
    let last = bytes.iter().position(|&digit| digit < 0x80).ok_or(CodeError::Truncated)?;
    let digits;
    (digits, *bytes) = bytes.split_at(last + 1);
    let value = digits.iter().rev().try_fold(0_usize, |value, digit| {
        Some(value.checked_mul(0x80)? | usize::from(digit & 0x7F))
    });
    value.filter(|_| last == 0 || digits[last] != 0).ok_or(CodeError::Malformed)
}

impl fmt::Display for Code {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.bits().map(|bit| if bit { '1' } else { '0' }).collect::<String>())
    }
}
