//! Sets of symbols: characters, or bytes.

use std::fmt;
use std::sync::Arc;

/// An inclusive range of symbols.
pub type Range = (u32, u32);

pub const MAX_CHAR: u32 = char::MAX as u32;

/// A set of symbols. Clones are cheap, and so is all work on ASCII.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet {
    pub ascii: u128,
    /// The members beyond ASCII: ascending ranges with gaps between them. The surrogates count as
    /// part of U+D7FF, so that no range or gap consists of them alone.
    pub non_ascii: Arc<[Range]>,
}

impl SymbolSet {
    pub fn new(ranges: impl IntoIterator<Item = Range>) -> Self {
        let (mut ascii, mut non_ascii) = (0, Vec::new());
        for (low, high) in ranges {
            if low < 0x80 {
                ascii |= (u128::MAX << low) & (u128::MAX >> (127 - high.min(127)));
            }
            if high >= 0x80 {
                non_ascii.push((low.max(0x80), if high == 0xD7FF { 0xDFFF } else { high }));
            }
        }
        Self::from_parts(ascii, non_ascii)
    }

    fn from_parts(ascii: u128, mut non_ascii: Vec<Range>) -> Self {
        non_ascii.sort();
        non_ascii.dedup_by(|next, last| {
            let touches = next.0 <= last.1 + 1;
            if touches {
                last.1 = last.1.max(next.1);
            }
            touches
        });
        Self { ascii, non_ascii: non_ascii.into() }
    }

    pub fn one(symbol: u32) -> Self {
        Self::new([(symbol, symbol)])
    }

    /// The characters of ASCII that pass `test`.
    pub(crate) fn of_ascii(test: impl Fn(char) -> bool) -> Self {
        let members = (0..0x80_u8).filter(|&byte| test(byte.into()));
        Self { ascii: members.fold(0, |all, byte| all | 1 << byte), ..Self::default() }
    }

    pub fn only_ascii(&self) -> Self {
        Self { ascii: self.ascii, ..Self::default() }
    }

    /// Whether all that it has of ASCII is white space.
    pub(crate) fn is_blank(&self) -> bool {
        self.ascii & !Self::of_ascii(char::is_whitespace).ascii == 0
    }

    pub fn is_empty(&self) -> bool {
        self.ascii == 0 && self.non_ascii.is_empty()
    }

    pub fn len(&self) -> usize {
        self.ascii.count_ones() as usize
            + self.non_ascii.iter().map(|(low, high)| (high - low + 1) as usize).sum::<usize>()
    }

    pub fn contains(&self, symbol: u32) -> bool {
        if symbol < 0x80 {
            return self.ascii >> symbol & 1 == 1;
        }
        let index = self.non_ascii.partition_point(|range| range.1 < symbol);
        self.non_ascii.get(index).is_some_and(|range| range.0 <= symbol)
    }

    /// The member, if there is just one.
    pub fn only(&self) -> Option<u32> {
        match (self.ascii.count_ones(), &*self.non_ascii) {
            (1, []) => Some(self.ascii.trailing_zeros()),
            (0, &[(low, high)]) if low == high || (low, high) == (0xD7FF, 0xDFFF) => Some(low),
            _ => None,
        }
    }

    pub fn ascii_ranges(&self) -> impl Iterator<Item = Range> + use<> {
        let mut rest = self.ascii;
        std::iter::from_fn(move || {
            let low = (rest != 0).then(|| rest.trailing_zeros())?;
            let high = low + (rest >> low).trailing_ones() - 1;
            rest &= (u128::MAX << high) << 1;
            Some((low, high))
        })
    }

    pub(crate) fn ranges(&self) -> impl Iterator<Item = Range> {
        self.ascii_ranges().chain(self.non_ascii.iter().copied())
    }

    pub fn union(&self, other: &Self) -> Self {
        let non_ascii =
            if other.non_ascii.is_empty() || Arc::ptr_eq(&self.non_ascii, &other.non_ascii) {
                self.non_ascii.clone()
            } else if self.non_ascii.is_empty() {
                other.non_ascii.clone()
            } else {
                Self::new(self.non_ascii.iter().chain(&*other.non_ascii).copied()).non_ascii
            };
        Self { ascii: self.ascii | other.ascii, non_ascii }
    }

