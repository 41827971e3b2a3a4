//! The splitter that simulates the position automaton. Nothing is pruned.

use super::{OPEN, Splitter, Stop};
use crate::engines::pike_vm::PikeVm;
use crate::scratch::{Arena, Full, STACK_WORDS};
use crate::tables::blob::{Blob, Ints};
use crate::tables::nfa::{Nfa, NodeNumber};
use crate::tables::{Encoding, NfaParts, Writer};

/// Its memory is the length of the list of threads, and then that list.
pub struct ThreadSplitter<'t> {
    nfa: Nfa<'t>,
    restart: Ints<'t>,
}

impl<'t> ThreadSplitter<'t> {
    /// Writes what [`Self::new`] reads. A record starts at the positions of `restart`.
    pub fn write(nfa: &NfaParts<'_>, restart: &[u32], out: &mut Writer<impl Extend<u8>>) {
        nfa.write(out);
        out.ints([restart.len() as u32].into_iter().chain(restart.iter().copied()));
    }

    /// Splits the tables that the compiler wrote.
    #[inline]
    pub const fn new(tables: &'t [u8], bounds: &'t [u8]) -> Self {
        let blob = &mut Blob(tables);
        let this = Self { nfa: Nfa::read(blob, bounds), restart: blob.ints() };
        blob.finish();
        this
    }
}

impl Splitter for ThreadSplitter<'_> {
    const HAS_THREADS: bool = true;

    #[inline]
    fn encoding(&self) -> Encoding {
        self.nfa.alphabet.encoding
    }

    #[inline]
    fn scan(
        &self,
        memory: &mut [usize],
        text: &[u8],
        base: usize,
        at: usize,
    ) -> Result<Stop, Full> {
        let (len, saved) = memory.split_first_mut().ok_or(Full)?;
        Arena::on_stack::<STACK_WORDS, _>(|arena| {
            simulate(PikeVm::new(&self.nfa, arena)?, &self.restart, len, saved, text, base, at)
        })
    }
}

#[cfg_attr(debug_assertions, inline)]
fn simulate(
    mut threads: PikeVm<'_, '_>,
    restart: &Ints<'_>,
    len: &mut usize,
    saved: &mut [usize],
    text: &[u8],
    base: usize,
    mut at: usize,
) -> Result<Stop, Full> {
    let nfa = threads.nfa;
    let starts = || (1..=restart.get(0)).map(|index| restart.get(index));
    if base + at == 0 {
        starts().try_for_each(|position| threads.add(NodeNumber::new(position), OPEN))?;
    } else {
        saved
            .get(..*len)
            .unwrap_or(&[])
            .as_chunks()
            .0
            .iter()
            .try_for_each(|&[position, end]| threads.add(NodeNumber::new(position), end))?;
    }
    let first = |threads: &PikeVm<'_, '_>| {
        threads.list().iter().map(|thread| thread[1]).find(|&end| end != OPEN)
    };
    while at < text.len() {
        let ((class, after), ended) = (nfa.alphabet.next(text, at), first(&threads));
        at = after;
        threads.step(class, |threads, end| {
            let end = if end == OPEN { base + at } else { end };
            starts()
                .try_for_each(|position| threads.add(NodeNumber::new(position), end))
                .map(|()| end)
        })?;
        match threads.list() {
            [] => return Ok(Stop::Dead(ended, base + at)),
            [[_, end], rest @ ..] if *end != OPEN && rest.iter().all(|other| other[1] == *end) => {
                return Ok(Stop::Record(*end, base + at));
            }
            _ => {}
        }
    }
    *len = threads.list().as_flattened().len();
    saved
        .get_mut(..*len)
        .ok_or(Full)?
        .iter_mut()
        .zip(threads.list().as_flattened())
        .for_each(|(slot, word)| *slot = *word);
    Ok(Stop::Waiting(
        threads.list().iter().find(|thread| thread[0] == nfa.accept(0)).map(|thread| thread[1]),
        first(&threads),
    ))
}
