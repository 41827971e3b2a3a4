#![no_std]
#![no_main]

flash::modem!(regex(optimize = "speed"));
flash::program!(|text| <Response as regex_parse::Parse>::parse(text).ok());
