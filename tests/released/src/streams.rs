//! The `stream` option: `Stream`, `Records` and `Feed`.

use std::io::{self, Read};

use regex_parse::{ErrorKind, Feed, Records, Stream, regex_type};

use crate::failure;

regex_type! {
    #[regex(stream)] pub(crate) Number = r"\${n:u8}\n";
    #[regex(stream)] Entry = r"(?<head>[a-z]+)\n(?:\t(?<more>.*)\n)*";
    #[regex(stream, bytes)] Byte = "(?s)(?<byte>.)";
}

#[test]
fn records() {
    let mut entries = Entry::records("a\n\tb\nc\n".as_bytes());
    assert_eq!(entries.next_record(), Ok(Some(Entry { head: "a", more: vec!["b"] })));
    assert_eq!(entries.offset(), 5u64);
    assert_eq!(entries.next_record(), Ok(Some(Entry { head: "c", more: vec![] })));
    assert_eq!(entries.next_record(), Ok(None));

    let numbers: Records<Number, &[u8]> = Records::new(b"\xEF\xBB\xBF$1\n$x\n$\xFF\n$300\n$2\n$3");
    let outcomes = numbers.map(|record| record.map_err(|error| (error.kind(), error.line())));
    let expected = [
        Ok(Number { n: 1 }),
        Err((ErrorKind::Unexpected, Some(2))),
        Err((ErrorKind::InvalidUtf8, Some(3))),
        Err((ErrorKind::Conversion, Some(4))),
        Ok(Number { n: 2 }),
        Err((ErrorKind::UnexpectedEnd, Some(6))),
    ];
    assert_eq!(outcomes.collect::<Vec<_>>(), expected);

    let mut limited = Number::records("$000000001\n".as_bytes()).with_limit(4);
    assert_eq!(failure(limited.next_record()).0, ErrorKind::Capacity);
    let mut bytes = Byte::records("\u{feff}".as_bytes()).keep_bom();
    assert_eq!(bytes.next_record(), Ok(Some(Byte { byte: b"\xEF" })));
}

#[test]
fn a_read_that_fails_can_be_tried_again() {
    struct Source(Option<&'static [u8]>);

    impl Read for Source {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.as_mut().ok_or(io::ErrorKind::WouldBlock)?.read(buffer)
        }
    }
    let mut records = Number::records(Source(None));
    let error = records.next_record().unwrap_err();
    assert_eq!((error.kind(), error.io_kind()), (ErrorKind::Io, Some(io::ErrorKind::WouldBlock)));
    assert_eq!(records.take_io_error().unwrap().kind(), io::ErrorKind::WouldBlock);
    records.get_mut().0 = Some(b"$1\n");
    assert_eq!(records.next_record(), Ok(Some(Number { n: 1 })));
}

#[test]
fn feed() {
    fn count<T: Stream<Input = str>>(text: &str) -> usize {
        let mut buffer = [0; 16];
        let mut feed: Feed<'_, T> = Feed::new(&mut buffer);
        assert_eq!(feed.push(text.as_bytes()), text.len());
        feed.finish();
        let mut count = 0;
        while let Some::<T::Record<'_>>(_) = feed.next_record().unwrap() {
            count += 1;
        }
        count
    }
    assert_eq!((count::<Number>("$1\n$2\n"), count::<Entry>("a\n\tb\n")), (2, 1));

    let mut buffer = [0; 4];
    let mut feed = Number::feed(&mut buffer);
    assert_eq!((feed.push(b"$1"), feed.next_record()), (2, Ok(None)));
    assert_eq!((feed.push(b"2\n$3\n"), feed.next_record()), (2, Ok(Some(Number { n: 12 }))));
    assert_eq!(feed.offset(), 4u64);

    let mut feed = Byte::feed(&mut buffer).keep_bom();
    assert_eq!(feed.push("\u{feff}".as_bytes()), 3);
    assert_eq!(feed.next_record(), Ok(Some(Byte { byte: b"\xEF" })));
}

#[test]
fn where_reading_goes_on_after_an_error() {
    const TEXT: &[u8] = b"?$1\n$2\n;$3\n";
    macro_rules! next_after {
        ($($skip:tt)*) => {{
            let (mut records, mut buffer) = (Number::records(TEXT), [0; 16]);
            let mut feed = Number::feed(&mut buffer);
            assert_eq!(feed.push(TEXT), TEXT.len());
            assert!(records.next_record().is_err() && feed.next_record().is_err());
            records.$($skip)*;
            feed.$($skip)*;
            [records.next_record(), feed.next_record()].map(|next| next.unwrap().unwrap().n)
        }};
    }
    assert_eq!(next_after!(skip_to(b'$')), [1, 1]);
    assert_eq!(next_after!(skip_line()), [2, 2]);
    assert_eq!(next_after!(skip_past(b';')), [3, 3]);
}
