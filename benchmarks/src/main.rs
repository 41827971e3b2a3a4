//! Times regex-parse beside its peers, and prints Markdown tables. `docs/benchmarks.md` has the method.

mod chart;
mod data;
mod generated;
mod heap;
mod lexers;
mod lists;
mod peers;
mod race;
mod sets;
mod suites;
mod wild;

use std::path::PathBuf;
use std::process::ExitCode;

use data::Data;

type Suite = fn(&Data);

/// The first seven run by default. The others build crates or move gigabytes.
const SUITES: [(&str, Suite); 12] = [
    ("fields", suites::fields::run),
    ("typed", suites::typed::run),
    ("options", suites::options::run),
    ("mismatch", suites::fields::mismatch),
    ("unicode", suites::hard::unicode),
    ("blowup", suites::hard::blowup),
    ("search", suites::search::run),
    ("scale", suites::scale::run),
    ("stream", suites::stream::run),
    ("cli", suites::cli::run),
    ("startup", suites::startup::run),
    ("build", suites::build::run),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, job @ ..] = &arguments[..]
        && flag == suites::CHILD
    {
        suites::child(job);
        return ExitCode::SUCCESS;
    }
    match arguments.split_first() {
        Some((suite, rest)) if suite == "wild" => return wild::main(rest),
        Some((suite, rest)) if suite == "sets" => return sets::main(rest),
        Some((suite, rest)) if suite == "lexers" => return lexers::main(rest),
        _ => {}
    }
    let (mut folder, mut chosen) = (None, Vec::new());
    for argument in &arguments {
        match SUITES.iter().find(|(name, _)| name == argument) {
            Some(suite) => chosen.push(*suite),
            None if argument == "all" => chosen.extend(SUITES),
            None if folder.is_none() && PathBuf::from(argument).is_dir() => {
                folder = Some(PathBuf::from(argument))
            }
            None => {
                eprintln!(
                    "{argument:?} is neither a folder nor a suite\nusage: benchmarks [DATA_FOLDER] [all | {}]...\n       benchmarks {}\n       benchmarks {}\n       benchmarks {}",
                    SUITES.map(|suite| suite.0).join(" | "),
                    wild::USAGE,
                    sets::USAGE,
                    lexers::USAGE
                );
                return ExitCode::from(2);
            }
        }
    }
    let data = Data::new(folder);
    for (name, suite) in if chosen.is_empty() { &SUITES[..7] } else { &chosen } {
        println!("\n## {name}");
        suite(&data);
    }
    ExitCode::SUCCESS
}
