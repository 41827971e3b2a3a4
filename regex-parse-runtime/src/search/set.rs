//! The `set` option: which variants of an enum are found in a text.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::{InterpretedSearch, InterpretedSpans, Match};
use crate::tables::LiteralIndex;
use crate::tables::literals::Members;
use crate::values::nesting::Nesting;
use crate::values::replay::Build;
use crate::{Error, Input, Markers};

/// What the backtrackers of all variants together may read in vain, for each byte of the text and for any text.
const WASTE: usize = 64;
const ALLOWANCE: usize = 1 << if usize::BITS > 16 { 16 } else { 15 };

/// The tables of a `set`.
pub struct SetTables<'t> {
    /// Its members are the variants.
    pub literals: LiteralIndex<'t>,
    /// The search for each variant that is not skipped.
    pub variants: &'t [InterpretedSearch<'t>],
}

/// What the `set` option generates.
#[doc(hidden)]
pub trait Set {
    /// See [`SetTables`].
    const TABLES: &'static SetTables<'static>;
}

/// The iterator of `matches`, which the `set` option adds to an enum.
///
/// For each variant in order whose pattern is found anywhere in the text, it gives that variant's leftmost-first
/// match, or the error of one of its fields. A variant is searched for only when the iterator gets to it.
#[must_use = "iterators are lazy"]
pub struct Matches<'a, T, I: ?Sized = str, M = Markers> {
    text: &'a I,
    /// The variants whose required literals the text has, once that has been asked.
    candidates: Option<Members>,
    /// The first variant that has not been searched for.
    next: usize,
    /// The bytes that backtrackers have read in vain. Past their budget, the automata search for the later variants.
    wasted: usize,
    item: PhantomData<fn() -> (T, M)>,
}

impl<'a, T, I: ?Sized, M> Matches<'a, T, I, M> {
    #[doc(hidden)]
    #[inline]
    pub fn new(text: &'a I) -> Self {
        Self { text, candidates: None, next: 0, wasted: 0, item: PhantomData }
    }
}

impl<'a, T: Set + Build<'a, I, M>, I: Input + ?Sized, M> Iterator for Matches<'a, T, I, M> {
    type Item = Result<Match<T>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (SetTables { literals, variants }, text) = (T::TABLES, self.text);
        let candidates = self.candidates.get_or_insert_with(|| literals.members_in(text.as_ref()));
        loop {
            let variant = candidates.next(self.next, variants.len())?;
            self.next = variant + 1;
            // The tape of an enum starts with the number of its variant, unless it has only one.
            let choice = (variants.len() > 1).then_some(variant as u16);
            let mut search = *variants.get(variant)?;
            if self.wasted.saturating_sub(ALLOWANCE) / WASTE > text.as_ref().len() {
                (search.bytecode, search.is_prefilter_futile) = (None, true);
            }
            let mut spans = InterpretedSpans::new(search, text);
            let found = spans.next_match(choice, |tape| tape.build(&mut Nesting::outermost()));
            self.wasted = self.wasted.saturating_add(spans.wasted);
            if let Some(found) = found {
                return Some(found.and_then(|(span, value)| Ok(Match { value: value?, span })));
            }
        }
    }
}

impl<'a, T: Set + Build<'a, I, M>, I: Input + ?Sized, M> FusedIterator for Matches<'a, T, I, M> {}

impl<T, I: ?Sized, M> Clone for Matches<'_, T, I, M> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T, I: ?Sized, M> fmt::Debug for Matches<'_, T, I, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
