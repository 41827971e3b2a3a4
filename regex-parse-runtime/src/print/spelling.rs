//! What can be added to the text of a field without changing its value.

use core::fmt;

use super::Stencil;
use super::cheapest::{Cost, Padding, Step, Steps};
use crate::input::width_of;

// These costs put the additions in order of preference.
const OTHER_CASE: Cost = 1;
const NO_THOUSANDS: Cost = 1;
const SPACE: Cost = 2;
const ZERO: Cost = 3;
const IGNORED: Cost = 4;
const SIGN: Cost = 5;
const SPACE_ON_OTHER_SIDE: Cost = 6;
const PREFIX: Cost = 1000;

const NO_PADDING: Padding<'_> = (&[], 0);

/// The texts that a group matches, and what the conversion of its field passes over.
pub struct Spelling {
    /// The automaton of the group.
    pub stencil: Stencil,
    /// The white space that the field trims off and the group has.
    pub spaces: &'static [&'static str],
    /// The characters that the field ignores.
    pub ignored: &'static [&'static str],
    /// One of those that the group cannot do without, which is best put between thousands.
    pub thousands: Option<&'static str>,
    /// The decimal mark.
    pub point: &'static str,
    /// The prefix of the radix, such as `0x`, in both cases. There is none in base 10.
    pub prefixes: Option<[&'static str; 2]>,
    /// The base of the digits.
    pub radix: u32,
    /// The type is known to be a float, so minus zero is another value than zero.
    pub is_float: bool,
}

/// Splits off the sign at the start of `text`, which may be empty.
pub(super) fn split_sign(text: &str) -> (&str, &str) {
    text.split_at(usize::from(text.starts_with(['+', '-'])))
}

/// The character that starts at the offset `at`, as a text of its own.
#[cfg_attr(debug_assertions, inline)]
fn character(text: &str, at: usize) -> Option<&str> {
    text.get(at..at + width_of(*text.as_bytes().get(at)?))
}

/// What is done with the steps of a text.
type Then<'f> = &'f mut dyn FnMut(Steps<'_, '_>) -> Option<fmt::Result>;

/// The other case of an ASCII letter.
#[cfg_attr(debug_assertions, inline)]
fn other_case(letter: &str) -> Option<&'static str> {
    const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    let at = (LETTERS.find(letter)? + 26) % 52;
    LETTERS.get(at..=at)
}

