//! What each pass makes of small patterns. `tests/differential` checks that the matches stay the same.

use super::{Passes, Program, Purpose};
use crate::shape::Term;

fn trial(pattern: &str, passes: Passes) -> String {
    let program =
        Program::trial(&Term::parsed(pattern), Purpose::Recognize, false, passes).unwrap();
    program.to_string().lines().map(str::trim).collect::<Vec<_>>().join("; ")
}

/// The program with all passes, which must differ from that without `pass`.
fn improved(pass: &str, pattern: &str) -> String {
    let with = trial(pattern, Passes::default());
    assert_ne!(with, trial(pattern, Passes::default().without(pass).unwrap()), "{pattern}");
    with
}

#[test]
fn nested_runs_are_one_run() {
    assert_eq!(improved("nested_runs", "(?:[a-c]+)+;"), r#"run [a-c]+; literal ";""#);
    assert_eq!(improved("nested_runs", "(?:[a-c]*)+;"), r#"run [a-c]*; literal ";""#);
    // These cannot have every length.
    assert!(trial("(?:[a-c]{2,})*;", Passes::default()).contains("cycle"));
}

#[test]
fn a_run_with_escapes_goes_a_run_at_a_time() {
    assert_eq!(
        improved("escapes", "(?:[a-c]|%.)*;").replace(r"[^\n]", "."),
        r#"run [a-c]*; loop * while %; literal "%"; run .; run [a-c]*; literal ";""#
    );
}

#[test]
fn choices_in_front_of_a_dot_are_forgotten() {
    assert!(!improved("forget", "(.*?) (.*?) (.*)").contains("kept open"));
}

#[test]
fn fixed_widths_are_tested_at_once() {
    assert_eq!(improved("stretches", "[0-9]{4}:[0-9]{2}"), "stretch [0-9]{4}:[0-9]{2}");
}

#[test]
fn literals_are_joined() {
    assert_eq!(improved("literals", "ab{2}c[0-9][0-9]*"), r#"literal "abbc"; run [0-9]+"#);
}

#[test]
fn many_runs_of_a_set_share_a_mask() {
    assert!(improved("masks", "[^;]*;[^;]*;[^;]*;[0-9]+").starts_with("mask [^;]; run"));
    assert!(!trial("[^;]*;[^;]*;[0-9]+;[0-9]+;[0-9]+", Passes::default()).contains("mask"));
}
