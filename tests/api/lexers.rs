//! The options `lexer`, `between` and `literal`.

use regex_parse::ErrorKind::{Conversion, Unexpected, UnexpectedEnd};
use regex_parse::{Input, Lexer, Match, Parse, Search, Tokens, regex_type};

use crate::failure;

#[track_caller]
fn values<'a, T: Lexer<'a, I>, I: Input + ?Sized>(tokens: Tokens<'a, T, I>) -> Vec<T> {
    tokens.map(|token| token.unwrap().value).collect()
}

#[derive(Parse, Debug, PartialEq)]
#[regex("{},{}", export)]
struct Point(u8, u8);

on_every_engine! {
    derived! {
        #[regex(lexer, between = r"\s+|//.*", rename_all = "lowercase")]
        enum Token<'a> {
            #[regex(r"(\p{L}+)")] Name(&'a str),
            Let,
            Unimplemented,
            Unimplementer,
            #[regex(literal = "=")] Assign,
            #[regex(literal = "==")] Equal,
            #[regex(literal = "{.}")] Braces,
            #[regex("([0-9]+|0x[0-9a-f]+)")] Number(&'a str),
            #[regex("#(?<r>[0-9]{3}),(?<g>[0-9]{3})")] Pair { r: u8, g: u8 },
            #[regex("///(.*)")] Doc(&'a str),
            #[regex(r"/\*((?s:.*?))\*/")] Comment(&'a str),
            #[regex(r#""([^"]*)""#)] Text(&'a str),
            #[regex(r"\[{}\]")] List(#[regex(separator = ",")] Vec<u8>),
            #[regex("<(.+),(.+)>")] Last(&'a str, &'a str),
            #[regex(skip)] #[allow(dead_code)] End,
        }
    }
    use Token::*;

    #[test]
    fn the_longest_match_wins_and_a_literal_wins_a_tie() {
        let tokens = Vec::from_iter(Token::tokens(" let letter\u{A0}=== 0x1f //x\n///y").map(Result::unwrap));
        let expected = [(Let, 1..4), (Name("letter"), 5..11), (Equal, 13..15), (Assign, 15..16), (Number("0x1f"), 17..21), (Doc("y"), 26..30)];
        assert_eq!(tokens, expected.map(|(value, span)| Match { value, span }));
        let words = "unimplemented unimplementer unimplementee le letя 𝒳я中a let";
        let expected = [Unimplemented, Unimplementer, Name("unimplementee"), Name("le"), Name("letя"), Name("𝒳я中a"), Let];
        assert_eq!(values(Token::tokens(words)), expected);
        assert_eq!(values(Token::tokens("")), []);
    }

    #[test]
    fn fields_are_the_preferred_parse_of_the_token() {
        let expected = [Pair { r: 1, g: 255 }, List(vec![1, 2]), Braces, Comment("a"), Comment(""), Last("a,b", "c")];
        assert_eq!(values(Token::tokens("#001,255[1,2]{.}/*a*//**/<a,b,c>")), expected);
    }

    #[test]
    fn parse_picks_its_variant_by_the_same_rules() {
        assert_eq!(["let", "lets", "=="].map(Token::parse), [Ok(Let), Ok(Name("lets")), Ok(Equal)]);
        assert_eq!(failure(Token::parse("/*a*/b*/")), (Unexpected, 5, None));
        assert!(!Token::is_match(" ") && !Token::is_match("let ") && !Token::is_match(""));
        let mut scratch = vec![0; Token::SCRATCH.bytes_for(7)];
        assert_eq!(Token::parse_with("<a,b,c>", &mut scratch), Ok(Last("a,b", "c")));
    }

    #[test]
    fn an_error_loses_no_later_token() {
        let mut tokens = Token::tokens("§ #300,000 \"a =");
        assert_eq!(failure(tokens.next().unwrap()), (Unexpected, 0, None));
        assert_eq!(failure(tokens.next().unwrap()), (Conversion, 4, Some("r")));
        let unclosed = tokens.next().unwrap().unwrap_err();
        assert_eq!((unclosed.kind(), unclosed.offset(), tokens.remainder()), (UnexpectedEnd, 16, "a ="));
        assert!(unclosed.to_string().starts_with("expected '\"'"), "{unclosed}");
        assert_eq!(values(tokens), [Name("a"), Assign]);
    }

    #[test]
    fn scans_that_fail_far_ahead_are_not_repeated() {
        derived! {
            #[regex(lexer)]
            enum Letters { #[regex("(?:aaa)*b")] Run, #[regex("a")] One, #[regex("c.*;")] Open }
        }
        // Quadratic time would be 10^9 steps of the simulation.
        const LENGTH: usize = 45_000;
        assert!(Letters::tokens(&"a".repeat(LENGTH)).all(|token| token.unwrap().value == Letters::One));
        let text = "a".repeat(LENGTH + 2) + "b";
        assert_eq!(values(Letters::tokens(&text)), [Letters::One, Letters::One, Letters::Run]);
        let errors = Vec::from_iter(Letters::tokens(&"c".repeat(LENGTH)).map(failure));
        assert_eq!(errors, [(UnexpectedEnd, LENGTH, None); LENGTH]);
    }

    #[test]
    fn assertions_and_look_around_see_the_whole_text() {
        derived! {
            #[regex(lexer, between = r"[\s()]")]
            enum Word<'a> {
                #[regex("(?m)^([a-z]+):")] Label(&'a str),
                #[regex(r"([a-z]+)(?= *\()")] Call(&'a str),
                #[regex("([a-z]+|:)")] Other(&'a str),
            }
        }
        let expected = [Word::Label("a"), Word::Other("b"), Word::Other(":"), Word::Call("f"), Word::Other("x")];
        assert_eq!(values(Word::tokens("a: b: f  (x)")), expected);
    }

    #[test]
    fn placeholders_and_other_types_fill_tokens() {
        derived! {
            #[regex(lexer, between = r"\s", import(Point))]
            enum Item {
                Number(u32),
                #[regex("@{}")] At(Point),
                #[regex("'{}'")] Quoted(String),
                #[regex("#{}")] Remark(String),
            }
        }
        let expected = [Item::At(Point(1, 2)), Item::Number(34), Item::Quoted("a".into()), Item::Quoted("b".into()), Item::Remark("c d".into()), Item::Number(5)];
        assert_eq!(values(Item::tokens("@1,2 34'a''b'#c d\n5")), expected);
    }

    #[test]
    fn bytes_are_skipped_one_at_a_time() {
        derived! {
            #[regex(lexer, bytes, between = r"\x00+")]
            enum Frame<'a> { #[regex(literal = "ok")] Ok, #[regex(r"([a-z]+)")] Word(&'a [u8]), #[regex(r"\xFF(.)")] Escaped(&'a [u8]) }
        }
        let frames = Frame::tokens(b"ok\0\0oka\xC3\xA9\xFF\x80").map(|token| token.ok().map(|token| token.value));
        assert_eq!(Vec::from_iter(frames), [Some(Frame::Ok), Some(Frame::Word(b"oka")), None, None, Some(Frame::Escaped(b"\x80"))]);
    }

    #[test]
    fn a_lazy_between_that_prefers_nothing_skips_nothing() {
        derived! {
            #[regex(lexer, between = "-|_*?")]
            enum Letter { A }
        }
        assert_eq!(Vec::from_iter(Letter::tokens("-_A").map(|token| token.is_ok())), [false, true]);
    }

    #[test]
    fn one_variant_is_a_lexer_too() {
        derived! {
            #[regex(lexer, between = " *")]
            enum Only<'a> { #[regex(r"(\S+)=(\S+)")] Pair(&'a str, &'a str) }
        }
        assert_eq!(values(Only::tokens(" a=b=c  d=e ")), [Only::Pair("a=b", "c"), Only::Pair("d", "e")]);
        assert_eq!(Only::parse("a=b"), Ok(Only::Pair("a", "b")));
    }

    #[test]
    fn the_iterator_can_be_copied_moved_on_and_handed_over() {
        derived! {
            #[regex(lexer)]
            enum Character { #[regex("(.)")] Any(char) }
        }
        let mut tokens = Token::tokens("let ééé x");
        tokens.next();
        assert_eq!((tokens.offset(), values(tokens.clone()).len()), (3, 2));
        tokens.bump(2);
        assert_eq!(tokens.remainder(), "éé x");
        let mut characters = tokens.morph::<Character>();
        assert_eq!(characters.next(), Some(Ok(Match { value: Character::Any('é'), span: 6..8 })));
        let mut tokens = characters.morph::<Token<'_>>();
        assert_eq!(values(tokens.clone()), [Name("é"), Name("x")]);
        tokens.bump(usize::MAX);
        assert_eq!((tokens.remainder(), tokens.next()), ("", None));
    }
}

