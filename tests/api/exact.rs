//! The `exact` and `all` options.

use regex_parse::{Code, CodeError, ErrorKind, Parse, regex_type};

regex_type! {
    #[regex(exact)] Paper = "a(b|c)*a";
    #[regex(exact, all)] Two = "((ab)(c|d)|(abc))*";
    #[regex(exact)] Choice = r"[0-9]{1,2}?x?|\b|abcdefghijklmnop";
}

#[test]
fn the_pattern_is_the_type() {
    use PaperChoice0::{Alt0, Alt1};
    let value = Paper::parse("abcba").unwrap();
    assert_eq!(value, Paper('a', vec![Alt0('b'), Alt1('c'), Alt0('b')], 'a'));
    assert_eq!(
        (value.to_code().to_string(), value.to_string()),
        ("0001001".into(), "abcba".into())
    );
    assert_eq!(Choice::parse("42"), Ok(Choice::Alt0((vec!['4', '2'], None))));
    assert_eq!(Choice::parse("abcdefghijklmnop").unwrap().to_string(), "abcdefghijklmnop");
}

#[test]
fn a_code_is_stored_and_read_without_the_input() {
    let value = Choice::parse("42x").unwrap();
    let bytes = value.to_code().to_bytes();
    assert_eq!(Choice::from_code(&Code::from_bytes(&bytes).unwrap()), Ok(value));
    assert_eq!(Paper::from_code(&Code::from_bytes(&bytes).unwrap()), Err(CodeError::Foreign));
    // The run-time API pins the same bytes.
    assert_eq!(
        Paper::parse("abcba").unwrap().to_code().to_bytes(),
        *b"\x01\x4A\x6E\xCD\x17\x07\x00\x12"
    );
}

#[test]
fn a_value_outside_the_pattern_has_no_valid_code() {
    for digits in [vec![], vec!['1'; 3], vec!['x']] {
        assert_eq!(
            Choice::from_code(&Choice::Alt0((digits, None)).to_code()),
            Err(CodeError::Mismatch)
        );
    }
}

#[test]
fn all_parses_come_in_order_of_preference() {
    let codes: Vec<_> =
        Two::parse_all("abdabc").map(|value| value.unwrap().to_code().to_string()).collect();
    assert_eq!(codes, ["0010001", "001011"]);

    regex_type!(
        #[regex(all)]
        Split = r"(?<a:u8>\d*)(?<b>\d*)"
    );
    let splits: Vec<_> = Split::parse_all("256")
        .map(|split| split.map(|split| (split.a, split.b)).map_err(|error| error.kind()))
        .collect();
    assert_eq!(
        splits,
        [Err(ErrorKind::Conversion), Ok((25, "6")), Ok((2, "56")), Err(ErrorKind::Conversion)]
    );
    assert_eq!(Split::parse_all("x").collect::<Vec<_>>(), [Split::parse("x")]);
}

#[test]
fn all_is_lazy() {
    regex_type!(
        #[regex(all, owned)]
        T = "(?:(?<first>a)|(?<second>a))*"
    );
    let input = "a".repeat(100);
    let counts: Vec<_> =
        T::parse_all(&input).take(4).map(|value| value.unwrap().second.len()).collect();
    assert_eq!(counts, [0, 1, 1, 2]);
}
