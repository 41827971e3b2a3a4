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

/// How often each row has `separator` outside its quotes, if that is the same for all.
fn count_per_row(text: &str, separator: char) -> Option<usize> {
    let unquoted: Vec<&str> = text.split('"').step_by(2).collect();
    let unquoted = unquoted.join("_");
    let rows = unquoted.split(['\r', '\n']).filter(|row| !row.is_empty());
    let mut counts = rows.map(|row| row.matches(separator).count());
    let first = counts.next()?;
    counts.all(|count| count == first).then_some(first)
}

/// The name of a separator that suits the text at least as well as the comma does.
fn other_separator(text: &str) -> Option<&'static str> {
    let header = text.lines().next().unwrap_or("");
    let commas = count_per_row(text, ',').unwrap_or(0);
    let suits = |separator| match header.contains(',') {
        true => count_per_row(text, separator).is_some_and(|count| count >= commas.max(1)),
        false => count_per_row(header, separator).is_some_and(|count| count > 0),
    };
    let separators = [(';', "semicolons"), ('\t', "tabs"), ('|', "vertical bars")];
    separators.into_iter().find_map(|(separator, name)| suits(separator).then_some(name))
}

fn list(source: &Source) -> (String, bool) {
    if let Some(name) = other_separator(&source.text) {
        support::complain(format!(
            "the cells seem to be separated by {name}; save the table with commas"
        ));
        return (String::new(), false);
    }
    let Some(table) = source.whole::<Table<'_>>() else { return (String::new(), false) };
    let rows = texts(&table);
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
fn another_separator_is_named() {
    assert_eq!(other_separator("name;price, net\nBolt;1,5\n"), Some("semicolons"));
    assert_eq!(other_separator("\"a,b\"\t\"c\"\r\n1\t2,5\r\n"), Some("tabs"));
    assert_eq!(other_separator("a,b\n\"1;2\",3;4\n"), None);
    assert_eq!(other_separator(SAMPLE), None);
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
