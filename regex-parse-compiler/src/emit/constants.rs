//! The constants that a block's code refers to, each written once.

use std::sync::Arc;

use proc_macro2::{Ident, Literal, TokenStream};
use regex_parse_runtime::__private::{AsciiSet, Ending, LazyDfaUse};

use super::{number, own_ident};
use crate::interner::Interner;

use crate::plan::SearchPlan;
use crate::program::Lookahead;
use crate::set::{Range, SymbolSet};
use crate::tables::{EngineKind, PartDfa, Tables};
use crate::wording::Glossary;

#[derive(Default)]
pub(super) struct Constants {
    /// Classes of characters get a trie.
    pub has_tries: bool,
    classes: Interner<(u128, bool, Option<u32>)>,
    class_lists: Interner<Vec<Ident>>,
    bounds: Interner<Vec<u8>>,
    flips: Vec<(Arc<[Range]>, Option<u32>)>,
    tries: Vec<(Arc<[Range]>, Option<u32>)>,
    glossaries: Interner<String>,
    part_dfas: Vec<(Arc<PartDfa>, Ident)>,
    others: usize,
    items: TokenStream,
}

/// The arguments of a `Class` or `Bytes`, which has `others` beyond ASCII.
fn class_arguments(ascii: u128, others: &str) -> TokenStream {
    let (ascii, others) = (Literal::u128_unsuffixed(ascii), own_ident(others));
    code!(<#ascii, { __rp::#others }>)
}

/// A `Bytes` with these ASCII members, and all others if `high`.
fn byte_class(ascii: u128, high: bool) -> TokenStream {
    let arguments = class_arguments(ascii, if high { "ALL" } else { "NONE" });
    code!(__rp::Bytes::#arguments)
}

/// An `AsciiSet` with the bytes of the set's members, and perhaps others beyond ASCII.
pub(super) fn ascii_set(set: &SymbolSet) -> TokenStream {
    let bytes = Literal::byte_string(&AsciiSet::new(set.ascii, !set.non_ascii.is_empty()).0);
    code!(__rp::AsciiSet(*#bytes))
}

/// A `Follow`: the next byte, and the rarest of the fixed ones after it.
pub(super) fn follow(look: &Lookahead) -> TokenStream {
    let (distance, ascii) = look.rarest().unwrap_or((0, 0));
    let (first, second) =
        (byte_class(look.first.ascii, !look.first.non_ascii.is_empty()), byte_class(ascii, false));
    let distance = number(distance);
    code!(__rp::Follow::<_, #distance, _>(#first, #second))
}

impl Constants {
    pub(super) fn into_items(self) -> TokenStream {
        self.items
    }

    /// Equal bounds are one constant here, and the linker merges those of different blocks.
    fn bounds_id(&mut self, bounds: Vec<u8>) -> Option<u32> {
        let known = self.bounds.values.len();
        let id = (!bounds.is_empty()).then(|| self.bounds.id(bounds))?;
        if let Some(new) = self.bounds.values.get(known) {
            let (name, bytes) = (Self::bounds_name(Some(id)), Literal::byte_string(new));
            self.items.extend(code!(const #name: &[__rp::u8] = #bytes;));
        }
        Some(id)
    }

    /// The same for the points where membership of `set` flips, which take long to write.
    fn flips_id(&mut self, set: &SymbolSet) -> Option<u32> {
        if let Some((_, id)) = self.flips.iter().find(|(known, _)| *known == set.non_ascii) {
            return *id;
        }
        let id = self.bounds_id(set.bounds());
        self.flips.push((set.non_ascii.clone(), id));
        id
    }

    /// The same with a trie in front, if the set fits one.
    fn trie_id(&mut self, set: &SymbolSet) -> Option<u32> {
        if let Some((_, id)) = self.tries.iter().find(|(known, _)| *known == set.non_ascii) {
            return *id;
        }
        let id = set.trie().and_then(|trie| self.bounds_id([trie, set.bounds()].concat()));
        self.tries.push((set.non_ascii.clone(), id));
        id
    }

    fn bounds_name(id: Option<u32>) -> TokenStream {
        let name = id.map(|id| own_ident(&format!("__BOUNDS_{id}")));
        name.map_or_else(|| code!(b""), |name| code!(#name))
    }

    pub(super) fn bounds(&mut self, bounds: Vec<u8>) -> TokenStream {
        Self::bounds_name(self.bounds_id(bounds))
    }

    pub(super) fn non_ascii_part(&mut self, set: &SymbolSet) -> TokenStream {
        Self::bounds_name(self.flips_id(set))
    }

    /// The name of a `Class`.
    pub(super) fn class(&mut self, set: &SymbolSet, bytes: bool) -> Ident {
        let high = set.has_all_non_ascii(bytes);
        let wants_trie = self.has_tries && !bytes && !high && !set.non_ascii.is_empty();
        let trie = wants_trie.then(|| self.trie_id(set)).flatten();
        let non_ascii = if high { None } else { trie.or_else(|| self.flips_id(set)) };
        let known = self.classes.values.len();
        let id = self.classes.id((set.ascii, high, non_ascii));
        let name = own_ident(&format!("__CLASS_{id}"));
        if id as usize == known {
            let others = if high {
                "ALL"
            } else {
                non_ascii.map_or("NONE", |_| trie.map_or("SOME", |_| "TRIE"))
            };
            let (doc, arguments, non_ascii) = (
                format!(" {set}"),
                class_arguments(set.ascii, others),
                Self::bounds_name(non_ascii),
            );
            self.items.extend(code! {
                #[doc = #doc]
                const #name: __rp::Class #arguments = __rp::Class(#non_ascii);
            });
        }
        name
    }

    /// The name of a slice with these classes.
    pub(super) fn class_list(&mut self, classes: Vec<Ident>) -> Ident {
        let known = self.class_lists.values.len();
        let id = self.class_lists.id(classes.clone());
        let name = own_ident(&format!("__CLASSES_{id}"));
        if id as usize == known {
            self.items.extend(code!(const #name: &[__rp::AnyClass] = &[#(#classes.erased()),*];));
        }
        name
    }

    /// A new name that starts with `__` and `stem`.
    pub(super) fn name(&mut self, stem: &str) -> Ident {
        self.others += 1;
        own_ident(&format!("__{stem}_{}", self.others - 1))
    }

    pub(super) fn add(&mut self, item: TokenStream) {
        self.items.extend(item);
    }

    /// The name of a `static` that reads this DFA.
    pub(super) fn part_dfa(&mut self, dfa: &Arc<PartDfa>) -> Ident {
        let is_equal = |known: &PartDfa| known.bytes == dfa.bytes && known.bounds == dfa.bounds;
        if let Some((_, name)) = self.part_dfas.iter().find(|(known, _)| is_equal(known)) {
            return name.clone();
        }
        let (name, doc) = (self.name("DFA"), format!(" {} states.", dfa.states));
        let (bytes, bounds) = (Literal::byte_string(&dfa.bytes), self.bounds(dfa.bounds.clone()));
        self.add(code! {
            #[doc = #doc]
            static #name: __rp::PartDfa<'static> = __rp::PartDfa::new(#bytes, #bounds);
        });
        self.part_dfas.push((dfa.clone(), name.clone()));
        name
    }

    /// The name of a `&&str` with the glossary's text.
    fn glossary(&mut self, Glossary { text, .. }: &Glossary) -> Ident {
        let known = self.glossaries.values.len();
        let id = self.glossaries.id(text.clone());
        let name = own_ident(&format!("__GLOSSARY_{id}"));
        if id as usize == known {
            self.add(code!(const #name: &&__rp::str = &#text;));
        }
        name
    }

    /// The name of a `static` that reads the tables.
    pub(super) fn engine(&mut self, tables: &Tables) -> Ident {
        self.worded_engine(tables, None)
    }

    /// The same for an engine whose mismatches the user sees, in terms of a glossary.
    pub(super) fn worded_engine(&mut self, tables: &Tables, glossary: Option<&Glossary>) -> Ident {
        let reader = self.reader(tables, glossary);
        self.tables(tables, reader)
    }

    /// The same for the automata of a search.
    pub(super) fn searcher(
        &mut self,
        search: &SearchPlan,
        whole: &Ident,
        glossary: &Glossary,
    ) -> Ident {
        let (ty, value) = self.reader(&search.searcher, Some(glossary));
        let factored = search.factored.as_ref().map(|tables| self.engine(tables)).into_iter();
        let lazy_dfa = match search.lazy_dfa {
            LazyDfaUse::Sparing => code!(),
            LazyDfaUse::Behind => code!(.with_lazy_dfa(__rp::LazyDfaUse::Behind)),
            LazyDfaUse::Instead => code!(.with_lazy_dfa(__rp::LazyDfaUse::Instead)),
        };
        let anchored = search.ending.map(|ending| match ending {
            Ending::AtEnd => code!(.anchored(&#whole, __rp::Ending::AtEnd)),
            Ending::Anywhere => code!(.anchored(&#whole, __rp::Ending::Anywhere)),
        });
        self.tables(
            &search.searcher,
            (ty, code!(#value #anchored #lazy_dfa #(.factored(&#factored))*)),
        )
    }

    /// The names of a `Searcher` that is never used, and of the `ConditionalSearcher` that stands in for it.
    pub(super) fn conditional_searcher(
        &mut self,
        tables: &Tables,
        glossary: Option<&Glossary>,
    ) -> [Ident; 2] {
        let ((_, value), words) =
            (self.reader(tables, glossary), super::saturated(tables.needs.fixed));
        let ty = code!(__rp::ConditionalSearcher<'static, { __rp::conditional_words(#words) }>);
        let conditional = self.tables(tables, (ty, code!(__rp::ConditionalSearcher(#value))));
        let idle = (code!(__rp::Searcher<'static>), code!(__rp::Searcher::idle(&#conditional.0)));
        [self.tables(tables, idle), conditional]
    }

    /// The same for a search whose only DFA is the lazy one, and that `has_backtracker` in front or not.
    pub(super) fn lazy_searcher(&mut self, tables: &Tables, has_backtracker: bool) -> Ident {
        let (ty, value) = self.reader(tables, None);
        let role = if has_backtracker { code!(Behind) } else { code!(Instead) };
        self.tables(tables, (ty, code!(#value.with_lazy_dfa(__rp::LazyDfaUse::#role))))
    }

    fn tables(&mut self, tables: &Tables, (ty, value): (TokenStream, TokenStream)) -> Ident {
        let (name, doc) = (self.name("TABLES"), format!(" {}.", tables.summary()));
        self.add(code! {
            #[doc = #doc]
            static #name: #ty = #value;
        });
        name
    }

    /// The type and the value.
    fn reader(
        &mut self,
        tables: &Tables,
        glossary: Option<&Glossary>,
    ) -> (TokenStream, TokenStream) {
        let (kind, bytes, bounds) = (
            own_ident(&format!("{:?}", tables.kind)),
            Literal::byte_string(&tables.bytes),
            self.bounds(tables.bounds.clone()),
        );
        let worded = glossary.filter(|_| !tables.live.is_empty()).map(|glossary| {
            let hints = Literal::byte_string(&glossary.hints(&tables.live));
            let glossary = self.glossary(glossary);
            code!(.worded(#hints, #glossary))
        });
        let cached = tables.has_lazy_dfa.then(|| {
            let key = self.name("KEY");
            self.add(code!(static #key: ::core::primitive::u16 = 0;));
            code!(.cached(__rp::CacheKey::Static(&#key)))
        });
        let (ty, value) =
            (code!(__rp::#kind<'static>), code!(__rp::#kind::new(#bytes, #bounds) #worded #cached));
        match tables.screen.as_ref().map(|screen| self.reader(screen, glossary)) {
            Some((_, screen)) => {
                (code!(__rp::Screened<'static, #ty>), code!(__rp::Screened(#screen, #value)))
            }
            None if tables.kind == EngineKind::Walk => (code!(&#ty), code!(&#value)),
            None => (ty, value),
        }
    }
}
