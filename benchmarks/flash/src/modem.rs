//! Fourteen responses of a modem.

/// The enum of responses. Given `regex` and some options, it is a parser.
#[macro_export]
macro_rules! modem {
    ($($helper:ident $options:tt)?) => {
        $(#[derive(regex_parse::Parse)] #[$helper $options])?
        #[allow(dead_code)]
        pub enum Response<'a> {
            $(#[$helper(r"OK\r\n")])?
            Ok,
            $(#[$helper(r"ERROR\r\n")])?
            Error,
            $(#[$helper(r"RING\r\n")])?
            Ring,
            $(#[$helper(r"NO CARRIER\r\n")])?
            NoCarrier,
            $(#[$helper(r"SEND OK\r\n")])?
            Sent,
            $(#[$helper(r"\+CME ERROR: {}\r\n")])?
            Failure(u16),
            $(#[$helper(r"\+CSQ: {rssi},{ber}\r\n")])?
            Signal { rssi: u8, ber: u8 },
            $(#[$helper(r#"\+CREG: {mode},{status}(?:,"{area:x}","{cell:x}")?\r\n"#)])?
            Registration { mode: u8, status: u8, area: Option<u16>, cell: Option<u32> },
            $(#[$helper(r#"\+COPS: {mode}(?:,{format},"{name}")?\r\n"#)])?
            Operator { mode: u8, format: Option<u8>, name: Option<&'a str> },
            $(#[$helper(r"\+CPIN: {}\r\n")])?
            Pin(&'a str),
            $(#[$helper(r#"\+CMTI: "{storage}",{index}\r\n"#)])?
            Message { storage: &'a str, index: u16 },
            $(#[$helper(r#"\+CLIP: "{number}",{kind}\r\n"#)])?
            Caller { number: &'a str, kind: u8 },
            $(#[$helper(r#"\+CCLK: "{date}/{date}/{date},{time}:{time}:{time}(?<zone>[+-][0-9]{2})"\r\n"#)])?
            Clock { date: [u8; 3], time: [u8; 3], zone: i8 },
            $(#[$helper(r"\+IPD,{}:")])?
            Data(u16),
        }
    };
}
