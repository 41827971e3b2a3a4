//! Records from a pipe, lines from a file, and the bit stream.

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

fn count_lines(reader: impl Read) -> usize {
    let (mut lines, mut count) = (Line::read_lines(reader), 0);
    while let Some(line) = lines.next_record().unwrap() {
        black_box(&line);
        count += 1;
    }
    count
}

fn parse_lines(text: &str) {
    Line::parse_lines(text).for_each(|line| _ = black_box(&line.unwrap()));
}

/// Reads standard input, and prints the seconds taken and the peak resident kilobytes.
pub fn consume(way: &str) {
    let (mut input, mut buffer) = (std::io::stdin().lock(), vec![0; 64 << 10]);
    let time = seconds(|| match way {
        "records" => assert!(count(input) > 0),
        "lines" => assert!(count_lines(input) > 0),
        _ => while input.read(&mut buffer).unwrap() > 0 {},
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
    let report = consumed(producer.stdout.take().unwrap(), way);
    producer.wait().unwrap();
    report
}

/// The seconds and the peak kilobytes of a process that reads `input`.
fn consumed(input: impl Into<Stdio>, way: &str) -> [f64; 2] {
    let report = super::output(super::myself(&["consume", way]).stdin(input));
    std::array::from_fn(|index| report.split_whitespace().nth(index).unwrap().parse().unwrap())
}

/// `read_lines` beside `parse_lines`, which must first read the whole file, and beside each half of
/// that work alone.
fn lines_of_a_file(log: &str) {
    let (text, path) = (log.repeat(100_000_000 / log.len()), super::work("long.log"));
    std::fs::write(&path, &text).unwrap();
    let open = || std::fs::File::open(&path).unwrap();
    assert_eq!(count_lines(open()), Line::parse_lines(&text).count());
    let round = |_| {
        let ([read, peak], [bare, _]) = (consumed(open(), "lines"), consumed(open(), "bare"));
        let whole = seconds(|| parse_lines(&std::fs::read_to_string(&path).unwrap()));
        [read, whole, seconds(|| parse_lines(&text)), bare, peak]
    };
    let rounds: Vec<_> = (0..5).map(round).collect();
    std::fs::remove_file(&path).unwrap();
    let [read, whole, memory, bare, peak] =
        std::array::from_fn(|index| median(rounds.iter().map(|round| round[index]).collect()));
    header(&[
        "access log, MB/s",
        "`read_lines` from a file",
        "`parse_lines` from the file",
        "`parse_lines` from memory",
        "reading alone",
        "file ratio",
        "memory ratio",
        "peak MB",
    ]);
    let speeds = [read, whole, memory, bare].map(|time| speed(text.len(), time));
    let rest = [ratio(whole / read), ratio(memory / read), format!("{:.1}", peak / 1000.0)];
    row("100 MB", &[&speeds[..], &rest].concat());
}

pub fn run(data: &Data) {
    let (log, file) = (data.file("access.log"), super::work("access.log"));
    std::fs::write(&file, &log).unwrap();
    header(&[
        "access log, MB/s",
        "`records` from a pipe",
        "`records` from memory",
        "`parse_lines`",
        "pipe ratio",
        "memory ratio",
        "peak MB",
    ]);
    for size in [100_000_000, 1_000_000_000] {
        let (text, file) = (log.repeat(size / log.len()), file.to_str().unwrap());
        let round = |_| {
            let [records, peak] = piped(file, size, "records");
            let lines = seconds(|| parse_lines(&text));
            [records, seconds(|| _ = count(text.as_bytes())), lines, peak]
        };
        let rounds: Vec<_> = (0..5).map(round).collect();
        let [pipe, memory, lines, peak] =
            std::array::from_fn(|index| median(rounds.iter().map(|round| round[index]).collect()));
        let speeds = [pipe, memory, lines].map(|time| speed(text.len(), time));
        row(
            &format!("{} MB", size / 1_000_000),
            &[
                &speeds[..],
                &[ratio(lines / pipe), ratio(lines / memory), format!("{:.1}", peak / 1000.0)],
            ]
            .concat(),
        );
    }
    lines_of_a_file(&log);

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
