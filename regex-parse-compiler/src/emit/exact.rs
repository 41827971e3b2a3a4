//! The `exact` option: the pattern as a type, read from and written to its bit-code.

use proc_macro2::{Ident, TokenStream};
use syn::Visibility;

use super::constants::Constants;
use super::header::{Header, hidden};
use super::{Emitter, number, own_ident, user_ident};
use crate::shape::{Rule, Term, TermKind};
use crate::syntax::Repeat;

/// The standard traits stop at tuples of this length, so longer ones are nested.
const LONGEST_TUPLE: usize = 12;

fn tuple(mut items: Vec<TokenStream>) -> TokenStream {
    while items.len() > LONGEST_TUPLE {
        items = items.chunks(LONGEST_TUPLE).map(|chunk| code!((#(#chunk,)*))).collect::<Vec<_>>();
    }
    code!((#(#items),*))
}

/// The three views of a term.
struct Parts {
    ty: TokenStream,
    /// An expression that reads it from `source`.
    read: TokenStream,
    /// Statements that write `value`, a reference to it, to `sink`.
    write: TokenStream,
}

struct Walk<'c> {
    root: Ident,
    krate: TokenStream,
    constants: &'c mut Constants,
    /// Each alternation's name and the types of its branches. Outer ones come first.
    enums: Vec<(Ident, Vec<TokenStream>)>,
}

impl Walk<'_> {
    fn term(&mut self, term: &Term) -> Parts {
        match &term.kind {
            TermKind::Class(class) => {
                let symbol = match class.set.only().and_then(char::from_u32) {
                    Some(c) => code!(__rp::Symbol::Literal(#c)),
                    None => {
                        let class = self.constants.class(&class.set, false);
                        code!(__rp::Symbol::Class(&|__c| #class.erased().contains(__c)))
                    }
                };
                Parts {
                    ty: code!(::core::primitive::char),
                    read: code!(__source.symbol(#symbol)?),
                    write: code!(__sink.symbol(#symbol, *__value);),
                }
            }
            TermKind::Concat(items) => self.concat(items, None),
            TermKind::Alternation(branches) => {
                let name = user_ident(&format!(
                    "{}Choice{}",
                    syn::ext::IdentExt::unraw(&self.root),
                    self.enums.len()
                ));
                self.alternation(branches, name)
            }
            TermKind::Repeat(repeat, body) => self.repeat(*repeat, body),
            _ => Parts { ty: code!(()), read: code!(()), write: TokenStream::new() },
        }
    }

    /// A tuple, or the tuple struct `name`.
    fn concat(&mut self, items: &[Term], name: Option<&Ident>) -> Parts {
        let parts = items.iter().map(|item| self.term(item)).collect::<Vec<_>>();
        let names = (0..parts.len())
            .map(|index| own_ident(&format!("__item_{index}")))
            .map(|name| code!(#name))
            .collect::<Vec<_>>();
        let group = |items: Vec<TokenStream>| {
            if name.is_some() { code!(#name(#(#items),*)) } else { tuple(items) }
        };
        let (pattern, writes) = (group(names.clone()), parts.iter().map(|part| &part.write));
        let types = parts.iter().map(|part| part.ty.clone()).collect::<Vec<_>>();
        if let Some(name) = name {
            self.enums.push((name.clone(), types.clone()));
        }
        Parts {
            ty: group(types),
            read: group(parts.iter().map(|part| part.read.clone()).collect::<Vec<_>>()),
            write: code!(let #pattern = __value; #({ let __value = #names; #writes })*),
        }
    }

    fn alternation(&mut self, branches: &[Term], name: Ident) -> Parts {
        let at = self.enums.len();
        self.enums.push((name.clone(), Vec::new()));
        let (mut reads, mut writes, count) =
            (TokenStream::new(), TokenStream::new(), number(branches.len()));
        for (index, branch) in branches.iter().enumerate() {
            let (Parts { ty, read, write }, variant, own) =
                (self.term(branch), user_ident(&format!("Alt{index}")), number(index));
            let pattern = if index + 1 == branches.len() { code!(_) } else { code!(#own) };
            reads.extend(code!(#pattern => #name::#variant(#read),));
            writes
                .extend(code!(#name::#variant(__value) => { __sink.branch(#own, #count); #write }));
            self.enums[at].1.push(ty);
        }
        Parts {
            ty: code!(#name),
            read: code!(match __source.branch(#count)? { #reads }),
            write: code!(match __value { #writes }),
        }
    }

    fn repeat(&mut self, repeat: Repeat, body: &Term) -> Parts {
        let (Parts { ty, read, write }, krate) = (self.term(body), &self.krate);
        let (min, greedy) = (number(repeat.min), repeat.greedy);
        let max = repeat.max.map(number).map_or_else(|| code!(__rp::usize::MAX), |max| code!(#max));
        let counts = code!(__rp::Counts { min: #min, max: #max, greedy: #greedy });
        let write = code!({
            let mut __count = 0;
            for __value in __value.iter() { __sink.more(#counts, __count, true); #write __count += 1; }
            __sink.more(#counts, __count, false);
        });
        if repeat.question {
            let read =
                code!(if __source.more(#counts, 0)? { __rp::Some(#read) } else { __rp::None });
            return Parts { ty: code!(::core::option::Option<#ty>), read, write };
        }
        let read = code!({
            let mut __items = __rp::Vec::new();
            while __source.more(#counts, __items.len())? { __items.push(#read); }
            __items
        });
        Parts { ty: code!(#krate::__private::Vec<#ty>), read, write }
    }
}

/// The rule's code, and its types. The rule's own is among them even if it is a struct.
fn walk(
    root: Ident,
    krate: &TokenStream,
    rule: &Rule,
    constants: &mut Constants,
) -> (Parts, Vec<(Ident, Vec<TokenStream>)>) {
    let mut walk = Walk { root: root.clone(), krate: krate.clone(), constants, enums: Vec::new() };
    let term = &rule.term.without_atomic_groups();
    let parts = match &term.kind {
        TermKind::Alternation(branches) => walk.alternation(branches, root),
        TermKind::Concat(items) => walk.concat(items, Some(&root)),
        _ => walk.concat(std::slice::from_ref(term), Some(&root)),
    };
    (parts, walk.enums)
}

impl Emitter<'_> {
    pub(super) fn exact_definitions(&self, rule: &Rule, visibility: &Visibility) -> TokenStream {
        let (ty, root) = (&self.grammar.types[rule.ty.0], self.type_ident(rule.ty));
        let attributes = self.type_attributes(&self.unit.rules[ty.rule].attributes, &ty.origin);
        let (_, types) = walk(root.clone(), &self.krate, rule, &mut Constants::default());
        let define = |(name, members): (Ident, Vec<TokenStream>)| {
            if name == root && !ty.is_enum {
                return code!(#attributes #visibility struct #name(#(#visibility #members),*););
            }
            let (docs, variants): (Vec<_>, Vec<_>) = (0..members.len())
                .map(|index| (format!(" Branch {index}."), user_ident(&format!("Alt{index}"))))
                .unzip();
            code!(#attributes #visibility enum #name { #(#[doc = #docs] #variants(#members),)* })
        };
        types.into_iter().map(define).collect()
    }

    pub(super) fn exact_impls(
        &mut self,
        header: &Header,
        rule: &Rule,
        fingerprint: u32,
    ) -> TokenStream {
        let (Parts { read, write, .. }, _) =
            walk(self.type_ident(rule.ty), &self.krate, rule, &mut self.constants);
        let (lifetime, nesting) = (&header.lifetime, super::nesting_parameter());
        let exact = code! {
            const FINGERPRINT: ::core::primitive::u32 = #fingerprint;
            fn read(__source: &mut impl __rp::Source) -> __rp::Result<Self, __rp::CodeError> { __rp::Ok(#read) }
            fn write(&self, __sink: &mut impl __rp::Sink) { let __value = self; #write }
        };
        let build = code! {
            fn build<const __TRUSTED: __rp::bool, const __CONFINED: __rp::bool>(
                __tape: &mut __rp::Replay<'_, #lifetime, __rp::str, __TRUSTED>,
                #nesting,
            ) -> __rp::Result<Self, __rp::Fault> {
                __rp::Exact::from_tape(__tape)
            }
        };
        let codes = code! {
            /// The bit-code of this value.
            pub fn to_code(&self) -> __rp::Code { __rp::Exact::encode(self) }

            /// The value that a bit-code stands for.
            ///
            /// # Errors
            ///
            /// If the code is not one of this pattern's.
            pub fn from_code(__code: &__rp::Code) -> __rp::Result<Self, __rp::CodeError> { __rp::Exact::decode(__code) }
        };
        let impls = [
            hidden(header.implement_plain(&code!(Exact), &exact)),
            hidden(header.implement(&code!(Build), &build)),
        ];
        impls
            .into_iter()
            .chain([
                super::impls::display(header, &code!(__rp::Exact::flatten(self, __out))),
                header.inherent(&codes),
            ])
            .collect()
    }
}
