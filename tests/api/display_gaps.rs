//! How `display` keeps the parts of a value from running together.

use regex_parse::Parse;

use crate::display::{prints, unchanged};

on_every_engine! {
    #[test]
    fn items_that_would_make_a_longer_one_are_kept_apart() {
        derived!(#[regex(r"(?:(<=|<|=)\s*)*", display)] struct Signs(Vec<String>););
        prints::<Signs>(&[("< =", "< ="), ("= = < <= <\t= ", "==<<=< =")]);
        rule!(#[regex(display)] Dots = r"(?:(?<d>\.\.\.|\.|≤=|≤|=)\s*)*");
        prints::<Dots<'_>>(&[(". .", ".."), (". . .", ".. ."), (". ...", ". ..."), ("≤ = ≤", "≤ =≤")]);
        rule!(#[regex(display)] Numbers = r"(?:(?<t>\d+(?:\.\d+)?|\.) *)*");
        prints::<Numbers<'_>>(&[("1 . 5", "1. 5"), ("1.5 .", "1.5.")]);
        derived!(#[regex(r"(<=|<|=)", display)] struct Separated(#[regex(separator_pattern = ",?", ambiguous)] Vec<String>););
        prints::<Separated>(&[("<,=,=", "<,==")]);
        derived!(#[regex(r"(?:(<=|<|=) ?)*", display, bytes)] struct Raw<'a>(Vec<&'a [u8]>););
        assert_eq!(Raw::parse(b"< = <").unwrap().to_string(), "< =<");
    }

    #[test]
    fn so_are_items_that_would_end_early() {
        rule!(#[regex(display)] Arrows = r"(?:(?<t><|<=|=>|>)\s*)*");
        unchanged::<Arrows<'_>>(&["<= >", "<=>"]);
    }

    #[test]
    fn so_are_fields_where_later_text_decides() {
        rule!(#[regex(display)] Length = r"{n:f64}\s*(?<unit>[a-z]\w*)(?:\s*(?<more>\w+))?");
        prints::<Length<'_>>(&[("1.5 em", "1.5em"), ("1 e3 x", "1 e3 x"), ("1 e", "1e")]);
        rule!(#[regex(display)] Long = r"(?:(?<t>a+b|a|c)\s*)*");
        let long = "a ".repeat(200) + "aab";
        let value = Long::parse(&long).unwrap();
        assert_eq!(Long::parse(&value.to_string()), Ok(value));
    }

    #[test]
    fn so_are_turns_that_start_with_a_literal_or_end_in_an_option() {
        rule!(#[regex(display)] Flags = r"(?:-(?<f>[a-z-]+)\s*)*");
        unchanged::<Flags<'_>>(&["-a -b-c"]);
        rule!(#[regex(display)] Words = r"(?<w>\S+)(?:\s*,\s*(?<w>\S+))*");
        prints::<Words<'_>>(&[("a , b", "a ,b")]);
        derived!(#[regex(r"(?:({}(?:-{})?)\s*)*", display)] struct Ranges(Vec<(i8, Option<u8>)>););
        prints::<Ranges>(&[("1 -2", "1 -2"), ("1-2 -3", "1-2-3")]);
    }

    #[test]
    fn so_are_values_of_other_types() {
        derived! {
            #[regex(export)]
            enum Sign { #[regex("<=")] AtMost, #[regex("<")] Less, #[regex("=")] Equal, #[regex("{}")] Number(u8) }
        }
        derived!(#[regex(r"(?:{}\s*)*", import(Sign), display)] struct Imported(Vec<Sign>););
        prints::<Imported>(&[("< = 1 2 <= = 3", "< = 1 2<== 3")]);
        derived!(#[regex(r"(<=|<|=)\s*", export)] struct Spaced(String););
        derived!(#[regex("{}*", import(Spaced), display)] struct Inside(Vec<Spaced>););
        prints::<Inside>(&[("< = = ", "< ==")]);
        rule!(#[regex(display)] Inferred = r"(?:(?<t>(?<le><=)|(?<lt><)|(?<eq>=))\s*)*");
        prints::<Inferred>(&[("< = =", "< ==")]);
        derived! {
            #[regex(export)]
            enum Word { #[regex(r"<=\s*")] AtMost, #[regex(r"<\s*")] Less, #[regex(r"=\s*")] Equal }
        }
        derived!(#[regex("{}*", import(Word), display)] struct Trailing(Vec<Word>););
        prints::<Trailing>(&[("< = = ", "< ==")]);
    }

    #[test]
    fn trimmed_fields_are_kept_apart_by_their_own_white_space() {
        derived!(#[regex("{}{}", display)] struct Pair(#[regex(trim)] u8, #[regex(trim)] i8););
        prints::<Pair>(&[(" 1  23 ", "1 23"), ("1 -2", "1-2")]);
        derived!(#[regex(r"( *\d+)*", display)] struct List(#[regex(trim)] Vec<u8>););
        prints::<List>(&[("  1  23", "1 23")]);
        derived!(#[regex("{},?{}", display)] struct Comma(#[regex(trim)] u8, #[regex(trim)] u8););
        prints::<Comma>(&[("1 23", "1,23")]);
    }

    #[test]
    fn a_gap_stays_empty_where_the_parser_does_without_it() {
        rule!(#[regex(display)] Setting = r"(?:(?<k>\S+)\s*=\s*(?<v>\S+)\s*)*");
        prints::<Setting<'_>>(&[("a = b c = d", "a=b c=d")]);
        rule!(#[regex(display)] Greedy = r"(?<a>.*)\s*(?<n:u8>\d)");
        unchanged::<Greedy<'_>>(&["x1"]);
    }
}
