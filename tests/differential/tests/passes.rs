//! Each pass over the matching program, switched on and off, against the simulation, which has no
//! program, and against `regex`.

use std::fmt::Debug;

use regex_parse::{Parse, Search, regex_type};

/// The longest input.
const LENGTH: usize = 300;

/// Characters that are put at each position of a sample: non-ASCII ones that are a letter, a digit, a
/// space and none of these, and some delimiters.
const INTRUDERS: [char; 8] = ['é', '٣', '\u{2003}', '€', ' ', '\n', '"', '0'];

/// The sample cut at every length, and with each character changed, dropped, or repeated until the
/// input has every length.
fn inputs(sample: &str) -> Vec<String> {
    let mut inputs = Vec::new();
    for (index, (at, own)) in sample.char_indices().enumerate() {
        let (before, after) = (&sample[..at], &sample[at + own.len_utf8()..]);
        inputs.extend([before.to_owned(), format!("{before}{after}"), format!("{before}{sample}")]);
        inputs.extend(INTRUDERS.map(|other| format!("{before}{other}{after}")));
        inputs.extend(INTRUDERS.map(|other| format!("{before}{other}{own}{after}")));
        for count in (index..LENGTH).step_by(sample.chars().count()) {
            let run = own.to_string().repeat(count);
            inputs.push(format!("{before}{run}{after}"));
            inputs.push(format!("{before}{run}{}{own}{after}", INTRUDERS[count % INTRUDERS.len()]));
        }
    }
    inputs
}

/// All that `T` says about an input, without the names of its types.
fn outcome<'a, T: Search<'a> + Debug>(input: &'a str) -> String {
    let found: Vec<_> = T::find_iter(input).collect();
    let parsed = T::is_match(input).then(|| T::parse(input));
    assert_eq!(format!("{:?}", T::parse_if_match(input)), format!("{parsed:?}"));
    format!("{:?} {:?} {:?} {found:?}", T::is_match(input), T::parse(input), T::parse_prefix(input))
}

