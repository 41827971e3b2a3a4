//! Extracting every field of a log line as text, beside regex engines and re2c.

use regex_parse::Parse;

use crate::data::Data;
use crate::heap;
use crate::peers::engines::{Engine, Pcre2, Re2c, Regex};
use crate::race::{Job, bytes_in, each, geometric_mean, header, race, ratio, row, speed};

type Fields = for<'l> fn(&'l str) -> Option<Vec<Option<&'l str>>>;
type Contender = for<'j> fn(&'j [&'j str]) -> Job<'j>;

struct Workload {
    name: &'static str,
    file: &'static str,
    pattern: &'static str,
    groups: usize,
    /// By default, and with `engine = "tables"`.
    fields: [Fields; 2],
    parse: [Contender; 2],
    is_match: Contender,
}

macro_rules! workloads {
    ($($name:ident $file:literal $pattern:literal [$($group:ident)*])*) => {
        $(pub mod $name {
            regex_parse::regex_type!(#[derive(serde::Serialize)] pub Auto = $pattern; #[regex(engine = "tables")] pub Tables = $pattern;);
        })*

        pub const COUNT: usize = [$($file),*].len();

        const WORKLOADS: [Workload; COUNT] = [$(Workload {
            name: stringify!($name),
            file: $file,
            pattern: $pattern,
            groups: [$(stringify!($group)),*].len(),
            fields: [
                |line| $name::Auto::parse(line).ok().map(|value| vec![$(value.$group.into()),*]),
                |line| $name::Tables::parse(line).ok().map(|value| vec![$(value.$group.into()),*]),
            ],
            parse: [|lines| each(lines, $name::Auto::parse), |lines| each(lines, $name::Tables::parse)],
            is_match: |lines| each(lines, $name::Auto::is_match),
        }),*];
    };
}

include!("../workload_list.rs");

impl Workload {
    /// Panics unless `peer` and both of our engines extract the same fields from every line.
    fn check(&self, lines: &[&str], mut peer: impl Engine) {
        for line in lines {
            let expected = peer.fields(line, self.groups);
            assert!(
                self.fields.iter().all(|ours| ours(line.trim_end_matches('\0')) == expected),
                "{}: {line}",
                self.name
            );
        }
    }
}

pub fn run(data: &Data) {
    header(&[
        "MB/s",
        "regex-parse",
        "tables alone",
        "regex",
        "PCRE2-JIT",
        "re2c",
        "memchr",
        "vs regex",
        "vs PCRE2",
        "vs re2c",
        "allocations",
    ]);
    let (mut against_best, mut against_re2c) = (Vec::new(), Vec::new());
    for (index, workload) in WORKLOADS.iter().enumerate() {
        let Workload { pattern, groups, parse: [auto, tables], .. } = *workload;
        let text = data.file(workload.file);
        let (lines, with_nuls): (Vec<_>, _) = (text.lines().collect(), text.replace('\n', "\0"));
        let terminated: Vec<_> = with_nuls.split_inclusive('\0').collect();
        assert!(
            lines.iter().all(|line| workload.fields[0](line).is_some()),
            "{}: a line does not match",
            workload.name
        );
        workload.check(&lines, Regex::new(pattern));
        workload.check(&lines, Pcre2::new(pattern));
        let has_re2c = Re2c::new(index).map(|re2c| workload.check(&terminated, re2c)).is_some();

        let [ours, tables, regex, pcre2, re2c, ceiling] = race([
            auto(&lines),
            tables(&lines),
            Regex::new(pattern).job(&lines, groups),
            Pcre2::new(pattern).job(&lines, groups),
            Re2c::new(index).map_or(Box::new(|| ()), |re2c| re2c.job(&terminated, groups)),
            each(&lines, |line| memchr::memchr(0, line.as_bytes())),
        ]);
        let (re2c, bytes) = (Some(re2c).filter(|_| has_re2c), bytes_in(&lines));
        let speeds = [Some(ours), Some(tables), Some(regex), Some(pcre2), re2c, Some(ceiling)]
            .map(|time| time.map(|time| speed(bytes, time)));
        let ratios =
            [Some(regex), Some(pcre2), re2c].map(|time| time.map(|time| ratio(time / ours)));
        let allocations =
            Some(format!("{}", heap::measure(auto(&lines)).allocations / lines.len() as f64));
        let cells: Vec<_> = speeds
            .into_iter()
            .chain(ratios)
            .chain([allocations])
            .map(|cell| cell.unwrap_or("–".into()))
            .collect();
        let label = data.label(workload.name, workload.file);
        row(&label, &cells);
        against_best.push(regex.min(pcre2) / ours);
        against_re2c.extend(re2c.map(|re2c| re2c / ours));
    }
    println!();
    for (peer, ratios) in
        [("the better of regex and PCRE2-JIT", against_best), ("re2c", against_re2c)]
    {
        match ratios.iter().copied().reduce(f64::min) {
            Some(least) => println!(
                "Against {peer}: geometric mean {}, least {}.",
                ratio(geometric_mean(&ratios)),
                ratio(least)
            ),
            None => println!(
                "{peer} was not installed when the benchmark was built, so it is left out."
            ),
        }
    }
}

/// Nine lines in ten are from another log, or are cut short or damaged at a random place.
pub fn mismatch(data: &Data) {
    header(&[
        "ns a line",
        "matching",
        "`parse`",
        "regex captures",
        "ratio",
        "`is_match`",
        "regex `is_match`",
        "ratio",
    ]);
    let mut rng = fastrand::Rng::with_seed(1);
    for workload in &WORKLOADS {
        let (own, other) = (
            data.file(workload.file),
            data.file(if workload.file == "syslog" { "access.log" } else { "syslog" }),
        );
        let spoil = |(index, (line, other)): (usize, (&str, &str))| {
            let at = line.floor_char_boundary(rng.usize(..line.len()));
            match index % 10 {
                0 => line.to_owned(),
                1..4 => line[..at].to_owned(),
                4..6 => format!("{}\n;]\"{}", &line[..at], &line[at..]),
                _ => other.to_owned(),
            }
        };
        let texts: Vec<String> =
            own.lines().cycle().zip(other.lines()).enumerate().map(spoil).collect();
        let lines: Vec<&str> = texts.iter().map(String::as_str).collect();
        workload.check(&lines, Regex::new(workload.pattern));
        let regex = Regex::new(workload.pattern).0;
        let matching = lines.iter().filter(|line| regex.is_match(line)).count() * 100 / lines.len();
        let captures = Regex::new(workload.pattern).job(&lines, workload.groups);
        let [parse, captures, is_match, theirs] = race([
            workload.parse[0](&lines),
            captures,
            (workload.is_match)(&lines),
            each(&lines, |line| regex.is_match(line)),
        ]);
        let ns = |time: f64| format!("{:.0}", time / lines.len() as f64 * 1e9);
        let cells = [
            format!("{matching}%"),
            ns(parse),
            ns(captures),
            ratio(captures / parse),
            ns(is_match),
            ns(theirs),
            ratio(theirs / is_match),
        ];
        row(&data.label(workload.name, workload.file), &cells);
    }
}
