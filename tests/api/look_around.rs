//! Look-around, atomic groups and the option `possessive`, in every macro and call.

use regex_parse::ErrorKind::{Capacity, Conversion, Unexpected};
use regex_parse::{Parse, Records, Search, regex_type, scan};

use crate::{failure, found};

mod units {
    #[derive(regex_parse::Parse, Debug, PartialEq)]
    #[regex(r"(?<=\$){}(?=\.\d\d)", export)]
    pub(crate) struct Dollars(pub u8);
}

on_every_engine! {
    #[test]
    fn look_aheads_all_hold_at_one_place() {
        rule!(Password = r"(?=.*[0-9])(?=.*[a-z])(?!.*(?:123|abc))(?<text>.{6,})");
        assert_eq!(Password::parse("horse7").unwrap().text, "horse7");
        for weak in ["horses", "777777", "horse123", "h7"] {
            assert!(Password::parse(weak).is_err() && !Password::is_match(weak), "{weak}");
            assert!(Password::parse_if_match(weak).is_none(), "{weak}");
        }
    }

    #[test]
    fn a_look_behind_has_any_length() {
        rule!(#[regex(search)] Quoted = r"(?<=«[^»]*)\w+");
        assert_eq!(found::<Quoted<'_>>("a «b çd» e «f"), ["b", "çd", "f"]);
        rule!(#[regex(search)] Plain = r"(?<!\\|--+)'");
        assert_eq!(Vec::from_iter(Plain::split(r"a'b\'c---'d-'e")), ["a", r"b\'c---'d-", "e"]);
    }

    #[test]
    fn an_atomic_group_keeps_its_preferred_match_and_its_fields() {
        rule!(Words = r"(?>(?:(?<words>a|ab),?)+)(?<rest>.*)");
        assert_eq!(Words::parse("a,ab,a").unwrap(), Words { words: vec!["a", "a"], rest: "b,a" });
        rule!(Short = "(?>a|ab)c");
        assert!(Short::is_match("ac") && !Short::is_match("abc"));
    }

    #[test]
    fn possessive_repetitions_are_greedy_and_give_nothing_back() {
        rule!(#[regex(possessive)] Digits = "(?U)(?<all>[0-9]++)(?<rest>.*)");
        assert_eq!(Digits::parse("123x").unwrap(), Digits { all: "123", rest: "x" });
        rule!(#[regex(possessive)] Counted = "a{1,2}+ab?+b");
        assert_eq!(["aaabb", "aabb", "aaab"].map(Counted::is_match), [true, false, false]);
    }

    #[test]
    fn a_look_ahead_fills_its_fields() {
        derived! {
            #[regex(r"(?=(?<whole>.*))(?:(?=.*#{id})x)?(?<first>\w).*", search)]
            struct Line<'a> { whole: &'a str, id: Option<u8>, first: char }
        }
        assert_eq!(Line::parse("xy #7").unwrap(), Line { whole: "xy #7", id: Some(7), first: 'y' });
        assert_eq!(Line::parse("xy").unwrap(), Line { whole: "xy", id: None, first: 'x' });
        assert_eq!(failure(Line::parse("xy #300")), (Conversion, 4, Some("id")));

        rule!(#[regex(search)] Overlapping = "(?=(?<pair>[a-z]{2}))");
        let pairs = Overlapping::find_iter("abc d").map(|found| found.unwrap().value.pair);
        assert_eq!(Vec::from_iter(pairs), ["ab", "bc"]);
    }

    #[test]
    fn a_search_sees_the_text_around_its_match() {
        rule!(#[regex(search)] Pixels = r"(?<![0-9.]){n:u32}(?= *px)");
        let text = "1.5px 20em 30  px 4px";
        assert_eq!(found::<Pixels>(text), ["30", "4"]);
        assert_eq!(Pixels::replace_all(text, |size| (2 * size.n).to_string()).unwrap(), "1.5px 20em 60  px 8px");
        assert_eq!(Pixels::parse_prefix("7 px").unwrap(), (Pixels { n: 7 }, " px"));
        assert!(Pixels::contains(text) && !Pixels::contains("7 em") && !Pixels::is_match("7"));
    }

    #[test]
    fn a_stream_sees_only_its_record() {
        rule!(#[regex(stream)] Line = r"(?<!\n)(?!.*secret)(?<text>(?>.*))\n(?!.)");
        let mut records = Records::<Line<'_>, _>::new(&b"one\nmy secret\ntwo\n"[..]);
        let next = || records.next_record().transpose().map(|line| line.ok().map(|line| line.text.to_owned()));
        assert_eq!(Vec::from_iter(std::iter::from_fn(next)), [Some("one".into()), None, Some("two".into())]);
    }

    #[test]
    fn fallthrough_and_sets_see_the_whole_text() {
        derived! {
            #[regex(fallthrough, search, set)]
            enum Size {
                #[regex("(?<=w *= *){}(?=px)")] Small(u8),
                #[regex("(?<== *){}(?=px)")] Large(u32),
            }
        }
        let sizes = Size::find_iter("w = 7px w= 300px h=2px 9px").map(|found| found.unwrap().value);
        assert_eq!(Vec::from_iter(sizes), [Size::Small(7), Size::Large(300), Size::Large(2)]);
        let each = Size::matches("h=2px w  = 7px").map(|found| found.unwrap().value);
        assert_eq!(Vec::from_iter(each), [Size::Small(7), Size::Large(2)]);
    }

    #[test]
    fn an_imported_type_sees_beyond_its_edges() {
        derived! {
            #[regex(r".{whole}\.{cents}", import(units::Dollars))]
            struct Price { whole: Box<units::Dollars>, cents: u8 }
        }
        assert_eq!(Price::parse("$3.50").unwrap(), Price { whole: units::Dollars(3).into(), cents: 50 });
        assert!(!Price::is_match("€3.50") && !Price::is_match("$3.5"));
    }

    #[test]
    fn what_is_exponential_in_a_backtracker_ends() {
        rule!(#[regex(search)] Nested = "(?=(?:a+)+b)a|(?>(?:a|aa)+c|a)(?<!(?:a*)*d)");
        let text = "a".repeat(5000);
        assert_eq!(Nested::find_iter(&text).count(), text.len());
    }

    #[test]
    fn too_little_scratch_is_a_capacity_error() {
        rule!(Far = "(?<head>(?:(?!.*a.{12}b).)*)(?<tail>.*)");
        let text = format!("xa{}b{}", "-".repeat(12), "y".repeat(20_000));
        assert_eq!(Far::parse(&text).unwrap().tail.len(), text.len());
        let text = "xy".repeat(10_000);
        let mut scratch = vec![0; Far::SCRATCH.bytes_for(text.len())];
        assert_eq!(Far::parse_with(&text, &mut scratch).unwrap().head, text);
        assert_eq!(failure(Far::parse_with(&text, &mut scratch[..256])).0, Capacity);
    }

    #[test]
    fn a_mismatch_is_at_the_symbol_that_a_look_around_refuses() {
        rule!(Tag = "<(?!/)(?<name>[^>]+)>");
        let (kind, offset, _) = failure(Tag::parse("</a>"));
        assert_eq!((kind, offset), (Unexpected, 1));
    }

    #[test]
    fn bytes_are_symbols_too() {
        rule!(#[regex(bytes, search)] Escaped = r"(?<=\xFF\x00*)(?<byte>[^\x00\xFF])");
        let bytes = Escaped::find_iter(b"a\xFF\0\0\x80b\xFFc").map(|found| found.unwrap().value.byte);
        assert_eq!(Vec::from_iter(bytes), [b"\x80", b"c"]);
    }
}

#[test]
fn plain_parentheses_in_a_negative_look_around_only_group() {
    assert_eq!(scan!("ab 7", r"(?!(x|y))(\w+)(?<!(z)) {u8}"), Ok(("ab", 7)));
    assert_eq!(scan!("12", "([0-9]++)([0-9]?)", possessive), Ok(("12", "")));
}

#[test]
fn every_parse_respects_the_conditions() {
    regex_type!(
        #[regex(all)]
        Split = "(?<left>.*)(?<![ab])(?<right>(?>.?).*)"
    );
    let lefts = Split::parse_all("axb").map(|split| split.unwrap().left);
    assert_eq!(Vec::from_iter(lefts), ["ax", ""]);
}

#[test]
fn display_writes_nothing_for_a_look_around() {
    regex_type!(
        #[regex(display)]
        Version = r"v(?=[0-9])(?>{major:u8}\.){minor:u8}(?<!\.0)"
    );
    assert_eq!(Version::parse("v1.2").unwrap().to_string(), "v1.2");
}

#[test]
fn an_exact_type_has_no_bits_for_a_condition() {
    regex_type! {
        #[regex(exact)] With = "(?!b)(?>a|b)(?:(?<=a|c)c)*";
        #[regex(exact)] Without = "(?:a|b)(?:c)*";
    }
    let (with, without) = (With::parse("acc").unwrap(), Without::parse("acc").unwrap());
    assert_eq!(with.to_code().to_string(), without.to_code().to_string());
    assert_eq!(with.to_string(), "acc");
    assert!(With::parse("bc").is_err());
}

#[test]
fn the_spellings_of_pcre_that_are_accepted() {
    regex_type!(Reset = r"\e(?#escape)\Q[{0}.m\E(?'rest'.*)");
    assert_eq!(Reset::parse("\x1B[{0}.mtext").unwrap().rest, "text");
    assert!(!Reset::is_match("\x1B[{0}xmtext"));
}
