//! Every scan against a byte loop, on each length and offset around the vector boundaries.

use std::vec::Vec;

use super::find::{find_with, rfind_with};
use super::set::FewRanges;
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

/// A copy of `bytes` against memory that cannot be read, on each side in turn. Valgrind does not know
/// AVX-512, so only this would notice it reading too far.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn against_guards(bytes: &[u8], check: impl Fn(&[u8])) {
    unsafe extern "C" {
        fn mprotect(start: *mut u8, length: usize, protection: i32) -> i32;
    }
    const PAGE: usize = 1 << 16;
    const READ_AND_WRITE: i32 = 3;
    let mut memory = std::vec![0; 4 * PAGE];
    let skipped = memory.as_ptr().align_offset(PAGE);
    let [before, page, after] =
        memory[skipped..].as_chunks_mut::<PAGE>().0.first_chunk_mut().unwrap();
    let mut protect = |protection| {
        for guard in [before.as_mut_ptr(), after.as_mut_ptr()] {
            // SAFETY: these pages are ours, and nothing uses them until they are given back.
            assert_eq!(unsafe { mprotect(guard, PAGE, protection) }, 0);
        }
    };
    protect(0);
    for start in [0, PAGE - bytes.len()] {
        let copy = &mut page[start..][..bytes.len()];
        copy.copy_from_slice(bytes);
        check(copy);
    }
    protect(READ_AND_WRITE);
}

#[cfg(not(target_os = "linux"))]
fn against_guards(bytes: &[u8], check: impl Fn(&[u8])) {
    check(bytes);
}

/// Mostly one byte, so that runs are long. The box ends where the input does.
fn random_bytes(length: usize, seed: &mut u64) -> std::boxed::Box<[u8]> {
    let filler = next(seed) as u8;
    (0..length).map(|_| if next(seed) % 9 == 1 { next(seed) as u8 } else { filler }).collect()
}

fn check_forwards<V: Vector>(bytes: &[u8], test: impl Test, passes: impl Fn(usize) -> bool) {
    for from in 0..=bytes.len() {
        let first = (from..bytes.len()).find(|&at| passes(at)).unwrap_or(bytes.len());
        assert_eq!(find_with::<V>(bytes, from, test), first, "{bytes:?} from {from}");
    }
}

fn check<V: Vector>(bytes: &[u8], test: impl Test, passes: impl Fn(usize) -> bool) {
    check_forwards::<V>(bytes, test, &passes);
    for from in 0..=bytes.len() {
        for end in [from, (from + 17).min(bytes.len()), bytes.len()] {
            let last = (from..end).rfind(|&at| passes(at));
            assert_eq!(rfind_with::<V>(bytes, from, end, test), last, "{bytes:?} {from}..{end}");
        }
    }
}

