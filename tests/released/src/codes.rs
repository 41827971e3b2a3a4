//! Bit-codes that the release wrote must decode to the same trees and text.
//!
//! Each line of `codes.jsonl` was written by `Pattern::code`, or by `to_code` of the type it names.

use std::fmt::{Debug, Display};

use regex_parse::{Code, CodeError, Parse};
use regex_parse_compiler::Pattern;

use crate::exact_types::*;

#[derive(serde::Deserialize)]
struct Stored {
    writer: String,
    pattern: String,
    text: String,
    tree: String,
    hex: String,
}

impl Stored {
    fn all() -> Vec<Self> {
        include_str!("../codes.jsonl")
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    fn code(&self) -> Code {
        let byte = |at| u8::from_str_radix(&self.hex[at..at + 2], 16).unwrap();
        Code::from_bytes(&(0..self.hex.len()).step_by(2).map(byte).collect::<Vec<u8>>()).unwrap()
    }
}

#[test]
fn a_pattern_decodes_every_code() {
    let all = Stored::all();
    assert_eq!(all.len(), 133);
    for stored in all {
        let decoded = Pattern::new(&stored.pattern).unwrap().decode(&stored.code());
        let decoded = decoded.map(|tree| (tree.to_string(), tree.flatten()));
        assert_eq!(decoded, Ok((stored.tree, stored.text)), "{}", stored.pattern);
    }
}

#[test]
fn an_exact_type_decodes_its_codes() {
    fn check<T>(name: &str, from_code: fn(&Code) -> Result<T, CodeError>)
    where
        T: for<'a> Parse<'a> + Debug + Display + PartialEq,
    {
        let own: Vec<Stored> =
            Stored::all().into_iter().filter(|stored| stored.writer == name).collect();
        assert!(!own.is_empty(), "{name}");
        for stored in own {
            let value = from_code(&stored.code()).expect(name);
            assert_eq!(value.to_string(), stored.text);
            assert_eq!(T::parse(&stored.text), Ok(value));
        }
    }
    check("Paper", Paper::from_code);
    check("Choices", Choices::from_code);
    check("Counts", Counts::from_code);
    check("Wide", Wide::from_code);
    check("Twelves", Twelves::from_code);
    check("Spliced", Spliced::from_code);
}
