//! Widths, `range`, `thousands`, `scale` and `twos_complement`.

use std::fmt::Debug;
use std::num::NonZeroU8;

use regex_parse::ErrorKind::{Conversion, Unexpected};
use regex_parse::{Parse, regex_type, scan};

use crate::{failure, found, message};

on_every_engine! {
    #[test]
    fn a_width_is_exactly_that_many_digits() {
        derived!(#[regex("{:4}{:2}{:2X}{:#4x}/{:3}", display, search)] struct T(u16, u8, u8, u16, i8););
        assert_eq!(T::parse("002403fF0x00ab/-007"), Ok(T(24, 3, 0xFF, 0xAB, -7)));
        assert_eq!(T(24, 3, 0xF, 0xAB, -7).to_string(), "0024030F0x00ab/-007");
        assert_eq!(failure(T::parse("+02403ff0x00ab/007")), (Unexpected, 0, None));
        assert_eq!(failure(T::parse("002403ff0x00ab/128")), (Conversion, 15, Some("4")));

        rule!(#[regex(search)] Year = "{n:u16:4}");
        assert_eq!(found::<Year>("12345 1999 123 a2024b"), ["1999", "2024"]);
    }

    #[test]
    fn a_scaled_number_is_found_whole() {
        derived! {
            #[regex("{}", search)]
            struct T(#[regex(scale = 2, thousands = ',')] i64);
        }
        assert_eq!(found::<T>("pay 1,234.50, then -.5 or 7."), ["1,234.50", "-.5", "7"]);
    }
}

#[test]
fn a_range_refuses_a_value_and_says_which_it_takes() {
    const MOST: u16 = 366;
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{month} {day} {share} {file} {ranks}(?: {count})?", display)]
    struct T {
        #[regex(range = 1..=12)]
        month: u8,
        #[regex(range = 1..=MOST)]
        day: u16,
        #[regex(range = 0.0..1.0)]
        share: f32,
        #[regex(range = 'a'..='h')]
        file: char,
        #[regex(range = -1.., separator = ",")]
        ranks: Vec<std::rc::Rc<i8>>,
        #[regex(range = ..5)]
        count: Option<NonZeroU8>,
    }
    assert_eq!(T::parse("12 366 0.5 h -1,7 4").unwrap().to_string(), "12 366 0.5 h -1,7 4");
    let refusals = [
        ("13 1 0 a 1", "month", 0..2, "1..=12"),
        ("0 1 0 a 1", "month", 0..1, "1..=12"),
        ("1 367 0 a 1", "day", 2..5, "1..=366"),
        ("1 1 1.0 a 1", "share", 4..7, "0.0..1.0"),
        ("1 1 NaN a 1", "share", 4..7, "0.0..1.0"),
        ("1 1 0 i 1", "file", 6..7, "'a'..='h'"),
        ("1 1 0 a 1,-2", "ranks", 10..12, "-1.."),
        ("1 1 0 a 1 5", "count", 10..11, "..5"),
    ];
    for (text, field, span, range) in refusals {
        let error = T::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.field(), error.span()), (Conversion, Some(field), span));
        let rule = format!("field `{field}` is not in the range `{range}`");
        assert!(error.to_string().contains(&rule), "{error}");
    }
}

#[test]
fn a_range_is_of_the_value_that_the_field_holds() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{} {} (.+)")]
    struct T(
        #[regex(scale = 2, range = 0..=9999)] i32,
        #[regex(radix = 16, twos_complement, range = -2..0)] i8,
        #[regex(with = str::len, range = 2..)] usize,
    );
    assert_eq!(T::parse("99.99 FE ab"), Ok(T(9999, -2, 2)));
    assert_eq!(failure(T::parse("100 FE ab")), (Conversion, 0, Some("0")));
    assert_eq!(failure(T::parse("1 FD ab")), (Conversion, 2, Some("1")));
    assert_eq!(failure(T::parse("1 FF a")), (Conversion, 5, Some("2")));
}

