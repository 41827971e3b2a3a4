//! The check that a parser from elsewhere cannot hold the delimiter that ends its placeholder.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::quote_spanned;

use super::Emitter;
use super::bounds::mentions;
use super::convert::input_type;
use crate::diagnostic::Diagnostic;
use crate::input::Origin;
use crate::set::SymbolSet;
use crate::shape::{Field, Foreign, Item, Leaf, Rule, Tag, Term, TermKind};

fn byte_set(set: &SymbolSet) -> TokenStream {
    let (ascii, has_others) = (Literal::u128_unsuffixed(set.ascii), !set.non_ascii.is_empty());
    code!(__rp::ByteSet(#ascii, #has_others))
}

/// The same type, borrowing for ever.
fn made_static(ty: TokenStream) -> TokenStream {
    let mut after_quote = false;
    let replace = |token: TokenTree| {
        let is_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (std::mem::replace(&mut after_quote, is_quote), token) {
            (true, name) => Ident::new("static", name.span()).into(),
            (_, TokenTree::Group(group)) => {
                Group::new(group.delimiter(), made_static(group.stream())).into()
            }
            (_, token) => token,
        }
    };
    ty.into_iter().map(replace).collect()
}

impl Emitter<'_> {
    /// The bytes of a leaf's type as an `Option<ByteSet>`, unless it depends on the rule's generics.
    fn known_bytes(&self, rule: usize, leaf: &Leaf) -> Option<TokenStream> {
        let (ty, rule) = (self.leaf_type(leaf), &self.unit.rules[rule]);
        let is_parameter = |ident: &Ident| match &rule.origin {
            Origin::Declared(generics) => {
                generics.type_params().any(|own| own.ident == *ident)
                    || generics.const_params().any(|own| own.ident == *ident)
            }
            _ => false,
        };
        if mentions(ty.clone(), &|ident| is_parameter(ident) || ident == "Self") {
            return None;
        }
        let (ty, input) = (made_static(ty), input_type(rule.options.bytes));
        Some(code!({ use __rp::NoParser as _; __rp::Known::<#ty, #input>::BYTES }))
    }

    /// The `ByteSet` of all that the rule's text may have.
    pub(super) fn bytes_of_rule(&self, rule: &Rule) -> TokenStream {
        let (mut sets, mut others) = (Vec::new(), Vec::new());
        let mut pending: Vec<(&Term, usize, &[Field])> = vec![(&rule.term, 0, &[])];
        while let Some((term, mut owner, mut fields)) = pending.pop() {
            match term.kind {
                TermKind::Class(ref class) => sets.push(&class.set),
                TermKind::Tagged(Tag::Variant { ty, index, .. }, _) => {
                    let ty = &self.grammar.types[ty.0];
                    (owner, fields) = (ty.rule, &ty.variants[index].fields);
                }
                // A type in a list or behind a pointer might hold this one, and a constant cannot
                // depend on itself.
                TermKind::Tagged(Tag::Text { field, group }, _)
                    if fields[field].count.max == 1
                        && fields[field].groups[group].is_placeholder =>
                {
                    if let Item::Leaf(leaf @ Leaf { pointer: None, .. }) = &fields[field].item
                        && let Some(known) =
                            self.known_bytes(owner, leaf).filter(|_| leaf.is_foreign())
                    {
                        others.push(known);
                        continue;
                    }
                }
                _ => {}
            }
            pending.extend(term.live_children().iter().map(|child| (child, owner, fields)));
        }
        let own = byte_set(&SymbolSet::union_all(sets));
        code!(#own #(.or(#others))*)
    }

    /// Constants that fail to evaluate if a placeholder would cut its type's text short.
    pub(super) fn delimiter_checks(&self, index: usize, rule: &Rule) -> TokenStream {
        let check = |Foreign { span, leaf, delimiters }: &Foreign| {
            let known = self.known_bytes(index, leaf).filter(|_| !delimiters.is_empty())?;
            let place = self.method_for("place", leaf).span();
            let tests = delimiters.iter().map(|delimiter| {
                let text: String = delimiter.iter().filter_map(|set| char::from_u32(set.only().or(set.contains(0x20).then_some(0x20)).or(set.examples().next())?)).collect();
                let message = format!("`{}` can hold the {text:?} that ends this placeholder, so its text could be cut short", leaf.path);
                let help = format!(
                    "add the option `export` to `{0}` and `import({0})` to this type, or write a group that says where its text ends",
                    leaf.path
                );
                let message = Diagnostic::at(*span, message, help).render(&self.unit.block.sources);
                let fail = quote_spanned!(place=> ::core::panic!("{}", #message));
                let sets = delimiter.iter().map(byte_set);
                code!(if __rp::ByteSet::can_hold(__known, &[#(#sets),*]) { #fail })
            });
            Some(code!(const _: () = { let __known = #known; #(#tests)* };))
        };
        rule.foreign.iter().filter_map(check).collect()
    }
}
