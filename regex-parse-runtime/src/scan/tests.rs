//! Every scan against a byte loop, on each length and offset around the vector boundaries.

use std::vec::Vec;

use super::word::Word;
use super::*;

fn next(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
    *seed >> 33
}

/// A set of up to nine ranges, and a plain table of its members.
fn random_set(seed: &mut u64) -> (AsciiSet, [bool; 256]) {
    let mut ascii = 0u128;
    for _ in 0..next(seed) % 10 {
        let low = next(seed) % 140;
        let length = [1, 1, 3, 30][next(seed) as usize % 4];
        (low.saturating_sub(6)..low + length)
            .take(length as usize)
            .for_each(|bit| ascii |= 1 << bit.min(127));
    }
    if next(seed) % 2 == 1 {
        ascii = !ascii;
    }
    let high = next(seed) % 2 == 1;
    let table = core::array::from_fn(|byte| if byte < 128 { ascii >> byte & 1 == 1 } else { high });
    (AsciiSet::new(ascii, high), table)
}

fn check<V: Vector>(bytes: &[u8], test: impl Test, passes: impl Fn(usize) -> bool) {
    for from in 0..=bytes.len() {
        let first = (from..bytes.len()).find(|&at| passes(at)).unwrap_or(bytes.len());
        assert_eq!(find_with::<V>(bytes, from, test), first, "{bytes:?} from {from}");
        assert_eq!(find_far(bytes, from, test), first, "{bytes:?} from {from}");
        for end in [from, (from + 17).min(bytes.len()), bytes.len()] {
            let last = (from..end).rfind(|&at| passes(at));
            assert_eq!(rfind_with::<V>(bytes, from, end, test), last, "{bytes:?} {from}..{end}");
        }
    }
}

fn agrees_with_a_byte_loop<V: Vector>() {
    let mut seed = 1;
    for round in 0..600 {
        let ((a, in_a), (b, in_b)) = (random_set(&mut seed), random_set(&mut seed));
        // Mostly one byte, so that runs are long. The box ends where the input does.
        let filler = next(&mut seed) as u8;
        let bytes = (0..round % 110)
            .map(|_| if next(&mut seed) % 9 == 1 { next(&mut seed) as u8 } else { filler })
            .collect::<Vec<u8>>()
            .into_boxed_slice();
        let has =
            |table: &[bool; 256], at: usize| bytes.get(at).is_some_and(|&b| table[b as usize]);
        let distance = round % 5;
        check::<V>(&bytes, Inside(&a), |at| has(&in_a, at));
        check::<V>(&bytes, Outside(&a), |at| !has(&in_a, at));
        if (1..=4).contains(&a.ranges()) {
            check::<V>(&bytes, Outside(FewRanges::<4>(&a)), |at| !has(&in_a, at));
        }
        assert_eq!(skip_any(&bytes, 0, &a), skip(&bytes, 0, &a));
        check::<V>(&bytes, Both(Inside(&a), Ahead(distance, &b)), |at| {
            has(&in_a, at) && has(&in_b, at + distance)
        });
        check::<V>(&bytes, Either(Outside(&a), Ahead(distance, &b)), |at| {
            !has(&in_a, at) || has(&in_b, at + distance)
        });
    }
}

#[test]
fn native_vectors_agree_with_a_byte_loop() {
    agrees_with_a_byte_loop::<Native>();
}

#[test]
fn words_agree_with_a_byte_loop() {
    agrees_with_a_byte_loop::<Word>();
}
