//! The flags and behaviour that commit c7a209d added to `regex-parse`. See `mod.rs`.

#![allow(warnings, clippy::all)]

use std::io::Write;
use std::process::{Command, Output, Stdio};

fn execute(arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_regex-parse"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The command may exit without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child.wait_with_output().unwrap()
}

/// The exit status and standard output.
fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String) {
    let output = execute(arguments, input);
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn line_end() {
    let lines = |end, input| run(&["parse", "--line-end", end, "(?s).+"], input);
    let (two, one) = ((0, "\"a\"\n\"b\"\n".to_owned()), (0, "\"a\\rb\"\n".to_owned()));
    assert_eq!(run(&["parse", "(?s).+"], "a\rb\r"), two);
    assert_eq!(lines("auto", "a\rb\r"), two);
    assert_eq!(lines("auto", "a\rb\n"), one);
    assert_eq!(lines("lf", "a\r\nb\n"), two);
    assert_eq!(lines("lf", "a\rb"), one);
    assert_eq!(lines("cr", "a\rb\r"), two);
}

#[test]
fn lines_of_white_space_are_skipped_unless_they_match() {
    assert_eq!(run(&["parse", "a"], " \t\na\n"), (0, "\"a\"\n".into()));
    assert_eq!(run(&["parse", ".+"], " \n"), (0, "\" \"\n".into()));
}

#[test]
fn max_input() {
    let parse = |limit| run(&["parse", "--whole", "--max-input", limit, "a*"], "aaaa");
    assert_eq!(parse("4"), (0, "\"aaaa\"\n".into()));
    assert_eq!(parse("3"), (1, String::new()));

    let forest = |limit| run(&["forest", "--max-input", limit, "a*"], "aaaa");
    assert_eq!(forest("4"), (0, "[a,a,a,a]\n".into()));
    assert_eq!(forest("3"), (1, String::new()));
}

#[test]
fn max_pending_of_a_forest() {
    let forest =
        |limit, trees| run(&["forest", "--max-pending", limit, "--limit", trees, "(a*)*"], "aaaa");
    let (status, trees) = forest("100000000", "3");
    assert_eq!((status, trees.lines().count()), (0, 3));

    let (status, trees) = forest("1000", "100000");
    assert_eq!((status, trees.lines().count() < 100_000), (1, true));
}

#[test]
fn max_pending_of_a_stream() {
    // No bit is certain before the last character.
    let stream =
        |limit| run(&["stream", "--max-pending", limit, "a*b|a*c"], "a".repeat(20_000) + "c");
    assert_eq!(stream("100000000"), (0, format!("1{}1\n", "0".repeat(20_000))));
    assert_eq!(stream("100").0, 1);
}

#[test]
fn types() {
    let pattern = "{client:IpAddr} (?<id:u32:x>[0-9a-f]+)(?<slow:bool> slow)?";
    let json = "{\"client\":\"::1\",\"id\":255,\"slow\":true}\n";
    assert_eq!(run(&["parse", pattern], "::1 ff slow\n"), (0, json.into()));
    assert_eq!(run(&["parse", pattern], "1.2.3 ff\n"), (1, String::new()));
}

#[test]
fn a_warning_goes_to_standard_error_and_keeps_the_status() {
    let output = execute(&["parse", "{n:u33}"], "ab\n");
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), &b"{\"n\":\"ab\"}\n"[..]));
    assert!(!output.stderr.is_empty());
}

#[test]
fn wide_text_without_a_mark_needs_its_encoding() {
    let text = b"a\0b\0c\0d\0\n\0";
    let (status, output) = run(&["parse", ".+"], text);
    assert_eq!((status != 0, &*output), (true, ""));
    assert_eq!(run(&["parse", "--encoding", "utf-16le", ".+"], text), (0, "\"abcd\"\n".into()));
    assert_eq!(run(&["parse", "--encoding", "utf-8", ".+"], text).0, 0);
}

#[test]
fn expand_takes_the_newer_options() {
    let options = "case_insensitive, field(n, separator = \",\")";
    let (status, source) = run(&["expand", "--options", options, "{n:u8}"], "");
    assert_eq!((status, source.contains("Vec<")), (0, true));
}
