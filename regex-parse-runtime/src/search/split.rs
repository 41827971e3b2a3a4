//! The searches that build no value.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::Findable;
use super::spans::Spans;
use crate::Input;

/// The span of the next match. The simulation has all the room that it can need.
#[inline]
pub(super) fn next_span<'a, T: Findable<I>, I: Input + ?Sized>(
    spans: &mut Spans<'a>,
    text: &'a I,
) -> Option<Range<usize>> {
    let span = spans.next::<T, I, _, _>(text, T::SIMULATION, |probe| {
        let (located, end) = (T::locate(probe, text)?, probe.end?);
        Some(located.map(|()| probe.start..end))
    });
    span?.ok()
}

/// The iterator of [`Search::split`](super::Search::split).
#[must_use = "iterators are lazy"]
pub struct Split<'a, T, I: ?Sized = str> {
    text: &'a I,
    spans: Spans<'a>,
    /// Where the next piece starts, if there is one.
    from: Option<usize>,
    separator: PhantomData<fn() -> T>,
}

impl<'a, T: Findable<I>, I: Input + ?Sized> Split<'a, T, I> {
    pub(super) fn new(text: &'a I) -> Self {
        Self { text, spans: Spans::new::<T, I>(text), from: Some(0), separator: PhantomData }
    }
}

impl<'a, T: Findable<I>, I: Input + ?Sized> Iterator for Split<'a, T, I> {
    type Item = &'a I;

    #[inline]
    fn next(&mut self) -> Option<&'a I> {
        let from = self.from?;
        let span = next_span::<T, I>(&mut self.spans, self.text);
        self.from = span.as_ref().map(|span| span.end);
        self.text.part(from..span.map_or(self.text.as_ref().len(), |span| span.start))
    }
}

impl<T: Findable<I>, I: Input + ?Sized> FusedIterator for Split<'_, T, I> {}

impl<T, I: ?Sized> fmt::Debug for Split<'_, T, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").finish_non_exhaustive()
    }
}

/// The iterator of [`Search::splitn`](super::Search::splitn).
#[must_use = "iterators are lazy"]
pub struct SplitN<'a, T, I: ?Sized = str> {
    pub(super) split: Split<'a, T, I>,
    /// The most pieces that are still to come.
    pub(super) left: usize,
}

impl<'a, T: Findable<I>, I: Input + ?Sized> Iterator for SplitN<'a, T, I> {
    type Item = &'a I;

    #[inline]
    fn next(&mut self) -> Option<&'a I> {
        self.left = self.left.checked_sub(1)?;
        let Split { text, from, .. } = self.split;
        if self.left == 0 { text.part(from?..text.as_ref().len()) } else { self.split.next() }
    }
}

impl<T: Findable<I>, I: Input + ?Sized> FusedIterator for SplitN<'_, T, I> {}

impl<T, I: ?Sized> fmt::Debug for SplitN<'_, T, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SplitN").field("left", &self.left).finish_non_exhaustive()
    }
}
