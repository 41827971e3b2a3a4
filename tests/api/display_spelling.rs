//! How `display` spells a field that has `ignore`, `decimal`, `trim`, `format` or `item`.

use std::fmt;
use std::num::NonZeroU16;

use regex_parse::Parse;

use crate::display::{prints, unchanged};

type Alias = u32;

fn seconds(text: &str) -> Option<std::time::Duration> {
    text.parse().ok().map(std::time::Duration::from_secs_f64)
}

fn write_seconds(time: &std::time::Duration, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(out, "{}", time.as_secs_f64())
}

fn write_capital(letter: &char, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(out, "{}", letter.to_ascii_uppercase())
}

/// Each row is a type with one field. An input prints as itself, or else as the text after it.
macro_rules! rows {
    ($($pattern:literal, $ty:ty, $options:tt: $($input:literal $(=> $printed:literal)?),+;)*) => {$({
        derived!(#[regex($pattern, display)] struct T(#[regex $options] $ty););
        prints::<T>(&[$(($input, [$($printed,)? $input][0])),+]);
    })*};
}

on_every_engine! {
    #[test]
    fn ignored_characters_go_where_the_group_wants_them() {
        rows! {
            "([0-9]{3}-[0-9]{4})", u32, (ignore = "-"): "555-0123", "000-0007";
            r"(\([0-9]{3}\) [0-9]{3}-[0-9]{4})", u64, (ignore = "() -"): "(012) 555-0123";
            r"(\$[0-9]+)", u32, (ignore = "$"): "$12", "$007" => "$7";
            r"(\$?[0-9,]+)", u32, (ignore = "$,"): "$1,200" => "1200";
            r"([0-9]+ ?kg)", NonZeroU16, (ignore = " kg"): "5 kg" => "5kg";
            r"(-?\$\d{1,3}(?:,\d{3})*\.\d\d)", f64, (ignore = "$,"): "-$1,234,567.50", "$0.05";
            r"(\$[+-]\d+%)", i8, (ignore = "$%"): "$+5%", "$-128%";
            r"(\d{1,2}(?:,\d\d)*,\d{3}|\d{1,3})", u32, (ignore = ","): "12,34,56,789", "999", "1,000";
            r"(\d+(?:_\d+)+)", u32, (ignore = "_"): "12_34567" => "1_234_567", "0_5";
            r"(\d{1,3}(?:\u{a0}\d{3})*,\d\d €)", f64, (ignore = "\u{a0} €", decimal = ','): "1\u{a0}234,50 €";
            r"([0-9A-F]{2}(?::[0-9A-F]{2}){5})", u64, (ignore = ":", radix = 16): "00:1B:44:11:3A:B7";
            r"(-?0x[0-9a-f]{4}_[0-9a-f]{4})", i32, (ignore = "_", radix = 16): "0x0000_beef", "-0x8000_0000";
            r"(#[01]{4} [01]{4})", u8, (ignore = "# ", radix = 2): "#0000 0101";
            r"(\[\d·\d{3}E[+-]\d\d\])", f32, (ignore = "[]", decimal = '·'): "[1·500E+10]", "[2·000E-03]";
            r"([0-9]{3}-[0-9]{2})", Alias, (ignore = "-"): "123-45", "000-45";
            r"(\d\d,\d\d s)", std::time::Duration,
                (with = seconds, print_with = write_seconds, ignore = " s", decimal = ','): "01,50 s", "12,00 s";
            r"(\$\d{3}\.\d\d)", f64, (ignore = "$", format = "{:.2}"): "$001.50";
            r"(?:(\d-\d);)*", Vec<u8>, (ignore = "-"): "1-2;0-3;";
        }
        derived!(#[regex(r"(\$\d+\.\d\d)", display)] struct Price(#[regex(ignore = "$")] f64););
        assert_eq!(Price(0.1 + 0.2).to_string(), "$0.30");
        derived!(#[regex(r"(\d+€)", display, bytes)] struct Raw(#[regex(ignore = "€")] u8););
        assert_eq!(Raw::parse("12€".as_bytes()).unwrap().to_string(), "12€");
        rule!(#[regex(display, field(n, ignore = "-"))] Inferred = r"(?:(?<n:u32>\d{3}-\d{4})|x(?<n:u32>\d+))");
        prints::<Inferred>(&[("x5", "000-0005"), ("x123456789", "x123456789")]);
    }

    #[test]
    fn a_number_gets_whatever_its_group_needs() {
        rows! {
            "(.{5})", i32, (): "00042", "-0042";
            "(-[0-9]+)", i8, (): "-0", "-7";
            "(0x[0-9a-f]+|[0-9])", u8, (radix = 16): "0xff", "0x07" => "7";
            r"(?:~(-\d\.))?", f32, (default): "", "~-0.";
            r"(\t[0-7]{2})", u8, (radix = 8, trim, format = "{}"): "\t07";
            r"(\d{3}e\d)", f64, (): "100e9";
            "([a-f][A-F])", u8, (radix = 16): "aB";
            r"(\d{3}\.\d{3}e\d\d)", f64, (): "001.500e20", "123.456e00";
            "([0-9]{3})", Alias, (): "007";
        }
    }

    #[test]
    fn trimmed_numbers_are_padded_on_the_left_and_text_on_the_right() {
        derived! {
            #[regex(r"(?<a>.{5})(?<b>.{3})\|", display)]
            struct Columns { #[regex(trim)] a: i32, #[regex(trim)] b: Option<u8> }
        }
        assert_eq!(Columns { a: 42, b: None }.to_string(), "   42   |");
        prints::<Columns>(&[("-7   5  |", "   -7  5|")]);
        rows! {
            "Oct ([ 1-3][0-9])", u8, (trim): "Oct  4", "Oct 31";
            "([ +-][0-9]{2})", i8, (trim): " 04", "-04";
            "([0-9][0-9 ]{2})", u8, (trim): "4  " => "004";
            "(.{8})", f64, (trim, decimal = ','): "1,5     " => "     1,5", "    -inf", "   1e100";
            "(.{6})", u16, (trim, radix = 16): "ff    " => "    ff";
            r"( *\$[\d,]+\t)", u32, (trim, ignore = "$,"): "  $1,200\t" => "$1200\t";
            "(.{4})", Alias, (trim): "7   " => "   7";
            "(.{4})", String, (trim): " é  " => "é   ", "    ", "12  ";
            "( .{3}  )", String, (trim): "  a   " => " a    ";
            "(.{6})", bool, (trim): "true  ";
            "(.{2})", char, (trim): " x" => "x ";
            "(.{3})", Option<String>, (trim): "   ";
            "(.{3})*", Vec<Option<u8>>, (trim): "  1     3", "   ";
            "(.{2}){2}", [Option<u8>; 2], (trim): "   1";
            "((.{3})(.{3}))", (Option<u8>, String), (trim): "   a  ", "  1   ";
            "(.{5})", u8, (trim, format = "{:03}"): "7    " => "  007";
        }
        derived!(#[regex("(.{600})", display)] struct Wide(#[regex(trim)] String););
        unchanged::<Wide>(&[&format!("{:600}", "a"), &format!("{:600}", "é".repeat(300))]);
        derived!(#[regex("(.{4})", display, bytes)] struct Raw(#[regex(trim)] String););
        assert_eq!(Raw("é".into()).to_string(), "é  ");
    }

    #[test]
    fn a_blank_field_keeps_its_place() {
        derived! {
            #[regex(r"x(?:(.{3})(.{3}))?", display)]
            struct Pair(#[regex(trim)] Option<u8>, #[regex(trim)] Option<u8>);
        }
        prints::<Pair>(&[("x     5", "x     5"), ("x  5   ", "x  5   "), ("x      ", "x")]);
        derived!(#[regex(r"x(?:(\d*),(\d*))?", display)] struct Bare(Option<u8>, Option<u8>););
        unchanged::<Bare>(&["x,5", "x5,", "x"]);
        rule!(#[regex(display, field(n, trim))] Inferred = r"(?<n:Option<u8>>.{3})\|");
        unchanged::<Inferred>(&["   |", "  1|"]);
        rows! {
            "<{}>", String, (trim): "<\t>" => "< >";
            "<{}>", Option<String>, (trim): "< >", "<>";
            "<{}>", Vec<Option<u8>>, (trim, separator = ","): "< >", "<>", "< , >" => "<,>";
        }
    }

    #[test]
    fn a_format_string_writes_the_digits_of_the_group() {
        rows! {
            "{:x}", u32, (format = "{:04}"): "1A" => "001a";
            "{:X}", u32, (format = "{:04}"): "1a" => "001A";
            "{:o}", u8, (format = "{:03?}"): "17" => "017";
            "{:b}", i8, (format = "{:+06}"): "101" => "+00101", "-101" => "-00101";
            "{:#x}", i16, (format = "{:04}"): "0x1a" => "0x001a", "-0x1a" => "-0x01a";
            "{:#b}", NonZeroU16, (format = "{:#06}"): "0b1" => "0b0001";
            "{:#x}", i8, (format = "0x{:02X}"): "0xa" => "0x0A", "-0x80";
            r"(\d+\.\d\d)", f32, (format = "{}"): "2.00";
            "{:#o}", u8, (format = "{:>6}", trim): "0o17" => "  0o17";
            "{:x}", i8, (format = "{:#x}"): "-1" => "-0x1";
            "{:o}", u8, (format = "{:x}"): "17";
            "{}", u8, (format = "{:02x}"): "26";
            "{}", u8, (format = "{:#04x}", radix = 16): "a" => "000a";
            "(?:0x)?{}", u8, (format = "{:#04x}", radix = 16): "a" => "0x0a";
            "{}", u32, (format = "{:03}", radix = 36): "Z" => "00z";
            "{:x}", Box<Alias>, (format = "{:04}"): "1a" => "001a";
            "(0X[0-9A-F]{4})", u16, (format = "{:02}", radix = 16): "0X001A";
            "(?:{:x},)*", Vec<Option<u8>>, (format = "{:02}"): "a,," => "0a,,";
        }
        rule!(#[regex(display, field(n, format = "{:04}"))] Inferred = "{n:u16:x}");
        prints::<Inferred>(&[("1a", "001a")]);
    }

    #[test]
    fn a_string_is_written_item_by_item() {
        type Text = String;
        rows! {
            r"(?:([0-9])[ -]?)+", String, (item = char): "555-01 23" => "5550123";
            r"(?:([a-zé])\.)*", Option<String>, (item = char): "", "a.é.";
            r"(?:(\d),){2}", Text, (item = char): "1,2,";
            r"\[{}\]", String, (item = char, separator = ","): "[a,b]", "[]";
            r"(?:([a-zA-Z]);)*", String, (item = char, print_with = write_capital): "A;B;";
            r"(?:(\d)-)*", String, (item = char, default = String::from("0")): "" => "0-", "1-";
            r"(?:([a-z]+)-?)*", String, (item = String): "ab-c" => "abc", "";
        }
    }

    #[test]
    fn an_imported_type_is_spelled_by_its_own_options() {
        derived! {
            #[regex(r"(\d-\d)(.{3})(?:(\w)\.)+", export)]
            struct Inner(#[regex(ignore = "-")] u8, #[regex(trim)] Option<u8>, #[regex(item = char)] String);
        }
        derived!(#[regex("<{}>", import(Inner), display)] struct Outer(Inner););
        unchanged::<Outer>(&["<0-1   a.b.>", "<1-1  5a.>"]);
    }
}
