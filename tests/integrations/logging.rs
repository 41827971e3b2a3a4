//! `defmt`, with a logger that keeps the bytes.

#![allow(unsafe_code)]

use std::cell::RefCell;

use regex_parse::{Parse, regex_type};

thread_local!(static LOGGED: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) });

#[defmt::global_logger]
struct Logger;

// SAFETY: each thread has bytes of its own.
unsafe impl defmt::Logger for Logger {
    fn acquire() {}
    unsafe fn flush() {}
    unsafe fn release() {}
    unsafe fn write(bytes: &[u8]) {
        LOGGED.with_borrow_mut(|logged| logged.extend(bytes));
    }
}

defmt::timestamp!("");

fn logged(value: impl defmt::Format) -> Vec<u8> {
    defmt::println!("{}", value);
    LOGGED.take()
}

#[test]
fn an_error_has_its_values_on_the_wire_and_its_words_are_interned() {
    regex_type!(Reading = "level={level:u8}");
    let has = |bytes: &[u8], part: &[u8]| bytes.windows(part.len()).any(|window| window == part);

    let field = logged(Reading::parse("level=300").unwrap_err());
    assert!(has(&field, b"level") && has(&field, &6_u64.to_le_bytes()) && !has(&field, b"range"));

    let mismatch = Reading::parse_lines("level=1\n\nlevel=€").nth(1).unwrap().unwrap_err();
    let bytes = logged(&mismatch);
    assert!(has(&bytes, &u32::from('€').to_le_bytes()));
    assert!(has(&bytes, [3_u64, 15].map(u64::to_le_bytes).as_flattened()));
    assert_ne!(logged(mismatch.kind()), logged(regex_parse::ErrorKind::Capacity));
}
