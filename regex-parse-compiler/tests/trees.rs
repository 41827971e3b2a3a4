//! Trees, codes, forests and values at run time.

use oracle::{Flavour, Keep};
use regex_parse_compiler::{BigUint, Code, CodeError, ErrorKind, Pattern, Tree, TreeCount};

fn pattern(text: &str) -> Pattern {
    Pattern::new(text).unwrap()
}

fn trees(text: &str, input: &str, most: usize) -> Vec<String> {
    pattern(text).forest(input).unwrap().trees().take(most).map(|tree| tree.to_string()).collect()
}

#[test]
fn the_papers_trees() {
    let tree = |text, input| pattern(text).tree(input).unwrap().to_string();
    assert_eq!(tree("a|b|c", "b"), "#1:b");
    assert_eq!(tree("a*b*c*", "aabbbcc"), "[[a,a],[b,b,b],[c,c]]");
    assert_eq!(tree("(a|b|ab)*", "ab"), "[#0:a,#1:b]");
    assert_eq!(tree("(a*)*", ""), "[]");
    assert_eq!(tree("(a*?)*", "aa"), "[[a],[a]]");
    assert_eq!(tree("a?b?", "a"), "[#0:a,#1:[]]");
    assert_eq!(tree("(?s).*", "[],#:\\\n\0é"), r"[\[,\],\,,\#,\:,\\,\n,\u{0},é]");
}

#[test]
fn the_papers_codes() {
    assert_eq!(pattern("a(b|c)*a").code("abcba").unwrap().to_string(), "0001001");
    let two = pattern("((ab)(c|d)|(abc))*");
    assert_eq!(two.code("abdabc").unwrap().to_string(), "0010001");
    let all: Vec<_> = two
        .forest("abdabc")
        .unwrap()
        .trees()
        .map(|tree| two.encode(&tree).unwrap().to_string())
        .collect();
    assert_eq!(all, ["001011", "0010001"]);
}

#[test]
fn the_papers_forests() {
    let count = |text, input: &str| pattern(text).forest(input).unwrap().count();
    assert_eq!(trees("(a|b|ab)*", "ab", 9), ["[#2:[a,b]]", "[#0:a,#1:b]"]);
    assert_eq!(trees("(a*)*", "", 3), ["[]", "[[]]", "[[],[]]"]);
    assert_eq!(count("(a*)*", ""), TreeCount::Infinite);
    assert_eq!(count("(a*)*b|c", "c"), TreeCount::Finite(1_u8.into()));
    assert_eq!(count("(a|a)*", &"a".repeat(100)), TreeCount::Finite(BigUint::from(1_u8) << 100));
    assert_eq!(trees("(a|a)*", &"a".repeat(20_000), 3).len(), 3);
}

/// Reads the printed grammar, and derives its sentences.
#[test]
fn the_grammar_is_clean_and_derives_the_trees() {
    let grammar = pattern("(a|b|ab|ac)*").forest("ab").unwrap().to_string();
    let rules: Vec<_> = grammar.lines().map(|line| line.split_once(" -> ").unwrap()).collect();
    let (mut pending, mut sentences, mut used) =
        (vec![(String::new(), rules[0].0)], Vec::new(), vec![false; rules.len()]);
    while let Some((text, symbol)) = pending.pop() {
        let own: Vec<_> = rules.iter().enumerate().filter(|(_, rule)| rule.0 == symbol).collect();
        assert!(!own.is_empty(), "{symbol} is useless");
        for (index, (_, body)) in own {
            used[index] = true;
            match body.rsplit_once(' ').unwrap_or(("", body)) {
                (_, "\"\"") => sentences.push(text.clone()),
                (terminal, next) => pending.push((text.clone() + terminal.trim_matches('"'), next)),
            }
        }
    }
    sentences.sort();
    assert_eq!(
        (sentences, used.contains(&false)),
        (vec!["[#0:a,#1:b]".to_owned(), "[#2:[a,b]]".to_owned()], false)
    );
}

