//! `find_iter` beside `captures_iter`, over whole files.

use std::hint::black_box;

use regex_parse::{Search, regex_type};

use crate::data::Data;
use crate::race::{header, race, ratio, row, speed};

macro_rules! compare {
    ($name:expr, $text:expr, $pattern:literal, $($group:ident)*) => {{
        regex_type!(#[regex(search)] T = $pattern;);
        let (text, regex) = ($text, regex::Regex::new($pattern).unwrap());
        let ours = || T::find_iter(&text).flatten().map(|found| (found.span, [$(found.value.$group),*]));
        let theirs = || regex.captures_iter(&text).map(|captures| (captures.get_match().range(), captures.extract().1));
        assert!(ours().eq(theirs()), "{}", $pattern);
        let [a, b] = race([Box::new(|| ours().for_each(|found| _ = black_box(found))), Box::new(|| theirs().for_each(|found| _ = black_box(found)))]);
        row($name, &[ours().count().to_string(), speed(text.len(), a), speed(text.len(), b), ratio(b / a)]);
    }};
}

pub fn run(data: &Data) {
    header(&["MB/s", "matches", "`find_iter`", "`captures_iter`", "ratio"]);
    let (access, zookeeper) = (data.file("access.log"), data.file("Zookeeper.log"));
    compare!("sparse: starts with a literal", &zookeeper, r"ERROR \[(?<thread>[^\]]*)\]", thread);
    compare!("sparse: literal inside", &access, r"(?<user>[\w.]+)@(?<host>[\w.]+)", user host);
    compare!("sparse: one of three words", &zookeeper, r"(?<word>Exception|timeout|refused) (?<next>\w+)", word next);
    compare!("sparse: ignoring case", &access, r"(?i)(?<name>\w*bot)/(?<version>\d+)", name version);
    compare!("sparse: no literal", &zookeeper, r"\b(?<id>[0-9a-f]{12,})\b", id);
    compare!("dense: addresses", &access, r"(?<a>\d+)\.(?<b>\d+)\.(?<c>\d+)\.(?<d>\d+)", a b c d);
    compare!("dense: times", &zookeeper, r"(?<h>\d\d):(?<m>\d\d):(?<s>\d\d)", h m s);
    compare!("dense: words", &zookeeper, r"(?<word>\w+)", word);
    compare!("dense: lines", &zookeeper, r"(?m)^(?<date>\S+) (?<time>\S+) - (?<level>\w+) +(?<rest>.*)$", date time level rest);

    regex_type!(#[regex(search)] Late = ".*[^A-Z]|[A-Z]";);
    let texts = [100_000, 1_000_000].map(|length| "A".repeat(length));
    let [short, long] = race(
        texts
            .each_ref()
            .map(|text| Box::new(|| assert_eq!(Late::find_iter(text).count(), text.len())) as _),
    );
    println!(
        "\n`.*[^A-Z]|[A-Z]` over a million `A` takes {:.1} ms, {} the time for a hundred thousand.",
        long * 1e3,
        ratio(long / short)
    );
}
