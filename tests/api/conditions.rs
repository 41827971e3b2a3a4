//! `cfg` and `cfg_attr` among rules that are compiled together.

use regex_parse::{Parse, Search, regex_type};

#[test]
fn a_block_has_only_the_rules_and_fragments_that_exist() {
    regex_type! {
        #[cfg(not(test))] const SEPARATOR = ";";
        #[cfg(test)] const SEPARATOR = ",";
        #[cfg(not(test))] Number = "{n:u8}(";
        #[cfg_attr(test, cfg(test), regex(search), derive(Copy))] Number = "{n:u16}";
        #[cfg_attr(not(test), regex(bytes))] Pair = "{a:Number}(?&SEPARATOR){b:Number}";
    }
    let number = Number { n: 300 };
    assert_eq!(Pair::parse("300,300"), Ok(Pair { a: number, b: number }));
    assert_eq!(Number::find_iter("1 2").count(), 2);
}

#[regex_parse::grammar]
mod system {
    use regex_parse::Parse;

    #[cfg(not(test))]
    #[derive(Parse)]
    #[regex("dead")]
    pub(super) struct Name;

    #[cfg(test)]
    #[derive(Parse, Debug, PartialEq)]
    #[regex("live")]
    pub(super) struct Name;

    #[cfg_attr(test, derive(Parse, Debug, PartialEq))]
    pub(super) enum Mode {
        #[cfg(not(test))]
        #[regex("a")]
        Absent,
        #[cfg_attr(test, regex("a{}"))]
        Present(#[cfg(not(test))] bool, u8),
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("{name} {mode}")]
    pub(super) struct Line {
        pub(super) name: Name,
        #[cfg(not(test))]
        absent: u8,
        pub(super) mode: Mode,
    }
}

#[test]
fn a_grammar_has_only_the_types_variants_and_fields_that_exist() {
    use system::{Line, Mode, Name};
    assert_eq!(Line::parse("live a7"), Ok(Line { name: Name, mode: Mode::Present(7) }));
    assert_eq!(["live a7", "dead a7", "live a"].map(Line::is_match), [true, false, false]);
}

#[regex_parse::grammar]
mod renamed {
    use regex_parse as inner;

    #[cfg(test)]
    #[derive(inner::Parse)]
    #[regex("{}", crate = inner)]
    pub(super) struct Number<#[cfg(not(test))] T>(pub(super) u8, #[cfg(not(test))] T);
}

/// Reaches the product only through itself.
mod facade {
    pub(super) use regex_parse::{__private, regex_type};
}

#[test]
fn the_crate_option_holds_whatever_the_conditions() {
    regex_type! {
        #[cfg(not(test))] #[regex(crate = facade)] Absent = "a";
        Present = "b";
    }
    assert!(Present::is_match("b"));
    assert_eq!(renamed::Number::parse("7").unwrap().0, 7);
}
