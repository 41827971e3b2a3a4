//! The few bytes of input that let a mismatch say which word it found.

use core::fmt;

use super::words::{Escaped, Found, Symbol};

const LENGTH: usize = 24;

/// The most bytes from before the offset, so that there is room for some after it.
const BEFORE: usize = 16;

/// Fills the room after the end of the input. It is not UTF-8, so it ends the text.
const PADDING: u8 = 0xFF;

/// The input from the start of the expected word.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct Excerpt([u8; LENGTH]);

impl Excerpt {
    pub(super) const EMPTY: Self = Self([PADDING; LENGTH]);

    /// Copies `text` for a word that began `depth` bytes before offset `at`.
    #[inline(always)]
    pub(super) fn fill(&mut self, text: &[u8], at: usize, depth: usize) {
        let rest = text.get(at.saturating_sub(depth.min(BEFORE))..).unwrap_or(&[]);
        match rest.first_chunk() {
            Some(bytes) => self.0 = *bytes,
            None => self.0.iter_mut().zip(rest).for_each(|(to, from)| *to = *from),
        }
    }

    /// Writes what was found, where `symbol` is at the offset: what had matched of the word, and
    /// the letters and digits that follow.
    pub(super) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        depth: usize,
        symbol: Option<Symbol>,
    ) -> fmt::Result {
        let (head, tail) = self.0.split_at(depth.min(BEFORE));
        // Either end may be inside a character.
        let before = head.utf8_chunks().last().map_or("", |chunk| chunk.valid());
        let after = tail.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let is_text = matches!(symbol, Some(Symbol::Char(_)));
        let is_letter = |c: char| symbol.is_some() && (is_text || c.is_ascii()) && is_in_word(c);
        let rest = after.trim_start_matches(is_letter);
        let letters = after.strip_suffix(rest).unwrap_or("");

        if before.is_empty() && letters.chars().nth(1).is_none() {
            return write!(f, "{}", Found(symbol));
        }
        let fills_it = self.0[LENGTH - 1] != PADDING && tail.len() - after.len() < 4;
        let (is_cut, goes_on) = (before.len() < depth, fills_it && rest.is_empty());
        let [opening, closing] = [is_cut, goes_on].map(|cut| if cut { "…" } else { "" });
        write!(f, "\"{opening}{}{letters}{closing}\"", Escaped(before))?;
        if letters.is_empty() { write!(f, " and then {}", Found(symbol)) } else { Ok(()) }
    }
}

/// Some letters cannot be seen, and those are left to be named.
fn is_in_word(c: char) -> bool {
    c == '_' || (c.is_alphanumeric() && !super::words::is_invisible(c))
}
