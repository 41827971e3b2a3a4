//! Random lexers, and their tokens worked out by trying every variant at every length.

use fastrand::Rng;

use crate::parses::parses_from;
use crate::{Flavour, Parse, Pattern};

/// An enum of tokens.
pub struct Lexer {
    /// In the order in which they are declared.
    pub variants: Vec<Variant>,
    /// The text to skip.
    pub between: Option<Pattern>,
}

/// One kind of token.
pub enum Variant {
    /// Just this text.
    Literal(String),
    /// Each of its groups is a list.
    Pattern(Pattern),
}

/// A token as `Debug` shows it, and its span. `None` stands for an error, whose span is the character skipped.
pub type Token = (Option<String>, std::ops::Range<usize>);

impl Pattern {
    fn is_lazy(&self) -> bool {
        match self {
            Self::Repeat(_, _, Some(0), _) => false,
            Self::Repeat(body, min, max, greedy) => {
                (!greedy && Some(*min) != *max) || body.is_lazy()
            }
            Self::Concat(items) | Self::Alternation(items) => items.iter().any(Self::is_lazy),
            Self::Group(_, body) | Self::Atomic(body) => body.is_lazy(),
            _ => false,
        }
    }

    /// Its preferred match at `start` if it is lazy, and otherwise the preferred parse of its longest.
    fn offer(&self, text: &str, start: usize) -> Option<Parse> {
        let mut all = parses_from(self, text, start).into_iter();
        if self.is_lazy() { all.next() } else { all.max_by_key(|parse| parse.end) }
    }
}

