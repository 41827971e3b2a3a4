#![no_std]
#![no_main]

flash::modem!(regex(stream, optimize = "size"));
flash::feed!(&mut regex_parse::OwnedFeed::<Response, 128>::new().resyncing());
