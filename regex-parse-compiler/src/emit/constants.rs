//! The constants that a block's code refers to, each written once.

use proc_macro2::{Ident, Literal, TokenStream};
use regex_parse_runtime::__private::AsciiSet;

use super::{number, own_ident};
use crate::interner::Interner;
use crate::lookahead::Lookahead;
use crate::set::{MAX_CHAR, SymbolSet};
use crate::tables::{self, EngineKind, Tables};
use crate::wording::Glossary;

#[derive(Default)]
pub(super) struct Constants {
    classes: Interner<(AsciiSet, Option<u32>)>,
    bounds: Interner<Vec<u8>>,
    glossaries: Interner<String>,
    others: usize,
    items: TokenStream,
}

/// Whether the set has every symbol beyond ASCII.
pub(super) fn has_all_wide(set: &SymbolSet, bytes: bool) -> bool {
    *set.wide == [(0x80, if bytes { 0xFF } else { MAX_CHAR })]
}

pub(super) fn ascii_set(set: AsciiSet) -> TokenStream {
    let bytes = Literal::byte_string(&set.0);
    code!(__rp::AsciiSet(*#bytes))
}

/// The bytes of the set's members, and perhaps others beyond ASCII.
pub(super) fn bytes_of(set: &SymbolSet) -> TokenStream {
    ascii_set(AsciiSet::new(set.ascii, !set.wide.is_empty()))
}

/// A `Follow`: the next byte, and the rarest of the fixed ones after it.
pub(super) fn follow(look: &Lookahead) -> TokenStream {
    let (distance, second) = look.rarest().unwrap_or((0, 0));
    let (first, second) = (bytes_of(&look.first), ascii_set(AsciiSet::new(second, false)));
    let (distance, end) = (number(distance), look.end);
    code!(__rp::Follow { first: #first, second: #second, distance: #distance, end: #end })
}

/// The points where membership of `set` flips, beyond ASCII.
fn flips(set: &SymbolSet) -> Vec<u8> {
    tables::bounds(set.wide.iter().flat_map(|&(low, high)| [low, high + 1]))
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

    fn bounds_name(id: Option<u32>) -> TokenStream {
        let name = id.map(|id| own_ident(&format!("__BOUNDS_{id}")));
        name.map_or_else(|| code!(b""), |name| code!(#name))
    }

    pub(super) fn bounds(&mut self, bounds: Vec<u8>) -> TokenStream {
        Self::bounds_name(self.bounds_id(bounds))
    }

    pub(super) fn wide_part(&mut self, set: &SymbolSet) -> TokenStream {
        self.bounds(flips(set))
    }

    /// The name of a `&Class`.
    pub(super) fn class(&mut self, set: &SymbolSet, bytes: bool) -> Ident {
        let high = has_all_wide(set, bytes);
        let (ascii, wide) =
            (AsciiSet::new(set.ascii, high), if high { None } else { self.bounds_id(flips(set)) });
        let known = self.classes.values.len();
        let id = self.classes.id((ascii, wide));
        let name = own_ident(&format!("__CLASS_{id}"));
        if id as usize == known {
            // Runs of digits, letters or spaces are mostly short.
            let lead = number(if set.ascii.count_ones() <= 72 && !high { 8 } else { 0 });
            let (doc, ascii, wide) = (format!(" {set}"), ascii_set(ascii), Self::bounds_name(wide));
            self.items.extend(code! {
                #[doc = #doc]
                const #name: &__rp::Class = &__rp::Class { set: #ascii, wide: #wide, lead: #lead };
            });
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
        let (name, (ty, value)) = (self.name("TABLES"), self.reader(tables, glossary));
        let doc = format!(" {}.", tables.summary());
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
        let (ty, value) =
            (code!(__rp::#kind<'static>), code!(__rp::#kind::new(#bytes, #bounds) #worded));
        match tables.screen.as_ref().map(|screen| self.reader(screen, glossary)) {
            Some((_, screen)) => {
                (code!(__rp::Screened<'static, #ty>), code!(__rp::Screened(#screen, #value)))
            }
            None if tables.kind == EngineKind::Walk => (code!(&#ty), code!(&#value)),
            None => (ty, value),
        }
    }
}
