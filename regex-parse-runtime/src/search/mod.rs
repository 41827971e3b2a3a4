//! Finding matches in a longer text.
//!
//! At each place where a match could start, the generated code tries to match and build at once.
//! Where it cannot tell, automata find the end of the match, and that span is parsed as any other
//! input: the preferred parse that ends anywhere is also the preferred one among those that end there.

mod conditional;
mod interpreted;
#[cfg(feature = "alloc")]
mod live;
#[cfg(feature = "std")]
mod pace;
mod prefilter;
mod probe;
mod searcher;
mod set;
mod spans;
mod split;

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use crate::error::Positions;
use crate::fast::class::Class;
use crate::fast::cursor::Cursor;
use crate::input::Window;

use crate::values::nesting::Nesting;
use crate::{Error, Input, Markers, Parse};
pub(crate) use conditional::FarVerdicts;
pub use conditional::{ConditionalSearch, ConditionalSearcher, NoBacktracker, conditional_words};
pub use interpreted::{InterpretedSearch, InterpretedSpans};
pub use prefilter::{Anywhere, End, Lead, Prefilter, Scanner, Span};
pub use probe::{Found, Located, Probe};
pub use searcher::{Ending, LazyDfaUse, Searcher, Simulation, simulate, simulation_words};
pub use set::{Matches, Set, SetTables};

use spans::Spans;
pub use split::{Split, SplitN};

/// A value, and where in the input its text is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Match<T> {
    /// What the text parsed to.
    pub value: T,
    /// Byte offsets into the input.
    pub span: Range<usize>,
}

/// What the `search` option generates.
#[doc(hidden)]
pub trait Findable<I: Input + ?Sized>: Sized {
    /// The test of its prefilter.
    type Scanner: Scanner + 'static;

    /// The automata.
    const SEARCHER: &'static Searcher<'static>;
    /// For a pattern with conditions, what stands in for those.
    const CONDITIONAL: Option<&'static dyn ConditionalSearch> = None;
    /// What lets a search skip text.
    const PREFILTER: &'static Prefilter<'static, Self::Scanner>;
    /// Every match starts where the text does.
    const IS_ANCHORED: bool = false;
    /// A field of a match may fail to convert.
    const CAN_FAIL: bool = false;
    /// Candidates are too frequent, and too slow to try, to be better than the lazy DFA.
    const IS_PREFILTER_FUTILE: bool = false;
    /// The simulation of a search that has no way to report an error.
    const SIMULATION: Simulation = probe::FALLIBLE;

    /// No match starts between `start`, where none does, and this offset.
    #[inline(always)]
    fn after_failure(_text: &I, start: usize) -> usize {
        start
    }

    /// Finds the end of the match at one place, and builds nothing.
    #[inline]
    fn locate(probe: &mut Probe<'_>, text: &I) -> Located {
        probe.ask(Self::SEARCHER, text.as_ref(), Self::SIMULATION)
    }
}

/// The end of the run of `class` from `start`, unless it has more than `most` members.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_run<I: Input + ?Sized, const ASCII: u128, const OTHERS: u8>(
    text: &I,
    start: usize,
    class: Class<ASCII, OTHERS>,
    most: Option<usize>,
) -> usize {
    let mut cursor = Cursor::new(Window { start, ..Window::whole(text) });
    match most {
        None => cursor.run(class),
        Some(most) if cursor.counted(class, 0, most) && cursor.sees(class) => return start,
        Some(_) => {}
    }
    cursor.offset()
}

/// A type that can be found in text. The `search` option implements it.
///
/// Matches are leftmost-first, as in the `regex` crate, and assertions see the text around them.
/// With `std`, a search may keep a cache of bounded size for each thread.
#[diagnostic::on_unimplemented(note = "add the `search` option, as in `#[regex(search)]`")]
pub trait Search<'a, I: Input + ?Sized = str, M = Markers>: Parse<'a, I, M> + Findable<I> {
    /// Parses the preferred match at the start of `input`, and returns the rest too.
    ///
    /// # Errors
    ///
    /// If no prefix matches, or a field cannot be converted or stored.
    fn parse_prefix(input: &'a I) -> Result<(Self, &'a I), Error> {
        match Self::match_at(&mut Probe::at(0), input) {
            Some(Ok(Match { value, span })) => {
                Ok((value, input.part(span.end..input.as_ref().len()).unwrap_or(input)))
            }
            Some(Err(error)) => Err(error),
            None => Err(match Self::CONDITIONAL {
                Some(automata) => automata.explain(input.as_ref()),
                None => Self::SEARCHER.explain(input.as_ref()),
            }),
        }
    }

    /// The first match, or the error of a field of it.
    #[inline]
    fn find(input: &'a I) -> Option<Result<Match<Self>, Error>> {
        if const { Self::IS_ANCHORED } {
            Self::match_at(&mut Probe::at(0), input)
        } else {
            Self::find_iter(input).next()
        }
    }

    /// The first match that starts at the offset `start` or later. Unlike a search of `&input[start..]`, its assertions
    /// see the text before, and its spans count from the start of `input`. There is none beyond the end.
    fn find_at(input: &'a I, start: usize) -> Option<Result<Match<Self>, Error>> {
        let mut matches = Self::find_iter(input);
        matches.spans.skip_to::<I>(start);
        matches.next()
    }

