//! Lexes a small language of sums, and hands the tokens to a parser that is written with `winnow`.
//!
//! `cargo run --example calculator [FILE]`

mod support;

use std::collections::HashMap;
use std::ops::Range;

use regex_parse::{Match, Parse};
use support::Source;
use winnow::combinator::{alt, cut_err, fail, opt, peek, separated};
use winnow::error::{ContextError, ModalResult};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{Parser, seq};

#[derive(Parse, Clone, Copy, Debug, PartialEq)]
#[regex(lexer, between = r"\s+|#.*|/\*(?s:.*?)\*/", rename_all = "lowercase")]
enum Token<'a> {
    Let,
    Print,
    #[regex("([-+*/=(),;])")]
    Sign(char),
    #[regex(r"(\p{XID_Start}\p{XID_Continue}*)")]
    Name(&'a str),
    #[regex(r"([0-9]+(?:\.[0-9]+)?)")]
    Number(f64),
    #[regex(r#""([^"\n]*)""#)]
    Text(&'a str),
}

type Tokens<'t, 'a> = TokenSlice<'t, Match<Token<'a>>>;

/// The context of an error is what was expected.
type Parsed<T> = ModalResult<T, ContextError<&'static str>>;

/// Parentheses take stack, so their depth has a limit.
const DEEPEST: usize = 50;

/// The next token, if `pick` makes something of it.
fn token<'a, T>(tokens: &mut Tokens<'_, 'a>, pick: impl Fn(Token<'a>) -> Option<T>) -> Parsed<T> {
    any.verify_map(|token: &Match<Token<'a>>| pick(token.value)).parse_next(tokens)
}

fn sign<'t, 'a>(signs: &'static str) -> impl FnMut(&mut Tokens<'t, 'a>) -> Parsed<char> {
    move |tokens| {
        token(tokens, |token| {
            if let Token::Sign(sign) = token { signs.contains(sign).then_some(sign) } else { None }
        })
    }
}

#[derive(Default)]
struct Calculator<'a> {
    values: HashMap<&'a str, f64>,
    output: String,
}

impl<'a> Calculator<'a> {
    fn statement(&mut self, tokens: &mut Tokens<'_, 'a>) -> Parsed<()> {
        let keyword = |tokens: &mut _| {
            token(tokens, |token| matches!(token, Token::Let | Token::Print).then_some(token))
        };
        if keyword.context("`let` or `print`").parse_next(tokens)? == Token::Let {
            let name = |tokens: &mut _| {
                token(tokens, |token| if let Token::Name(name) = token { Some(name) } else { None })
            };
            let mut sum = |tokens: &mut _| self.sum(tokens, 0);
            let (name, value) = seq!(name.context("a name"), _: sign("=").context("`=`"), sum)
                .parse_next(tokens)?;
            self.values.insert(name, value);
        } else {
            let text = |tokens: &mut _| {
                token(tokens, |token| {
                    if let Token::Text(text) = token { Some(text.to_owned()) } else { None }
                })
            };
            let item = alt((text, cut_err(|tokens: &mut _| Ok(self.sum(tokens, 0)?.to_string()))));
            let items: Vec<String> = separated(1.., item, sign(",")).parse_next(tokens)?;
            self.output += &(items.join(" ") + "\n");
        }
        sign(";").context("an operator or `;`").void().parse_next(tokens)
    }

    fn sum(&self, tokens: &mut Tokens<'_, 'a>, depth: usize) -> Parsed<f64> {
        let mut sum = self.product(tokens, depth)?;
        while let Some(sign) = opt(sign("+-")).parse_next(tokens)? {
            sum += self.product(tokens, depth)? * if sign == '+' { 1.0 } else { -1.0 };
        }
        Ok(sum)
    }

    fn product(&self, tokens: &mut Tokens<'_, 'a>, depth: usize) -> Parsed<f64> {
        let mut product = self.factor(tokens, depth)?;
        while let Some(sign) = opt(sign("*/")).parse_next(tokens)? {
            let factor = self.factor(tokens, depth)?;
            product = if sign == '*' { product * factor } else { product / factor };
        }
        Ok(product)
    }

