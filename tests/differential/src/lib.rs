//! Compares generated parsers with the oracle and with the `regex` crate.
//!
//! Each pattern is derived on every engine into a type that keeps every span of every group, and
//! is given to `regex_type!` once.

use std::ops::Range;

use oracle::{Keep, Parse, Pattern};
use regex_parse::{Error, ErrorKind, Feed, Input, Search, Stream};

const INPUTS: usize = 48;

/// How many parses of one input are compared.
pub const MOST_PARSES: usize = 200;

/// The spans of each group.
pub type Spans = Vec<Vec<Range<usize>>>;

type Records = Vec<Result<(usize, Spans), Error>>;

/// All that one engine says about one input.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    parsed: Result<Spans, Error>,
    is_match: bool,
    found: Vec<(Range<usize>, Spans)>,
    prefix: Result<(Spans, usize), Error>,
    /// The end and spans of each record, where the input is the pattern repeated.
    records: Records,
}

impl Outcome {
    /// Where both have a mismatch, it takes that of `other`. An engine with tests blames the place of a test that
    /// fails, and one that has folded them the place where that becomes certain.
    #[must_use]
    pub fn with_errors_of(mut self, other: &Self) -> Self {
        fn adopt<T>(own: &mut Result<T, Error>, other: &Result<T, Error>) {
            if let (Err(own), Err(other)) = (own, other) {
                own.clone_from(other);
            }
        }
        adopt(&mut self.parsed, &other.parsed);
        adopt(&mut self.prefix, &other.prefix);
        // A stream goes on after the line of its error.
        let first_errors =
            [&self.records, &other.records].map(|records| records.iter().position(Result::is_err));
        if let [Some(own), Some(theirs)] = first_errors {
            self.records.splice(own.., other.records[theirs..].iter().cloned());
        }
        self
    }
}

/// Runs every method of `T`.
pub fn outcome<T, I>(input: &I, spans: fn(T) -> Spans) -> Outcome
where
    T: for<'a> Search<'a, I> + for<'a> Stream<Record<'a> = T>,
    I: Input + ?Sized,
{
    let bytes = input.as_ref();
    let mut scratch = vec![0; T::SCRATCH.bytes_for(bytes.len()) + 1];
    assert_eq!(
        T::parse_with(input, &mut scratch[1..]).map(spans),
        T::parse(input).map(spans),
        "in exactly enough scratch"
    );
    let records = feed(bytes, usize::MAX, spans);
    assert_eq!(feed(bytes, 1, spans), records, "a byte at a time");
    let found =
        T::find_iter(input).map(|found| found.map(|found| (found.span, spans(found.value))));
    let found: Vec<_> = found.collect::<Result<_, _>>().expect("spans always convert");
    check_pieces::<T, I>(input, &found);
    Outcome {
        records,
        parsed: T::parse(input).map(spans),
        is_match: T::is_match(input),
        found,
        prefix: T::parse_prefix(input)
            .map(|(value, rest)| (spans(value), input.as_ref().len() - rest.as_ref().len())),
    }
}

/// `contains` and `split` agree with the matches that were `found`.
fn check_pieces<T: for<'a> Search<'a, I>, I: Input + ?Sized>(
    input: &I,
    found: &[(Range<usize>, Spans)],
) {
    let bytes = input.as_ref();
    let starts = [0].into_iter().chain(found.iter().map(|(span, _)| span.end));
    let ends = found.iter().map(|(span, _)| span.start).chain([bytes.len()]);
    let expected: Vec<&[u8]> = starts.zip(ends).map(|(start, end)| &bytes[start..end]).collect();
    assert_eq!(T::split(input).map(AsRef::as_ref).collect::<Vec<_>>(), expected);
    assert_eq!(T::contains(input), !found.is_empty());
}

fn feed<T: for<'a> Stream<Record<'a> = T>>(
    input: &[u8],
    chunk: usize,
    spans: fn(T) -> Spans,
) -> Records {
    let (mut buffer, mut records) = (vec![0; input.len() + 1], Vec::new());
    let mut feed = Feed::<T>::new(&mut buffer);
    for chunk in input.chunks(chunk).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => assert_eq!(feed.push(chunk), chunk.len()),
            None => feed.finish(),
        }
        while let Some(record) = feed.next_record().transpose() {
            records.push(record.map(|record| (feed.offset() as usize, spans(record))));
        }
    }
    records
}

