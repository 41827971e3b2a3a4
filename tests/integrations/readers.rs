//! A feed that fills itself from a reader of `embedded-io` or `embedded-io-async`.

use std::collections::VecDeque;

use embedded_io::{ErrorKind, ErrorType};
use futures_util::FutureExt;
use regex_parse::{OwnedFeed, regex_type};

regex_type!(
    #[regex(stream)]
    Reading = r"{value:u32}(?:\n|$)"
);

/// Gives each chunk in turn. An empty one is an end of the input, and after the last it waits for ever.
struct Script(VecDeque<Result<&'static [u8], ErrorKind>>);

impl ErrorType for Script {
    type Error = ErrorKind;
}

impl embedded_io::Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        assert!(!buffer.is_empty());
        let chunk = self.0.pop_front().unwrap()?;
        let (taken, rest) = chunk.split_at(chunk.len().min(buffer.len()));
        buffer[..taken.len()].copy_from_slice(taken);
        if !rest.is_empty() {
            self.0.push_front(Ok(rest));
        }
        Ok(taken.len())
    }
}

impl embedded_io_async::Read for Script {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        if self.0.is_empty() {
            std::future::pending::<()>().await;
        }
        embedded_io::Read::read(self, buffer)
    }
}

fn drain(feed: &mut OwnedFeed<Reading, 8>) -> Vec<Option<u32>> {
    std::iter::from_fn(|| feed.next_record().transpose())
        .map(|next| next.ok().map(|own| own.value))
        .collect()
}

fn check(fill: fn(&mut OwnedFeed<Reading, 8>, &mut Script) -> Result<bool, ErrorKind>) {
    let chunks = [
        Ok(&b"1\n22\n333\n4"[..]),
        Err(ErrorKind::TimedOut),
        Ok(b"4"),
        Ok(b""),
        Ok(b"x"),
        Ok(b""),
        Ok(b"5\n"),
    ];
    let (feed, script) = (&mut OwnedFeed::new(), &mut Script(chunks.into()));
    // The second call finds the buffer full, which is no end of the input.
    assert_eq!([fill(feed, script), fill(feed, script)], [Ok(true); 2]);
    assert_eq!(drain(feed), [Some(1), Some(22)]);
    let expected: [(_, &[_]); 7] = [
        (Ok(true), &[Some(333)]),
        (Err(ErrorKind::TimedOut), &[]),
        (Ok(true), &[]),
        (Ok(false), &[Some(44)]),
        (Ok(true), &[None]),
        (Ok(false), &[]),
        (Ok(true), &[Some(5)]),
    ];
    for (filled, records) in expected {
        assert_eq!((fill(feed, script), &*drain(feed)), (filled, records));
    }
}

#[test]
fn a_full_buffer_a_failure_and_an_end_lose_nothing() {
    check(|feed, script| feed.fill_from(script));
    check(|feed, script| feed.fill_from_async(script).now_or_never().unwrap());
}

#[test]
fn a_cancelled_read_loses_nothing() {
    let (feed, script) = (&mut OwnedFeed::new(), &mut Script(VecDeque::new()));
    let mut values = Vec::new();
    for byte in b"10\n200\n3000\n".chunks(1) {
        assert_eq!(feed.fill_from_async(script).now_or_never(), None);
        script.0.push_back(Ok(byte));
        assert_eq!(feed.fill_from_async(script).now_or_never(), Some(Ok(true)));
        values.extend(drain(feed));
    }
    assert_eq!(values, [Some(10), Some(200), Some(3000)]);
}
