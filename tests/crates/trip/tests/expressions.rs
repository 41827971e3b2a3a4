//! Expressions and items that `syn` cannot read without its `full` feature.

use std::marker::PhantomData;
use std::ops::RangeInclusive;

use parsing::Parse;

const IS_NON_ASCII: bool = true;

#[derive(Debug, Default, PartialEq)]
struct Sized<const N: usize, const M: usize>;

#[derive(Debug, PartialEq, Parse)]
#[regex(r"(?:(?<digits>\d)){3} (?<sum>\d+)", crate = parsing)]
struct Awkward<T: Default>
where
    T: Copy,
{
    digits: [u8; if IS_NON_ASCII { 3 } else { 2 }],
    #[regex(with = |text: &str| -> Result<u32, std::num::ParseIntError> { text.parse().map(|n: u32| n + 1) }, ambiguous)]
    sum: u32,
    #[regex(default = 1..=5)]
    range: RangeInclusive<u8>,
    #[regex(default = [[7; { let n = 1; n + 1 }]; 1])]
    grid: [[u8; match IS_NON_ASCII {
        true => 2,
        false => 1,
    }]; 1],
    #[regex(default = Vec::<(u8, u8)>::with_capacity(if IS_NON_ASCII { 4 } else { 0 }),)]
    pairs: Vec<(u8, u8)>,
    #[regex(default)]
    sized: Sized<{ if IS_NON_ASCII { 1 } else { 2 } }, { [3, 4][1] }>,
    #[regex(default)]
    marker: PhantomData<T>,
}

#[test]
fn any_expression_can_be_a_length_an_argument_or_an_option() {
    let value = Awkward::<u8>::parse("123 41").unwrap();
    assert_eq!(
        (value.digits, value.sum, value.range, value.grid),
        ([1, 2, 3], 42, 1..=5, [[7, 7]])
    );
    assert_eq!((value.pairs.capacity(), value.sized), (4, Sized::<1, 4>));
}

#[parsing::grammar]
mod mixed {
    #![allow(clippy::unused_unit)]

    use parsing::Parse;

    pub const fn double<const N: usize>() -> usize {
        N * 2
    }
    pub const LENGTH: usize = if super::IS_NON_ASCII { double::<1>() } else { 1 };
    const _: () = assert!(LENGTH == 2);
    pub static NAMES: [&str; 1] = if LENGTH == 2 { ["two"] } else { ["one"] };
    pub const SPELT: &str = stringify!(Vec<[u8; a b]>);
    const DIGIT: &str = r"\d";

    pub struct Plain<
        const N: usize = { if super::IS_NON_ASCII { 1 } else { 0 } },
        const M: usize = 2,
    > {
        pub bytes: [u8; N],
    }

    impl<const N: usize> Plain<N, { 1 + 1 }> {
        pub const SIZE: usize = N;
    }

    #[derive(Debug, PartialEq, Parse)]
    #[regex(r"(?:((?&DIGIT))){2}", crate = parsing)]
    pub struct Pair(pub [u8; if LENGTH == 2 { 2 } else { 1 }]);

    #[derive(Debug, PartialEq, Parse)]
    #[regex(crate = parsing)]
    #[repr(u8)]
    pub enum Either {
        #[regex("{}")]
        Pair(Pair) = if LENGTH == 2 { 5 } else { 6 },
        #[regex("-")]
        Nothing,
    }
}

#[test]
fn a_grammar_keeps_its_other_items() {
    use mixed::{Either, NAMES, Pair, Plain};
    assert_eq!(Either::parse("12").unwrap(), Either::Pair(Pair([1, 2])));
    assert_eq!(mixed::SPELT, "Vec<[u8; a b]>");
    let plain: Plain = Plain { bytes: [9] };
    assert_eq!((NAMES, plain.bytes, Plain::<3>::SIZE), (["two"], [9], 3));
}

