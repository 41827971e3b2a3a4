//! Each way to search, on long texts and on their lines, against `regex`.

use regex_parse::{Input, Parse, Search, regex_type};

/// Scraps of text in a seeded order, some of them many times in a row.
fn text(scraps: &str, seed: u64, count: usize) -> String {
    let scraps: Vec<&str> = scraps.split('|').chain([" ", "\n", "x", "é", "語"]).collect();
    let mut rng = fastrand::Rng::with_seed(seed);
    let scrap = |_| {
        scraps[rng.usize(..scraps.len())].repeat(if rng.u8(..16) == 0 {
            rng.usize(..150)
        } else {
            1
        })
    };
    (0..count).map(scrap).collect()
}

/// Compares all the searches, and says how many matches there were.
fn compare<'a, T: Search<'a, I>, I: Input + ?Sized>(
    regex: &regex::bytes::Regex,
    input: &'a I,
    is_text: bool,
) -> usize {
    let bytes = input.as_ref();
    let context = || format!("{} on \"{}\"", T::PATTERN, bytes.escape_ascii());
    let splits = |at: usize| is_text && bytes.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
    let expected: Vec<_> = regex
        .find_iter(bytes)
        .map(|found| found.range())
        .filter(|span| !splits(span.start))
        .collect();
    let found: Vec<_> = T::find_iter(input).map(|found| found.unwrap().span).collect();
    assert!(found == expected, "{}", context());
    assert!(
        T::contains(input) != expected.is_empty() && T::split(input).count() == expected.len() + 1,
        "{}",
        context()
    );
    expected.len()
}

fn check<Auto, LazyDfa, Bytes>(scraps: &str)
where
    Auto: for<'a> Search<'a>,
    LazyDfa: for<'a> Search<'a>,
    Bytes: for<'a> Search<'a, [u8]>,
{
    let regex = regex::bytes::Regex::new(Auto::PATTERN).unwrap();
    let of_bytes = regex::bytes::RegexBuilder::new(Auto::PATTERN).unicode(false).build().unwrap();
    let mut matches = 0;
    for seed in 0..6 {
        let text = text(scraps, seed, 400);
        for input in text.lines().chain([&*text]) {
            matches += compare::<Auto, str>(&regex, input, true);
            compare::<LazyDfa, str>(&regex, input, true);
            compare::<Bytes, [u8]>(&of_bytes, input.as_bytes(), false);
        }
    }
    assert!(matches > 5, "{} has only {matches} matches", Auto::PATTERN);
}

macro_rules! cases {
    ($($name:ident: $pattern:literal, $scraps:literal;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Parse)]
            #[regex($pattern, search)]
            struct Auto;
            #[derive(Parse)]
            #[regex($pattern, search, __lazy_dfa)]
            struct LazyDfa;
            #[derive(Parse)]
            #[regex($pattern, search, bytes)]
            struct Bytes;
            check::<Auto, LazyDfa, Bytes>($scraps);
        }
    )*};
}

