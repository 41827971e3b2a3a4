//! What the macros would make of a pattern, in words.

use std::fmt::Write;

use super::describe::{bits_text, union};
use super::{Pattern, TYPE_NAME, source};
use crate::automaton::{Graph, NodeId};
use crate::checks::{Verdict, verdict};
use crate::limits;
use crate::options::Options;
use crate::plan::{Path, Plan};
use crate::program::Program;
use crate::shape::Grammar;
use crate::tables::{EngineKind, Mode, Subsets};

pub(super) fn explain(pattern: &Pattern) -> String {
    let types = source::format(TYPE_NAME, &pattern.source, &pattern.options, |output| output.types);
    let types = types.map_or_else(
        |error| format!("The macro would refuse this pattern: {error}"),
        |types| plain(&types),
    );
    let ambiguity = match verdict(&pattern.grammar, &pattern.rule, false) {
        Verdict::Unambiguous => "None: no input gives two different values.".to_owned(),
        Verdict::Ambiguous(example) => format!("The pattern is ambiguous: {example}"),
        Verdict::Undecided => "Undecided: the check ran out of its work budget.".to_owned(),
    };
    let streaming = match pattern.coverage() {
        _ if pattern.bits.folded().is_none() => {
            "At the end: to fold in the look-around and atomic groups is over the budget, so a\nbit stream keeps its text."
        }
        Some(_) => "Optimal: each bit and record comes out as soon as it is certain.",
        None => {
            "Not optimal: the reversed automaton is over the budget, so covered paths are not\npruned. The bits and records are the same, but some may come later."
        }
    };
    let plan = Plan::new(&pattern.grammar, pattern.rule.clone(), Options::default()).ok();
    let sections = [
        ("Types", types),
        ("Engine", plan.as_ref().map(|plan| engine(pattern, plan)).unwrap_or_default()),
        (
            "Program",
            plan.as_ref()
                .and_then(|plan| program(&pattern.grammar, plan))
                .unwrap_or_else(|| "None.".to_owned()),
        ),
        ("Ambiguity", ambiguity),
        ("Streaming", streaming.to_owned()),
        ("Tables for the bit-code", tables(pattern.bits.folded())),
    ];
    let section = |(title, body): (&str, String)| {
        body.lines().fold(format!("{title}\n"), |all, line| {
            format!("{all}{}\n", format!("  {line}").trim_end())
        })
    };
    sections.map(section).join("\n")
}

/// Definitions without their documentation, derives and absolute paths.
fn plain(types: &str) -> String {
    let lines = types.lines().filter(|line| !line.trim_start().starts_with(['/', '#']));
    let paths = ["::core::primitive::", "::core::option::", "::regex_parse::__private::"];
    paths.iter().fold(lines.collect::<Vec<_>>().join("\n"), |text, path| text.replace(path, ""))
}

/// The program that `parse` follows.
fn program(grammar: &Grammar, plan: &Plan) -> Option<String> {
    match plan.path {
        Path::OnePass => Some(
            Program::building(&plan.rule.term, &grammar.types, plan.options.passes).to_string(),
        ),
        _ => plan.backtracker.as_ref().map(|own| own.program.to_string()),
    }
}

fn engine(pattern: &Pattern, Plan { path, tables, backtracker, .. }: &Plan) -> String {
    let path = match path {
        Path::OnePass => {
            "One pass: the next characters decide every choice, so the builder reads the input\ndirectly. The tables only recognise and explain mismatches."
        }
        Path::Backtracker if backtracker.as_ref().is_some_and(|own| own.bytecode.is_some()) => {
            "Interpreted backtracker: the pattern is too large for generated matching code,\nso it has bytecode. The tables take over when its budget runs out, and explain mismatches."
        }
        Path::Backtracker => {
            "Backtracker: some choice depends on text further on, so choices are tried in order, within\na budget. The tables take over when that runs out, and explain mismatches."
        }
        Path::None => "Tables only: the pattern is too large for a program.",
    };
    let kind = match tables.kind {
        EngineKind::Reversed => "Reversed automaton, because the forward one is over the budget",
        EngineKind::Simulated => "Simulation, because both automata are over the budget",
        EngineKind::Conditional => "Simulation, with a pass for each look-around and atomic group",
        _ => "Forward automaton",
    };
    format!(
        "{path}\n{kind}:\n{} classes of characters; {}.",
        pattern.fields.alphabet().classes.len(),
        tables.summary()
    )
}

/// Dubé and Feeley's `f` and `g`, with bits for paths.
fn tables(graph: Option<&Graph>) -> String {
    let small = |subsets: &Subsets| {
        subsets
            .transitions
            .iter()
            .map(|transition| subsets.states[transition.state as usize].len())
            .sum::<usize>()
            <= limits::MOST_ENTRIES_SHOWN
    };
    let subsets = graph.and_then(|graph| Subsets::new(graph, Mode::Ordered).ok().filter(small));
    let Some((graph, subsets)) = graph.zip(subsets) else {
        return "Too large to print.".to_owned();
    };
    let position = |position: NodeId| {
        graph.read(position).map_or_else(
            || "accepts".to_owned(),
            |(classes, _)| format!("reads {}", union(graph, classes)),
        )
    };
    let bits =
        |path: u32| bits_text(subsets.closure.marks(path).into_iter().map(|mark| mark.bit()));
    let mut out = String::new();
    for number in graph
        .all_positions()
        .filter(|number| subsets.states.iter().any(|state| state.contains(number)))
    {
        _ = writeln!(out, "position {number} {}", position(number));
    }
    out.push('\n');
    for (number, state) in subsets.states.iter().enumerate().skip(1) {
        let positions: Vec<usize> = state.iter().map(|position| position.index()).collect();
        _ = writeln!(out, "state S{number} = {positions:?}");
    }
    out.push('\n');
    let entries = |state: u32, row: u32| {
        subsets.states[state as usize].iter().zip(subsets.rows[row as usize].chunks(2))
    };
    for (target, step) in entries(subsets.starts[0].state, subsets.starts[0].row) {
        _ = writeln!(out, "g({target}) = bits {}", bits(step[1]));
    }
    let classes = &graph.alphabet.classes;
    for (cell, transition) in
        subsets.transitions.iter().enumerate().filter(|(_, transition)| transition.state != 0)
    {
        let (state, class) = (cell / classes.len(), &classes[cell % classes.len()]);
        _ = writeln!(out, "\nS{state} on {class} goes to S{}", transition.state);
        for (target, step) in entries(transition.state, transition.row) {
            _ = writeln!(
                out,
                "f(S{state}, {class}, {target}) = from {}, bits {}",
                subsets.states[state][step[0] as usize],
                bits(step[1])
            );
        }
    }
    out
}
