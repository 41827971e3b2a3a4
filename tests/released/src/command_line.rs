//! Every command, flag and exit status of `regex-parse`.

#![allow(warnings, clippy::all)]

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status and standard output.
fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_regex-parse"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    // The command may exit without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[track_caller]
fn output(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let (status, output) = run(arguments, input);
    assert_eq!(status, 0, "{arguments:?}");
    output
}

#[test]
fn parse() {
    let pair = "(?<key>[a-z]+)={n:u8}(?:,{n:u8})*";
    let json = "{\"key\":\"a\",\"n\":[1,2]}\n";
    assert_eq!(output(&["parse", pair], "a=1,2\r\n\n"), json);
    assert_eq!(output(&["parse", "--format", "json", pair, "-"], "a=1,2"), json);
    assert_eq!(output(&["parse", "--format=tree", "(a|b)*"], "ab\n"), "[#0:a,#1:b]\n");
    assert_eq!(output(&["parse", "--format", "bits", "(a|b)*"], "ab\n"), "00011\n");
    assert_eq!(
        output(&["parse", "--whole", r"(?<l>.\n)*"], "a\nb\n"),
        "{\"l\":[\"a\\n\",\"b\\n\"]}\n"
    );
    assert_eq!(output(&["parse", "--", "-{n:u8}"], "-1\n"), "{\"n\":1}\n");
    assert_eq!(run(&["parse", "--max-line", "8", pair], "abcdefghi=1\na=1,2\n"), (1, json.into()));
}

#[test]
fn files_and_encodings() {
    let file = format!("{}/released-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    std::fs::write(&file, b"\xE9").unwrap();
    for (command, expected) in [("parse", "\"é\"\n"), ("forest", "#1:é\n"), ("stream", "1\n")] {
        assert_eq!(output(&[command, "--encoding", "windows-1252", "a|é", &file], ""), expected);
    }
    std::fs::remove_file(&file).unwrap();
    assert_eq!(run(&["parse", "a", &file], ""), (2, String::new()));
    for marked in [&b"\xEF\xBB\xBFa\n"[..], b"\xFF\xFEa\0\n\0", b"\xFE\xFF\0a\0\n"] {
        assert_eq!(output(&["parse", "a"], marked), "\"a\"\n");
    }
}

#[test]
fn forest() {
    assert_eq!(output(&["forest", "(a|b|ab)*"], "ab"), "[#2:[a,b]]\n[#0:a,#1:b]\n");
    assert_eq!(output(&["forest", "--limit", "2", "(a*)*"], ""), "[]\n[[]]\n");
    assert_eq!(output(&["forest", "--count", "(a|b|ab)*"], "abab"), "4\n");
    assert_eq!(output(&["forest", "--count", "(a*)*"], "a"), "infinite\n");
    assert!(output(&["forest", "--grammar", "a|b"], "b").contains("#1"));
}

#[test]
fn stream() {
    assert_eq!(output(&["stream", "(a|b)*"], "ab"), "00011\n");
    assert_eq!(run(&["stream", "(a|b)*"], "ax"), (1, "00#\n".into()));
    assert_eq!(output(&["stream", "--trace", "(a|b)*"], "ab"), "[\"\",\"00\",\"01\",\"1\"]\n");
}

#[test]
fn commands_without_input() {
    assert!(output(&["expand", "{x:u8}"], "").contains("pub struct Parsed"));
    let source = output(&["expand", "--name", "Pair", "--options", "owned", "{x},{y}"], "");
    assert!(source.contains("pub struct Pair {") && source.contains("String"));
    assert!(output(&["explain", "(?<dir>.+)/(?<file>.+)"], "").contains("file"));

    let [nfa, dfa] = ["nfa", "dfa"].map(|kind| output(&["graph", "--automaton", kind, "a*b"], ""));
    assert!(nfa.starts_with("digraph") && dfa.starts_with("digraph") && nfa != dfa);
    assert_eq!(output(&["graph", "a*b"], ""), nfa);

    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(output(&["completions", shell], "").contains("forest"));
    }
    for help in [&["--help"][..], &["-h"], &["help"], &["help", "parse"], &["parse", "--help"]] {
        assert!(output(help, "").contains("Usage"));
    }
    for version in ["--version", "-V"] {
        assert!(output(&[version], "").starts_with("regex-parse "));
    }
}

#[test]
fn exit_statuses() {
    assert_eq!(run(&["parse", "a"], "b\na\n"), (1, "\"a\"\n".into()));
    assert_eq!(run(&["forest", "a"], "b"), (1, String::new()));
    assert_eq!(run(&["parse", "("], ""), (2, String::new()));
    assert_eq!(run(&["parse", "--no-such-flag", "a"], ""), (2, String::new()));
}
