//! The verdicts of the compile-time checks against enumeration.

use oracle::{Flavour, Keep, Pattern};
use quote::quote;
use regex_parse_compiler::__macros::{derive, regex_type};

/// Every text over two symbols up to a length, shortest first.
fn texts([zero, one]: [char; 2], longest: usize) -> Vec<String> {
    (1..2 << longest)
        .map(|number: u32| {
            format!("{number:b}")[1..]
                .chars()
                .map(|bit| if bit == '0' { zero } else { one })
                .collect()
        })
        .collect()
}

fn small_patterns() -> impl Iterator<Item = Pattern> {
    let random = (0..).map(|seed| Pattern::random(seed, Flavour::Letters));
    random.filter(|random| {
        random.to_string().matches(['a', 'b']).count() <= 6 && !random.to_string().contains("18")
    })
}

#[test]
fn ambiguity() {
    // A struct of text fields, whose value is just the texts of each group.
    let is_flat = |random: &Pattern| {
        let nests = random
            .parts()
            .iter()
            .any(|part| matches!(part, Pattern::Group(_, body) if body.groups() > 0));
        matches!(random, Pattern::Concat(_)) && random.groups() > 0 && !nests
    };
    let (texts, mut ambiguous) = (texts(['a', 'b'], 6), 0);
    for (number, random) in small_patterns().filter(is_flat).take(300).enumerate() {
        // Half of them give all their groups one name.
        let field = |group: usize| if number % 2 == 1 { group } else { 0 };
        let has_two_values = |text: &str| {
            let value = |parse: &oracle::Parse| {
                let mut items: Vec<_> = parse
                    .captures
                    .iter()
                    .map(|(group, span)| (field(*group), text[span.clone()].to_owned()))
                    .collect();
                items.sort_by_key(|item| item.0);
                items
            };
            let values: Vec<_> = random.parses(text, Keep::First(2000)).iter().map(value).collect();
            values.iter().any(|value| *value != values[0])
        };
        let text = (0..random.groups()).fold(random.to_string(), |text, group| {
            text.replace(&format!("<g{group}>"), &format!("<f{}>", field(group)))
        });
        let found = regex_parse_compiler::Pattern::new(&text).unwrap().ambiguous_input();
        let shortest = texts.iter().find(|text| has_two_values(text)).map(String::len);
        assert_eq!(
            found.as_ref().map(String::len).filter(|&length| length <= 6),
            shortest,
            "{text}"
        );
        assert!(found.as_deref().is_none_or(has_two_values), "{text} on {found:?}");
        ambiguous += usize::from(found.is_some());
    }
    assert!((60..240).contains(&ambiguous), "{ambiguous}");
}

#[test]
fn shadowing() {
    let patterns: Vec<String> = small_patterns()
        .take(900)
        .map(|random| {
            regex::Regex::new(r"\?<g\d+>").unwrap().replace_all(&random.to_string(), "?:").into()
        })
        .collect();
    let (texts, mut shadowed) = (texts(['a', 'b'], 10), 0);
    for variants in patterns.chunks(3) {
        let set = regex::RegexSet::new(variants.iter().map(|pattern| format!("^(?:{pattern})$")))
            .unwrap();
        let winners: Vec<_> =
            texts.iter().filter_map(|text| set.matches(text).iter().next()).collect();
        let expected = (0..3).find(|variant| !winners.contains(variant));
        let [a, b, c] = variants else { unreachable!() };
        let output = derive(quote!(
            enum E {
                #[regex(#a)]
                V0,
                #[regex(#b)]
                V1,
                #[regex(#c)]
                V2,
            }
        ))
        .to_string();
        assert_eq!(
            (0..3).find(|variant| output.contains(&format!("variant `V{variant}` can never"))),
            expected,
            "{variants:?}"
        );
        shadowed += usize::from(expected.is_some());
    }
    assert!((30..270).contains(&shadowed), "{shadowed}");
}

#[test]
fn numbers() {
    type Converts = fn(&String) -> bool;
    let mut never = 0;
    for (number, random) in
        small_patterns().filter(|random| random.groups() == 0).take(300).enumerate()
    {
        let symbols = [['2', '6'], ['-', '9'], ['x', '0'], ['1', '3'], ['.', '5']][number % 5];
        let digits = random
            .to_string()
            .replace('a', &regex::escape(&symbols[0].to_string()))
            .replace('b', &symbols[1].to_string());
        let whole = regex::Regex::new(&format!("^(?:{digits})$")).unwrap();
        let matches: Vec<_> =
            texts(symbols, 10).into_iter().filter(|text| whole.is_match(text)).collect();
        let converts: [(&str, Converts); 3] = [
            ("u8", |text| text.parse::<u8>().is_ok()),
            ("i8", |text| text.parse::<i8>().is_ok()),
            ("f32", |text| text.parse::<f32>().is_ok()),
        ];
        for (ty, converts) in converts {
            let pattern = format!("(?<n:{ty}>{digits})");
            let refused =
                regex_type(quote!(T = #pattern)).to_string().contains("can never be converted");
            assert_eq!(refused, !matches.iter().any(converts), "{pattern}");
            never += usize::from(refused);
        }
    }
    assert!((100..800).contains(&never), "{never}");
}

#[test]
fn past_the_budget_an_always_on_check_passes() {
    let output = derive(quote!(
        enum E {
            #[regex("[ab]*a[ab]{20}")]
            First,
            #[regex("[ab]*a[ab]{20}")]
            Second,
        }
    ));
    assert!(!output.to_string().contains("compile_error"));
}
