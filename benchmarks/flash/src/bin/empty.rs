#![no_std]
#![no_main]

flash::program!(str::len);
