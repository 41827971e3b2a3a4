//! A made-up serial line and the events that it must give, for running on the target itself.

use core::convert::Infallible;

use embedded_io::{ErrorType, Read};
use regex_parse::ErrorKind;

use crate::modem::{Command, Event, Modem, Position, send};

/// Noise without a line feed, a payload that looks like a response, a frame that is cut short by a good one, a length
/// that cannot fit, and a payload that never ends.
const SAMPLE: &[u8] = b"\
    \x00\xFF~+C\xB5noise+CSQ: 21,99\r\n\r\nOK\r\n\
    +IPD,7:OK\r\n\xB5\x62\xFF\
    \xB5\x62\x01\x02\x08\x00\x40\x4B\xDD\x06\x80\x29\xAC\xE3\xB1\x81\
    \xB5\x62\x01\x02\x08\x00\x11\
    \xB5\x62\x01\x02\x08\x00\x01\x00\x00\x00\x0A\x00\x00\x00\x16\xA2\
    +COPS: 0,0,\"Some Net\"\r\n\
    \xB5\x62\x01\x02\xFF\x7F+CME ERROR: 30\r\n\
    +IPD,9:OK\r\n";

/// Gives so many bytes of a text at a time.
struct Line(&'static [u8], usize);

impl ErrorType for Line {
    type Error = Infallible;
}

impl Read for Line {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let most = buffer.len().min(self.1);
        self.0.read(&mut buffer[..most])
    }
}

fn is_expected(index: usize, event: Event<'_>) -> bool {
    let position = |longitude, latitude| Event::Position(Position { longitude, latitude });
    let expected = match (index, &event) {
        (0, Event::Noise(error)) => {
            return (error.kind(), error.offset()) == (ErrorKind::Unexpected, 0);
        }
        (1, _) => Event::Signal(21),
        (2 | 11, _) => Event::Ok,
        (3, _) => Event::Data(b"OK\r\n\xB5\x62\xFF"),
        (4, _) => position(115_166_016, -475_256_448),
        (5, _) => Event::Corrupt,
        (6, _) => position(1, 10),
        (7, _) => Event::Operator("Some Net"),
        (8, Event::Noise(error)) => return error.kind() == ErrorKind::Capacity,
        (9, _) => Event::Failed(30),
        (10, Event::Noise(error)) => return error.kind() == ErrorKind::UnexpectedEnd,
        _ => return false,
    };
    event == expected
}

/// Whether the sample, in reads of this size, gives exactly the expected events.
pub fn events(chunk: usize) -> bool {
    let (mut modem, mut line, mut count, mut all_right) =
        (Modem::new(), Line(SAMPLE, chunk), 0, true);
    let handle: &mut dyn FnMut(Event<'_>) = &mut |event| {
        all_right &= is_expected(count, event);
        count += 1;
    };
    while modem.poll(&mut line, handle) == Ok(true) {}
    all_right && count == 12
}

/// Whether commands are sent as their exact bytes.
pub fn commands() -> bool {
    let mut sent = [0; 19];
    let line = &mut sent.as_mut_slice();
    [Command::Signal, Command::Rate(1000)].iter().all(|command| send(line, command).is_ok())
        && sent == *b"AT+CSQ\rAT+RATE=\xFE\x03\xE8\r"
}

#[test]
fn every_size_of_read_works_on_the_host() {
    assert!((1..SAMPLE.len()).all(events) && commands());
}
