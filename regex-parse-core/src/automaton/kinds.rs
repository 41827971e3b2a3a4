//! What a pattern's assertions can tell apart about the symbols beside them.

use regex_parse_runtime::__private::{Context, Encoding, Look, Trailing};

use super::mixed;
use crate::limits::{self, Exhausted};
use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::{Guard, Term, TermKind};
use crate::syntax::{Around, word_characters};

const INNER: [Context; 6] = [
    Context::Other,
    Context::AsciiWord,
    Context::NonAsciiWord,
    Context::LineFeed,
    Context::CarriageReturn,
    Context::Invalid,
];

/// A bit for each kind.
pub(crate) type KindSet = u128;

/// A *kind* is what all the assertions and guards treat alike. Kind 0 is the edge of the input, and
/// without any of them everything else too.
#[derive(Clone)]
pub struct Kinds {
    pub count: usize,
    /// One context of each kind.
    examples: Vec<Context>,
    /// The sets of guards and of look-arounds that no kind cuts across.
    told_apart: Vec<SymbolSet>,
    /// For each kind, those that its symbols are in.
    guarded: Vec<Vec<SymbolSet>>,
    /// The kind of word characters beyond ASCII.
    pub word: usize,
    /// The symbols that are not of kind 1, with their kinds as seen from before and from after.
    pub(super) sets: Vec<(SymbolSet, [usize; 2])>,
}

impl Kinds {
    pub(super) fn new(term: &Term, encoding: Encoding) -> Result<Self, Exhausted> {
        let mut told_apart: Vec<&SymbolSet> = Vec::new();
        let between =
            term.guards().into_iter().filter(|guard| matches!(guard, Guard::NotBetween(..)));
        for set in between.flat_map(Guard::sets) {
            if !told_apart.contains(&set) {
                told_apart.push(set);
            }
        }
        let neighbours = neighbours(term, encoding);
        let mut kinds =
            Self::of_looks(term, encoding, !(told_apart.is_empty() && neighbours.is_empty()));
        told_apart.into_iter().for_each(|set| kinds.tell_apart(set));
        for set in neighbours {
            if !kinds.tells_apart(set) && kinds.count < limits::MOST_KINDS_FOR_NEIGHBOURS {
                kinds.tell_apart(set);
            }
        }
        if kinds.count <= KindSet::BITS as usize { Ok(kinds) } else { Err(Exhausted) }
    }

    /// Cuts each kind into the symbols that are in `set` and the others, which keep its number.
    fn tell_apart(&mut self, set: &SymbolSet) {
        let (mut rest, mut inside, mut new_kinds) = (set.clone(), Vec::new(), Vec::new());
        for (symbols, kinds) in
            self.sets.iter().cloned().chain([(set.clone(), [1; 2])]).collect::<Vec<_>>()
        {
            let shared = rest.intersection(&symbols);
            rest = rest.without(&symbols);
            let mut cut = |old: usize| {
                let known = new_kinds.iter().find(|&&(from, _)| from == old).map(|&(_, new)| new);
                known.unwrap_or_else(|| {
                    self.examples.push(self.examples[old]);
                    self.guarded.push([&self.guarded[old][..], std::slice::from_ref(set)].concat());
                    new_kinds.push((old, self.examples.len() - 1));
                    self.examples.len() - 1
                })
            };
            if !shared.is_empty() {
                inside.push((shared, kinds.map(&mut cut)));
            }
        }
        self.sets.splice(..0, inside);
        self.told_apart.push(set.clone());
        self.count = self.examples.len();
    }

