//! The tape of a backtracker.
//!
//! Every word on a [`Track`] is an offset between two characters of its text, or else is past the end
//! of that text, as all choices are. So a builder cuts fields out of it without looking at the text.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::backtracker::{Outcome, Verdict};
use super::cursor::{Cursor, Place};
use crate::input::{Input, Window, is_boundary};
use crate::tables::tape::{ON_STACK, choice_word};
use crate::values::replay::Replay;

/// Where a track keeps its words.
///
/// # Safety
///
/// After `put` at each index below `length`, in order, `words(length)` gives only words that were put.
pub unsafe trait Room {
    /// No words. A constant that is partly uninitialised would be copied whole at each use.
    fn empty() -> Self;

    /// Writes word `index`, and forgets any after it.
    ///
    /// # Safety
    ///
    /// Every index below it has been written.
    unsafe fn put(&mut self, index: usize, word: usize);

    /// The first words, or `None` if there was no room for them. Nothing is put after this.
    ///
    /// # Safety
    ///
    /// Every index below `length` has been written.
    unsafe fn words(&mut self, length: usize) -> Option<&[usize]>;

    /// Makes it ready for another track, which stays off the heap unless it `may_spill`.
    #[inline(always)]
    fn reset(&mut self, may_spill: bool) {
        let _ = may_spill;
    }
}

/// Room for a track of at most `N` words, a power of two.
pub struct Bounded<const N: usize>([MaybeUninit<usize>; N]);

// SAFETY: the indices below `length` cover all of `..length` once they have wrapped.
unsafe impl<const N: usize> Room for Bounded<N> {
    #[inline(always)]
    fn empty() -> Self {
        Self([const { MaybeUninit::uninit() }; N])
    }

    #[inline(always)]
    unsafe fn put(&mut self, index: usize, word: usize) {
        // SAFETY: the remainder is below `N`. An index would be tested in each parser until it is optimised.
        unsafe { (&raw mut self.0).cast::<usize>().add(index % N).write(word) };
    }

    #[inline(always)]
    unsafe fn words(&mut self, length: usize) -> Option<&[usize]> {
        // SAFETY: the caller has written these words.
        (length <= N)
            .then(|| unsafe { core::slice::from_raw_parts(self.0.as_ptr().cast(), length) })
    }
}

/// Room on the stack, and beyond that on the heap if there is one.
pub struct Growing {
    near: Bounded<ON_STACK>,
    /// The words after those, and in the end all of them.
    #[cfg(feature = "alloc")]
    far: alloc::vec::Vec<usize>,
    #[cfg(feature = "alloc")]
    may_spill: bool,
}

impl Growing {
    #[cfg(feature = "alloc")]
    #[cold]
    #[inline(never)]
    fn put_far(&mut self, index: usize, word: usize) {
        self.far.truncate(index);
        self.may_spill = self.may_spill && self.far.try_reserve(1).is_ok();
        if self.may_spill {
            self.far.push(word);
        }
    }

    /// # Safety
    ///
    /// Every index below `length`, which is more than [`ON_STACK`], has been written.
    #[cfg(feature = "alloc")]
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    unsafe fn joined(&mut self, length: usize) -> Option<&[usize]> {
        self.far.truncate(length - ON_STACK);
        if !self.may_spill || self.far.try_reserve(ON_STACK).is_err() {
            return None;
        }
        // SAFETY: the caller has written all the words on the stack.
        let near = unsafe { self.near.words(ON_STACK)? };
        self.far.splice(..0, near.iter().copied());
        Some(&self.far)
    }
}

// SAFETY: the words on the stack are those of a `Bounded`, and `far` has only words that were put.
unsafe impl Room for Growing {
    #[inline(always)]
    fn empty() -> Self {
        Self {
            near: Bounded::empty(),
            #[cfg(feature = "alloc")]
            far: alloc::vec::Vec::new(),
            #[cfg(feature = "alloc")]
            may_spill: false,
        }
    }

    #[inline(always)]
    unsafe fn put(&mut self, index: usize, word: usize) {
        if index < ON_STACK {
            // SAFETY: the caller's promise.
            unsafe { self.near.put(index, word) };
        } else {
            #[cfg(feature = "alloc")]
            self.put_far(index - ON_STACK, word);
        }
    }

    #[inline]
    unsafe fn words(&mut self, length: usize) -> Option<&[usize]> {
        #[cfg(feature = "alloc")]
        if length > ON_STACK {
            // SAFETY: the caller's promise.
            return unsafe { self.joined(length) };
        }
        // SAFETY: the caller's promise.
        unsafe { self.near.words(length) }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn reset(&mut self, may_spill: bool) {
        self.far.clear();
        self.may_spill = may_spill;
    }
}

/// The choices and offsets of a parse of a window. Its first `length` words have been written.
pub struct Track<'r, 'a, I: ?Sized, R> {
    window: Window<'a, I>,
    room: &'r mut R,
    length: usize,
    /// So many of them are those of the function that called this one, if any did.
    inherited: usize,
    may_spill: bool,
}

impl<'r, 'a, I: Input + ?Sized, R: Room> Track<'r, 'a, I, R> {
    #[inline(always)]
    pub(crate) fn new(room: &'r mut R, window: Window<'a, I>, may_spill: bool) -> Self {
        Self { window, room, length: 0, inherited: 0, may_spill }
    }

    #[inline(always)]
    pub(crate) fn window(&self) -> Window<'a, I> {
        self.window
    }

