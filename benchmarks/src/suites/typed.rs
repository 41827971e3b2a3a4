//! Building a typed value, beside `winnow`, `sscanf` and `parse-display`.

use std::fmt::Debug;
use std::net::Ipv4Addr;

use regex_parse::{Parse, regex_type};
use winnow::Parser;

use crate::data::Data;
use crate::heap;
use crate::peers::winnow as by_hand;
use crate::race::{bytes_in, each, header, race, ratio, row, speed};

regex_type! {
    pub Access = r#"(?<host>[^ ]+) (?<ident>[^ ]+) (?<user>[^ ]+) \[(?<time>[^\]]+)\] "(?<request>[^"]*)" (?<status:u16>[0-9]+) (?:(?<size:u64>[0-9]+)|-) "(?<referrer>[^"]*)" "(?<agent>[^"]*)""#;
    pub Pair = "(?<key>[^=&]*)=(?<value>[^&]*)";
    pub Url = r"(?<scheme>[a-z]+)://(?<host>[^/?]+)(?:/(?<path>[^/?]*))*(?:\?{query:Pair}(?:&{query:Pair})*)?";
    pub Cell = r#"(?<quoted>(?:"[^"]*")+)|(?<plain>[^,"]*)"#;
    pub Row = "{cells:Cell}(?:,{cells:Cell})*";
    pub Host = "{address:Ipv4Addr}";
}

#[regex_parse::grammar]
pub mod nmea {
    use regex_parse::Parse;

    const W: &str = "[0-9]*";
    const R: &str = "[-.0-9]*";
    const F: &str = "[A-Z]?";

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"\$(?<talker>[A-Z]{2}){body}\*(?<checksum>[0-9A-F]{2})")]
    pub struct Sentence<'a> {
        pub talker: &'a str,
        pub body: Body<'a>,
        #[regex(radix = 16)]
        pub checksum: u8,
    }

    #[derive(Parse, Debug, PartialEq)]
    pub enum Body<'a> {
        #[regex(
            "GGA,((?&R)),((?&R)),((?&F)),((?&R)),((?&F)),((?&W)),((?&W)),((?&R)),((?&R))(,[^*]*)"
        )]
        Gga(
            Option<f64>,
            Option<f64>,
            Option<char>,
            Option<f64>,
            Option<char>,
            Option<u8>,
            Option<u8>,
            Option<f32>,
            Option<f32>,
            &'a str,
        ),
        #[regex(
            "RMC,((?&R)),((?&F)),((?&R)),((?&F)),((?&R)),((?&F)),((?&R)),((?&R)),((?&W))(,[^*]*)"
        )]
        Rmc(
            Option<f64>,
            Option<char>,
            Option<f64>,
            Option<char>,
            Option<f64>,
            Option<char>,
            Option<f32>,
            Option<f32>,
            Option<u32>,
            &'a str,
        ),
        #[regex("GSA,((?&F)),((?&W))(?:,((?&W))){12}(,[^*]*)")]
        Gsa(Option<char>, Option<u8>, [Option<u16>; 12], &'a str),
        #[regex("GSV,((?&W)),((?&W)),((?&W)){}*(?:,((?&W)))?")]
        Gsv(Option<u8>, Option<u8>, Option<u8>, heapless::Vec<Satellite, 4>, Option<u8>),
        #[regex("VTG,((?&R)),T,((?&R)),M,((?&R)),N,((?&R))(,[^*]*)")]
        Vtg(Option<f32>, Option<f32>, Option<f32>, Option<f32>, &'a str),
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex(",(?<id>(?&W)),(?<elevation>(?&W)),(?<azimuth>(?&W)),(?<snr>(?&W))")]
    pub struct Satellite {
        pub id: Option<u16>,
        pub elevation: Option<u8>,
        pub azimuth: Option<u16>,
        pub snr: Option<u8>,
    }
}

