//! What can be added to the text of a field without changing its value.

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

/// The texts that a group matches, and what the conversion of its field passes over.
pub struct Spelling {
    /// The automaton of the group.
    pub stencil: Stencil,
    /// The white space that the field trims off and the group has.
    pub spaces: &'static [&'static str],
    /// The characters that the field ignores.
    pub ignored: &'static [&'static str],
    /// One of those that is best put between thousands.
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

/// The other case of an ASCII letter.
#[cfg_attr(debug_assertions, inline)]
fn other_case(letter: &str) -> Option<&'static str> {
    const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    let at = (LETTERS.bytes().position(|known| letter.as_bytes() == [known])? + 26) % 52;
    LETTERS.get(at..=at)
}

impl Spelling {
    /// One of `choices`, with ignored characters in front of it if need be.
    fn step<'t>(&self, choices: [Option<&'t str>; 3], dearer: Cost) -> Step<'t> {
        let ignored = if self.ignored.is_empty() { 0 } else { IGNORED };
        Step { padding: Padding { ignored, ..Padding::NONE }, choices, dearer }
    }

    /// The same for just `text`, or for the decimal mark if that is a point.
    fn only<'t>(&self, text: &'t str) -> Step<'t> {
        self.step([Some(if text == "." { self.point } else { text }), None, None], 0)
    }

    fn zeros<'t>(&self, are_allowed: bool) -> Step<'t> {
        let mut step = self.only("");
        step.padding.zero = if are_allowed { ZERO } else { 0 };
        step
    }

    /// `text`, with white space in front of it. Trimming comes before ignoring, so no ignored character may be outside
    /// the white space.
    fn spaces<'t>(&self, text: &'t str, is_preferred: bool) -> Step<'t> {
        let cost = if is_preferred { SPACE } else { SPACE_ON_OTHER_SIDE };
        let space = if self.spaces.is_empty() { 0 } else { cost };
        Step {
            padding: Padding { space, ..Padding::NONE },
            choices: [Some(text), None, None],
            dearer: 0,
        }
    }

    /// The `sign` that is written, or else one that changes nothing.
    fn sign<'t>(&self, sign: &'t str, may_negate: bool) -> Step<'t> {
        let (plus, minus) = (sign.is_empty(), sign.is_empty() && may_negate);
        self.step([Some(sign), plus.then_some("+"), minus.then_some("-")], SIGN)
    }

    /// A character of a number, where the case of a letter does not matter.
    #[cfg_attr(debug_assertions, inline)]
    fn digit<'t>(&self, digit: &'t str) -> Step<'t> {
        match other_case(digit).filter(|other| !self.ignored.contains(other)) {
            Some(other) => self.step([Some(digit), Some(other), None], OTHER_CASE),
            None => self.only(digit),
        }
    }

    /// The `prefix` that is written, which may be none, or else another.
    fn prefix<'t>(&self, prefix: &'t str) -> Step<'t> {
        match self.prefixes {
            None => self.only(""),
            Some([lower, upper]) if prefix.is_empty() => {
                self.step([Some(""), Some(lower), Some(upper)], PREFIX)
            }
            Some([lower, upper]) => self.step(
                [Some(prefix), Some(if prefix == lower { upper } else { lower }), None],
                OTHER_CASE,
            ),
        }
    }
}

/// The spellings of any text: it may gain ignored characters and white space.
pub(super) struct TextSteps<'t> {
    pub(super) text: &'t str,
    pub(super) pads_left: bool,
}

impl<'t> Steps<'t> for TextSteps<'t> {
    fn count(&self) -> usize {
        self.text.len() + 3
    }

    fn get(&self, spelling: &Spelling, index: usize) -> Step<'t> {
        match index.checked_sub(1) {
            None => spelling.spaces("", self.pads_left),
            Some(at) if at > self.text.len() => spelling.spaces("", !self.pads_left),
            Some(at) if at == self.text.len() => spelling.only(""),
            Some(at) => character(self.text, at).map_or(Step::NONE, |own| spelling.only(own)),
        }
    }
}