/// A function that gives the [`Outcome`] of each engine. With `unfolded`, the last is the conditional one.
#[macro_export]
macro_rules! engines {
    ($text:literal, [$($group:ident)*], $input:ty, [$($option:ident)?]) => {
        |input: &$input| [
            $crate::engines!(@one input, $text, [$($group)*], engine = "auto", $($option)?),
            $crate::engines!(@one input, $text, [$($group)*], engine = "tables", $($option)?),
            $crate::engines!(@one input, $text, [$($group)*], engine = "nfa", __lazy_dfa, $($option)?),
            $crate::engines!(@one input, $text, [$($group)*], optimize = "size", $($option)?),
        ]
    };
    ($text:literal, [$($group:ident)*], $input:ty, [$($option:ident)?] unfolded) => {
        |input: &$input| {
            let folded = $crate::engines!(@one input, $text, [$($group)*], engine = "auto", $($option)?);
            let unfolded = $crate::engines!(@one input, $text, [$($group)*], engine = "tables", __without = "folding", $($option)?);
            [unfolded.with_errors_of(&folded), folded]
        }
    };
    (@one $input:ident, $text:literal, [$($group:ident)*], $($options:tt)*) => {{
        #[derive(regex_parse::Parse)]
        #[regex($text, search, stream, $($options)*)]
        struct Groups { $($group: Vec<std::ops::Range<usize>>,)* }
        $crate::outcome($input, |Groups { $($group),* }| vec![$($group),*])
    }};
}

