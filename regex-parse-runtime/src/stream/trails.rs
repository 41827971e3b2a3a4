//! What earlier scans found out about the input ahead, so that it is not read again and again.
//!
//! A scan may read far beyond the place where the next one starts: after a record that never ends,
//! or with a pattern such as `a*b|a`. Such a scan is kept as a *trail*. The splitter is
//! deterministic, so a later scan that has the trail's paths at some offset has them from there on,
//! and can jump to where the trail stopped. Scans that never meet are in different states, so their
//! number at one offset depends only on the pattern, and time is linear.
//!
//! A trail is only ever a short cut: with any of them forgotten, the results are the same.

use super::splitter::{Splitter, Stop};
use super::work::Work;
use crate::input::is_boundary;

/// A scan that read no more than this beyond its record is cheaper to repeat than to keep.
const WORTH_KEEPING: usize = 32;

/// How far a scan goes before it is first compared with the trails. Then the distance doubles.
const FIRST_MEETING: usize = 8;

/// The trails that need no allocator, and those that may be on the heap besides.
const INLINE_TRAILS: usize = 2;
#[cfg(feature = "alloc")]
const HEAP_TRAILS: usize = 254;

/// The most bytes of a character after its first.
const CONTINUATION_BYTES: usize = 3;

/// The input that is at hand.
#[derive(Clone, Copy)]
pub(super) struct View<'b> {
    pub bytes: &'b [u8],
    /// The offset in the stream of the first byte.
    pub offset: u64,
}

impl View<'_> {
    fn index(self, offset: u64) -> usize {
        offset.saturating_sub(self.offset) as usize
    }

    /// The first offset from `offset` on that is not inside a character.
    fn boundary(self, offset: u64) -> u64 {
        let last = offset + CONTINUATION_BYTES as u64;
        (offset..last).find(|&at| is_boundary(self.bytes, self.index(at))).unwrap_or(last)
    }
}

/// A scan that has read `at` bytes from the start of its record.
#[derive(Clone, Copy)]
pub(super) struct Scan<M> {
    pub memory: M,
    pub at: usize,
}

impl<M: AsMut<[usize]>> Scan<M> {
    /// Reads on up to `to`, in the record at `origin`. Says whether the scan is still undecided.
    fn walk(&mut self, splitter: &impl Splitter, view: View<'_>, origin: u64, to: u64) -> bool {
        let range = view.index(origin + self.at as u64)..view.index(to);
        let (text, base) = (view.bytes.get(range).unwrap_or(&[]), self.at);
        self.at += text.len();
        matches!(splitter.scan(self.memory.as_mut(), text, base, 0), Ok(Stop::Waiting(..)))
    }
}

#[derive(Clone, Copy)]
struct Trail<M> {
    /// Where its record starts in the stream.
    origin: u64,
    /// From this offset on it is of no use: it has stopped, or a later trail goes the same way.
    until: u64,
    /// The scan done once more, as far as the start of the current record.
    near: Scan<M>,
    /// Where it stopped, and why.
    far: Scan<M>,
    stop: Stop,
}

impl<M: AsMut<[usize]> + AsRef<[usize]> + Copy> Trail<M> {
    /// Where `scan` stops, given that it started at `start` and has the paths of `met`, which is
    /// this trail at the same offset.
    fn follow(
        &self,
        splitter: &impl Splitter,
        met: &Scan<M>,
        scan: &Scan<M>,
        start: u64,
    ) -> (Scan<M>, Stop) {
        let shift = (start - self.origin) as usize;
        // A path that ended its record before the meeting did so at a place of its own in each scan.
        let translate = |end: usize| match end > met.at {
            true => end.wrapping_sub(shift),
            false => splitter.counterpart(end, met.memory.as_ref(), scan.memory.as_ref()),
        };
        let mut far = Scan { at: self.far.at.wrapping_sub(shift), ..self.far };
        splitter.map_ends(far.memory.as_mut(), translate);
        (far, self.stop.map(translate))
    }
}

/// The scans worth remembering. `M` is the splitter's memory.
pub(super) struct Trails<M> {
    inline: [Option<Trail<M>>; INLINE_TRAILS],
    #[cfg(feature = "alloc")]
    heap: alloc::vec::Vec<Option<Trail<M>>>,
    /// No trail is of use from this offset on.
    until: u64,
}

