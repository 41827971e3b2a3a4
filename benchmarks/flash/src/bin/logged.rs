//! For the flash that it takes to log an error with `defmt`. The logger is part of it.

#![no_std]
#![no_main]

use core::hint::black_box;

#[defmt::global_logger]
struct Logger;

// SAFETY: it has no state.
unsafe impl defmt::Logger for Logger {
    fn acquire() {}
    unsafe fn flush() {}
    unsafe fn release() {}
    unsafe fn write(bytes: &[u8]) {
        black_box(bytes);
    }
}

flash::program!(
    |_| black_box(None::<&regex_parse::Error>).map(|error| defmt::println!("{}", error))
);
