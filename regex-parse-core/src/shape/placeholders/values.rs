//! The rules that keep a number, an address or a `bool` whole.
//!
//! - Text after a number does not take the rest of a longer number. `{amount}{unit}` refuses `4096`,
//!   and `{size}{unit}` takes `1.5em` but refuses `1.5e3`.
//! - A float would rather not end in a bare dot that the pattern can go on with, as in `1..5`.
//! - A search neither starts nor ends between two digits of a value, nor takes `inf`, `NaN`, `true`
//!   or `false` out of a longer word.
//!
//! A [`Guard`] cannot tell which part of the pattern reads the text beside it. So wherever some other
//! part could read what a guard would refuse, the guard is left out, and that part keeps its matches.
//! This is why a search for `(?:20)?{yy}` still finds 26 in `2026`.

use super::number::{EXPONENT, digits_of};
use super::{Beside, Kind, Number};
use crate::set::SymbolSet;
use crate::shape::{Address, Guard, Prefix, Term, TermKind, Version, built_in};
use crate::syntax::{Parser, Repeat, word_characters};

/// Where a value stands.
pub(super) struct Place<'n, 't> {
    pub before: Beside<'n, 't>,
    pub after: Beside<'n, 't>,
    pub bytes: bool,
    /// For a search, the [`atoms`](super::atoms) that a match can end with.
    pub last_of_match: Option<&'n [&'t Term]>,
}

impl Place<'_, '_> {
    /// Refuses one symbol between two others. In bytes, only ASCII is told apart.
    fn not_between(&self, before: SymbolSet, after: SymbolSet) -> Option<Term> {
        let sets = [before, after].map(|set| if self.bytes { set.only_ascii() } else { set });
        let [before, after] = sets;
        (!before.is_empty() && !after.is_empty())
            .then(|| Term::guard(Guard::NotBetween(before, after)))
    }

    /// Keeps a match from starting between these two.
    fn not_starting_between(&self, outer: &SymbolSet, inner: SymbolSet) -> Option<Term> {
        (self.last_of_match.is_some() && self.before.is_open())
            .then(|| self.not_between(outer.without(&self.before.symbols()), inner))?
    }

    /// Keeps a match from ending between these two.
    fn not_ending_between(&self, inner: SymbolSet, outer: &SymbolSet) -> Option<Term> {
        (self.last_of_match.is_some() && self.after.is_open())
            .then(|| self.not_between(inner, outer.without(&self.after.symbols())))?
    }

    /// Whether `rest`, a set for each symbol, can come next only as the start of a text placeholder.
    fn is_left_to_text(&self, rest: &[SymbolSet]) -> bool {
        self.after.atoms().iter().any(|atom| atom.is_text()) && !self.after.can_start_with(rest)
    }

    /// Keeps text from taking one of `next` after one of `last`.
    fn not_giving_symbol(&self, last: &SymbolSet, next: &SymbolSet) -> Option<Term> {
        let each = next.ranges().flat_map(|(low, high)| low..=high).map(SymbolSet::one);
        let refused = each.filter(|symbol| self.is_left_to_text(std::slice::from_ref(symbol)));
        self.not_between(last.clone(), SymbolSet::union_all(&refused.collect::<Vec<_>>()))
    }

    /// Keeps text from taking these symbols.
    fn not_giving(&self, rest: &[SymbolSet]) -> Option<Term> {
        let rest = rest.iter().map(|set| if self.bytes { set.only_ascii() } else { set.clone() });
        let rest = rest.collect::<Vec<_>>();
        (!rest.iter().any(SymbolSet::is_empty) && self.is_left_to_text(&rest))
            .then(|| Term::guard(Guard::NotBefore(rest)))
    }

    /// Whether a search for a plain integer could start between two of its digits. The leftmost
    /// match has all the digits before, so that takes an earlier match that has ended there.
    fn can_resume_inside(&self, digits: &SymbolSet) -> bool {
        let takes_all = |atom: &Term| matches!(atom.placeholder_kind(), Some(Kind::Number(last)) if digits.without(&last.digits()).is_empty());
        let mut last = self.last_of_match.into_iter().flatten();
        last.any(|atom| atom.symbols().intersects(digits) && !takes_all(atom) && !atom.is_text())
    }