    fn factor(&self, tokens: &mut Tokens<'_, 'a>, depth: usize) -> Parsed<f64> {
        if opt(peek(sign("("))).parse_next(tokens)?.is_some() {
            if depth == DEEPEST {
                return fail.context("fewer parentheses").parse_next(tokens);
            }
            let mut inner = |tokens: &mut _| self.sum(tokens, depth + 1);
            return Ok(seq!(_: sign("("), inner, _: sign(")").context("an operator or `)`"))
                .parse_next(tokens)?
                .0);
        }
        let value = |tokens: &mut _| {
            token(tokens, |token| match token {
                Token::Number(number) => Some(number),
                Token::Name(name) => self.values.get(name).copied(),
                _ => None,
            })
        };
        value.context("a number, `(`, or a name that has a value").parse_next(tokens)
    }
}

/// The output of a program, or what was expected and the span of the token that came instead.
fn run(tokens: &[Match<Token<'_>>], end: usize) -> Result<String, (&'static str, Range<usize>)> {
    let (mut calculator, mut rest) = (Calculator::default(), Tokens::new(tokens));
    while !rest.is_empty() {
        if let Err(error) = calculator.statement(&mut rest) {
            let expected =
                error.into_inner().ok().and_then(|error| error.context().next().copied());
            return Err((
                expected.unwrap_or("another token"),
                rest.first().map_or(end..end, |token| token.span.clone()),
            ));
        }
    }
    Ok(calculator.output)
}

/// The message, and the line with the span underlined.
fn pointing(text: &str, expected: &str, span: Range<usize>) -> String {
    let (before, from) = text.split_at(span.start);
    let head = before.rsplit('\n').next().unwrap_or("");
    let (line, column) = (before.matches('\n').count() + 1, head.chars().count());
    let (tail, carets) =
        (from.lines().next().unwrap_or(""), "^".repeat(text[span].chars().count().max(1)));
    format!(
        "line {line}, column {}: expected {expected}\n{head}{tail}\n{}{carets}",
        column + 1,
        " ".repeat(column)
    )
}

fn calculate(source: &Source) -> (String, bool) {
    // The lexer goes on after an error, so all of them are reported.
    let (mut tokens, mut is_good) = (Vec::new(), source.is_decoded());
    for token in Token::tokens(&source.text) {
        is_good &=
            token.map(|token| tokens.push(token)).map_err(|error| source.report(&error)).is_ok();
    }
    if !is_good {
        return (String::new(), false);
    }
    match run(&tokens, source.text.trim_end().len()) {
        Ok(output) => (output, true),
        Err((expected, span)) => {
            source.complain(pointing(&source.text, expected, span));
            (String::new(), false)
        }
    }
}

const SAMPLE: &str = include_str!("samples/sums.calc");

fn main() -> std::process::ExitCode {
    support::main(SAMPLE, calculate)
}

#[test]
fn the_sample_is_worked_out() {
    assert_eq!(support::output(SAMPLE, calculate), "each 20\n");
}

#[test]
fn an_error_points_at_its_token() {
    let error = |text: &str| {
        let tokens = Vec::from_iter(Token::tokens(text).map(Result::unwrap));
        let (expected, span) = run(&tokens, text.len()).unwrap_err();
        pointing(text, expected, span)
    };
    let unknown = "line 2, column 14: expected a number, `(`, or a name that has a value\nprint 1, é * total;\n             ^^^^^";
    assert_eq!(error("let é = 1;\nprint 1, é * total;"), unknown);
    assert_eq!(
        error("let print = 1;"),
        "line 1, column 5: expected a name\nlet print = 1;\n    ^^^^^"
    );
    assert_eq!(
        error("print (1"),
        "line 1, column 9: expected an operator or `)`\nprint (1\n        ^"
    );
    assert!(
        error(&format!("print {}", "(".repeat(100_000)))
            .starts_with("line 1, column 57: expected fewer")
    );
}
