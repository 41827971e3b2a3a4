//! The tables of the suite.

use std::collections::BTreeMap;

use super::cases::Case;
use super::contest::Outcome;
use super::options::Options;
use super::source::Program;
use crate::chart;
use crate::generated::write;
use crate::race::{geometric_mean, header, ratio, row, speed};
use crate::suites::work;

/// What was left out, and why.
#[derive(Default)]
pub struct Notes {
    lines: Vec<String>,
    pub has_wrong_result: bool,
}

impl Notes {
    pub fn add(&mut self, case: &Case, reason: &str) {
        self.lines.push(format!("- {case}: {reason}"));
    }

    pub fn print(&self) {
        if !self.lines.is_empty() {
            println!("\nLeft out:\n\n{}", self.lines.join("\n"));
        }
    }
}

/// What one checkout's parsers cost in one program.
pub struct Cost {
    pub seconds: f64,
    pub bytes: f64,
}

/// A column's heading, and the seconds that ours are compared with in it.
type Rival = (&'static str, fn(&Outcome<'_>) -> Option<f64>);

const RIVALS: [Rival; 4] = [
    ("vs regex", |outcome| outcome.regex),
    ("vs PCRE2-JIT", |outcome| outcome.pcre2),
    ("vs the better", |outcome| Some(better_peer(outcome))),
    ("vs the other checkout", |outcome| outcome.other),
];

const ABSENT: &str = "–";

fn better_peer(outcome: &Outcome<'_>) -> f64 {
    [outcome.regex, outcome.pcre2].into_iter().flatten().fold(f64::MAX, f64::min)
}

/// Prints the tables and draws the chart.
pub fn speeds(outcomes: &[Outcome<'_>], options: &Options) -> Result<(), String> {
    let rivals = if options.against.is_some() { &RIVALS[..] } else { &RIVALS[..3] };
    let names = Vec::from_iter(rivals.iter().map(|rival| rival.0));
    if options.each {
        header(&[&["case", "call", "our MB/s"], &names[..]].concat());
        for outcome in outcomes {
            let mut cells = vec![format!("`{}`", outcome.call), speed(outcome.bytes, outcome.ours)];
            cells.extend(rivals.iter().map(|(_, seconds)| {
                seconds(outcome).map_or(ABSENT.into(), |theirs| ratio(theirs / outcome.ours))
            }));
            row(&outcome.case.to_string(), &cells);
        }
    }

    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for outcome in outcomes {
        groups.entry((&outcome.case.suite, outcome.call)).or_default().push(outcome);
    }
    header(&[&["speed: geometric mean (least)", "call", "cases"], &names[..]].concat());
    let mut bars = Vec::new();
    for ((suite, call), group) in groups {
        let ratios =
            Vec::from_iter(group.iter().map(|outcome| better_peer(outcome) / outcome.ours));
        let least = ratios.iter().copied().fold(f64::MAX, f64::min);
        bars.push((format!("{suite}, {call}"), [geometric_mean(&ratios), least]));
        let mut cells = vec![format!("`{call}`"), group.len().to_string()];
        for (_, seconds) in rivals {
            let ratios = group.iter().filter_map(|outcome| Some(seconds(outcome)? / outcome.ours));
            let ratios: Vec<f64> = ratios.collect();
            cells.push(match ratios.iter().copied().reduce(f64::min) {
                Some(least) => format!("{} ({})", ratio(geometric_mean(&ratios)), ratio(least)),
                None => ABSENT.into(),
            });
        }
        row(suite, &cells);
    }
    write(&work("speed.svg"), chart::svg(&bars))
}

/// Prints what a pass gains: the best mean of a suite and a call, in which the `unchanged` cases count as 1, and
/// the best case.
pub fn gain(pass: &str, outcomes: &[Outcome<'_>], unchanged: &[Case]) {
    let gain = |outcome: &Outcome<'_>| outcome.other.unwrap_or(outcome.ours) / outcome.ours;
    let mut groups = BTreeMap::<_, Vec<f64>>::new();
    for outcome in outcomes {
        groups.entry((&outcome.case.suite, outcome.call)).or_default().push(gain(outcome));
    }
    for case in unchanged {
        case.calls
            .iter()
            .for_each(|&call| groups.entry((&case.suite, call)).or_default().push(1.0));
    }
    let means = groups
        .iter()
        .map(|((suite, call), gains)| (geometric_mean(gains), format!("{suite}, `{call}`")));
    let cases = outcomes.iter().map(|outcome| (gain(outcome), outcome.case.to_string()));
    let best = |gains: Vec<(f64, String)>| {
        let (gain, place) =
            gains.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        format!("{} ({place})", ratio(gain))
    };
    header(&["gain of a pass", "best mean", "best case"]);
    row(&format!("`{pass}`"), &[best(means.collect()), best(cases.collect())]);
}

/// Each program has our cost, and then that of the other checkout if there is one.
pub fn costs(programs: &[(Program, Vec<Cost>)], parsers: usize) {
    let title = format!("{parsers} parsers");
    let mut columns = vec![&*title, "release build, s", "code and tables, KiB", "KiB each"];
    if programs.iter().any(|(_, costs)| costs.len() > 1) {
        columns.extend([
            "the other checkout, s",
            "its KiB",
            "our share of its time",
            "of its size",
        ]);
    }
    header(&columns);
    let figures =
        |cost: &Cost| [cost.seconds, cost.bytes / 1024.0].map(|value| format!("{value:.1}"));
    for (program, costs) in programs {
        let ours = &costs[0];
        let mut cells = figures(ours).to_vec();
        cells.push(format!("{:.1}", ours.bytes / 1024.0 / parsers as f64));
        if let Some(other) = costs.get(1) {
            cells.extend(figures(other));
            cells.extend([ratio(ours.seconds / other.seconds), ratio(ours.bytes / other.bytes)]);
        }
        row(if *program == Program::Search { "with `search`" } else { "`parse`" }, &cells);
    }
}
