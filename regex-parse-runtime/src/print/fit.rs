//! Writing a field so that its group matches it, where the pattern alone does not say how.

use core::fmt::{self, Write};

use super::buffer::{Buffer, LONGEST_NUMBER, LONGEST_SCALED, LONGEST_SINGLE};
use super::cheapest::{Cost, write_cheapest};
use super::floats::write_form;
use super::numbers::FloatText;
use super::spelling::{NumberSteps, TextSteps, split_sign};
use super::{NumberStyle, Out, Plain, Spelling, Stencil};
use crate::values::numbers::Integer;

/// Writes one value in a spelling that its group matches. A value that has no such spelling is
/// written all the same.
pub struct Fitter<'r> {
    spelling: &'static Spelling,
    room: &'r mut [Cost],
}

impl<'r> Fitter<'r> {
    /// `room` has two numbers for each state of the stencil.
    pub fn new(spelling: &'static Spelling, room: &'r mut [u16]) -> Self {
        Self { spelling, room }
    }

    /// Writes text, with any padding on its right.
    #[cfg_attr(debug_assertions, inline)]
    pub fn text(mut self, out: &mut Out<'_>, plain: Plain<'_>) -> fmt::Result {
        self.write(out, plain, |this, out, text| this.try_text(out, text, false))
    }

    /// Writes a number that a format string has spelled.
    #[cfg_attr(debug_assertions, inline)]
    pub fn formatted(mut self, out: &mut Out<'_>, plain: Plain<'_>) -> fmt::Result {
        self.write(out, plain, |this, out, text| match this.spelling.is_float && is_decimal(text) {
            true => this.try_float::<LONGEST_NUMBER>(out, text),
            false => this.try_number(out, text),
        })
    }

    /// Writes a value of a type that the macro does not know. If its text looks like a number it
    /// is padded as one, but gains zeros only as a last resort, since the type may keep them.
    #[cfg_attr(debug_assertions, inline)]
    pub fn unknown(mut self, out: &mut Out<'_>, plain: Plain<'_>) -> fmt::Result {
        self.write(out, plain, |this, out, text| {
            let is_number = is_decimal(text);
            let fitted = this.try_text(out, text, is_number);
            fitted.or_else(|| is_number.then(|| this.try_float::<LONGEST_NUMBER>(out, text))?)
        })
    }

    /// Writes an integer.
    pub fn integer(
        mut self,
        out: &mut Out<'_>,
        value: impl Integer,
        style: NumberStyle,
    ) -> fmt::Result {
        let (bare, radix) =
            (NumberStyle { upper: style.upper, ..NumberStyle::BARE }, self.spelling.radix);
        let mut buffer = Buffer::LONG;
        let text = buffer.fill(|out| bare.integer(out, value, radix)).ok_or(fmt::Error)?;
        self.try_number(out, text).unwrap_or_else(|| style.integer(out, value, radix))
    }

    /// Writes an integer with a scale. Only zeros are ever left out for the group's sake.
    pub fn scaled(mut self, out: &mut Out<'_>, value: impl Integer, scale: u8) -> fmt::Result {
        let mut buffer = Buffer::<LONGEST_SCALED>::EMPTY;
        let text = buffer.fill(|out| NumberStyle::scaled(out, value, scale)).ok_or(fmt::Error)?;
        let fitted = self
            .try_number(out, text)
            .or_else(|| self.try_forms::<LONGEST_SCALED>(out, text, false));
        fitted.unwrap_or_else(|| pointed(out, self.spelling.point, &|out| out.write_str(text)))
    }

    /// Writes a float with all its digits if it can, and otherwise with those that `style` allows.
    pub fn float<F: FloatText>(
        mut self,
        out: &mut Out<'_>,
        value: F,
        style: NumberStyle,
    ) -> fmt::Result {
        let fitted = match size_of::<F>() {
            4 => self.try_value::<LONGEST_SINGLE>(out, value, style.decimals),
            _ => self.try_value::<LONGEST_NUMBER>(out, value, style.decimals),
        };
        fitted.unwrap_or_else(|| pointed(out, self.spelling.point, &|out| style.float(out, value)))
    }

    fn try_value<const SIZE: usize>(
        &mut self,
        out: &mut Out<'_>,
        value: impl FloatText,
        decimals: (usize, usize),
    ) -> Option<fmt::Result> {
        let (mut buffer, rounded) =
            (Buffer::<SIZE>::EMPTY, NumberStyle { decimals, ..NumberStyle::BARE });
        let fitted =
            self.try_float::<SIZE>(out, buffer.fill(|out| NumberStyle::BARE.float(out, value))?);
        fitted.or_else(|| self.try_number(out, buffer.fill(|out| rounded.float(out, value))?))
    }

