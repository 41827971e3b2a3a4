//! `SCRATCH` and `parse_with`.

use proc_macro2::TokenStream;
use regex_parse_runtime::Scratch;

use super::header::Header;
use super::{Emitter, own_ident, saturated};
use crate::plan::printing::fields;
use crate::plan::{Path, Plan};
use crate::shape::{Field, Item, Leaf, LeafKind, TypeDef, Use};
use crate::tables::Tables;

/// A type whose parser the rule's builder may call.
enum Held {
    /// The type of a field. It is one level further in.
    Field(TokenStream),
    /// A rule whose builder is part of this one, and may in turn call a parser.
    Rule(TokenStream),
}

/// Whether the leaf's type may be a parser that converts its text.
fn may_be_parser(leaf: &Leaf) -> bool {
    leaf.kind == LeafKind::Other && leaf.with.is_none()
}

/// The scratch of the rule's own tape and engines.
pub(super) fn own_scratch(plan: &Plan) -> TokenStream {
    let all =
        plan.later_variants.iter().chain([&plan.tables]).filter(|_| plan.path != Path::OnePass);
    let most =
        |need: &dyn Fn(&Tables) -> usize| saturated(all.clone().map(need).max().unwrap_or(0));
    let (tape, marks) = (most(&|_| plan.tape_bound), most(&|tables| tables.marks));
    let fixed = most(&|tables| tables.needs.fixed);
    let (log, width) = (most(&|tables| tables.needs.log), most(&|tables| tables.needs.width));
    code!(__rp::Scratch::new(#tape, #marks, #fixed, #log, #width))
}

impl Emitter<'_> {
    /// The items of `Parse` for a rule that needs scratch, or may hold a parser that does.
    pub(super) fn scratch(&self, header: &Header, plan: &Plan) -> TokenStream {
        let (Header { lifetime, input, markers, .. }, own) = (header, own_scratch(plan));
        let stream = plan
            .others
            .iter()
            .find(|other| other.call == Use::Stream && other.path != Path::OnePass);
        let own = stream.map(own_scratch).map_or(own.clone(), |stream| code!(#own.or(#stream)));
        let types = self.grammar.types.iter().filter(|ty| ty.rule == self.rule);
        let held = types.flat_map(TypeDef::fields).filter_map(|field| self.held(field));
        let held = held.collect::<Vec<_>>();
        if plan.path == Path::OnePass && held.is_empty() && stream.is_none() {
            return TokenStream::new();
        }
        let name = |level: usize| own_ident(&format!("SCRATCH_{level}"));
        let at_level = |level: usize| {
            let inner = held.iter().filter_map(|held| {
                let (ty, level) = match held {
                    Held::Field(ty) => (ty, level.checked_sub(1)?),
                    Held::Rule(ty) => (ty, level),
                };
                let name = if level < Scratch::LEVELS { name(level) } else { own_ident("SCRATCH") };
                Some(code!(__rp::Known::<#ty, #input>::#name))
            });
            match inner.reduce(|a, b| code!(#a.or(#b))) {
                Some(inner) => code!({ use __rp::NoParser as _; #own.holding(#inner) }),
                None => own.clone(),
            }
        };
        let lower = (0..Scratch::LEVELS).filter(|_| !held.is_empty()).map(|level| {
            let (name, value) = (name(level), at_level(level));
            code!(const #name: __rp::Scratch = #value;)
        });
        let all = at_level(Scratch::LEVELS);
        code! {
            const SCRATCH: __rp::Scratch = #all;
            #(#lower)*

            #[inline]
            fn parse_with(__input: &#lifetime #input, __scratch: &mut [__rp::u8]) -> __rp::Result<Self, __rp::Error> {
                __rp::parse_confined::<Self, #input, #markers>(__input, __scratch)
            }
        }
    }

    fn held(&self, field: &Field) -> Option<Held> {
        match &field.item {
            _ if field.groups.is_empty() => None,
            Item::Leaf(leaf) => may_be_parser(leaf).then(|| Held::Field(self.leaf_type(leaf))),
            Item::Type(ty) => {
                let rule = self.grammar.types[ty.0].rule;
                let rule = self.grammar.rules[rule].as_ref().filter(|_| rule != self.rule)?;
                let holds =
                    |field: &Field| matches!(&field.item, Item::Leaf(leaf) if may_be_parser(leaf));
                let declared = field.declared.as_ref().and_then(|declared| declared.item);
                let written = declared.map(|item| self.unit.tokens.get(item).clone());
                fields(self.grammar, rule)
                    .any(holds)
                    .then(|| Held::Rule(written.unwrap_or_else(|| self.type_tokens(*ty))))
            }
        }
    }
}
