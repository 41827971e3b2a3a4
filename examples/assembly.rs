//! Reads a program for a small made-up machine into typed instructions, and prints it back.
//!
//! `cargo run --example assembly [FILE]`

mod support;

use support::Source;
use syntax::Line;

#[regex_parse::grammar]
mod syntax {
    use regex_parse::Parse;

    const NAME: &str = r"[A-Za-z_][A-Za-z0-9_]*";
    const COMMA: &str = r"\s*,\s*";

    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"\s*(?:(?<label>(?&NAME)):)?\s*{instruction}\s*(?:;(?<comment>.*))?", display)]
    pub(crate) struct Line<'a> {
        pub label: Option<&'a str>,
        pub instruction: Option<Instruction<'a>>,
        pub comment: Option<&'a str>,
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex(display)]
    pub(crate) enum Instruction<'a> {
        #[regex(r"(?i:mov)\s+{to}(?&COMMA){from}")]
        Move { to: Operand, from: Operand },
        #[regex(r"(?i:add)\s+{}(?&COMMA){}")]
        Add(Register, Operand),
        #[regex(r"(?i:jnz)\s+{}(?&COMMA)((?&NAME))")]
        JumpUnlessZero(Register, &'a str),
        #[regex(r"(?i:push)\s+{}")]
        Push(#[regex(separator_pattern = "(?&COMMA)")] Vec<Register>),
        #[regex(r"(?i:halt)")]
        Halt,
    }

    #[derive(Parse, Debug, PartialEq)]
    pub(crate) enum Operand {
        #[regex("{}")]
        Register(Register),
        #[regex("#0x{}")]
        Bits(#[regex(radix = 16)] u16),
        #[regex("#{}")]
        Number(i16),
        #[regex(r"\[\s*{base}\s*(?<offset>[+-][0-9]+)?\s*\]")]
        Memory { base: Register, offset: Option<i8> },
    }

    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?i:r)([0-7])")]
    pub(crate) struct Register(pub u8);
}

const SAMPLE: &str = include_str!("samples/program.asm");

fn print_back(source: &Source) -> (String, bool) {
    let (lines, bad) = source.lines::<Line<'_>>();
    let print = |Line { label, instruction, comment }: &Line<'_>| {
        let label = label.map(|label| format!("{label}:")).unwrap_or_default();
        let instruction = instruction.as_ref().map(ToString::to_string).unwrap_or_default();
        let comment = comment.map(|comment| format!(";{comment}")).unwrap_or_default();
        format!("{label:7} {instruction:15} {comment}").trim_end().to_owned() + "\n"
    };
    (lines.iter().map(print).collect(), bad == 0)
}

fn main() -> std::process::ExitCode {
    support::main(SAMPLE, print_back)
}

#[test]
fn the_sample_is_typed_and_prints_back() {
    use regex_parse::Parse;
    use syntax::{Instruction, Operand, Register};
    let printed = support::output(SAMPLE, print_back);
    assert!(
        printed.contains("start:  mov r0,#0\n        mov r1,#0xff    ; the mask\n")
            && printed.contains("push r0,r1,r2\n"),
        "{printed}"
    );
    let parse = |text| Line::parse_lines(text).collect::<Result<Vec<_>, _>>().unwrap();
    assert_eq!(parse(&printed), parse(SAMPLE));
    parse(SAMPLE).into_iter().for_each(|line| assert_eq!(Line::parse(&line.to_string()), Ok(line)));
    let add =
        Instruction::Add(Register(0), Operand::Memory { base: Register(2), offset: Some(-4) });
    assert_eq!(parse(SAMPLE)[5].instruction, Some(add));
}
