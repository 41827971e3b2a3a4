//! The encoding of tables: a sequence of sections, each a header and its bytes.
//!
//! A header is a number in base 128, least digit first, with the top bit set on all digits but the
//! last. Reading is `const`, so a `static` is split into its sections by the compiler.
//!
//! Each method of [`Writer`] is undone by the method of [`Blob`] that has its name.

/// Puts sections at the end of some bytes.
pub struct Writer<O>(pub O);

impl<O: Extend<u8>> Writer<O> {
    pub(crate) fn number(&mut self, mut number: usize) {
        debug_assert!(u32::try_from(number).is_ok());
        while number >= 0x80 {
            self.0.extend([number as u8 | 0x80]);
            number >>= 7;
        }
        self.0.extend([number as u8]);
    }

    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len());
        self.0.extend(bytes.iter().copied());
    }

    pub(crate) fn records<const N: usize>(
        &mut self,
        records: impl Iterator<Item = [u8; N]> + Clone,
    ) {
        self.number(records.clone().count() * N);
        for record in records {
            self.0.extend(record);
        }
    }

    pub(crate) fn ints(&mut self, ints: impl Iterator<Item = u32> + Clone) {
        let width = width_for(ints.clone());
        self.number(width);
        self.ints_of_width(ints, width);
    }

    /// What [`int`] reads.
    pub(crate) fn ints_of_width(&mut self, ints: impl Iterator<Item = u32> + Clone, width: usize) {
        debug_assert!(width_for(ints.clone()) <= width);
        self.number(ints.clone().count() * width);
        for int in ints {
            self.0.extend(int.to_le_bytes()[..width].iter().copied());
        }
    }

    pub(crate) fn words(&mut self, words: &[u64]) {
        self.records(words.iter().map(|word| word.to_le_bytes()));
    }
}

/// The fewest bytes that hold each of `ints`.
pub(crate) fn width_for(ints: impl Iterator<Item = u32>) -> usize {
    match ints.max().unwrap_or(0) {
        0x1_0000.. => 4,
        0x100.. => 2,
        _ => 1,
    }
}

/// Takes sections off the front of a blob.
pub(crate) struct Blob<'t>(pub &'t [u8]);

impl<'t> Blob<'t> {
    #[inline]
    pub(crate) const fn number(&mut self) -> usize {
        let (mut number, mut shift) = (0_u32, 0);
        while let [digit, rest @ ..] = self.0 {
            self.0 = rest;
            number |= ((*digit & 0x7F) as u32).wrapping_shl(shift);
            if *digit < 0x80 {
                break;
            }
            shift += 7;
        }
        number as usize
    }

    #[inline]
    pub(crate) const fn bytes(&mut self) -> &'t [u8] {
        let length = self.number();
        debug_assert!(length <= self.0.len(), "a section is cut short");
        let Some((section, rest)) = self.0.split_at_checked(length) else { return &[] };
        self.0 = rest;
        section
    }

    #[inline]
    pub(crate) const fn records<const N: usize>(&mut self) -> &'t [[u8; N]] {
        self.bytes().as_chunks().0
    }

    /// Says that all has been read.
    #[inline]
    pub(crate) const fn finish(&self) {
        debug_assert!(self.0.is_empty(), "the tables have more than their reader knows");
    }

    #[inline]
    pub(crate) const fn ints(&mut self) -> Ints<'t> {
        let width = self.number() as u8;
        Ints { bytes: self.bytes(), width }
    }

    #[inline]
    pub(crate) const fn words(&mut self) -> Words<'t> {
        Words(self.records())
    }
}

/// Little-endian integers of 1, 2 or 4 bytes: the narrowest that holds them all.
#[derive(Clone, Copy)]
pub(crate) struct Ints<'t> {
    bytes: &'t [u8],
    width: u8,
}

impl Ints<'_> {
    #[inline]
    pub(crate) const fn len(&self) -> usize {
        self.bytes.len() >> (self.width / 2)
    }

    /// Those after the first `count`.
    #[inline]
    pub(crate) fn skip(self, count: usize) -> Self {
        Self { bytes: self.bytes.get(count * usize::from(self.width)..).unwrap_or(&[]), ..self }
    }
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        match self.width {
            1 => int::<1>(self.bytes, index),
            2 => int::<2>(self.bytes, index),
            _ => int::<4>(self.bytes, index),
        }
    }
}

/// One of some little-endian integers of `W` bytes.
#[inline(always)]
pub(crate) fn int<const W: usize>(bytes: &[u8], index: usize) -> usize {
    let Some(int) = bytes.as_chunks::<W>().0.get(index) else { return missing() };
    match *int.as_slice() {
        [a] => a.into(),
        [a, b] => u16::from_le_bytes([a, b]).into(),
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]) as usize,
        _ => missing(),
    }
}

/// What is found outside a table. Being cold makes the bounds check a branch, which nothing has to wait for.
#[cold]
#[inline]
pub(crate) fn missing() -> usize {
    debug_assert!(false, "a look-up is outside its table");
    0
}

/// The little-endian words of bit sets.
#[derive(Clone, Copy)]
pub(crate) struct Words<'t>(&'t [[u8; 8]]);

impl<'t> Words<'t> {
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> u64 {
        debug_assert!(index < self.0.len());
        self.0.get(index).map_or(0, |word| u64::from_le_bytes(*word))
    }

    /// Set number `index`, where each has `width` words.
    #[inline(always)]
    pub(crate) fn set(
        &self,
        index: usize,
        width: usize,
    ) -> impl Iterator<Item = u64> + Clone + use<'t> {
        debug_assert!((index + 1) * width <= self.0.len());
        let words = self.0.get(index * width..(index + 1) * width).unwrap_or(&[]);
        words.iter().map(|word| u64::from_le_bytes(*word))
    }
}
