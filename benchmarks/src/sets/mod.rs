//! Enums of many patterns, where the first that matches wins and all its groups are taken.
//!
//! The lists are read from a folder, or without one, are made up with 5 to 1,000 variants.

mod growth;
mod peers;
mod source;

use std::path::Path;
use std::process::ExitCode;

use serde::Deserialize;

use crate::generated::{Package, harness, write};
use crate::lists;
use crate::race::{Timer, geometric_mean, header, race_timers, ratio, row};
use crate::suites::{root, work};

pub const USAGE: &str = "sets [--without PASS] [FOLDER [NAME]...]";

/// `NAME.json`, and the lines of `NAME.txt`.
#[derive(Deserialize)]
pub struct Set {
    /// A pattern must match all of a line, through `parse`. If not, it is searched for, through `matches`.
    whole: bool,
    patterns: Vec<String>,
    #[serde(skip)]
    name: String,
    #[serde(skip)]
    lines: Vec<String>,
}

impl Set {
    fn call(&self) -> &'static str {
        if self.whole { "parse" } else { "matches" }
    }
}

/// The status is 1 if anything went wrong, such as a contender that disagrees with `regex`.
pub fn main(arguments: &[String]) -> ExitCode {
    let (options, arguments) = lists::without(arguments);
    let sets = match arguments {
        [] => Ok(growth::sets()),
        [folder, names @ ..] => read_folder(folder.as_ref(), names),
    };
    lists::status(sets.and_then(|sets| run(&sets, &options)))
}

/// The sets with these names, or without any, all of them.
fn read_folder(folder: &Path, names: &[String]) -> Result<Vec<Set>, String> {
    let set = |(name, set, text): (String, Set, String)| Set {
        name,
        lines: text.lines().map(String::from).collect(),
        ..set
    };
    let mut sets = Vec::from_iter(lists::read(folder, names)?.into_iter().map(set));
    sets.sort_by_key(|set| (!set.whole, set.patterns.len()));
    Ok(sets)
}

/// Each enum gets these `options` too.
fn run(sets: &[Set], options: &str) -> Result<(), String> {
    let folder = work("sets");
    let package = Package::new("regex-parse", root(), folder.join("this"))?;
    let columns =
        ["variants", "build, s", "KiB", "our ns a line", "the best peer", "its ns", "ratio"];
    header(&[&["set"], &columns[..]].concat());
    let mut ratios = [Vec::new(), Vec::new()];
    for set in sets {
        let source = source::source(set, options);
        let entry = [&*source.name, "set", set.call()];
        for file in ["set.txt".into(), format!("set.{}.txt", set.call())] {
            write(&folder.join("inputs").join(file), set.lines.join("\n"))?;
        }
        let seconds = package.build(&source)?;
        let (ours, (peer, theirs)) = contest(set, &package, entry)?;
        let each = |seconds: f64| format!("{:.0}", seconds / set.lines.len() as f64 * 1e9);
        let size = format!("{:.0}", package.size(&source.name)? / 1024.0);
        let cells = [set.patterns.len().to_string(), format!("{seconds:.1}"), size, each(ours)];
        row(&set.name, &[&cells[..], &[peer.into(), each(theirs), ratio(theirs / ours)]].concat());
        ratios[usize::from(!set.whole)].push(theirs / ours);
    }
    header(&["against the best peer", "sets", "geometric mean", "least"]);
    for (call, ratios) in ["`parse`", "`matches`"].into_iter().zip(ratios) {
        if let Some(least) = ratios.iter().copied().reduce(f64::min) {
            row(call, &[ratios.len().to_string(), ratio(geometric_mean(&ratios)), ratio(least)]);
        }
    }
    Ok(())
}

/// Our seconds for all the lines, and the name and seconds of the best peer, once all agree on every line.
fn contest(
    set: &Set,
    package: &Package,
    entry: [&str; 3],
) -> Result<(f64, (&'static str, f64)), String> {
    let lines: Vec<&str> = set.lines.iter().map(String::as_str).collect();
    let (names, mut peers): (Vec<_>, Vec<_>) = peers::all(set)?.into_iter().unzip();
    let mut results: Vec<_> = peers.iter_mut().map(|peer| harness::results(&lines, peer)).collect();
    results.push(package.run(entry, "results")?.lines().map(String::from).collect());
    for (found, name) in results.iter().zip(names.iter().chain(&["regex-parse"])) {
        if let Some(at) = (0..lines.len()).find(|&at| found.get(at) != results[0].get(at)) {
            let (found, expected, line) = (found.get(at), &results[0][at], lines[at]);
            return Err(format!(
                "{name} finds {found:?} where regex finds {expected:?}, in {line:?}"
            ));
        }
    }
    let lines = &lines;
    let timers = peers.into_iter().map(|mut peer| -> Timer<'_> {
        Box::new(move |runs| harness::time(lines, runs, &mut peer))
    });
    let times = race_timers(timers.chain([package.timer(entry)]).collect());
    let best = names.into_iter().zip(times.iter().copied()).min_by(|a, b| a.1.total_cmp(&b.1));
    Ok((times[times.len() - 1], best.unwrap_or_default()))
}
