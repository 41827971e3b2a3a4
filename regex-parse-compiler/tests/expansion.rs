//! The generated code, and the limits on what is generated.

use quote::quote;
use regex_parse_compiler::__macros::regex_type;
use regex_parse_compiler::{Pattern, expand};

/// The code without its tables, whose bytes say nothing to a reader.
fn readable(name: &str, pattern: &str, options: &str) -> String {
    let bytes =
        regex::Regex::new(r#"(AsciiSet\(\s*\*|::new\(\s*|\[__rp::u8\] = )b"(?:[^"\\]|\\.)*""#)
            .unwrap();
    bytes.replace_all(&expand(name, pattern, options).unwrap(), "${1}b\"…\"").into()
}

#[test]
fn snapshots() {
    insta::assert_snapshot!(
        "one_pass",
        readable("Stamp", r"(?<year:u16>[0-9]{4})-(?<month:u8>[0-9]{2})(?: (?<tags>[a-z]+))*", "")
    );
    insta::assert_snapshot!(
        "backtracker",
        readable("Line", r"\[(?<thread>.*):{line:u32}\] (?<text>.*)", "")
    );
    insta::assert_snapshot!(
        "tables",
        readable("Command", r"(?<stop>stop)|(?<go>go {x:i32})", r#"engine = "tables", display"#)
    );
}

#[test]
fn the_same_pattern_gives_the_same_code() {
    let code = || {
        expand("T", r"(?i)(?<a>\w+|\d|é)*\b(?<b>\S+?)x", "search, stream, all, display").unwrap()
    };
    assert_eq!(code(), code());
}

#[test]
fn a_rule_has_one_builder_however_often_it_is_used() {
    let calls = |uses: usize| {
        let pattern: String = (0..uses).map(|field| format!("{{f{field}:Pair}};")).collect();
        let code =
            regex_type(quote!(Pair = "{x:u8},{y:u8}"; #[regex(display)] T = #pattern;)).to_string();
        (code.matches(". integer ::").count(), code.matches(". integer (").count())
    };
    assert_eq!([calls(1), calls(60)], [(2, 2); 2]);
}

fn refusal(pattern: &str) -> String {
    Pattern::new(pattern).unwrap_err().to_string()
}

#[test]
fn patterns_over_the_limits_are_refused() {
    assert!(refusal("(((a{1000}){1000}){1000})").contains("too large"));
    assert!(refusal("(?:(?:){1000}){1000}").contains("too large"));
    assert!(refusal("a{4294967295}b{99999999999}").contains("too large"));
    assert!(refusal(&"a".repeat(200_001)).contains("too large"));
    for pattern in [
        "(".repeat(10_000) + &")".repeat(10_000),
        "[".repeat(10_000) + "a" + &"]".repeat(10_000),
        "a".to_owned() + &"?".repeat(10_000),
    ] {
        let message = refusal(&pattern);
        assert!(message.contains("nested more than 250") && message.len() < 600, "{message}");
    }
    assert!(
        refusal(&format!("{{n:{}u8{}}}", "(".repeat(5000), ")".repeat(5000))).contains("at most")
    );

    // Macros run on the compiler's stack of 8 MiB.
    let chain = |link: fn(usize) -> String| {
        let expand =
            move || regex_type((0..400).map(link).collect::<String>().parse().unwrap()).to_string();
        std::thread::Builder::new().stack_size(6 << 20).spawn(expand).unwrap().join().unwrap()
    };
    assert!(
        chain(|n| format!("const F{n} = \"(?&F{0})(?&F{0})\";", n + 1)).contains("compile_error")
    );
    assert!(
        chain(|n| if n < 399 {
            format!("R{n} = \"{{R{}}}\";", n + 1)
        } else {
            format!("R{n} = \"a\";")
        })
        .contains("nested more than")
    );
}

#[test]
fn patterns_at_the_limits_build_and_parse() {
    let words: Vec<String> = (0..10_000).map(|number| format!("w{number}")).collect();
    for (pattern, input) in [
        ("(".repeat(249) + "a" + &")".repeat(249), "a".to_owned()),
        ("(a".repeat(83) + &")*".repeat(83), "a".repeat(100)),
        ("(?:a{200}){100}".to_owned(), "a".repeat(20_000)),
        ("(a?){5000}".to_owned(), "a".repeat(100)),
        (r"(?:\b\w+\b\s*){1,1000}".to_owned(), "é b c".to_owned()),
        (format!("(?:({}) )*", words.join("|")), "w7 w2999 ".to_owned()),
    ] {
        assert!(expand("T", &pattern, "").is_ok());
        assert_eq!(Pattern::new(&pattern).unwrap().tree(&input).unwrap().flatten(), input);
    }
}

/// Whatever is written, the answer is code or an error with its span inside the pattern.
#[test]
fn no_pattern_panics_and_none_that_regex_takes_is_refused() {
    let pieces = [
        "(", ")", "(?<a>", "(?P<b>", "(?x)", "(?i:", "[", "]", "^", "{", "}", "{2}", "{a}",
        "{n:u8}", "\\", "\\b", "\\p", "L", "?", "*", "|", "#", " ", "\n", "é", ":", "<", ">", "'",
        "&", "-", "x", "start", ",", "(?&",
    ];
    let mut seed = 7_u64;
    for _ in 0..30_000 {
        let mut next = || {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize
        };
        let pattern: String = (0..1 + next() % 7).map(|_| pieces[next() % pieces.len()]).collect();
        if let Err(error) = Pattern::new(&pattern) {
            assert!(pattern.get(error.span().unwrap()).is_some(), "{pattern:?}");
            assert!(regex_syntax::parse(&pattern).is_err(), "{pattern:?}: {error}");
        }
    }
}
