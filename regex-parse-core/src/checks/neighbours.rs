//! Warnings about a number whose neighbour in the pattern takes part of its text, or loses some to it.
//!
//! These are the cases that no rule of `docs/placeholders.md` can put right, because the neighbour is
//! plain regex, which means just what it does in `regex`, or because only the author knows the answer.

use regex_parse_runtime::__private::Look;

use crate::diagnostic::{Diagnostic, Span};

use crate::set::SymbolSet;
use crate::shape::placeholders::{Beside, Kind, Neighbours, Number, atoms};
use crate::shape::{Field, Grammar, Group, Prefix, Rule, Side, Tag, Term, TermKind};

#[derive(Clone, Copy, PartialEq)]
enum Hazard {
    /// `{a}{b}`
    SideBySide,
    /// `.*{n}`
    RunTakesDigits,
    /// `\D*{n}`
    RunTakesSign,
    /// `\b{n}`
    BoundaryDropsSign,
    /// `{x}(?:E{e})?`
    ExponentTakesLetter,
}

/// The warnings of a rule, which may be searched for.
pub(super) fn warnings(grammar: &Grammar, rule: &Rule, searches: bool) -> Vec<Diagnostic> {
    let mut letters = Vec::new();
    letters_before_digits(&rule.unlowered, &mut Neighbours::default(), &mut letters);
    let mut walk = Walk { grammar, searches, letters, warnings: Vec::new() };
    walk.term(&rule.unlowered, Place::default(), &mut Neighbours::default());
    walk.warnings
}

struct Walk<'g> {
    grammar: &'g Grammar,
    searches: bool,
    /// The classes of the rule that could be the `e` of an exponent.
    letters: Vec<&'g Term>,
    warnings: Vec<Diagnostic>,
}

/// Where in the rule a term is.
#[derive(Clone, Copy, Default)]
struct Place<'g> {
    fields: &'g [Field],
    group: Option<&'g Group>,
    /// The placeholder of another type that it is inside, and how many neighbours that has.
    other_type: Option<(Span, [usize; 2])>,
}

impl<'g> Walk<'g> {
    fn term(&mut self, term: &'g Term, mut place: Place<'g>, around: &mut Neighbours<'g>) {
        match &term.kind {
            _ if !term.has_placeholders => return,
            TermKind::Tagged(Tag::Variant { ty, index, .. }, _) => {
                place.fields = &self.grammar.types[ty.0].variants[*index].fields;
            }
            TermKind::Tagged(Tag::Text { field, group }, _) => {
                place.group = Some(&place.fields[*field].groups[*group])
            }
            TermKind::Placeholder(placeholder, _) if placeholder.kind.is_transparent() => {
                place.other_type =
                    place.other_type.or(placeholder.span.map(|span| (span, around.depths())));
            }
            TermKind::Placeholder(placeholder, _) => {
                return self.value(&placeholder.kind, place, around);
            }
            _ => {}
        }
        around.each_child(term, &mut |around, child| self.term(child, place, around));
    }

    /// What holds inside another type by itself has been reported for that type.
    fn value(&mut self, kind: &Kind, place: Place<'g>, around: &Neighbours<'g>) {
        let Some(hazard) = self.hazard(kind, around.sides(), self.searches) else { return };
        let (span, group) = match (place.other_type, place.group) {
            (Some((_, depths)), _)
                if self.hazard(kind, around.inside(depths), false) == Some(hazard) =>
            {
                return;
            }
            (Some((span, _)), _) => (span, None),
            (None, Some(group)) => (group.span, Some(group)),
            (None, None) => return,
        };
        let (message, help) = hazard.wording(kind, group);
        self.warnings.push(*Diagnostic::at(span, message, help));
    }

