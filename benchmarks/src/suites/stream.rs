//! Records from a pipe, and the bit stream.

use std::hint::black_box;
use std::io::{Read, Write};
use std::process::Stdio;

use regex_parse::{Parse, regex_type};
use regex_parse_compiler::Pattern;

use crate::data::Data;
use crate::race::{header, median, race, ratio, row, seconds, speed};

regex_type! {
    const LINE = r#"(?<host>[^ ]+) (?<ident>[^ ]+) (?<user>[^ ]+) \[(?<time>[^\]]+)\] "(?<request>[^"]*)" (?<status:u16>[0-9]{3}) (?<size>[0-9]+|-) "(?<referrer>[^"]*)" "(?<agent>[^"]*)""#;
    Line = "(?&LINE)";
    #[regex(stream)]
    Record = r"(?&LINE)\r?\n";
}

/// Writes the file again and again, until about `size` bytes are out.
pub fn produce(file: &str, size: usize) {
    let text = std::fs::read(file).unwrap();
    let mut out = std::fs::File::create("/dev/stdout").unwrap();
    (0..size / text.len()).for_each(|_| out.write_all(&text).unwrap());
}

fn count(reader: impl Read) -> usize {
    let (mut records, mut count) = (Record::records(reader), 0);
    while let Some(record) = records.next_record().unwrap() {
        black_box(&record);
        count += 1;
    }
    count
}

/// Reads standard input, and prints the seconds taken and the peak resident kilobytes.
pub fn consume(way: &str) {
    let (mut input, mut buffer) = (std::io::stdin().lock(), vec![0; 64 << 10]);
    let time = seconds(|| {
        if way == "records" {
            assert!(count(input) > 0)
        } else {
            while input.read(&mut buffer).unwrap() > 0 {}
        }
    });
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    println!("{time} {}", peak.unwrap_or("NaN"));
}

fn piped(file: &str, size: usize, way: &str) -> [f64; 2] {
    let mut producer = super::myself(&["produce", file, &size.to_string()])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let report =
        super::output(super::myself(&["consume", way]).stdin(producer.stdout.take().unwrap()));
    producer.wait().unwrap();
    std::array::from_fn(|index| report.split_whitespace().nth(index).unwrap().parse().unwrap())
}

pub fn run(data: &Data) {
    let (log, file) = (data.file("access.log"), super::work("access.log"));
    std::fs::write(&file, &log).unwrap();
    header(&[
        "access log, MB/s",
        "`records` from a pipe",
        "`records` from memory",
        "`parse_lines`",
        "the pipe alone",
        "pipe ratio",
        "memory ratio",
        "peak MB",
    ]);
    for size in [100_000_000, 1_000_000_000] {
        let (text, file) = (log.repeat(size / log.len()), file.to_str().unwrap());
        let round = |_| {
            let ([records, peak], [bare, _]) =
                (piped(file, size, "records"), piped(file, size, "bare"));
            let lines =
                seconds(|| Line::parse_lines(&text).for_each(|line| _ = black_box(&line.unwrap())));
            [records, seconds(|| _ = count(text.as_bytes())), lines, bare, peak]
        };
        let rounds: Vec<_> = (0..5).map(round).collect();
        let [pipe, memory, lines, bare, peak] =
            std::array::from_fn(|index| median(rounds.iter().map(|round| round[index]).collect()));
        let speeds = [pipe, memory, lines, bare].map(|time| speed(text.len(), time));
        row(
            &format!("{} MB", size / 1_000_000),
            &[
                &speeds[..],
                &[ratio(lines / pipe), ratio(lines / memory), format!("{:.1}", peak / 1000.0)],
            ]
            .concat(),
        );
    }

    let (pattern, mut rng) =
        (Pattern::new(r"((a|b)*(;(a|b)*)*\n)*").unwrap(), fastrand::Rng::with_seed(1));
    let text: String =
        (0..1_000_000).map(|_| b"aaabbb;;\n"[rng.usize(..9)] as char).chain(['\n']).collect();
    let streamed = || {
        let (mut stream, mut bits) = (pattern.bit_stream(), 0);
        for c in text.chars() {
            stream.push(c).unwrap();
            bits += stream.take_bits().len();
        }
        bits + stream.finish().unwrap().len()
    };
    assert_eq!(streamed(), pattern.code(&text).unwrap().bits().len());
    let [stream, two_pass] = race([
        Box::new(|| _ = black_box(streamed())),
        Box::new(|| _ = black_box(pattern.code(&text))),
    ]);
    println!(
        "\nOn `{}`, the bit stream runs at {} MB/s and the two-pass parser at {}.",
        pattern.as_str(),
        speed(text.len(), stream),
        speed(text.len(), two_pass)
    );
}
