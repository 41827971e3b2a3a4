//! What a pattern's assertions can tell apart about the symbols beside them.

use regex_parse_runtime::__private::{Context, Encoding, Look, Trailing};

use super::mixed;
use crate::set::{MAX_CHAR, SymbolSet};
use crate::shape::{Term, TermKind};
use crate::syntax::word_characters;

const INNER: [Context; 6] = [
    Context::Other,
    Context::AsciiWord,
    Context::WideWord,
    Context::LineFeed,
    Context::CarriageReturn,
    Context::Invalid,
];

/// A *kind* is a set of contexts that all the assertions treat alike. Kind 0 is the edge of the
/// input, and without assertions everything else too.
pub struct Kinds {
    pub count: usize,
    /// One context of each kind.
    examples: Vec<Context>,
    /// The kind of word characters beyond ASCII.
    pub word: usize,
    /// The symbols that are not of kind 1, with their kinds as seen from before and from after.
    pub(super) sets: Vec<(SymbolSet, [usize; 2])>,
}

impl Kinds {
    pub(super) fn new(term: &Term, encoding: Encoding) -> Self {
        let mut looks = Vec::new();
        for term in term.descendants().take_while(|_| term.has_looks) {
            if let TermKind::Look(look) = term.kind
                && !looks.contains(&look)
            {
                looks.push(look);
            }
        }
        let mut examples = vec![Context::Edge];
        if looks.is_empty() {
            return Self { count: 1, examples, word: 0, sets: Vec::new() };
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
        let word = kind(Context::WideWord);
        let wide_words = || SymbolSet { ascii: 0, ..word_characters().clone() };
        if encoding == Encoding::Mixed {
            let invalid = kind(Context::Invalid);
            let trailing =
                |part: Trailing| SymbolSet::new([(part.symbol(0x80), part.symbol(0xFF))]);
            sets.extend((word != other).then(|| (wide_words(), [word, invalid])));
            sets.push((SymbolSet::new([(0x80, MAX_CHAR)]), [other, invalid]));
            sets.push((trailing(Trailing::Last), [invalid, other]));
            sets.push((trailing(Trailing::LastOfWord), [invalid, word]));
            sets.push((SymbolSet::new([(MAX_CHAR + 1, mixed::LAST_SYMBOL)]), [invalid; 2]));
        } else if word != other {
            sets.push((wide_words(), [word; 2]));
        }
        sets.retain(|(_, kinds)| encoding == Encoding::Mixed || *kinds != [other; 2]);
        Self { count: examples.len(), examples, word, sets }
    }

    /// The first set that has the symbol decides.
    pub(super) fn of(&self, symbol: u32) -> [usize; 2] {
        let found = self.sets.iter().find(|(set, _)| set.contains(symbol));
        found.map_or([usize::from(self.count > 1); 2], |(_, kinds)| *kinds)
    }

    /// A bit for each kind that may follow `look` when something of kind `before` precedes it.
    pub(super) fn allowed_after(&self, look: Look, before: usize) -> u8 {
        let holds = self.examples.iter().map(|&after| look.holds(self.examples[before], after));
        holds.enumerate().map(|(kind, holds)| u8::from(holds) << kind).sum()
    }
}