impl Spelling {
    /// `text`, with ignored characters in front of it if need be.
    fn step<'t>(&self, text: &'t str) -> Step<'t> {
        let text = if text == "." { self.point } else { text };
        let padding = [(self.ignored, IGNORED), NO_PADDING];
        Step { padding, choices: [Some(text), None, None], dearer: 0 }
    }

    fn zeros<'t>(&self, are_allowed: bool) -> Step<'t> {
        let zeros: Padding<'_> = if are_allowed { (&["0"], ZERO) } else { NO_PADDING };
        Step { padding: [zeros, (self.ignored, IGNORED)], ..self.step("") }
    }

    /// The `sign` that is written, or else one that changes nothing.
    fn sign<'t>(&self, sign: &'t str, may_negate: bool) -> Step<'t> {
        let others = [Some("+"), may_negate.then_some("-")];
        let [plus, minus] = others.map(|other| other.filter(|_| sign.is_empty()));
        Step { choices: [Some(sign), plus, minus], dearer: SIGN, ..self.step("") }
    }

    /// A character of a number, where the case of a letter does not matter.
    #[cfg_attr(debug_assertions, inline)]
    fn digit<'t>(&self, digit: &'t str) -> Step<'t> {
        let other = other_case(digit).filter(|other| !self.ignored.contains(other));
        let Step { padding, choices: [own, ..], .. } = self.step(digit);
        Step { padding, choices: [own, other, None], dearer: OTHER_CASE }
    }

    /// The steps of `inner`, with white space around them. Trimming comes before ignoring, so no
    /// ignored character may be outside the white space.
    #[inline(always)]
    fn spaced<'t>(
        &self,
        [before, after]: [&'t str; 2],
        pads_left: bool,
        count: usize,
        inner: impl Fn(usize) -> Option<Step<'t>>,
        then: Then<'_>,
    ) -> Option<fmt::Result> {
        let side = |text, is_preferred| {
            let cost = if is_preferred { SPACE } else { SPACE_ON_OTHER_SIDE };
            Step { padding: [(self.spaces, cost), NO_PADDING], ..self.step(text) }
        };
        let get = |index: usize| match index.checked_sub(1) {
            None => side(before, pads_left),
            Some(index) if index < count => inner(index).unwrap_or(Step::NONE),
            Some(index) if index == count => self.step(""),
            Some(_) => side(after, !pads_left),
        };
        then(Steps { count: count + 3, get: &get })
    }

    /// The spellings of any text: it may gain ignored characters and white space.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn with_text_steps(
        &self,
        text: &str,
        pads_left: bool,
        then: Then<'_>,
    ) -> Option<fmt::Result> {
        self.spaced(
            ["", ""],
            pads_left,
            text.len(),
            |at| Some(self.step(character(text, at)?)),
            then,
        )
    }

    /// The spellings of a number, which may also gain signs, a prefix and zeros, and change case.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn with_number_steps(&self, text: &str, then: Then<'_>) -> Option<fmt::Result> {
        let (before, rest) = text.split_at(text.len() - text.trim_start().len());
        let (rest, after) = rest.split_at(rest.trim_end().len());
        let (sign, unsigned) = split_sign(rest);
        let rest = self.prefix(unsigned).1;
        let is_digit = |c: char| c.is_digit(self.radix);
        let has_digits = rest.starts_with(is_digit) || rest.starts_with('.');
        let exponent = rest.find(['e', 'E']).filter(|_| has_digits && self.radix == 10);
        let (mantissa, exponent) = rest.split_at(exponent.unwrap_or(rest.len()));
        let (letter, exponent) = exponent.split_at(exponent.len().min(1));
        let (scale_sign, power) = split_sign(exponent);

        let is_zero = mantissa.chars().all(|c| c == '0');
        let may_negate = mantissa == "NaN" || (is_zero && !self.is_float);
        let whole = mantissa.find(|c| !is_digit(c)).unwrap_or(mantissa.len());
        let separator = |at: usize| {
            let separator = self
                .thousands
                .filter(|_| at > 0 && at < whole && (whole - at).is_multiple_of(3))?;
            Some(Step {
                choices: [Some(separator), Some(""), None],
                dearer: NO_THOUSANDS,
                ..self.step("")
            })
        };
        // Three steps come before the mantissa, each of its bytes has two, and four come before the power.
        let end = 3 + 2 * mantissa.len();
        let step = |index: usize| match (index, index.checked_sub(end)) {
            (0, _) => Some(self.sign(sign, may_negate)),
            (1, _) => Some(self.prefix(unsigned).0),
            (2, _) => Some(self.zeros(has_digits)),
            (_, None) if index % 2 == 1 => separator((index - 3) / 2),
            (_, None) => Some(self.digit(character(mantissa, (index - 3) / 2)?)),
            (_, Some(0)) => Some(self.zeros(has_digits && mantissa.contains('.'))),
            _ if letter.is_empty() => None,
            (_, Some(1)) => Some(self.digit(letter)),
            (_, Some(2)) => Some(self.sign(scale_sign, power == "0")),
            (_, Some(3)) => Some(self.zeros(true)),
            (_, Some(later)) => Some(self.step(character(power, later - 4)?)),
        };
        self.spaced([before, after], true, end + 4 + power.len(), step, then)
    }

    /// The step for the prefix that `text` has or could have, and the rest of the text.
    #[cfg_attr(debug_assertions, inline)]
    fn prefix<'t>(&self, text: &'t str) -> (Step<'t>, &'t str) {
        let Some([lower, upper]) = self.prefixes else { return (self.step(""), text) };
        let (choices, dearer, rest) = match (text.strip_prefix(lower), text.strip_prefix(upper)) {
            (Some(rest), _) => ([Some(lower), Some(upper), None], OTHER_CASE, rest),
            (_, Some(rest)) => ([Some(upper), Some(lower), None], OTHER_CASE, rest),
            _ => ([Some(""), Some(lower), Some(upper)], PREFIX, text),
        };
        (Step { choices, dearer, ..self.step("") }, rest)
    }
}
