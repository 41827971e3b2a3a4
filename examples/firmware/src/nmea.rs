//! The sentences. Numbers with a point are kept in fixed point, since the target has no FPU.

pub use grammar::*;

/// A decimal number in units of one part in `10^PLACES`. Further digits are dropped.
fn fixed<const PLACES: usize>(text: &[u8]) -> Option<i32> {
    let (sign, text) = if let [b'-', rest @ ..] = text { (-1, rest) } else { (1, text) };
    let mut parts = text.splitn(2, |&byte| byte == b'.');
    let (whole, fraction) = (parts.next()?, parts.next().unwrap_or(&[]));
    let mut digits = whole.iter().chain(fraction.iter().chain(&[b'0'; PLACES]).take(PLACES));
    digits.try_fold(0_i32, |value, digit| {
        value.checked_mul(10)?.checked_add(sign * i32::from(digit & 0xF))
    })
}

#[regex_parse::grammar]
mod grammar {
    #![allow(missing_docs, reason = "the fields are named as in the standard")]

    use super::fixed;
    use regex_parse::Parse;

    const DECIMAL: &str = r"(?:-?[0-9]+(?:\.[0-9]*)?)?";
    const WHOLE: &str = "[0-9]*";
    /// Fields that later versions of the standard add.
    const LATER: &str = "(?:,[A-Z0-9.]*)*";

    /// One line from the receiver.
    #[derive(Parse, Debug, PartialEq)]
    #[regex(
        r"\$(?<checked>(?<talker>[A-Z]{2}){sentence})\*(?<checksum>[0-9A-F]{2})\r?\n",
        bytes,
        stream,
        optimize = "size"
    )]
    pub struct Frame<'a> {
        /// The bytes that the checksum covers.
        pub checked: &'a [u8],
        pub talker: &'a [u8],
        pub sentence: Sentence,
        #[regex(radix = 16)]
        pub checksum: u8,
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex(bytes, optimize = "size")]
    pub enum Sentence {
        /// A fix.
        #[regex(r"GGA,{time},{latitude},{longitude},(?<quality>[0-9]),(?<satellites>(?&WHOLE)),(?<hdop>(?&DECIMAL)),(?<altitude_mm>(?&DECIMAL))(?:,-?[A-Z0-9.]*){5}")]
        Gga {
            time: Option<Time>,
            latitude: Coordinate,
            longitude: Coordinate,
            quality: u8,
            satellites: Option<u8>,
            /// In hundredths.
            #[regex(with = fixed::<2>)]
            hdop: Option<i32>,
            #[regex(with = fixed::<3>)]
            altitude_mm: Option<i32>,
        },
        /// The recommended minimum.
        #[regex(r"RMC,{time},(?<status>[AV]),{latitude},{longitude},(?<milliknots>(?&DECIMAL)),(?<course>(?&DECIMAL)),{date}(?&LATER)")]
        Rmc {
            time: Option<Time>,
            status: char,
            latitude: Coordinate,
            longitude: Coordinate,
            #[regex(with = fixed::<3>)]
            milliknots: Option<i32>,
            /// In hundredths of a degree.
            #[regex(with = fixed::<2>)]
            course: Option<i32>,
            date: Option<Date>,
        },
        /// The satellites in use, and the position, horizontal and vertical dilution in hundredths.
        #[regex(r"GSA,(?<mode>[AM]),(?<fix>[1-3])(?:,(?<used>[0-9]+)?){12}(?:,(?<dilution>(?&DECIMAL))){3}(?&LATER)")]
        Gsa {
            mode: char,
            fix: u8,
            used: heapless::Vec<u16, 12>,
            #[regex(with = fixed::<2>)]
            dilution: [Option<i32>; 3],
        },
        /// Some of the satellites in view.
        #[regex(r"GSV,(?<parts>[0-9]+),(?<part>[0-9]+),(?<in_view>[0-9]+){satellites}*(?:,(?<signal>[0-9A-F]?))?")]
        Gsv {
            parts: u8,
            part: u8,
            in_view: u8,
            satellites: heapless::Vec<Satellite, 4>,
            #[regex(radix = 16)]
            signal: Option<u8>,
        },
        /// Course and speed over the ground.
        #[regex(r"VTG,(?<course>(?&DECIMAL)),T?,(?&DECIMAL),M?,(?&DECIMAL),N?,(?<metres_an_hour>(?&DECIMAL)),K?(?&LATER)")]
        Vtg {
            #[regex(with = fixed::<2>)]
            course: Option<i32>,
            #[regex(with = fixed::<3>)]
            metres_an_hour: Option<i32>,
        },
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"([0-9]{2})([0-9]{2})([0-9]{2})(?:\.[0-9]+)?", bytes, optimize = "size")]
    pub struct Time(pub u8, pub u8, pub u8);

    /// Day, month and year of the century.
    #[derive(Parse, Debug, PartialEq)]
    #[regex("([0-9]{2})([0-9]{2})([0-9]{2})", bytes, optimize = "size")]
    pub struct Date(pub u8, pub u8, pub u8);

    /// Degrees and minutes written together, in ten-thousandths, and the hemisphere.
    #[derive(Parse, Debug, PartialEq)]
    #[regex("((?&DECIMAL)),([NSEW]?)", bytes, optimize = "size")]
    pub struct Coordinate(#[regex(with = fixed::<4>)] pub Option<i32>, pub Option<char>);

    #[derive(Parse, Debug, PartialEq)]
    #[regex(
        ",(?<id>(?&WHOLE)),(?<elevation>-?(?&WHOLE)),(?<azimuth>(?&WHOLE)),(?<snr>(?&WHOLE))",
        bytes,
        optimize = "size"
    )]
    pub struct Satellite {
        pub id: Option<u16>,
        pub elevation: Option<i8>,
        pub azimuth: Option<u16>,
        pub snr: Option<u8>,
    }
}
