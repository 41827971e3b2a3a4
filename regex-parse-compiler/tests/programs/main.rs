//! Random programs in the interpreter, with each pass on and off. `DIFFERENTIAL_SEED` picks others.

mod compare;

use std::collections::BTreeSet;

use compare::{Tally, compare};
use oracle::{Flavour, Format};
use regex_parse_compiler::Pattern;
use regex_parse_runtime::__private::Interpreted;

fn seeds(count: u64) -> std::ops::Range<u64> {
    let first = std::env::var("DIFFERENTIAL_SEED").map_or(0, |seed| seed.parse().unwrap());
    first..first + count
}

fn at_start(pattern: &str) -> regex::Regex {
    regex::Regex::new(&format!(r"\A(?:{pattern})")).unwrap()
}

/// No pass left out, all of them, and each one that changes a program of this pattern.
fn lists_of_passes(pattern: &Pattern) -> Vec<Vec<&'static str>> {
    let program = |without: &[&str]| pattern.__program(without, false).0;
    let usual = program(&[]);
    let active = Pattern::__passes().into_iter().filter(|&pass| program(&[pass]) != usual);
    [Vec::new(), Pattern::__passes()].into_iter().chain(active.map(|pass| vec![pass])).collect()
}

#[test]
fn no_pass_changes_a_match_of_a_log_format() {
    let (mut tally, mut active) = (Tally::default(), BTreeSet::new());
    for seed in seeds(250) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let format = Format::random(rng);
        let pattern = Pattern::new(&format.to_string()).unwrap();
        let (lists, inputs) =
            (lists_of_passes(&pattern), Vec::from_iter((0..40).map(|_| format.input(rng))));
        compare(&pattern, Some(&at_start(pattern.as_str())), &lists, &inputs, &mut tally);
        active.extend(lists[2..].iter().map(|list| list[0]));
    }
    // These patterns are cut only without the thresholds. The next test has larger ones.
    active.insert("functions");
    // It changes no program, and `tests/differential` tries it.
    active.insert("folding");
    // A `Pattern` is over text, so the macros alone test the pass for bytes.
    let for_text = Pattern::__passes().into_iter().filter(|&pass| pass != "sync_bytes");
    assert_eq!(active, BTreeSet::from_iter(for_text), "a pass was never tried");
    let Tally { verdicts, matches, mismatches } = tally;
    assert!(
        3 * matches > verdicts
            && 10 * mismatches > verdicts
            && 10 * (matches + mismatches) > 7 * verdicts,
        "{matches} + {mismatches} of {verdicts}"
    );
}

#[test]
fn a_choice_between_many_branches_takes_the_first_that_matches() {
    let (mut tally, eager) = (Tally::default(), vec!["thresholds"]);
    for seed in seeds(12) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let format = Format::choice(rng, 8 + seed as usize % 12 * 6);
        let pattern = Pattern::new(&format.to_string()).unwrap();
        assert!(pattern.__program(&eager, false).0.contains("dispatch"));
        let inputs = Vec::from_iter((0..150).map(|_| format.input(rng)));
        compare(
            &pattern,
            Some(&at_start(pattern.as_str())),
            &[Vec::new(), Pattern::__passes(), eager.clone()],
            &inputs,
            &mut tally,
        );
    }
    assert!(2 * tally.matches > tally.verdicts);
}

#[test]
fn a_large_enum_is_dispatched_and_only_a_large_loop_is_interpreted() {
    for (branches, operator, back_ends) in
        [(5, "", [false; 2]), (140, "", [true, false]), (140, "+", [false, true])]
    {
        let pattern =
            format!("{}{operator}", Format::choice(&mut fastrand::Rng::with_seed(0), branches));
        let code = regex_parse_compiler::__macros::regex_type(
            format!("T = {pattern:?};").parse().unwrap(),
        )
        .to_string();
        assert_eq!([":: dispatch (", ":: interpret ("].map(|call| code.contains(call)), back_ends);
    }
}

/// A choice between 28 named branches.
fn choice(branch: impl Fn(u32) -> String) -> String {
    format!(
        "(?:{})",
        Vec::from_iter((0..28).map(|index| format!("(?<V{index}>{})", branch(index)))).join("|")
    )
}

#[test]
fn all_that_a_dispatcher_does_in_vain_is_charged_to_the_budget() {
    let overlapping = choice(|index| format!(r"[a\x{{{:X}}}]", 0x100 + index));
    let with_literals = choice(|index| format!(".*message{index:02}"));
    // Unless the budget ends them, the first takes 28⁴ calls, and the second scans the text at each space.
    for (source, input) in [
        (format!("{overlapping}{{4}}!"), "aaaa?".to_owned()),
        (format!("(?<h>.*?) {with_literals}"), "abcdefghijklmno ".repeat(4000)),
    ] {
        let (program, run) = Pattern::new(&source).unwrap().__program(&[], false);
        assert!(program.contains("dispatch"));
        assert_eq!(run(&input), Interpreted::Undecided, "{source}");
    }
}