impl Lexer {
    /// The same lexer for the same seed. Each of its variants wins somewhere in its [inputs](Self::inputs).
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let flavours =
            [Flavour::Letters, Flavour::Classes, Flavour::Assertions, Flavour::Conditions];
        let flavour = flavours[seed as usize % flavours.len()];
        let mut variants = Vec::new();
        for _ in 0..6 {
            let pattern = Pattern::token(rng.u64(..), flavour, true);
            let texts = pattern.inputs(seed, 8).split_off(6).into_iter();
            variants
                .extend(texts.filter(|text| !text.is_empty() && rng.bool()).map(Variant::Literal));
            variants.extend((!pattern.nullable()).then_some(Variant::Pattern(pattern)));
        }
        variants.push(Variant::Literal("-".into()));
        rng.shuffle(&mut variants);
        let between =
            (rng.u8(..4) > 0).then(|| Pattern::token(rng.u64(..), Flavour::Classes, false));
        let mut lexer = Self { variants, between };
        loop {
            let inputs = lexer.inputs(seed);
            let winners = inputs.iter().flat_map(|text| {
                text.char_indices().filter_map(|(at, _)| lexer.winner(text, at)?.0)
            });
            let (winners, count) = (Vec::from_iter(winners), lexer.variants.len());
            let mut index = 0..;
            lexer.variants.retain(|_| index.next().is_some_and(|index| winners.contains(&index)));
            if lexer.variants.len() == count {
                return lexer;
            }
        }
    }

    /// Each variant's text alone, and then texts that are made of several.
    pub fn inputs(&self, seed: u64) -> Vec<String> {
        let texts = |variant: &Variant| match variant {
            Variant::Literal(text) => vec![text.clone(); 3],
            Variant::Pattern(pattern) => pattern.inputs(seed, 8),
        };
        let between = self.between.iter().flat_map(|between| between.inputs(seed, 8));
        let mut all = Vec::from_iter(self.variants.iter().flat_map(texts).chain(between));
        let (rng, pieces) = (&mut Rng::with_seed(seed), all.len());
        for _ in 0..24 {
            let text = String::from_iter((0..rng.usize(2..6)).map(|_| &*all[rng.usize(..pieces)]));
            all.push(text.chars().take(40).collect());
        }
        all
    }

    /// Its declaration as the enum `T`, with these options.
    pub fn source(&self, options: &str) -> String {
        let variant = |(index, variant): (usize, &Variant)| match variant {
            Variant::Literal(text) => format!("#[regex(literal = {text:?})] V{index}, "),
            Variant::Pattern(pattern) => {
                let fields = String::from_iter(
                    (0..pattern.groups()).map(|group| format!("g{group}: Vec<String>, ")),
                );
                format!("#[regex({:?})] V{index} {{ {fields} }}, ", pattern.to_string())
            }
        };
        let between = String::from_iter(
            self.between.iter().map(|own| format!("between = {:?}, ", own.to_string())),
        );
        let variants = String::from_iter(self.variants.iter().enumerate().map(variant));
        format!(
            "#[derive(regex_parse::Parse, Debug)] #[regex(lexer, {between}{options})] enum T {{ {variants} }}"
        )
    }

    /// The variant that wins at `start`, or `None` for the text between tokens, and its parse.
    fn winner(&self, text: &str, start: usize) -> Option<(Option<usize>, Parse)> {
        let offer = |(index, variant): (usize, &Variant)| match variant {
            Variant::Literal(literal) => text[start..].starts_with(literal).then(|| {
                (0, Some(index), Parse { end: start + literal.len(), ..Parse::default() })
            }),
            Variant::Pattern(pattern) => Some((1, Some(index), pattern.offer(text, start)?)),
        };
        let between =
            self.between.as_ref().and_then(|between| Some((2, None, between.offer(text, start)?)));
        let offers = self.variants.iter().enumerate().filter_map(offer).chain(between);
        let best = offers.min_by_key(|(class, _, parse)| (std::cmp::Reverse(parse.end), *class));
        best.map(|(_, index, parse)| (index, parse)).filter(|(_, parse)| parse.end > start)
    }

    /// All the tokens of a text.
    pub fn tokens(&self, text: &str) -> Vec<Token> {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while let Some(first) = text[at..].chars().next() {
            let winner = self.winner(text, at);
            let end = winner.as_ref().map_or(at + first.len_utf8(), |(_, parse)| parse.end);
            match winner {
                Some((Some(index), parse)) => {
                    tokens.push((Some(self.shown(index, &parse, text)), at..end))
                }
                Some(_) => {}
                None => tokens.push((None, at..end)),
            }
            at = end;
        }
        tokens
    }

    fn shown(&self, index: usize, parse: &Parse, text: &str) -> String {
        let groups = if let Variant::Pattern(pattern) = &self.variants[index] {
            pattern.groups()
        } else {
            0
        };
        let field = |group| {
            format!(
                "g{group}: {:?}",
                Vec::from_iter(parse.spans(group).into_iter().map(|span| &text[span]))
            )
        };
        match groups {
            0 => format!("V{index}"),
            _ => format!("V{index} {{ {} }}", Vec::from_iter((0..groups).map(field)).join(", ")),
        }
    }

    /// How far any branch gets into `text`. `None` if that depends on an assertion or a condition.
    pub fn longest_viable_prefix(&self, text: &str) -> Option<usize> {
        let of_pattern = |pattern: &Pattern| {
            let has_looks =
                pattern.parts().iter().any(|part| matches!(part, Pattern::Assertion(_)));
            (!has_looks && !pattern.has_conditions() && !pattern.nullable())
                .then(|| pattern.longest_viable_prefix(text))
        };
        let of_variant = |variant: &Variant| match variant {
            Variant::Literal(literal) => Some(
                text.chars()
                    .zip(literal.chars())
                    .take_while(|(a, b)| a == b)
                    .map(|pair| pair.0.len_utf8())
                    .sum(),
            ),
            Variant::Pattern(pattern) => of_pattern(pattern),
        };
        let mut all =
            self.variants.iter().map(of_variant).chain(self.between.iter().map(of_pattern));
        all.try_fold(0, |most, own| Some(own?.max(most)))
    }
}
