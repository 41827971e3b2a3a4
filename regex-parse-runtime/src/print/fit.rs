//! Writing a field so that its group matches it, where the pattern alone does not say how.

use core::fmt::{self, Display, Formatter, LowerExp, Write};
use core::ops::Range;

use super::{NumberStyle, Out, repeat};
use crate::values::numbers::Integer;

/// Whether a group matches some text.
pub(super) type Group = fn(&[u8]) -> bool;

/// A float is padded to the shortest match of its group, if that is no longer than this.
const LONGEST: usize = 64;

/// How many zeros are tried beyond those, in two rounds. The shortest match may lack the sign, so
/// one more is still plain.
const MORE_ZEROS: [Range<usize>; 2] = [0..2, 2..6];

/// Text on the stack. Any number fits, however it is written.
pub(super) struct Buffer {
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
    pub(super) fn written(write: impl FnOnce(&mut Out<'_>) -> fmt::Result) -> Option<Self> {
        let mut buffer = Self { bytes: [0; 512], length: 0 };
        write(&mut Out::new(&mut buffer)).ok().map(|()| buffer)
    }

    fn of(value: impl Display) -> Option<Self> {
        Self::written(|out| write!(out, "{value}"))
    }

    pub(super) fn text(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

/// Whether `group` matches what `write` writes. Text too long to try counts as not matching.
pub fn fits(group: Group, write: impl FnOnce(&mut Out<'_>) -> fmt::Result) -> bool {
    Buffer::written(write).is_some_and(|buffer| group(buffer.text().as_bytes()))
}

/// One way to write a float.
#[derive(Clone, Copy)]
struct Spelling<'t> {
    sign: &'t str,
    /// The digits on each side of the point, and the zeros that go outside them.
    whole: &'t str,
    fraction: &'t str,
    zeros: (usize, usize),
    point: bool,
    /// What starts the exponent, its value and its width.
    exponent: Option<(&'t str, i32, usize)>,
}

impl Display for Spelling<'_> {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { sign, whole, fraction, zeros: (before, after), .. } = *self;
        out.write_str(sign)?;
        repeat(out, '0', before)?;
        let point = if self.point { "." } else { "" };
        write!(out, "{whole}{point}{fraction}")?;
        repeat(out, '0', after)?;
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
        out: &mut Out<'_>,
        value: impl Integer,
        radix: u32,
        group: Group,
    ) -> fmt::Result {
        let flips = [(false, false), (true, false), (false, true), (true, true)];
        // A sign may take the place of one digit.
        let mut styles =
            (self.whole.saturating_sub(1)..self.whole.saturating_add(64)).flat_map(|whole| {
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

    /// Writes a float with all its digits in a way that `group` matches, or else rounded. No match
    /// is shorter than `least`.
    pub fn fit_float(
        self,
        out: &mut Out<'_>,
        value: impl Display + LowerExp,
        least: usize,
        group: Group,
    ) -> fmt::Result {
        let plain = Buffer::of(&value).ok_or(fmt::Error)?;
        let decimals = plain.text().split_once('.').map_or(0, |(_, fraction)| fraction.len());
        if decimals <= self.decimals.1 && fits(group, |out| self.float(out, &value)) {
            return self.float(out, value);
        }
        let scientific = Buffer::of(format_args!("{value:e}")).ok_or(fmt::Error)?;
        let attempt = |spelling: Spelling<'_>| {
            Buffer::of(spelling).filter(|text| group(text.text().as_bytes()))
        };
        match spell(plain.text(), scientific.text(), least, attempt) {
            Some(text) => out.write_str(text.text()),
            None => self.float(out, value),
        }
    }
}

/// Offers `attempt` the spellings of a float, plainest first, until it takes one.
fn spell<T>(
    plain: &str,
    scientific: &str,
    least: usize,
    attempt: impl Fn(Spelling<'_>) -> Option<T>,
) -> Option<T> {
    let signs: &[&str] = if plain.starts_with('-') { &["-"] } else { &["", "+"] };
    let plain = plain.trim_start_matches('-');
    let (whole, fraction) = plain.split_once('.').unwrap_or((plain, ""));
    let bare = Spelling { sign: "", whole, fraction, zeros: (0, 0), point: false, exponent: None };
    let Some((mantissa, exponent)) = scientific.trim_start_matches('-').split_once('e') else {
        let words = match plain {
            "inf" => "inf Inf INF infinity Infinity INFINITY",
            _ => "nan NaN NAN",
        };
        let mut all = words.split(' ').flat_map(|word| signs.iter().map(move |sign| (sign, word)));
        return all.find_map(|(&sign, whole)| attempt(Spelling { sign, whole, ..bare }));
    };
    let (first, rest) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (digits, exponent) =
        (Buffer::of(format_args!("{first}{rest}"))?, exponent.parse::<i32>().ok()?);
    let with_point_after = |count: usize| {
        let (whole, fraction) = digits.text().split_at(count);
        (whole, fraction, exponent + 1 - count as i32)
    };
    let mantissas = [1, digits.length, 0].map(with_point_after);
    let with_exponent =
        mantissas.into_iter().chain([(whole, fraction, 0)]).flat_map(|(whole, fraction, value)| {
            let starts = (1..=3)
                .flat_map(move |width| ["e", "e+", "E", "E+"].map(|start| (start, value, width)));
            starts.map(move |start| Spelling { whole, fraction, exponent: Some(start), ..bare })
        });
    let forms = [bare, Spelling { whole: whole.trim_start_matches('0'), ..bare }]
        .into_iter()
        .chain(with_exponent);
    let forms = forms.flat_map(|form| {
        signs.iter().flat_map(move |&sign| {
            [!form.fraction.is_empty(), true].map(|point| Spelling { sign, point, ..form })
        })
    });
    MORE_ZEROS.into_iter().find_map(|more| {
        let mut tries = forms.clone().flat_map(|form| more.clone().map(move |more| (form, more)));
        tries.find_map(|(form, more)| {
            let zeros = least.min(LONGEST).saturating_sub(Buffer::of(form)?.length) + more;
            let fewest_before = if form.point { 0 } else { zeros };
            let has_digits = zeros + form.whole.len() + form.fraction.len() > 0;
            let mut splits = (fewest_before..=zeros)
                .filter(|_| has_digits)
                .map(|before| (before, zeros - before));
            splits.find_map(|zeros| attempt(Spelling { zeros, ..form }))
        })
    })
}