cases! {
    one_byte: "@", "@|...|abc";
    one_word: "Quince jam", "Quince jam|Quince|ince jam|Quince ja";
    any_case: "(?i)basket", "basket|BASKET|ba\u{17F}\u{212A}et|bask|asket";
    cyrillic: "(?iu)соль|сода|тесто", "соль|СОДА|Тесто|\u{1C83}\u{1C82}ль|со|тест";
    chinese: "黄油|面粉|白糖|鸡蛋|牛奶", "黄油|面粉|白|糖|鸡|牛奶";
    inner_word: r"[a-z]+\s+.{0,5}(?:QQ|ZZ)\d", "ab |QQ1|ZZ٣|QQ|c|  ";
    inner_byte: r"[\w.]+@\w+\.[a-z]{2,}", "a.b|@|@c.de|.|f";
    at_the_end: r"[a-c ]*x?$", "a|b c|d";
    long_run: "[a-c]{12,}", "abc|a|bcabcab|d";
    counted_run: "(?u)[a-cé]{8,13}!", "abc|a|bcabcab|!";
    whole_words: r"(?u)\b\w{5,}\b", "слово|ab|_|-|1";
    line_starts: r"(?m)^\s*[a-c]+;", "a|bc;|;|\t";
    inside_a_line: r"(?m)^[a-c]+ \S*QZ", "\na |a|b |QZ|é";
    empty_matches: r"\b|a*", "a|b|-";
    anchored: r"^.*? .*?;.*!", "a b;c!|a |;|!|b";
    anchored_at_both_ends: r"^.*? .*?;.*[0-9]$", "a b;1\n|a |;|1|b";
    anchored_before_a_word: r"^.*? .*?;.*\B", "a b;cd|a |;|b";
    anchored_with_many_retries: r"^.*,.*,.*;(?m:$)", "a,b,c;\n|,|,|;|a";
    misleading_pair: r"ALARM \[", "ALARM [|AL RM [|ALARM (|xLARM [|ALA M [|A ARM [";
    counted_words: r"(?:[A-C][a-c]+\s*){3,5}", "Ab|Bca |C|a|Cc";
    fractions: r"[0-9]+(?:\.[0-9]+)*", "1|.|.23|..";
    later_thread: "a[ab]{3}c|b", "a|a|b|c";
    exploding: "[ab]*a[ab]{18}c", "a|b|abba|baab|abababababababababbbac";
    gaps: r#"(?i)(?:key|token).{0,20}\b[a-f0-9]{16}\b|pw.{0,10}"[a-z]{8}""#, "key|Token|=|0123abcd0123abcd|0123|pw|\"abcdefgh\"";
}

include!(concat!(env!("OUT_DIR"), "/words.rs"));

/// It has words that start with others, and more classes than a lazy DFA has columns.
#[test]
fn a_long_list_of_words() {
    let regex = regex::bytes::Regex::new(<Words as Parse>::PATTERN).unwrap();
    assert!(
        compare::<Words, str>(&regex, &text("a|b|c|d|é|ab|cd|dab|cab|一|丁|七", 1, 3000), true)
            > 50
    );
}

/// Nearly every byte leads to a new state. Where such text comes all at once, the search gives up on the
/// lazy DFA. Where it comes in short bursts, the lazy DFA fills up and starts again.
#[test]
fn more_states_than_the_lazy_dfa_holds() {
    regex_type!(
        #[regex(search, __lazy_dfa, engine = "nfa")]
        T = "a[ab]{30}c"
    );
    let (regex, mut rng) =
        (regex::bytes::Regex::new("a[ab]{30}c").unwrap(), fastrand::Rng::with_seed(1));
    for gap in [200, 0] {
        let mut burst = |_| {
            (0..60).map(|_| ['a', 'b'][rng.usize(..2)]).collect::<String>() + &"c".repeat(gap + 1)
        };
        let text: String = (0..900).map(&mut burst).collect();
        assert!(compare::<T, str>(&regex, &text, true) > 100);
    }
}

/// Every attempt reads to the end of the text, and nearly every byte leads the lazy DFA to a new state, so
/// the search gives up on both. An attempt from each offset would take some billions of steps.
#[test]
fn a_search_that_gives_up_on_the_lazy_dfa_stays_linear() {
    regex_type!(
        #[regex(search)]
        T = "(?:a|b|ba)*a[ab]{30}[c-z]|ab{12}"
    );
    let mut rng = fastrand::Rng::with_seed(2);
    let text: String = (0..100_000).map(|_| ['a', 'b'][rng.usize(..2)]).collect();
    let short_way = regex::Regex::new("ab{12}").unwrap();
    let expected: Vec<_> = short_way.find_iter(&text).map(|found| found.range()).collect();
    assert!(expected.len() > 3);
    assert_eq!(Vec::from_iter(T::find_iter(&text).map(|found| found.unwrap().span)), expected);
}

#[test]
fn a_text_that_misleads_each_scanner_in_turn() {
    regex_type!(
        #[regex(search)]
        T = "WeQeeZeV"
    );
    let [first, second] =
        ["..Q..Z..", "W......V"].map(|miss| format!("{miss:300}").repeat(40) + "WeQeeZeV");
    let text = [first, second].concat().repeat(5);
    assert_eq!(compare::<T, str>(&regex::bytes::Regex::new("WeQeeZeV").unwrap(), &text, true), 10);
}
