#![no_std]
#![no_main]

flash::gga!(optimize "speed");
