//! The parses of a text, in order of preference, by trying everything.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use crate::Pattern;

/// One way to match some text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parse {
    /// The byte offset at which it ends.
    pub end: usize,
    /// Its bit-code, as `0`s and `1`s.
    pub bits: String,
    /// Its tree in Dubé and Feeley's notation.
    pub tree: String,
    /// Each group that it passes through, in the order that they close.
    pub captures: Vec<(usize, Range<usize>)>,
}

/// Which parses to list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    /// For each end, the first so many. What follows depends only on the end, so no others are
    /// needed. No loop takes an empty iteration.
    First(usize),
    /// All with at most this many bits, empty iterations included.
    UpToBits(usize),
}

impl Keep {
    /// `seen` counts the parses with the same end.
    fn wants(self, seen: &mut usize, bits: usize) -> bool {
        *seen += 1;
        match self {
            Self::First(most) => *seen <= most,
            Self::UpToBits(most) => bits <= most,
        }
    }
}

impl Parse {
    fn leaf(end: usize, tree: &str) -> Self {
        Self { end, tree: tree.to_owned(), ..Self::default() }
    }

    fn after_bits(&self, bits: &str) -> Self {
        Self { bits: format!("{bits}{}", self.bits), ..self.clone() }
    }

    /// Trees are joined by commas, and get their brackets later.
    fn then(&self, next: &Self) -> Self {
        let comma = if self.tree.is_empty() || next.tree.is_empty() { "" } else { "," };
        Self {
            end: next.end,
            bits: format!("{}{}", self.bits, next.bits),
            tree: format!("{}{comma}{}", self.tree, next.tree),
            captures: [&self.captures[..], &next.captures].concat(),
        }
    }

    fn in_tree(self, open: &str, close: &str) -> Self {
        Self { tree: format!("{open}{}{close}", self.tree), ..self }
    }

    /// The spans of one group.
    pub fn spans(&self, group: usize) -> Vec<Range<usize>> {
        self.captures
            .iter()
            .filter(|capture| capture.0 == group)
            .map(|capture| capture.1.clone())
            .collect()
    }
}

/// A pattern, an offset, and for the rest of a repetition, the items taken.
type Key = (*const Pattern, usize, Option<usize>);

struct Parser<'t> {
    text: &'t str,
    keep: Keep,
    known: HashMap<Key, Rc<[Parse]>>,
    /// For the bodies of look-arounds and atomic groups, in which no loop takes an empty iteration.
    strict: Option<Box<Self>>,
}

impl<'t> Parser<'t> {
    fn new(text: &'t str, keep: Keep) -> Self {
        Self { text, keep, known: HashMap::new(), strict: None }
    }

    /// The first parse of `body` from `at` for each end, in order of preference.
    fn matches(&mut self, body: &Pattern, at: usize) -> Rc<[Parse]> {
        let text = self.text;
        self.strict
            .get_or_insert_with(|| Self::new(text, Keep::First(1)).into())
            .remembered(body, at, None)
    }
    fn remembered(&mut self, pattern: &Pattern, at: usize, taken: Option<usize>) -> Rc<[Parse]> {
        let key = (std::ptr::from_ref(pattern), at, taken);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let all = match taken {
            Some(taken) => self.items(pattern, at, taken),
            None => self.parses(pattern, at),
        };
        let kept: Rc<[Parse]> = self.kept(all).into();
        self.known.insert(key, kept.clone());
        kept
    }

    fn kept(&self, mut parses: Vec<Parse>) -> Vec<Parse> {
        let mut seen = vec![0; self.text.len() + 1];
        parses.retain(|parse| self.keep.wants(&mut seen[parse.end], parse.bits.len()));
        parses
    }

    /// Each of `firsts` followed by each parse of `next` from its end.
    fn join(&mut self, firsts: &[Parse], next: &Pattern, taken: Option<usize>) -> Vec<Parse> {
        let (mut joined, mut seen) = (Vec::new(), vec![0; self.text.len() + 1]);
        for first in firsts {
            let seconds = self.remembered(next, first.end, taken);
            let wanted = |second: &&Parse| {
                self.keep.wants(&mut seen[second.end], first.bits.len() + second.bits.len())
            };
            joined.extend(seconds.iter().filter(wanted).map(|second| first.then(second)));
        }
        joined
    }