/// The spellings of a number, which may also gain signs, a prefix and zeros, and change case.
pub(super) struct NumberSteps<'t> {
    /// The white space on each side.
    spaces: [&'t str; 2],
    sign: &'t str,
    prefix: &'t str,
    mantissa: &'t str,
    /// With its letter, or else empty.
    exponent: &'t str,
    /// How many digits the mantissa starts with.
    whole: usize,
    /// It is no word, such as `inf`.
    has_digits: bool,
    may_negate: bool,
}

impl<'t> NumberSteps<'t> {
    /// How many steps come before the mantissa, each of whose bytes has two.
    const BEFORE: usize = 4;

    #[inline(never)]
    pub(super) fn new(spelling: &Spelling, text: &'t str) -> Self {
        let (before, rest) = text.split_at(text.len() - text.trim_start().len());
        let (rest, after) = rest.split_at(rest.trim_end().len());
        let (sign, rest) = split_sign(rest);
        let prefix = spelling.prefixes.iter().flatten().find(|&prefix| rest.starts_with(prefix));
        let (prefix, rest) = rest.split_at(prefix.map_or(0, |prefix| prefix.len()));
        let is_digit = |c: char| c.is_digit(spelling.radix);
        let has_digits = rest.starts_with(is_digit) || rest.starts_with('.');
        let exponent = rest.find(['e', 'E']).filter(|_| has_digits && spelling.radix == 10);
        let (mantissa, exponent) = rest.split_at(exponent.unwrap_or(rest.len()));
        let is_zero = mantissa.bytes().all(|byte| matches!(byte, b'0' | b'.'));
        Self {
            spaces: [before, after],
            sign,
            prefix,
            mantissa,
            exponent,
            whole: mantissa.find(|c| !is_digit(c)).unwrap_or(mantissa.len()),
            has_digits,
            may_negate: mantissa == "NaN" || (is_zero && !spelling.is_float),
        }
    }

    /// What may stand in front of this byte of the mantissa.
    fn separator(&self, spelling: &Spelling, at: usize) -> Step<'t> {
        match spelling.thousands {
            Some(mark) if at > 0 && at < self.whole && (self.whole - at).is_multiple_of(3) => {
                spelling.step([Some(mark), Some(""), None], NO_THOUSANDS)
            }
            _ => Step::NONE,
        }
    }

    /// The steps of the exponent: its letter, its sign, zeros and then its digits.
    fn in_exponent(&self, spelling: &Spelling, index: usize) -> Step<'t> {
        let Some((letter, signed)) = self.exponent.split_at_checked(1) else { return Step::NONE };
        let (sign, power) = split_sign(signed);
        match index {
            0 => spelling.digit(letter),
            1 => spelling.sign(sign, power == "0"),
            2 => spelling.zeros(true),
            _ => character(power, index - 3).map_or(Step::NONE, |digit| spelling.only(digit)),
        }
    }
}

impl<'t> Steps<'t> for NumberSteps<'t> {
    fn count(&self) -> usize {
        Self::BEFORE + 2 * self.mantissa.len() + self.exponent.len() + 5
    }

    fn get(&self, spelling: &Spelling, index: usize) -> Step<'t> {
        let (end, at) =
            (Self::BEFORE + 2 * self.mantissa.len(), index.saturating_sub(Self::BEFORE) / 2);
        match index {
            0 => spelling.spaces(self.spaces[0], true),
            1 => spelling.sign(self.sign, self.may_negate),
            2 => spelling.prefix(self.prefix),
            3 => spelling.zeros(self.has_digits),
            _ if index < end && index.is_multiple_of(2) => self.separator(spelling, at),
            _ if index < end => {
                character(self.mantissa, at).map_or(Step::NONE, |digit| spelling.digit(digit))
            }
            _ if index == end => {
                spelling.zeros(self.has_digits && self.mantissa.bytes().any(|byte| byte == b'.'))
            }
            _ if index + 1 == self.count() => spelling.spaces(self.spaces[1], false),
            _ if index + 2 == self.count() => spelling.only(""),
            _ => self.in_exponent(spelling, index - end - 1),
        }
    }
}
