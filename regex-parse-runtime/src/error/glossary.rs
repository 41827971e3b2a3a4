//! What a mismatch expected, in terms of a parser's words and fields.
//!
//! A *glossary* is a text with one entry on each line. The first character is the entry's
//! [`EntryKind`]. Then comes what its field is called, if it has one, and each word after a tab.

use core::fmt;

use super::expected::Expected;
use super::hint::{Hint, MOST_ENTRIES};
use super::list::{Each, Item, List};
use super::words::Symbol;

/// The most words that a message lists in a row.
const MOST_WORDS: usize = 16;

/// What the positions of an entry read.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum EntryKind {
    /// Classes of characters.
    Class = b'c',
    /// One ASCII character outside any field. Its only word is its code, in decimal.
    Symbol = b's',
    /// A literal, or the literals that begin the branches of an alternation.
    Words = b'w',
    /// The same, in either case.
    Caseless = b'i',
}

#[derive(Clone, Copy, Default)]
struct Entry<'g> {
    kind: u8,
    field: &'g str,
    words: &'g str,
}

impl<'g> Entry<'g> {
    fn read(line: &'g str) -> Option<Self> {
        let rest = line.get(1..)?;
        let (field, words) = rest.split_once('\t').unwrap_or((rest, ""));
        Some(Self { kind: line.bytes().next()?, field, words })
    }

    fn is(self, kind: EntryKind) -> bool {
        self.kind == kind as u8
    }

    fn items(self) -> impl Iterator<Item = Item<'g>> {
        self.words.split_terminator('\t').map(move |word| match self.is(EntryKind::Symbol) {
            true => Item::One(Symbol::Byte(word.parse().unwrap_or(0))),
            false => Item::Quoted(word),
        })
    }

    /// What is left of `set` without the characters that its words begin with.
    fn without_initials(self, mut set: Expected) -> Expected {
        for item in self.items() {
            let Some(c) = item.initial() else { continue };
            for &initial in &if self.is(EntryKind::Caseless) { cases(c) } else { [c; 4] } {
                set = set.without(initial);
            }
        }
        set
    }
}

/// A character in each case, with the long s and the Kelvin sign that `(?i)` also takes.
fn cases(c: char) -> [char; 4] {
    let rare = match c {
        's' | 'S' => '\u{17f}',
        'k' | 'K' => '\u{212a}',
        _ => c,
    };
    [c, c.to_lowercase().next().unwrap_or(c), c.to_uppercase().next().unwrap_or(c), rare]
}

/// Displays what could have come next, a field at a time.
pub(super) struct Expectation<'g> {
    set: Expected,
    found: Option<Symbol>,
    /// The first `count` are the live entries.
    entries: [Entry<'g>; MOST_ENTRIES],
    count: usize,
    /// None of the words has been begun.
    is_at_start: bool,
}

impl<'g> Expectation<'g> {
    pub(super) fn new(set: Expected, found: Option<Symbol>, hint: Hint, glossary: &'g str) -> Self {
        let (mut entries, mut count) = ([Entry::default(); MOST_ENTRIES], 0);
        for index in hint.entries() {
            if let Some(entry) = glossary.split('\n').nth(index).and_then(Entry::read) {
                entries[count] = entry;
                count += 1;
            }
        }
        Self { set, found, entries, count, is_at_start: hint.depth() == Some(0) }
    }

    fn live(&self) -> &[Entry<'g>] {
        &self.entries[..self.count]
    }

    /// Whether a word is listed. One is not if a class such as "a letter" covers its start.
    pub(super) fn has_words(&self) -> bool {
        let is_word = |item| matches!(item, Item::Quoted(_)) && self.is_listed(item);
        self.live().iter().any(|entry| entry.items().any(is_word))
    }

    /// The field of the live classes, which is empty unless they all have the same one.
    fn class_field(&self) -> Option<&'g str> {
        let mut field = None;
        for entry in self.live() {
            if entry.is(EntryKind::Class) {
                field = Some(if *field.get_or_insert(entry.field) == entry.field {
                    entry.field
                } else {
                    ""
                });
            }
        }
        field
    }

    fn is_listed(&self, literal: Item<'_>) -> bool {
        let Some(initial @ ..='\x7f') = literal.initial() else { return true };
        let is_covered =
            self.class_field().is_some() && self.set.named() >> u32::from(initial) & 1 == 1;
        // An assertion may have ruled out some of an entry's words.
        let is_ruled_out = self.is_at_start && !Expected::allows(&self.set.0, Some(initial as u8));
        !is_covered && !is_ruled_out
    }

    /// Passes the first `most` literals of a field to `each`, and counts them all.
    fn literals(&self, field: &str, most: usize, each: Each<'_>) -> usize {
        let mut count = 0;
        for entry in self.live() {
            for item in entry.items() {
                if entry.field == field && self.is_listed(item) {
                    if count < most {
                        each(item);
                    }
                    count += 1;
                }
            }
        }
        count
    }

    fn classes(&self, field: &str, each: Each<'_>) {
        if self.class_field() == Some(field) {
            let mut rest = self.set;
            for entry in self.live() {
                rest = entry.without_initials(rest);
            }
            self.set.of_classes(rest).items(self.found, each);
        }
    }

    /// What is listed for a field, or for the empty name what is in none.
    fn items(&self, field: &str, each: Each<'_>) {
        if !self.set.is_open() {
            self.classes(field, each);
        }
        match self.literals(field, 0, each).saturating_sub(MOST_WORDS) {
            0 | 1 => _ = self.literals(field, usize::MAX, each),
            others => {
                self.literals(field, MOST_WORDS, each);
                each(Item::More(others));
            }
        }
        if field.is_empty() && self.set.has_end() {
            each(Item::END);
        }
        // A literal most likely closes the text that "any character" would go on with.
        if self.set.is_open() {
            self.classes(field, each);
        }
    }

    /// Each field once, and the empty name for what is in none.
    fn fields(&self, each: &mut dyn FnMut(&'g str)) {
        if self.set.is_open() {
            each("");
        }
        for (at, &Entry { field, .. }) in self.live().iter().enumerate() {
            if !field.is_empty() && !self.entries[..at].iter().any(|other| other.field == field) {
                each(field);
            }
        }
        if !self.set.is_open() {
            each("");
        }
    }
}

impl fmt::Display for Expectation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut has_fields, mut has_lists) = (false, false);
        self.fields(&mut |field| {
            let count = List(&|each| self.items(field, each)).len();
            has_fields |= count > 0 && !field.is_empty();
            has_lists |= count > 1;
        });
        if !self.has_words() && !has_fields {
            return self.set.write(f, self.found);
        }
        let (mut result, mut gap) = (Ok(()), "");
        self.fields(&mut |field| {
            let items = |each: Each<'_>| self.items(field, each);
            let list = List(&items);
            if result.is_ok() && list.len() > 0 {
                let before_field = if field.is_empty() { "" } else { " for " };
                result = write!(f, "{gap}{list}{before_field}{field}");
                gap = if has_lists { ", or " } else { " or " };
            }
        });
        result
    }
}