impl<M: AsMut<[usize]> + AsRef<[usize]> + Copy> Trails<M> {
    pub(super) const fn new() -> Self {
        Self {
            inline: [None; INLINE_TRAILS],
            #[cfg(feature = "alloc")]
            heap: alloc::vec::Vec::new(),
            until: 0,
        }
    }

    fn slots(&mut self) -> impl Iterator<Item = &mut Option<Trail<M>>> {
        let slots = self.inline.iter_mut();
        #[cfg(feature = "alloc")]
        let slots = slots.chain(&mut self.heap);
        slots
    }

    /// Whether a scan that starts at `start` could meet a trail.
    #[inline]
    pub(super) fn reach_past(&self, start: u64) -> bool {
        start < self.until
    }

    /// Keeps the scan of the record at `origin`, if it went far beyond what it settled.
    #[inline]
    pub(super) fn keep(&mut self, origin: u64, scan: &Scan<M>, stop: Stop, settled: usize) {
        if scan.at.saturating_sub(settled) > WORTH_KEEPING {
            let (near, until) = (Scan { at: 0, ..*scan }, origin + scan.at as u64);
            self.insert(Trail { origin, until, near, far: *scan, stop });
        }
    }

    /// If there is no room, the trail that is of use for the shortest way is forgotten.
    #[cold]
    fn insert(&mut self, trail: Trail<M>) {
        self.until = self.until.max(trail.until);
        let until = |slot: &Option<Trail<M>>| slot.as_ref().map_or(0, |trail| trail.until);
        #[cfg(feature = "alloc")]
        if self.slots().all(|slot| until(slot) > trail.origin)
            && self.heap.len() < HEAP_TRAILS
            && self.heap.try_reserve(1).is_ok()
        {
            self.heap.push(None);
        }
        if let Some(slot) = self.slots().min_by_key(|slot| until(slot))
            && until(slot) <= trail.until
        {
            *slot = Some(trail);
        }
    }

    /// Brings each trail up to `start`, after which none needs the input before that. Returns how
    /// many are left, and adds the bytes read to `work`.
    pub(super) fn catch_up(
        &mut self,
        splitter: &impl Splitter,
        view: View<'_>,
        start: u64,
        work: &mut Work,
    ) -> usize {
        let (to, mut count) = (view.boundary(start), 0);
        for slot in self.slots() {
            let Some(trail) = slot else { continue };
            let before = trail.near.at;
            if to < trail.until && trail.near.walk(splitter, view, trail.origin, to) {
                work.add(trail.near.at - before);
                count += 1;
            } else {
                *slot = None;
            }
        }
        count
    }

    /// Where the scan of the record at `start` gets to by following a trail, if it meets one.
    /// `memory` is room to work in.
    #[cold]
    pub(super) fn short_cut(
        &mut self,
        splitter: &impl Splitter,
        view: View<'_>,
        start: u64,
        memory: M,
        work: &mut Work,
    ) -> Option<(Scan<M>, Stop)> {
        let count = self.catch_up(splitter, view, start, work).max(1);
        let (mut scan, mut distance) = (Scan { memory, at: 0 }, FIRST_MEETING);
        // Comparing must not cost more than a jump could save.
        let most = self.until.saturating_sub(start) as usize / count;
        while distance < most {
            let meeting = view.boundary(start + distance as u64);
            work.add(distance * (count + 1));
            if !scan.walk(splitter, view, start, meeting) {
                break;
            }
            let mut best: Option<(Scan<M>, Stop)> = None;
            for trail in self.slots().flatten() {
                let mut met = trail.near;
                if meeting < trail.until
                    && met.walk(splitter, view, trail.origin, meeting)
                    && splitter.has_same_paths(met.memory.as_ref(), scan.memory.as_ref())
                {
                    let jump = trail.follow(splitter, &met, &scan, start);
                    if best.as_ref().is_none_or(|best| best.0.at < jump.0.at) {
                        best = Some(jump);
                    }
                    // This scan takes the trail's place from the meeting on.
                    trail.until = if distance == FIRST_MEETING { 0 } else { meeting };
                }
            }
            if best.is_some() {
                return best;
            }
            distance = distance.saturating_mul(2);
        }
        None
    }
}