#[test]
fn a_mark_stands_only_between_thousands() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{};{}", display)]
    struct T(#[regex(thousands = ',')] i64, #[regex(thousands = '.', decimal = ',')] f64);
    assert_eq!(T::parse("-1,234,567;1.234,5"), Ok(T(-1_234_567, 1234.5)));
    assert_eq!(T::parse("1234567;1234"), Ok(T(1_234_567, 1234.0)));
    assert_eq!(T(-123_456, 1_234.062_5).to_string(), "-123,456;1.234,0625");
    assert_eq!(T(999, f64::INFINITY).to_string(), "999;inf");
    for bad in ["1,5", "1,2345", "1234,567", "12,34,567", "1,234567", "1,,234"] {
        assert!(T::parse(&format!("{bad};1")).is_err(), "{bad}");
    }
    assert_eq!(
        message(T::parse("1;1.5")),
        "the 2nd field of `T` has a '.' that is not between thousands, in groups of three digits (byte 2)"
    );
}

#[test]
fn a_scale_never_rounds() {
    type Cents = i64;
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"{} (\d+(?:\.\d)?)", display)]
    struct T(#[regex(scale = 2)] Cents, #[regex(scale = 3)] u16);
    let cents = |text| T::parse(&format!("{text} 1")).map(|value| value.0);
    for (text, value) in [("12.5", 1250), ("-0.05", -5), ("+3", 300), (".1", 10), ("1.23000", 123)]
    {
        assert_eq!(cents(text), Ok(value));
    }
    assert_eq!(
        message(cents("1.231")),
        "the 1st field of `T` has more than the 2 decimal places of its scale (byte 0)"
    );
    assert!(cents("1e3").is_err());
    assert_eq!(T(-5, 1500).to_string(), "-0.05 1.5");
}

#[test]
fn inferred_fields_take_the_same_options() {
    regex_type! {
        #[regex(display, field(month, range = 1..=12), field(delta, twos_complement))]
        #[regex(field(price, scale = 2, thousands = '\''))]
        T = "{month:u8:2} {delta:i16:4X} {price:u32}";
    }
    let value = T::parse("03 FFFE 1'000.5").unwrap();
    assert_eq!(value, T { month: 3, delta: -2, price: 100_050 });
    assert_eq!(value.to_string(), "03 FFFE 1'000.50");
    assert_eq!(failure(T::parse("13 FFFE 1")), (Conversion, 0, Some("month")));
    assert_eq!(scan!("1230", "{:u8:2}{:u8:2}"), Ok((12, 30)));
}

/// A natural number of any size, with its least significant decimal digit first.
#[derive(Clone, PartialEq, Eq)]
struct Wide(Vec<u32>);

impl Wide {
    fn of(digits: &str) -> Self {
        Self(digits.chars().rev().filter_map(|c| c.to_digit(10)).collect())
    }

    fn times_plus(&self, factor: u32, mut carry: u32) -> Self {
        let mut digits = Vec::new();
        for index in 0.. {
            if index >= self.0.len() && carry == 0 {
                break;
            }
            carry += self.0.get(index).unwrap_or(&0) * factor;
            digits.push(carry % 10);
            carry /= 10;
        }
        Self(digits)
    }

    fn digits(&self) -> String {
        self.0.iter().rev().map(u32::to_string).collect()
    }
}

/// Numbers on both sides of the ends of a type, and some that would be inside it again if they wrapped around.
fn near_the_ends(least: impl ToString, greatest: impl ToString) -> Vec<String> {
    let ends = [least.to_string(), greatest.to_string()].map(|end| Wide::of(&end));
    let mut magnitudes = vec![Wide::of("0"), Wide::of("1")];
    for (end, step) in ends.iter().flat_map(|end| (0..4).map(move |step| (end, step))) {
        let tenth = Wide([&[0], &end.0[1..]].concat());
        magnitudes.extend([1, 2, 4, 10].map(|factor| end.times_plus(factor, step)));
        magnitudes.push(tenth.times_plus(1, 3 * step));
    }
    magnitudes
        .iter()
        .flat_map(|wide| ["", "-"].map(|sign| sign.to_owned() + &wide.digits()))
        .collect()
}

