//! What a mismatch expected, in terms of a parser's words and fields.
//!
//! A *glossary* is a text with one entry on each line. The first character is the entry's
//! [`EntryKind`]. Then comes what its field is called, if it has one, and each word after a tab.

use core::fmt;

use super::expected::{Expected, Item, write_list};
use super::hint::Hint;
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

#[derive(Clone, Copy)]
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

    fn items(self) -> impl Iterator<Item = Item<'g>> + Clone {
        self.words.split_terminator('\t').map(move |word| match self.is(EntryKind::Symbol) {
            true => Item::One(Symbol::Byte(word.parse().unwrap_or(0))),
            false => Item::Quoted(word),
        })
    }

    /// The characters that its words begin with.
    fn initials(self) -> impl Iterator<Item = char> {
        self.items().filter_map(Item::initial).flat_map(move |c| {
            match self.is(EntryKind::Caseless) {
                true => cases(c),
                false => [c; 4],
            }
        })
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
    live: [Option<Entry<'g>>; 7],
    /// None of the words has been begun.
    is_at_start: bool,
}

impl<'g> Expectation<'g> {
    pub(super) fn new(set: Expected, hint: Hint, glossary: &'g str) -> Self {
        let mut entries = hint.entries().map(|index| Entry::read(glossary.split('\n').nth(index)?));
        Self {
            set,
            is_at_start: hint.depth() == Some(0),
            live: core::array::from_fn(|_| entries.next().flatten()),
        }
    }

    fn entries(&self) -> impl Iterator<Item = Entry<'g>> + Clone {
        self.live.into_iter().flatten()
    }

    /// Whether a word is listed. One is not if a class such as "a letter" covers its start.
    pub(super) fn has_words(&self) -> bool {
        self.entries().any(|entry| self.literals(entry).any(|item| matches!(item, Item::Quoted(_))))
    }

    /// The field of the live classes, which is empty unless they all have the same one.
    fn class_field(&self) -> Option<&'g str> {
        let fields = self.entries().filter(|entry| entry.is(EntryKind::Class));
        fields.map(|entry| entry.field).reduce(|a, b| if a == b { a } else { "" })
    }

    fn literals(&self, entry: Entry<'g>) -> impl Iterator<Item = Item<'g>> + Clone + use<'g> {
        let named = if self.class_field().is_some() { self.set.named() } else { 0 };
        let is_covered = move |c: char| c.is_ascii() && named >> u32::from(c) & 1 == 1;
        // An assertion may have ruled out some of an entry's words.
        let (set, is_at_start) = (self.set, self.is_at_start);
        let is_ruled_out =
            move |c: char| is_at_start && c.is_ascii() && !Expected::allows(&set.0, Some(c as u8));
        entry
            .items()
            .filter(move |item| !item.initial().is_some_and(|c| is_covered(c) || is_ruled_out(c)))
    }

    /// What is listed for a field, or for the empty name what is in none.
    fn items(&self, field: &'g str) -> impl Iterator<Item = Item<'g>> + Clone {
        let all = self.entries().filter(move |entry| entry.field == field);
        let literals = all.flat_map(|entry| self.literals(entry));
        let others = literals.clone().count().checked_sub(MOST_WORDS).filter(|&others| others > 1);
        let literals = literals.take(others.map_or(usize::MAX, |_| MOST_WORDS));
        let classes = (self.class_field() == Some(field))
            .then(|| self.set.of_classes(self.entries().flat_map(Entry::initials)));
        // A literal most likely closes the text that "any character" would go on with.
        let (first, last) = if self.set.is_open() { (None, classes) } else { (classes, None) };
        let end = (field.is_empty() && self.set.has_end()).then_some(Item::END);
        let listed = |set: Option<Expected>| set.into_iter().flat_map(Expected::items);
        listed(first).chain(literals).chain(others.map(Item::More)).chain(end).chain(listed(last))
    }

    /// The fields that have something to list, and the empty name for what is in none.
    fn fields(&self) -> impl Iterator<Item = &'g str> + Clone {
        let all = self.entries().map(|entry| entry.field).filter(|field| !field.is_empty());
        let earlier = all.clone();
        let is_new =
            move |&(at, field): &(usize, &str)| !earlier.clone().take(at).any(|f| f == field);
        let named = all.enumerate().filter(is_new).map(|(_, field)| field);
        let (first, last) = if self.set.is_open() { (Some(""), None) } else { (None, Some("")) };
        first
            .into_iter()
            .chain(named)
            .chain(last)
            .filter(|field| self.items(field).next().is_some())
    }
}

impl fmt::Display for Expectation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.has_words() && self.fields().all(str::is_empty) {
            return self.set.fmt(f);
        }
        let has_lists = self.fields().any(|field| self.items(field).nth(1).is_some());
        for (index, field) in self.fields().enumerate() {
            if index > 0 {
                f.write_str(if has_lists { ", or " } else { " or " })?;
            }
            write_list(f, &mut self.items(field))?;
            if !field.is_empty() {
                write!(f, " for {field}")?;
            }
        }
        Ok(())
    }
}
