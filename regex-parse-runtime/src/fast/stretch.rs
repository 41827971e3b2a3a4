//! Branch-free validation of fixed-width text.

/// Whether every byte is ASCII and within its own range. The slices have one length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn fits(bytes: &[u8], low: &[u8], high: &[u8]) -> bool {
    let faults = match bytes.len() {
        0..2 => faults::<1>(bytes, low, high),
        2..4 => faults::<2>(bytes, low, high),
        4..8 => faults::<4>(bytes, low, high),
        _ => faults::<8>(bytes, low, high),
    };
    faults == 0
}

/// Tests `N` bytes at a time, the last group overlapping the one before.
#[cfg_attr(not(debug_assertions), inline(always))]
fn faults<const N: usize>(bytes: &[u8], low: &[u8], high: &[u8]) -> u64 {
    let tops = 0x8080_8080_8080_8080_u64 >> (64 - 8 * N);
    let mut faults = 0;
    for group in 0..bytes.len().div_ceil(N) {
        let at = (group * N).min(bytes.len() - N);
        let word = load::<N>(bytes, at);
        // A top bit comes on in a byte that is wide, below its range or above it. A borrow
        // spoils the next byte only where this one has already failed.
        faults |=
            word | word.wrapping_sub(load::<N>(low, at)) | load::<N>(high, at).wrapping_sub(word);
    }
    faults & tops
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn load<const N: usize>(bytes: &[u8], at: usize) -> u64 {
    let Some(group) = bytes.get(at..at + N) else { return 0 };
    match *group {
        [a] => a.into(),
        [a, b] => u16::from_le_bytes([a, b]).into(),
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]).into(),
        [a, b, c, d, e, f, g, h] => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_byte_is_held_to_its_own_range() {
        let (low, high) = (b"0-a\0~0000-A:0000T00Z", b"9-z\x7f~9999-Z:9999T99Z");
        for length in 1..=low.len() {
            for (index, byte) in (0..length).flat_map(|index| (0..=255).map(move |b| (index, b))) {
                let mut bytes = if byte % 2 == 1 { *low } else { *high };
                bytes[index] = byte;
                let fits = super::fits(&bytes[..length], &low[..length], &high[..length]);
                assert_eq!(
                    fits,
                    (low[index]..=high[index]).contains(&byte),
                    "{length} {index} {byte}"
                );
            }
        }
    }
}
