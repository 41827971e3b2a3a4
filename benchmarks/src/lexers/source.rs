//! The programs that have a lexer as an enum. A token is noted as the number of its kind, and then its span.

use super::Lexer;
use crate::generated::Source;

/// Ours, with these further options.
pub fn ours(lexer: &Lexer, options: &str) -> Source {
    let head = format!(
        "#[derive(regex_parse::Parse)]\n#[regex(lexer, between = {:?}, {options})]",
        lexer.between
    );
    let each = "for token in Token::tokens(input) {
        let (value, span) = match token {
            Ok(token) => (Some(token.value), token.span),
            Err(_) => (None, 0..0),
        };";
    let literal = |text: &str| format!("regex(literal = {text:?})");
    program(lexer, "ours", [&head, each], &literal, &|pattern, _| {
        format!("regex({:?})", format!("({pattern})"))
    })
}

/// The same rules for logos, with their priorities spelled out.
pub fn logos(lexer: &Lexer) -> Source {
    let head = format!(
        "#[derive(logos::Logos)]\n#[logos(skip({:?}, priority = 1, allow_greedy = true))]",
        lexer.between
    );
    let each = "for (token, span) in <Token as logos::Logos>::lexer(input).spanned() {
        let (value, span) = match token {
            Ok(value) => (Some(value), span),
            Err(_) => (None, 0..0),
        };";
    let top = lexer.patterns.len() + 2;
    let literal = |text: &str| format!("token({text:?}, priority = {top})");
    let pattern = |pattern: &str, index| {
        format!("regex({pattern:?}, priority = {}, allow_greedy = true)", top - 1 - index)
    };
    program(lexer, "logos", [&head, each], &literal, &pattern)
}

/// `head` goes above the enum, and `each` starts the loop over the tokens.
fn program(
    lexer: &Lexer,
    contender: &str,
    [head, each]: [&str; 2],
    literal: &dyn Fn(&str) -> String,
    pattern: &dyn Fn(&str, usize) -> String,
) -> Source {
    let literals = lexer.literals.iter().map(|text| (literal(text), ""));
    let patterns =
        lexer.patterns.iter().enumerate().map(|(index, text)| (pattern(text, index), "(&'a str)"));
    let (mut variants, mut arms) = (String::new(), String::new());
    for (index, (attribute, fields)) in literals.chain(patterns).enumerate() {
        variants += &format!("    #[{attribute}]\n    V{index}{fields},\n");
        arms += &format!("        Token::V{index} {{ .. }} => {index},\n");
    }
    let main = format!(
        "#![allow(warnings)]

use std::hint::black_box;

{head}
enum Token<'a> {{
{variants}}}

#[cold]
#[inline(never)]
fn note(value: &Option<Token>, span: &std::ops::Range<usize>, spans: &mut parsers::Spans) {{
    let kind = value.as_ref().map(|value| match value {{
{arms}    }});
    spans.extend([kind.map(|kind| (kind, kind)), Some((span.start, span.end))]);
}}

fn call(input: &str, mut notes: parsers::Notes) {{
    {each}
        black_box((&value, &span));
        if let Some(spans) = &mut notes {{
            note(&value, &span, spans);
        }}
    }}
}}

fn main() {{
    parsers::main(&[(\"lexer\", \"tokens\", false, parsers::Parser::Text(call))]);
}}
"
    );
    let name = lexer.name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    Source { name: format!("{contender}_{name}"), files: vec![("main.rs".into(), main)] }
}