macro_rules! declare {
    ($visibility:vis, $length:expr, $block:block, $pattern:expr, $value:expr, $($item:item)*) => {
        #[parsing::grammar]
        mod declared {
            use parsing::Parse;
            $($item)*
            $visibility const LETTER: &str = $pattern;
            $visibility fn three() -> usize $block
            #[derive(Parse)]
            #[regex(r"(?:(?<letters>(?&LETTER))){2} {number}", crate = parsing)]
            $visibility struct Letters {
                $visibility letters: [char; $length],
                $visibility number: Number,
                #[regex(default = $value)]
                $visibility range: std::ops::Range<u8>,
                #[regex(default)]
                $visibility sized: super::Sized<$block, 0>,
            }
        }
    };
}

declare!(
    pub(crate), if true { 2 } else { 1 }, { let n = 2; n + 1 }, "[a-z]", 2..4,
    pub fn one() -> u8 { 1 }
    #[derive(Parse)]
    #[regex("{}", crate = parsing)]
    pub struct Number(pub u8);
);

#[test]
fn the_arguments_of_a_macro_can_be_anything() {
    let value = declared::Letters::parse("ab 7").unwrap();
    assert_eq!((value.letters, value.number.0, value.range), (['a', 'b'], 7, 2..4));
    assert_eq!((value.sized, declared::three(), declared::one()), (Sized::<3, 0>, 3, 1));
}

macro_rules! same {
    ($value:expr) => {
        $value
    };
}

macro_rules! byte {
    () => {
        u8
    };
}

macro_rules! limits {
    ($ty:ty, $sum:expr) => {
        #[parsing::grammar]
        mod limits {
            pub const DOUBLE: u8 = same!($sum * 2);
            pub const TRIPLE: u8 = $sum * 3;
            pub fn square() -> u8 {
                $sum * $sum
            }
            pub const HIDDEN: [u8; if true { 1 } else { 2 }] = [0];
            #[cfg(any())]
            const UNFINISHED: u8;

            pub struct Call<F>(pub F)
            where
                F: Fn() -> byte! {} + Send;

            #[derive(parsing::Parse)]
            #[regex("(?<hex>.+)", crate = parsing)]
            pub struct Limits {
                #[regex(with = |text| $ty::from_str_radix(text, 16), ambiguous)]
                pub hex: $ty,
                #[regex(default = $ty::MAX)]
                pub most: $ty,
                #[regex(default = Some($ty::MIN))]
                pub least: Option<$ty>,
                #[regex(default = [$sum * 2, ($sum != 3) as u8])]
                pub doubled: [u8; if true { 2 } else { 1 }],
            }
        }
    };
}

limits!(u8, 1 + 2);

macro_rules! alone {
    ($sum:expr) => {
        #[derive(parsing::Parse)]
        #[regex(r"(?:(\d)){6}", crate = parsing)]
        struct Alone([u8; $sum * 2], #[regex(default = $sum * 2)] u8);
    };
}

alone!(1 + 2);

#[test]
fn the_arguments_of_a_macro_keep_their_meaning() {
    let value = limits::Limits::parse("1f").unwrap();
    assert_eq!((value.hex, value.most, value.least, value.doubled), (31, 255, Some(0), [6, 0]));
    assert_eq!((limits::DOUBLE, limits::HIDDEN), (6, [0]));
    assert_eq!((limits::TRIPLE, limits::square()), (9, 9));
    assert_eq!(limits::Call(|| 7).0(), 7);
    let Alone(digits, six) = Alone::parse("123456").unwrap();
    assert_eq!((digits, six), ([1, 2, 3, 4, 5, 6], 6));
}

#[parsing::grammar]
mod captures {
    #[cfg(any())]
    pub struct Gone<'a>(impl Sized + use<'a>);

    #[derive(parsing::Parse)]
    #[regex("{number}", crate = parsing)]
    pub struct Kept {
        pub number: u8,
        #[cfg(any())]
        pub gone: impl Sized + use<>,
    }

    pub fn number(kept: &Kept) -> impl Into<u8> + use<> {
        kept.number
    }
}

#[test]
fn a_use_bound_may_be_in_code_that_is_configured_out() {
    assert_eq!(captures::number(&captures::Kept::parse("7").unwrap()).into(), 7);
}