fn agrees_with_a_byte_loop<V: Vector>() {
    let mut seed = 1;
    for round in 0..400 {
        let ((a, in_a), (b, in_b)) = (random_set(&mut seed), random_set(&mut seed));
        let bytes = random_bytes(round % 80, &mut seed);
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
        check_forwards::<V>(&bytes, Either(Outside(&a), Ahead(distance, &b)), |at| {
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

#[derive(Clone, Copy)]
struct AllTests<'t>(&'t AsciiSet, &'t Pair, &'t Buckets, u8);

impl Scan for AllTests<'_> {
    type Output = ([u64; 4], usize);

    fn with<B: Blocks>(self, bytes: &[u8], at: usize) -> Self::Output {
        let (members, non_ascii) = B::members_and_non_ascii(self.0, bytes, at);
        (
            [members, non_ascii, B::pairs(self.1, bytes, at), B::buckets(self.2, bytes, at)],
            B::find(self.3, bytes, at),
        )
    }
}

#[test]
fn blocks_agree_with_a_byte_loop_in_every_instruction_set() {
    let mut seed = 2;
    for length in 0..=150 {
        let ((set, members), bytes) = (random_set(&mut seed), random_bytes(length, &mut seed));
        let mut distances = [(); 3].map(|()| (next(&mut seed) % [4, 32][length % 2]) as u8);
        distances.sort_unstable();
        let common = bytes.first().copied().unwrap_or(0);
        let probes = [[distances[0], 0x20, common | 0x20], [distances[2], 0, common]];
        let tables: [u8; 96] = core::array::from_fn(|_| (next(&mut seed) | next(&mut seed)) as u8);
        let rare = bytes.iter().copied().rfind(|&byte| byte != common).unwrap_or(0);
        let tests = AllTests(&set, &Pair::new(probes), &Buckets::new(distances, &tables), rare);

        let ahead = |at: usize, distance: u8| bytes.get(at + usize::from(distance)).copied();
        let passed = |at, probe: usize| {
            let (tables, byte) =
                (&tables[32 * probe..], ahead(at, distances[probe]).map(usize::from));
            byte.map_or(0, |byte| tables[byte % 16] & tables[16 + byte / 16])
        };
        let passes = |at| {
            [
                ahead(at, 0).is_some_and(|byte| members[usize::from(byte)]),
                ahead(at, 0).is_some_and(|byte| !byte.is_ascii()),
                probes.iter().all(|&[distance, fold, value]| {
                    ahead(at, distance).is_some_and(|byte| byte | fold == value)
                }),
                passed(at, 0) & passed(at, 1) & passed(at, 2) != 0,
            ]
        };
        let passes: Vec<[bool; 4]> = (0..length + 2 * WIDTH).map(passes).collect();
        let check = |bytes: &[u8]| {
            for at in (0..length + 2).filter(|at| at % 3 == length % 3 || at + 2 >= length) {
                let bits = |test: usize| {
                    (0..WIDTH).map(|bit| u64::from(passes[at + bit][test]) << bit).sum::<u64>()
                };
                let expected = (
                    core::array::from_fn(bits),
                    (at..length).find(|&at| bytes[at] == rare).unwrap_or(length),
                );
                for (way, found) in in_every_way(tests, bytes, at).into_iter().enumerate() {
                    assert_eq!(found, expected, "way {way}: {bytes:?} at {at}");
                }
            }
        };
        check(&bytes);
        against_guards(&bytes, check);
    }
}

#[derive(Clone, Copy)]
struct Skips<'t>(&'t Pair, &'t Buckets);

impl Scan for Skips<'_> {
    type Output = [usize; 2];

    fn with<B: Blocks>(self, bytes: &[u8], at: usize) -> [usize; 2] {
        let blocks = [
            first_block(
                bytes,
                at,
                |at| B::pairs(self.0, bytes, at),
                |at| B::skip_pairs(self.0, bytes, at),
            ),
            first_block(
                bytes,
                at,
                |at| B::buckets(self.1, bytes, at),
                |at| B::skip_buckets(self.1, bytes, at),
            ),
        ];
        blocks.map(
            |(start, bits)| {
                if bits == 0 { usize::MAX } else { start + bits.trailing_zeros() as usize }
            },
        )
    }
}

#[derive(Clone, Copy)]
struct LineFeed;

impl Scan for LineFeed {
    type Output = usize;

    fn with<B: Blocks>(self, bytes: &[u8], at: usize) -> usize {
        B::find(b'\n', bytes, at)
    }
}

#[test]
fn a_lone_byte_is_found_only_from_offsets_before_it() {
    for length in (0..=70).chain([127, 128, 129, 255, 256, 257, 330]) {
        for hit in 0..=length {
            let bytes: Vec<u8> =
                (0..length).map(|at| if at == hit { b'\n' } else { b'.' }).collect();
            for at in [0, hit / 2, hit, hit + 1, hit + 40].map(|at: usize| at.min(length)) {
                for found in in_every_way(LineFeed, &bytes, at) {
                    assert_eq!(
                        found,
                        if at <= hit { hit } else { length },
                        "{hit} of {length} from {at}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_pair_of_one_exact_byte_goes_by_memchr() {
    let text = b"Q...Q..q.";
    let one = Pair::new([[2, 0, b'Q']; 2]);
    assert_eq!([0, 2, 3].map(|at| one.by_memchr(text, at)), [Some(2), Some(2), Some(text.len())]);
    assert_eq!(one.by_memchr(text, 8), None);
    for other in [[[2, 0x20, b'q']; 2], [[0, 0, b'Q'], [4, 0, b'Q']]] {
        assert_eq!(Pair::new(other).by_memchr(text, 0), None);
    }
}

#[test]
fn a_lone_hit_is_found_wherever_it_is() {
    // One bucket, with `Q` at each distance.
    let tables: [u8; 96] = core::array::from_fn(|index| matches!(index % 32, 1 | 21).into());
    for (far, length) in [(0, 500), (9, 533), (31, 450)] {
        let skips = Skips(
            &Pair::new([[0, 0, b'Q'], [far, 0x20, b'q']]),
            &Buckets::new([0, far, far], &tables),
        );
        for hit in (0..length - usize::from(far)).rev().step_by(7).chain([usize::MAX]) {
            let is_hit = |at: usize| at == hit || at.checked_sub(far.into()) == Some(hit);
            let bytes: Vec<u8> =
                (0..length).map(|at| if is_hit(at) { b'Q' } else { b'.' }).collect();
            against_guards(&bytes, |bytes| {
                in_every_way(skips, bytes, 0)
                    .into_iter()
                    .for_each(|found| assert_eq!(found, [hit; 2]));
            });
        }
    }
}

#[test]
fn a_shortcut_gives_the_same_before_and_after_the_processor_is_asked() {
    let mut seed = 5;
    let (set, members) = random_set(&mut seed);
    let set: &'static AsciiSet = std::boxed::Box::leak(std::boxed::Box::new(set));
    // There are more scans here than are done before asking.
    for length in 0..400 {
        let (bytes, at) = (random_bytes(length, &mut seed), length / 3);
        let byte = bytes.last().copied().unwrap_or(0);
        let first = (at..length).find(|&at| bytes[at] == byte).unwrap_or(length);
        assert_eq!(find_byte(byte, &bytes, at), first);

        let bits = |passes: &dyn Fn(u8) -> bool| {
            let block = bytes[at..].iter().take(WIDTH).enumerate();
            block.map(|(bit, &byte)| u64::from(passes(byte)) << bit).sum::<u64>()
        };
        let expected = (bits(&|byte| members[usize::from(byte)]), bits(&|byte| !byte.is_ascii()));
        assert_eq!(members_and_non_ascii(set, &bytes, at), expected);
    }
}
