//! The command as a user runs it.

mod support;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

use support::{output, run, start};

const PAIR: &str = r"(?<key>\w+)={n:u8}";

#[test]
fn a_bad_line_is_reported_and_the_rest_come_out() {
    let (status, out, errors) = run(&["parse", PAIR], "a=1\n\né=x\nb=300\nc=3");
    assert_eq!((status, &*out), (1, "{\"key\":\"a\",\"n\":1}\n{\"key\":\"c\",\"n\":3}\n"));
    let first =
        "error: <stdin>:3:3: expected a digit or '+' for `n`, found 'x'\n3 | é=x\n  |   ^\n";
    assert_eq!(
        errors,
        first.to_owned()
            + "error: <stdin>:4:3: field `n` is out of range for `u8`\n4 | b=300\n  |   ^^^\n"
    );
}

#[test]
fn a_search_prints_a_line_for_each_match() {
    let input = "a=1, b=2\nnothing\n\n é=300 d=4\r\nx=12345y";
    let (status, out, errors) = run(&["parse", "--search", PAIR], input);
    let pairs = "{\"key\":\"a\",\"n\":1}\n{\"key\":\"b\",\"n\":2}\n{\"key\":\"d\",\"n\":4}\n";
    assert_eq!((status, &*out), (1, pairs));
    assert!(errors.starts_with("error: <stdin>:4:4: field `n` is out of range"), "{errors}");
    let (whole_status, whole_out, whole_errors) =
        run(&["parse", "--search", "--whole", PAIR], input);
    assert_eq!((whole_status, whole_out, whole_errors), (status, out, errors));

    assert_eq!(output(&["parse", "--search", PAIR], "nothing\n"), "");
    assert_eq!(
        output(&["parse", "--search", "--whole", r"(a\nb)"], "a\nb a\nb"),
        "\"a\\nb\"\n".repeat(2)
    );
    assert_eq!(run(&["parse", "--search", "--format", "tree", PAIR], "").0, 2);
}

#[test]
fn look_around_works_and_possessive_is_a_flag() {
    let out = output(&["parse", "--search", r"(?<=id *= *){n:u8}(?!px)\b"], "id = 7 x=8 id=9\n");
    assert_eq!(out, "{\"n\":7}\n{\"n\":9}\n");

    let pattern = "(?<a>x*+)(?<b>x?)x";
    let (status, out, errors) = run(&["parse", pattern], "xx\n");
    assert_eq!((status, &*out), (0, "{\"a\":\"x\",\"b\":\"\"}\n"));
    assert!(errors.starts_with("warning: `*+` repeats a repetition"), "{errors}");
    assert_eq!(run(&["parse", "--possessive", pattern], "xx\n").0, 1);
}

#[test]
fn a_float_that_json_has_no_number_for_is_a_string() {
    let out = output(&["parse", "(?:{x:f32} ?)*"], "NaN -inf 1e39 1.5\n");
    assert_eq!(out, "{\"x\":[\"NaN\",\"-inf\",\"inf\",1.5]}\n");
}

#[test]
fn values_follow_the_rules_of_placeholders_and_trees_do_not() {
    let pattern = "{n:u32}{unit}";
    assert_eq!(run(&["parse", pattern], "4096\n").0, 1);
    assert_eq!(run(&["parse", "--format", "tree", pattern], "4096\n").0, 0);
    assert_eq!(output(&["parse", "(?i){on:bool}"], "True\n"), "{\"on\":true}\n");
}

#[test]
fn files_as_people_save_them() {
    let text = "\u{feff}é=1\r\n\r\nb=2";
    let expected = output(&["parse", PAIR], "é=1\nb=2\n");
    let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    for input in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(output(&["parse", PAIR], input), expected);
    }
    assert_eq!(output(&["parse", "--encoding", "latin1", PAIR], b"\xE9=1\nb=2\n"), expected);

    let (status, out, errors) = run(&["parse", PAIR], b"a\xE9=1\nb=2\n");
    assert!(
        status == 1
            && out.lines().count() == 1
            && errors.contains("<stdin>:1:2: the input is not valid UTF-8")
            && errors.contains("--encoding")
    );
    assert!(
        run(&["parse", ".*"], b"\xFF\xFEa\0\0\xD8\n\0")
            .2
            .contains("1:2: the input is not valid UTF-16LE")
    );
    assert!(run(&["parse", PAIR], b"a\0=\0").2.contains("--encoding utf-16le"));
}

#[test]
fn a_long_line_is_skipped() {
    let (status, out, errors) = run(
        &["parse", "--max-line", "9", ".*"],
        format!("a\n{}\n0123456789\n012345678\r\n", "x".repeat(1 << 20)),
    );
    assert_eq!(
        (status, &*out, errors.matches("longer than 9 bytes").count()),
        (1, "\"a\"\n\"012345678\"\n", 2)
    );
}

