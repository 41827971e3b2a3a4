//! Anyone's patterns, read from a folder: their speed, build time and code size.
//!
//! The parsers are generated into a [`Package`] for each checkout, whose programs run the same
//! harness that the [`peers`] run in here.

mod cases;
mod contest;
mod options;
mod peers;
mod report;
mod source;

use std::process::ExitCode;

use crate::generated::Package;
use cases::Case;
use options::Options;
pub use options::USAGE;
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
    let mut unchanged = Vec::new();
    if let Some(pass) = &options.without {
        (cases, unchanged) = cases.into_iter().partition(|case| case.depends_on(pass));
        if cases.is_empty() {
            return Err(format!("`{pass}` changes the code of no case"));
        }
    }
    let folder = work("wild");
    let mut packages = vec![Package::new("regex-parse", root(), folder.join("this"))?];
    if let Some(checkout) = &options.against {
        packages.push(Package::new("the other checkout", checkout, folder.join("other"))?);
    }
    // A case that either checkout refuses is left out of both, so that they build the same parsers.
    // What compiles with `search` does so without.
    for package in &packages {
        eprintln!("checking {} cases with {}", cases.len(), package.name);
        let errors = package.check(&Program::Search.source(&cases, ""))?;
        cases.retain(|case| {
            let error = errors.iter().find(|(module, _)| *module == case.id);
            if let Some((_, message)) = error {
                notes.add(case, &format!("refused by {}: {message}", package.name));
            }
            error.is_none()
        });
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
    if let Some(pass) = &options.without {
        report::gain(pass, &outcomes, &unchanged);
    }
    report::costs(&costs, cases.len());
    if let Some(outcome) = outcomes.first() {
        let program = packages[0].executable(Program::for_call(outcome.call).name());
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
    let without = options.without.as_ref().map(|pass| format!(", __without = {pass:?}"));
    let sources = ["", without.as_deref().unwrap_or("")].map(|more| program.source(cases, more));
    for _ in 0..options.builds {
        for ((package, times), source) in packages.iter().zip(&mut times).zip(&sources) {
            eprintln!("building `{}` with {}", program.name(), package.name);
            times.push(package.build(source)?);
        }
    }
    let cost = |(package, times): (&Package, _)| {
        Ok(Cost { seconds: median(times), bytes: package.size(program.name())? })
    };
    Ok((program, packages.iter().zip(times).map(cost).collect::<Result<_, String>>()?))
}