    /// Every match, without overlaps. An empty match never comes straight after another match or
    /// splits a character. A match with a bad field is an error, and the search goes on after it.
    ///
    /// With an allocator, the whole iteration takes time linear in the input. Without one, each
    /// match does.
    fn find_iter(input: &'a I) -> FindIter<'a, Self, I, M> {
        FindIter {
            text: input,
            spans: Spans::new::<Self, I>(input),
            positions: Positions::default(),
            item: PhantomData,
        }
    }

    /// Whether `input` has a match anywhere, as `Regex::is_match` says. No field is converted.
    #[must_use]
    fn contains(input: &I) -> bool {
        split::next_span::<Self, I>(&mut Spans::new::<Self, I>(input), input).is_some()
    }

    /// The text around and between the matches, as `Regex::split` gives it: one piece more than there
    /// are matches, empty ones included. No field is converted.
    fn split(input: &'a I) -> Split<'a, Self, I> {
        Split::new(input)
    }

    /// As [`split`](Self::split), in at most `limit` pieces. The last has all the rest, and a limit of 0 gives none.
    fn splitn(input: &'a I, limit: usize) -> SplitN<'a, Self, I> {
        SplitN { split: Split::new(input), left: limit }
    }

    /// Replaces every match with what `replace` makes of its value. Borrows if there is none.
    ///
    /// # Errors
    ///
    /// The first field that cannot be converted or stored.
    #[cfg(feature = "alloc")]
    fn replace_all(input: &'a I, replace: impl FnMut(Self) -> I::Owned) -> Result<Cow<'a, I>, Error>
    where
        I: alloc::borrow::ToOwned<Owned: Append<I>>,
    {
        Self::replacen(input, 0, replace)
    }

    /// As [`replace_all`](Self::replace_all), for the first `limit` matches. A limit of 0 replaces all.
    ///
    /// # Errors
    ///
    /// The first field of those matches that cannot be converted or stored.
    #[cfg(feature = "alloc")]
    #[inline]
    fn replacen(
        input: &'a I,
        limit: usize,
        mut replace: impl FnMut(Self) -> I::Owned,
    ) -> Result<Cow<'a, I>, Error>
    where
        I: alloc::borrow::ToOwned<Owned: Append<I>>,
    {
        use core::borrow::Borrow;
        let part = |range| input.part(range).unwrap_or(input);
        let (mut out, mut copied) = (None, 0);
        for found in Self::find_iter(input).take(if limit == 0 { usize::MAX } else { limit }) {
            let Match { value, span } = found?;
            let out = out.get_or_insert_with(|| part(0..0).to_owned());
            out.append(part(copied..span.start));
            out.append(replace(value).borrow());
            copied = span.end;
        }
        Ok(out.map_or(Cow::Borrowed(input), |mut out| {
            out.append(part(copied..input.as_ref().len()));
            Cow::Owned(out)
        }))
    }

    /// The match at one place.
    #[doc(hidden)]
    #[inline]
    fn match_at(probe: &mut Probe<'_>, text: &'a I) -> Found<Self> {
        probe.dfa_then_parse(text)
    }

    /// The value of a match whose span is known.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parse_match(window: Window<'a, I>) -> Result<Self, Error> {
        Self::parse_window(window, &mut Nesting::outermost())
    }
}

/// `String` and `Vec<u8>`.
#[cfg(feature = "alloc")]
pub trait Append<I: ?Sized> {
    /// Adds `text` at the end.
    fn append(&mut self, text: &I);
}

#[cfg(feature = "alloc")]
impl Append<str> for alloc::string::String {
    fn append(&mut self, text: &str) {
        self.push_str(text);
    }
}

#[cfg(feature = "alloc")]
impl Append<[u8]> for alloc::vec::Vec<u8> {
    fn append(&mut self, text: &[u8]) {
        self.extend_from_slice(text);
    }
}

/// The iterator of [`Search::find_iter`].
#[must_use = "iterators are lazy"]
pub struct FindIter<'a, T, I: ?Sized = str, M = Markers> {
    text: &'a I,
    spans: Spans<'a>,
    positions: Positions,
    item: PhantomData<fn() -> (T, M)>,
}

impl<'a, T: Search<'a, I, M>, I: Input + ?Sized, M> Iterator for FindIter<'a, T, I, M> {
    type Item = Result<Match<T>, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let text = self.text;
        let found = self.spans.next::<T, I, _, _>(
            text,
            probe::FALLIBLE,
            #[inline(always)]
            |probe| T::match_at(probe, text),
        );
        if const { !T::CAN_FAIL || cfg!(target_os = "none") } {
            return found;
        }
        match found {
            Some(Err(error)) => {
                // Nothing is lent to this call, so the iterator and its matches can stay in registers.
                let (error, positions) = self.positions.add_to(error, text.as_ref());
                self.positions = positions;
                Some(Err(error))
            }
            found => found,
        }
    }
}

impl<'a, T: Search<'a, I, M>, I: Input + ?Sized, M> FusedIterator for FindIter<'a, T, I, M> {}

impl<T, I: ?Sized, M> fmt::Debug for FindIter<'_, T, I, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindIter").finish_non_exhaustive()
    }
}
