//! Classes and tests of the text ahead, as data, and the scans that take them.

use super::{ABSENT, Bytecode};
use crate::fast::non_ascii;
use crate::input::is_boundary;
use crate::scan::{self, AsciiSet, Byte, ByteClass, Inside};

/// Most runs are short, so this many bytes are tested one by one before vectors are set up.
const SHORT_RUN: usize = 8;

/// A set of symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DataClass {
    /// Its members in ASCII, and whether it has all the others.
    pub set: AsciiSet,
    /// If it has some of the others, their index in [`Bytecode::bounds`], and otherwise [`ABSENT`].
    pub bounds: u32,
    /// Its one member, if that is all and is ASCII.
    pub only: Option<u8>,
    /// The one symbol that it lacks, if that is all and is ASCII.
    pub all_but: Option<u8>,
}

/// Whether a [`Test`] passes where the match can end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TextEnd {
    /// It does not.
    Never,
    /// At the end of the window.
    AtEnd,
    /// There, or anywhere if the match is to be a prefix.
    Anywhere,
}

/// What the text ahead must look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Test {
    /// A range of [`Bytecode::tested`]: a class for each of the next symbols. If there are several, all
    /// are ASCII.
    pub classes: [u32; 2],
    /// After those, any run of the first of these classes, and then a member of the second.
    pub run: Option<[u32; 2]>,
    /// Whether it also passes at the end of a match.
    pub end: TextEnd,
}

impl Bytecode<'_> {
    /// The bounds with this index. None are listed for [`ABSENT`].
    #[inline(always)]
    pub(super) fn bounds_at(&self, index: u32) -> &[u8] {
        self.bounds.get(index as usize).copied().unwrap_or(&[])
    }

    /// Whether the symbol that has byte `at` is in the class.
    #[inline(always)]
    pub(super) fn has(&self, class: u32, bytes: &[u8], at: usize, utf8: bool) -> bool {
        let (Some(class), Some(&byte)) = (self.classes.get(class as usize), bytes.get(at)) else {
            return false;
        };
        class.set.contains(byte)
            || (byte >= 0x80
                && class.bounds != ABSENT
                && non_ascii::contains(self.bounds_at(class.bounds), bytes, at, utf8))
    }

    /// The end of the run of a class from `start`.
    #[inline(always)]
    pub(super) fn end_of_run(&self, class: u32, bytes: &[u8], start: usize, utf8: bool) -> usize {
        let Some(DataClass { set, bounds, all_but, .. }) = self.classes.get(class as usize) else {
            return start;
        };
        if let Some(byte) = *all_but {
            return scan::find(bytes, start, Inside(Byte(byte)));
        }
        let mut at = start;
        while let Some(&byte) = bytes.get(at)
            && set.contains(byte)
        {
            at += 1;
            if at - start == SHORT_RUN {
                at = scan::skip_any(bytes, at, set);
                break;
            }
        }
        match bytes.get(at) {
            Some(0x80..) if *bounds != ABSENT => {
                non_ascii::run(set, self.bounds_at(*bounds), bytes, at, usize::MAX, utf8).0
            }
            _ => at,
        }
    }

    /// The same for up to `max` symbols, with their count.
    #[inline(always)]
    pub(super) fn counted_run(
        &self,
        class: u32,
        max: usize,
        bytes: &[u8],
        start: usize,
        utf8: bool,
    ) -> (usize, usize) {
        let Some(DataClass { set, bounds, .. }) = self.classes.get(class as usize) else {
            return (start, 0);
        };
        let mut at = start;
        while at - start < max
            && let Some(&byte) = bytes.get(at)
        {
            if byte >= 0x80 && (set.has_high() || *bounds != ABSENT) {
                let (end, more) = non_ascii::run(
                    set,
                    self.bounds_at(*bounds),
                    bytes,
                    at,
                    max - (at - start),
                    utf8,
                );
                return (end, at - start + more);
            }
            if !set.contains(byte) {
                break;
            }
            at += 1;
        }
        (at, at - start)
    }

    /// The last offset in `floor..end` whose symbol may be in the class.
    #[inline]
    pub(super) fn last_member(
        &self,
        class: u32,
        bytes: &[u8],
        floor: usize,
        mut end: usize,
        utf8: bool,
    ) -> Option<usize> {
        let DataClass { set, bounds, only, .. } = self.classes.get(class as usize)?;
        if let Some(byte) = *only {
            return last_byte(byte, bytes, floor, end);
        }
        loop {
            let at = match *bounds {
                ABSENT => scan::rfind(bytes, floor, end, Inside(set))?,
                _ => {
                    floor
                        + bytes
                            .get(floor..end)?
                            .iter()
                            .rposition(|&byte| byte >= 0x80 || set.contains(byte))?
                }
            };
            if !utf8 || is_boundary(bytes, at) {
                return Some(at);
            }
            end = at;
        }
    }

    /// Whether the test passes at offset `at`, for a match that may have to be a `prefix` only.
    #[inline(always)]
    pub(super) fn passes(
        &self,
        test: u32,
        bytes: &[u8],
        at: usize,
        utf8: bool,
        prefix: bool,
    ) -> bool {
        let Some(&Test { classes: [start, end], run, end: text_end }) =
            self.tests.get(test as usize)
        else {
            return false;
        };
        let classes = self.tested.get(start as usize..end as usize).unwrap_or(&[]);
        let is_ahead = classes
            .iter()
            .enumerate()
            .all(|(distance, &class)| self.has(class, bytes, at + distance, utf8))
            && run.is_none_or(|[run, next]| {
                self.has(next, bytes, self.end_of_run(run, bytes, at + classes.len(), utf8), utf8)
            });
        match text_end {
            TextEnd::Never => is_ahead,
            TextEnd::AtEnd => is_ahead || at == bytes.len(),
            TextEnd::Anywhere => is_ahead || prefix || at == bytes.len(),
        }
    }
}

/// The last offset of `byte` in `floor..end`.
#[inline]
pub(super) fn last_byte(byte: u8, bytes: &[u8], floor: usize, end: usize) -> Option<usize> {
    scan::rfind(bytes, floor, end, Inside(Byte(byte)))
}
