//! Numbers as their raw bytes, for `{n:be}` and `{n:le}`.

/// The primitive integers and floats. An integer may have fewer bytes in the input than in its type.
#[diagnostic::on_unimplemented(
    message = "`be` and `le` need a primitive integer or float, and `{Self}` is not one"
)]
pub trait Raw: Copy {
    /// An array of its size.
    type Bytes: AsRef<[u8]>;

    /// The number in the first `N` bytes of `text`.
    fn from_raw<const N: usize, const IS_BIG: bool>(text: &[u8]) -> Self;

    /// Its bytes, and which of them are written: `N`, or all if it does not fit in those.
    fn to_raw<const N: usize, const IS_BIG: bool>(self) -> (Self::Bytes, core::ops::Range<usize>);
}

macro_rules! integers {
    ($($ty:ident)*) => {$(
        impl Raw for $ty {
            type Bytes = [u8; size_of::<$ty>()];

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_raw<const N: usize, const IS_BIG: bool>(text: &[u8]) -> Self {
                let spare = const { spare_bytes(size_of::<$ty>(), N) };
                // They go to the most significant end, so that the shift extends a sign.
                let mut all = Self::Bytes::default();
                let place = if IS_BIG { all.first_chunk_mut::<N>() } else { all.last_chunk_mut() };
                if let (Some(place), Some(bytes)) = (place, text.first_chunk()) {
                    *place = *bytes;
                }
                (if IS_BIG { Self::from_be_bytes(all) } else { Self::from_le_bytes(all) }) >> (8 * spare)
            }

            #[inline]
            fn to_raw<const N: usize, const IS_BIG: bool>(self) -> (Self::Bytes, core::ops::Range<usize>) {
                let spare = const { spare_bytes(size_of::<$ty>(), N) };
                let spare = if self << (8 * spare) >> (8 * spare) == self { spare } else { 0 };
                let size = size_of::<$ty>();
                if IS_BIG { (self.to_be_bytes(), spare..size) } else { (self.to_le_bytes(), 0..size - spare) }
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! floats {
    ($($ty:ident in $bits:ident),*) => {$(
        impl Raw for $ty {
            type Bytes = [u8; size_of::<$ty>()];

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_raw<const N: usize, const IS_BIG: bool>(text: &[u8]) -> Self {
                const { assert!(N == size_of::<$ty>(), "a group with `be` or `le` must have all the bytes of a float") };
                Self::from_bits($bits::from_raw::<N, IS_BIG>(text))
            }

            #[inline]
            fn to_raw<const N: usize, const IS_BIG: bool>(self) -> (Self::Bytes, core::ops::Range<usize>) {
                self.to_bits().to_raw::<N, IS_BIG>()
            }
        }
    )*};
}

floats!(f32 in u32, f64 in u64);

/// The macro has checked this for the types that it knows by name.
const fn spare_bytes(size: usize, length: usize) -> usize {
    assert!(length <= size, "a group with `be` or `le` has more bytes than the type of its field");
    size - length
}
