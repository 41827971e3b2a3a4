//! Reads a table with quoted cells, and prints each row.
//!
//! `cargo run --example csv [FILE]`

mod support;

use std::borrow::Cow;

use regex_parse::regex_type;
use support::Source;

regex_type! {
    /// A line end on its own is tried first, so a blank line is no row.
    #[regex(display)]
    Table = r"(?:[\r\n]|{rows:Row}(?:[\r\n]|$))*";
    Row = "{cells:Cell}(?:,{cells:Cell})*";
    Cell = r#""(?<quoted>[^"]*(?:""[^"]*)*)"|(?<plain>(?:[^",\r\n][^,\r\n]*)?)"#;
}

const SAMPLE: &str = include_str!("samples/table.csv");

fn texts<'a>(table: &Table<'a>) -> Vec<Vec<Cow<'a, str>>> {
    let text = |cell: &Cell<'a>| match *cell {
        Cell::Quoted(text) => text.replace("\"\"", "\"").into(),
        Cell::Plain(text) => text.into(),
    };
    table.rows.iter().map(|row| row.cells.iter().map(text).collect()).collect()
}

fn list(source: &Source) -> (String, bool) {
    let Some(table) = source.whole::<Table<'_>>() else { return (String::new(), false) };
    let rows = texts(&table);
    if let Some([only]) = rows.first().map(Vec::as_slice)
        && only.contains([';', '\t'])
    {
        support::complain("the first row has semicolons or tabs; save the table with commas");
        return (String::new(), false);
    }
    // A line end inside a cell is shown alike, however the file was saved.
    let show = |row: &Vec<Cow<'_, str>>| {
        format!("{:?}\n", row.iter().map(|cell| cell.replace("\r\n", "\n")).collect::<Vec<_>>())
    };
    (rows.iter().map(show).collect::<String>() + &format!("{} rows\n", rows.len()), true)
}

fn main() -> std::process::ExitCode {
    support::main(SAMPLE, list)
}

#[test]
fn the_sample_is_read() {
    let output = support::output(SAMPLE, list);
    assert!(
        output.contains(r#"["B-7", "Hinge, brass", "12", "marked \"fragile\""]"#)
            && output.ends_with("5 rows\n"),
        "{output}"
    );
}

#[test]
fn another_separator_is_not_taken_for_one_column() {
    assert!(!list(&Source::new("test", "a;b\n1;2\n".into()).unwrap()).1);
}

#[test]
fn seeded_tables_agree_with_the_csv_crate_and_print_back() {
    use regex_parse::Parse;
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..500 {
        let terminator = [csv::Terminator::CRLF, csv::Terminator::Any(b'\n')][round % 2];
        let mut writer =
            csv::WriterBuilder::new().flexible(true).terminator(terminator).from_writer(Vec::new());
        for _ in 0..rng.usize(..6) {
            let mut cell = || {
                (0..rng.usize(..5))
                    .map(|_| ['a', 'é', ' ', ',', '"', '\n', '\r', 'b'][rng.usize(..8)])
                    .collect::<String>()
            };
            writer.write_record((0..1 + round % 4).map(|_| cell())).unwrap();
        }
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        let text = if round % 3 == 0 { text.trim_end_matches(['\r', '\n']) } else { &text };
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let expected: Vec<Vec<String>> = reader
            .into_records()
            .map(|row| row.unwrap().iter().map(String::from).collect())
            .collect();
        let table = Table::parse(text).unwrap();
        assert_eq!(texts(&table), expected, "{text:?}");
        assert_eq!(Table::parse(&table.to_string()), Ok(table));
    }
}
