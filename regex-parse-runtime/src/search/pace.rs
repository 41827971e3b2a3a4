//! When a search leaves its prefilter for the lazy DFA, and when it comes back.
//!
//! A candidate that fails costs as much as several bytes do in the lazy DFA. Where failures come too close
//! together, the lazy DFA takes over for a stretch, which doubles for as long as that goes on.

/// What a failure costs, in bytes of the lazy DFA.
const FAILURE: usize = 8;

/// So many bytes that a failure read in vain cost as much as one of the lazy DFA.
const READ_IN_VAIN: usize = 4;

/// How far the cost of failures may run ahead of the text.
const PATIENCE: usize = 48;

const SHORTEST_STRETCH: usize = 256;
const LONGEST_STRETCH: usize = 1 << 14;

pub(super) struct Pace {
    /// The lazy DFA searches from offsets below this.
    pub lazy_dfa_until: usize,
    /// Where the lazy DFA would be by now, had it been used instead.
    owed: usize,
    stretch: usize,
    is_abandoned: bool,
}

impl Pace {
    /// A prefilter that `is_futile` is never tried.
    #[inline(always)]
    pub(super) fn new(is_futile: bool) -> Self {
        Self {
            lazy_dfa_until: if is_futile { usize::MAX } else { 0 },
            owed: 0,
            stretch: 0,
            is_abandoned: false,
        }
    }

    /// Notes that the lazy DFA is of no use on this text.
    #[inline]
    pub(super) fn abandon(&mut self) {
        (self.lazy_dfa_until, self.is_abandoned) = (0, true);
    }

    /// Notes that no match starts at `at`.
    #[inline]
    pub(super) fn fail(&mut self, at: usize, wasted: usize) {
        self.owed = self.owed.max(at).saturating_add(FAILURE + wasted / READ_IN_VAIN);
        if self.owed - at > PATIENCE && !self.is_abandoned {
            let is_again = at.saturating_sub(self.lazy_dfa_until) < SHORTEST_STRETCH;
            self.stretch =
                (self.stretch * 2 * usize::from(is_again)).clamp(SHORTEST_STRETCH, LONGEST_STRETCH);
            (self.lazy_dfa_until, self.owed) = (at + self.stretch, 0);
        }
    }
}
