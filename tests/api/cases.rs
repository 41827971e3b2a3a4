//! Patterns that are known to trouble regex engines and parser generators.

use regex_parse::ErrorKind::{Conversion, Unexpected, UnexpectedEnd};
use regex_parse::{Parse, Search};

use crate::failure;

on_every_engine! {
    #[test]
    fn a_later_branch_is_taken_when_the_first_leaves_text_over() {
        rule!(T = "(?:x|xy)?");
        assert_eq!(T::parse("xy"), Ok(T("xy")));
    }

    #[test]
    fn a_run_gives_back() {
        rule!(T = "b(?<run>e*)ef");
        assert_eq!(T::parse("beef"), Ok(T { run: "e" }));
    }

    #[test]
    fn absent_is_not_empty() {
        rule!(T = r"(?<user>\w+)?@(?<host>\w+)");
        assert_eq!(T::parse("@box"), Ok(T { user: None, host: "box" }));
        rule!(U = r"(?<user>\w*)?@");
        assert_eq!(U::parse("@"), Ok(U { user: Some("") }));
    }

    #[test]
    fn a_failed_branch_leaves_no_capture() {
        rule!(T = "(?:(?<c>.)up|down)*");
        assert_eq!(T::parse("xupdown").unwrap().c, ["x"]);
    }

    #[test]
    fn every_repetition_is_kept() {
        rule!(T = r"(?<w>\w+)(?:-(?<w>\w+))*");
        assert_eq!(T::parse("to-be-or").unwrap().w, ["to", "be", "or"]);
    }

    #[test]
    fn a_loop_takes_no_empty_iteration_beyond_its_minimum() {
        rule!(Lazy = "(?<x>a*?)*");
        assert_eq!(Lazy::parse("aa").unwrap().x, ["a", "a"]);
        rule!(Star = "(?<x>a*)*");
        assert!(Star::parse("").unwrap().x.is_empty());
        rule!(Plus = "(?<x>a*)+");
        assert_eq!(Plus::parse("").unwrap().x, [""]);
    }

    #[test]
    fn the_stack_does_not_grow_with_the_input() {
        rule!(Quoted = r"'(?:[^\\']|\\.)*'");
        rule!(Ambiguous = r"'(?:(?<piece>[^']{1,4000})|\\.)*'");
        let input = format!("'{}'", r"some text \\ é".repeat(700_000));
        assert!(input.len() > 10_000_000);
        let small = std::thread::Builder::new().stack_size(64 << 10);
        let parse = move || {
            let short = format!("{}'", &input[..9001]);
            (Quoted::parse(&input).map(|quoted| quoted.0.len()) == Ok(input.len()), Ambiguous::parse(&short).map(|all| all.piece.len()))
        };
        assert_eq!(small.spawn(parse).unwrap().join().unwrap(), (true, Ok(3)));
    }

    #[test]
    fn an_empty_loop_body_builds() {
        rule!(T = r"'(?:[^'\\]*(?:\\.)?)*'");
        assert_eq!(failure(T::parse("'")), (UnexpectedEnd, 1, None));
    }

    #[test]
    fn unicode_classes_are_classes_of_characters() {
        rule!(Letters = r"\pL{1,10}");
        assert!(Letters::is_match("naïve") && Letters::parse("ïïïïïïïïïï").is_ok());
        assert_eq!(failure(Letters::parse("ïïïïïïïïïïï")), (Unexpected, 20, None));
        rule!(One = "(?<one>.)");
        assert_eq!(One::parse("🦀"), Ok(One { one: "🦀" }));
    }

    #[test]
    fn a_match_can_still_fail_to_convert() {
        rule!(Digits = r"(?<n:u32>\d+)");
        assert_eq!(failure(Digits::parse("٣")), (Conversion, 0, Some("n")));
        rule!(Fixed = r"(?<a:u8>\d\d)-(?<b>\d\d)");
        assert_eq!(Fixed::parse("12-٣4"), Ok(Fixed { a: 12, b: "٣4" }));
        rule!(Byte = "{n:u8}");
        assert_eq!(failure(Byte::parse("256")), (Conversion, 0, Some("n")));
    }

    #[test]
    fn a_keyword_is_a_raw_identifier() {
        rule!(T = r"(?<type>\w+) (?<self>\w+) (?<a.b[0]>\w+)");
        assert_eq!(T::parse("x y z"), Ok(T { r#type: "x", self_: "y", a_b_0: "z" }));
    }

    #[test]
    fn the_worst_cases_of_backtracking_parse() {
        rule!(First = "(a?){30}a{30}");
        rule!(Last = "a{30}(a?){30}");
        assert_eq!(First::parse(&"a".repeat(30)), Ok(First([""; 30])));
        assert_eq!(Last::parse(&"a".repeat(31)).unwrap().0[..2], ["a", ""]);
    }

    #[test]
    fn tables_that_explode_forwards() {
        rule!(T = "(a|b)*a(a|b){20}");
        assert_eq!(T::parse(&"a".repeat(21)), Ok(T(vec![], ["a"; 20])));
        let long = format!("{}a{}", "ab".repeat(3000), "b".repeat(20));
        assert_eq!(T::parse(&long).map(|value| (value.0.len(), value.1)), Ok((6000, ["b"; 20])));
        assert_eq!(failure(T::parse(&(long + "b"))), (UnexpectedEnd, 6022, None));
    }

    #[test]
    fn tables_that_explode_both_ways() {
        rule!(T = "([xy]{0,14})x([xy]{0,14})");
        assert_eq!(T::parse("yxy"), Ok(T("y", "y")));
        assert_eq!(failure(T::parse("yyy")), (UnexpectedEnd, 3, None));
        assert_eq!(failure(T::parse(&"y".repeat(16))), (Unexpected, 14, None));
    }

    /// Long enough for blocks, checkpoints and the lazy DFA, with characters across their edges.
    #[test]
    fn long_input_to_a_large_automaton_agrees_with_regex() {
        rule!(T = "(?s)(.*)é(.{0,200}?)x([xé🦀]{14})(.*?)");
        let reference = regex::Regex::new(&format!("^{}$", T::PATTERN)).unwrap();
        let mut rng = fastrand::Rng::with_seed(1);
        for length in [40, 300, 1500, 5000, 70_000] {
            let input: String = (0..length).map(|_| ['x', 'x', 'é', 'é', '🦀', '🦀', '-'][rng.usize(..7)]).collect();
            let expected = reference.captures(&input).map(|captures| captures.extract().1);
            assert_eq!(T::parse(&input).ok().map(|T(a, b, c, d)| [a, b, c, d]), expected);
        }
    }

    #[test]
    fn a_run_longer_than_one_log_entry() {
        rule!(T = "(.*):(.*)");
        for pad in 0..4 {
            let head = "a".repeat(pad) + &"🦀".repeat(40_000);
            assert_eq!(T::parse(&format!("{head}:{head}")), Ok(T(&head, &head)));
        }
    }

    #[test]
    fn a_last_run_that_lacks_only_characters_beyond_ascii_is_no_dot() {
        rule!(#[regex(search)] T = r"(?<k>.*?)=(?<v>\p{ASCII}*)$");
        let (text, value) = ("a=é=b", T { k: "a=é", v: "b" });
        assert!(T::is_match(text) && T::contains(text));
        assert_eq!(T::parse(text), Ok(value.clone()));
        assert_eq!(T::parse_prefix(text), Ok((value.clone(), "")));
        assert_eq!(T::find(text).unwrap().unwrap().value, value);
        rule!(Latin = r"(?<k>.*?)=(?<v>[\x00-\xFF]*)");
        assert!(Latin::is_match("a=€=b"));
        rule!(#[regex(bytes)] Raw = r"(?<k>.*?)=(?<v>[^\xFF]*)");
        assert!(Raw::is_match(b"a=\xFF=b"));
    }

    #[test]
    fn patterns_that_match_little_or_nothing() {
        rule!(Empty = "");
        assert_eq!((Empty::parse(""), Empty::is_match("a")), (Ok(Empty("")), false));
        rule!(Never = "a[a&&b]");
        assert_eq!(failure(Never::parse("a")), (Unexpected, 0, None));
        rule!(Zero = "(?<x>x){0}(?:|y)");
        assert_eq!(Zero::parse("y"), Ok(Zero { x: None }));
    }
}