    fn parses(&mut self, pattern: &Pattern, at: usize) -> Vec<Parse> {
        let (before, after) = (self.text[..at].chars().next_back(), self.text[at..].chars().next());
        match pattern {
            Pattern::Empty => vec![Parse::leaf(at, "[]")],
            Pattern::Assertion(assertion) => {
                Vec::from_iter((assertion.holds)(before, after).then(|| Parse::leaf(at, "[]")))
            }
            Pattern::Atom(atom) => {
                let tree = |c: char| {
                    if c.is_control() { c.escape_default().to_string() } else { c.to_string() }
                };
                Vec::from_iter(
                    after
                        .filter(|&c| (atom.has)(c))
                        .map(|c| Parse::leaf(at + c.len_utf8(), &tree(c))),
                )
            }
            Pattern::Concat(items) => {
                let joined = items
                    .iter()
                    .fold(vec![Parse::leaf(at, "")], |firsts, item| self.join(&firsts, item, None));
                joined.into_iter().map(|parse| parse.in_tree("[", "]")).collect()
            }
            Pattern::Alternation(items) => {
                let mut all = Vec::new();
                for (index, item) in items.iter().enumerate() {
                    let bits = "1".repeat(index) + if index + 1 < items.len() { "0" } else { "" };
                    let parses = self.remembered(item, at, None);
                    all.extend(
                        parses.iter().map(|parse| {
                            parse.after_bits(&bits).in_tree(&format!("#{index}:"), "")
                        }),
                    );
                }
                all
            }
            Pattern::Atomic(body) => Vec::from_iter(self.matches(body, at).first().cloned()),
            Pattern::Around(body, is_behind, is_negative) => {
                let text = self.text;
                let ends_here =
                    |start| self.matches(body, start).iter().find(|parse| parse.end == at).cloned();
                let found = match is_behind {
                    true => {
                        (0..=at).filter(|&start| text.is_char_boundary(start)).find_map(ends_here)
                    }
                    false => self.matches(body, at).first().cloned(),
                };
                let holds = found.is_some() != *is_negative;
                let captures = found.map(|parse| parse.captures).unwrap_or_default();
                Vec::from_iter(holds.then(|| Parse { captures, ..Parse::leaf(at, "[]") }))
            }
            Pattern::Group(number, body) => {
                let mut parses = self.remembered(body, at, None).to_vec();
                parses.iter_mut().for_each(|parse| parse.captures.push((*number, at..parse.end)));
                parses
            }
            Pattern::Repeat(_, min, max, greedy) => {
                let (present, absent) = if *greedy { ("#0:", "#1:[") } else { ("#1:", "#0:[") };
                let tree = |parse: Parse| match (min, max) {
                    (0, Some(1)) if parse.tree.is_empty() => parse.in_tree(absent, "]"),
                    (0, Some(1)) => parse.in_tree(present, ""),
                    _ => parse.in_tree("[", "]"),
                };
                self.remembered(pattern, at, Some(0)).iter().cloned().map(tree).collect()
            }
        }
    }

    /// The rest of a repetition that has `taken` items.
    fn items(&mut self, pattern: &Pattern, at: usize, taken: usize) -> Vec<Parse> {
        let Pattern::Repeat(body, min, max, greedy) = pattern else { unreachable!() };
        let too_many = matches!(self.keep, Keep::UpToBits(most) if taken > min + most);
        if Some(taken) == *max || too_many {
            return Vec::from_iter((!too_many).then(|| Parse::leaf(at, "")));
        }
        let mut firsts = self.remembered(body, at, None).to_vec();
        if taken < *min {
            return self.join(&firsts, pattern, Some(taken + 1));
        }
        let counts = max.is_some() || matches!(self.keep, Keep::UpToBits(_));
        firsts.retain(|first| counts || first.end > at);
        let (more, stop) = if *greedy { ("0", "1") } else { ("1", "0") };
        let firsts: Vec<_> = firsts.iter().map(|first| first.after_bits(more)).collect();
        let mut all = self.join(&firsts, pattern, Some(taken + usize::from(counts)));
        all.insert(if *greedy { all.len() } else { 0 }, Parse::leaf(at, "").after_bits(stop));
        all
    }
}

/// The preferred parse from `start` for each end, in order of preference.
pub(crate) fn parses_from(pattern: &Pattern, text: &str, start: usize) -> Vec<Parse> {
    Parser::new(text, Keep::First(1)).remembered(pattern, start, None).to_vec()
}

impl Pattern {
    /// The parses of the whole of `text`, in order of preference.
    pub fn parses(&self, text: &str, keep: Keep) -> Vec<Parse> {
        let all = Parser::new(text, keep).remembered(self, 0, None);
        all.iter().filter(|parse| parse.end == text.len()).cloned().collect()
    }

    /// The preferred parse of the whole of `text`.
    pub fn parse(&self, text: &str) -> Option<Parse> {
        self.parses(text, Keep::First(1)).pop()
    }

    /// The preferred parse of any start of `text`.
    pub fn prefix(&self, text: &str) -> Option<Parse> {
        Parser::new(text, Keep::First(1)).remembered(self, 0, None).first().cloned()
    }

    /// The start and parse of each record, if `text` is the pattern repeated. Each is matched as a
    /// text of its own, and is the most preferred after which the rest can still be read.
    pub fn records(&self, text: &str) -> Option<Vec<(usize, Parse)>> {
        let mut from: Vec<Option<Vec<(usize, Parse)>>> = vec![None; text.len() + 1];
        from[text.len()] = Some(Vec::new());
        for (start, _) in text.char_indices().rev() {
            let ends = (start + 1..=text.len()).filter(|&end| from[end].is_some());
            let best = ends
                .filter_map(|end| self.parse(&text[start..end]))
                .min_by_key(|parse| parse.bits.clone());
            from[start] = best.and_then(|parse| {
                Some([vec![(start, parse.clone())], from[start + parse.end].clone()?].concat())
            });
        }
        from.swap_remove(0)
    }

    /// The start and parse of each match that a leftmost-first search finds.
    pub fn find_all(&self, text: &str) -> Vec<(usize, Parse)> {
        let mut parser = Parser::new(text, Keep::First(1));
        let mut found: Vec<(usize, Parse)> = Vec::new();
        for start in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            let last_end = found.last().map(|(_, last)| last.end);
            if last_end.is_none_or(|end| start >= end)
                && let Some(parse) = parser.remembered(self, start, None).first()
                && Some(parse.end) != last_end
            {
                found.push((start, parse.clone()));
            }
        }
        found
    }
}
