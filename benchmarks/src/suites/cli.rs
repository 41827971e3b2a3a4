//! `regex-parse parse` to JSON, beside the same job done with `regex` and `serde_json`.

use std::io::{BufRead, BufReader, BufWriter, Write};
use std::process::{Command, Stdio};

use regex_parse::Parse;
use serde::Serializer;

use super::fields::access::Auto as Access;
use crate::data::Data;
use crate::peers::engines::{Engine, Regex};
use crate::race::{header, race, ratio, row, speed};

pub fn peer(file: &str) {
    let mut regex = Regex::new(Access::PATTERN);
    let names: Vec<String> = regex.0.capture_names().flatten().map(String::from).collect();
    let (mut input, mut line) =
        (BufReader::with_capacity(256 << 10, std::fs::File::open(file).unwrap()), String::new());
    let mut out = BufWriter::with_capacity(256 << 10, std::io::stdout().lock());
    while input.read_line(&mut line).unwrap() > 0 {
        assert!(regex.run(line.trim_end_matches('\n')));
        let fields = names
            .iter()
            .enumerate()
            .map(|(index, name)| (name, regex.span(index).map(|(start, end)| &line[start..end])));
        serde_json::Serializer::new(&mut out).collect_map(fields).unwrap();
        out.write_all(b"\n").unwrap();
        line.clear();
    }
}

pub fn run(data: &Data) {
    super::output(Command::new("cargo").current_dir(super::root()).args([
        "build",
        "--release",
        "-p",
        "regex-parse-cli",
        "--target-dir",
        "target",
    ]));
    let (log, file) = (data.file("access.log"), super::work("long.log"));
    let (mut ours, mut theirs) =
        (Command::new(super::root().join("target/release/regex-parse")), super::myself(&["json"]));
    let (ours, theirs) = (ours.args(["parse", Access::PATTERN]).arg(&file), theirs.arg(&file));
    std::fs::write(&file, &log).unwrap();
    assert_eq!(super::output(ours), super::output(theirs));

    let text = log.repeat(200_000_000 / log.len());
    std::fs::write(&file, &text).unwrap();
    let [a, b] = race(
        [ours, theirs]
            .map(|command| Box::new(|| _ = super::output(command.stdout(Stdio::null()))) as _),
    );
    std::fs::remove_file(file).unwrap();
    header(&["MB/s", "`regex-parse parse`", "regex and serde_json", "ratio"]);
    row(
        &data.label("200 MB of access log", "access.log"),
        &[speed(text.len(), a), speed(text.len(), b), ratio(b / a)],
    );
}
