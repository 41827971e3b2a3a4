//! What a writer is given, its reader gives back. The compiler's tests do the same for whole engines.

use std::vec::Vec;

use super::alphabet::Alphabet;
use super::blob::Blob;
use super::dfa::Dfa;
use super::nfa::{Nfa, Node};
use super::*;
use crate::engines::{Forward, PathParts, Simulated};
use crate::error::Expected;
use crate::scan::AsciiSet;

fn written(write: impl FnOnce(&mut Writer<Vec<u8>>)) -> Vec<u8> {
    let mut out = Writer(Vec::new());
    write(&mut out);
    out.0
}

/// Digits are class 1, the rest of ASCII 0, and beyond it there are the classes of `non_ascii`.
fn alphabet(non_ascii: &[u32]) -> AlphabetParts<'_> {
    let ascii = core::array::from_fn(|byte| (byte as u8).is_ascii_digit().into());
    AlphabetParts {
        encoding: Encoding::Utf8,
        classes: 3,
        kinds: 2,
        ascii,
        non_ascii,
        kinds_of: &[[0, 1], [1, 1], [1, 0]],
        word_kind: 1,
    }
}

#[test]
fn numbers_and_lists_of_every_width() {
    for number in [0, 1, 0x7F, 0x80, 0xFF, 0x100, 0x3FFF, 0x4000, 0xFFFF, 0x1_0000, u32::MAX] {
        let bytes = written(|out| {
            out.number(number as usize);
            out.ints([3, number].into_iter());
            out.words(&[u64::from(number) << 32]);
        });
        let blob = &mut Blob(&bytes);
        assert_eq!(blob.number(), number as usize);
        let ints = blob.ints();
        assert_eq!([ints.get(0), ints.get(1)], [3, number as usize]);
        assert_eq!(blob.words().get(0), u64::from(number) << 32);
        assert!(blob.0.is_empty());
    }
}

#[test]
#[cfg(debug_assertions)]
#[should_panic = "outside its table"]
fn a_look_up_outside_a_table_is_noticed() {
    Blob(&written(|out| out.ints([1, 2].into_iter()))).ints().get(2);
}

#[test]
fn marks_and_encodings() {
    for mark in [Mark::OFFSET, Mark::choice(0), Mark::choice(1), Mark::choice(70_000)] {
        assert_eq!(Mark::from_code(mark.code() as usize), mark);
        assert_eq!(mark.as_choice().map_or(Mark::OFFSET, Mark::choice), mark);
    }
    for encoding in [Encoding::Utf8, Encoding::Bytes, Encoding::Mixed] {
        assert_eq!(Encoding::read(&mut Blob(&written(|out| encoding.write(out)))), encoding);
    }
}

#[test]
fn alphabets_with_tags_and_without() {
    let gaps = |count: u32| (1..count).map(|gap| (0x100 + gap, (gap % 2) as u8));
    let by_gap: Vec<u32> = (0..300).map(|gap| gap % 2 * 2).collect();
    for non_ascii in [&[0, 2][..], &by_gap] {
        let (bytes, mut bounds) = (written(|out| alphabet(non_ascii).write(out)), Vec::new());
        Bounds::write(&Vec::from_iter(gaps(300)), &mut bounds);
        let read = Alphabet::read(&mut Blob(&bytes), &bounds);
        let classes = ["7", "x", "é", "\u{101}", "\u{102}", "\u{22b}"]
            .map(|text| read.next(text.as_bytes(), 0).0);
        assert_eq!(classes, [1, 0, 0, 2, 0, 2]);
        assert_eq!((read.kind_ahead(2), read.kind_before(b"x", 1)), (1, 1));
    }
}

#[test]
fn a_packed_automaton() {
    // The row of the second state starts inside that of the dead one.
    let (dead, live) = (State::DEAD, State(4));
    let free = Slot::Free;
    let cells = [
        free,
        free,
        free,
        Slot::Number(0),
        Slot::Default(dead),
        Slot::Transition(1, live),
        free,
        Slot::Number(1),
        Slot::Default(dead),
    ];
    let states = [
        StateParts { run: None, note: 0, accepts: [None, None] },
        StateParts { run: Some(0), note: 1, accepts: [Some(5), None] },
    ];
    let (runs, expected) =
        ([(AsciiSet::new(0x3FF << b'0', false), 1)], [Expected::NOTHING, Expected::END]);
    let parts = DfaParts {
        cells: &cells,
        is_packed: true,
        states: &states,
        starts: &[live, dead],
        runs: &runs,
        expected: &expected,
    };
    let bytes = written(|out| Forward::write(&alphabet(&[0]), &parts, &PathParts::default(), out));
    let blob = &mut Blob(&bytes);
    let alphabet = Alphabet::read(blob, &[]);
    let dfa = Dfa::read(blob, alphabet);
    assert_eq!([dfa.start(0), dfa.start(1)], [live, dead]);
    assert_eq!([0, 1, 2].map(|class| dfa.target(dfa.cell(live, class))), [dead, live, dead]);
    assert_eq!(
        [dfa.accepts(live, 0), dfa.accepts(live, 1), dfa.accepts(dead, 0)],
        [Some(5), None, None]
    );
    assert_eq!(
        (dfa.number(live), dfa.expected(live), dfa.run_cell(live)),
        (1, Expected::END, dfa.cell(live, 1))
    );
    assert_eq!((dfa.skip(live, b"x123y", 1), dfa.skip(dead, b"x123y", 1)), (4, 1));
}

#[test]
fn a_position_automaton() {
    let relation = || RelationParts {
        moves: &[[1, 1, 0]],
        group_of: &[],
        sources: &[],
        first_target: &[0],
        target_words: &[],
        target_bits: &[],
    };
    let node = NodeNumber::new;
    let parts = NfaParts {
        alphabet: alphabet(&[0]),
        starts: &[Some(node(0)), None],
        after: &[3, 0, 0].map(node),
        splits: &[[0, 4].map(node)],
        marks: &[(Mark::choice(300), node(1))],
        depth: 1,
        masks: &[2, 5, 4],
        start_sets: &[1, 0],
        relations: [relation(), relation()],
        expected_of: &[0, 1, 0],
        expected: &[Expected::NOTHING, Expected::END],
    };
    let bytes = written(|out| Simulated::write(&parts, out));
    let nfa: Nfa<'_> = Simulated::new(&bytes, &[]).nfa;
    assert_eq!(
        ([nfa.start(0), nfa.start(1)], nfa.after(0), nfa.accept(0)),
        ([Some(node(0)), None], node(3), 1)
    );
    assert!(matches!(nfa.node(node(3)), Node::Split(0, a, b) if [a, b] == [0, 4].map(node)));
    assert!(
        matches!(nfa.node(node(4)), Node::Mark(mark, next) if (mark, next) == (Mark::choice(300), node(1)))
    );
    assert_eq!([0, 1, 2].map(|class| nfa.reads(0, class)), [false, true, false]);
    assert_eq!(nfa.expected([1].into_iter()), Expected::END);
}
