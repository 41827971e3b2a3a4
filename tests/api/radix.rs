//! Integers in other bases.

use regex_parse::ErrorKind::{Conversion, Unexpected};
use regex_parse::Parse;

use crate::failure;

on_every_engine! {
    #[test]
    fn a_radix_in_the_pattern() {
        derived!(#[regex("{:x} {:o} {:b} {:#x} {:X}", display)] struct T(u32, u8, i8, i16, u8););
        let value = T::parse("0xFf 0o17 -101 -0x8000 ab").unwrap();
        assert_eq!((value.to_string(), value), ("ff 17 -101 -0x8000 AB".into(), T(255, 15, -5, i16::MIN, 0xAB)));
        assert_eq!(failure(T::parse("0 0 0 10 0")), (Unexpected, 6, None));
        assert_eq!(failure(T::parse("0 0 0 -0x8001 0")), (Conversion, 6, Some("3")));

        rule!(#[regex(display)] Inferred = "(?<n:u32:x>[0-9a-f]{8}) (?:{m:u8:#x}|{m:u8}) (?<d:u8:d>[0-9a-f]+)");
        assert_eq!(Inferred::parse("00000012 0x10 10"), Ok(Inferred { n: 18, m: 16, d: 10 }));
        assert_eq!(Inferred::parse("00000012 10 10").unwrap().to_string(), "00000012 0xa 10");
    }

    #[test]
    fn a_group_may_have_the_prefix_of_its_radix() {
        derived! {
            #[regex(r"(0x[0-9A-F]{4}) (\w+) (\w+)", display)]
            struct T(#[regex(radix = 16)] u16, #[regex(radix = 16)] u16, #[regex(radix = 2)] std::num::NonZeroU8);
        }
        let value = T::parse("0x00AB 0b1 0b1").unwrap();
        assert_eq!((value.0, value.1, value.2.get()), (0xAB, 0xB1, 1));
        assert_eq!(value.to_string(), "0x00AB b1 1");
        assert_eq!(failure(T::parse("0x0000 0x 1")), (Conversion, 7, Some("1")));
    }
}