#[test]
fn trees_bits_and_forests() {
    assert_eq!(
        output(&["parse", "--whole", "--format", "tree", "(a|\n)*"], "a\n"),
        "[#0:a,#1:\\n]\n"
    );
    assert_eq!(output(&["parse", "--format", "bits", "a(b|c)*a"], "abcba\naa\n"), "0001001\n1\n");
    assert_eq!(output(&["forest", "(a|b|ab)*"], "ab"), "[#2:[a,b]]\n[#0:a,#1:b]\n");
    assert_eq!(output(&["forest", "--limit", "2", "(a*)*"], ""), "[]\n[[]]\n");
    assert_eq!(output(&["forest", "--count", "(a*)*"], ""), "infinite\n");
    assert_eq!(
        output(&["forest", "--count", "(a|a)*"], "a".repeat(100)),
        "1267650600228229401496703205376\n"
    );
    assert_eq!(output(&["forest", "--grammar", "a"], "a"), "P0.0 -> \"a\" P1.1\nP1.1 -> \"\"\n");
    let (status, out, errors) = run(&["forest", "--count", "a"], "a\n");
    assert!((status, &*out) == (1, "0\n") && errors.contains("printf"));
}

#[test]
fn streams() {
    assert_eq!(output(&["stream", "(aaa|aa)*"], "aaaaa"), "00011\n");
    assert_eq!(
        output(&["stream", "--trace", "(aaa|aa)*"], "aaaaa"),
        "[\"\",\"0\",\"\",\"\",\"\",\"00\",\"11\"]\n"
    );
    let (status, out, errors) = run(&["stream", "(a|a)(a|a)"], "ab");
    assert!((status, &*out) == (1, "00#\n") && errors.contains("<stdin>:1:2: expected 'a'"));
    assert_eq!(run(&["stream", "--trace", "(a|a)(a|a)"], "a").1, "[\"00\",\"\",\"#\"]\n");
    assert_eq!(run(&["stream", ".*"], b"a\xC3").1, "0#\n");
}

