#![no_std]
#![no_main]

flash::modem!(regex(optimize = "size"));
flash::program!(|text| <Response as regex_parse::Parse>::parse(text).ok());
