//! The bit stream against the paper's examples and against its definition.

use oracle::Flavour;
use regex_parse_compiler::Pattern;

fn text(bits: impl IntoIterator<Item = bool>) -> String {
    bits.into_iter().map(|bit| if bit { '1' } else { '0' }).collect()
}

/// The output before any input, after each character, and at the end; or up to `#`.
fn trace(pattern: &Pattern, input: &str) -> Vec<String> {
    let mut stream = pattern.bit_stream();
    let mut trace = vec![text(stream.take_bits())];
    for c in input.chars() {
        if stream.push(c).is_err() {
            return [trace, vec!["#".to_owned()]].concat();
        }
        trace.push(text(stream.take_bits()));
    }
    trace.push(stream.finish().map_or("#".to_owned(), text));
    trace
}

#[test]
fn the_papers_examples() {
    let trace = |pattern, input| trace(&Pattern::new(pattern).unwrap(), input).join("|");
    assert_eq!(trace("(a|a)(a|a)", "ab"), "00||#");
    assert_eq!(trace("(aaa|aa)*", "aaaaa"), "|0||||00|11");
    assert_eq!(
        trace(r"((a|b)*(;(a|b)*)*\n)*", "a;ba;a\nb;;a\n"),
        "|000|10|01|00|10|00|11|001|10|10|00|11|1"
    );
    assert_eq!(trace("(aa)*(za|zb)|a*z(a|b)", "aaazb"), "||||10001|1|");
    assert_eq!(trace("(aa)*(za|zb)|a*z(a|b)", "aazb"), "|||001|1|");
}

#[test]
fn bits_can_be_certain_though_the_characters_are_not() {
    let trace = |pattern, input| trace(&Pattern::new(pattern).unwrap(), input).join("|");
    assert_eq!(trace("[ab](c|c)", "bc"), "0|||");
    assert_eq!(trace(r".(\b|\B).(x|x)", "a x"), "||00||");
    assert_eq!(trace(r"[a ]\b[a ](x|x)", "a x"), "0||||");
}

#[test]
fn failure_is_the_parsers_error_and_is_final() {
    let pattern = Pattern::new(r"é\d+").unwrap();
    let mut stream = pattern.bit_stream();
    assert_eq!((stream.push('é'), stream.push('1')), (Ok(()), Ok(())));
    let error = pattern.tree("é1x").unwrap_err();
    assert_eq!(
        (stream.push('x'), stream.push('1'), stream.finish()),
        (Err(error.clone()), Err(error.clone()), Err(error))
    );
}

/// The preferred code of every text of `a` and `b` up to a length. Beyond the prefixes tested, that
/// leaves room for a completion through every state of patterns this small.
#[test]
fn the_output_is_the_common_prefix_of_all_completions() {
    const PREFIX: usize = 3;
    const LONGEST: usize = 10;
    let texts: Vec<String> = (1..2 << LONGEST)
        .map(|number: u32| format!("{number:b}")[1..].replace('0', "a").replace('1', "b"))
        .collect();
    let small =
        (0..).map(|seed| oracle::Pattern::random(seed, Flavour::Letters)).filter(|random| {
            let text = random.to_string();
            text.matches(['a', 'b']).count() <= 6 && !text.contains('{')
        });
    for random in small.take(120) {
        let pattern = Pattern::new(&random.to_string()).unwrap();
        let codes: Vec<_> =
            texts.iter().filter_map(|text| Some((text, random.parse(text)?.bits))).collect();
        for prefix in texts.iter().filter(|text| text.len() <= PREFIX) {
            let completions = codes
                .iter()
                .filter(|(text, _)| text.starts_with(prefix))
                .map(|(_, code)| &code[..]);
            let common = completions
                .reduce(|a, b| &a[..a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()]);
            let output: String =
                trace(&pattern, prefix).into_iter().take(prefix.len() + 1).collect();
            assert_eq!(
                Some(&*output).filter(|output| !output.ends_with('#')),
                common,
                "{random} after {prefix:?}"
            );
        }
    }
}

#[test]
fn the_whole_output_is_the_code() {
    for (seed, flavour) in
        (0..300).flat_map(|seed| [(seed, Flavour::Classes), (seed, Flavour::Assertions)])
    {
        let random = oracle::Pattern::random(seed, flavour);
        let pattern = Pattern::new(&random.to_string()).unwrap();
        for input in random.inputs(5, 12) {
            let trace = trace(&pattern, &input);
            match random.parse(&input) {
                Some(parse) => assert_eq!(trace.concat(), parse.bits, "{random} on {input:?}"),
                None => {
                    let viable = input[..random.longest_viable_prefix(&input)].chars().count();
                    assert_eq!(
                        (trace.len(), &*trace[trace.len() - 1]),
                        (viable + 2, "#"),
                        "{random} on {input:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn past_the_budget_the_bits_are_the_same() {
    let pattern = Pattern::new("[ab]{20}a[ab]*").unwrap();
    let input = "ba".repeat(10) + "abba";
    assert!(pattern.explain().contains("Not optimal"));
    assert_eq!(trace(&pattern, &input).concat(), pattern.code(&input).unwrap().to_string());
}

#[test]
fn pruning_a_covered_literal_does_not_change_the_error() {
    let pattern = Pattern::new("[ab]+|b").unwrap();
    assert_eq!(pattern.bit_stream().finish().unwrap_err(), pattern.code("").unwrap_err());
}
