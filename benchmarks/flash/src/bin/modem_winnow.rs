#![no_std]
#![no_main]

flash::program!(|mut text: &'static str| flash::modem_winnow::response(&mut text)
    .ok()
    .filter(|_| text.is_empty()));