    #[cfg_attr(debug_assertions, inline)]
    fn write(
        &mut self,
        out: &mut Out<'_>,
        plain: Plain<'_>,
        fit: fn(&mut Self, &mut Out<'_>, &str) -> Option<fmt::Result>,
    ) -> fmt::Result {
        let mut buffer = Buffer::LONG;
        let Some(text) = buffer.fill(plain) else { return self.write_long(out, plain) };
        fit(self, out, text)
            .unwrap_or_else(|| pointed(out, self.spelling.point, &|out| out.write_str(text)))
    }

    /// Text that the buffer does not take can only be padded on its right.
    #[cfg_attr(debug_assertions, inline)]
    fn write_long(&self, out: &mut Out<'_>, plain: Plain<'_>) -> fmt::Result {
        let Spelling { stencil, spaces, point, .. } = self.spelling;
        let mut traced = Traced { out, stencil, state: Some(0) };
        pointed(&mut Out::new(&mut traced), point, plain)?;
        let Some(space) = spaces.first() else { return Ok(()) };
        let padded = |&state: &usize| stencil.after(state, space.as_bytes());
        let mut states = core::iter::successors(traced.state, padded).take(stencil.len());
        let count = states.position(|state| stencil.accepts(state)).unwrap_or(0);
        (0..count).try_for_each(|_| out.write_str(space))
    }

    #[cfg_attr(debug_assertions, inline)]
    fn try_text(&mut self, out: &mut Out<'_>, text: &str, pads_left: bool) -> Option<fmt::Result> {
        write_cheapest(out, self.spelling, self.room, &TextSteps { text, pads_left })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn try_number(&mut self, out: &mut Out<'_>, text: &str) -> Option<fmt::Result> {
        write_cheapest(out, self.spelling, self.room, &NumberSteps::new(self.spelling, text))
    }

    /// Tries the forms of a float, plainest first. `text` is that of `Display`, so it has no exponent.
    #[cfg_attr(debug_assertions, inline)]
    fn try_float<const SIZE: usize>(
        &mut self,
        out: &mut Out<'_>,
        text: &str,
    ) -> Option<fmt::Result> {
        let has_exponent = b"eE".iter().any(|&letter| self.spelling.stencil.can_read(letter));
        self.try_number(out, text).or_else(|| self.try_forms::<SIZE>(out, text, has_exponent))
    }

    #[inline(never)]
    fn try_forms<const SIZE: usize>(
        &mut self,
        out: &mut Out<'_>,
        text: &str,
        with_exponents: bool,
    ) -> Option<fmt::Result> {
        for index in 0.. {
            let mut form = Buffer::<SIZE>::EMPTY;
            let written =
                write_form::<SIZE>(&mut Out::new(&mut form), text, with_exponents, index)?;
            if written.is_ok()
                && let taken @ Some(_) = self.try_number(out, form.text())
            {
                return taken;
            }
        }
        None
    }
}

/// Whether `text` has only a sign, digits and a point, as `Display` writes a finite number.
#[cfg_attr(debug_assertions, inline)]
fn is_decimal(text: &str) -> bool {
    let unsigned = split_sign(text).1;
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    !whole.is_empty() && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
}

/// A writer that follows its text through a stencil.
struct Traced<'t, 'w> {
    out: &'t mut Out<'w>,
    stencil: &'t Stencil,
    state: Option<usize>,
}

impl Write for Traced<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.state = self.state.and_then(|state| self.stencil.after(state, text.as_bytes()));
        self.out.write_str(text)
    }
}

/// Writes what `plain` does, with `point` as the decimal mark.
#[cfg_attr(debug_assertions, inline)]
pub fn pointed(out: &mut Out<'_>, point: &str, plain: Plain<'_>) -> fmt::Result {
    struct Pointed<'p, 'w>(&'p mut Out<'w>, &'p str);

    impl Write for Pointed<'_, '_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.split('.').enumerate().try_for_each(|(index, piece)| {
                self.0.write_str(if index > 0 { self.1 } else { "" })?;
                self.0.write_str(piece)
            })
        }
    }
    plain(&mut Out::new(&mut Pointed(out, point)))
}