/// `number` with a point in front of its last `scale` digits, and a comma between the thousands before that.
fn spelled(number: &str, scale: usize) -> String {
    let digits = format!("{:0>1$}", number.trim_start_matches('-'), scale + 1);
    let (whole, fraction) = digits.split_at(digits.len() - scale);
    let groups = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    let (sign, point) = (&number[..usize::from(number.starts_with('-'))], &"."[..scale.min(1)]);
    format!("{sign}{}{point}{fraction}", Vec::from_iter(groups).join(","))
}

/// `read` gives the value of a text and what that prints as.
fn check_ends<T: Copy + Debug + Default + PartialEq + ToString + std::str::FromStr>(
    (least, greatest): (T, T),
    scale: usize,
    read: impl Fn(&str) -> Option<(T, String)>,
) {
    for number in near_the_ends(least, greatest) {
        let value = number.parse::<T>().ok();
        let expected = value.map(|value| (value, spelled(&value.to_string(), scale)));
        let text = spelled(&number, scale);
        assert_eq!(read(&text), expected, "{text}");
        assert_eq!(read(&text.replace(',', "")), expected, "{text}");
        if scale > 0 {
            assert_eq!(read(&format!("{text}{}", "0".repeat(50))), expected, "{text}");
            assert_eq!(read(&format!("{text}01")), None, "{text}");
            // Without its last place, the text has to be multiplied.
            let (short, full) = (&text[..text.len() - 1], &number[..number.len() - 1]);
            assert_eq!(read(short).map(|read| read.0), format!("{full}0").parse().ok(), "{short}");
        }
    }
}

#[derive(Parse)]
#[regex("(.+)", display)]
struct Grouped<T>(#[regex(thousands = ',')] T);

#[derive(Parse)]
#[regex("(.+)", display)]
struct Scaled<T>(#[regex(thousands = ',', scale = 2)] T);

#[derive(Parse)]
#[regex("(.+)", display)]
struct Tiny<T>(#[regex(thousands = ',', scale = 38)] T);

#[derive(Parse)]
#[regex("{:x}", display)]
struct Bits<T>(#[regex(twos_complement)] T);

#[test]
fn thousands_and_scale_at_the_ends_of_every_type() {
    macro_rules! check {
        ($($ty:ident)*) => {$(
            check!($ty, Grouped 0, Scaled 2, Tiny 38);
        )*};
        ($ty:ident, $($parser:ident $scale:literal),*) => {$(
            check_ends(($ty::MIN, $ty::MAX), $scale, |text| {
                $parser::<$ty>::parse(text).ok().map(|value| (value.0, value.to_string()))
            });
        )*};
    }
    check!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

#[test]
fn twos_complement_at_the_ends_of_every_type() {
    macro_rules! check {
        ($($ty:ident)*) => {$(
            for value in [$ty::MIN, $ty::MIN + 1, -2, -1, 0, 1, $ty::MAX - 1, $ty::MAX] {
                // The value modulo two to the number of bits.
                let text = format!("{:x}", value as i128 as u128 & u128::MAX >> (128 - $ty::BITS));
                assert_eq!(Bits::<$ty>::parse(&format!("000{text}")).map(|bits| bits.0), Ok(value));
                assert_eq!(Bits(value).to_string(), text);
                let wider = format!("1{text:0>0$}", $ty::BITS as usize / 4);
                assert_eq!(failure(Bits::<$ty>::parse(&wider).map(drop)), (Conversion, 0, Some("0")));
            }
        )*};
    }
    check!(i8 i16 i32 i64 i128 isize);
    assert!(Bits::<i8>::parse("-1").is_err() && Bits::<i8>::parse("+1").is_err());
}
