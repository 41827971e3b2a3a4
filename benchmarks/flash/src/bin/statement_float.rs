#![no_std]
#![no_main]

flash::statement!(optimize "size", f64);
