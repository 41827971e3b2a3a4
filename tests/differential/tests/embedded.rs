//! Values that are printed and put among other text, or into a stream, are found again whole.

use fastrand::Rng;
use oracle::derived::embedding::Row;
use regex_parse::{Parse, Search};

/// What the generated types make of a text, as `Debug` shows each row.
type Reader = fn(&str) -> Vec<String>;

struct Types {
    /// A row's value, and how that is printed.
    reprint: fn(&str) -> [String; 2],
    searches: [Reader; 2],
    records: Reader,
    /// Each block is one item.
    blocks: Reader,
}

fn check(seed: u64, types: &Types) {
    let (row, rng) = (Row::random(seed), &mut Rng::with_seed(seed));
    let source = row.source("");
    for _ in 0..30 {
        let rows: Vec<_> =
            (0..rng.usize(1..6)).map(|_| (types.reprint)(&row.sample(rng))).collect();
        let (values, printed): (Vec<_>, Vec<_>) = rows.into_iter().map(<(_, _)>::from).unzip();

        let text: String = printed.iter().map(|one| row.among_words(one, rng)).collect();
        for search in types.searches {
            assert_eq!(search(&text), values, "a search of {text:?} with\n{source}");
        }

        let text: String = printed.iter().map(|one| format!("{one}{}", row.terminator.1)).collect();
        assert_eq!((types.records)(&text), values, "the records of {text:?} with\n{source}");

        let size = rng.usize(1..4);
        let blocks: Vec<_> =
            values.chunks(size).map(|block| format!("[{}]", block.join(", "))).collect();
        for end in ["\n", "\r\n"] {
            let text: String =
                printed.chunks(size).map(|block| block.join(end) + end + end).collect();
            assert_eq!((types.blocks)(&text), blocks, "the blocks of {text:?} with\n{source}");
        }
    }
}

fn shown<T, U: std::fmt::Debug>(
    results: impl Iterator<Item = Result<T, regex_parse::Error>>,
    part: fn(T) -> U,
) -> Vec<String> {
    results
        .map(|result| {
            result.map_or_else(|error| error.to_string(), |value| format!("{:?}", part(value)))
        })
        .collect()
}

macro_rules! embedded {
    ($name:ident, $seed:literal, $module:item) => {
        #[test]
        fn $name() {
            #[allow(dead_code, unreachable_pub)]
            mod generated {
                $module
            }
            use generated::types::{Block, Found, Record, Row};
            let types = Types {
                reprint: |text| Row::parse(text).map(|row| [format!("{row:?}"), row.to_string()]).unwrap(),
                searches: [
                    |text| shown(Row::find_iter(text), |found| found.value),
                    |text| shown(Found::find_iter(text), |found| found.value.0),
                ],
                records: |text| shown(Record::records(text.as_bytes()), |record| record.0),
                blocks: |text| shown(Block::records(text.as_bytes()), |block| block.0),
            };
            check($seed, &types);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/embedded.rs"));
