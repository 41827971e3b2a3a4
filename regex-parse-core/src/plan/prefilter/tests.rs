//! What is chosen for typical patterns. `tests/differential` checks that no match is lost.

use regex_parse_runtime::__private::Encoding;

use super::{Prefilter, Scanner};
use crate::shape::Term;

fn of(pattern: &str) -> Prefilter {
    Prefilter::new(&Term::parsed(pattern), Encoding::Utf8, Default::default())
}

#[test]
fn a_word_is_found_by_its_two_rarest_bytes() {
    assert!(matches!(of("eeQeeZee").scanner, Scanner::Pair([[2, 0, b'Q'], [5, 0, b'Z']], _)));
    assert!(matches!(
        of("(?i)eeqeezee").scanner,
        Scanner::Pair([[2, 0x20, b'q'], [5, 0x20, b'z']], _)
    ));
}

#[test]
fn the_next_rarest_bytes_are_the_spare() {
    let spare = Some([[0, 0, b'W'], [7, 0, b'V']]);
    assert_eq!(of("WeQeeZeV").scanner, Scanner::Pair([[2, 0, b'Q'], [5, 0, b'Z']], spare));
    assert!(matches!(of("QZ").scanner, Scanner::Pair(_, None)));
}

#[test]
fn several_words_share_buckets_in_any_script() {
    for pattern in ["(?i)butter|flour|sugar", "(?i)масло|мука|сахар", "黄油|面粉|白糖|鸡蛋|牛奶"]
    {
        let prefilter = of(pattern);
        assert!(
            matches!(prefilter.scanner, Scanner::Buckets(..)) && !prefilter.is_weak,
            "{pattern}"
        );
    }
}

#[test]
fn a_long_run_is_found_as_a_whole() {
    assert!(matches!(of("[a-z]{12,}").scanner, Scanner::Span(_, 12)));
}

#[test]
fn a_rare_part_is_found_inside_or_at_the_end() {
    let lead = |pattern| of(pattern).lead.map(|lead| (lead.least, lead.parts.len()));
    assert_eq!(lead(r"[a-z]+\s+(?:QQ|ZZ)[a-z]*"), Some((2, 2)));
    assert_eq!(lead("[a-z]+@"), Some((1, 1)));
    assert_eq!(lead("QZ[a-z]+@"), None);
    assert_eq!(lead("(?m)^[a-z]+ [0-9]+QZ"), Some((3, 1)));
    assert_eq!(of("[a-z]+$").scanner, Scanner::End);
    assert_eq!(of("/[^/]+$").scanner, Scanner::End);
    assert_ne!(of("QZ=[^;]* port [0-9]+ closed$").scanner, Scanner::End);
}

#[test]
fn a_word_that_tells_where_the_match_starts_beats_a_rarer_one_that_does_not() {
    let lead = of("/[a-z.]+ Port: [0-9]+ (?:TCP|UDP) QZ").lead.unwrap();
    assert_eq!((lead.least, lead.parts.len()), (2, 2));
}

#[test]
fn a_failed_run_or_word_is_skipped() {
    let hopeless = |pattern| of(pattern).hopeless.map(|(set, most)| (set.to_string(), most));
    assert_eq!(hopeless("[a-z]{8,13}!"), Some(("[a-z]".into(), Some(13))));
    assert_eq!(hopeless(r"(?-u:\b)[a-z]"), Some(("[0-9A-Z_a-z]".into(), None)));
    assert_eq!(hopeless("(?:[a-z]+,)*!"), None);
}

#[test]
fn digits_of_any_script_do_not_let_all_of_every_script_through() {
    let date = of(r"\d{4}-\d{2}-\d{2}");
    assert!(date.lead.is_some() && !matches!(date.scanner, Scanner::Span(..)));
    assert!(matches!(of(r"\d+").scanner, Scanner::Buckets(..)));
    assert!(matches!(of(r"\w{12,}").scanner, Scanner::Span(_, 12)));
}
