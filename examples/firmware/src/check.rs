//! Known input and the values that it must give, for running on the target itself.

use regex_parse::ErrorKind;

use crate::nmea::{Coordinate, Date, Satellite, Sentence, Time};
use crate::receiver::{Event, receive};

/// Made-up sentences, with noise, a cut sentence, a wrong checksum and one satellite too many.
pub const SAMPLE: &[u8] = b"\
    $GNGGA,101530.00,4807.0381,N,01131.0004,E,1,09,0.94,-12.5,M,46.9,M,,*57\r\n\
    \x00\xFF~line noise$GNRMC,101530.00,A,4807.0381,N,01131.0004,W,0.412,,030225,,,A,V*06\r\n\
    $GPGSA,A,3,04,05,,09,12,,,24,,,,,2.5,1.3,,1*09\r\n\
    $GPGSV,2,1,0$GPGSV,2,2,06,25,-3,312,,31,40,083,46,1*74\r\n\
    $GPVTG,54.7,T,,M,5.5,N,10.2,K,A*09\r\n\
    $GPGSV,1,1,05,1,,,,2,,,,3,,,,4,,,,5,,,*4D\r\n\
    $GPVTG,54.7,T,,M,5.5,N,10.2,K,A*08\r\n\
";

fn is_expected(index: usize, event: Event) -> bool {
    let (time, latitude) = (Some(Time(10, 15, 30)), Coordinate(Some(48_070_381), Some('N')));
    let longitude = |side| Coordinate(Some(11_310_004), Some(side));
    let satellite = |id, elevation, azimuth, snr| Satellite {
        id: Some(id),
        elevation: Some(elevation),
        azimuth: Some(azimuth),
        snr,
    };
    let sentence = match (index, &event) {
        (0, _) => Sentence::Gga {
            time,
            latitude,
            longitude: longitude('E'),
            quality: 1,
            satellites: Some(9),
            hdop: Some(94),
            altitude_mm: Some(-12_500),
        },
        (1, Event::Noise(error)) => {
            return (error.kind(), error.line()) == (ErrorKind::Unexpected, Some(2));
        }
        (2, _) => Sentence::Rmc {
            time,
            status: 'A',
            latitude,
            longitude: longitude('W'),
            milliknots: Some(412),
            course: None,
            date: Some(Date(3, 2, 25)),
        },
        (3, _) => Sentence::Gsa {
            mode: 'A',
            fix: 3,
            used: [4, 5, 9, 12, 24].into(),
            dilution: [Some(250), Some(130), None],
        },
        (4, Event::Noise(error)) => {
            return SAMPLE
                .get(error.offset()..)
                .is_some_and(|rest| rest.starts_with(b"$GPGSV,2,2"));
        }
        (5, _) => {
            let satellites = [satellite(25, -3, 312, None), satellite(31, 40, 83, Some(46))].into();
            Sentence::Gsv { parts: 2, part: 2, in_view: 6, satellites, signal: Some(1) }
        }
        (6, _) => return event == Event::Corrupt,
        (7, Event::Noise(error)) => {
            return (error.kind(), error.field()) == (ErrorKind::Capacity, Some("satellites"));
        }
        (8, _) => Sentence::Vtg { course: Some(5470), metres_an_hour: Some(10_200) },
        _ => return false,
    };
    event == Event::Sentence(sentence)
}

/// Whether the sample, in chunks of this size, gives exactly the expected events.
pub fn sentences(chunk: usize) -> bool {
    let (mut count, mut all_right) = (0, true);
    receive(SAMPLE.chunks(chunk), |event| {
        all_right &= is_expected(count, event);
        count += 1;
    });
    all_right && count == 9
}

#[test]
fn every_size_of_chunk_works_on_the_host() {
    assert!((1..SAMPLE.len()).all(sentences));
}
