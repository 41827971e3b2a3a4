//! Random patterns with look-around and atomic groups find the same matches as in PCRE2.

use oracle::{Flavour, Pattern};

/// Whether it has nothing that the manual lists as different: a loop whose item can be empty, an operation on
/// classes, or an assertion, most of which are spelled for `regex`.
fn is_portable(pattern: &Pattern) -> bool {
    !pattern.has_empty_loop()
        && !pattern.to_string().contains("&&")
        && !pattern.parts().iter().any(|part| matches!(part, Pattern::Assertion(_)))
}

#[test]
fn the_first_match_is_that_of_pcre2() {
    let (mut patterns, mut matches) = (0, 0);
    for random in
        (0..3000).map(|seed| Pattern::random(seed, Flavour::Conditions)).filter(is_portable)
    {
        let text = random.to_string();
        // It refuses a look-behind of any length.
        let Ok(theirs) = pcre2::bytes::RegexBuilder::new().utf(true).ucp(true).build(&text) else {
            continue;
        };
        let ours = regex_parse_compiler::Pattern::new(&text).unwrap();
        patterns += usize::from(random.has_conditions());
        for input in random.inputs(8, 24) {
            // A few inputs exhaust its match limit.
            let Ok(expected) = theirs.find(input.as_bytes()) else { continue };
            let expected = expected.map(|found| found.start()..found.end());
            assert_eq!(
                ours.find(&input).map(|found| found.unwrap().span),
                expected,
                "{text} in {input:?}"
            );
            matches += usize::from(expected.is_some());
        }
    }
    assert!(patterns > 500 && matches > 10_000, "{patterns} patterns, {matches} matches");
}
