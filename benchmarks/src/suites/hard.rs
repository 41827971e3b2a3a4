//! Text that is mostly not ASCII, and patterns whose tables explode, beside `regex`.

use regex_parse::Parse;

use crate::data::Data;
use crate::peers::engines::{Engine, Regex};
use crate::race::{bytes_in, each, header, race, ratio, row, speed};

/// Compares a pattern's groups, of which `regex` gives the last span and we give all.
macro_rules! compare {
    ($name:expr, $text:expr, $pattern:literal, $($group:ident: $ty:ty),*) => {{
        #[derive(Parse)]
        #[regex($pattern)]
        struct Auto<'a> { $($group: $ty),* }
        #[derive(Parse)]
        #[regex($pattern, engine = "tables")]
        struct Tables<'a> { $($group: $ty),* }

        let (text, groups, mut regex) = ($text, [$(stringify!($group)),*].len(), Regex::new($pattern));
        let lines: Vec<&str> = text.lines().collect();
        for line in &lines {
            let expected = regex.fields(line, groups);
            assert_eq!(Auto::parse(line).ok().map(|value| vec![$(value.$group.last_text()),*]), expected, "{line}");
            assert_eq!(Tables::parse(line).ok().map(|value| vec![$(value.$group.last_text()),*]), expected, "{line}");
        }
        let matching = lines.iter().filter(|line| Auto::is_match(line)).count() * 100 / lines.len();
        let [ours, tables, regex] = race([each(&lines, Auto::parse), each(&lines, Tables::parse), regex.job(&lines, groups)]);
        let speeds = [ours, tables, regex].map(|time| speed(bytes_in(&lines), time));
        row($name, &[&[format!("{matching}%")], &speeds[..], &[ratio(regex / ours), ratio(regex / tables)]].concat());
    }};
}

const COLUMNS: [&str; 7] =
    ["MB/s", "matching", "regex-parse", "tables alone", "regex", "ratio", "ratio of tables"];

trait LastText<'a> {
    fn last_text(&self) -> Option<&'a str>;
}

impl<'a> LastText<'a> for &'a str {
    fn last_text(&self) -> Option<&'a str> {
        Some(self)
    }
}

impl<'a> LastText<'a> for [&'a str] {
    fn last_text(&self) -> Option<&'a str> {
        self.last().copied()
    }
}

pub fn unicode(data: &Data) {
    header(&COLUMNS);
    let text = data.file("wide.log");
    compare!("negated classes", &text, r"(?<a>[^ ]+) (?<b>[^ ]+) \[(?<c>[^\]]*)\] (?<d>.*)", a: &'a str, b: &'a str, c: &'a str, d: &'a str);
    compare!(r"`\w`, `\S` and `.*?`", &text, r"(?<a>\w+) (?<b>\S+) \[(?<c>.*?)\] (?<d>.*)", a: &'a str, b: &'a str, c: &'a str, d: &'a str);
    compare!(r"only `\w` and `\s`", &text, r"(?<a>\w+)\s(?<b>\w+)\s\[(?<c>\w+)\]\s(?<d>[\w\s]+)", a: &'a str, b: &'a str, c: &'a str, d: &'a str);
}

/// Random lines over two letters, with `middle` before the last `tail` of them.
fn two_letters(
    letters: [char; 2],
    head: std::ops::Range<usize>,
    middle: &str,
    tail: usize,
) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut random = |length: std::ops::Range<usize>| {
        (0..rng.usize(length)).map(|_| letters[rng.usize(..2)]).collect::<String>()
    };
    (0..500).map(|_| random(head.clone()) + middle + &random(tail..tail + 1) + "\n").collect()
}

pub fn blowup(data: &Data) {
    header(&COLUMNS);
    let (matching, either) =
        (two_letters(['a', 'b'], 20..200, "a", 20), two_letters(['a', 'b'], 20..200, "", 20));
    compare!(r"`(a\|b)*a(a\|b){20}`", &matching, "(?<x>a|b)*a(?<y>a|b){20}", x: Vec<&'a str>, y: [&'a str; 20]);
    compare!("the same, any text", &either, "(?<x>a|b)*a(?<y>a|b){20}", x: Vec<&'a str>, y: [&'a str; 20]);
    compare!("`([ab]*)a([ab]{20})`", &matching, "(?<x>[ab]*)a(?<y>[ab]{20})", x: &'a str, y: &'a str);
    compare!("`[xy]{0,14}x[xy]{0,14}`", two_letters(['x', 'y'], 0..14, "x", 12), "(?<x>[xy]{0,14})x(?<y>[xy]{0,14})", x: &'a str, y: &'a str);
    let agents = data.file("agents");
    compare!("user agents, `.{0,200}`", &agents, r"Mozilla.{1,200}Mobile.{0,200}(?<app>Reader|Viewer)/(?<major>\d+)\.(?<minor>\d+)", app: &'a str, major: &'a str, minor: &'a str);
    compare!("the same, another app", agents.replace("Reader", "Editor"), r"Mozilla.{1,200}Mobile.{0,200}(?<app>Reader|Viewer)/(?<major>\d+)\.(?<minor>\d+)", app: &'a str, major: &'a str, minor: &'a str);
    let addresses = data.file("addresses");
    compare!("e-mail, bounded", &addresses, r"(?<user>[\w.+-]{1,64})@(?<host>(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.){1,8})(?<top>[a-z]{2,63})", user: &'a str, host: &'a str, top: &'a str);
    compare!("e-mail, ambiguous", &addresses, r"(?<user>[0-9a-z](?:[-.\w]*[0-9a-z])*)@(?<host>(?:[0-9a-z][-\w]*[0-9a-z]*\.)+)(?<top>[a-z]{2,9})", user: &'a str, host: &'a str, top: &'a str);
    let thirty = ("a".repeat(30) + "\n").repeat(50);
    compare!("`(a?){30}a{30}`", &thirty, "(?<x>a?){30}a{30}", x: [&'a str; 30]);
    compare!("`a{30}(a?){30}`", &thirty, "a{30}(?<x>a?){30}", x: [&'a str; 30]);
}