/// One struct under all three derives.
macro_rules! scanned {
    ($module:ident $ours:literal $theirs:literal { $($field:ident: $ty:ty),* }) => {
        mod $module {
            #[derive(regex_parse::Parse, Debug, PartialEq)]
            #[regex($ours)]
            pub struct Ours { $(pub $field: $ty),* }

            #[derive(sscanf::FromScanf, parse_display::FromStr)]
            #[sscanf(format = $theirs)]
            #[display($theirs)]
            struct Theirs { $($field: $ty),* }

            fn convert(Theirs { $($field),* }: Theirs) -> Ours { Ours { $($field),* } }
            pub fn sscanf(line: &str) -> Option<Ours> { sscanf::sscanf!(line, "{Theirs}").map(convert) }
            pub fn parse_display(line: &str) -> Option<Ours> { line.parse().ok().map(convert) }
        }
    };
}

scanned!(stamp "{year}-{month}-{day}T{hour}:{minute}:{second}Z" "{year}-{month}-{day}T{hour}:{minute}:{second}Z" {
    year: u16, month: u8, day: u8, hour: u8, minute: u8, second: u8
});
scanned!(hit r#"{host} - - \[{time}\] "{request}" {status} {size} "{referrer}" "{agent}""# r#"{host} - - [{time}] "{request}" {status} {size} "{referrer}" "{agent}""# {
    host: String, time: String, request: String, status: u16, size: String, referrer: String, agent: String
});

fn compare<'l, T: Parse<'l> + PartialEq + Debug>(
    name: &str,
    peer: &str,
    text: &'l str,
    theirs: impl Fn(&'l str) -> Option<T>,
) {
    let lines: Vec<&str> = text.lines().collect();
    lines.iter().for_each(|line| assert_eq!(Some(T::parse(line).unwrap()), theirs(line), "{line}"));
    let [ours, other] = race([each(&lines, T::parse), each(&lines, &theirs)]);
    let allocations = heap::measure(each(&lines, T::parse)).allocations / lines.len() as f64;
    let bytes = bytes_in(&lines);
    row(
        name,
        &[
            peer.to_owned(),
            speed(bytes, ours),
            speed(bytes, other),
            ratio(other / ours),
            format!("{allocations:.1}"),
        ],
    );
}

pub fn run(data: &Data) {
    header(&["MB/s", "peer", "regex-parse", "the peer", "ratio", "our allocations"]);
    let [access, urls, table, gps, stamps] =
        ["access.log", "urls.txt", "table.csv", "gps.nmea", "datetimes.txt"]
            .map(|file| data.file(file));
    compare(&data.label("access log", "access.log"), "winnow", &access, |line| {
        by_hand::access.parse(line).ok()
    });
    compare(&data.label("URLs", "urls.txt"), "winnow", &urls, |line| by_hand::url.parse(line).ok());
    compare(&data.label("CSV", "table.csv"), "winnow", &table, |line| {
        by_hand::row.parse(line).ok()
    });
    compare(&data.label("NMEA", "gps.nmea"), "winnow", &gps, |line| {
        by_hand::sentence.parse(line).ok()
    });
    compare(&data.label("date-times", "datetimes.txt"), "sscanf", &stamps, stamp::sscanf);
    compare(
        &data.label("date-times", "datetimes.txt"),
        "parse-display",
        &stamps,
        stamp::parse_display,
    );
    compare(&data.label("access log, owned", "access.log"), "sscanf", &access, hit::sscanf);
    compare(
        &data.label("access log, owned", "access.log"),
        "parse-display",
        &access,
        hit::parse_display,
    );
    let hosts = access.lines().filter_map(|line| line.split(' ').next());
    let hosts =
        hosts.filter(|host| host.parse::<Ipv4Addr>().is_ok()).collect::<Vec<_>>().join("\n");
    compare(&data.label("IPv4 addresses", "access.log"), "`from_str`", &hosts, |line| {
        Some(Host { address: line.parse().ok()? })
    });
    super::frames::run();
}
