//! The engines agree with each other, with the bit stream and with `regex`.

#![no_main]

use std::fmt::Debug;
use std::sync::LazyLock;

use oracle::Flavour;
use regex_parse::{Feed, Parse, Search, Stream, regex_type};
use regex_parse_compiler::Pattern;

/// All that a generated type says about an input, with the type's name left out.
fn outcome<'a, T: Search<'a> + Stream + Debug>(input: &'a str, chunk: usize) -> String
where
    for<'b> T::Record<'b>: Debug,
{
    let mut all = format!(
        "{:?} {} {:?} {:?}",
        T::parse(input),
        T::is_match(input),
        T::parse_prefix(input),
        T::find_iter(input).collect::<Vec<_>>()
    );
    let mut buffer = vec![0; input.len() + 1];
    let mut feed = Feed::<T>::new(&mut buffer);
    for piece in input.as_bytes().chunks(chunk).map(Some).chain([None]) {
        match piece {
            Some(piece) => assert_eq!(feed.push(piece), piece.len()),
            None => feed.finish(),
        }
        while let Some(record) = feed.next_record().transpose() {
            all += &format!("{record:?}");
        }
    }
    all
}

/// The generated paths exist only for patterns that are compiled in.
macro_rules! generated {
    ($input:expr, $choice:expr, $($pattern:literal)*) => {
        let checks = [$(|input: &str| {
            mod auto { super::regex_type!(#[regex(search, stream)] pub T = $pattern;); }
            mod tables { super::regex_type!(#[regex(search, stream, engine = "tables")] pub T = $pattern;); }
            mod nfa { super::regex_type!(#[regex(search, stream, engine = "nfa")] pub T = $pattern;); }
            mod lazy_dfa { super::regex_type!(#[regex(search, stream, __lazy_dfa)] pub T = $pattern;); }
            // `regex` would refuse the type in `(?<a:u8>…)`, so it gets the group without it.
            static REGEX: LazyLock<regex::Regex> = LazyLock::new(|| regex::Regex::new(&<auto::T<'_> as Parse>::PATTERN.replace(":u8>", ">").replace(":f32>", ">")).unwrap());
            assert!(auto::T::split(input).eq(REGEX.split(input)) && auto::T::contains(input) == REGEX.is_match(input));
            let expected = outcome::<auto::T<'_>>(input, usize::MAX);
            assert_eq!(outcome::<lazy_dfa::T<'_>>(input, 2), expected);
            assert_eq!((outcome::<tables::T<'_>>(input, 1), outcome::<nfa::T<'_>>(input, 3)), (expected.clone(), expected));
        }),*];
        checks[$choice % checks.len()]($input);
    };
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, a, b, c, rest @ ..] = data else { return };
    let (choice, text) = (usize::from(*choice), String::from_utf8_lossy(rest));
    let (pattern, input) = match choice % 4 {
        0 => {
            generated!(&text, choice / 4,
                r"(\S+) \[(.*):([^:]*)@(\d+)\] (.*?)\n"
                r"(?<a:u8>\d{2})-(?<b>\w{1,20})(?:,(?<c:f32>[-.0-9]+))*;"
                r"\b(?:(\w+?)=(.{0,18}?)(?:&|$))+"
                r#"(?m)^(?:"((?:[^"]|"")*)"|([^,\n]*))(?:,(é|ab|a)*)?$\n?"#
                r"(?i)(ask|да|語|kit)s?"
                r"([a-z]+)\s.{0,3}(?:QQ|ZZ)\b"
                r"\b(\w{4,9})\b|[0-9]{12,}"
                r"([ab]*)a[ab]{17}c?;"
                r"(\d+ ?)+.*.*=$"
            );
            return;
        }
        1 => match text.split_once('\0') {
            Some((pattern, input)) => (pattern.to_owned(), input),
            None => return,
        },
        _ => {
            let flavour =
                [Flavour::Letters, Flavour::Classes, Flavour::Record, Flavour::Assertions]
                    [choice / 4 % 4];
            (
                oracle::Pattern::random(u32::from_le_bytes([*a, *b, *c, 0]).into(), flavour)
                    .to_string(),
                &*text,
            )
        }
    };
    let Ok(compiled) = Pattern::new(&pattern) else { return };
    let bits = compiled.code(input).map(|code| code.to_string());
    assert!(compiled.__every_engine()(input).iter().all(|other| *other == bits), "{pattern:?}");

    let mut stream = compiled.bit_stream();
    let streamed = input.chars().try_for_each(|c| stream.push(c)).and_then(|()| stream.finish());
    assert_eq!(
        streamed.map(|bits| bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect()),
        bits,
        "{pattern:?}"
    );

    // A comment or a stray parenthesis would reach out of the group.
    let is_closed = !pattern.contains('#')
        && regex_syntax::parse(&pattern).is_ok()
        && !pattern.contains(r"\b{");
    if let (true, Ok(regex)) = (is_closed, regex::Regex::new(&format!(r"\A(?:{pattern})\z"))) {
        assert_eq!(regex.is_match(input), bits.is_ok(), "{pattern:?}");
    }
});