#[test]
fn output_does_not_wait_for_the_end_of_the_input() {
    for (arguments, input, expected) in
        [(["parse", "a"], "a\n", "\"a\"\n"), (["stream", "(a|a)b*"], "ab", "00")]
    {
        let mut child = start(&arguments);
        child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
        let mut early = vec![0; expected.len()];
        child.stdout.as_mut().unwrap().read_exact(&mut early).unwrap();
        assert_eq!((early, child.wait().unwrap().success()), (expected.into(), true));
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start(&["forest", "(a*)*"]);
    drop(child.stdin.take());
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "[]");
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn bad_patterns_and_usage_give_status_2() {
    for command in ["parse", "forest", "stream", "expand", "explain", "graph"] {
        let (status, _, errors) = run(&[command, "a(b"], "");
        assert!(status == 2 && errors.contains("    a(b\n     ^\n"), "{errors}");
    }
    for arguments in [
        &["parse"][..],
        &["parse", "a", "no such file"],
        &["parse", "--encoding", "morse", "a"],
        &["expand", "--name", "a b", "a"],
    ] {
        assert_eq!(run(arguments, "").0, 2);
    }
}

#[test]
fn help_completions_and_generated_code() {
    assert!(output(&["--help"], "").contains("Examples:"));
    assert!(output(&["completions", "bash"], "").contains("--max-line"));
    assert!(output(&["expand", "--name", "Pair", PAIR], "").contains("pub struct Pair<'a> {"));
    let explained = output(&["explain", "(?<dir>.+)/(?<file>.+)"], "");
    assert!(
        ["pub dir: &'a str", "Backtracker", "the input \"a//a\"", "states"]
            .iter()
            .all(|part| explained.contains(part)),
        "{explained}"
    );
}

/// The manual shows what the program prints.
#[test]
fn the_manual_has_the_real_tables_and_picture() {
    let read = |name: &str| {
        std::fs::read_to_string(format!("{}/../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let explained = output(&["explain", "(ab)*"], "");
    assert!(
        read("architecture.md").contains(&explained[explained.find("Tables for").unwrap()..]),
        "{explained}"
    );
    let picture = output(&["graph", "(a|b|ab)*"], "");
    let edges = |text: &str, arrow| text.matches(arrow).count();
    assert_eq!(edges(&picture, " -> "), edges(&read("images/automaton.svg"), "class=\"edge\""));
}

#[test]
#[ignore = "needs Graphviz; .ci/run installs it"]
fn graphs_render_and_text_stays_text() {
    for pattern in [
        r#""\\\n&amp;<b>\{[\]"]é\\N"#,
        "",
        "[a&&b]",
        r"(\w+\b\s*)*?",
        "(a|b)*a(a|b){20}",
        "(a?){500}",
    ] {
        for automaton in ["nfa", "dfa"] {
            let mut dot = Command::new("dot")
                .arg("-Tsvg")
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .spawn()
                .unwrap();
            dot.stdin
                .take()
                .unwrap()
                .write_all(output(&["graph", "--automaton", automaton, pattern], "").as_bytes())
                .unwrap();
            let rendered = dot.wait_with_output().unwrap();
            assert!(
                rendered.status.success(),
                "{pattern}: {}",
                String::from_utf8_lossy(&rendered.stderr)
            );
            let svg = String::from_utf8(rendered.stdout).unwrap();
            assert!(
                !pattern.contains('"')
                    || [">&quot;", r">\\", r">\n", ">&amp;", ">&lt;", ">é"]
                        .iter()
                        .all(|text| svg.contains(text)),
                "{svg}"
            );
        }
    }
}

#[test]
fn an_unknown_type_stays_text_with_a_warning() {
    for (ty, meant) in [("int", "i64"), ("u33", "u32"), ("Float", "f64"), ("ipaddr", "IpAddr")] {
        let (status, out, errors) = run(&["parse", &format!(r"(?<n:{ty}>\d+)")], "12");
        assert_eq!((status, &*out), (0, "{\"n\":\"12\"}\n"));
        assert!(
            errors.starts_with("warning: ") && errors.contains(&format!("write `{meant}`")),
            "{errors}"
        );
    }
    assert!(run(&["explain", "(?<n:u32>[0-9a-f]+)"], "").2.contains("(?<n:u32:x>"));
    assert_eq!(
        output(&["parse", "(?<n:u32:x>[0-9a-f]+)(?<neg:bool>-)?"], "12-"),
        "{\"n\":18,\"neg\":true}\n"
    );
}

#[test]
fn addresses_are_checked() {
    let (status, out, errors) =
        run(&["parse", r"(?<ip:IpAddr>\S+) {to:SocketAddr}"], "::1 1.2.3.4:5\n1.2.3 1.2.3.4:5");
    assert_eq!((status, &*out), (1, "{\"ip\":\"::1\",\"to\":\"1.2.3.4:5\"}\n"));
    assert!(errors.contains("field `ip` is not a valid `IpAddr`"), "{errors}");
}

#[test]
fn an_empty_optional_field_leaves_its_delimiter() {
    assert_eq!(output(&["parse", "{a}?#{b}"], "#x#y"), "{\"a\":null,\"b\":\"x#y\"}\n");
}

#[test]
fn fields_take_the_options_of_the_macros() {
    let pattern = r#"{item};{cents:i64}(?: "{note}"| #{bits:i8:2x})*"#;
    let options = "delimited, field(cents, thousands = '.', decimal = ',', scale = 2, range = ..1000000), \
        field(note, once, unescape), field(bits, twos_complement, spanned)";
    let input = " # prices\ntea;-1.234,5 #fe \"a\\tb\"\n#\nx;1.5\nx;0,001\nx;10.000\nx;1 \"a\" \"b\"\nx;1 \"\\q\"\nx;y;1\n";
    let (status, out, errors) =
        run(&["parse", "--comments", "#", "--options", options, pattern], input);
    let bits = r#"[{"value":-2,"span":{"start":14,"end":16}}]"#;
    assert_eq!(
        (status, out),
        (1, format!("{{\"item\":\"tea\",\"cents\":-123450,\"note\":\"a\\tb\",\"bits\":{bits}}}\n"))
    );
    let errors =
        Vec::from_iter(errors.lines().filter_map(|line| line.strip_prefix("error: <stdin>:")));
    assert_eq!(
        errors[..5],
        [
            "4:3: field `cents` has a '.' that is not between thousands, in groups of three digits",
            "5:3: field `cents` has more than the 2 decimal places of its scale",
            "6:3: field `cents` is not in the range `..1000000`",
            "7:10: field `note` occurs more than once",
            "8:6: field `note` has an escape that is unknown or malformed",
        ]
    );
    assert!(errors[5].starts_with("9:3: expected "), "{errors:?}");
}

#[test]
fn an_option_that_needs_rust_is_refused() {
    for (options, error) in [
        ("field(n, with = f)", "`with` is only for the macros"),
        ("display", "`display` is only for the macros"),
        ("field(n, range = 1..MOST)", "the limits of `1..MOST` are not known at run time"),
        ("field(n, scale = 2, radix = 16)", "`scale` is for decimal numbers"),
        ("field(n,", "is not a list of options"),
    ] {
        let (status, _, errors) = run(&["parse", "--options", options, PAIR], "");
        assert!(status == 2 && errors.contains(error), "{errors}");
    }
}
