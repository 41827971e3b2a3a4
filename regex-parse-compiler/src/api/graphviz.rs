//! Pictures of automata.

use std::fmt::Write;

use super::describe::{bits_text, union};
use crate::automaton::{Graph, Node, NodeId};
use crate::interner::Interner;
use crate::limits;
use crate::optimal_stream::machine::Machine;
use crate::set::SymbolSet;

/// Which automaton to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Automaton {
    /// The nondeterministic one. Solid edges read a character, and dashed ones write bits.
    Nfa,
    /// The ordered subset construction. A state lists its positions, and an edge has the bits that
    /// lead to each of those in turn.
    Dfa,
}

/// There is no `graph` if the pattern's tests could not be folded into one.
pub(super) fn graphviz(graph: Option<&Graph>, automaton: Automaton) -> String {
    let mut picture = Picture::default();
    match (graph, automaton) {
        (Some(graph), Automaton::Nfa) => nfa(graph, &mut picture),
        (Some(graph), Automaton::Dfa) => dfa(graph, &mut picture),
        (None, _) => {
            picture.edge(None, u32::MAX, "", false);
            picture.cut_short(usize::MAX);
        }
    }
    let style = "fontname=\"Helvetica\", fontsize=11";
    format!(
        "digraph {{\n  rankdir=LR;\n  node [shape=circle, {style}];\n  edge [{style}];\n  start [shape=point];\n{}}}\n",
        picture.0
    )
}

#[derive(Default)]
struct Picture(String);

/// Text as a Graphviz string, in which `\` and `&` start escapes.
fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n")
    )
}

impl Picture {
    fn state(&mut self, number: usize, label: &str, accepts: bool, shape: &str) {
        _ = writeln!(
            self.0,
            "  {number} [label={}, {shape}peripheries={}];",
            quoted(label),
            1 + u8::from(accepts)
        );
    }

    fn edge(&mut self, from: Option<usize>, to: u32, label: &str, dashed: bool) {
        let from = from.map_or_else(|| "start".to_owned(), |from| from.to_string());
        let style = if dashed { ", style=dashed, fontcolor=blue" } else { "" };
        _ = writeln!(
            self.0,
            "  {from} -> {} [label={}{style}];",
            to.min(limits::MOST_STATES_DRAWN as u32),
            quoted(label)
        );
    }

    fn cut_short(&mut self, states: usize) {
        if states > limits::MOST_STATES_DRAWN {
            self.state(limits::MOST_STATES_DRAWN, "more states,\nnot drawn", false, "shape=note, ");
        }
    }
}

fn nfa(graph: &Graph, picture: &mut Picture) {
    let mut states = Interner::default();
    // Marks are drawn on the edge that leads through them.
    let edge = |from,
                mut node: NodeId,
                symbol: Option<SymbolSet>,
                states: &mut Interner<NodeId>,
                picture: &mut Picture| {
        let mut bits = String::new();
        while let Node::Mark { mark, next } = graph.nodes[node.index()] {
            bits.push(if mark.bit() { '1' } else { '0' });
            node = next;
        }
        let label = symbol.as_ref().map_or(bits.clone(), |symbol| {
            format!("{symbol}{}{bits}", if bits.is_empty() { "" } else { " / " })
        });
        picture.edge(from, states.id(node), &label, symbol.is_none() && from.is_some());
    };
    graph.starts[0].into_iter().for_each(|start| edge(None, start, None, &mut states, picture));
    for number in 0..limits::MOST_STATES_DRAWN {
        let Some(&node) = states.values.get(number) else { break };
        let label = if node.index() < graph.positions { node.to_string() } else { String::new() };
        let size = if label.is_empty() { "width=0.2, " } else { "width=0.35, " };
        picture.state(
            number,
            &label,
            matches!(graph.nodes[node.index()], Node::Accept { .. }),
            size,
        );
        match graph.nodes[node.index()] {
            Node::Read { set, next } => {
                edge(Some(number), next, Some(union(graph, &graph.sets[set])), &mut states, picture)
            }
            Node::Split(first, second) => [first, second]
                .into_iter()
                .for_each(|next| edge(Some(number), next, None, &mut states, picture)),
            _ => {}
        }
    }
    picture.cut_short(states.values.len());
}

/// A list, cut short.
fn listed(items: impl Iterator<Item = String>, separator: &str) -> String {
    let mut items: Vec<String> = items.take(limits::MOST_PATHS_DRAWN + 1).collect();
    items.iter_mut().skip(limits::MOST_PATHS_DRAWN).for_each(|last| *last = "…".to_owned());
    items.join(separator)
}

fn dfa(graph: &Graph, picture: &mut Picture) {
    let mut machine = Machine::new(graph, None);
    let paths = |machine: &Machine<'_>, row: usize| {
        listed(machine.rows[row].leaves.iter().map(|leaf| bits_text(leaf.1.iter().copied())), " | ")
    };
    if machine.rows[0].state != 0 {
        picture.edge(None, 0, &paths(&machine, 0), false);
    }
    for number in 0..limits::MOST_STATES_DRAWN {
        let Some(leaves) = machine.states.values.get(number + 1) else { break };
        picture.state(
            number,
            &listed(leaves.iter().map(NodeId::to_string), ", "),
            leaves.contains(&graph.accept(0)),
            "shape=ellipse, ",
        );
        let (mut targets, mut classes) = (Interner::default(), Vec::new());
        for class in 0..graph.alphabet.classes.len() {
            let row = machine.row(number + 1, class);
            if let Some(target) = machine.rows[row].state.checked_sub(1) {
                let id = targets.id((target.min(limits::MOST_STATES_DRAWN), paths(&machine, row)))
                    as usize;
                classes.resize(targets.values.len(), Vec::new());
                classes[id].push(class as u32);
            }
        }
        for ((target, paths), classes) in targets.values.iter().zip(classes) {
            picture.edge(
                Some(number),
                *target as u32,
                &format!("{} / {paths}", union(graph, &classes)),
                false,
            );
        }
    }
    picture.cut_short(machine.states.values.len() - 1);
}
