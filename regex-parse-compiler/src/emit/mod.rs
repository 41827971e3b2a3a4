//! From types, terms and tables to Rust.
//!
//! A block becomes its inferred types, then one `const _: () = { … };` with everything else, so
//! that it adds no other name to the user's module. Inside, the runtime is `__rp`, and every other
//! name starts with `__` too: hygiene hides a local variable from the user's code, but does not stop
//! the user's `const input` from turning `let input` into a pattern.

/// `quote!` with the macro's own hygiene.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod bounds;
mod constants;
mod convert;
mod definitions;
mod detach;
mod display;
mod exact;
mod extras;
mod fallback;
mod fields;
mod foreign;
mod header;
mod heap;
mod impls;
mod labels;
mod lexer;
mod matching;
mod parse;
mod reborrow;
mod repetition;
mod replay;
mod rules;
mod scratch;
mod search;
mod set;
mod stream;
mod warnings;

use proc_macro2::{Ident, Literal, Span, TokenStream};

use crate::input::Unit;
use crate::plan::Plan;
use crate::program::Passes;
use crate::shape::{Grammar, TypeId};
use constants::Constants;

/// The functions that rules call on one another.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Builder {
    Read,
    Build,
    Print,
}

struct Emitter<'u> {
    unit: &'u Unit,
    grammar: &'u Grammar,
    /// The path of the `regex_parse` crate.
    krate: TokenStream,
    constants: Constants,
    /// The builders that some code calls.
    builders: Vec<(TypeId, Builder)>,
    /// How many of them have been written.
    written: usize,
    /// No rule here uses the printers still to be written, so they must not fail the build.
    prints_unasked: bool,
    /// The rule whose code is being written.
    rule: usize,
    /// The builder being written reads the input itself.
    reads: bool,
    passes: Passes,
}

pub(crate) struct Output {
    pub errors: Vec<syn::Error>,
    /// Items that raise warnings.
    pub warnings: TokenStream,
    pub types: TokenStream,
    /// One item, or none.
    pub impls: TokenStream,
    /// If the code needs the `alloc` feature: the macro that tests for it, and the error without it.
    pub without_alloc: Option<(TokenStream, syn::Error)>,
}

pub(crate) fn emit(unit: &Unit, grammar: &Grammar, plans: &[Option<Plan>]) -> Output {
    let krate = unit.crate_path();
    let mut emitter = Emitter {
        unit,
        grammar,
        krate,
        constants: Constants::default(),
        builders: Vec::new(),
        written: 0,
        prints_unasked: false,
        rule: 0,
        reads: false,
        passes: plans.iter().flatten().next().map(|plan| plan.options.passes).unwrap_or_default(),
    };
    let errors =
        unit.errors.iter().cloned().chain(grammar.errors.iter().map(|error| unit.error(error)));
    let (errors, types) = (
        errors.collect::<Vec<_>>(),
        [emitter.definitions(), emitter.exports()].into_iter().collect::<TokenStream>(),
    );

    let (warnings, krate) = (emitter.warnings(), &emitter.krate);
    let without_alloc =
        emitter.heap_use(plans).map(|error| (code!(#krate::__private::if_alloc), error));

    let mut impls = TokenStream::new();
    for (rule, plan) in plans.iter().enumerate() {
        impls.extend(match plan {
            Some(plan) => emitter.impls(rule, plan),
            None => emitter.stand_in(rule),
        });
    }
    impls.extend(emitter.pending_builders());
    emitter.prints_unasked = true;
    for plan in plans.iter().flatten().filter(|plan| plan.options.export) {
        if emitter.can_print_unasked(&plan.rule) {
            emitter.need_builder(plan.rule.ty, Builder::Print);
        }
    }
    impls.extend(emitter.pending_builders());
    if !impls.is_empty() {
        let (krate, constants) = (emitter.krate, emitter.constants.into_items());
        impls = code! {
            const _: () = {
                use #krate::__private as __rp;
                #impls
                #constants
            };
        };
    }
    Output { errors, warnings, types, impls, without_alloc }
}

/// A name of the user's, as a raw identifier if it is a keyword in any edition.
fn user_ident(name: &str) -> Ident {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final \
        fn for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true \
        try type typeof unsafe unsized use virtual where while yield";
    let new = if KEYWORDS.split(' ').any(|keyword| keyword == name) {
        Ident::new_raw
    } else {
        Ident::new
    };
    new(name, Span::call_site())
}

/// A name that only generated code sees.
fn own_ident(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The span of generated code whose errors belong at the user's `place`. Lints still pass it over.
fn shown_at(place: Span) -> Span {
    Span::mixed_site().located_at(place)
}

/// The last parameter of a function that may call the parser of a field.
fn nesting_parameter() -> TokenStream {
    code!(__nesting: &mut __rp::Nesting<'_, __CONFINED>)
}

/// An `Option` with this value.
fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(code!(__rp::None), |value| code!(__rp::Some(#value)))
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// A count for a `u32`, where the greatest stands for any more.
fn saturated(count: usize) -> proc_macro2::Literal {
    number(count.min(u32::MAX as usize))
}
