#![no_std]
#![no_main]

flash::statement!(optimize "size", i64, scale = 2);