#[test]
fn a_rule_is_a_lexer_with_fragments_and_other_rules() {
    regex_type! {
        const GAP = "[ ,]+";
        Version = r"{major:u8}\.{minor:u8}";
        #[regex(lexer, between = "(?&GAP)", case_insensitive)]
        Word = "(?<name>[a-z]+)|(?<from>from)|v{Version}";
    }
    let expected =
        [Word::From, Word::Name("fromage"), Word::Version(Version { major: 1, minor: 20 })];
    assert_eq!(values(Word::tokens("FROM fromage, v1.20")), expected);
}

#[test]
fn a_lexer_can_also_be_searched_streamed_printed_and_generic() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(lexer, between = " ", search, stream, display)]
    enum Sign<N> {
        #[regex("([0-9]+)")]
        Number(N),
        #[regex(literal = "+")]
        Plus,
        #[regex(literal = "++")]
        Twice,
    }
    let expected = [Sign::Twice, Sign::Plus, Sign::Number(7_u8)];
    assert_eq!(values(Sign::tokens("+++ 7")), expected);
    assert!(
        Sign::find_iter("x+++ 7")
            .map(|found| found.unwrap().value)
            .eq(values(Sign::<u8>::tokens("+++7")))
    );
    assert_eq!(Vec::from_iter(Sign::records(&b"+++7"[..]).map(Result::unwrap)), expected);
    assert_eq!(expected.map(|sign| sign.to_string()), ["++", "+", "7"]);
}

