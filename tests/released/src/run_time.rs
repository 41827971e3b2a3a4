//! The run-time API of `regex-parse-compiler`.

use regex_parse_compiler::{
    Automaton, BigUint, BitStream, Code, CodeError, ErrorKind, Forest, ParseError, Pattern,
    PatternError, Report, Tree, TreeCount, Trees, Value, expand,
};

#[test]
fn patterns() {
    let pattern: Pattern = "(?<dir>.+)/(?<file>.+)".parse().unwrap();
    assert_eq!(pattern.as_str(), "(?<dir>.+)/(?<file>.+)");
    assert_eq!((pattern.is_match("a/b"), pattern.is_match("a")), (true, false));
    let ambiguous: String = pattern.ambiguous_input().unwrap();
    assert_eq!(pattern.forest(&ambiguous).unwrap().trees().count(), 2);
    assert_eq!(Pattern::new("(a)b").unwrap().ambiguous_input(), None);
    assert!(pattern.explain().contains("file"));
    let [nfa, dfa] = [Automaton::Nfa, Automaton::Dfa].map(|automaton| pattern.graphviz(automaton));
    assert!(nfa.starts_with("digraph") && dfa.starts_with("digraph") && nfa != dfa);

    let error: PatternError = Pattern::new("a[z-a]").unwrap_err();
    assert_eq!(error.span(), Some(2..5));
    assert!(error.to_string().contains("a[z-a]"));

    let source: String = expand("Point", "{x:i32},{y:i32}", "search, display").unwrap();
    assert!(source.contains("pub struct Point"));
    assert!(expand("Point", "a", "no_such_option").is_err());
}

#[test]
fn values() {
    let pattern =
        "{t} {s:Range<usize>} {b:bool} {c:char} {i:i8} {u:u8} {f:f32} {d:f64}(?<l>!)*(?<o>-)?";
    let pattern = Pattern::new(pattern).unwrap();
    let value = pattern.value("t s true c -1 1 0.5 2.5!").unwrap();
    let fields = vec![
        ("t", Value::Text("t")),
        ("s", Value::Span(2..3)),
        ("b", Value::Bool(true)),
        ("c", Value::Char('c')),
        ("i", Value::Signed(-1i128)),
        ("u", Value::Unsigned(1u128)),
        ("f", Value::F32(0.5)),
        ("d", Value::F64(2.5)),
        ("l", Value::List(vec![Value::Text("!")])),
        ("o", Value::Absent),
    ];
    assert_eq!(value, Value::Struct(fields));
    assert_eq!(
        serde_json::to_string(&value).unwrap(),
        r#"{"t":"t","s":{"start":2,"end":3},"b":true,"c":"c","i":-1,"u":1,"f":0.5,"d":2.5,"l":["!"],"o":null}"#
    );

    let pattern = Pattern::new("(?<stop>stop)|wait {wait:u8}").unwrap();
    assert_eq!(pattern.value("stop"), Ok(Value::Variant("Stop", None)));
    let fields = Box::new(Value::Tuple(vec![Value::Unsigned(5)]));
    assert_eq!(pattern.value("wait 5"), Ok(Value::Variant("Wait", Some(fields))));
}

#[test]
fn parse_errors() {
    let pattern = Pattern::new("x{n:u8}").unwrap();
    let error: ParseError = pattern.value("x300").unwrap_err();
    assert_eq!(
        (error.kind(), error.offset(), error.field()),
        (ErrorKind::Conversion, 1, Some("n"))
    );
    assert!(error.to_string().contains("`n`"));
    let report: Report<'_> = error.report("x300");
    assert_eq!((report.line(), report.column()), (1, 2));
    assert_eq!(error.report_from_line("x300", 7u64).line(), 7);

    let error = ParseError::from("1y".parse::<crate::calls::Size>().unwrap_err());
    assert_eq!((error.kind(), error.offset()), (regex_parse::ErrorKind::Unexpected, 1));
}

#[test]
fn trees_and_codes() {
    let pattern = Pattern::new("[a-z](b|c)*").unwrap();
    let tree = pattern.tree("xc").unwrap();
    let items = Tree::List(vec![Tree::Choice(1usize, Box::new(Tree::Symbol('c')))]);
    assert_eq!(tree, Tree::List(vec![Tree::Symbol('x'), items]));
    assert_eq!((tree.to_string(), tree.flatten()), ("[x,[#1:c]]".into(), "xc".into()));

    let code: regex_parse::Code = pattern.code("xc").unwrap();
    assert_eq!((code.to_string(), code.symbols(), code.bits().len()), ("011".into(), "x", 3));
    assert!(code.bits().clone().eq([false, true, true]));
    assert_eq!(pattern.encode(&tree), Ok(code.clone()));
    assert_eq!(pattern.decode(&code), Ok(tree));

    let bytes: Vec<u8> = code.to_bytes();
    assert_eq!(Code::from_bytes(&bytes), Ok(code.clone()));
    assert_eq!(Code::from_bytes(&bytes[..3]), Err(regex_parse::CodeError::Truncated));
    assert_eq!(Code::from_bytes(&[&bytes[..], b"more"].concat()), Err(CodeError::Malformed));
    assert_eq!(Code::from_bytes(&[&[200], &bytes[1..]].concat()), Err(CodeError::Version(200)));
    assert_eq!(Pattern::new("a").unwrap().decode(&code), Err(CodeError::Foreign));
    assert_eq!(pattern.encode(&Tree::Symbol('x')), Err(CodeError::Mismatch));
}

#[test]
fn forests() {
    let number = |count| match count {
        TreeCount::Finite(number) => Some(number),
        TreeCount::Infinite => None,
    };
    let pattern = Pattern::new("(a|b|ab)*").unwrap();
    let forest: Forest<'_> = pattern.forest("ab").unwrap();
    assert_eq!(number(forest.count()), Some(BigUint::from(2u8)));
    let trees: Trees<'_> = forest.trees();
    let trees: Vec<String> = trees.map(|tree| tree.to_string()).collect();
    assert_eq!(trees, ["[#2:[a,b]]", "[#0:a,#1:b]"]);
    assert!(forest.to_string().contains("#2"));
    assert_eq!(Pattern::new("(a*)*").unwrap().forest("").unwrap().count().to_string(), "infinite");
}

#[test]
fn bit_streams() {
    let pattern = Pattern::new("a(b|c)*a").unwrap();
    let mut stream: BitStream<'_> = pattern.bit_stream();
    "ab".chars().try_for_each(|c| stream.push(c)).unwrap();
    let bits = stream.take_bits();
    assert_eq!((bits.len(), bits.collect::<Vec<bool>>()), (2, vec![false, false]));
    assert_eq!(stream.push('a'), Ok(()));
    assert_eq!(stream.finish(), Ok(vec![true]));
    assert_eq!(pattern.bit_stream().push('x').unwrap_err().kind(), ErrorKind::Unexpected);
}