    /// Whether the pattern can go on with `mark` as a delimiter.
    fn goes_on_with(&self, mark: char) -> bool {
        let is_mark = |set: &SymbolSet| set.contains(mark.into()) && !set.has_alphanumerics();
        self.after
            .atoms()
            .iter()
            .any(|atom| atom.placeholder_kind().is_none() && is_mark(atom.first()))
    }

    /// The guards before and after a word that begins with one of `first` and ends in one of `last`.
    /// They are for a word at an end of a search's match. A letter that the pattern asks for by itself, as in `is{on}`, may touch it, but a run or text may not.
    fn around_word(&self, first: &str, last: &str) -> [Option<Term>; 2] {
        let others = |side: Beside<'_, '_>| {
            let atoms = side.atoms();
            let letters = atoms.iter().filter(|atom| {
                atom.as_run().is_none_or(|(repeat, _)| repeat.max.is_some()) && !atom.is_text()
            });
            word_characters().without(&SymbolSet::union_all(
                &letters.map(|atom| atom.symbols()).collect::<Vec<_>>(),
            ))
        };
        match self.last_of_match {
            Some(_) if self.before.is_open() || self.after.is_open() => [
                self.not_between(others(self.before), chars(first)),
                self.not_between(chars(last), others(self.after)),
            ],
            _ => [None, None],
        }
    }
}

fn chars(text: &str) -> SymbolSet {
    SymbolSet::new(text.chars().map(|c| (c.into(), c.into())))
}

pub(super) fn boolean(body: &Term, ignores_case: bool, place: &Place<'_, '_>) -> Term {
    let any_case = ignores_case.then(|| built_in("(?i-u:true|false)", place.bytes).ok()).flatten();
    let [start, end] = place.around_word("tTfF", "eE");
    Term::sequence([start, Some(any_case.unwrap_or_else(|| body.clone())), end])
}

pub(super) fn address(body: &Term, address: Address, place: &Place<'_, '_>) -> Term {
    let guarded = |body: &Term, base: u8| {
        let digits = digits_of(base);
        // Version six can also start or end with `::`.
        let edge = if base == 16 { digits.union(&chars(":")) } else { digits.clone() };
        let start = place.not_starting_between(&digits, edge.clone());
        let end = place.not_ending_between(edge.clone(), &digits);
        Term::sequence([start, Some(body.clone()), end, place.not_giving_symbol(&edge, &digits)])
    };
    match address {
        Address::Ip(Some(Version::Six)) => guarded(body, 16),
        // The first branch is that of version four.
        Address::Ip(None) => {
            let mut bases = std::iter::once(10).chain(std::iter::repeat(16));
            body.map_children(|branch| guarded(branch, bases.next().unwrap_or(16)))
        }
        Address::Ip(Some(Version::Four)) | Address::Socket(_) => guarded(body, 10),
    }
}

/// Unless a number has a width, its last run of digits is greedy and has no bound, so a search never ends inside it.
pub(super) fn number(body: &Term, number: &Number, place: &Place<'_, '_>) -> Term {
    let digits = number.digits();
    if number.radix.width.is_some() {
        // The width says where it ends, so the text after it may start with a digit.
        let start = place.not_starting_between(&digits, digits.clone());
        return Term::sequence([
            start,
            Some(body.clone()),
            place.not_ending_between(digits.clone(), &digits),
        ]);
    }
    let is_plain =
        number.point.or(number.scaled_point).is_none() && number.radix.prefix == Prefix::Absent;
    let start = (!is_plain || place.can_resume_inside(&digits))
        .then(|| place.not_starting_between(&digits, digits.clone()))
        .flatten();
    let another_group = place.not_giving(&[chars(&number.marks()), digits.clone()]);
    let (body, last) = match number.point {
        Some(point) => {
            (float(body, number, another_group, place), digits.union(&SymbolSet::one(point.into())))
        }
        None => {
            let fraction = number.scaled_point.and_then(|point| {
                place.not_giving(&[SymbolSet::one(point.into()), digits.clone()])
            });
            (
                Term::sequence([Some(integer(body, number, place)), another_group, fraction]),
                digits.clone(),
            )
        }
    };
    Term::sequence([start, Some(body), place.not_giving_symbol(&last, &digits)])
}