#[test]
fn a_literal_needs_no_escapes_on_any_type() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(literal = r"(?x){a}\Q [\", display)]
    struct Odd;
    #[derive(Parse, Debug, PartialEq)]
    #[regex(case_insensitive)]
    enum Language {
        #[regex(literal = "c++")]
        Cpp,
    }
    assert_eq!(Odd::parse(r"(?x){a}\Q [\").unwrap().to_string(), r"(?x){a}\Q [\");
    assert_eq!(Language::parse("C++"), Ok(Language::Cpp));
}

/// An enum with keywords of all kinds, and a function that lists the tokens of a text.
macro_rules! keywords {
    ($module:ident $($option:tt)*) => {
        mod $module {
            #[derive(regex_parse::Parse, Debug)]
            #[regex(lexer, between = " ", $($option)*)]
            #[allow(dead_code)]
            enum Token<'a> {
                #[regex(literal = "Sk")]
                Exact,
                #[regex(literal = "aa")]
                Small,
                #[regex("[a-k]sa")]
                Earlier,
                #[regex("(?i)sk")]
                Short,
                #[regex("(?i)(ask)")]
                Holding(&'a str),
                #[regex("(?i)a_1|asa")]
                Either,
                #[regex("(?i)aaaaaaaask")]
                Long,
                #[regex("(?i)aaaaaaaaks")]
                Alike,
                #[regex("(?i)aaaaaaaaaaaaaaaas")]
                Longest,
                #[regex("([a-zA-Z][a-zA-Z_1]*)")]
                Name(&'a str),
                #[regex("(?s)(.)")]
                Other(char),
            }

            pub(super) fn tokens(text: &str) -> String {
                format!("{:?}", Vec::from_iter(Token::tokens(text)))
            }
        }
    };
}

keywords!(hashed);
keywords!(unhashed __without = "keywords");
keywords!(simulated engine = "nfa");

#[test]
fn hashing_keywords_in_any_case_changes_no_token() {
    let pieces = [
        "a", "A", "s", "S", "k", "K", "ſ", "\u{212A}", "_1", "\u{7F}1", " ", " ", " ", "é",
        "aaaaAaaa",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut all = String::new();
    for _ in 0..20_000 {
        let text =
            String::from_iter((0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]));
        let tokens = hashed::tokens(&text);
        assert_eq!(tokens, unhashed::tokens(&text), "{text:?}");
        assert_eq!(tokens, simulated::tokens(&text), "{text:?}");
        all += &tokens;
    }
    for kind in [
        "Exact",
        "Small",
        "Earlier",
        "Short",
        "Holding(\"aſK\")",
        "Either",
        "Long,",
        "Alike",
        "Longest",
    ] {
        assert!(all.contains(kind), "{kind}");
    }
}
