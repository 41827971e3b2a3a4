//! Seeded patterns, and inputs that match them or nearly do.

use fastrand::Rng;

use crate::Pattern;
use crate::atoms::{ALPHABET, ASSERTIONS, Atom, BYTE_CLASSES, CLASSES, LETTERS};

/// What a pattern is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    /// Only `a` and `b`, and so mostly ambiguous.
    Letters,
    /// Classes of all sorts.
    Classes,
    /// Fields and separators, as in a log line.
    Record,
    /// Classes and assertions.
    Assertions,
    /// For the `bytes` option.
    Bytes,
    /// Look-around and atomic groups, inside repetitions and inside each other.
    Conditions,
    /// The same for the `bytes` option.
    ByteConditions,
}

struct Generator {
    rng: Rng,
    flavour: Flavour,
    groups: usize,
    /// The part being made is inside a look-around, where no group may be.
    is_looking: bool,
}

impl Generator {
    fn pick<T>(&mut self, items: &'static [T]) -> &'static T {
        &items[self.rng.usize(..items.len())]
    }

    fn atom(&mut self) -> &'static Atom {
        match self.flavour {
            Flavour::Record if self.rng.u8(..4) > 0 => self.pick(CLASSES),
            Flavour::Conditions if self.rng.bool() => self.pick(LETTERS),
            _ if self.flavour == Flavour::Letters || self.rng.bool() => self.pick(LETTERS),
            Flavour::Bytes | Flavour::ByteConditions => self.pick(BYTE_CLASSES),
            _ => self.pick(CLASSES),
        }
    }

    fn repeat(&mut self, body: Pattern) -> Pattern {
        let long = if matches!(body, Pattern::Atom(_)) { 18 } else { 2 };
        let counts = [
            (0, None),
            (0, None),
            (1, None),
            (1, None),
            (0, Some(1)),
            (0, Some(1)),
            (2, None),
            (2, Some(2)),
            (1, Some(3)),
            (0, Some(long)),
            (0, Some(0)),
        ];
        let (min, max) = counts[self.rng.usize(..counts.len())];
        Pattern::Repeat(body.into(), min, max, self.rng.u8(..4) > 0)
    }

    fn group(&mut self, body: impl FnOnce(&mut Self) -> Pattern) -> Pattern {
        if self.is_looking {
            return body(self);
        }
        self.groups += 1;
        Pattern::Group(self.groups - 1, body(self).into())
    }

    fn has_conditions(&self) -> bool {
        matches!(self.flavour, Flavour::Conditions | Flavour::ByteConditions)
    }

    fn condition(&mut self, depth: usize) -> Pattern {
        let depth = self.rng.usize(..=depth);
        match self.rng.u8(..8) {
            0 => Pattern::Assertion(self.pick(ASSERTIONS)),
            1 => {
                let item = self.any(depth.min(1));
                Pattern::Atomic(self.repeat(item).into())
            }
            2 | 3 => Pattern::Atomic(self.any(depth.max(1)).into()),
            _ => {
                let outer = std::mem::replace(&mut self.is_looking, true);
                let body = self.any(depth);
                self.is_looking = outer;
                Pattern::Around(body.into(), self.rng.bool(), self.rng.bool())
            }
        }
    }

    /// Parts in a row, one of which may be a look-ahead with groups.
    fn conditional(&mut self) -> Pattern {
        let part = |this: &mut Self| match this.rng.u8(..10) {
            0 => Pattern::Around(this.group(|this| this.any(2)).into(), false, false),
            1..4 => this.condition(2),
            4..6 => this.field(),
            _ => this.group(|this| this.any(2)),
        };
        Pattern::Concat((0..self.rng.usize(2..=4)).map(|_| part(self)).collect())
    }

    fn any(&mut self, depth: usize) -> Pattern {
        if self.has_conditions() && depth > 0 && self.rng.u8(..4) == 0 {
            return self.condition(depth - 1);
        }
        let several =
            |this: &mut Self| (0..this.rng.usize(2..=3)).map(|_| this.any(depth - 1)).collect();
        match self.rng.u8(if depth == 0 { 0..6 } else { 4..20 }) {
            0 if self.rng.bool() => Pattern::Empty,
            1 | 4 if matches!(self.flavour, Flavour::Assertions | Flavour::Bytes) => {
                Pattern::Assertion(self.pick(ASSERTIONS))
            }
            ..6 => Pattern::Atom(self.atom()),
            6..10 => Pattern::Concat(several(self)),
            10..12 => Pattern::Alternation(several(self)),
            12..16 => {
                let body = self.any(depth - 1);
                self.repeat(body)
            }
            _ => self.group(|this| this.any(depth - 1)),
        }
    }