/// A lone `0` does not leave the `x1F` of `0x1F` to text.
fn integer(body: &Term, number: &Number, place: &Place<'_, '_>) -> Term {
    let Some(letter) = number.radix.letter().filter(|_| number.radix.prefix == Prefix::Optional)
    else {
        return body.clone();
    };
    let letters = format!("{letter}{}", letter.to_ascii_uppercase());
    let (any, nonzero) = (number.digit(0), number.digit(1));
    let digits = format!("(?:0(?:[{letters}]{any}+|{any}+|())|{nonzero}{any}*)");
    let guards = [place.not_giving(&[chars(&letters), number.digits()])];
    let pattern = format!("{}{}", number.sign(), number.grouped(digits));
    let is_needed = guards.iter().any(Option::is_some);
    is_needed
        .then(|| with_guards(&pattern, guards, place))
        .flatten()
        .unwrap_or_else(|| body.clone())
}

/// Each optional part of a float gets a guard for where it is absent.
fn float(body: &Term, number: &Number, another_group: Option<Term>, place: &Place<'_, '_>) -> Term {
    let (Some(mark), Some([point, whole, some, any])) = (number.point, number.decimal_parts())
    else {
        return body.clone();
    };
    let (digits, e) = (number.digits(), chars("eE"));
    let exponents = [
        place.not_giving(&[e.clone(), digits.clone()]),
        place.not_giving(&[e, chars("+-"), digits.clone()]),
        another_group,
    ];
    let [word_start, word_end] = place.around_word("iInN", "fFyYnN");
    let guards = [
        place.not_giving_symbol(&digits, &SymbolSet::one(mark.into())),
        exponents.iter().any(Option::is_some).then(|| Term::sequence(exponents)),
        word_start,
        place.not_giving(&["iI", "nN", "iI", "tT", "yY"].map(chars)),
        word_end,
    ];
    let mantissa = match place.goes_on_with(mark) {
        true => {
            format!(
                "{whole}{point}{EXPONENT}|(?:{whole}(?:{point}{some}|()|{point})|{point}{some})"
            )
        }
        false if guards.iter().all(Option::is_none) => return body.clone(),
        false => format!("(?:{whole}(?:{point}{any}|())|{point}{some})"),
    };
    let pattern = format!("[+-]?(?:{mantissa}(?:{EXPONENT}|())|()(?i-u:inf(?:inity|())|nan)())");
    with_guards(&pattern, guards, place).unwrap_or_else(|| body.clone())
}

/// The term of `pattern`, with the next of `guards`, if it is there, for each `()`.
fn with_guards<const N: usize>(
    pattern: &str,
    guards: [Option<Term>; N],
    place: &Place<'_, '_>,
) -> Option<Term> {
    let (syntax, mut guards) = (Parser::standalone(pattern, place.bytes).ok()?, guards.into_iter());
    let mut next = |_: &_| {
        crate::diagnostic::Fallible::Ok(
            guards.next().flatten().unwrap_or(Term::new(TermKind::Empty)),
        )
    };
    Term::of(&syntax, &mut next).ok().map(|term| with_options(&term))
}

/// Writes `x|` as `x?`, where a guard was not needed.
fn with_options(term: &Term) -> Term {
    let term = term.map_children(with_options);
    match (&term.kind, term.children()) {
        (TermKind::Alternation(_), [part, Term { kind: TermKind::Empty, .. }]) => {
            part.clone().repeated(Repeat::OPTIONAL)
        }
        _ => term,
    }
}
