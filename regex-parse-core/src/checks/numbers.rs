//! A numeric field whose group matches no number of its type.

use regex_parse_runtime::__private::Encoding;

use super::groups::TextGroup;
use crate::automaton::{self, Graph, Marking, Node, NodeId, Setting};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::interner::Interner;
use crate::limits::{Budget, Exhausted};
use crate::shape::placeholders::Number;
use crate::shape::{Integer, LeafKind, Radix, Term, TermKind, built_in, digits};

pub(super) fn check(text: &TextGroup<'_>, bytes: bool, budget: &mut Budget) -> Fallible<()> {
    if text.spells_none() || !matches!(can_convert(text, bytes, budget), Ok(false)) {
        return Ok(());
    }
    let TextGroup { field, leaf, body, .. } = *text;
    let message = format!(
        "field `{}` can never be converted: no text that its group matches is a valid `{}`",
        field.label, leaf.name
    );
    let symbols = body.symbols();
    let help = if symbols.contains('x'.into()) && text.has_hex_letters() {
        format!("if the digits are hexadecimal, {}", text.how_to_give_radix('x'))
    } else if symbols.ranges().all(|(low, high)| low >= '0'.into() && high <= '9'.into())
        && text.group.radix.is_none()
    {
        "give the field a wider type, or match smaller numbers".to_owned()
    } else {
        "match digits, as in `[0-9]+`, or change the field's type".to_owned()
    };
    Err(Diagnostic::at(text.group.span, message, help))
}

fn can_convert(text: &TextGroup<'_>, bytes: bool, budget: &mut Budget) -> Result<bool, Exhausted> {
    let (TextGroup { body, leaf, .. }, radix) = (*text, text.group.radix());
    let mut guess = String::new();
    let guessed = plausible(body, &mut guess).is_some();
    let valid = match leaf.kind {
        _ if leaf.with.is_some() || leaf.spelling.changes_digits() || leaf.scale.is_some() => {
            return Ok(true);
        }
        LeafKind::Integer(integer) | LeafKind::NonZero(integer) => {
            let integer = Integer { signed: integer.signed && !leaf.is_twos_complement, ..integer };
            if guessed
                && u128::from_str_radix(&guess, radix.base.into())
                    .is_ok_and(|value| value <= integer.greatest())
            {
                return Ok(true);
            }
            integers(integer, radix)
        }
        LeafKind::Float if !(guessed && guess.parse::<f64>().is_ok()) => {
            Number::of(leaf, radix).map(|number| number.pattern()).unwrap_or_default()
        }
        _ => return Ok(true),
    };
    let valid = if leaf.spelling.trim { format!(r"(?-u:\s)*(?:{valid})(?-u:\s)*") } else { valid };
    budget.spend(body.parts * 20 + 5000)?;
    let graph = |term: &Term, encoding| {
        Graph::new(term, encoding, &mut Marking::Nothing, Setting::Embedded)
    };
    let valid = graph(&built_in(&valid, false).map_err(|_| Exhausted)?, Encoding::Utf8)?;
    overlap([&graph(body, automaton::encoding(body, bytes))?, &valid], budget)
}

/// Appends a short match with zeros where it can. Nearly always that is a number, which saves
/// building automata.
fn plausible(term: &Term, text: &mut String) -> Option<()> {
    match &term.kind {
        TermKind::Look(_) | TermKind::Guard(_) | TermKind::Around(..) | TermKind::Atomic(_) => {
            return None;
        }
        TermKind::Class(class) => text.push(char::from_u32(
            [0x30, 0x31]
                .into_iter()
                .find(|&digit| class.set.contains(digit))
                .or(class.set.only())?,
        )?),
        TermKind::Alternation(branches) => plausible(&branches[0], text)?,
        TermKind::Repeat(repeat, body) => {
            let count = if repeat.max.is_none() { repeat.min.max(1) } else { repeat.min };
            (0..count).try_for_each(|_| plausible(body, text))?;
        }
        _ => term.children().iter().try_for_each(|item| plausible(item, text))?,
    }
    Some(())
}

/// The pattern of exactly the numbers in range.
fn integers(integer: Integer, radix: Radix) -> String {
    let prefix = radix.letter().map(|letter| format!("(?i:0{letter})?")).unwrap_or_default();
    let radix = radix.base;
    let up_to = |mut max: u128| {
        let any = digits(0, radix - 1);
        let (mut pattern, mut length) = (String::new(), 0);
        while max > 0 {
            let digit = (max % u128::from(radix)) as u8;
            let less = if digit > 0 {
                format!("{}{any}{{{length}}}|", digits(0, digit - 1))
            } else {
                String::new()
            };
            pattern = format!(
                "{less}{}{}",
                digits(digit, digit),
                if length > 0 { format!("(?:{pattern})") } else { String::new() }
            );
            (max, length) = (max / u128::from(radix), length + 1);
        }
        format!("{prefix}0*(?:{any}{{1,{}}}|{pattern})", (length - 1).max(1))
    };
    let negative =
        if integer.signed { format!("|-{}", up_to(integer.greatest() + 1)) } else { String::new() };
    format!(r"\+?{}{negative}", up_to(integer.greatest()))
}

/// Whether some ASCII text matches both.
fn overlap(graphs: [&Graph; 2], budget: &mut Budget) -> Result<bool, Exhausted> {
    let ascii = graphs.map(|graph| {
        let of_set = |set: &Vec<u32>| {
            set.iter().fold(0, |all, &class| all | graph.alphabet.classes[class as usize].ascii)
        };
        graph.sets.iter().map(of_set).collect::<Vec<_>>()
    });
    let starts =
        graphs[0].starts.iter().flatten().flat_map(|&a| graphs[1].starts[0].map(|b| [a, b]));
    let (mut pending, mut seen): (Vec<[NodeId; 2]>, _) =
        (starts.collect::<Vec<_>>(), Interner::default());
    while let Some([a, b]) = pending.pop() {
        budget.spend(1)?;
        match (graphs[0].nodes[a.index()], graphs[1].nodes[b.index()]) {
            _ if !seen.insert([a, b]) => {}
            (Node::Split(first, second), _) => pending.extend([[first, b], [second, b]]),
            (_, Node::Split(first, second)) => pending.extend([[a, first], [a, second]]),
            (Node::Accept { .. }, Node::Accept { .. }) => return Ok(true),
            (Node::Read { set, next }, Node::Read { set: other, next: other_next })
                if ascii[0][set] & ascii[1][other] != 0 =>
            {
                pending.push([next, other_next]);
            }
            _ => {}
        }
    }
    Ok(false)
}
