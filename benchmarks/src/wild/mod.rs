//! Anyone's patterns, read from a folder: their speed, build time and code size.
//!
//! The parsers are generated into a [`package`] for each checkout, whose programs run the same
//! [`harness`] that the [`peers`] run in here.

mod cases;
mod contest;
#[allow(dead_code, reason = "the generated programs use the rest")]
mod harness;
mod options;
mod package;
mod peers;
mod report;
mod source;

use std::process::ExitCode;

use cases::Case;
use options::Options;
pub use options::USAGE;
use package::Package;
use report::{Cost, Notes};
use source::Program;

use crate::race::median;
use crate::suites::{root, work};

/// The status is 1 if one of our parsers disagrees with `regex`, and 2 if nothing could be raced.
pub fn main(arguments: &[String]) -> ExitCode {
    let mut notes = Notes::default();
    let result = Options::parse(arguments).and_then(|options| run(&options, &mut notes));
    notes.print();
    match result {
        Ok(()) => ExitCode::from(u8::from(notes.has_wrong_result)),
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::from(2)
        }
    }
}

fn run(options: &Options, notes: &mut Notes) -> Result<(), String> {
    let mut cases = cases::load(options, notes)?;
    let folder = work("wild");
    let mut packages = vec![Package::new("regex-parse", root(), folder.join("this"))?];
    if let Some(checkout) = &options.against {
        packages.push(Package::new("the other checkout", checkout, folder.join("other"))?);
    }
    // A case that either checkout refuses is left out of both, so that they build the same parsers.
    for package in &packages {
        eprintln!("checking {} cases with {}", cases.len(), package.name);
        package.remove_refused(&mut cases, notes)?;
    }
    if cases.is_empty() {
        return Err("every case was refused".into());
    }
    let costs =
        [Program::Parse, Program::Search].map(|program| build(&packages, program, &cases, options));
    let costs = costs.into_iter().collect::<Result<Vec<_>, _>>()?;

    eprintln!("racing");
    let inputs = folder.join("inputs");
    let mut outcomes = Vec::new();
    for case in &cases {
        outcomes.extend(contest::run(case, &packages, &inputs, notes)?);
    }
    report::speeds(&outcomes, options)?;
    report::costs(&costs, cases.len());
    if let Some(outcome) = outcomes.first() {
        let program = packages[0].executable(Program::for_call(outcome.call));
        let (program, case) = (program.display(), &outcome.case.id);
        println!(
            "\nTo profile a case, run it so many times: `{program} {case} {} 1000`",
            outcome.call
        );
    }
    Ok(())
}

/// Builds a program in each package. They take turns, so that noise falls on all alike.
fn build(
    packages: &[Package],
    program: Program,
    cases: &[Case],
    options: &Options,
) -> Result<(Program, Vec<Cost>), String> {
    let mut times = vec![Vec::new(); packages.len()];
    for _ in 0..options.builds {
        for (package, times) in packages.iter().zip(&mut times) {
            eprintln!("building `{}` with {}", program.name(), package.name);
            times.push(package.build(program, cases)?);
        }
    }
    let cost = |(package, times): (&Package, _)| {
        let bytes = package.size(program)? - package.size(Program::Empty)?;
        Ok(Cost { seconds: median(times), bytes })
    };
    Ok((program, packages.iter().zip(times).map(cost).collect::<Result<_, String>>()?))
}
