//! What errors and warnings say, for patterns that are compiled at run time.

use regex_parse_compiler::Pattern;

/// The warnings of a rule with these options, as the macro words them.
fn warnings(options: &str, pattern: &str) -> String {
    let tokens = format!("#[regex({options})] T = {pattern:?};").parse().unwrap();
    let code = regex_parse_compiler::__macros::regex_type(tokens).to_string();
    assert!(code.contains("fn parse_window"), "{pattern} does not compile");
    code.split("deprecated = ").skip(1).map(|rest| rest.split("\"]").next().unwrap()).collect()
}

#[test]
fn a_placeholder_that_takes_the_wrong_text_is_warned_of() {
    // Each with a part of the warning, and the pattern that its help leads to.
    for (options, pattern, part, mended) in [
        (
            "",
            "#{r:u8:x}{g:u8:x}{b:u8:x}",
            "(?<r:u8:x>[0-9a-fA-F]{2})",
            "#(?<r:u8:x>[0-9a-fA-F]{2})(?<g:u8:x>[0-9a-fA-F]{2}){b:u8:x}",
        ),
        ("", "(?:{n:u8})+", "(?<n:u8>[0-9]{2})", "(?:(?<n:u8>[0-9]{2}))+"),
        ("", ".*{ms:u32}ms", "first digits", ".*?{ms:u32}ms"),
        ("", r".*\s*{ip:Ipv4Addr}", "before this address", r".*?\s*{ip:Ipv4Addr}"),
        ("", r".*\b{x:f64}", "first digits", r".*?{x:f64}"),
        ("", ".{0,20}{ms:u32}ms", "first digits", ".{0,20}?{ms:u32}ms"),
        ("", "[a-z]+{n:u8:x}", "first digits", "[a-z]+?{n:u8:x}"),
        ("", r"\w+\W+{n:i32}", "takes its sign", r"\w+\W+?{n:i32}"),
        ("", "{a:i32}{b:i32}", "starts with `[+-]`", "{a:i32}(?<b:i32>[+-][0-9]+)"),
        ("", r"\D*{n:i32}", "takes its sign", r"\D*?{n:i32}"),
        ("search", r"\b{n:i32}\b", "loses its sign", r"\b{start-half}{n:i32}\b"),
        (
            "",
            "G1X{x:f64}(?:E{e:f64})?",
            "as its exponent",
            r"G1X(?<x:f64>[+-]?[0-9]*\.?[0-9]+)(?:E{e:f64})?",
        ),
        (
            "",
            "(?:(?<axis>[A-Z]){x:f32})+",
            "as its exponent",
            r"(?:(?<axis>[A-Z])(?<x:f32>[+-]?[0-9]*\.?[0-9]+))+",
        ),
        ("", r#"k=(?:{v}|"(?<v>[^"]+)")"#, "branch 2 is never taken", r#"k=(?:"(?<v>[^"]+)"|{v})"#),
    ] {
        let said = warnings(options, pattern);
        assert!(said.contains(part), "{pattern}: {said}");
        assert_eq!(warnings(options, mended), "", "{mended}");
        assert_eq!(
            Pattern::new(pattern).unwrap().warnings().len(),
            usize::from(options.is_empty()),
            "{pattern}"
        );
    }
    assert!(
        warnings("field(n, radix = 8)", "{n:u8:x}")
            .contains("`radix = 8` on its field has no effect")
    );
}

#[test]
fn one_that_is_right_is_not() {
    for pattern in [
        r"(?:{n:u32}\s*)+",
        "(?:{n:i32})+",
        "{a:u8:#x}{b:u8:#x}",
        "0*{n:u32}",
        r".*\b{n:u32}",
        r".* {n:i32}",
        r"\S+\s*{n:u32}",
        r"\b{n:u32}\b",
        "{x:f64}E{e:u8}",
        r"{x:f64}(?<unit>[a-z]\w*)?",
        "{x:f64}(?:em)?",
        r"(?:{v}|\n)",
        "(?:<{v}>|none)",
    ] {
        assert_eq!(warnings("search", pattern), "", "{pattern}");
    }
}

#[test]
fn an_octal_escape_is_not_called_a_back_reference() {
    for (pattern, help) in [
        (r"[\000-\037]", r"`\x00`"),
        (r"a\033\[", r"`\x1B`"),
        (r"[a\1]", r"`\x01`"),
        (r"\101", r"`\x41`"),
    ] {
        let message = Pattern::new(pattern).unwrap_err().to_string();
        assert!(message.contains("octal") && message.contains(help), "{message}");
    }
    assert!(Pattern::new(r"([a])\1").unwrap_err().to_string().contains("back-references"));
}

/// Whether a reader would take `c` to be one of what these words describe.
fn fits(words: &str, c: char) -> bool {
    if let Some(others) = words.strip_prefix("any character") {
        return others.strip_prefix(" other than ").is_none_or(|others| !fits(others, c));
    }
    let is_one = |item: &str| match item.chars().collect::<Vec<_>>()[..] {
        ['\'', only, '\''] => only == c,
        ['\'', low, '\'', ' ', 't', 'o', ' ', '\'', high, '\''] => (low..=high).contains(&c),
        _ if item.contains("ASCII ") && !c.is_ascii() => false,
        _ if item.ends_with("word character") => c.is_alphanumeric() || c == '_',
        _ if item.contains("lowercase") => c.is_lowercase(),
        _ if item.contains("uppercase") => c.is_uppercase(),
        _ if item.ends_with("letter") => c.is_alphabetic(),
        _ if item.contains("hexadecimal") => c.is_ascii_hexdigit(),
        _ if item.ends_with("digit") => c.is_numeric(),
        _ if item.ends_with("white space") => c.is_whitespace(),
        _ if item.ends_with("beyond ASCII") => !c.is_ascii() && !item.contains("other"),
        _ => item.contains(&format!("U+{:04X}", u32::from(c))),
    };
    words.split(" or ").flat_map(|part| part.split(", ")).any(is_one)
}

#[test]
fn an_error_never_expects_the_character_that_it_found() {
    const PARTS: [&str; 16] = [
        "a-z",
        "A-Z",
        "0-9",
        "_",
        "a-f",
        r"\d",
        r"\w",
        r"\s",
        r"\t-\r ",
        r"\pL",
        r"\p{Greek}",
        "é",
        "à-ä",
        "€",
        "x",
        r"\x{80}-\x{10FFFF}",
    ];
    let (mut rng, mut errors) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..400 {
        let parts = |rng: &mut fastrand::Rng| {
            (0..rng.usize(1..5)).map(|_| PARTS[rng.usize(..PARTS.len())]).collect::<String>()
        };
        let class = match rng.u8(..3) {
            0 => format!("[{}]", parts(&mut rng)),
            1 => format!("[^{}]", parts(&mut rng)),
            _ => format!("[{}--[{}]]", parts(&mut rng), parts(&mut rng)),
        };
        let pattern = Pattern::new(&format!("={class}")).unwrap();
        for c in "axQ7_%éÉâλ٣€中\u{2003}".chars() {
            let Err(error) = pattern.value(&format!("={c}")).map(drop) else { continue };
            let message = error.to_string();
            let expected =
                message.strip_prefix("expected ").and_then(|rest| rest.split(", found").next());
            assert!(!fits(expected.unwrap(), c), "{class}: {message}");
            errors += 1;
        }
    }
    assert!(errors > 2000);
}
