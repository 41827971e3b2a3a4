//! Look-around and atomic groups against the oracle, which tries everything as their definitions say.

use oracle::{Flavour, Keep};
use regex_parse_compiler::{Pattern, TreeCount};
use regex_parse_runtime::__private::Interpreted;

/// `DIFFERENTIAL_SEED` picks others.
fn random_patterns(count: u64) -> impl Iterator<Item = (oracle::Pattern, Pattern)> {
    let first: u64 = std::env::var("DIFFERENTIAL_SEED").map_or(0, |seed| seed.parse().unwrap());
    let random = (first * count..).map(|seed| oracle::Pattern::random(seed, Flavour::Conditions));
    let compiled = |random: oracle::Pattern| {
        let pattern = Pattern::new(&random.to_string()).unwrap_or_else(|error| panic!("{error}"));
        (random, pattern)
    };
    random.filter(oracle::Pattern::has_conditions).take(count as usize).map(compiled)
}

/// Short ones for the pattern, and every text of up to four of `a` and `b`.
fn inputs(random: &oracle::Pattern) -> Vec<String> {
    let letters = |number: u32| format!("{number:b}")[1..].replace('0', "a").replace('1', "b");
    random.inputs(5, 16).into_iter().chain((1..32).map(letters)).collect()
}

#[test]
fn every_engine_gives_the_preferred_parse() {
    let mut matches = 0;
    for (random, pattern) in random_patterns(500) {
        let every_engine = pattern.__every_engine();
        for input in inputs(&random) {
            let parse = random.parse(&input);
            let bits = parse.as_ref().map(|parse| parse.bits.clone());
            assert!(
                every_engine(&input).into_iter().all(|own| own.ok() == bits),
                "{random} on {input:?}"
            );
            let tree = pattern.tree(&input).ok();
            assert_eq!(
                tree.as_ref().map(ToString::to_string),
                parse.map(|parse| parse.tree),
                "{random} on {input:?}"
            );
            assert_eq!(tree.map(|tree| pattern.encode(&tree).unwrap().to_string()), bits);

            let mut stream = pattern.bit_stream();
            let streamed =
                input.chars().try_for_each(|c| stream.push(c)).and_then(|()| stream.finish());
            let digits =
                |bits: Vec<bool>| bits.into_iter().map(|bit| if bit { '1' } else { '0' }).collect();
            assert_eq!(streamed.ok().map(digits), bits, "the stream of {random} on {input:?}");
            matches += usize::from(bits.is_some());
        }
    }
    assert!(matches > 2000, "{matches}");
}

/// Whatever a program decides must be right, with each pass on and off.
#[test]
fn programs_agree_with_the_oracle_and_the_tables() {
    let (mut decided, mut all) = (0, 0);
    for (index, (random, pattern)) in random_patterns(600).enumerate() {
        let passes = Pattern::__passes();
        for without in [&[][..], &["all"], &[passes[index % passes.len()]], &["thresholds"]] {
            let [(whole_text, whole), (prefix_text, prefix)] =
                [false, true].map(|prefix| pattern.__program(without, prefix));
            for input in inputs(&random) {
                let case =
                    |text: &str| format!("{random} without {without:?} on {input:?}:\n{text}");
                match whole(&input) {
                    Interpreted::Match(_, tape) => {
                        assert_eq!(tape, pattern.__tape(&input), "{}", case(&whole_text))
                    }
                    Interpreted::Mismatch => {
                        assert_eq!(pattern.__tape(&input), None, "{}", case(&whole_text))
                    }
                    Interpreted::Undecided => {}
                }
                all += 1;
                let end = match prefix(&input) {
                    Interpreted::Match(end, _) => Some(end),
                    Interpreted::Mismatch => None,
                    Interpreted::Undecided => continue,
                };
                assert_eq!(
                    end,
                    random.prefix(&input).map(|parse| parse.end),
                    "{}",
                    case(&prefix_text)
                );
                decided += 1;
            }
        }
    }
    assert!(decided * 10 > all * 8, "{decided} of {all}");
}

/// The long texts have several blocks of verdicts.
#[test]
fn searches_agree_with_the_oracle() {
    for (random, pattern) in random_patterns(400) {
        let long = random.inputs(6, 12).concat().chars().take(150).collect();
        for input in random.inputs(7, 12).into_iter().chain([long]) {
            let expected = Vec::from_iter(
                random.find_all(&input).into_iter().map(|(start, parse)| start..parse.end),
            );
            let found = Vec::from_iter(pattern.find_iter(&input).map(|found| found.unwrap().span));
            assert_eq!(found, expected, "{random} in {input:?}");
        }
    }
}

#[test]
fn forests_agree_with_the_oracle() {
    const BITS: usize = 10;
    for (random, pattern) in random_patterns(300) {
        for input in inputs(&random).into_iter().filter(|input| input.chars().count() <= 3) {
            let mut expected = random.parses(&input, Keep::UpToBits(BITS));
            expected.sort_by_key(|parse| (parse.bits.len(), parse.bits.clone()));
            let Ok(forest) = pattern.forest(&input) else {
                assert!(expected.is_empty(), "{random} on {input:?}");
                continue;
            };
            let short = forest
                .trees()
                .take_while(|tree| pattern.encode(tree).unwrap().bits().len() <= BITS);
            let (short, expected) =
                (short.map(|tree| tree.to_string()), expected.into_iter().map(|parse| parse.tree));
            assert_eq!(Vec::from_iter(short), Vec::from_iter(expected), "{random} on {input:?}");
            assert!(
                forest.count() != TreeCount::Infinite || random.has_empty_loop(),
                "{random} on {input:?}"
            );
        }
    }
}

/// No automaton of a fair size can remember which of the last thirty characters were an `a`.
#[test]
fn a_pattern_that_cannot_be_folded_has_every_call() {
    let pattern = Pattern::new("(?:(?<!a[ab]{30})[ab])*").unwrap();
    assert!(pattern.explain().contains("a pass for each look-around"));
    let (good, bad) = ("b".repeat(200) + &"a".repeat(31), "b".repeat(200) + &"a".repeat(32));
    assert_eq!(pattern.tree(&good).unwrap().flatten(), good);
    assert_eq!(pattern.tree(&bad).unwrap_err().offset(), 231);
    assert_eq!(pattern.forest(&good).unwrap().count(), TreeCount::Finite(1_u8.into()));
    let mut stream = pattern.bit_stream();
    good.chars().for_each(|c| stream.push(c).unwrap());
    assert!(pattern.code(&good).unwrap().bits().eq(stream.finish().unwrap()));
    assert!(pattern.graphviz(regex_parse_compiler::Automaton::Dfa).contains("not drawn"));
}
