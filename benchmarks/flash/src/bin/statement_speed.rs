#![no_std]
#![no_main]

flash::statement!(optimize "speed", i64, scale = 2);
