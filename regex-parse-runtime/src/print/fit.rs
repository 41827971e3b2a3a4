//! Writing a field so that its group matches it, where the pattern alone does not say how.

use core::fmt::{self, Display, Formatter, LowerExp, Write};

use super::{NumberStyle, Written, repeat};
use crate::build::numbers::Integer;

/// Whether a group matches some text.
type Group = fn(&[u8]) -> bool;

/// Text on the stack. Any number fits, however it is written.
struct Buffer {
    bytes: [u8; 512],
    length: usize,
}

impl Write for Buffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let place = self.bytes.get_mut(self.length..self.length + text.len()).ok_or(fmt::Error)?;
        place.copy_from_slice(text.as_bytes());
        self.length += text.len();
        Ok(())
    }
}

impl Buffer {
    fn of(value: impl Display) -> Option<Self> {
        let mut buffer = Self { bytes: [0; 512], length: 0 };
        write!(buffer, "{value}").ok().map(|()| buffer)
    }

    fn text(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

/// Whether `group` matches what `write` writes. Text too long to try counts as not matching.
pub fn fits(group: Group, write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> bool {
    Buffer::of(Written(write)).is_some_and(|buffer| group(buffer.text().as_bytes()))
}

/// One way to write a float.
#[derive(Clone, Copy)]
struct Spelling<'t> {
    sign: &'t str,
    /// The digits on each side of the point, and the widths that zeros bring them to.
    whole: (&'t str, usize),
    fraction: (&'t str, usize),
    /// The point is written even if nothing follows it.
    point: bool,
    /// What starts the exponent, its value and its width.
    exponent: Option<(&'t str, i32, usize)>,
}

impl Display for Spelling<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { sign, whole: (whole, width), fraction: (fraction, decimals), .. } = *self;
        out.write_str(sign)?;
        repeat(out, '0', width.saturating_sub(whole.len()))?;
        let point = if self.point || decimals + fraction.len() > 0 { "." } else { "" };
        write!(out, "{whole}{point}{fraction}")?;
        repeat(out, '0', decimals.saturating_sub(fraction.len()))?;
        self.exponent.map_or(Ok(()), |(start, value, width)| {
            let (letter, plus) = start.split_at(1);
            let sign = if value < 0 { "-" } else { plus };
            write!(out, "{letter}{sign}{:0width$}", value.unsigned_abs())
        })
    }
}

impl NumberStyle {
    /// Writes an integer with the fewest zeros, and the sign and case, that `group` matches.
    pub fn fit_integer(
        self,
        out: &mut Formatter<'_>,
        value: impl Integer + Copy,
        radix: u32,
        group: Group,
    ) -> fmt::Result {
        let flips = [(false, false), (true, false), (false, true), (true, true)];
        let mut styles = (self.whole..self.whole.saturating_add(64)).flat_map(|whole| {
            flips.map(|(plus, upper)| Self {
                plus: self.plus ^ plus,
                upper: self.upper ^ upper,
                whole,
                ..self
            })
        });
        let fitting = styles.find(|style| fits(group, |out| style.integer(out, value, radix)));
        fitting.unwrap_or(self).integer(out, value, radix)
    }

    /// Writes a float with all its digits in a way that `group` matches, or else rounded.
    pub fn fit_float(
        self,
        out: &mut Formatter<'_>,
        value: impl Display + LowerExp,
        group: Group,
    ) -> fmt::Result {
        let plain = Buffer::of(&value).ok_or(fmt::Error)?;
        let scientific = Buffer::of(format_args!("{value:e}")).ok_or(fmt::Error)?;
        let found = self.spell(plain.text(), scientific.text(), |spelling| {
            Buffer::of(spelling).filter(|text| group(text.text().as_bytes()))
        });
        match found {
            Some(text) => out.write_str(text.text()),
            None => self.float(out, value),
        }
    }

    /// Offers `attempt` the spellings of a finite number, plainest first, until it takes one.
    fn spell<T>(
        self,
        plain: &str,
        scientific: &str,
        attempt: impl Fn(Spelling<'_>) -> Option<T>,
    ) -> Option<T> {
        let (mantissa, exponent) = scientific.trim_start_matches('-').split_once('e')?;
        let (exponent, digits) = (exponent.parse::<i32>().ok()?, mantissa.split('.'));
        let digits = Buffer::of(Written(|out: &mut Formatter<'_>| {
            digits.clone().try_for_each(|part| out.write_str(part))
        }))?;
        let (digits, unsigned) = (digits.text(), plain.trim_start_matches('-'));
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));

        let with_exponent = |point: usize| {
            let (whole, fraction) = digits.split_at(point.min(digits.len()));
            let value = exponent + 1 - whole.len() as i32;
            let starts = (1..=3).flat_map(|width| ["e", "e+", "E", "E+"].map(|e| (e, width)));
            starts.map(move |(start, width)| (whole, fraction, Some((start, value, width))))
        };
        let forms = [(whole, fraction, None), (whole.trim_start_matches('0'), fraction, None)]
            .into_iter()
            .chain([1, self.whole, digits.len()].into_iter().flat_map(with_exponent))
            .chain(with_exponent(0));
        let signs: &[&str] = if plain.starts_with('-') { &["-"] } else { &["", "+"] };
        let paddings = (0..=4).flat_map(|all| (0..=all).map(move |before| (before, all - before)));
        for (before, after) in paddings {
            for (whole, fraction, exponent) in forms.clone() {
                for (&sign, point) in signs.iter().flat_map(|sign| [(sign, false), (sign, true)]) {
                    let width = self.whole.max(whole.len()) + before;
                    let decimals = self.decimals.0.max(fraction.len()) + after;
                    let (whole, fraction) = ((whole, width), (fraction, decimals));
                    let taken = (width + decimals > 0)
                        .then(|| attempt(Spelling { sign, whole, fraction, point, exponent }));
                    if let Some(Some(taken)) = taken {
                        return Some(taken);
                    }
                }
            }
        }
        None
    }
}
