//! Tests of the bytes at an offset, which a scan applies to a vector of offsets at a time.

use super::{ByteClass, Vector};

/// A test of the bytes at an offset. Both methods give the same answers.
pub(crate) trait Test: Copy {
    fn at(self, bytes: &[u8], at: usize) -> bool;

    /// The mask for the offsets from `at` on, or `None` if it would read past the end.
    fn lanes<V: Vector>(self, bytes: &[u8], at: usize) -> Option<u64>;

    /// Whether [`Self::lanes`] can be used.
    fn has_lanes(self) -> bool;

    /// How far beyond its offset it looks.
    #[inline(always)]
    fn reach(self) -> usize {
        0
    }
}

/// The byte is in the set.
#[derive(Clone, Copy)]
pub(crate) struct Inside<S>(pub S);

impl<S: ByteClass> Test for Inside<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(self, bytes: &[u8], at: usize) -> bool {
        matches!(bytes.get(at), Some(&byte) if self.0.contains(byte))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes<V: Vector>(self, bytes: &[u8], at: usize) -> Option<u64> {
        Some(self.0.members(V::load_at(bytes, at)?))
    }

    #[inline(always)]
    fn has_lanes(self) -> bool {
        self.0.has_ranges()
    }
}

/// The byte is not in the set.
#[derive(Clone, Copy)]
pub(crate) struct Outside<S>(pub S);

impl<S: ByteClass> Test for Outside<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(self, bytes: &[u8], at: usize) -> bool {
        !Inside(self.0).at(bytes, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes<V: Vector>(self, bytes: &[u8], at: usize) -> Option<u64> {
        Some(Inside(self.0).lanes::<V>(bytes, at)? ^ V::ALL)
    }

    #[inline(always)]
    fn has_lanes(self) -> bool {
        self.0.has_ranges()
    }
}

/// The byte this far ahead is in the set.
#[derive(Clone, Copy)]
pub(crate) struct Ahead<S>(pub usize, pub S);

impl<S: ByteClass> Test for Ahead<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(self, bytes: &[u8], at: usize) -> bool {
        Inside(self.1).at(bytes, at + self.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes<V: Vector>(self, bytes: &[u8], at: usize) -> Option<u64> {
        Inside(self.1).lanes::<V>(bytes, at + self.0)
    }

    #[inline(always)]
    fn has_lanes(self) -> bool {
        self.1.has_ranges()
    }

    #[inline(always)]
    fn reach(self) -> usize {
        self.0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Both<A, B>(pub A, pub B);

impl<A: Test, B: Test> Test for Both<A, B> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(self, bytes: &[u8], at: usize) -> bool {
        self.0.at(bytes, at) && self.1.at(bytes, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes<V: Vector>(self, bytes: &[u8], at: usize) -> Option<u64> {
        Some(self.1.lanes::<V>(bytes, at)? & self.0.lanes::<V>(bytes, at)?)
    }

    #[inline(always)]
    fn has_lanes(self) -> bool {
        self.0.has_lanes() && self.1.has_lanes()
    }

    #[inline(always)]
    fn reach(self) -> usize {
        self.0.reach().max(self.1.reach())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Either<A, B>(pub A, pub B);

impl<A: Test, B: Test> Test for Either<A, B> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(self, bytes: &[u8], at: usize) -> bool {
        self.0.at(bytes, at) || self.1.at(bytes, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes<V: Vector>(self, bytes: &[u8], at: usize) -> Option<u64> {
        Some(self.1.lanes::<V>(bytes, at)? | self.0.lanes::<V>(bytes, at)?)
    }

    #[inline(always)]
    fn has_lanes(self) -> bool {
        Both(self.0, self.1).has_lanes()
    }

    #[inline(always)]
    fn reach(self) -> usize {
        Both(self.0, self.1).reach()
    }
}
