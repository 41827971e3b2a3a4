//! Compares the raw verdicts of a pattern's programs with the tables and with `regex`.
//!
//! A parser falls back on the tables whenever its program cannot tell, which would hide a program that
//! is wrong. Here a program may be undecided, but whatever it does decide must be right.

use regex_parse_compiler::Pattern;
use regex_parse_runtime::__private::Interpreted;

/// How many verdicts there were, and how many of them were matches and mismatches.
#[derive(Default)]
pub(crate) struct Tally {
    pub verdicts: usize,
    pub matches: usize,
    pub mismatches: usize,
}

/// Runs the programs without each of these lists of passes. `start` is the pattern as a regex that is anchored
/// at the start, if that has the same meaning.
pub(crate) fn compare(
    pattern: &Pattern,
    start: Option<&regex::Regex>,
    lists: &[Vec<&str>],
    inputs: &[String],
    tally: &mut Tally,
) {
    let tapes: Vec<_> = inputs.iter().map(|input| pattern.__tape(input)).collect();
    // The first program to find a match at the start of each input is the standard for the others.
    let mut prefixes = vec![None; inputs.len()];
    for without in lists {
        let ((whole_text, whole), (prefix_text, prefix)) =
            (pattern.__program(without, false), pattern.__program(without, true));
        for ((input, tape), first) in inputs.iter().zip(&tapes).zip(&mut prefixes) {
            let case =
                |program: &str| format!("{pattern:?} without {without:?} on {input:?}:\n{program}");
            tally.verdicts += 1;
            match whole(input) {
                Interpreted::Match(_, own) => {
                    assert!(
                        tape.is_some() && own.as_ref().is_none_or(|_| own == *tape),
                        "{own:?} is not {tape:?} for {}",
                        case(&whole_text)
                    );
                    tally.matches += 1;
                }
                Interpreted::Mismatch => {
                    assert_eq!(*tape, None, "{}", case(&whole_text));
                    tally.mismatches += 1;
                }
                Interpreted::Undecided => {}
            }
            let found = match prefix(input) {
                Interpreted::Match(end, own) => Some((end, own)),
                Interpreted::Mismatch => None,
                Interpreted::Undecided => continue,
            };
            if let Some(start) = start {
                let end = start.find(input).map(|found| found.end());
                assert_eq!(
                    found.as_ref().map(|found| found.0),
                    end,
                    "a prefix of {}",
                    case(&prefix_text)
                );
            }
            assert_eq!(
                *first.get_or_insert(found.clone()),
                found,
                "a prefix of {}",
                case(&prefix_text)
            );
        }
    }
}