    fn hazard(
        &self,
        kind: &Kind,
        [before, after]: [Beside<'_, 'g>; 2],
        searches: bool,
    ) -> Option<Hazard> {
        let has_boundary = before.atoms().iter().any(|atom| {
            matches!(atom.kind, TermKind::Look(Look::Boundary(_) | Look::WordStart(_)))
        });
        let has_look = before
            .atoms()
            .iter()
            .any(|atom| matches!(atom.kind, TermKind::Look(_) | TermKind::Around(..)));
        let run_takes = |marks: &str| {
            greedy_runs(before)
                .iter()
                .any(|set| marks.chars().all(|mark| set.contains(mark.into())))
        };
        let Kind::Number(number) = kind else {
            let is_address = matches!(kind, Kind::Address(_));
            return (is_address && !has_look && run_takes("0123456789"))
                .then_some(Hazard::RunTakesDigits);
        };
        let is_cut = match number.point.or(number.scaled_point) {
            // `.*\b` stops after the point of `1.5`.
            Some(point) if has_look => has_boundary && run_takes(&format!("0123456789{point}")),
            _ => {
                let takes_letters =
                    number.radix.base > 10 && (run_takes("abcdef") || run_takes("ABCDEF"));
                !has_look
                    && number.radix.prefix != Prefix::Required
                    && (run_takes("0123456789") || takes_letters)
            }
        };
        let may_have_taken_sign = |atom: &&Term| happens_to_have_minus(&atom.symbols());
        let skips_sign =
            (searches && before.can_be_empty()) || before.atoms().iter().any(may_have_taken_sign);
        let is_exponent =
            |atom: &Term| self.letters.iter().any(|letter| std::ptr::eq(*letter, atom));
        let has_any_width = number.radix.width.is_none();
        let hazards = [
            (
                Hazard::SideBySide,
                has_any_width && touches_number(number, after) && !follows_number(before),
            ),
            (Hazard::RunTakesDigits, has_any_width && is_cut),
            (Hazard::BoundaryDropsSign, number.is_signed && has_boundary && skips_sign),
            (
                Hazard::RunTakesSign,
                number.is_signed
                    && !has_look
                    && greedy_runs(before).iter().any(happens_to_have_minus),
            ),
            (
                Hazard::ExponentTakesLetter,
                number.point.is_some()
                    && after.optional_part().atoms().into_iter().any(is_exponent),
            ),
        ];
        hazards.into_iter().find_map(|(hazard, is_there)| is_there.then_some(hazard))
    }
}

/// Whether a set has `-` as `.` and `\W` do, and not because its author listed it.
fn happens_to_have_minus(set: &SymbolSet) -> bool {
    set.contains('-'.into()) && set.ascii.count_ones() > 64
}

/// The number of a placeholder, unless a width says where it starts and ends.
fn as_number(atom: &Term) -> Option<&Number> {
    match atom.placeholder_kind() {
        Some(Kind::Number(number)) if number.radix.width.is_none() => Some(number),
        _ => None,
    }
}

/// Whether a number has to come right `after` this one, with nothing to tell where it starts. The next
/// item of a list need not come, and may start with its sign.
fn touches_number(number: &Number, after: Beside<'_, '_>) -> bool {
    let Some(next) = after.pieces.last() else { return false };
    let is_unmarked = |atom: &&Term| {
        as_number(atom).is_some_and(|next_number| next_number.radix.prefix != Prefix::Required)
    };
    let must_come = if next.is_other_item { !number.is_signed } else { !next.term.nullable };
    must_come && atoms(next.term, Side::Start).iter().all(is_unmarked)
}

/// Whether a number has to come right `before`, which has the warning for the whole row.
fn follows_number(before: Beside<'_, '_>) -> bool {
    let last = before.pieces.last().filter(|last| !last.is_other_item && !last.term.nullable);
    last.is_some_and(|last| {
        atoms(last.term, Side::End).into_iter().all(|atom| as_number(atom).is_some())
    })
}

/// The sets of the greedy runs, such as `\w+` or `.{0,20}`, that would go on into the text after `before`. A run
/// that stops at some optional part, as the `\S+` of `\S+\s*` does, is not among them.
fn greedy_runs(before: Beside<'_, '_>) -> Vec<SymbolSet> {
    let (mut runs, mut passed) = (Vec::new(), SymbolSet::default());
    for atom in before.atoms() {
        let run = atom.as_run().filter(|(repeat, set)| {
            repeat.greedy
                && (repeat.max.is_none()
                    || (set.is_broad() && repeat.max > Some(repeat.min.max(1))))
        });
        let line_feed = SymbolSet::one('\n'.into());
        let takes_all = |set: &&SymbolSet| passed.without(&line_feed).without(set).is_empty();
        runs.extend(run.map(|run| run.1).filter(takes_all).cloned());
        passed = passed.union(&atom.symbols().only_ascii());
    }
    runs
}

