//! Skipping to the offsets at which a match could start.

mod rotation;
mod scanner;

use crate::scan::{self, AsciiSet, ByteClass, Outside, WIDTH};
use rotation::Rotation;
pub use scanner::{Anywhere, End, Scanner, Span};

/// A lead with so many parts is long.
const LONG_LEAD: usize = 3;

/// What every match of a pattern has.
#[derive(Clone, Copy)]
pub struct Prefilter<'t, S> {
    /// A test that some offset in it passes.
    pub scanner: S,
    /// Another test of that offset, for text in which the first keeps passing in vain.
    pub spare: Option<S>,
    /// What comes before that offset, unless it is the start.
    pub lead: Option<Lead<'t>>,
}

/// The part of a match before the offset that the scanner finds.
#[derive(Clone, Copy)]
pub struct Lead<'t> {
    /// The fewest bytes that it has.
    pub least: u32,
    /// Its parts, the last first: the bytes of each, and the most of them, where `u32::MAX` is any number.
    pub parts: &'t [(AsciiSet, u32)],
    /// The bytes that a match can start with.
    pub first: AsciiSet,
}

/// The state of a prefilter over one text. It is asked about ascending offsets.
#[derive(Default)]
pub(super) struct Candidates {
    /// What the scanner gave last.
    from: usize,
    bits: u64,
    /// With a lead, offsets below this may start a match that has the last hit.
    below: usize,
    rotation: Rotation,
}

impl Candidates {
    /// The first offset from `at` on that could start a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next(
        &mut self,
        prefilter: &Prefilter<'_, impl Scanner>,
        text: &[u8],
        at: usize,
    ) -> Option<usize> {
        let scanner = match &prefilter.spare {
            Some(spare) if self.rotation.uses_spare => spare,
            _ => &prefilter.scanner,
        };
        match &prefilter.lead {
            None => self.hit(scanner, text, at),
            Some(lead) => self.before_hit(scanner, lead, text, at),
        }
    }

    /// Notes that no match starts at the candidate `at`.
    #[inline(always)]
    pub(super) fn fail(&mut self, prefilter: &Prefilter<'_, impl Scanner>, at: usize) {
        if prefilter.spare.is_some() {
            self.rotation.fail(at);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hit(&mut self, scanner: &impl Scanner, text: &[u8], at: usize) -> Option<usize> {
        let passed = at.wrapping_sub(self.from);
        if passed < WIDTH && self.bits >> passed != 0 {
            return Some(at + (self.bits >> passed).trailing_zeros() as usize);
        }
        (self.from, self.bits) = scanner.hits(text, at);
        if self.bits == 0 { None } else { Some(self.from + self.bits.trailing_zeros() as usize) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before_hit(
        &mut self,
        scanner: &impl Scanner,
        lead: &Lead<'_>,
        text: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        let least = usize::try_from(lead.least).ok()?;
        loop {
            if at >= self.below {
                let hit = self.hit(scanner, text, at.checked_add(least)?)?;
                // A line is often one record, and to read its long lead backwards costs more than to try it.
                if at == 0 && lead.parts.len() >= LONG_LEAD && lead.may_start(text, at) {
                    return Some(at);
                }
                (at, self.below) = (lead.earliest(text, at, hit), hit - least + 1);
            }
            while at < self.below {
                if lead.may_start(text, at) {
                    return Some(at);
                }
                at += 1;
            }
        }
    }
}

impl Lead<'_> {
    #[inline(always)]
    fn may_start(&self, text: &[u8], at: usize) -> bool {
        text.get(at).is_none_or(|&byte| self.first.contains(byte))
    }
    /// No match from `floor` on that has `hit`, or a later hit, starts before this.
    #[inline(never)]
    fn earliest(&self, text: &[u8], floor: usize, hit: usize) -> usize {
        self.parts.iter().fold(hit, |end, (set, most)| {
            let most = usize::try_from(*most).ok().filter(|_| *most != u32::MAX);
            let floor = floor.max(end.saturating_sub(most.unwrap_or(usize::MAX)));
            last_outside(set, text, floor, end).map_or(floor, |outside| outside + 1)
        })
    }
}

/// The last offset in `floor..end` whose byte is not in `set`.
#[inline]
fn last_outside(set: &AsciiSet, text: &[u8], floor: usize, end: usize) -> Option<usize> {
    // Most parts are short, and setting up the vectors takes as long as these bytes.
    let near = floor.max(end.saturating_sub(8));
    let is_outside = |&at: &usize| text.get(at).is_none_or(|&byte| !set.contains(byte));
    (near..end).rfind(is_outside).or_else(|| scan::rfind(text, floor, near, Outside(set)))
}
