//! Lexers that are read from a folder, beside logos.

mod source;

use std::path::Path;
use std::process::ExitCode;

use serde::Deserialize;

use crate::generated::{Package, write};
use crate::lists;
use crate::race::{geometric_mean, header, race_timers, ratio, row, speed};
use crate::suites::{root, work};

pub const USAGE: &str = "lexers [--without PASS] FOLDER [NAME]...";

/// `NAME.json`, and the text of `NAME.txt`.
#[derive(Deserialize)]
pub struct Lexer {
    between: String,
    literals: Vec<String>,
    /// Each keeps its text.
    patterns: Vec<String>,
    #[serde(skip)]
    name: String,
    #[serde(skip)]
    text: String,
}

/// The status is 1 if anything went wrong, such as a token that differs from that of logos.
pub fn main(arguments: &[String]) -> ExitCode {
    let (options, arguments) = lists::without(arguments);
    let Some((folder, names)) = arguments.split_first() else {
        eprintln!("usage: benchmarks {USAGE}");
        return ExitCode::from(2);
    };
    let lexer = |(name, lexer, text)| Lexer { name, text, ..lexer };
    let lexers =
        lists::read(Path::new(folder), names).map(|all| Vec::from_iter(all.into_iter().map(lexer)));
    lists::status(lexers.and_then(|lexers| run(&lexers, &options)))
}

fn run(lexers: &[Lexer], options: &str) -> Result<(), String> {
    let folder = work("lexers");
    let package = Package::new("regex-parse", root(), folder.join("this"))?;
    package.depend_on("logos = \"0.16\"")?;
    header(&["lexer", "kinds", "build, s", "with logos", "our MB/s", "logos", "ratio"]);
    let mut ratios = Vec::new();
    for lexer in lexers {
        for file in ["lexer.txt", "lexer.tokens.txt"] {
            write(&folder.join("inputs").join(file), &lexer.text)?;
        }
        let sources = [source::ours(lexer, options), source::logos(lexer)];
        let builds = [package.build(&sources[0])?, package.build(&sources[1])?];
        let entries = sources.each_ref().map(|source| [&*source.name, "lexer", "tokens"]);
        compare(&package.run(entries[0], "results")?, &package.run(entries[1], "results")?)
            .map_err(|difference| format!("{}: {difference}", lexer.name))?;
        let times = race_timers(entries.map(|entry| package.timer(entry)).into());
        let mut cells = vec![(lexer.literals.len() + lexer.patterns.len()).to_string()];
        cells.extend(builds.map(|seconds| format!("{seconds:.1}")));
        cells.extend(times.iter().map(|&seconds| speed(lexer.text.len(), seconds)));
        cells.push(ratio(times[1] / times[0]));
        row(&lexer.name, &cells);
        ratios.push(times[1] / times[0]);
    }
    if let Some(least) = ratios.iter().copied().reduce(f64::min) {
        println!(
            "\nAgainst logos: geometric mean {}, least {}.",
            ratio(geometric_mean(&ratios)),
            ratio(least)
        );
    }
    Ok(())
}

/// Each has two words for each token: its kind and its span.
fn compare(ours: &str, theirs: &str) -> Result<(), String> {
    let [ours, theirs] = [ours, theirs].map(|notes| Vec::from_iter(notes.split_whitespace()));
    let [ours, theirs] = [&ours, &theirs].map(|words| words.as_chunks::<2>().0);
    match (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at)) {
        Some(at) => {
            Err(format!("we find {:?} where logos finds {:?}", ours.get(at), theirs.get(at)))
        }
        None => Ok(()),
    }
}