/// It fails only by taking minutes.
#[test]
fn a_search_is_charged_for_a_branch_that_fails_before_another_matches() {
    let source = choice(|index| {
        ["a[a-z]*!", "a"].get(index as usize).map_or(format!("#{index};"), |&own| own.into())
    });
    assert_eq!(Pattern::new(&source).unwrap().find_iter(&"a".repeat(100_000)).count(), 100_000);
}

#[test]
fn a_search_at_run_time_finds_what_regex_finds() {
    let mut matches = 0;
    for seed in seeds(120) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let format = if seed % 10 == 0 { Format::choice(rng, 14) } else { Format::random(rng) };
        let source = format.to_string();
        let (pattern, regex) =
            (Pattern::new(&source).unwrap(), regex::Regex::new(&source).unwrap());
        for lines in [1, 1, 1, 1, 2, 3, 40] {
            let text = Vec::from_iter((0..lines).map(|_| format.input(rng))).join("\n- ");
            let spans = Vec::from_iter(pattern.find_iter(&text).map(|found| found.unwrap().span));
            assert_eq!(
                spans,
                Vec::from_iter(regex.find_iter(&text).map(|found| found.range())),
                "{source:?} on {text:?}"
            );
            matches += spans.len();
            if let Some(Ok(found)) = pattern.find(&text).filter(|_| spans[0] == (0..text.len())) {
                assert_eq!(Ok(found.value), pattern.value(&text), "{source:?} on {text:?}");
            }
        }
    }
    assert!(matches > 2000, "{matches}");
}

#[test]
fn a_pattern_never_gets_the_lazy_dfa_of_one_that_was_dropped() {
    let text = "ab ba bb aa ".repeat(200);
    for word in ["ab", "ba", "bb", "aa"].repeat(3) {
        // Nearly every offset is a candidate, so the lazy DFA does the work.
        let source = format!(r"[ab ]{{0,3}}?[{}][{}]\b", &word[..1], &word[1..]);
        let spans = Vec::from_iter(
            Pattern::new(&source).unwrap().find_iter(&text).map(|found| found.unwrap().span),
        );
        assert_eq!(
            spans,
            Vec::from_iter(
                regex::Regex::new(&source).unwrap().find_iter(&text).map(|found| found.range())
            )
        );
    }
}

#[test]
fn no_pass_changes_a_match_of_a_small_deep_pattern() {
    let mut tally = Tally::default();
    for seed in seeds(400) {
        let flavour = [Flavour::Letters, Flavour::Classes, Flavour::Record, Flavour::Assertions]
            [seed as usize % 4];
        let random = oracle::Pattern::random(seed, flavour);
        let pattern = Pattern::new(&random.to_string()).unwrap();
        let start = (!random.has_empty_loop()).then(|| at_start(pattern.as_str()));
        compare(
            &pattern,
            start.as_ref(),
            &lists_of_passes(&pattern),
            &random.inputs(seed, 30),
            &mut tally,
        );
    }
    assert!(10 * (tally.matches + tally.mismatches) > 8 * tally.verdicts);
}

#[test]
fn nor_of_placeholders_with_their_guards() {
    const PARTS: [&str; 12] = [
        "{:u32}",
        "{:i8:x}",
        "{:f64}",
        "{:Ipv4Addr}",
        "{}",
        "{}?",
        "{:bool}",
        r"\r?\n",
        r"\.\.",
        ",",
        ".*?",
        r"\s*",
    ];
    const TEXTS: [&str; 14] = [
        "1", "40", "0x1f", "-", "1.5", "1e3", "e", ".", "1.2.3.4", "inf", "true", "\r\n", ",", " k",
    ];
    let mut tally = Tally::default();
    for seed in seeds(150) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut some = |parts: &[&str], most| {
            (0..rng.usize(1..=most)).map(|_| parts[rng.usize(..parts.len())]).collect::<String>()
        };
        let pattern = Pattern::new(&some(&PARTS, 3)).unwrap();
        let inputs = Vec::from_iter((0..100).map(|_| some(&TEXTS, 4)));
        compare(&pattern, None, &lists_of_passes(&pattern), &inputs, &mut tally);
    }
    assert!(20 * tally.matches > tally.verdicts);
}