macro_rules! cases {
    ($($name:ident: $pass:literal, $pattern:literal, $sample:literal;)*) => {$(
        mod $name {
            use super::*;

            mod on { super::regex_type!(#[regex(search)] pub(super) T = $pattern); }
            mod off { super::regex_type!(#[regex(search, __without = $pass)] pub(super) T = $pattern); }
            mod simulated { super::regex_type!(#[regex(search, engine = "nfa")] pub(super) T = $pattern); }

            #[test]
            fn agrees() {
                let whole = regex::Regex::new(&format!(r"\A(?:{})\z", $pattern)).unwrap();
                assert!(on::T::is_match($sample));
                for input in inputs($sample) {
                    let expected = outcome::<simulated::T<'_>>(&input);
                    assert_eq!(outcome::<on::T<'_>>(&input), expected, "{input:?}");
                    assert_eq!(outcome::<off::T<'_>>(&input), expected, "{input:?}");
                    assert_eq!(on::T::is_match(&input), whole.is_match(&input), "{input:?}");
                }
            }
        }
    )*};
}

cases! {
    run_of_runs: "nested_runs", r"(?<a>(?:\w+)+)=(?<b>(?:[^;]*)+);(?<c>(?:\d+)?)\d", "key=some value;123";
    doubled_quotes: "escapes", r#""(?<a>(?:[^"]*|"")*)",(?<b>\w+)"#, r#""say ""so"" now",end"#;
    backslashes: "escapes", r#"(?<a>(?:\\.|[^"\\])+)"(?<b>.*)"#, r#"a\"b\\c" rest"#;
    escape_first: "escapes", r#"(?<a>(?:\\.|[^"])*)"(?<b>.*)"#, r#"a\"b\\c\" rest"#;
    class_first: "escapes", r"(?<a>(?:[^\]]|<[^>]+>)+)\](?<b>\d.*)", "a<b]c>d<e]1>]2";
    lazy_columns: "prune_choices", r"(?<a>.*?)\s+(?<b>.*?)\s+(?<c>.*?): (?<d>.*)", "one  two three four: five: six";
    greedy_columns: "prune_choices", r"^(?<a>.*) \[(?<b>.*)\] (?<c>\d+)? ?(?<d>.*)$", "x [y] z [w] 12 the rest";
    committed: "prune_choices", r"\s+\[(?<a>.*)\](?: x)? (?<b>.*)$", " [y] z] x w";
    shared_follow: "prune_choices", r"(?<a>(?:;.*?){2})a", ";a b;x:1@ya";
    tail: "prune_choices", r"(?<a>\w+)\s+(?<b>\d{1,3})(?<c>\d?\s*)(?<d>.*?)$", "key  1234 the rest";
    date: "stretches", r"(?<y>\d{4})-(?<m>\d\d)-(?<d>\d\d)[T ](?<t>\d\d:\d\d:\d\d)[,.](?<f>\w{3})", "2031-04-05T06:07:08,9ab";
    template: "first_occurrence", r"(?<a>.*?):(?<b>.*?) é (?<c>.*?)(?<d>.*?), to (?s:(?<e>.*?)==(?<f>.*))!", "a:b  é  é c, t, to d=e==f!";
    ending: "fixed_tail", r"(?<a>\w*?)(?<b>[^;]*) s(?<c>[0-9a-f]{2})$", "ab é s1 s2f";
    address: "dfas", r"(?<a>(?:(?:25[0-5]|2[0-4]\d|1?\d?\d|é\b)\.?){7})(?<b>\d?)[.:](?<c>\w+)", "1.25.2551é.3.45.6:7";
    cut_up: "thresholds", r"(?:(?<a>\d+?|1x)|(?<b>é+\b)|(?<c>.*?) took (?<d>.*?))(?<e>a|ab|abc)??(?: (?<f>\w+))*(?:(?<g>;)|(?<h>,)|)!", "é took 1 took ab x y;!";
    ascii_date: "stretches", r"(?<m>[A-Z][a-z]{2}) [ 0-9][0-9] (?<h>(?:[0-9]{2}:){2}[0-9]{2}) (?<r>.*?)!", "Apr  5 06:07:08 so it goes!";
    gaps: "literals", r"(?<a>[^ ]+) (?<b>[^ ]*) (?<c>[^ ]+)\s+(?<d>\w{1,12})\s+(?<e>\d)", "one - x  two   3";
    columns: "masks", r"(?<a>[^;!]*);(?<b>[^;!]+);(?<c>[^;!]{2,});[^;!]*![^;!]+;(?:(?<d>\w+),)*", "one;two;three;!x;four,five,six,";
    two_dots: "masks", r"(?<a>.*)\] (?:\n(?<b>.*);)?(?<c>.*)", "a] b] \nc;d;e";
    words_and_gaps: "alternating_runs", r"(?<a>\S+)\s+(?<b>\S+)\s+\S*\s+(?<c>\S+)\s*", "one  two three four";
    rows_in_a_loop: "alternating_runs", r"(?:(?<a>\w+)\W+(?<b>\w+)\W+)*?(?<c>[^ ]+) +[^ ]+ +(?<d>\d)", "a, b c; d e  f 1";
    row_after_a_choice: "alternating_runs", r"(?:(?<a>.*?): )?(?<b>.*?)\s+(?<c>.*?)\s+(?<d>.*?)\s+-\s+(?<e>.*)", "x: one two  three four - rest";
    spaced: "alternating_runs", r"(?<a>.*?)\s+(?<b>.*?)\s+(?<c>.*?)\s+(?<d>.*?)\s+(?<e>.*?)\s+(?<f>.*?)", "one  two three four and the rest";
    dots: "adjacent_runs", r"(?<a>\w+) .*.*=(?<b>.*[a-z]*\d)", "set a=b = c=d9";
    tails: "required_bytes", r"(?<a>.*)a(?<b>[a-zé]{6})(?:(?<c>.*), no| yes)(?:!!|\?)", "aaaaaaaaaaébcda, no, no?";
    source: "required_bytes", r"\[(?<a>.*):(?<b>[^:]*)@(?<c>\d+)\s(?<d>.*)", "[x:y@1 ]:a@b@12 c:d@e: f@";
    thread: "required_bytes", r"\[(?<a>.*):(?<b>[\w.]+)@(?<c>\d+)\s(?<d>.*)", "[x:y]:a.b@12 c:d@e: f";
    cookies: "failed_stops", r"(?<a>.*) (?<b>.*)\s(?<c>..) (?<d>\d+)/(?:\{(?<e>.*)\} )?(?s:.*)!", "- - é- 1/{a bc 2} d ef 3 g!";
    lines: "failed_stops", r"(?s:(?<a>.*)),(?<b>.*),(?<c>\d);(?s:.*)", "a,b,1;,\n,c,\n,d,2,e";
    times: "deferred_choices", r"(?:(?<a>\d+):(?<b>\d+) |(?<c>\d+):(?<d>\w+))(?: ?\[(?<e>\w+)\])? ?(?<f>.*)", "12:3a [x] rest";
    boundaries: "literals", r"\b(?<a>\w+?)\b.?(?<b>[a-z]{2,4})(?-u:\b).*", "déjà seen twice";
    cases: "small_classes", r"(?i)(?<a>хлеб|соль) é(?<b>.*)", "СоЛь Ébc";
    words: "literals", r"(?<a>GET|GETS|PUT) /a{3}é(?<b>\d\d*)(?: ok)?\b", "GETS /aaaé42 ok";
}

/// A rule that searches has no run look-aheads, so these only parse.
macro_rules! run_lookahead {
    ($($name:ident: $pattern:literal, $sample:literal;)*) => {$(
        #[test]
        fn $name() {
            mod on { super::regex_type!(pub(super) T = $pattern); }
            mod off { super::regex_type!(#[regex(__without = "run_lookahead")] pub(super) T = $pattern); }
            mod simulated { super::regex_type!(#[regex(engine = "nfa")] pub(super) T = $pattern); }

            assert!(on::T::parse($sample).is_ok());
            for input in inputs($sample) {
                let expected = format!("{:?}", simulated::T::parse(&input));
                assert_eq!(format!("{:?}", on::T::parse(&input)), expected, "{input:?}");
                assert_eq!(format!("{:?}", off::T::parse(&input)), expected, "{input:?}");
            }
        }
    )*};
}

run_lookahead! {
    duration: r"(?:{h:u8}h)?(?:{m:u8}m)??(?:{s:u8}s)?", "12h+3m045s";
    address: r"(?:(?<user>\w+)@)?(?<host>[\w.]+)(?::(?<port>\d+))?", "zoë@example.org:80";
    groups: r"(?:,(?<a>\d*),(?<b:u8>[0-9]+))*(?:,(?<last>\d*))?\*", ",1,22,,3,4*";
    keywords: r"x(?: id=(?<id>\w+))?(?: in=(?<inner>\w+)){0,2} end", "x id=7 in=a in=b end";
}

macro_rules! sync_bytes {
    ($($name:ident: $pattern:literal $(, $option:ident)?;)*) => {$(
        #[test]
        fn $name() {
            mod on { super::regex_type!(#[regex(bytes, search, $($option)?)] pub(super) T = $pattern); }
            mod off { super::regex_type!(#[regex(bytes, search, __without = "sync_bytes", $($option)?)] pub(super) T = $pattern); }
            mod simulated { super::regex_type!(#[regex(bytes, search, engine = "nfa", $($option)?)] pub(super) T = $pattern); }

            fn outcome<'a, T: Search<'a, [u8]> + Debug>(input: &'a [u8]) -> String {
                format!("{:?} {:?}", T::parse(input), Vec::from_iter(T::find_iter(input)))
            }
            let (mut rng, mut matches) = (fastrand::Rng::with_seed(1), 0);
            let pieces: [&[u8]; 7] = [b"\xAAU", b"\xAAU", b"\xAA", b"\0", b"\x01", b"\x82", b"7"];
            for _ in 0..5000 {
                let input = Vec::from_iter((0..rng.usize(..7)).flat_map(|_| pieces[rng.usize(..7)]).copied());
                let expected = outcome::<simulated::T>(&input);
                assert_eq!(outcome::<on::T>(&input), expected, "{input:?}");
                assert_eq!(outcome::<off::T>(&input), expected, "{input:?}");
                matches += usize::from(on::T::is_match(&input));
            }
            assert!(matches > 50);
        }
    )*};
}

sync_bytes! {
    frames_told_apart: r"\xAAU\x01{a:u16:be}|\xAAU\x82{b:i8:le}{c:u8:be}*|\xAAU";
    frames_that_overlap: r"\xAAU(?<a:u8>[0-9]+)\x01?|\xAA(?<b:u8:be>U){c:u8:be}+|\xAAU\x01{d:u16:le}";
    frames_in_a_list: r"(?<items>\xAAU{a:u8:be}|\xAAU\x00{b:u8:be}|\xAA)+(?:\x82\x01|\x82)?";
    frames_that_fall_through: r"\xAAU{a:std::num::NonZeroU8:be}|\xAAU{b:i8:be}|\xAA\x00", fallthrough;
}
