//! What can be added to the text of a field without changing its value.

use super::Stencil;
use super::cheapest::{Cost, Padding, Step};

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

/// Each character as a text of its own, with its offset.
#[cfg_attr(debug_assertions, inline)]
fn characters(text: &str) -> impl DoubleEndedIterator<Item = (usize, &str)> + Clone {
    text.char_indices().filter_map(|(at, c)| Some((at, text.get(at..at + c.len_utf8())?)))
}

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
    fn spaced<'t>(
        &self,
        [before, after]: [&'t str; 2],
        pads_left: bool,
        inner: impl DoubleEndedIterator<Item = Step<'t>> + Clone,
    ) -> impl DoubleEndedIterator<Item = Step<'t>> + Clone {
        let side = |text, is_preferred| {
            let cost = if is_preferred { SPACE } else { SPACE_ON_OTHER_SIDE };
            Step { padding: [(self.spaces, cost), NO_PADDING], ..self.step(text) }
        };
        let end = [self.step(""), side(after, !pads_left)];
        [side(before, pads_left)].into_iter().chain(inner).chain(end)
    }

    /// The spellings of any text: it may gain ignored characters and white space.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn text_steps<'t>(
        &self,
        text: &'t str,
        pads_left: bool,
    ) -> impl DoubleEndedIterator<Item = Step<'t>> + Clone {
        self.spaced(["", ""], pads_left, characters(text).map(|(_, c)| self.step(c)))
    }

    /// The spellings of a number, which may also gain signs, a prefix and zeros, and change case.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn number_steps<'t>(
        &self,
        text: &'t str,
    ) -> impl DoubleEndedIterator<Item = Step<'t>> + Clone {
        let (before, rest) = text.split_at(text.len() - text.trim_start().len());
        let (rest, after) = rest.split_at(rest.trim_end().len());
        let (sign, rest) = split_sign(rest);
        let (prefix, rest) = self.prefix(rest);
        let is_digit = |c: char| c.is_digit(self.radix);
        let has_digits = rest.starts_with(is_digit) || rest.starts_with('.');
        let exponent = rest.find(['e', 'E']).filter(|_| has_digits && self.radix == 10);
        let (mantissa, exponent) = rest.split_at(exponent.unwrap_or(rest.len()));

        let is_zero = mantissa.chars().all(|c| c == '0');
        let may_negate = mantissa == "NaN" || (is_zero && !self.is_float);
        let start = [self.sign(sign, may_negate), prefix, self.zeros(has_digits)];
        let whole = mantissa.find(|c| !is_digit(c)).unwrap_or(mantissa.len());
        let digits = characters(mantissa).flat_map(move |(at, digit)| {
            let starts_group = at > 0 && at < whole && (whole - at).is_multiple_of(3);
            let separator = self.thousands.filter(|_| starts_group).map(|separator| Step {
                choices: [Some(separator), Some(""), None],
                dearer: NO_THOUSANDS,
                ..self.step("")
            });
            separator.into_iter().chain([self.digit(digit)])
        });
        let end = self.zeros(has_digits && mantissa.contains('.'));

        let (letter, exponent) = exponent.split_at(exponent.len().min(1));
        let (sign, power) = split_sign(exponent);
        let scale = (!letter.is_empty())
            .then(|| [self.digit(letter), self.sign(sign, power == "0"), self.zeros(true)]);
        let power = characters(power).map(|(_, digit)| self.step(digit));

        let steps = start.into_iter().chain(digits).chain([end]);
        self.spaced([before, after], true, steps.chain(scale.into_iter().flatten()).chain(power))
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