/// A test of one pattern over text.
#[macro_export]
macro_rules! case {
    ($name:ident, $seed:literal, $flavour:ident, $text:literal, [$($group:ident)*] $($unfolded:ident)?) => {
        #[test]
        fn $name() {
            regex_parse::regex_type!(#[regex(owned)] Inferred = $text;);
            let pattern = oracle::Pattern::random($seed, oracle::Flavour::$flavour);
            let inferred = |input: &str| input.parse::<Inferred>().map(|value| format!("{value:?}"));
            $crate::check(&pattern, $crate::engines!($text, [$($group)*], str, [] $($unfolded)?), inferred);

            regex_parse::regex_type!(#[regex(exact, all)] Exact = $text;);
            $crate::check_all(&pattern, |input| {
                let values = Exact::parse_all(input).flatten().take($crate::MOST_PARSES);
                let checked = values.inspect(|value| assert_eq!(Exact::from_code(&value.to_code()).as_ref(), Ok(value)));
                checked.map(|value| (value.to_code().to_string(), value.to_string())).collect()
            });
        }
    };
}

/// A test of one pattern over bytes.
#[macro_export]
macro_rules! bytes_case {
    ($name:ident, $seed:literal, $flavour:ident, $text:literal, [$($group:ident)*] $($unfolded:ident)?) => {
        #[test]
        fn $name() {
            let pattern = oracle::Pattern::random($seed, oracle::Flavour::$flavour);
            $crate::check_bytes(&pattern, $crate::engines!($text, [$($group)*], [u8], [bytes] $($unfolded)?));
        }
    };
}

fn agreed<const N: usize>(outcomes: [Outcome; N], context: &str) -> Outcome {
    let outcome = outcomes.into_iter().reduce(|first, other| {
        assert_eq!(first, other, "engines differ: {context}");
        first
    });
    let outcome = outcome.expect("there is an engine");
    assert_eq!(outcome.is_match, outcome.parsed.is_ok(), "{context}");
    let at_start = outcome.found.first().filter(|(span, _)| span.start == 0);
    assert_eq!(
        outcome.prefix.clone().ok(),
        at_start.map(|(span, spans)| (spans.clone(), span.end)),
        "{context}"
    );
    outcome
}

/// Checks every engine, and the `Debug` text of the inferred type, on many inputs.
pub fn check<const N: usize>(
    pattern: &Pattern,
    engines: fn(&str) -> [Outcome; N],
    inferred: fn(&str) -> Result<String, Error>,
) {
    let reference = Reference::new(pattern, true);
    // In a long text, prefilters fill their blocks and searches change their method.
    let long = pattern.inputs(3, INPUTS / 4).join(" é");
    let context = format!("{pattern} on {long:?}");
    let outcome = agreed(engines(&long), &context);
    match &reference {
        Some(reference) => reference.check(long.as_bytes(), &outcome, &context),
        None => check_matches(pattern, &long, &outcome, &context),
    }
    for input in pattern.inputs(1, INPUTS) {
        let context = format!("{pattern} on {input:?}");
        let (outcome, parse) = (agreed(engines(&input), &context), pattern.parse(&input));
        check_matches(pattern, &input, &outcome, &context);
        if let (Err(error), false) = (&outcome.parsed, pattern.has_conditions()) {
            let offset = pattern.longest_viable_prefix(&input);
            let kind = if offset == input.len() {
                ErrorKind::UnexpectedEnd
            } else {
                ErrorKind::Unexpected
            };
            assert_eq!((error.kind(), error.offset()), (kind, offset), "{context}");
        }
        reference
            .iter()
            .for_each(|reference| reference.check(input.as_bytes(), &outcome, &context));
        let spans_from = |start: usize, parse| {
            all_spans(pattern, parse).into_iter().map(move |spans| {
                spans.into_iter().map(|span| start + span.start..start + span.end).collect()
            })
        };
        match input.len().le(&24).then(|| pattern.records(&input)) {
            Some(Some(records)) => {
                let expected = records.iter().map(|(start, parse)| {
                    Ok((start + parse.end, spans_from(*start, parse).collect()))
                });
                assert_eq!(outcome.records, expected.collect::<Records>(), "{context}");
            }
            Some(None) => assert!(outcome.records.iter().any(Result::is_err), "{context}"),
            None => {}
        }

        let value = inferred(&input);
        assert_eq!(value.as_ref().err(), outcome.parsed.as_ref().err(), "{context}");
        if let (Ok(value), Some(parse)) = (value, parse) {
            check_leaves(pattern, &input, &parse, &value);
        }
    }
}

fn all_spans(pattern: &Pattern, parse: &Parse) -> Spans {
    (0..pattern.groups()).map(|group| parse.spans(group)).collect()
}

/// The parse of all of `input`, and the matches in it, are those of the oracle.
fn check_matches(pattern: &Pattern, input: &str, outcome: &Outcome, context: &str) {
    assert_eq!(
        outcome.parsed.clone().ok(),
        pattern.parse(input).map(|parse| all_spans(pattern, &parse)),
        "{context}"
    );
    let found = pattern
        .find_all(input)
        .into_iter()
        .map(|(start, parse)| (start..parse.end, all_spans(pattern, &parse)));
    assert_eq!(outcome.found, found.collect::<Vec<_>>(), "{context}");
}

/// Checks the code and text of each parse that `all` gives, on short inputs.
pub fn check_all(pattern: &Pattern, all: fn(&str) -> Vec<(String, String)>) {
    for input in pattern.inputs(2, INPUTS).into_iter().filter(|input| input.chars().count() <= 5) {
        let expected = pattern
            .parses(&input, Keep::First(MOST_PARSES))
            .into_iter()
            .map(|parse| (parse.bits, input.clone()));
        assert_eq!(all(&input), expected.collect::<Vec<_>>(), "{pattern} on {input:?}");
    }
}

/// The value has the text of every innermost group, but for bare literals, which may be units.
fn check_leaves(pattern: &Pattern, input: &str, parse: &Parse, value: &str) {
    let is_literal = |body: &Pattern| {
        body.parts()
            .iter()
            .all(|part| matches!(part, Pattern::Empty | Pattern::Atom(_) | Pattern::Concat(_)))
    };
    let mut texts: Vec<&str> = value.split('"').skip(1).step_by(2).collect();
    let mut literals = usize::from(pattern.groups() == 0);
    for part in pattern.parts() {
        match part {
            Pattern::Group(group, body) if body.groups() == 0 && is_literal(body) => {
                literals += parse.spans(*group).len()
            }
            Pattern::Group(group, body) if body.groups() == 0 => {
                for span in parse.spans(*group) {
                    let text = format!("{:?}", &input[span]);
                    let at = texts.iter().position(|known| *known == &text[1..text.len() - 1]);
                    texts.swap_remove(at.unwrap_or_else(|| {
                        panic!("{pattern} on {input:?}: {text} is not in {value}")
                    }));
                }
            }
            _ => {}
        }
    }
    assert!(texts.len() <= literals, "{pattern} on {input:?}: {value} has too much");
}

/// Checks every engine on inputs that are partly not UTF-8.
pub fn check_bytes<const N: usize>(pattern: &Pattern, engines: fn(&[u8]) -> [Outcome; N]) {
    let reference = Reference::new(pattern, false);
    for (index, input) in pattern.inputs(1, 2 * INPUTS).into_iter().enumerate() {
        let mut input = input.into_bytes();
        let at = index * 7 % (input.len() + 1);
        match index % 5 {
            0 => input.insert(at, [0xFF, 0xC3, 0xE2][index % 3]),
            1 => input.truncate(at),
            _ => {}
        }
        let context = format!("{pattern} on \"{}\"", input.escape_ascii());
        // `regex` takes a stray continuation byte for part of the character before it when it looks
        // back for a Unicode `\b`.
        let stray = input.utf8_chunks().any(|chunk| matches!(chunk.invalid(), [0x80..=0xBF]));
        let outcome = agreed(engines(&input), &context);
        match (&reference, str::from_utf8(&input)) {
            (Some(_), _)
                if stray
                    && pattern.parts().iter().any(|part| matches!(part, Pattern::Assertion(_))) => {
            }
            (Some(reference), _) => reference.check(&input, &outcome, &context),
            (None, Ok(text)) if text.is_ascii() => check_matches(pattern, text, &outcome, &context),
            (None, _) => {}
        }
    }
}

/// The `regex` crate, which keeps only the last span of each group.
struct Reference {
    whole: regex::bytes::Regex,
    anywhere: regex::bytes::Regex,
    unicode: bool,
    /// It agrees on more than whether the input matches.
    same_parse: bool,
}

impl Reference {
    /// It has no look-around and no atomic groups.
    fn new(pattern: &Pattern, unicode: bool) -> Option<Self> {
        if pattern.has_conditions() {
            return None;
        }
        let build = |text: String| {
            regex::bytes::RegexBuilder::new(&text)
                .unicode(unicode)
                .build()
                .expect("a valid pattern")
        };
        let (whole, anywhere) = (build(format!(r"\A(?:{pattern})\z")), build(pattern.to_string()));
        Some(Self { whole, anywhere, unicode, same_parse: !pattern.has_empty_loop() })
    }

    fn check(&self, input: &[u8], outcome: &Outcome, context: &str) {
        assert_eq!(outcome.is_match, self.whole.is_match(input), "regex differs: {context}");
        let same = |captures: regex::bytes::Captures<'_>, spans: &Spans| {
            for (group, spans) in spans.iter().enumerate() {
                let theirs = captures.name(&format!("g{group}")).map(|found| found.range());
                assert_eq!(spans.last().cloned(), theirs, "regex differs in g{group}: {context}");
            }
        };
        if !self.same_parse {
            return;
        }
        if let (Some(captures), Ok(spans)) = (self.whole.captures(input), &outcome.parsed) {
            same(captures, spans);
        }
        // Over bytes, `regex` also reports empty matches inside characters.
        let splits =
            |at: usize| self.unicode && input.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
        let theirs: Vec<_> = self
            .anywhere
            .captures_iter(input)
            .filter(|captures| !splits(captures.get_match().start()))
            .collect();
        let their_spans: Vec<_> =
            theirs.iter().map(|captures| captures.get_match().range()).collect();
        assert_eq!(
            outcome.found.iter().map(|found| found.0.clone()).collect::<Vec<_>>(),
            their_spans,
            "regex differs: {context}"
        );
        theirs
            .into_iter()
            .zip(&outcome.found)
            .for_each(|(captures, (_, spans))| same(captures, spans));
    }
}
