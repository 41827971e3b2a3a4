#![no_std]
#![no_main]

flash::recognise!("gga");
