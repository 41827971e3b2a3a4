//! Putting back what `trim`, `ignore` and `decimal` take out.

use core::fmt::{self, Write};

use super::fit::{Buffer, Group};
use super::{Out, repeat};

/// The most spaces that are tried on one side.
const MOST_SPACES: usize = 128;

/// How a field's text differs from what its type writes.
#[derive(Clone, Copy)]
pub struct Spelling {
    /// The decimal mark.
    pub point: char,
    /// What may stand between groups of three digits.
    pub thousands: Option<char>,
    /// It may have spaces around it.
    pub spaces: bool,
}

struct Pointed<'o, 'w>(&'o mut Out<'w>, char);

impl Write for Pointed<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| self.0.write_char(if c == '.' { self.1 } else { c }))
    }
}

impl Spelling {
    /// Writes what `write` does, with thousands apart and spaces around it only if `group` needs that.
    pub fn write(
        self,
        out: &mut Out<'_>,
        group: Group,
        write: impl Fn(&mut Out<'_>) -> fmt::Result,
    ) -> fmt::Result {
        if let Some(plain) = Buffer::written(&write) {
            let counts = 0..=if self.spaces { MOST_SPACES } else { 0 };
            let sides = [(0, 1), (1, 0), (1, 1)].into_iter();
            let spaces = sides.flat_map(|(before, after)| {
                counts.clone().map(move |count| (before * count, after * count))
            });
            let mut styles = spaces.flat_map(|spaces| [(None, spaces), (self.thousands, spaces)]);
            let fitting = styles.find_map(|(thousands, spaces)| {
                let text = Buffer::written(|out| self.spell(out, plain.text(), thousands, spaces));
                text.filter(|text| group(text.text().as_bytes()))
            });
            if let Some(text) = fitting {
                return out.write_str(text.text());
            }
        }
        write(&mut Out::new(&mut Pointed(out, self.point)))
    }

    #[cfg_attr(debug_assertions, inline)]
    fn spell(
        self,
        out: &mut Out<'_>,
        text: &str,
        thousands: Option<char>,
        spaces: (usize, usize),
    ) -> fmt::Result {
        repeat(out, ' ', spaces.0)?;
        let unsigned = text.trim_start_matches(['+', '-']);
        let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
        let (sign, whole) =
            (text.strip_suffix(unsigned), unsigned.strip_suffix(rest).unwrap_or_default());
        out.write_str(sign.unwrap_or_default())?;
        for (at, digit) in whole.char_indices() {
            let starts_group = at > 0 && (whole.len() - at).is_multiple_of(3);
            thousands
                .filter(|_| starts_group)
                .into_iter()
                .chain([digit])
                .try_for_each(|c| out.write_char(c))?;
        }
        Pointed(out, self.point).write_str(rest)?;
        repeat(out, ' ', spaces.1)
    }
}
