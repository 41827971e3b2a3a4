//! From chunks of a serial line to sentences.

use regex_parse::{Error, Feed};

use crate::nmea::{Frame, Sentence};

/// What came in.
#[derive(Debug, PartialEq)]
pub enum Event {
    /// A good sentence.
    Sentence(Sentence),
    /// One whose checksum is wrong.
    Corrupt,
    /// A stretch of anything else.
    Noise(Error),
}

/// Passes everything in `chunks` to `handle`, as soon as it is complete.
pub fn receive<'c>(chunks: impl Iterator<Item = &'c [u8]>, mut handle: impl FnMut(Event)) {
    // The standard allows 82 bytes, and some receivers send more.
    let mut buffer = [0; 128];
    let mut feed = Frame::feed(&mut buffer).resyncing();
    for mut chunk in chunks {
        while !chunk.is_empty() {
            chunk = chunk.get(feed.push(chunk)..).unwrap_or(&[]);
            drain(&mut feed, &mut handle);
        }
    }
    feed.finish();
    drain(&mut feed, &mut handle);
}

fn drain(feed: &mut Feed<'_, Frame<'_>>, handle: &mut impl FnMut(Event)) {
    loop {
        match feed.next_record() {
            Ok(None) => return,
            Ok(Some(frame))
                if frame.checked.iter().fold(0, |sum, byte| sum ^ byte) == frame.checksum =>
            {
                handle(Event::Sentence(frame.sentence))
            }
            Ok(Some(_)) => handle(Event::Corrupt),
            Err(error) => handle(Event::Noise(error)),
        }
    }
}
