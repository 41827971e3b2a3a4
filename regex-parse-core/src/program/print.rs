//! A program as text, an operation to a line.

use std::fmt::{self, Display, Formatter};

use super::{Branch, Dispatch, Lookahead, Mark, Op, Piece, Program, Run, Seek};
use crate::set::SymbolSet;

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        list(out, self.main(), 0)?;
        for (index, function) in self.functions.iter().enumerate().rev().skip(1) {
            writeln!(out, "function {index}")?;
            list(out, function, 1)?;
        }
        Ok(())
    }
}

fn list(out: &mut Formatter<'_>, ops: &[Op], depth: usize) -> fmt::Result {
    ops.iter().try_for_each(|op| operation(out, op, depth))
}

fn operation(out: &mut Formatter<'_>, op: &Op, depth: usize) -> fmt::Result {
    let mut block = |head: &str, ops: &[Op]| {
        writeln!(out, "{:1$}{head}", "", 2 * depth)?;
        list(out, ops, depth + 1)
    };
    match op {
        Op::Literal(symbols) => block(&format!("literal {:?}", text(symbols)), &[]),
        Op::SkipTo { literal, within_line, .. } => {
            let place = if *within_line { " in this line" } else { "" };
            block(&format!("skip to {:?}{place}", text(literal)), &[])
        }
        Op::RunBefore { set, width } => {
            block(&format!("run {set}* up to the last {width} bytes"), &[])
        }
        Op::Dfa { dfa, follow } => {
            block(&format!("dfa of {} states, before {follow}", dfa.states), &[])
        }
        Op::Call(function) => block(&format!("call function {function}"), &[]),
        Op::Dispatch(Dispatch { functions, .. }) => block(
            &format!("dispatch to functions {} to {}", functions.start, functions.end - 1),
            &[],
        ),
        Op::Run(Run { set, min, max }) => block(&format!("run {set}{}", counts(*min, *max)), &[]),
        Op::Stretch(pieces) => block(&format!("stretch {}", stretch(pieces)), &[]),
        Op::Mask(set) => block(&format!("mask {set}"), &[]),
        Op::AlternatingRuns => block("alternating runs", &[]),
        Op::NextRun { set, may_be_empty } => {
            block(&format!("next run {set}{}", if *may_be_empty { "*" } else { "+" }), &[])
        }
        Op::Look(look) => block(&format!("look {look:?}"), &[]),
        Op::NotBetween(before, after) => block(&format!("not between {before} and {after}"), &[]),
        Op::Beside { around, set } => {
            let side = if around.is_behind { "after" } else { "before" };
            block(&format!("{}{side} {set}", if around.is_negative { "not " } else { "" }), &[])
        }
        Op::Peek { is_negative, ops } => {
            block(if *is_negative { "peek, which must fail" } else { "peek" }, ops)
        }
        Op::Back(symbols) => block(&format!("back {symbols}"), &[]),
        Op::Condition { role, ops } => block(&format!("{role:?}").to_lowercase(), ops),
        Op::Mark(mark) => block(&format!("mark {mark}"), &[]),
        Op::Select { arms, otherwise } => {
            for (index, (test, ops)) in arms.iter().enumerate() {
                block(&format!("{}if {test}", if index > 0 { "else " } else { "" }), ops)?;
            }
            if otherwise.is_empty() { Ok(()) } else { block("else", otherwise) }
        }
        Op::Loop { min, max, test, item, .. } => {
            block(&format!("loop {} while {test}", counts(*min, *max)), item)
        }
        Op::Variant { index, fields, .. } => block(&format!("variant {index}"), fields),
        Op::Nested { field, value: Some(ops), .. } => block(&format!("field {field}"), ops),
        Op::Nested { field, .. } => block(&format!("field {field}, by its rule"), &[]),
        Op::Choice(branches) => branches.iter().enumerate().try_for_each(
            |(index, Branch { test, keeps, tried_first, ops })| {
                let test = test.as_ref().map(|test| format!(" if {test}")).unwrap_or_default();
                let tried_first = if *tried_first > 0 {
                    format!(", {tried_first} tried first")
                } else {
                    String::new()
                };
                block(
                    &format!(
                        "{}{test}{tried_first}{}",
                        if index > 0 { "or" } else { "choice" },
                        if *keeps { ", kept open" } else { "" }
                    ),
                    ops,
                )
            },
        ),
        Op::Seek(Seek { set, max, greedy, follow, keeps, required_byte, skips_failed_stops }) => {
            let (end, open) =
                (if *greedy { "last" } else { "first" }, if *keeps { ", kept open" } else { "" });
            let before = required_byte
                .map(|byte| format!(" before the last {:?}", char::from(byte)))
                .unwrap_or_default();
            let once = if *skips_failed_stops { ", each once" } else { "" };
            block(
                &format!("seek {set}{} to the {end} {follow}{before}{open}{once}", counts(0, *max)),
                &[],
            )
        }
        Op::Address { field, otherwise } => {
            block(&format!("address for field {field}, or else"), otherwise)
        }
        Op::Cycle(ops) => block("cycle", ops),
        Op::Fail => block("fail", &[]),
        Op::Leave => block("leave", &[]),
        Op::NonEmpty(ops) => block("not empty", ops),
        Op::Prune => block("prune", &[]),
        Op::Commit => block("commit", &[]),
        Op::GiveUp => block("give up", &[]),
    }
}

fn text(symbols: &[u32]) -> String {
    symbols.iter().filter_map(|&symbol| char::from_u32(symbol)).collect()
}

fn counts(min: usize, max: Option<usize>) -> String {
    match (min, max) {
        (1, Some(1)) => String::new(),
        (0, Some(1)) => "?".to_owned(),
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

fn stretch(pieces: &[Piece]) -> String {
    let same =
        |a: &Piece, b: &Piece| matches!((a, b), (Piece::Symbol(a), Piece::Symbol(b)) if a == b);
    let show = |alike: &[Piece]| match &alike[0] {
        Piece::Symbol(set) => format!("{set}{}", counts(alike.len(), Some(alike.len()))),
        Piece::Mark(mark) => format!("<{mark}>"),
    };
    pieces.chunk_by(same).map(show).collect()
}

impl Display for Mark {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Offset => out.write_str("offset"),
            Self::Choice(choice) => write!(out, "choice {choice}"),
            Self::Start { .. } => out.write_str("start"),
            Self::End { field, .. } => write!(out, "end of field {field}"),
        }
    }
}

impl Display for Lookahead {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let of_ascii = |&ascii: &u128| SymbolSet { ascii, ..SymbolSet::default() }.to_string();
        let text = match self.prefix.is_empty() {
            true => (!self.first.is_empty()).then(|| self.first.to_string()),
            false => Some(self.prefix.iter().map(of_ascii).collect()),
        };
        let text = match &self.run {
            Some([run, end]) => {
                Some(format!("{}{run}*{end}", self.prefix.iter().map(of_ascii).collect::<String>()))
            }
            None => text,
        };
        let words: Vec<String> =
            text.into_iter().chain(self.end.then(|| "end".to_owned())).collect();
        out.write_str(&words.join(" or "))
    }
}
