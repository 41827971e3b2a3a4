//! A driver for a modem with a GPS receiver. Its serial line mixes responses in text, counted payloads, and binary
//! frames with a checksum.

use embedded_io::{Read, Write};
use regex_parse::{Error, OwnedFeed, Parse, ToBytes};

/// What starts anything that the modem sends.
#[derive(Parse, Clone, Copy)]
#[regex(bytes, stream, optimize = "size")]
enum Head<'a> {
    #[regex(r"\r\n")]
    Blank,
    #[regex(r"OK\r\n")]
    Ok,
    #[regex(r"\+CME ERROR: {}\r\n")]
    Failed(u16),
    #[regex(r"\+CSQ: {},[0-9]+\r\n")]
    Signal(u8),
    #[regex(r#"\+COPS: [0-9],[0-9],"([ !#-~]*)"\r\n"#)]
    Operator(&'a str),
    /// So many bytes follow.
    #[regex(r"\+IPD,{}:")]
    Data(u16),
    /// So many bytes follow, and then two of checksum.
    #[regex(r"\xB5\x62{kind:be}{length:le}")]
    Frame { kind: u16, length: u16 },
}

/// The payload of a frame with a position.
#[derive(Parse, Clone, Copy, Debug, PartialEq)]
#[regex("{longitude:le}{latitude:le}", bytes)]
pub struct Position {
    /// In ten-millionths of a degree.
    pub longitude: i32,
    /// The same.
    pub latitude: i32,
}

/// What the modem can be told.
#[derive(Parse)]
#[regex(bytes, display, optimize = "size")]
pub enum Command {
    /// Asks for the strength of the signal.
    #[regex(r"AT\+CSQ\r")]
    Signal,
    /// Sets the milliseconds between two positions.
    #[regex(r"AT\+RATE=\xFE{:be}\r")]
    Rate(u16),
}

/// What came in.
#[derive(Debug, PartialEq)]
pub enum Event<'a> {
    /// The last command has worked.
    Ok,
    /// It has failed with this code.
    Failed(u16),
    /// The strength of the signal.
    Signal(u8),
    /// The name of the network.
    Operator(&'a str),
    /// Bytes from the network.
    Data(&'a [u8]),
    /// Where the receiver is.
    Position(Position),
    /// A frame whose checksum is wrong.
    Corrupt,
    /// A stretch of anything else, or a payload that cannot be had.
    Noise(Error),
}

/// The bytes that the last head has announced.
#[derive(Clone, Copy)]
enum Awaited {
    Nothing,
    Data(u16),
    Frame { kind: u16, length: u16 },
}

/// The driver. It holds its buffer, and can be a `static`.
pub struct Modem {
    feed: OwnedFeed<Head<'static>, 128>,
    awaited: Awaited,
}

const POSITION: u16 = 0x0102;

/// Fletcher's two sums over the kind, the length and the payload of a frame.
pub fn checksum(kind: u16, payload: &[u8]) -> [u8; 2] {
    let head = [kind.to_be_bytes(), (payload.len() as u16).to_le_bytes()];
    let add =
        |[a, b]: [u8; 2], &byte: &u8| [a.wrapping_add(byte), b.wrapping_add(a).wrapping_add(byte)];
    head.as_flattened().iter().chain(payload).fold([0; 2], add)
}

/// Writes a command to the serial line.
pub fn send<W: Write>(line: &mut W, command: &Command) -> Result<(), W::Error> {
    let mut bytes = [0; 16];
    let length = command.write_bytes(&mut bytes).expect("every command fits");
    line.write_all(&bytes[..length])
}

impl Modem {
    /// It has heard nothing yet.
    pub const fn new() -> Self {
        Self { feed: OwnedFeed::new().resyncing(), awaited: Awaited::Nothing }
    }

    /// Reads once, and passes whatever is complete to `handle`. Returns `false` at the end of the input.
    pub fn poll<R: Read>(
        &mut self,
        line: &mut R,
        handle: &mut dyn FnMut(Event<'_>),
    ) -> Result<bool, R::Error> {
        let has_more = self.feed.fill_from(line)?;
        while self.step(handle).unwrap_or_else(|error| {
            handle(Event::Noise(error));
            // After a payload that cannot be had, the length was noise too.
            self.feed.reject();
            self.awaited = Awaited::Nothing;
            true
        }) {}
        Ok(has_more)
    }

    /// Takes one head or one payload. Returns `false` if that has not come yet.
    fn step(&mut self, handle: &mut dyn FnMut(Event<'_>)) -> Result<bool, Error> {
        match self.awaited {
            Awaited::Nothing => {
                match self.feed.next_record()? {
                    None => return Ok(false),
                    Some(Head::Blank) => {}
                    Some(Head::Ok) => handle(Event::Ok),
                    Some(Head::Failed(code)) => handle(Event::Failed(code)),
                    Some(Head::Signal(strength)) => handle(Event::Signal(strength)),
                    Some(Head::Operator(name)) => handle(Event::Operator(name)),
                    Some(Head::Data(length)) => self.awaited = Awaited::Data(length),
                    Some(Head::Frame { kind, length }) => {
                        self.awaited = Awaited::Frame { kind, length }
                    }
                }
                return Ok(true);
            }
            Awaited::Data(length) => {
                let Some(data) = self.feed.take_bytes(length.into())? else { return Ok(false) };
                handle(Event::Data(data));
            }
            Awaited::Frame { kind, length } => {
                let Some(bytes) = self.feed.take_bytes(usize::from(length).saturating_add(2))?
                else {
                    return Ok(false);
                };
                match bytes
                    .split_last_chunk()
                    .filter(|(payload, sum)| checksum(kind, payload) == **sum)
                {
                    Some((payload, _)) if kind == POSITION => {
                        handle(Event::Position(Position::parse(payload)?))
                    }
                    Some(_) => {}
                    None => {
                        handle(Event::Corrupt);
                        self.feed.reject();
                    }
                }
            }
        }
        self.awaited = Awaited::Nothing;
        Ok(true)
    }
}

impl Default for Modem {
    fn default() -> Self {
        Self::new()
    }
}