    /// Makes it the track of another window of the same text.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, Window { start, end, .. }: Window<'a, I>) {
        self.window = Window { start, end, ..self.window };
    }

    /// Writes a choice that stays in front of whatever is written later.
    #[inline]
    pub(crate) fn inherit_choice(&mut self, branch: u16) {
        let (_, mut writer) = self.start();
        writer.choice(branch);
        writer.finish();
        self.inherited = self.length;
    }

    /// Takes the track back to what it inherited. Gives a cursor at the start of the window, and the way to write.
    #[inline(always)]
    pub fn start(&mut self) -> (Cursor<'a, I>, Writer<'_, 'a, I, R>) {
        self.length = self.inherited;
        if self.inherited == 0 {
            self.room.reset(self.may_spill);
        }
        let cursor = Cursor::new(self.window);
        let writer = Writer {
            window: self.window,
            may_spill: self.may_spill,
            room: self.room,
            text: cursor.bytes(),
            length: self.inherited,
            finished: &mut self.length,
        };
        (cursor, writer)
    }

    /// Lets `fill` write it anew. That gets a copy, so that this one can stay in registers.
    #[inline(always)]
    pub(crate) fn refill<T>(&mut self, fill: impl FnOnce(&mut Track<'_, 'a, I, R>) -> T) -> T {
        let mut copy = Track { room: &mut *self.room, length: self.inherited, ..*self };
        let filled = fill(&mut copy);
        self.length = copy.length;
        filled
    }

    /// The same in a function of its own, which all callers with one `fill` share. The track goes there
    /// and back in parts, which fit registers. Only a builder needs the window's base, so that stays here.
    #[inline(always)]
    pub(super) fn refill_apart<T>(
        &mut self,
        fill: impl FnOnce(&mut Track<'_, 'a, I, R>) -> T,
    ) -> T {
        // As in `parse_whole`, the pointer hides the function from the compiler's own inliner.
        let apart: fn(&mut R, _, _, _, _, _) -> _ = fill_new;
        let Window { text, start, end, .. } = self.window;
        let (filled, length) = apart(self.room, text, start, end, self.may_spill, fill);
        self.length = length;
        filled
    }

    /// Takes the words of an engine's tape.
    #[inline]
    pub(crate) fn copy(&mut self, words: &[usize]) {
        let text = self.window.text.as_ref();
        let (_, mut writer) = self.start();
        for &word in words {
            writer.push(if !I::UTF8 || is_boundary(text, word) { word } else { usize::MAX });
        }
        writer.finish();
    }

    /// The way to read it, unless it ran out of room.
    #[inline(always)]
    pub(crate) fn replay(&mut self) -> Option<Replay<'_, 'a, I, true>> {
        self.inherited = 0;
        // SAFETY: a writer has written so many words. Once they are read, there are none.
        let words = unsafe { self.room.words(core::mem::take(&mut self.length))? };
        // SAFETY: this is the invariant of a track.
        Some(unsafe { Replay::trusting(words, self.window) })
    }
}

/// What `fill` gives for a new track of `start..end`, and how many words it has written.
#[inline]
fn fill_new<'a, I: Input + ?Sized, R: Room, T>(
    room: &mut R,
    text: &'a I,
    start: usize,
    end: usize,
    may_spill: bool,
    fill: impl FnOnce(&mut Track<'_, 'a, I, R>) -> T,
) -> (T, usize) {
    let mut track = Track::new(room, Window { text, start, end, base: 0 }, may_spill);
    (fill(&mut track), track.length)
}

/// Writes a track. Its first `length` words have been written.
pub struct Writer<'t, 'a, I: ?Sized, R> {
    /// Its type keeps out a place in bytes, which could be inside a character of the same text.
    window: Window<'a, I>,
    may_spill: bool,
    room: &'t mut R,
    text: &'a [u8],
    length: usize,
    finished: &'t mut usize,
}

impl<'a, I: Input + ?Sized, R: Room> Writer<'_, 'a, I, R> {
    /// Lets `function` match the rest of the pattern from the cursor, which is left where that stopped. Gives
    /// its verdict, and how much of the budget it spent.
    #[inline(always)]
    pub fn call(
        &mut self,
        cursor: &mut Cursor<'a, I>,
        function: impl FnOnce(&mut Track<'_, 'a, I, R>) -> Outcome,
    ) -> (Verdict, usize) {
        let (length, may_spill) = (self.length, self.may_spill);
        let window = Window { start: cursor.offset(), ..self.window };
        let mut track =
            Track { window, room: &mut *self.room, length, inherited: length, may_spill };
        let Outcome { verdict, stopped, spent } = function(&mut track);
        self.length = track.length;
        cursor.seek(stopped);
        (verdict, spent)
    }
}

impl<I: ?Sized, R: Room> Writer<'_, '_, I, R> {
    #[inline(always)]
    fn push(&mut self, word: usize) {
        // SAFETY: the first `length` words have been written.
        unsafe { self.room.put(self.length, word) };
        self.length = self.length.wrapping_add(1);
    }

    /// Writes the offset of a place.
    #[inline(always)]
    pub fn offset(&mut self, place: Place<'_, I>) {
        self.push(place.offset_in(self.text));
    }

    /// Writes the number of a branch.
    #[inline(always)]
    pub fn choice(&mut self, branch: u16) {
        // Even with 16 bits, no text is so long as to have the top one set.
        self.push(choice_word(branch.into()) | isize::MIN.cast_unsigned());
    }

    #[inline(always)]
    pub(super) fn length(&self) -> usize {
        self.length
    }

    /// Keeps only the first words.
    #[inline(always)]
    pub(super) fn rewind(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    /// Hands the words over to the track.
    #[inline(always)]
    pub(super) fn finish(self) {
        *self.finished = self.length;
    }
}