fn random_patterns(count: u64) -> impl Iterator<Item = (oracle::Pattern, Pattern)> {
    let flavours = [Flavour::Letters, Flavour::Classes, Flavour::Assertions];
    let random = (0..count).flat_map(move |seed| {
        flavours.map(|flavour| oracle::Pattern::random(1000 + seed, flavour))
    });
    random.map(|random| (random.clone(), pattern(&random.to_string())))
}

#[test]
fn trees_and_codes_agree_with_the_oracle() {
    for (random, pattern) in random_patterns(300) {
        let every_engine = pattern.__every_engine();
        for input in random.inputs(3, 16) {
            let bits = pattern.code(&input).map(|code| code.to_string());
            assert!(
                every_engine(&input).iter().all(|other| *other == bits),
                "{random} on {input:?}"
            );
            let Some(parse) = random.parse(&input) else {
                assert_eq!(
                    pattern.tree(&input).unwrap_err().offset(),
                    random.longest_viable_prefix(&input),
                    "{random} on {input:?}"
                );
                continue;
            };
            let (tree, code) = (pattern.tree(&input).unwrap(), pattern.code(&input).unwrap());
            assert_eq!(
                (tree.to_string(), code.to_string(), tree.flatten()),
                (parse.tree, parse.bits, input.clone()),
                "{random}"
            );
            assert_eq!(pattern.encode(&tree).as_ref(), Ok(&code));
            assert_eq!(pattern.decode(&Code::from_bytes(&code.to_bytes()).unwrap()), Ok(tree));
        }
    }
}

#[test]
fn forests_agree_with_the_oracle() {
    const BITS: usize = 12;
    let mut infinite = 0;
    for (random, pattern) in random_patterns(150) {
        for input in random.inputs(4, 12).into_iter().filter(|input| input.chars().count() <= 5) {
            let mut expected = random.parses(&input, Keep::UpToBits(BITS));
            expected.sort_by_key(|parse| (parse.bits.len(), parse.bits.clone()));
            let Ok(forest) = pattern.forest(&input) else {
                assert!(expected.is_empty(), "{random} on {input:?}");
                continue;
            };
            let short = forest
                .trees()
                .take_while(|tree| pattern.encode(tree).unwrap().bits().len() <= BITS);
            assert!(
                short.map(|tree| tree.to_string()).eq(expected.into_iter().map(|parse| parse.tree)),
                "{random} on {input:?}"
            );
            let listed = BigUint::from(forest.trees().take(300).count());
            match forest.count() {
                TreeCount::Finite(count) => {
                    assert_eq!(count.min(300_u32.into()), listed, "{random} on {input:?}")
                }
                TreeCount::Infinite => {
                    assert!(
                        random.has_empty_loop() && listed == 300_u32.into(),
                        "{random} on {input:?}"
                    );
                    infinite += 1;
                }
            }
        }
    }
    assert!(infinite > 20);
}

/// Users have stored these bytes. They must decode to the same trees for ever.
#[test]
fn the_packed_form_is_pinned() {
    let long = "é".repeat(130);
    let pinned: [(&str, &str, &[u8]); 4] = [
        ("a(b|c)*a", "abcba", b"\x01\x4A\x6E\xCD\x17\x07\x00\x12"),
        (r"^(\w+?)-[0-9]{2,3}x?$", "aé-42", b"\x01\x75\x2C\x4A\x9D\x04\x05\xB0a\xC3\xA942"),
        (
            "{a:i8} {b:u8} {c:f32} {d:bool} {e:char}{f}",
            "-1 2 .5e1 true xy",
            b"\x01\xD3\x68\x0E\xC1\x0D\x08\x7B\x60-125e1xy",
        ),
        ("é*", &long, b"\x01\x55\x74\x80\x1D\x83\x01\x00\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x20"),
    ];
    for (text, input, bytes) in pinned {
        let pattern = pattern(text);
        assert_eq!(pattern.code(input).unwrap().to_bytes(), bytes, "{text}");
        assert_eq!(pattern.decode(&Code::from_bytes(bytes).unwrap()).unwrap().flatten(), input);
    }
}

