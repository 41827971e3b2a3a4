//! The functions of a backtracker as Rust, and the calls between them.

use proc_macro2::{Ident, Literal, TokenStream};

use super::steps;
use crate::emit::{Emitter, number};
use crate::program::{Dispatch, Lookahead, Op, Program};
use crate::shape::TypeId;

/// What all the functions of one program share.
pub(super) struct Functions<'p> {
    /// The name of each, except that of the whole program.
    names: Vec<Ident>,
    /// The types of the input, and of the room for the tape.
    types: TokenStream,
    pub end: &'p Lookahead,
    pub patience: Literal,
}

impl Emitter<'_> {
    /// The body of `Attempt::attempt`, with the functions that it calls as items beside it.
    pub(in crate::emit) fn attempt(
        &mut self,
        ty: TypeId,
        program: &Program,
        types: TokenStream,
        patience: usize,
    ) -> TokenStream {
        let names =
            program.functions[1..].iter().map(|_| self.constants.name("function")).collect();
        let functions = Functions { names, types, end: &program.end, patience: number(patience) };
        for (name, ops) in functions.names.iter().zip(&program.functions) {
            let body = steps::function(self.renderer(ty, code!(break 'refused)), ops, &functions);
            let types = &functions.types;
            self.constants.add(code! {
                #[inline(never)]
                fn #name(__track: &mut __rp::Track<'_, '_, #types>, __goal: __rp::Goal) -> __rp::Outcome { #body }
            });
        }
        steps::function(self.renderer(ty, code!(break 'refused)), program.main(), &functions)
    }

    /// A closure that matches the body of a condition.
    pub(super) fn condition(&mut self, ty: TypeId, ops: &[Op], patience: &Literal) -> TokenStream {
        let (end, patience) = (&Lookahead::anywhere(), patience.clone());
        let functions = Functions { names: Vec::new(), types: TokenStream::new(), end, patience };
        let body = steps::function(self.renderer(ty, code!(break 'refused)), ops, &functions);
        code!(#[cfg_attr(not(debug_assertions), inline(always))] |__track, __goal| { #body })
    }

    /// If `op` calls other functions, an expression for their outcome on `__track`.
    pub(super) fn call(&mut self, op: &Op, functions: &Functions<'_>) -> Option<TokenStream> {
        let Functions { names, types, patience, .. } = functions;
        match op {
            Op::Call(function) => {
                let name = &names[*function];
                Some(code!(#name(__track, __goal)))
            }
            Op::Dispatch(Dispatch { tables, functions }) => {
                let (dispatcher, branches) =
                    (self.constants.name("DISPATCHER"), self.constants.name("BRANCHES"));
                let (tables, names) = (Literal::byte_string(tables), &names[functions.clone()]);
                self.constants.add(code! {
                    static #dispatcher: __rp::Dispatcher<'static> = __rp::Dispatcher::new(#tables);
                    const #branches: &[__rp::Function<#types>] = &[#(#names),*];
                });
                Some(code!(__rp::dispatch(&#dispatcher, #branches, __track, __goal, #patience)))
            }
            _ => None,
        }
    }
}
