//! What each pass makes of small patterns. `tests/differential` checks that the matches stay the same.

use regex_parse_runtime::__private::Encoding;

use super::{Lookahead, Passes, Program, Purpose, is_decided};
use crate::shape::Term;

fn program(pattern: &str, passes: Passes) -> Program {
    Program::backtracker(
        &Term::parsed(pattern),
        Encoding::Utf8,
        (Purpose::Recognize, false),
        passes,
    )
    .unwrap()
}

/// The program as one line. A run just before the end would go straight to its stop, so that pass is left out.
fn backtracker(pattern: &str, passes: Passes) -> String {
    one_line(&program(pattern, passes.without("fixed_tail").unwrap()))
}

fn one_line(program: &Program) -> String {
    program.to_string().lines().map(str::trim).collect::<Vec<_>>().join("; ")
}

/// The program with all passes, which must differ from that without `pass`.
fn improved(pass: &str, pattern: &str) -> String {
    let with = backtracker(pattern, Passes::default());
    assert_ne!(with, backtracker(pattern, Passes::default().without(pass).unwrap()), "{pattern}");
    with
}

#[test]
fn nested_runs_are_one_run() {
    assert_eq!(improved("nested_runs", "(?:[a-c]+)+;"), r#"run [a-c]+; literal ";""#);
    assert_eq!(improved("nested_runs", "(?:[a-c]*)+;"), r#"run [a-c]*; literal ";""#);
    // These cannot have every length.
    assert!(backtracker("(?:[a-c]{2,})*;", Passes::default()).contains("cycle"));
}

#[test]
fn a_run_with_escapes_goes_a_run_at_a_time() {
    assert_eq!(
        improved("escapes", "(?:[a-c]|%.)*;").replace(r"[^\n]", "."),
        r#"run [a-c]*; loop * while %; literal "%"; run .; run [a-c]*; literal ";""#
    );
}

#[test]
fn so_does_one_whose_class_has_the_start_of_an_escape() {
    assert!(improved("escapes", "(?:%.|[a-c%])*;").starts_with("run [a-c]*; cycle"));
    assert!(!backtracker("(?:%.|[a-c%]+)*;", Passes::default()).contains("run [a-c]*"));
}

#[test]
fn choices_in_front_of_a_dot_are_pruned() {
    assert!(!improved("prune_choices", "(.*?) (.*?) (.*)").contains("kept open"));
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
    assert!(improved("masks", &"[^,;]*;".repeat(5)).starts_with("mask [^,;]; run"));
    assert!(!backtracker(&"[^,;]*;".repeat(4), Passes::default()).contains("mask"));
    assert!(!backtracker(&"[^;]*;".repeat(5), Passes::default()).contains("mask"));
    assert!(!backtracker(&"[0-9]+;".repeat(5), Passes::default()).contains("mask"));
}

#[test]
fn a_second_dot_shares_a_mask_with_the_first() {
    assert!(improved("masks", ".*;.*").starts_with(r"mask [^\n]"));
    assert!(!backtracker("[a-z]+;.*", Passes::default()).contains("mask"));
}

#[test]
fn words_and_the_gaps_between_them_are_a_row() {
    assert_eq!(
        improved("alternating_runs", "[^ ]* +[^ ]+ +;"),
        r#"alternating runs; next run [^\x20]*; next run \x20+; next run [^\x20]+; next run \x20+; literal ";""#
    );
    assert!(!improved("alternating_runs", r"(.*?)\s+(.*?)\s+(.*)").contains("seek"));
    // It is too short, a gap is just one space, or some of ASCII is in neither set.
    for pattern in ["[^ ]+ +[^ ]+", "[^ ]+ [^ ]+ [^ ]+ ", "[a-z]+ +[a-z]+ +;"] {
        assert!(!backtracker(pattern, Passes::default()).contains("alternating runs"), "{pattern}");
    }
}

#[test]
fn a_run_swallows_a_narrower_one_after_it() {
    assert_eq!(
        improved("adjacent_runs", "[a-c]*[ab]*b"),
        backtracker("[a-c]*b", Passes::default())
    );
    assert_eq!(backtracker("[ab]*[a-c]*b", Passes::default()).matches("seek").count(), 2);
}

#[test]
fn a_branch_is_tried_before_its_choice_is_kept() {
    assert!(
        improved("deferred_choices", "(?:[a-c]+;[0-9]|[a-c]+;!)x")
            .contains("3 tried first, kept open")
    );
}

#[test]
fn a_word_before_a_boundary_is_taken_whole() {
    assert!(backtracker(r"[a-z]+?\b.", Passes::default()).starts_with("run [a-z]+; look"));
    assert!(backtracker(r"[a-z ]+\b.", Passes::default()).contains("seek"));
    assert!(backtracker(r"[a-z]*\b.", Passes::default()).contains("seek"));
}

#[test]
fn a_letter_in_either_case_is_two_literals() {
    assert_eq!(
        improved("small_classes", "[Жж]"),
        r#"if Ж; literal "Ж"; else if ж; literal "ж"; else; fail"#
    );
}

#[test]
fn nested_escapes_do_not_double_at_each_level() {
    let nested = (0..30).fold("x".to_owned(), |inner, _| format!(r"<(?:[a-c]|{inner})+>"));
    let copies =
        backtracker(&nested, Passes::default().without("dfas").unwrap()).matches("x").count();
    assert!((1..=32).contains(&copies), "{copies}");
}

#[test]
fn a_log_template_is_straight_code() {
    let template =
        |passes| one_line(&program("a.*?:.*? port .*?.*? ssh2", passes)).replace(r"[^\n]", ".");
    // That is how a variant's function has it.
    assert_eq!(
        template(Passes::default().without("prune_choices").unwrap()),
        r#"literal "a"; run [^\n:]*; literal ":"; skip to " port " in this line; literal " port "; run .* up to the last 5 bytes; literal " ssh2""#
    );
    assert!(!template(Passes::default()).contains("kept open"));
}

#[test]
fn a_literal_is_skipped_to_only_if_the_next_run_could_take_what_is_passed() {
    assert!(improved("first_occurrence", "(?s).*?ab.*c").starts_with(r#"skip to "ab"; literal"#));
    for pattern in ["(?s:.*?)ab.*c", r".*?a\n.*c", ".*?ab[^!]{0,9}c", ".*?a[bc].*c", ".*ab.*c"] {
        assert!(!backtracker(pattern, Passes::default()).contains("skip"), "{pattern}");
    }
}

#[test]
fn a_tail_is_fixed_only_if_its_bytes_are_counted() {
    let is_fixed =
        |pattern| one_line(&program(pattern, Passes::default())).contains("up to the last");
    assert!(is_fixed("[ab]*a[ab]{20}") && is_fixed(".*(?:ab|cd)$"));
    assert!(
        !is_fixed(".*a.") && !is_fixed(".*ab?") && !is_fixed("(?:.*a){2}") && !is_fixed(".{0,9}a")
    );
}

#[test]
fn a_part_with_many_choices_and_no_fields_is_a_dfa() {
    let address =
        r"(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])(?:\.(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])){7}";
    let program = improved("dfas", &format!(r"\S+ {address} .*"));
    assert!(program.contains(r"states, before \x20") && !program.contains("choice"), "{program}");
}

#[test]
fn a_light_part_with_a_broad_run_is_no_dfa() {
    let options = |run: &str| format!("(?:a{run}b)?(?:ab)?").repeat(12) + "a;";
    assert!(backtracker(&options("[a-z]+"), Passes::default()).contains("states"));
    assert!(!backtracker(&options("[^ ]+"), Passes::default()).contains("states"));
}

#[test]
fn a_condition_has_a_backtracker_only_if_it_needs_one() {
    let program = |pattern| backtracker(pattern, Passes::default());
    assert_eq!(program("(?<![0-9])(?>[a-c]+)(?=;)"), "not after [0-9]; run [a-c]+; before ;");
    assert_eq!(
        program("(?<=ab)(?!cd)"),
        r#"peek; back 2; literal "ab"; peek, which must fail; literal "cd""#
    );
    assert!(program("(?=[a-c]*;)").starts_with("required"));
    assert!(program("(?>a|ab)").starts_with("atomic"));
}

#[test]
fn no_function_of_a_large_program_is_large() {
    let passes = Passes::default().without("dfas").unwrap();
    let words: Vec<String> = (0..900).map(|number| format!("w{number}.*;")).collect();
    let (choice, sequence) = (words.join("|"), words.concat());
    for pattern in
        [&choice, &sequence, &format!(".*;(?:a|b(?:{choice}))?{}", &words[..99].concat())]
    {
        let program = program(pattern, passes);
        assert!(program.suits_rust && program.functions.len() > 2, "{pattern:.20}");
    }
    assert!(!program(&format!("(?:{choice})+"), passes).suits_rust);
}

#[test]
fn a_dispatcher_is_never_copied() {
    let choice = Vec::from_iter((0..300).map(|number| format!("w{number}.*;"))).join("|");
    let program =
        program(&format!("(?:{choice}){{2}}"), Passes::default().without("dfas").unwrap());
    assert_eq!(program.to_string().matches("dispatch").count(), 2);
}

#[test]
fn calls_go_no_deeper_than_their_limit() {
    let program = program(&"a.*;".repeat(5000), Passes::default().without("dfas").unwrap());
    assert!(program.functions.len() == 1 && !program.suits_rust);
}

#[test]
fn a_run_lookahead_decides_what_the_first_symbol_cannot() {
    let is_decided = |pattern, searches, passes| {
        is_decided(&Term::parsed(pattern), &Lookahead::end(), searches, passes)
    };
    let (all, without) = (Passes::default(), Passes::default().without("run_lookahead").unwrap());
    for (pattern, test) in [
        ("(?:[0-9]+h)?(?:[0-9]+m)?[0-9]*", "if [0-9]*h"),
        ("(?:,[0-9]*,[0-9]*)*(?:,[0-9]*)?;", "while ,[0-9]*,"),
        ("(?:-id=[0-9]+;)?-x", "if \\-id="),
    ] {
        assert!(is_decided(pattern, false, all), "{pattern}");
        assert!(
            !is_decided(pattern, false, without) && !is_decided(pattern, true, all),
            "{pattern}"
        );
        let program = Program::building(&Term::parsed(pattern), &[], all).to_string();
        assert!(program.contains(test), "{program}");
    }
    // What follows can look like the item, or would have the same run looked at again and again.
    for pattern in ["(?:[0-9]+:)?[0-9]+:[0-9]+", "(?:(?:[a-z]+@)?[a-z])*", "(?:(?:ab)?a)b"] {
        assert!(!is_decided(pattern, false, all), "{pattern}");
    }
}

#[test]
fn a_search_takes_an_item_that_its_first_symbols_show_will_be_finished() {
    let is_decided = |pattern| {
        is_decided(&Term::parsed(pattern), &Lookahead::anywhere(), true, Passes::default())
    };
    assert!(is_decided("(?:[A-Z][a-z]+ *){10,100}") && is_decided(r"[0-9]+(?:\.[0-9]+)?"));
    assert!(
        !is_decided("(?:[A-Z][a-z]+;)+")
            && !is_decided("(?:a[a-z]{2,})+")
            && !is_decided(r"(?:ab\b)+")
    );
}

#[test]
fn a_greedy_run_goes_back_to_a_rare_byte_that_must_follow() {
    assert!(
        improved("required_bytes", ".*:[a-z]+@[0-9]+.*")
            .contains("to the last :[a-z] before the last '@'")
    );
    let told =
        |pattern| backtracker(pattern, Passes::default()).matches("before the last '@'").count();
    assert_eq!(told(".*:[^:]*@[0-9]+.*"), 2);
    // The second run may stop at something else.
    assert_eq!(told(".*:[^:]*!?@[0-9]+.*"), 1);
    // The byte is optional, is no rarer, or may be anywhere after another run.
    for pattern in [".*:[a-z]+(?:@[0-9]+)?", r".*\][a-z]+@", ".*:.*@"] {
        assert!(!backtracker(pattern, Passes::default()).contains("before the last"), "{pattern}");
    }
}

#[test]
fn a_greedy_run_after_another_tries_each_stop_once() {
    assert_eq!(improved("failed_stops", ".* .* [0-9]+;").matches("each once").count(), 1);
    assert!(!backtracker(".* (?:.*,)*[0-9]+;", Passes::default()).contains("each once"));
}

#[test]
fn a_greedy_run_gives_nothing_back_to_runs_that_may_be_empty() {
    let is_decided =
        |pattern| is_decided(&Term::parsed(pattern), &Lookahead::end(), false, Passes::default());
    assert!(is_decided(r"x\s+.*") && is_decided(r"^\d+\s*.*?$") && is_decided("a{1,3}a?[ab]*"));
    for pattern in [r"\s+.+", r"\s+?.*", r"\s+.*;", r"\w+\B.*", "(?:a+[ab]*)+", r"\s*(?:\n.*)?"] {
        assert!(!is_decided(pattern), "{pattern}");
    }
}

#[test]
fn a_backtracker_commits_where_only_a_line_feed_could_still_fail_it() {
    assert!(improved("prune_choices", r"\s+\[.*\] - .*$").contains("commit"));
    for pattern in [r"\[.*\]\s-.*", r"\[.*\] - .+", r"[^;]*:.*", r"(?:a|a\n)b?.*", r".*?,.*?;.*"] {
        let program = improved("prune_choices", pattern);
        assert!(program.contains("prune") && !program.contains("commit"), "{pattern}: {program}");
    }
}
