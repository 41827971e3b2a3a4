//! Where the paths of a deterministic splitter have ended the first record.
//!
//! Its memory is the state, then one register for each end that some path has, and then room for moving those.

/// Gives the registers the values that a list of moves names: a count, and then for each register 0 for the offset
/// `now`, or 1 more than its old number.
#[inline]
pub(super) fn shuffle(registers: &mut [usize], moves: impl Fn(usize) -> usize, now: usize) {
    let (registers, old) = registers.split_at_mut_checked(registers.len() / 2).unwrap_or_default();
    old.iter_mut().zip(&*registers).for_each(|(old, register)| *old = *register);
    for (index, register) in registers.iter_mut().enumerate().take(moves(0)) {
        *register = old.get(moves(1 + index).wrapping_sub(1)).copied().unwrap_or(now);
    }
}
