//! A limit on the heap that one piece of work may take, counted as it is taken.
//!
//! The command line refuses input by it. The count belongs to the thread, so that no engine has to
//! pass it along, and outside [`within`] there is no limit. Generated parsers are built without
//! this module.

use alloc::vec::Vec;
use core::cell::Cell;

pub use crate::scratch::Full;

/// What the allocator adds to each block.
const BLOCK: usize = 16;

/// A vector of more bytes than this grows by a quarter instead of doubling, so that most of what is
/// counted is in use.
const LARGE: usize = 64 << 10;

#[derive(Clone, Copy)]
enum Allowance {
    Unlimited,
    Left(usize),
    /// Something has been refused.
    Spent,
}

std::thread_local! {
    static ALLOWANCE: Cell<Allowance> = const { Cell::new(Allowance::Unlimited) };
}

/// Runs `work` with `bytes` to take, and gives its result and the bytes that are left.
///
/// # Errors
///
/// If `work` was refused anything, whatever it made of that.
pub fn within<T>(bytes: usize, work: impl FnOnce() -> T) -> Result<(T, usize), Full> {
    let outer = ALLOWANCE.replace(Allowance::Left(bytes));
    let result = work();
    match ALLOWANCE.replace(outer) {
        Allowance::Left(left) => Ok((result, left)),
        _ => Err(Full),
    }
}

/// Runs `work`, and then gives back what it took.
pub fn temporarily<T>(work: impl FnOnce() -> T) -> T {
    let before = ALLOWANCE.get();
    let result = work();
    if let Allowance::Left(_) = ALLOWANCE.get() {
        ALLOWANCE.set(before);
    }
    result
}

/// Counts a block of `bytes`.
///
/// # Errors
///
/// If that is more than is left.
#[inline]
pub fn take(bytes: usize) -> Result<(), Full> {
    if bytes == 0 { Ok(()) } else { subtract(bytes.saturating_add(BLOCK)) }
}

/// Pushes `item`, and counts what the vector grows by.
///
/// # Errors
///
/// As for [`reserve`].
#[inline]
pub fn push<T>(vector: &mut Vec<T>, item: T) -> Result<(), Full> {
    if vector.len() == vector.capacity() {
        reserve(vector, 1)?;
    }
    vector.push(item);
    Ok(())
}

/// Makes room for `more` items, and counts what the vector grows by.
///
/// # Errors
///
/// If that is more than is left, or than the system will give.
pub fn reserve<T>(vector: &mut Vec<T>, more: usize) -> Result<(), Full> {
    let (old, needed) = (vector.capacity(), vector.len().saturating_add(more));
    if needed <= old || matches!(ALLOWANCE.get(), Allowance::Unlimited) {
        return vector.try_reserve(more).map_err(|_| Full);
    }
    let step = if old * size_of::<T>() > LARGE { old / 4 } else { old.max(4) };
    let new = needed.max(old + step);
    let bytes = (new - old).saturating_mul(size_of::<T>());
    if old == 0 {
        take(bytes)?
    } else {
        subtract(bytes)?
    }
    vector.try_reserve_exact(new - vector.len()).map_err(|_| refuse())
}

#[inline]
fn subtract(bytes: usize) -> Result<(), Full> {
    match ALLOWANCE.get() {
        Allowance::Unlimited => {}
        Allowance::Left(left) if bytes <= left => ALLOWANCE.set(Allowance::Left(left - bytes)),
        _ => return Err(refuse()),
    }
    Ok(())
}

fn refuse() -> Full {
    ALLOWANCE.set(Allowance::Spent);
    Full
}
