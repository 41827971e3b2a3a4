//! A look-around or an atomic group in a backtracker.
//!
//! Its body runs as a backtracker of its own, which may end anywhere. The choices that it leaves open end with it,
//! and what it reads in vain is charged to the backtracker around it.

use super::backtracker::{Backtracker, Goal, Outcome, Verdict};
use super::cursor::Cursor;
use super::track::{Room, Track, Writer};
use crate::input::Input;

/// What a backtracker does with the preferred match of a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It goes on from the end of it.
    Atomic,
    /// It goes on from where it was, and keeps the fields of the match.
    Required,
    /// It goes on from where it was if there is none.
    Forbidden,
}

impl Backtracker<'_> {
    /// Runs `body` at the cursor, and says whether the pattern goes on after it. `None` if that is left to the tables.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn condition<'a, I: Input + ?Sized, R: Room>(
        &mut self,
        role: Role,
        cursor: &mut Cursor<'a, I>,
        tape: &mut Writer<'_, 'a, I, R>,
        body: impl FnOnce(&mut Track<'_, 'a, I, R>, Goal) -> Outcome,
    ) -> Option<bool> {
        let fork = self.fork(cursor, tape);
        let start = cursor.offset();
        let (verdict, spent) = tape.call(
            cursor,
            #[inline(always)]
            |track| body(track, Goal::PREFIX),
        );
        self.spend(spent);
        let is_match = match verdict {
            Verdict::Match => true,
            Verdict::Mismatch => false,
            _ => return None,
        };
        if !(is_match && role == Role::Atomic) {
            self.spend(cursor.offset().abs_diff(start));
            cursor.seek(start);
        }
        if !is_match {
            self.undo(fork, cursor, tape);
        }
        self.is_within_budget().then_some(is_match != (role == Role::Forbidden))
    }
}
