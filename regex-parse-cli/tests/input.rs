//! Line ends, encodings, limits and closed pipes.

mod support;

use std::io::{Read, Write};
use std::process::Child;

use support::{output, run, start};

const PAIR: &str = r"(?<a>\S+) (?<b>.*)";
const TWO_PAIRS: &str = "{\"a\":\"x\",\"b\":\"1\"}\n{\"a\":\"y\",\"b\":\"2\"}\n";

#[track_caller]
fn refused(arguments: &[&str], input: impl AsRef<[u8]>, cause: &str) -> String {
    let (status, out, errors) = run(arguments, input);
    assert!(status == 1 && errors.contains(cause), "{status} {errors}");
    out
}

/// Writes `piece` until the command stops reading, and returns its status and standard error.
fn feed_for_ever(mut child: Child, piece: &str) -> (Option<i32>, String) {
    let (mut stdin, chunk) = (child.stdin.take().unwrap(), piece.repeat(1 << 14));
    std::thread::spawn(move || while stdin.write_all(chunk.as_bytes()).is_ok() {});
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_carriage_return_ends_a_line_where_there_is_no_line_feed() {
    for input in ["x 1\ry 2\r", "x 1\ry 2", "\rx 1\r\r \ry 2\r\r"] {
        assert_eq!(output(&["parse", PAIR], input), TWO_PAIRS);
        assert_eq!(output(&["parse", "--max-line", "3", PAIR], input), TWO_PAIRS);
    }
    let one = "{\"a\":\"x\",\"b\":\"1\\ry 2\"}\n";
    assert_eq!(output(&["parse", PAIR], "x 1\ry 2\n"), one);
    assert_eq!(output(&["parse", "--line-end", "lf", PAIR], "x 1\ry 2"), one);
    assert_eq!(
        refused(&["parse", "--max-line", "3", PAIR], "x 1\ry 2\n", ":1:1: the line is longer"),
        ""
    );
    assert_eq!(
        refused(
            &["parse", "--max-line", "3", PAIR],
            "x 1\rlong 0\ry 2",
            ":2:1: the line is longer"
        ),
        TWO_PAIRS
    );
}

#[test]
fn errors_count_the_same_lines() {
    refused(
        &["parse", "a+"],
        "a\r\rab\ra",
        ":3:2: expected 'a' or the end of the input, found 'b'\n3 | ab\n",
    );
    refused(&["parse", r"[a\r]+"], "a\na\rb", "\n2 | a␍b\n");
    for command in [&["parse"][..], &["parse", "--whole"], &["forest"], &["stream"]] {
        let arguments = [command, &[r"[a\r\n]*"]].concat();
        refused(&arguments, "a\ra\rab", "<stdin>:3:2: expected");
        refused(&arguments, b"a\ra\ra\xFF", "<stdin>:3:2: the input is not valid");
        refused(&arguments, "a\rab\n", "<stdin>:1:4: expected");
    }
}

#[test]
fn a_long_input_is_taken_to_have_no_line_feed() {
    let input = format!("{}\r", "x".repeat(1 << 20)).repeat(17) + "a\r\nb\nc\n";
    let (status, out, errors) = run(&["parse", "--max-line", "9", "a|b"], input);
    assert_eq!((status, &*out, errors.matches("longer than").count()), (1, "\"a\"\n\"b\"\n", 17));
    assert!(errors.contains(":18:1: this line ends in LF") && errors.contains(":20:1: expected"));
}

#[test]
fn lines_that_are_said_to_end_in_cr_do_not_wait() {
    let (mut child, mut early) = (start(&["parse", "--line-end", "cr", "a"]), [0; 4]);
    child.stdin.as_mut().unwrap().write_all(b"a\r").unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut early).unwrap();
    assert_eq!((&early, child.wait().unwrap().success()), (b"\"a\"\n", true));
}

#[test]
fn white_space_is_skipped_only_where_it_does_not_match() {
    assert_eq!(output(&["parse", PAIR], " \t\nx 1\n\u{a0}\r\r\ny 2\n "), TWO_PAIRS);
    assert_eq!(output(&["parse", " +"], "  \n\t\n"), "\"  \"\n");
    refused(&["parse", "(?<n:u8>.+)"], " \n", "field `n`");
}