    /// The union of many sets, in time near the sum of their sizes.
    pub fn union_all<'s>(sets: impl IntoIterator<Item = &'s Self>) -> Self {
        Self::union_of(&sets.into_iter().collect::<Vec<_>>())
    }

    fn union_of(sets: &[&Self]) -> Self {
        let (mut ascii, mut non_ascii_parts) = (0, Vec::new());
        for set in sets {
            ascii |= set.ascii;
            if !set.non_ascii.is_empty() {
                non_ascii_parts.push(&set.non_ascii);
            }
        }
        non_ascii_parts.sort_by_key(|non_ascii| non_ascii.as_ptr());
        non_ascii_parts.dedup_by_key(|non_ascii| non_ascii.as_ptr());
        let non_ascii = match non_ascii_parts[..] {
            [only] => only.clone(),
            _ => {
                Self::new(non_ascii_parts.iter().flat_map(|non_ascii| non_ascii.iter().copied()))
                    .non_ascii
            }
        };
        Self { ascii, non_ascii }
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        Self {
            ascii: self.ascii & other.ascii,
            non_ascii: self.non_ascii_overlaps(other).collect::<Vec<_>>().into(),
        }
    }

    /// The members that `other` lacks.
    pub fn without(&self, other: &Self) -> Self {
        if other.non_ascii.is_empty() {
            Self { ascii: self.ascii & !other.ascii, non_ascii: self.non_ascii.clone() }
        } else {
            self.intersection(&other.complement(MAX_CHAR))
        }
    }

    /// Whether it has every symbol beyond ASCII.
    pub fn has_all_non_ascii(&self, bytes: bool) -> bool {
        matches!(*self.non_ascii, [(0x80, last)] if last >= if bytes { 0xFF } else { MAX_CHAR })
    }

    /// The points where membership flips beyond ASCII, in the runtime's form.
    pub fn bounds(&self) -> Vec<u8> {
        let flips = self
            .non_ascii
            .iter()
            .flat_map(|&(low, high)| [(low, 0), (high + 1, 0)])
            .collect::<Vec<_>>();
        let mut bytes = Vec::new();
        regex_parse_runtime::__private::Bounds::write(&flips, &mut bytes);
        bytes
    }

    /// The runtime's `Trie` of its characters beyond ASCII, if they fit one.
    pub fn trie(&self) -> Option<Vec<u8>> {
        let mut blocks = [0; 1024];
        for &(low, high) in self.non_ascii.iter() {
            for (block, word) in
                (0..).zip(&mut blocks).take(high as usize / 64 + 1).skip(low as usize / 64)
            {
                let [first, last] =
                    [low, high].map(|end| end.clamp(64 * block, 64 * block + 63) % 64);
                *word |= u64::MAX << first & u64::MAX >> (63 - last);
            }
        }
        regex_parse_runtime::__private::Trie::write(&blocks).map(Vec::from)
    }

    /// Whether it has most of ASCII, as `.`, `\S` and `[^,]` do.
    pub fn is_broad(&self) -> bool {
        self.ascii.count_ones() > 96
    }

    /// Whether it has every character, but perhaps for the line feed.
    pub fn is_dot(&self) -> bool {
        self.ascii | 1 << b'\n' == u128::MAX && *self.non_ascii == [(0x80, MAX_CHAR)]
    }

    pub(crate) fn has_alphanumerics(&self) -> bool {
        (0..0x80_u8).any(|byte| byte.is_ascii_alphanumeric() && self.contains(byte.into()))
    }

    pub(crate) fn intersects(&self, other: &Self) -> bool {
        self.ascii & other.ascii != 0 || self.non_ascii_overlaps(other).next().is_some()
    }

    fn non_ascii_overlaps<'s>(&'s self, other: &'s Self) -> impl Iterator<Item = Range> + 's {
        let (mut mine, mut theirs) = (&*self.non_ascii, &*other.non_ascii);
        std::iter::from_fn(move || {
            while let ([a, after_a @ ..], [b, after_b @ ..]) = (mine, theirs) {
                if a.1 < b.1 {
                    mine = after_a
                } else {
                    theirs = after_b
                }
                if a.0 <= b.1 && b.0 <= a.1 {
                    return Some((a.0.max(b.0), a.1.min(b.1)));
                }
            }
            None
        })
    }

    /// The symbols up to `max` that are not members.
    pub(crate) fn complement(&self, max: u32) -> Self {
        let starts = std::iter::once(0x80).chain(self.non_ascii.iter().map(|range| range.1 + 1));
        let ends = self.non_ascii.iter().map(|range| range.0 - 1).chain([max]);
        Self {
            ascii: !self.ascii,
            non_ascii: starts
                .zip(ends)
                .filter(|(low, high)| low <= high)
                .collect::<Vec<_>>()
                .into(),
        }
    }

    /// The member that reads best in an example, and the next best.
    pub fn examples(&self) -> impl Iterator<Item = u32> {
        let plain = (b'a'..=b'z').chain(b'0'..=b'9').chain(b'A'..=b'Z').chain(b' '..=b'/');
        let rest = (b':'..=b'@').chain(b'['..=b'`').chain(b'{'..=b'~').chain([b'\t', b'\n']);
        let controls = (0..b'\t').chain(0x0B..b' ').chain([0x7F]);
        let ascii = plain
            .chain(rest)
            .chain(controls)
            .map(u32::from)
            .filter(|&symbol| self.contains(symbol));
        let non_ascii = self.non_ascii.iter().flat_map(|&(low, high)| low..=high);
        ascii.chain(non_ascii.filter(|symbol| !(0xD800..0xE000).contains(symbol))).take(2)
    }
}

/// In the notation of patterns, cut short if it is long.
impl fmt::Display for SymbolSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 8;
        let symbol = |symbol: u32| match char::from_u32(symbol) {
            Some(c) if "\\[]^-".contains(c) => format!("\\{c}"),
            Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
            Some(c) if c.is_ascii_graphic() || c.is_alphanumeric() => c.to_string(),
            _ if symbol < 0x100 => format!("\\x{symbol:02X}"),
            _ => format!("\\x{{{symbol:X}}}"),
        };
        if let Some(only) = self.only() {
            return f.write_str(&symbol(only));
        }
        if self.ascii == u128::MAX && *self.non_ascii == [(0x80, MAX_CHAR)] {
            return f.write_str("(?s:.)");
        }
        let negated = self.contains(MAX_CHAR) && self.ascii.count_ones() > 64;
        let listed = if negated { self.complement(MAX_CHAR) } else { self.clone() };
        f.write_str(if negated { "[^" } else { "[" })?;
        for (index, (low, high)) in listed.ranges().enumerate() {
            match high - low {
                _ if index == SHOWN => return f.write_str("…]"),
                0 => f.write_str(&symbol(low))?,
                1 => write!(f, "{}{}", symbol(low), symbol(high))?,
                _ => write!(f, "{}-{}", symbol(low), symbol(high))?,
            }
        }
        f.write_str("]")
    }
}
