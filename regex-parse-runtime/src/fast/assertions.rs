//! Assertions about the symbols on either side of a cursor, such as `\b` and `(?<![0-9])`.
//!
//! They never move the cursor, and they see the whole text, even beyond the window that it reads.

use super::class::{ALL, Class, NONE};
use super::cursor::Cursor;
use super::non_ascii;
use crate::input::Input;
use crate::look::{Context, Look};
use crate::scan::ByteClass;

impl<I: Input + ?Sized> Cursor<'_, I> {
    /// Whether it stands at the start of the text, which may be before that of the window.
    #[inline(always)]
    pub fn at_start_of_text(&self) -> bool {
        self.offset() == 0
    }

    /// Whether it stands at the end of the text, which may be after that of the window.
    #[inline(always)]
    pub fn at_end_of_text(&self) -> bool {
        self.offset() == self.text().len()
    }

    /// Whether the assertion holds here. `word` is the table of `\w` beyond ASCII, if it needs that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look(&self, look: Look, word: &[u8]) -> bool {
        let text = self.text();
        look.holds(
            context::<I>(text, self.offset().wrapping_sub(1), word),
            context::<I>(text, self.offset(), word),
        )
    }

    /// Whether the next symbol is in `class`, or if it `is_behind`, the one before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_beside<const ASCII: u128, const OTHERS: u8>(
        &self,
        class: Class<ASCII, OTHERS>,
        is_behind: bool,
    ) -> bool {
        is_in::<I, ASCII, OTHERS>(class, self.text(), self.offset().wrapping_sub(is_behind.into()))
    }

    /// Whether the symbol before is in `before` and the next is in `after`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_between<const A: u128, const B: u8, const C: u128, const D: u8>(
        &self,
        before: Class<A, B>,
        after: Class<C, D>,
    ) -> bool {
        let text = self.text();
        is_in::<I, C, D>(after, text, self.offset())
            && is_in::<I, A, B>(before, text, self.offset().wrapping_sub(1))
    }
}

/// Whether the symbol that has byte `at` is in `class`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_in<I: Input + ?Sized, const ASCII: u128, const OTHERS: u8>(
    class: Class<ASCII, OTHERS>,
    text: &[u8],
    at: usize,
) -> bool {
    match text.get(at) {
        None => false,
        Some(&byte @ ..0x80) => Class::<ASCII, NONE>(&[]).contains(byte),
        Some(_) => {
            OTHERS == ALL
                || (OTHERS != NONE && non_ascii::contains(class.bounds(), text, at, I::UTF8))
        }
    }
}

/// What the character that has byte `at` is to an assertion.
#[cfg_attr(not(debug_assertions), inline(always))]
fn context<I: Input + ?Sized>(text: &[u8], at: usize, word: &[u8]) -> Context {
    match text.get(at) {
        None => Context::Edge,
        Some(&byte @ ..0x80) => Context::look_up(byte),
        Some(_) if !word.is_empty() && non_ascii::contains(word, text, at, I::UTF8) => {
            Context::NonAsciiWord
        }
        Some(_) => Context::Other,
    }
}
