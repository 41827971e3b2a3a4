#![no_std]
#![no_main]

flash::datetime!(optimize "speed");
