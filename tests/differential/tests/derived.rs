//! Generated derived types on every engine: each value is the model's, and what `display` prints
//! parses back to it. Further types have no model, but use every option that bears on printing.

#![allow(clippy::vec_box, reason = "the generator tries every container around every item")]

use oracle::derived::Grammar;
use oracle::derived::printing::Layout;

const INPUTS: usize = 150;
const PRINTED_INPUTS: usize = 50;

/// An input's value as `Debug` shows it, and its text.
type Parser = fn(&str) -> Result<(String, String), regex_parse::Error>;

/// The values of all the parses of a text.
type AllValues = fn(&str) -> Vec<String>;

/// A value as `Debug` shows it, without its spans, which printing does not keep.
fn without_spans(value: &str) -> String {
    value
        .split("span: ")
        .map(|part| part.trim_start_matches(|c: char| c == '.' || c.is_ascii_digit()))
        .collect()
}

fn check(seed: u64, parsers: [Parser; 3], all_values: AllValues) {
    let grammar = Grammar::random(seed);
    let source = grammar.source("display", false);
    let (mut values, mut rivals) = (0, 0);
    for input in grammar.inputs(INPUTS) {
        let parsed = parsers[0](&input);
        assert_eq!(parsers[1](&input), parsed, "engines differ on {input:?} for\n{source}");
        let imported =
            parsers[2](&input).map_err(|error| (error.kind(), error.offset(), error.field()));
        let in_line = parsed.clone().map_err(|error| (error.kind(), error.offset(), error.field()));
        assert_eq!(imported, in_line, "an import differs on {input:?} for\n{source}");
        let value = parsed.as_ref().ok().map(|(value, _)| value.clone());
        assert_eq!(value, grammar.value(&input), "the model differs on {input:?} for\n{source}");
        if let Ok((value, printed)) = parsed {
            let value = without_spans(&value);
            let again = parsers[0](&printed).map(|(value, _)| without_spans(&value));
            // The one exception: the pattern is ambiguous, and prefers another parse of this text.
            if again.as_ref() != Ok(&value) {
                let has_rival = !source.contains(" *") && all_values(&printed).contains(&value);
                assert!(
                    has_rival,
                    "{input:?} is printed as {printed:?}, which is {again:?} for\n{source}"
                );
                rivals += 1;
            }
            values += 1;
        }
    }
    assert!(values > rivals * 10, "{rivals} of {values} values do not come back for\n{source}");
}

macro_rules! case {
    ($name:ident, $seed:literal, $($(#[$grammar:meta])? $engine:ident { $($item:item)* })*) => {
        #[test]
        fn $name() {
            $(
                $(#[$grammar])?
                #[allow(dead_code, unreachable_pub)]
                mod $engine { $($item)* }
            )*
            check($seed, [$(|input| {
                let value = <$engine::Root<'_> as regex_parse::Parse>::parse(input)?;
                Ok((format!("{value:?}"), value.to_string()))
            }),*], |text| {
                other::Root::parse_all(text).take(5000).flatten().map(|value| without_spans(&format!("{value:?}"))).collect()
            });
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/derived.rs"));

/// A layout has no ambiguity that printing could not avoid, so every value has to come back.
fn check_printing(seed: u64, parser: Parser) {
    let layout = Layout::random(seed);
    let (source, mut values) = (layout.source(""), 0);
    for input in layout.inputs(PRINTED_INPUTS) {
        let Ok((value, printed)) = parser(&input) else { continue };
        let again = parser(&printed).map(|(value, _)| value);
        assert_eq!(again, Ok(value), "{input:?} is printed as {printed:?} for\n{source}");
        values += 1;
    }
    assert!(values > 0, "only {values} inputs are values of\n{source}");
}

macro_rules! printed {
    ($name:ident, $seed:literal, $module:item) => {
        #[test]
        fn $name() {
            // A random pattern may well get a warning, which has the form of a deprecation.
            #[allow(dead_code, unreachable_pub, deprecated)]
            mod generated {
                $module
            }
            check_printing($seed, |input| {
                let value = <generated::types::Root as regex_parse::Parse>::parse(input)?;
                Ok((format!("{value:?}"), value.to_string()))
            });
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/printed.rs"));
