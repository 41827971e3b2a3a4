//! When a search changes between its two scanners.
//!
//! They were chosen by how rare their bytes are in most text, but this text may differ. So a *turn*
//! lasts for some failures, and the scanner that got further in its last turn has the next.

/// The failures in a turn.
const TURN: u8 = 16;

/// A scanner that gets so far in a turn is good enough.
const FAR_ENOUGH: usize = 1 << 15;

/// After each turn, the idle scanner's reach is raised by one part in so many, so it is tried again in time.
const DOUBT: usize = 16;

#[derive(Default)]
pub(super) struct Rotation {
    pub uses_spare: bool,
    failures: u8,
    /// Where this turn began.
    since: usize,
    /// How far the idle scanner got in its last turn, or 0 if it has had none.
    idle_reach: usize,
}

impl Rotation {
    /// Notes a failure. They come at ascending offsets.
    #[inline]
    pub(super) fn fail(&mut self, at: usize) {
        self.failures += 1;
        if self.failures < TURN {
            return;
        }
        let reach = at.saturating_sub(self.since);
        if reach < FAR_ENOUGH && (self.idle_reach == 0 || self.idle_reach > reach) {
            (self.uses_spare, self.idle_reach) = (!self.uses_spare, reach);
        } else if self.idle_reach > 0 {
            self.idle_reach = FAR_ENOUGH.min(self.idle_reach + self.idle_reach.div_ceil(DOUBT));
        }
        (self.failures, self.since) = (0, at);
    }
}

#[cfg(test)]
mod tests {
    use super::Rotation;

    /// The failures in a megabyte, where each scanner fails after every so many bytes.
    fn failures(gaps: [usize; 2]) -> usize {
        let (mut rotation, mut at, mut failures) = (Rotation::default(), 0, 0);
        while at < 1 << 20 {
            at += gaps[usize::from(rotation.uses_spare)];
            rotation.fail(at);
            failures += 1;
        }
        failures
    }

    #[test]
    fn it_fails_little_more_than_the_better_scanner_alone() {
        for gaps in [[20, 1000], [1000, 20], [500, 400], [10, 5000], [5000, 10]] {
            let alone = (1 << 20) / gaps[0].max(gaps[1]);
            assert!(failures(gaps) < alone + alone / 4 + 32, "{gaps:?}");
        }
    }
}
