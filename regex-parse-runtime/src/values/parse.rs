//! The trait that every generated parser implements.

use crate::error::Fault;
use crate::input::Window;
use crate::values::confined::scratch_levels;
use crate::values::nesting::Nesting;
use crate::values::replay::Replay;
use crate::{Error, Input, Markers, ParseLines, Scratch};

/// A type that can be parsed from text that lives for `'a`.
///
/// `regex_type!` and `#[derive(Parse)]` implement it. `I` is `[u8]` under the `bytes` option,
/// and [`M`](Markers) is always inferred.
#[diagnostic::on_unimplemented(
    note = "derive `Parse` for it, or convert the field with `#[regex(with = function)]`"
)]
pub trait Parse<'a, I: Input + ?Sized = str, M = Markers>: Sized {
    /// The pattern as it was written. For a derived enum, its variants' patterns joined by `|`.
    const PATTERN: &'static str;

    /// The scratch memory that [`parse_with`](Self::parse_with) needs. Its
    /// [`bytes_for`](Scratch::bytes_for) is a `const fn`, so it can size an array.
    ///
    /// It counts the parsers of the type's fields, and theirs, to a depth of eight. Any deeper ones,
    /// as in a type that holds itself, get their memory as [`parse`](Self::parse) does.
    const SCRATCH: Scratch = Scratch::NONE;

    /// Parses the whole of `input`, in time linear in its length.
    ///
    /// # Errors
    ///
    /// If the input does not match, or else if a field cannot be converted or stored.
    fn parse(input: &'a I) -> Result<Self, Error>;

    /// As [`parse`](Self::parse), working in `scratch` and never on the heap. Without an allocator
    /// this is the way to parse input too long for the fixed scratch that `parse` has on the stack.
    ///
    /// # Errors
    ///
    /// As for `parse`, and [`Capacity`](crate::ErrorKind::Capacity) if `scratch` is too small.
    fn parse_with(input: &'a I, scratch: &mut [u8]) -> Result<Self, Error> {
        let _ = scratch;
        Self::parse(input)
    }

    /// As [`parse`](Self::parse), but `None` if `input` does not match. Nothing is explained, so a mismatch
    /// costs no more than it does in [`is_match`](Self::is_match). A field that cannot be converted or stored
    /// is still an error.
    #[inline]
    fn parse_if_match(input: &'a I) -> Option<Result<Self, Error>> {
        Self::is_match(input).then(|| Self::parse(input))
    }

    /// Whether the whole of `input` matches the pattern. No field is converted.
    fn is_match(input: &I) -> bool;

    /// Parses each line of `text`, which may end in LF or CRLF, or in CR if `text` has no LF. Skips
    /// a leading byte-order mark, empty lines, and lines of white space that do not match. Error
    /// offsets and spans count from the start of `text`.
    fn parse_lines(text: &'a I) -> ParseLines<'a, Self, I, M> {
        ParseLines::new(text)
    }

    /// As [`parse_lines`](Self::parse_lines), for the text that `reader` gives, in bounded memory. A
    /// line that is not UTF-8 is an error for that line alone.
    #[cfg(feature = "std")]
    fn read_lines<R: std::io::Read>(reader: R) -> crate::ReadLines<Self, R, I, M> {
        crate::ReadLines::new(reader)
    }

    /// The bytes that its text may have, if they are known.
    #[doc(hidden)]
    const BYTES: Option<crate::values::known::ByteSet> = None;

    scratch_levels!(= Self::SCRATCH);

    /// The code of `parse_window` is too large to be copied into each use.
    #[doc(hidden)]
    const IS_LARGE: bool = false;

    #[doc(hidden)]
    fn parse_window<const CONFINED: bool>(
        window: Window<'a, I>,
        nesting: &mut Nesting<'_, CONFINED>,
    ) -> Result<Self, Error> {
        nesting.by_hand(window.text)
    }

    /// The value of one of the parses of `parse_all`, whose tape also has the parts of the parsers
    /// that this one holds. Types with the option `all` or `export` have it, and those in their block.
    #[doc(hidden)]
    fn from_tape(
        _: &mut Replay<'_, 'a, I, false>,
        _: &mut Nesting<'_, false>,
    ) -> Result<Self, Fault> {
        Err(Fault::MISMATCH)
    }
}

/// Parses all of `text`, which is at the offset `base` of what the user handed over.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn parse_whole<'a, T: Parse<'a, I, M>, I: Input + ?Sized, M>(
    text: &'a I,
    base: usize,
) -> Result<T, Error> {
    if const { T::IS_LARGE } {
        // The pointer hides this small function from the compiler's own inliner. LLVM sees through it
        // once the parser is inside, and then inlines it only if it has one caller.
        let apart: fn(&'a I, usize) -> Result<T, Error> = parse_apart;
        apart(text, base)
    } else {
        T::parse_window(Window { base, ..Window::whole(text) }, &mut Nesting::outermost())
    }
}

#[inline]
fn parse_apart<'a, T: Parse<'a, I, M>, I: Input + ?Sized, M>(
    text: &'a I,
    base: usize,
) -> Result<T, Error> {
    T::parse_window(Window { base, ..Window::whole(text) }, &mut Nesting::outermost())
}

/// Names a parser's type with `'b` for each of its lifetimes, so that `read_lines` can give values
/// that borrow from its buffer.
///
/// The macros implement it, and it needs no import. A function that is generic over such types
/// takes `T: for<'b> Reborrow<'b, Record: Parse<'b>>`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot borrow from a reader's buffer",
    note = "if `Parse` is implemented by hand, or a bound of the type names its lifetime, implement `Reborrow` too"
)]
pub trait Reborrow<'b> {
    /// The type itself, borrowing for `'b`.
    type Record;
}
