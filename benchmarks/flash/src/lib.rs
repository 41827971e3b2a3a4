//! What the programs share: an entry point, and the values that they build.

#![no_std]

mod modem;
pub mod modem_winnow;

/// A program that hands unknown text to `$parse`, and keeps what it returns.
#[macro_export]
macro_rules! program {
    ($parse:expr) => {
        #[unsafe(no_mangle)]
        extern "C" fn _start() -> ! {
            loop {
                core::hint::black_box(&$parse(core::hint::black_box("")));
            }
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            unsafe extern "C" {
                safe fn a_panic_is_reachable();
            }
            loop {
                if cfg!(feature = "forbid-panics") {
                    a_panic_is_reachable();
                }
            }
        }
    };
}

/// The date-time type, with these attributes.
#[macro_export]
macro_rules! datetime {
    ($($attribute:meta),*) => {
        $(#[$attribute])*
        #[allow(dead_code)]
        struct DateTime { year: u16, month: u8, day: u8, hour: u8, minute: u8, second: u8 }
    };
    (optimize $for:literal) => {
        $crate::datetime!(
            derive(regex_parse::Parse),
            regex(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})T(?<hour>[0-9]{2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2})Z", optimize = $for)
        );
        $crate::program!(|text| <DateTime as regex_parse::Parse>::parse(text).ok());
    };
}

/// The GGA type, with these attributes. Each number with a point is its two parts.
#[macro_export]
macro_rules! gga {
    ($($attribute:meta),*) => {
        $(#[$attribute])*
        #[allow(dead_code)]
        struct Gga<'a> {
            time: [u8; 3], latitude: [u32; 2], north: char, longitude: [u32; 2], east: char,
            quality: u8, satellites: u8, hdop: [u8; 2], altitude: i32, checksum: &'a str,
        }
    };
    (optimize $for:literal) => {
        $crate::gga!(
            derive(regex_parse::Parse),
            regex(r"(?x) \$G[A-Z]GGA, (?<time>[0-9]{2}){3} \.[0-9]+,
                (?<latitude>[0-9]+)\.(?<latitude>[0-9]+), (?<north>[NS]), (?<longitude>[0-9]+)\.(?<longitude>[0-9]+), (?<east>[EW]),
                (?<quality>[0-9]), (?<satellites>[0-9]+), (?<hdop>[0-9]+)\.(?<hdop>[0-9]+), (?<altitude>-?[0-9]+)\.[0-9]+,M,
                [-.0-9]*,M, [.0-9]*, [0-9]* \* (?<checksum>[0-9A-F]{2})", optimize = $for)
        );
        $crate::program!(|text| <Gga as regex_parse::Parse>::parse(text).ok());
    };
}

/// A line of a bank statement, whose amount has this type and these options.
#[macro_export]
macro_rules! statement {
    (optimize $for:literal, $amount:ty $(, $option:meta)?) => {
        #[derive(regex_parse::Parse)]
        #[regex(r"{day:2}\.{month:2};{payee};{amount}", delimited, optimize = $for)]
        #[allow(dead_code)]
        struct Entry<'a> {
            #[regex(range = 1..=31)]
            day: u8,
            #[regex(range = 1..=12)]
            month: u8,
            payee: &'a str,
            #[regex(thousands = '.', decimal = ',' $(, $option)?)]
            amount: $amount,
        }
        $crate::program!(|text| <Entry as regex_parse::Parse>::parse(text).ok());
    };
}

/// A program that recognises with the serialised DFA of this name.
#[macro_export]
macro_rules! recognise {
    ($name:literal) => {
        use regex_automata::dfa::{Automaton, sparse};

        $crate::program!(|text: &str| {
            // SAFETY: the build script wrote these bytes. Checking them would add more code.
            let (dfa, _) = unsafe {
                sparse::DFA::from_bytes_unchecked(include_bytes!(concat!(
                    env!("OUT_DIR"),
                    "/",
                    $name,
                    ".dfa"
                )))
            }
            .ok()?;
            dfa.try_search_fwd(
                &regex_automata::Input::new(text).anchored(regex_automata::Anchored::Yes),
            )
            .ok()?
        });
    };
}

/// A program that pushes unknown text into the feed `$feed`.
#[macro_export]
macro_rules! feed {
    ($feed:expr) => {
        $crate::program!(|text: &str| {
            let feed = $feed;
            while feed.push(core::hint::black_box(text).as_bytes()) > 0 {
                core::hint::black_box(&feed.next_record());
            }
        });
    };
}