#[test]
fn wide_encodings_are_named_even_if_the_pattern_would_match() {
    for text in ["x 1\ny 2\n", "журнал\nошибка\n"] {
        for (order, label) in
            [u16::to_le_bytes, u16::to_be_bytes].into_iter().zip(["utf-16le", "utf-16be"])
        {
            let input = Vec::from_iter(text.encode_utf16().flat_map(order));
            assert_eq!(refused(&["parse", ".*"], &input, &format!("--encoding {label}")), "");
            assert_eq!(
                output(&["parse", "--encoding", label, ".*"], input),
                output(&["parse", ".*"], text)
            );
        }
        for order in [u32::to_le_bytes, u32::to_be_bytes] {
            for mark in ["", "\u{feff}"] {
                let input = mark.chars().chain(text.chars()).flat_map(|c| order(c.into()));
                refused(&["parse", ".*"], Vec::from_iter(input), "UTF-32");
            }
        }
    }
    assert_eq!(output(&["parse", r"(?:(\w)\x00)*"], "a\0b\0c\0d\0"), "[\"a\",\"b\",\"c\",\"d\"]\n");
    assert_eq!(output(&["parse", "--encoding", "utf-8", ".*"], "a\0b\0c\0d\0").lines().count(), 1);
    assert_eq!(output(&["parse", ".*"], "cut\n\0\0\0\0\0\0\n").lines().count(), 2);
}

#[test]
fn endless_input_is_refused_with_the_flag_that_allows_more() {
    for (arguments, flag) in [
        (&["parse", "--whole", ".*"][..], "pass --max-input"),
        (&["forest", "--max-input", "9999", ".*"], "raise --max-input"),
        (&["stream", "--max-pending", "9999", "a*b|a*c"], "raise --max-pending"),
    ] {
        let (status, errors) = feed_for_ever(start(arguments), "a");
        assert!(status == Some(1) && errors.contains(flag), "{errors}");
    }
    refused(
        &["forest", "--max-pending", "9999", "--limit", "9999", "(a*)*"],
        "aaa",
        "raise --max-pending",
    );
}

#[test]
fn input_is_not_refused_for_what_other_input_of_its_length_would_need() {
    // Each of its characters could be a row with 100 fields.
    let fields = String::from_iter((0..100).map(|index| format!("(?<f{index}>!)?")));
    let pattern = format!("(?<row>{fields}[a-z]*;)*");
    let input = "a".repeat(80_000) + ";";
    for format in ["json", "tree", "bits"] {
        let line = output(&["parse", "--format", format, &pattern], &input);
        assert_eq!(output(&["parse", "--whole", "--format", format, &pattern], &input), line);
    }
    assert_eq!(output(&["forest", "--count", &pattern], &input), "1\n");
}

#[test]
fn a_parse_that_does_not_fit_is_refused_with_the_flag_that_allows_it() {
    let input = "a".repeat(40 << 20);
    assert_eq!(refused(&["forest", "--count", "a*"], input, "pass --max-input 41943040"), "");
    // Each character makes ten thousand empty lists.
    let arguments = ["parse", "--format", "tree", "(?:a(?:(?:){100}){100})*|b"];
    let input = "a".repeat(4000) + "\nb\n";
    assert_eq!(refused(&arguments, input, "pass --max-line 4000"), "#1:b\n");
}

#[test]
fn input_may_be_as_long_as_its_limit() {
    for command in [&["parse", "--whole"][..], &["forest"]] {
        let arguments = [command, &["--max-input", "3", "a*"]].concat();
        assert_eq!(output(&arguments, "\u{feff}aaa").lines().count(), 1);
        assert_eq!(refused(&arguments, "aaaa", "limit of 3 bytes"), "");
    }
}

#[test]
fn a_closed_pipe_ends_every_command() {
    for command in ["parse", "stream"] {
        let mut child = start(&[command, r"(?:a\n?)*"]);
        drop(child.stdout.take());
        assert_eq!(feed_for_ever(child, "a\n"), (Some(0), String::new()));
    }
    for (line, arguments) in
        [("b\n", &["parse", "a"][..]), ("aa\n", &["parse", "--max-line", "1", "a"])]
    {
        let mut child = start(arguments);
        drop(child.stderr.take());
        assert_eq!(feed_for_ever(child, line).0, Some(1));
    }
    for (arguments, status) in [
        (["expand", "a"], 0),
        (["explain", "a"], 0),
        (["graph", "a"], 0),
        (["completions", "bash"], 0),
        (["parse", "--help"], 0),
        (["explain", "("], 2),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_regex-parse"));
        command.args(arguments).stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(status), "{arguments:?}");
    }
}
