//! A pattern is read as `regex` reads it, and the additions are found where its groups would be.

mod compare;

use fastrand::Rng;
use regex_parse_compiler::{Pattern, expand};

#[track_caller]
fn json(pattern: &str, input: &str) -> String {
    serde_json::to_string(&Pattern::new(pattern).unwrap().value(input).unwrap()).unwrap()
}

#[track_caller]
fn refusal(pattern: &str) -> (String, std::ops::Range<usize>) {
    let error = Pattern::new(pattern).unwrap_err();
    (error.to_string(), error.span().unwrap())
}

/// `DIFFERENTIAL_SEED` picks other scraps.
fn scraps(count: usize) -> impl Iterator<Item = String> {
    let seed = std::env::var("DIFFERENTIAL_SEED").map_or(0, |seed| seed.parse().unwrap());
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |_| oracle::scrap(&mut |choices| rng.usize(..choices)))
}

#[test]
fn scraps_have_the_groups_and_matches_of_regex() {
    let mut rng = Rng::with_seed(0);
    let compared = scraps(2500).filter_map(|scrap| compare::with_regex(&scrap, &mut rng));
    let with_matches = compared.filter(|&matches| matches > 0).count();
    assert!(with_matches > 750, "only {with_matches} scraps were valid and matched");
}

#[test]
fn a_placeholder_is_found_wherever_a_group_would_be() {
    let mut compared = 0;
    let pieces: Vec<String> = scraps(2000).collect();
    for pair in pieces.chunks(2) {
        let group = format!("{}(?<here>.+?){}", pair[0], pair[1]);
        if regex_syntax::parse(&group).is_err() || Pattern::new(&group).is_err() {
            continue;
        }
        let placeholder = format!("{}{{here}}{}", pair[0], pair[1]);
        let names = compare::group_names(&group);
        if names.contains(&Some("here".to_owned())) {
            let pattern = Pattern::new(&placeholder).unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(pattern.__group_names(), names, "{placeholder:?}");
            compared += 1;
        }
    }
    assert!(compared > 150, "only {compared} pairs were valid");
}

#[test]
fn any_mix_of_other_dialects_is_a_pattern_or_an_error_with_a_place() {
    let pieces = r"(?= (?! (?<= (?<! (?> (?# (?' (?< (?P (? (* ( ) ) ) [ [^ ] ] { {, } \ \Q \E \c \o \g \h \0 \1 \e \v \< ' > + + * ? | a 7 é é 𝄞 (?x) (?R) # [: -";
    let pieces = Vec::from_iter(pieces.split(' ').chain([" ", "\n"]));
    let seed = std::env::var("DIFFERENTIAL_SEED").map_or(0, |seed| seed.parse().unwrap());
    let (mut rng, mut refused) = (Rng::with_seed(seed), 0);
    for _ in 0..20_000 {
        let text =
            String::from_iter((0..rng.usize(1..7)).map(|_| pieces[rng.usize(..pieces.len())]));
        let faults = match if rng.bool() { Pattern::new(&text) } else { Pattern::possessive(&text) }
        {
            Ok(pattern) => pattern.warnings().to_vec(),
            Err(error) => vec![error],
        };
        refused += faults.len();
        for fault in faults {
            assert!(fault.span().and_then(|span| text.get(span)).is_some(), "{text:?}: {fault}");
        }
    }
    assert!(refused > 10_000);
}

#[test]
fn a_class_ends_where_regex_ends_it() {
    assert_eq!(
        json(r#""(?<text>[ !#-[\]-~]*)" (?<code>\d+)"#, r#""hi" 200"#),
        r#"{"text":"hi","code":"200"}"#
    );
    for (class, member) in [
        ("[@-[]", "A"),
        ("[^@-[]", "a"),
        ("[-]", "-"),
        ("[]{a}]", "{"),
        ("[[:alpha:](?<a>]", "<"),
        ("[[@-[]{a}]", "}"),
        ("[A-]", "-"),
        ("[(-)'-(]", ")"),
        ("(?x)[@ - []", "["),
        ("(?x)[a#]\n]", "a"),
        ("(?x)[\\x{#}]\n61}]", "a"),
        ("(?x)[ ^ ]{a}]", "b"),
    ] {
        assert_eq!(json(&format!("{class}{{n:u8}}"), &format!("{member}7")), r#"{"n":7}"#);
    }
}

#[test]
fn classes_that_differ_in_white_space_or_the_x_flag_are_not_confused() {
    for (pattern, input) in [
        ("(?x)[a&&b]?[a& &b]", "a"),
        ("(?x)[a~~a]?[a~ ~a]", "~"),
        ("(?x)[[:digit:]]?[[ :digit:]]", ":"),
        ("(?x:[a b])[a b]", "a "),
        ("(?x:[a#\n])[a#\n]", "a#"),
    ] {
        assert!(Pattern::new(pattern).unwrap().is_match(input), "{pattern:?}");
    }
    assert!(!Pattern::new("[a b](?x:[a b])").unwrap().is_match("a "));
}

#[test]
fn comments_may_stand_inside_an_escape() {
    for escape in
        ["\\b{#c\nstart}a", "\\b{st#}\nart -half}a", "\\x{#}{b}\n61}", "\\p #{b}\n{L#}(\nl}"]
    {
        assert_eq!(json(&format!("(?x){escape}{{n:u8}}"), "a7"), r#"{"n":7}"#);
    }
}

#[test]
fn braces_after_an_escape_are_a_placeholder_unless_they_are_its_own() {
    assert_eq!(json(r"\b{starts}\d{end}\pL{x}", "a1bcd"), r#"{"starts":"a","end":"b","x":"d"}"#);
    assert_eq!(refusal(r"\x{zz}").1, 3..4);
    assert!(Pattern::new(r"\b{ start }").is_err());
}

#[test]
fn a_group_that_an_escape_swallows_is_an_error() {
    let (message, span) = refusal(r"(\p(?<a>x)");
    assert!(message.starts_with("it is unclear whether this is a group"), "{message}");
    assert_eq!(span, 3..8);
}

#[test]
fn a_bad_class_is_reported_and_not_the_additions_around_it() {
    assert_eq!(refusal("{a}[z-a]{b}[c]").1, 4..7);
    assert_eq!(refusal("{a}[[b]{c}").1, 4..5);
    assert_eq!(refusal("[é[b]").1, 3..4);
}

#[test]
fn nesting_is_counted_as_in_regex() {
    for opening in ["(", "(?:", "(?i:"] {
        for inside in ["(?i)", "(?x-u)", "a", "", "[a]", "[[a]b]", "a|b", "ab", "a*", "(?i)a"] {
            for depth in 249..=251 {
                let pattern = opening.repeat(depth) + inside + &")".repeat(depth);
                let valid = regex_syntax::parse(&pattern).is_ok();
                assert_eq!(Pattern::new(&pattern).is_ok(), valid, "{inside} in {depth} {opening}");
            }
        }
    }
    assert!(expand("T", &("(".repeat(250) + "(?i)" + &")".repeat(250)), "").is_ok());
}

#[test]
fn a_class_with_many_brackets_is_found_whatever_follows() {
    let class = format!("[{}]", r"[a]\]".repeat(1024));
    let deep = "(?:[b]".repeat(120) + &")".repeat(120);
    let pattern = format!("{class}{deep}{{n:u8}}{}", "[c]?".repeat(2000));
    assert_eq!(json(&pattern, &format!("]{}7", "b".repeat(120))), r#"{"n":7}"#);
}
