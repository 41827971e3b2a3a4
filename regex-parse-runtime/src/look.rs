//! Assertions. The compiler folds them into the automaton; the generated paths test them here.

/// What an assertion can tell about the character on one side of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Context {
    /// The start or end of the input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// A word character beyond ASCII.
    NonAsciiWord,
    /// Any other character.
    Other,
    /// No valid character starts, or ends, at this byte.
    Invalid,
}

impl Context {
    /// [`Self::of_ascii`] by a table, which has no branch. Firmware would rather be small.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn look_up(byte: u8) -> Self {
        const TABLE: [Context; 128] = {
            let (mut table, mut byte) = ([Context::Other; 128], 0);
            while byte < 128 {
                table[byte] = Context::of_ascii(byte as u8);
                byte += 1;
            }
            table
        };
        if cfg!(target_os = "none") {
            Self::of_ascii(byte)
        } else {
            (&TABLE)[usize::from(byte % 128)]
        }
    }

    /// The context of an ASCII character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn of_ascii(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Self::AsciiWord,
            _ => Self::Other,
        }
    }
}

/// An assertion. The `bool` of the word forms says whether words are Unicode's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// `\A`
    Start,
    /// `\z`
    End,
    /// `(?m:^)`
    LineStart,
    /// `(?m:$)`
    LineEnd,
    /// `(?mR:^)`
    CrlfStart,
    /// `(?mR:$)`
    CrlfEnd,
    /// `\b`
    Boundary(bool),
    /// `\B`
    NotBoundary(bool),
    /// `\b{start}`
    WordStart(bool),
    /// `\b{end}`
    WordEnd(bool),
    /// `\b{start-half}`
    HalfStart(bool),
    /// `\b{end-half}`
    HalfEnd(bool),
}

impl Look {
    /// Whether it holds between these two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn holds(self, before: Context, after: Context) -> bool {
        use Context::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, NonAsciiWord};
        let word = |side, unicode| side == AsciiWord || (unicode && side == NonAsciiWord);
        // As in `regex`, the forms that hold between non-words never hold inside a character.
        let gap = |side, unicode| !(word(side, unicode) || (unicode && side == Invalid));
        let inside_crlf = before == CarriageReturn && after == LineFeed;
        match self {
            Self::Start => before == Edge,
            Self::End => after == Edge,
            Self::LineStart => matches!(before, Edge | LineFeed),
            Self::LineEnd => matches!(after, Edge | LineFeed),
            Self::CrlfStart => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
            Self::CrlfEnd => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
            Self::Boundary(u) => word(before, u) != word(after, u),
            Self::NotBoundary(u) => {
                (word(before, u) && word(after, u)) || (gap(before, u) && gap(after, u))
            }
            Self::WordStart(u) => !word(before, u) && word(after, u),
            Self::WordEnd(u) => word(before, u) && !word(after, u),
            Self::HalfStart(u) => gap(before, u),
            Self::HalfEnd(u) => gap(after, u),
        }
    }

    /// Whether the answer can depend on Unicode's table of word characters.
    pub fn needs_word_table(self) -> bool {
        [Context::AsciiWord, Context::Other].into_iter().any(|side| {
            self.holds(side, Context::NonAsciiWord) != self.holds(side, Context::Other)
                || self.holds(Context::NonAsciiWord, side) != self.holds(Context::Other, side)
        })
    }
}
