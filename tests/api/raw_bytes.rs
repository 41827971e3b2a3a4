//! `{n:be}`, `{n:le}` and `ToBytes`.

use std::num::NonZeroU16;

use regex_parse::{ErrorKind, Parse, ToBytes, scan};

on_every_engine! {
    #[test]
    fn numbers_agree_with_the_standard_library_and_are_written_back() {
        derived! {
            #[regex("{a:be}{b:le}{c:be}{d:le}{e:be}{f:le}{g:be}", bytes, display)]
            struct All { a: i8, b: u16, c: i32, d: u64, e: i128, f: f32, g: f64 }
        }
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            // Some neighbours make characters of UTF-8, and some only begin one.
            let bytes: [u8; 43] = std::array::from_fn(|_| rng.choice([rng.clone().u8(..), 0xE2, 0x82, 0xF0, 0x9F, b'\n']).unwrap());
            fn at<const N: usize>(bytes: &[u8], start: usize) -> [u8; N] {
                *bytes[start..].first_chunk().unwrap()
            }
            let all = All::parse(&bytes).unwrap();
            assert_eq!((all.a, all.b, all.c), (bytes[0] as i8, u16::from_le_bytes(at(&bytes, 1)), i32::from_be_bytes(at(&bytes, 3))));
            assert_eq!((all.d, all.e), (u64::from_le_bytes(at(&bytes, 7)), i128::from_be_bytes(at(&bytes, 15))));
            assert_eq!((all.f.to_le_bytes(), all.g.to_be_bytes()), (at(&bytes, 31), at(&bytes, 35)));
            assert_eq!(all.to_bytes(), bytes);
        }
    }

    #[test]
    fn a_group_may_have_fewer_bytes_than_its_type() {
        type Count = u32;
        derived! {
            #[regex("(?s)(?<signed:be>.{3})(?<plain:le>.{3})(?<size:le>..)", bytes, display)]
            struct Narrow { signed: i32, plain: Count, size: usize }
        }
        let narrow = Narrow::parse(b"\xFF\xFF\xFE\x01\x02\xFF\x00\x01").unwrap();
        assert_eq!(narrow, Narrow { signed: -2, plain: 0xFF_0201, size: 256 });
        assert_eq!(narrow.to_bytes(), b"\xFF\xFF\xFE\x01\x02\xFF\x00\x01");
        assert_eq!(Narrow { signed: 0x80_0000, ..narrow }.to_bytes()[..4], [0, 0x80, 0, 0]);
    }

    #[test]
    fn lists_options_and_variants_hold_them() {
        derived! {
            #[regex(bytes, display)]
            enum Packet {
                #[regex(r"\x01{:be}{3}")] Three([i16; 3]),
                #[regex(r"\x02{:le}*")] Many(Vec<u16>),
                #[regex(r"\x03{id:be}{extra:be}")] Tagged { id: Box<NonZeroU16>, extra: Option<u8> },
            }
        }
        let id = Box::new(NonZeroU16::new(258).unwrap());
        let cases: [(&[u8], _); 4] = [
            (b"\x01\0\x01\xFF\xFF\x80\0", Packet::Three([1, -1, i16::MIN])),
            (b"\x02\x01\0\n\x80", Packet::Many(vec![1, 0x800A])),
            (b"\x03\x01\x02", Packet::Tagged { id: id.clone(), extra: None }),
            (b"\x03\x01\x02\xC3", Packet::Tagged { id, extra: Some(0xC3) }),
        ];
        for (bytes, packet) in cases {
            assert_eq!((&*packet.to_bytes(), Packet::parse(bytes)), (bytes, Ok(packet)));
        }
        assert_eq!(Packet::parse(b"\x03\0\0").unwrap_err().field(), Some("id"));
        assert_eq!(Packet::parse(b"\x02\x01").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
    }
}

#[test]
fn the_type_may_be_written_in_the_pattern() {
    regex_parse::regex_type!(
        #[regex(bytes)]
        Head = r"\xB5{length:u16:le}(?<level: i32 : be >(?s:.){3})"
    );
    assert_eq!(Head::parse(b"\xB5\x01\x02\x80\0\0"), Ok(Head { length: 513, level: -0x80_0000 }));
    assert_eq!(scan!(b"\x01\x02?\x80\0\0", "{u16:be}{f32:be}", bytes), Ok((258, 1.0)));
}

#[test]
fn exact_bytes_pass_through_other_types_and_gaps() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("{:be}", bytes, display)]
    struct Word(u16);
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?s)\xFE(..){}\s*(..)\s*(.*)", bytes, display)]
    struct Outer<'a>(Word, u8, Word, &'a [u8]);

    let bytes = b"\xFE\xE2\x827\xFF\xC3\xEF\xBF\xBD\xF0\x9F\x92";
    let outer = Outer::parse(bytes).unwrap();
    assert_eq!(outer.to_bytes(), bytes);
    assert_eq!(outer.to_string(), "\u{FFFD}\u{FFFD}7\u{FFFD}\u{FFFD}\u{FFFD}\u{FFFD}");
}

#[test]
fn a_short_buffer_is_an_error() {
    #[derive(Parse)]
    #[regex(r"(?s)\xFF(.*)", bytes, display)]
    struct Long(Vec<u8>);

    let (long, mut buffer) = (Long(vec![0x80; 299]), [0; 301]);
    for length in 0..300 {
        assert_eq!(
            long.write_bytes(&mut buffer[..length]).unwrap_err().kind(),
            ErrorKind::Capacity
        );
    }
    assert_eq!(
        [300, 301].map(|length| long.write_bytes(&mut buffer[..length])),
        [Ok(300), Ok(300)]
    );
    assert_eq!(long.to_bytes(), buffer[..300]);
}

#[test]
fn a_field_that_cannot_be_written_is_an_error() {
    #[derive(Parse)]
    #[regex("{}", bytes, display)]
    struct Broken(#[regex(print_with = |_, _| Err(std::fmt::Error))] u8);
    assert_eq!(Broken(1).write_bytes(&mut [0; 8]).unwrap_err().kind(), ErrorKind::Conversion);
}
