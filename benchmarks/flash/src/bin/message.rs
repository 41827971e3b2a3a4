//! For the flash that it takes to print an error. The sink is part of it.

#![no_std]
#![no_main]

use core::fmt::{self, Write};
use core::hint::black_box;

struct Sink;

impl Write for Sink {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        black_box(text);
        Ok(())
    }
}

flash::program!(|_| black_box(None::<&regex_parse::Error>).map(|error| write!(Sink, "{error}")));