    fn field(&mut self) -> Pattern {
        let atom = Pattern::Atom(self.atom());
        match self.rng.usize(..8) {
            0 => self.any(2),
            count @ 1..3 => Pattern::Repeat(atom.into(), count + 1, Some(count + 1), true),
            _ => self.repeat(atom),
        }
    }

    fn record(&mut self) -> Pattern {
        let mut items = Vec::new();
        for _ in 0..self.rng.usize(2..=4) {
            let separator =
                (0..self.rng.usize(1..=2)).map(|_| Pattern::Atom(self.pick(&CLASSES[..5])));
            let mut field: Vec<_> = separator.collect();
            field.insert(0, self.group(Self::field));
            let field = Pattern::Concat(field);
            items.push(if self.rng.u8(..5) == 0 { self.repeat(field) } else { field });
        }
        Pattern::Concat(items)
    }
}

impl Pattern {
    /// The same pattern for the same arguments.
    pub fn random(seed: u64, flavour: Flavour) -> Self {
        let mut generator =
            Generator { rng: Rng::with_seed(seed), flavour, groups: 0, is_looking: false };
        match flavour {
            Flavour::Record => generator.record(),
            _ if seed.is_multiple_of(3) => generator.any(4),
            _ if generator.has_conditions() => generator.conditional(),
            _ => Self::Concat(vec![generator.any(3), generator.group(|this| this.any(2))]),
        }
    }

    /// A small pattern for a lexer, which most often starts with a character. It has groups only if it `has_fields`.
    pub(crate) fn token(seed: u64, flavour: Flavour, has_fields: bool) -> Self {
        let mut generator =
            Generator { rng: Rng::with_seed(seed), flavour, groups: 0, is_looking: !has_fields };
        let first = Self::Atom(generator.atom());
        match seed % 6 {
            0 => Self::Repeat(first.into(), 1, None, true),
            1 => Self::Alternation(vec![
                Self::Concat(vec![first, generator.any(1)]),
                generator.field(),
            ]),
            2 => generator.any(3),
            3 => Self::Concat(vec![
                first,
                generator.group(Generator::field),
                Self::Atom(generator.atom()),
            ]),
            _ => Self::Concat(vec![first, generator.any(2), generator.field()]),
        }
    }

    /// Text that mostly matches. Runs of a class often end near a multiple of 8 or 16 bytes.
    fn sample(&self, rng: &mut Rng, out: &mut Vec<char>) {
        match self {
            Self::Empty | Self::Assertion(_) => {}
            Self::Atom(atom) => {
                let narrow = rng.u8(..4) > 0;
                let members: Vec<char> = ALPHABET.into_iter().filter(|&c| (atom.has)(c)).collect();
                let ascii: Vec<char> = members.iter().copied().filter(char::is_ascii).collect();
                out.extend(rng.choice(if narrow && !ascii.is_empty() { ascii } else { members }));
            }
            Self::Concat(items) => items.iter().for_each(|item| item.sample(rng, out)),
            Self::Alternation(items) => items[rng.usize(..items.len())].sample(rng, out),
            Self::Group(_, body) | Self::Atomic(body) => body.sample(rng, out),
            // What it asks about is often there, and as often not.
            Self::Around(body, ..) if rng.u8(..4) == 0 => body.sample(rng, out),
            Self::Around(..) => {}
            Self::Repeat(body, min, max, _) => {
                let long = matches!(**body, Self::Atom(_)) && out.len() < 24 && rng.u8(..5) == 0;
                let extra = if long {
                    [7, 15, 31][rng.usize(..3)] + rng.usize(..3)
                } else {
                    rng.usize(..3)
                };
                (0..(min + extra).min(max.unwrap_or(usize::MAX)))
                    .for_each(|_| body.sample(rng, out));
            }
        }
    }

    /// Inputs: samples of the pattern, half of them with a small change, and a few joined up.
    pub fn inputs(&self, seed: u64, count: usize) -> Vec<String> {
        let mut rng = Rng::with_seed(seed);
        let mut input = |index: usize| {
            let mut chars = Vec::new();
            self.sample(&mut rng, &mut chars);
            let (at, other) = (rng.usize(..=chars.len()), ALPHABET[rng.usize(..ALPHABET.len())]);
            match index % 8 {
                0 => chars.truncate(at),
                1 => chars.insert(at, other),
                2 if at < chars.len() => chars[at] = other,
                3 => {
                    chars.push(other);
                    self.sample(&mut rng, &mut chars);
                }
                _ => {}
            }
            chars.into_iter().take(70).collect()
        };
        (0..count).map(&mut input).collect()
    }
}
