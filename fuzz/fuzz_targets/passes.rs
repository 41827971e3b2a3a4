//! A program gives the verdicts of the tables, whichever passes have run on it.

#![no_main]

#[path = "../../regex-parse-compiler/tests/programs/compare.rs"]
mod compare;

use oracle::{Flavour, Format};
use regex_parse_compiler::Pattern;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, low, high, a, b, c, d, rest @ ..] = data else { return };
    let (seed, text) = (u32::from_le_bytes([*a, *b, *c, *d]).into(), String::from_utf8_lossy(rest));
    let rng = &mut fastrand::Rng::with_seed(seed);
    // The pattern, whether `regex` gives it the same meaning, and inputs.
    let (source, is_regex, mut inputs) = match choice % 4 {
        0 => {
            let Some((source, input)) = text.split_once('\0') else { return };
            (source.to_owned(), false, vec![input.to_owned()])
        }
        1 => {
            let flavour =
                [Flavour::Letters, Flavour::Classes, Flavour::Record, Flavour::Assertions]
                    [usize::from(*choice) / 4 % 4];
            let random = oracle::Pattern::random(seed, flavour);
            (random.to_string(), !random.has_empty_loop(), random.inputs(seed, 30))
        }
        _ => {
            let format = if *choice > 240 {
                Format::choice(rng, usize::from(*choice) - 235)
            } else {
                Format::random(rng)
            };
            (format.to_string(), true, Vec::from_iter((0..60).map(|_| format.input(rng))))
        }
    };
    inputs.push(text.into_owned());
    let Ok(pattern) = Pattern::new(&source) else { return };
    let start = is_regex.then(|| regex::Regex::new(&format!(r"\A(?:{source})")).ok()).flatten();
    let skipped = fastrand::Rng::with_seed(u16::from_le_bytes([*low, *high]).into()).u32(..);
    let some =
        Pattern::__passes().into_iter().enumerate().filter(|(bit, _)| skipped >> bit & 1 == 1);
    // Without its thresholds, even a small pattern gets DFAs and functions.
    let lists = [Vec::new(), vec!["thresholds"], some.map(|(_, pass)| pass).collect()];
    compare::compare(&pattern, start.as_ref(), &lists, &inputs, &mut compare::Tally::default());
});
