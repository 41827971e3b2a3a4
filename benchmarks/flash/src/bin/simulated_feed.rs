//! For the RAM of a feed with `engine = "nfa"`.

#![no_std]
#![no_main]

use core::hint::black_box;

use regex_parse::OwnedFeed;

mod simulated {
    flash::modem!(regex(stream, engine = "nfa"));
}

static mut FEED: OwnedFeed<simulated::Response<'static>, 128> = OwnedFeed::new();

// SAFETY: nothing else refers to it.
flash::feed!(unsafe { &mut *black_box(&raw mut FEED) });
