//! The words and fields of a rule, in the form that the runtime's `error::glossary` reads.
//!
//! A *word* is a run of visible literal characters. The words that begin the branches of an
//! alternation are one *choice*, which a message lists in full even when the input had begun one of
//! them. Any other word is a choice of its own.

use regex_parse_runtime::__private::{Encoding, EntryKind, Front, Hint};

use super::{Naming, depths};
use crate::automaton::{LeafId, over_symbols};
use crate::interner::Interner;
use crate::shape::{Field, Item, LeafKind, Tag, Term, TermKind};

pub struct Glossary {
    pub text: String,
    /// By [`LeafId`].
    hints: Vec<Hint>,
    /// The same, with that of the end first. Empty if the pattern has no wildcard.
    fronts: Vec<Front>,
}

/// Where in the pattern a term is.
#[derive(Clone, Copy)]
struct Context<'g> {
    /// Those of the nearest variant.
    fields: &'g [Field],
    /// The name of the innermost field that has one. Name 0 is empty.
    name: u32,
    /// The choice, if the term begins one of its branches.
    choice: Option<usize>,
    /// It is the pattern of an integer or an address, whose literals mean nothing to a reader.
    is_number: bool,
}

#[derive(Default)]
struct Choice {
    /// The name of the field around all of it.
    name: u32,
    /// Each with the name of its own field.
    words: Vec<(String, u32)>,
    ignores_case: bool,
}

struct Leaf {
    name: u32,
    /// The symbol, if it reads only one.
    only: Option<u32>,
    /// Its choice, and how many bytes of its word come before it.
    word: Option<(usize, usize)>,
}

struct Collector<'g> {
    naming: Naming<'g>,
    encoding: Encoding,
    names: Interner<String>,
    choices: Vec<Choice>,
    /// In pattern order.
    leaves: Vec<Leaf>,
}

impl Glossary {
    pub fn new(naming: Naming<'_>, term: &Term, encoding: Encoding) -> Self {
        let (names, choices, leaves) = Default::default();
        let mut collector = Collector { naming, encoding, names, choices, leaves };
        let name = collector.names.id(String::new());
        let context = Context { fields: &[], name, choice: None, is_number: false };
        let term = &over_symbols(term, encoding);
        collector.sequence(term, context);
        let mut glossary = collector.finish();
        let mut fronts = depths::fronts(term, encoding);
        if fronts.iter().any(|front| front.wildcard != Front::NO_WILDCARD) {
            fronts.reverse();
            fronts[1..]
                .iter_mut()
                .zip(&glossary.hints)
                .for_each(|(front, &hint)| front.hint = hint);
            glossary.fronts = fronts;
        }
        glossary
    }

    /// The table of hints for an engine whose rows have these leaves live. `None` is the end.
    pub fn hints(&self, rows: &[Vec<Option<LeafId>>]) -> Vec<u8> {
        let hint = |leaf: &Option<LeafId>| leaf.map_or(Hint::END, |leaf| self.hints[leaf as usize]);
        let row = |live: &Vec<_>| live.iter().map(hint).reduce(Hint::union).unwrap_or(Hint::NONE);
        let front = |leaf: &Option<LeafId>| self.fronts[leaf.map_or(0, |leaf| leaf as usize + 1)];
        let mut distinct = Interner::default();
        let rows_with_fronts = if self.fronts.is_empty() { &[] } else { rows };
        let fronts = rows_with_fronts
            .iter()
            .map(|live| Front::of(&mut live.iter().map(front)))
            .collect::<Vec<_>>();
        // A simulation has a row for each position, and joins them as it runs.
        let is_simulated = rows.iter().all(|live| live.len() <= 1);
        let fronts = if is_simulated { fronts } else { depths::of_states(fronts) };
        let numbers = fronts
            .into_iter()
            .map(|front| front.map(|front| distinct.id(front)))
            .collect::<Vec<_>>();
        Hint::table(&rows.iter().map(row).collect::<Vec<_>>(), &numbers, &distinct.values).collect()
    }
}

/// Appends the parts that follow one another in `term` and read something.
fn flatten<'t>(term: &'t Term, items: &mut Vec<&'t Term>) {
    match &term.kind {
        TermKind::Concat(parts) => parts.iter().for_each(|part| flatten(part, items)),
        TermKind::Empty | TermKind::Look(_) | TermKind::Guard(_) | TermKind::Around(..) => {}
        _ => items.push(term),
    }
}

impl<'g> Collector<'g> {
    /// The character, if the term can be part of a word.
    fn letter(&self, term: &Term, context: Context<'g>) -> Option<char> {
        let TermKind::Class(class) = &term.kind else { return None };
        let is_text = self.encoding == Encoding::Utf8 || class.set.non_ascii.is_empty();
        let is_visible = |c: &char| matches!(c, ' '..='~') || c.escape_debug().len() == 1;
        char::from_u32(class.literal?).filter(is_visible).filter(|_| is_text && !context.is_number)
    }