/// Finds each class with an `e` or an `E` that stands by itself before a number.
fn letters_before_digits<'t>(
    term: &'t Term,
    around: &mut Neighbours<'t>,
    found: &mut Vec<&'t Term>,
) {
    let is_number = |atom: &&Term| {
        let symbols = atom.symbols().only_ascii();
        let is_digits = symbols.contains('1'.into())
            && symbols.without(&SymbolSet::of_ascii(|c| !c.is_alphabetic())).is_empty();
        as_number(atom).is_some() || is_digits
    };
    match &term.kind {
        TermKind::Class(class)
            if class.set.contains('e'.into()) || class.set.contains('E'.into()) =>
        {
            found.extend(around.sides()[1].atoms().iter().any(is_number).then_some(term));
        }
        TermKind::Placeholder(placeholder, _) if !placeholder.kind.is_transparent() => {}
        _ if term.as_run().is_some() => {}
        _ => around
            .each_child(term, &mut |around, child| letters_before_digits(child, around, found)),
    }
}

/// The inside of the class of a base's digits, as a person would write it.
fn digit_ranges(base: u8) -> String {
    let last = char::from_digit(u32::from(base) - 1, 36).unwrap_or('9');
    if base <= 10 {
        format!("0-{last}")
    } else {
        format!("0-9a-{last}A-{}", last.to_ascii_uppercase())
    }
}

impl Hazard {
    /// The message and the help. Without a `group`, the value is inside another type.
    fn wording(self, kind: &Kind, group: Option<&Group>) -> (String, String) {
        let number = if let Kind::Number(number) = kind { Some(number) } else { None };
        let subject = match (number, group) {
            (Some(_), Some(_)) => "this number",
            (Some(_), None) => "a number in this type",
            (None, Some(_)) => "this address",
            (None, None) => "an address in this type",
        };
        let rewritten = |pattern: &str| match group.map(|group| &*group.label) {
            None | Some("") => format!("`({pattern})`"),
            Some(label) => format!("`(?<{label}>{pattern})`"),
        };
        let point = number
            .and_then(|number| number.point)
            .map(|point| regex_syntax::escape(&point.to_string()));
        match self {
            Self::SideBySide => {
                let other_way = match number.is_some_and(|number| number.is_signed) {
                    true => {
                        "give the next a group that starts with `[+-]`, if its sign is always written"
                    }
                    false => "put a delimiter between them",
                };
                let base = number.map_or(10, |number| number.radix.base);
                let fixed = point.map_or(format!("[{}]{{2}}", digit_ranges(base)), |point| {
                    format!("[-+0-9{point}]{{8}}")
                });
                (
                    format!(
                        "{subject} takes all but the last of the digits that it shares with the next"
                    ),
                    format!(
                        "give each a group of fixed width, such as {}, or {other_way}",
                        rewritten(&fixed)
                    ),
                )
            }
            Self::RunTakesDigits | Self::RunTakesSign => (
                format!(
                    "the greedy repetition before {subject} takes its {}",
                    if self == Self::RunTakesSign { "sign" } else { "first digits" }
                ),
                "make the repetition lazy with a `?`, as in `.*?`".to_owned(),
            ),
            Self::BoundaryDropsSign => (
                format!("{subject} loses its sign: in ` -3`, the word boundary is after the `-`"),
                r"write `\b{start-half}` before it instead, or use an unsigned type".to_owned(),
            ),
            Self::ExponentTakesLetter => (
                format!(
                    "{subject} takes an `E` and the digits after it as its exponent, so `7E3` is 7000"
                ),
                format!(
                    "write a group without an exponent, such as {}",
                    rewritten(&format!("[+-]?[0-9]*{}?[0-9]+", point.unwrap_or_default()))
                ),
            ),
        }
    }
}
