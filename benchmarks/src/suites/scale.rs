//! Time and scratch memory on long input, input built to defeat the backtracker, and streams that
//! have to look far beyond each record.

use regex_parse::{Feed, Parse, Records, Stream, regex_type};

use crate::data::Data;
use crate::heap;
use crate::race::{Job, header, race, ratio, row, seconds};

pub(super) const SIZES: [usize; 3] = [1_000_000, 10_000_000, 100_000_000];

fn job<'j, T: Parse<'j>>(text: &'j str) -> Job<'j> {
    Box::new(move || assert!(std::hint::black_box(T::parse(text)).is_ok()))
}

pub(super) fn per_byte(text: &str, seconds: f64) -> String {
    format!("{:.2}", seconds * 1e9 / text.len() as f64)
}

pub fn run(_: &Data) {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: String = (0..SIZES[2]).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    let texts = SIZES.map(|size| format!("{}a{}", &noise[..size], "b".repeat(20)));
    header(&["ns a byte", "1 MB", "10 MB", "100 MB", "heap bytes a byte at 10 MB", "at 100 MB"]);
    macro_rules! engine {
        ($name:literal, $engine:literal, $pattern:literal) => {{
            regex_type!(#[regex(engine = $engine)] T = $pattern;);
            let times = race(texts.each_ref().map(|text| job::<T<'_>>(text)));
            let scratch = texts[1..].iter().map(|text| format!("{:.3}", heap::measure(job::<T<'_>>(text)).peak_bytes / text.len() as f64));
            row($name, &texts.iter().zip(times).map(|(text, time)| per_byte(text, time)).chain(scratch).collect::<Vec<_>>());
        }};
    }
    engine!("one pass", "auto", "(?<all>[ab]*)");
    engine!("backtracker", "auto", "(?<head>[ab]*)a(?<tail>[ab]{20})");
    engine!("forward tables, no long runs", "tables", "(?<head>[ab]*)a(?<tail>b+)");
    engine!("reversed tables", "tables", "(?<head>[ab]*)a(?<tail>[ab]{20})");
    engine!("simulation", "nfa", "(?<head>[ab]*)a(?<tail>[ab]{20})");

    header(&[
        "ns a byte, against the backtracker",
        "1 MB",
        "10 MB",
        "100 MB",
        "tables alone at 100 MB",
        "slowdown at worst",
    ]);
    macro_rules! defeat {
        ($pattern:literal, $text:expr) => {{
            regex_type!(Auto = $pattern; #[regex(engine = "tables")] Tables = $pattern;);
            let texts: [String; 3] = SIZES.map($text);
            let times = texts.each_ref().map(|text| race([job::<Auto<'_>>(text), job::<Tables<'_>>(text)]));
            let worst = times.iter().map(|[auto, tables]| auto / tables).fold(0.0, f64::max);
            let cells = texts.iter().zip(times).map(|(text, [auto, _])| per_byte(text, auto));
            row(&format!("`{}`", $pattern.replace('|', r"\|")), &cells.chain([per_byte(&texts[2], times[2][1]), ratio(worst)]).collect::<Vec<_>>());
        }};
    }
    defeat!("(.*),(.*),(.*);(.*)", |size| ",,;".to_owned() + &"x,".repeat(size / 2));
    defeat!("(.*?):([^!]*)!x(.*)", |size| ":".repeat(size) + "!:!x");
    defeat!("((?:a|aa)*)c(.*)|(a*)b", |size| "a".repeat(size) + "b");
    defeat!("(.*)=(.*);(.*)", |size| "=;".to_owned() + &("x".repeat(size / 20) + "=").repeat(20));

    recovery();
    super::conditions::run();
    super::tokens::run();
}

/// Reads all of `text`, and counts the good records and the bad.
fn read_records<T: Stream>(text: &str, limit: usize) -> [usize; 2] {
    let (mut records, mut counts) =
        (Records::<T, _>::new(text.as_bytes()).with_limit(limit), [0; 2]);
    while let Some(record) = records.next_record().transpose() {
        counts[usize::from(std::hint::black_box(record).is_err())] += 1;
    }
    counts
}

/// The same through a feed whose buffer holds all of `text`.
fn feed_records<T: Stream>(text: &str) -> [usize; 2] {
    let (mut buffer, mut counts) = (vec![0; text.len() + 1], [0; 2]);
    let mut feed = Feed::<T>::new(&mut buffer);
    assert_eq!(feed.push(text.as_bytes()), text.len());
    feed.finish();
    while let Some(record) = feed.next_record().transpose() {
        counts[usize::from(std::hint::black_box(record).is_err())] += 1;
    }
    counts
}

/// Streams in which every record makes the scan go to the end of the input, or to the limit.
fn recovery() {
    const LIMIT: usize = 100_000;
    regex_type! {
        #[regex(stream)] Block = r"BEGIN\n(?:(?<lines>.*)\n)*?END\n";
        #[regex(stream, engine = "nfa")] Simulated = r"BEGIN\n(?:(?<lines>.*)\n)*?END\n";
        #[regex(stream)] Letters = "a*b|a";
    }
    let measure = |name: &str, piece: &str, check: &dyn Fn(&str) -> bool| {
        let cells = SIZES.map(|size| {
            let text = piece.repeat(size / piece.len());
            per_byte(&text, seconds(|| assert!(check(&text))))
        });
        row(name, &cells);
    };
    let unterminated = "BEGIN\nx\n";
    header(&["ns a byte, streams", "1 MB", "10 MB", "100 MB"]);
    measure("unterminated records", unterminated, &|text| {
        read_records::<Block<'_>>(text, usize::MAX) == [0, 1]
    });
    measure("the same, simulated", unterminated, &|text| {
        read_records::<Simulated<'_>>(text, usize::MAX) == [0, 1]
    });
    measure("the same, through `feed`", unterminated, &|text| {
        feed_records::<Block<'_>>(text) == [0, 1]
    });
    measure(
        "the same, each over a limit of 100 KB",
        unterminated,
        &|text| matches!(read_records::<Block<'_>>(text, LIMIT), [0, bad] if bad > 1),
    );
    measure(r"`a*b\|a` on `a`s", "a", &|text| {
        read_records::<Letters<'_>>(text, usize::MAX) == [text.len(), 0]
    });
}
