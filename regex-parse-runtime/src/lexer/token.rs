//! The ways from the text of a token to its value. Generated code picks the first that suits each variant.

use core::mem::{ManuallyDrop, MaybeUninit};

use super::LexerAutomata;
use crate::error::{Error, Fault};
use crate::fast::cursor::Cursor;
use crate::input::{Input, Window};
use crate::scratch::Arena;
use crate::search::FarVerdicts;
use crate::tables::{Tape, tape_words};
use crate::values::nesting::Nesting;
use crate::values::replay::{Build, Replay};

/// Text that a variant has won.
pub struct Token<'t, 'a, I: ?Sized> {
    rank: usize,
    window: Window<'a, I>,
    engine: &'t dyn LexerAutomata,
    far: &'t mut FarVerdicts,
}

impl<'t, 'a, I: Input + ?Sized> Token<'t, 'a, I> {
    #[inline(always)]
    pub(super) fn new(
        rank: usize,
        window: Window<'a, I>,
        engine: &'t dyn LexerAutomata,
        far: &'t mut FarVerdicts,
    ) -> Self {
        Self { rank, window, engine, far }
    }

    /// That of its variant.
    #[inline(always)]
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The offset so many bytes after its start.
    #[inline(always)]
    pub fn after_start(&self, bytes: usize) -> usize {
        self.window.start + bytes
    }

    /// The offset so many bytes before its end.
    #[inline(always)]
    pub fn before_end(&self, bytes: usize) -> usize {
        self.window.end - bytes
    }

    /// For the variants without fields, which `unit` tells apart by their ranks.
    #[inline(always)]
    pub fn as_unit<T>(&self, unit: fn(usize) -> T) -> T {
        // As in `parse_whole`, the pointer hides the function until the optimiser has made a table of it.
        unit(self.rank)
    }

    /// For variants such as `Name(&str)`, whose one field is all of the token. `holder` picks one by its rank.
    #[inline(always)]
    pub fn as_text<T>(&self, holder: fn(usize, &'a I) -> T) -> T {
        let Window { text, start, end, .. } = self.window;
        holder(self.rank, text.part(start..end).unwrap_or(text))
    }

    /// One of two values that own nothing. No branch could predict whether a word is a keyword.
    #[inline(always)]
    pub fn either<T>(&self, is_first: bool, first: T, second: T) -> T {
        let [first, second] = [ManuallyDrop::new(first), ManuallyDrop::new(second)];
        ManuallyDrop::into_inner(core::hint::select_unpredictable(is_first, first, second))
    }

    /// With a `builder` that reads a tape, for a variant whose fields are at known `offsets`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_offsets<T>(
        &self,
        offsets: &[usize],
        builder: impl FnOnce(&mut Replay<'_, 'a, I, false>) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        Replay::new(offsets, self.window).read_with(builder)
    }

    /// With a one-pass `builder`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_reading<T>(
        &self,
        builder: impl FnOnce(&mut Cursor<'a, I>) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        builder(&mut Cursor::new(self.window)).map_err(Fault::into_error)
    }

    /// With the engine, and the builder of the whole enum.
    #[inline(never)]
    pub fn by_engine<T: Build<'a, I, M>, M, const CONFINED: bool>(
        self,
        nesting: &mut Nesting<'_, CONFINED>,
    ) -> Result<T, Error> {
        let mut buffer = [const { MaybeUninit::uninit() }; tape_words(u32::MAX)];
        let mut tape = Tape::new(&mut Arena::new(&mut buffer), usize::MAX);
        self.engine.trace(self.rank, self.window.bytes(), self.far, &mut tape)?;
        Replay::new(tape.words(), self.window).build(nesting)
    }
}
