//! The address types of `core::net`, and their patterns.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Address {
    /// Of either version, if none is given.
    Ip(Option<Version>),
    Socket(Option<Version>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Four,
    Six,
}

/// As `FromStr`, an octet has no leading zero.
const IPV4: &str = r"(?:0|[1-9][0-9]{0,2})(?:\.(?:0|[1-9][0-9]{0,2})){3}";

const HEXTET: &str = "[0-9a-fA-F]{1,4}";

impl Address {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "IpAddr" => Self::Ip(None),
            "Ipv4Addr" => Self::Ip(Some(Version::Four)),
            "Ipv6Addr" => Self::Ip(Some(Version::Six)),
            "SocketAddr" => Self::Socket(None),
            "SocketAddrV4" => Self::Socket(Some(Version::Four)),
            "SocketAddrV6" => Self::Socket(Some(Version::Six)),
            _ => return None,
        })
    }

    /// What its `FromStr` takes, the range of each number aside.
    pub(super) fn pattern(self) -> String {
        let either = |kind: fn(Option<Version>) -> Self| {
            [Version::Four, Version::Six].map(|version| kind(Some(version)).pattern()).join("|")
        };
        match self {
            Self::Ip(None) => either(Self::Ip),
            Self::Ip(Some(Version::Four)) => IPV4.to_owned(),
            Self::Ip(Some(Version::Six)) => ipv6(),
            Self::Socket(None) => either(Self::Socket),
            Self::Socket(Some(Version::Four)) => format!("{IPV4}:[0-9]+"),
            Self::Socket(Some(Version::Six)) => format!(r"\[(?:{})(?:%[0-9]+)?\]:[0-9]+", ipv6()),
        }
    }
}

/// Eight hextets, or fewer with one `::` for those left out. IPv4 may stand for the last two.
/// Wherever it can go on, it would rather than stop.
fn ipv6() -> String {
    // What follows `::` if there is room for so many hextets.
    let tail = |room: usize| match room {
        0 => String::new(),
        1 => format!("(?:{HEXTET})?"),
        _ => format!(
            "(?:(?:{HEXTET}:){{0,{}}}{IPV4}|{HEXTET}(?::{HEXTET}){{0,{}}})?",
            room - 2,
            room - 1
        ),
    };
    // What follows so many hextets and a colon, built from the end.
    let mut rest = format!("(?:{HEXTET}|:)");
    for taken in (1..7).rev() {
        let ipv4 = if taken == 6 { format!("{IPV4}|") } else { String::new() };
        rest = format!("(?:{ipv4}{HEXTET}:{rest}|:{})", tail(7 - taken));
    }
    format!("{HEXTET}:{rest}|::{}", tail(7))
}