    fn sequence(&mut self, term: &Term, mut context: Context<'g>) {
        let mut items = Vec::new();
        flatten(term, &mut items);
        let mut rest = &items[..];
        while let [first, ..] = rest {
            let word: String = rest.iter().map_while(|item| self.letter(item, context)).collect();
            let taken;
            (taken, rest) = rest.split_at(word.chars().count().max(1));
            match word.is_empty() {
                true => self.item(first, context),
                false => self.word(word, taken, context),
            }
            context.choice = None;
        }
    }

    fn choice(&mut self, context: Context<'g>) -> usize {
        context.choice.unwrap_or_else(|| {
            self.choices.push(Choice { name: context.name, ..Choice::default() });
            self.choices.len() - 1
        })
    }

    fn word(&mut self, word: String, letters: &[&Term], context: Context<'g>) {
        let (choice, name) = (self.choice(context), context.name);
        self.choices[choice].ignores_case |= letters[0].first().only().is_none();
        for ((depth, _), letter) in word.char_indices().zip(letters) {
            self.leaves.push(Leaf {
                name,
                only: letter.first().only(),
                word: Some((choice, depth)),
            });
        }
        self.choices[choice].words.push((word, name));
    }

    fn item(&mut self, term: &Term, mut context: Context<'g>) {
        if let Some(set) = term.as_class() {
            return self.leaves.push(Leaf { name: context.name, only: set.only(), word: None });
        }
        match term.kind {
            TermKind::Alternation(_) => context.choice = Some(self.choice(context)),
            TermKind::Tagged(Tag::Variant { ty, index, .. }, _) => {
                context.fields = &self.naming.grammar.types[ty.0].variants[index].fields;
            }
            TermKind::Tagged(Tag::Text { field, .. } | Tag::Nested { field, .. }, _) => {
                if let Some(field) = context.fields.get(field) {
                    self.enter(field, &mut context);
                }
            }
            _ => context.choice = None,
        }
        term.live_children().iter().for_each(|child| self.sequence(child, context));
    }

    fn enter(&mut self, field: &Field, context: &mut Context<'g>) {
        if let Some(name) = self.naming.purpose(field) {
            context.name = self.names.id(name);
        }
        context.is_number = matches!(&field.item, Item::Leaf(leaf)
            if leaf.is_integer() || matches!(leaf.kind, LeafKind::Address(_)))
            && field.groups.iter().all(|group| group.is_placeholder);
    }

    /// The entry of a choice, unless its words are all single characters.
    fn entry(&self, choice: &Choice) -> Option<String> {
        let &(_, name) = choice.words.iter().find(|(word, _)| word.chars().nth(1).is_some())?;
        let name = if choice.words.iter().all(|word| word.1 == name) { name } else { choice.name };
        let kind = if choice.ignores_case { EntryKind::Caseless } else { EntryKind::Words };
        let mut words = Interner::default();
        for (word, _) in &choice.words {
            words.id(&**word);
        }
        Some(self.line(kind, name, &words.values))
    }

    fn line(&self, kind: EntryKind, name: u32, words: &[&str]) -> String {
        let head = format!("{}{}", char::from(kind as u8), self.names.values[name as usize]);
        [&[&*head], words].concat().join("\t")
    }

    fn finish(self) -> Glossary {
        let mut entries = Interner::default();
        let lines = self.choices.iter().map(|choice| self.entry(choice)).collect::<Vec<_>>();
        let mut ids = vec![None; lines.len()];
        // Entries are numbered in pattern order, which is the order of a message.
        let mut hint = |leaf: &Leaf| {
            let word = leaf.word.and_then(|(choice, depth)| {
                let line = lines[choice].as_ref()?;
                Some((*ids[choice].get_or_insert_with(|| entries.id(line.clone())), Some(depth)))
            });
            let (entry, depth) = word.unwrap_or_else(|| {
                let line = match (leaf.name, leaf.only) {
                    (0, Some(code @ ..0x80)) => {
                        self.line(EntryKind::Symbol, 0, &[&code.to_string()])
                    }
                    _ => self.line(EntryKind::Class, leaf.name, &[]),
                };
                (entries.id(line), None)
            });
            u8::try_from(entry + 1).map_or(Hint::NONE, |entry| Hint::new(entry, depth))
        };
        let mut hints = self.leaves.iter().map(&mut hint).collect::<Vec<_>>();
        hints.reverse();
        entries.values.truncate(u8::MAX.into());
        Glossary { text: entries.values.join("\n"), hints, fronts: Vec::new() }
    }
}