    /// The kinds that the assertions tell apart. If `is_guarded`, the edge is one by itself in any case.
    fn of_looks(term: &Term, encoding: Encoding, is_guarded: bool) -> Self {
        let mut looks = Vec::new();
        for term in term.with_looks_around().take_while(|_| term.has_looks) {
            if let TermKind::Look(look) = term.kind
                && !looks.contains(&look)
            {
                looks.push(look);
            }
        }
        let mut examples = vec![Context::Edge];
        if looks.is_empty() && !is_guarded {
            return Self {
                count: 1,
                examples,
                told_apart: Vec::new(),
                guarded: vec![Vec::new()],
                word: 0,
                sets: Vec::new(),
            };
        }
        let alike = |a: Context, b: Context| {
            let sides = || INNER.into_iter().chain([Context::Edge]);
            let same = |look: &Look| {
                sides().all(|side| {
                    look.holds(a, side) == look.holds(b, side)
                        && look.holds(side, a) == look.holds(side, b)
                })
            };
            b != Context::Edge && looks.iter().all(same)
        };
        let mut kind = |context: Context| {
            examples.iter().position(|&example| alike(context, example)).unwrap_or_else(|| {
                examples.push(context);
                examples.len() - 1
            })
        };
        let other = kind(Context::Other);
        let mut sets = Vec::new();
        for context in [Context::AsciiWord, Context::LineFeed, Context::CarriageReturn] {
            let bytes = (0..0x80).filter(|&byte| Context::of_ascii(byte) == context);
            sets.push((
                SymbolSet::new(bytes.map(|byte| (byte.into(), byte.into()))),
                [kind(context); 2],
            ));
        }
        let word = kind(Context::NonAsciiWord);
        let non_ascii_words = || SymbolSet { ascii: 0, ..word_characters().clone() };
        if encoding == Encoding::Mixed {
            let invalid = kind(Context::Invalid);
            let trailing =
                |part: Trailing| SymbolSet::new([(part.symbol(0x80), part.symbol(0xFF))]);
            sets.extend((word != other).then(|| (non_ascii_words(), [word, invalid])));
            sets.push((SymbolSet::new([(0x80, MAX_CHAR)]), [other, invalid]));
            sets.push((trailing(Trailing::Last), [invalid, other]));
            sets.push((trailing(Trailing::LastOfWord), [invalid, word]));
            sets.push((SymbolSet::new([(MAX_CHAR + 1, mixed::LAST_SYMBOL)]), [invalid; 2]));
        } else if word != other {
            sets.push((non_ascii_words(), [word; 2]));
        }
        sets.retain(|(_, kinds)| encoding == Encoding::Mixed || *kinds != [other; 2]);
        Self {
            count: examples.len(),
            told_apart: Vec::new(),
            guarded: vec![Vec::new(); examples.len()],
            examples,
            word,
            sets,
        }
    }

    /// The first set that has the symbol decides.
    pub(super) fn of(&self, symbol: u32) -> [usize; 2] {
        let found = self.sets.iter().find(|(set, _)| set.contains(symbol));
        found.map_or([usize::from(self.count > 1); 2], |(_, kinds)| *kinds)
    }

    /// The kinds that may follow `look` when something of kind `before` precedes it.
    pub(super) fn allowed_after(&self, look: Look, before: usize) -> KindSet {
        self.those(|after| look.holds(self.examples[before], self.examples[after]))
    }

    /// The same for the guard that holds unless it is between these two sets.
    pub(super) fn allowed_unless_between(&self, sets: [&SymbolSet; 2], before: usize) -> KindSet {
        let has = |kind: usize, set| self.guarded[kind].contains(set);
        self.those(|after| !(has(before, sets[0]) && has(after, sets[1])))
    }

    pub(super) fn tells_apart(&self, set: &SymbolSet) -> bool {
        self.told_apart.contains(set)
    }

    /// The same for a look-around of one symbol of a set that they [tell apart](Self::tells_apart).
    pub(super) fn allowed_beside(&self, around: Around, set: &SymbolSet, before: usize) -> KindSet {
        self.those(|after| {
            self.guarded[if around.is_behind { before } else { after }].contains(set)
                != around.is_negative
        })
    }

    /// The kinds that pass `test`. Bits that stand for no kind are set, so that allowing all is one value.
    fn those(&self, test: impl Fn(usize) -> bool) -> KindSet {
        !(0..self.count).filter(|&kind| !test(kind)).fold(0, |refused, kind| refused | 1 << kind)
    }
}

/// The sets that a look-around of one symbol asks about, and those that an atomic run stops outside of.
fn neighbours(term: &Term, encoding: Encoding) -> Vec<&SymbolSet> {
    let parts = term.with_looks_around().take_while(|_| term.has_conditions);
    let sets = parts.filter_map(|part| match &part.kind {
        TermKind::Around(_, body) => body.as_class(),
        TermKind::Atomic(body) => body.item_of_atomic_run()?.as_class(),
        _ => None,
    });
    // Under the mixed encoding, the runtime tells word characters from others by their kind.
    sets.filter(|set| encoding != Encoding::Mixed || set.non_ascii.is_empty()).collect()
}
