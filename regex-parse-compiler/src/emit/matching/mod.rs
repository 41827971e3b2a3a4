//! A program as Rust. [`straight`] renders the operations that never go back, and [`steps`] those of
//! a backtracker.
//!
//! Every failure leaves through a block that is marked as seldom taken. Without that the optimiser gives
//! each test even odds, and takes all after the first few fields for cold code, in which it inlines nothing.

mod bytecode;
mod functions;
mod probes;
mod steps;
mod straight;

use proc_macro2::{Ident, TokenStream};

use super::Emitter;
use crate::program::Program;
use crate::set::SymbolSet;
use crate::shape::{Field, TypeId};

struct Renderer<'e, 'u> {
    emitter: &'e mut Emitter<'u>,
    /// The type that `Self` means.
    this: TypeId,
    bytes: bool,
    /// The statement for an operation that fails.
    fail: TokenStream,
    /// The fields of the variant being built, and the starts of those that are open.
    fields: &'u [Field],
    starts: Vec<Ident>,
    /// The sets that have a mask, and its variable.
    masks: Vec<(SymbolSet, Ident)>,
}

impl<'u> Emitter<'u> {
    fn renderer(&mut self, this: TypeId, fail: TokenStream) -> Renderer<'_, 'u> {
        Renderer {
            bytes: self.is_over_bytes(this),
            emitter: self,
            this,
            fail,
            fields: &[],
            starts: Vec::new(),
            masks: Vec::new(),
        }
    }

    /// The body of `Read::read`.
    pub(super) fn reader(&mut self, ty: TypeId, program: &Program) -> TokenStream {
        let value = self.renderer(ty, code!(break 'refused)).straight(program.main());
        // For a pattern that cannot fail, the `if` keeps the rest from being unreachable code.
        code! {
            'refused: { if true { return __rp::Ok({ #value }); } }
            __rp::cold_path();
            __rp::Err(__rp::Fault::MISMATCH)
        }
    }
}
