//! A program that is too large for Rust, as constants for the runtime's interpreter.

use proc_macro2::{Ident, Literal, TokenStream};
use regex_parse_runtime::__private::{DataClass, Instruction, Repetition, Test};

use crate::emit::{Emitter, number, optional};
use crate::program::OwnedBytecode;

/// A value of one of the runtime's types whose `Debug` is as Rust writes it, after the path `scope`.
pub(super) fn written(scope: &TokenStream, value: &dyn std::fmt::Debug) -> TokenStream {
    let value: TokenStream = format!("{value:?}").parse().unwrap_or_default();
    code!(#scope #value)
}

fn instruction(instruction: &Instruction) -> TokenStream {
    match instruction {
        Instruction::Look(look) => {
            let look = written(&code!(__rp::Look::), look);
            code!(__rp::Instruction::Look(#look))
        }
        Instruction::Condition { role, to } => {
            let role = written(&code!(__rp::Role::), role);
            code!(__rp::Instruction::Condition { role: #role, to: #to })
        }
        _ => written(&code!(__rp::Instruction::), instruction),
    }
}

fn class(DataClass { set, bounds, only, all_but }: &DataClass) -> TokenStream {
    let [only, all_but] = [only, all_but].map(|byte| optional(byte.map(|byte| code!(#byte))));
    let set = Literal::byte_string(&set.0);
    code!(__rp::DataClass { set: __rp::AsciiSet(*#set), bounds: #bounds, only: #only, all_but: #all_but })
}

fn test(Test { classes: [start, stop], run, end }: &Test) -> TokenStream {
    let (run, end) = (
        optional(run.map(|[run, next]| code!([#run, #next]))),
        written(&code!(__rp::TextEnd::), end),
    );
    code!(__rp::Test { classes: [#start, #stop], run: #run, end: #end })
}

fn repetition(repetition: &Repetition) -> TokenStream {
    let Repetition {
        class,
        max,
        is_greedy,
        keeps,
        follow,
        scan,
        ceiling,
        lowers_ceiling,
        required,
    } = repetition;
    let required = optional(required.map(|(byte, register)| code!((#byte, #register))));
    code!(__rp::Repetition {
        class: #class, max: #max, is_greedy: #is_greedy, keeps: #keeps, follow: #follow, scan: #scan,
        ceiling: #ceiling, lowers_ceiling: #lowers_ceiling, required: #required,
    })
}

impl Emitter<'_> {
    /// The name of a `static` with this bytecode.
    pub(in crate::emit) fn bytecode(&mut self, code: &OwnedBytecode, patience: usize) -> Ident {
        let OwnedBytecode {
            instructions,
            functions,
            classes,
            tests,
            tested,
            repetitions,
            bytes,
            bounds,
            ..
        } = code;
        let dispatchers = code.dispatchers.iter().map(|tables| Literal::byte_string(tables));
        let dfas: Vec<_> = code.dfas.iter().map(|dfa| self.constants.part_dfa(dfa)).collect();
        let (instructions, classes) =
            (instructions.iter().map(instruction), classes.iter().map(class));
        let (tests, repetitions) = (tests.iter().map(test), repetitions.iter().map(repetition));
        let bounds =
            bounds.iter().map(|bounds| self.constants.bounds(bounds.clone())).collect::<Vec<_>>();
        let (name, bytes, patience) =
            (self.constants.name("BYTECODE"), Literal::byte_string(bytes), number(patience));
        self.constants.add(code! {
            static #name: __rp::Bytecode<'static> = __rp::Bytecode {
                instructions: &[#(#instructions),*],
                functions: &[#(#functions),*],
                dispatchers: &[#(__rp::Dispatcher::new(#dispatchers)),*],
                dfas: &[#(#dfas),*],
                classes: &[#(#classes),*],
                tests: &[#(#tests),*],
                tested: &[#(#tested),*],
                repetitions: &[#(#repetitions),*],
                bytes: #bytes,
                bounds: &[#(#bounds),*],
                patience: #patience,
            };
        });
        name
    }
}
