//! An ambiguous input, and how each of two parses divides it.

use std::fmt;
use std::rc::Rc;

use crate::automaton::PlaceEdge;
use regex_parse_runtime::__private::Mark;

use regex_parse_runtime::__private::Encoding;

use super::places::Places;
use crate::automaton::byte_of;
use crate::shape::Tag;

/// The marks that each parse passes, and then the symbol that both read, unless the input ends.
#[derive(Clone)]
pub(super) struct Step {
    pub marks: [Rc<[Mark]>; 2],
    pub symbol: Option<u32>,
}

pub struct Example {
    #[cfg(feature = "api")]
    pub input: Vec<u8>,
    /// In quotes.
    shown: String,
    parses: [String; 2],
}

impl Example {
    pub(super) fn new(steps: &[Step], places: &Places<'_>, encoding: Encoding) -> Self {
        let bytes = |symbol: u32| match encoding {
            Encoding::Utf8 => char::from_u32(symbol).unwrap_or_default().to_string().into_bytes(),
            Encoding::Bytes => vec![symbol as u8],
            Encoding::Mixed => vec![byte_of(symbol)],
        };
        let quoted = |text: &[u8]| match encoding {
            Encoding::Utf8 => format!("{:?}", String::from_utf8_lossy(text)),
            _ => format!("\"{}\"", text.escape_ascii()),
        };
        let divide = |side: usize| {
            if places.is_exact {
                let marks = steps.iter().flat_map(|step| &*step.marks[side]).collect::<Vec<_>>();
                let bits = marks.iter().map(|mark| if mark.bit() { '1' } else { '0' });
                return format!("the code {}", bits.collect::<String>());
            }
            let (mut words, mut text) = (Vec::new(), Vec::new());
            for step in steps {
                for &mark in &*step.marks[side] {
                    let PlaceEdge { place, opens } = PlaceEdge::of(mark);
                    let name = match places.places[place as usize].1 {
                        Tag::Variant { ty, .. } if !places.grammar.types[ty.0].is_enum => continue,
                        Tag::Variant { ty, index, .. } => {
                            &places.grammar.types[ty.0].variants[index].name
                        }
                        _ => places.field(place).map_or("", |field| &field.label),
                    };
                    let closes_at_once =
                        !opens && words.last().is_some_and(|word: &String| word.ends_with('('));
                    words.extend(
                        (closes_at_once || !text.is_empty())
                            .then(|| quoted(&std::mem::take(&mut text))),
                    );
                    words.push(if opens { format!("{name}(") } else { ")".to_owned() });
                }
                text.append(&mut step.symbol.map_or(Vec::new(), bytes));
            }
            words.extend((!text.is_empty() || words.is_empty()).then(|| quoted(&text)));
            let space = |line: &str, word: &str| {
                if line.is_empty() || line.ends_with('(') || word == ")" { "" } else { " " }
            };
            words
                .iter()
                .fold(String::new(), |line, word| format!("{line}{}{word}", space(&line, word)))
        };
        let input = steps.iter().filter_map(|step| step.symbol).flat_map(bytes).collect::<Vec<_>>();
        Self {
            shown: quoted(&input),
            #[cfg(feature = "api")]
            input,
            parses: [divide(0), divide(1)],
        }
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { shown, parses: [first, second], .. } = self;
        write!(
            f,
            "the input {shown} gives two different values\n  one parse:  {first}\n  another:    {second}"
        )
    }
}
