//! It parses a partial response again with each chunk, and has no errors to report.

#![no_std]
#![no_main]

use core::hint::black_box;

use flash::modem_winnow::response;
use winnow::Partial;
use winnow::error::ErrMode;

flash::program!(|text: &str| {
    let (mut buffer, mut filled) = ([0; 128], 0);
    loop {
        for (slot, byte) in buffer.iter_mut().skip(filled).zip(black_box(text).bytes()) {
            (*slot, filled) = (byte, filled + 1);
        }
        let valid = buffer[..filled].utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let mut input = Partial::new(valid);
        let used = match black_box(response(&mut input)) {
            Ok(_) => valid.len() - input.len(),
            Err(ErrMode::Incomplete(_)) if filled < buffer.len() && filled - valid.len() < 4 => {
                continue;
            }
            Err(_) => 1,
        };
        buffer.copy_within(used..filled, 0);
        filled -= used;
    }
});