#[test]
fn a_damaged_code_is_an_error() {
    let pattern = pattern(r"(\w+ ?|-)*");
    let bytes = pattern.code("aé -b").unwrap().to_bytes();
    for length in 0..bytes.len() {
        assert_eq!(Code::from_bytes(&bytes[..length]), Err(CodeError::Truncated));
    }
    assert_eq!(Code::from_bytes(&[&bytes[..], &[0]].concat()), Err(CodeError::Malformed));
    assert_eq!(Code::from_bytes(&[&[2], &bytes[1..]].concat()), Err(CodeError::Version(2)));
    assert_eq!(
        Code::from_bytes(&[&bytes[..5], &[0xFF; 8], &[0x7F, 0]].concat()),
        Err(CodeError::Truncated)
    );
    assert_eq!(
        Code::from_bytes(&[&bytes[..5], &[0xFF; 30], &[0x7F, 0]].concat()),
        Err(CodeError::Malformed)
    );
    // What still decodes after any one change is a tree of the pattern, with that very code.
    for (at, byte) in (0..bytes.len()).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
        let changed = [&bytes[..at], &[byte], &bytes[at + 1..]].concat();
        if let Ok(tree) = Code::from_bytes(&changed).and_then(|code| pattern.decode(&code)) {
            assert!(
                pattern.is_match(&tree.flatten())
                    && pattern.encode(&tree).unwrap().to_bytes() == changed
            );
        }
    }
    assert_eq!(
        Pattern::new("(a|b)*").unwrap().decode(&Code::from_bytes(&bytes).unwrap()),
        Err(CodeError::Foreign)
    );
    assert_eq!(pattern.encode(&Tree::Symbol('a')), Err(CodeError::Mismatch));
}

#[test]
fn values_have_the_shape_of_the_inferred_type() {
    let json = |text, input| serde_json::to_string(&pattern(text).value(input).unwrap()).unwrap();
    let command =
        r"(?<stop>stop)|wait (?<wait:u32>[0-9]+)|(?<go>go {x:i32},{y:f32})|(?<a>a)(?<b>b)?|-";
    assert_eq!(json(command, "stop"), r#""Stop""#);
    assert_eq!(json(command, "wait 5"), r#"{"Wait":5}"#);
    assert_eq!(json(command, "go -1,0.1"), r#"{"Go":{"x":-1,"y":0.1}}"#);
    assert_eq!(json(command, "a"), r#"{"Alt3":{"a":"a","b":null}}"#);
    assert_eq!(json(command, "-"), r#""Alt4""#);
    assert_eq!(json(r"(\w)((\d)-(\d);)*", "a1-2;"), r#"["a",[["1","2"]]]"#);
    assert_eq!(json("a+", "aa"), r#""aa""#);
    assert_eq!(
        json(r"{type:bool}{c:char}(?<n:u8>\d*)?(?<ip:Ipv6Addr>.*)", "trueé::"),
        r#"{"type":true,"c":"é","n":null,"ip":"::"}"#
    );

    let error = pattern("={n:u8}").value("=256").unwrap_err();
    assert_eq!(
        (error.kind(), error.offset(), error.field()),
        (ErrorKind::Conversion, 1, Some("n"))
    );
    assert_eq!(
        error.report("=256").to_string(),
        "line 1, column 2: field `n` is out of range for `u8`\n1 | =256\n  |  ^^^"
    );
}

#[test]
fn large_automata_are_shared_between_threads_and_inputs() {
    for text in ["([xy]{0,14})x([xy]{0,14})", "([xy]*)x([xy]{20})"] {
        let (pattern, reference) =
            (pattern(text), regex::Regex::new(&format!("^{text}$")).unwrap());
        let check = || {
            for number in 0..3000_u64 {
                let input =
                    format!("{:b}", number.pow(3) % (1 << 30)).replace('0', "y").replace('1', "x");
                let expected = reference
                    .captures(&input)
                    .map(|captures| serde_json::json!(captures.extract::<2>().1));
                assert_eq!(
                    pattern.value(&input).ok().map(|value| serde_json::json!(value)),
                    expected
                );
            }
        };
        std::thread::scope(|scope| {
            [scope.spawn(check), scope.spawn(check)].map(|thread| thread.join().unwrap())
        });
    }
}
