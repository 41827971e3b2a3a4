//! `import` and `export`: patterns that cross from one macro call to another.
//!
//! A macro sees only its own input. So `export` also defines a `macro_rules!` under the name of the
//! type or fragment, which calls a given macro back with the pattern put in front of its input. An
//! importer expands to a call of that for one import after another, until it has them all.

use std::hash::BuildHasher;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{Error, LitBool, LitByteStr, LitStr, Path, Result, Visibility, parenthesized};

use super::{Unit, plain, types};
use crate::shape::Term;
use crate::shape::declared::ImportedRule;

syn::custom_keyword!(__import);

/// What an `export` hands over.
pub(crate) enum Export {
    Rule {
        bytes: bool,
        borrows: bool,
        term: Box<Term>,
    },
    /// The name and text of a fragment, and then of those that it uses.
    Fragments(Vec<(String, String)>),
}

#[derive(Default)]
pub(crate) struct Imports {
    /// The distinct paths, in the order met.
    paths: Vec<Path>,
    /// What the first of them stand for.
    answers: Vec<Export>,
}

impl Imports {
    /// Reads the answers that earlier expansions put at the start of the input, the latest first.
    pub(super) fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut this = Self::default();
        while input.parse::<Option<__import>>()?.is_some() {
            let answer;
            parenthesized!(answer in input);
            this.answers.insert(0, Export::parse(&answer)?);
        }
        Ok(this)
    }

    pub(super) fn add(&mut self, paths: Vec<Path>) {
        for path in paths {
            if self.paths.iter().all(|known| types::path_name(known) != types::path_name(&path)) {
                self.paths.push(path);
            }
        }
    }

    /// If an import is open, what a call of the macro `name` on `input` expands to.
    pub(crate) fn ask(&self, name: &TokenStream, input: &TokenStream) -> Option<TokenStream> {
        let path = self.paths.get(self.answers.len())?;
        Some(quote!(#path! { (#name) #input }))
    }
}

impl Export {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if !input.peek(LitBool) {
            let mut fragments = Vec::new();
            while !input.is_empty() {
                fragments
                    .push((input.parse::<LitStr>()?.value(), input.parse::<LitStr>()?.value()));
            }
            return Ok(Self::Fragments(fragments));
        }
        let (bytes, borrows) = (input.parse::<LitBool>()?.value, input.parse::<LitBool>()?.value);
        let term: LitByteStr = input.parse()?;
        let message = "this pattern was exported by another release of `regex-parse-rs`\nhelp: use one release for both crates";
        let term =
            Term::from_bytes(&term.value()).ok_or_else(|| Error::new(term.span(), message))?;
        Ok(Self::Rule { bytes, borrows, term: term.into() })
    }

    fn tokens(&self) -> TokenStream {
        match self {
            Self::Rule { bytes, borrows, term } => {
                let term = Literal::byte_string(&term.to_bytes());
                quote!(#bytes #borrows #term)
            }
            Self::Fragments(fragments) => {
                fragments.iter().map(|(name, text)| quote!(#name #text)).collect::<TokenStream>()
            }
        }
    }

    /// The macro `name`, which hands this over.
    pub(crate) fn define(&self, name: &Ident, visibility: &Visibility) -> TokenStream {
        let answer = self.tokens();
        // Exported macros share one namespace for the crate. A span tells every expansion apart.
        let identity = format!("{:?} {:?} {answer}", Span::call_site(), name.span());
        let hash = rustc_hash::FxBuildHasher.hash_one(identity);
        let unique =
            Ident::new(&format!("__regex_parse_{}_{hash:x}", plain(name)), Span::call_site());
        let (exported, visibility) = match visibility {
            Visibility::Public(_) => {
                (Some(quote!(#[macro_export] #[allow(non_local_definitions)])), quote!(pub))
            }
            _ => (None, visibility.to_token_stream()),
        };
        quote! {
            #[doc(hidden)]
            #exported
            macro_rules! #unique {
                (($($callback:tt)*) $($input:tt)*) => { $($callback)*! { __import(#answer) $($input)* } };
            }
            #[doc(hidden)]
            #[allow(unused_imports)]
            #visibility use #unique as #name;
        }
    }
}

/// The names in each `(?&NAME)` of a pattern.
pub(super) fn references(pattern: &str) -> impl Iterator<Item = &str> {
    pattern.split("(?&").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.trim()))
}

impl Unit {
    /// Adds what has been imported to the block.
    pub(super) fn take_imports(&mut self) {
        let answers = std::mem::take(&mut self.imports.answers);
        for (path, answer) in self.imports.paths.clone().iter().zip(&answers) {
            let Some(last) = path.segments.last() else { continue };
            match answer {
                Export::Rule { bytes, borrows, term } => {
                    let (path, term) = (types::path_name(path), (**term).clone());
                    self.block.imports.push(ImportedRule {
                        path,
                        bytes: *bytes,
                        borrows: *borrows,
                        term,
                    });
                }
                Export::Fragments(fragments) => self.import_fragments(&last.ident, fragments),
            }
        }
        self.imports.answers = answers;
    }

    /// The fragments that the first one uses get names that nothing here can have.
    fn import_fragments(&mut self, alias: &Ident, fragments: &[(String, String)]) {
        let prefix = format!("{}.", plain(alias));
        for (index, (name, text)) in fragments.iter().enumerate() {
            let mut pieces = text.split("(?&");
            let start = pieces.next().unwrap_or_default().to_owned();
            let text = pieces.fold(start, |text, piece| {
                let is_known = fragments
                    .iter()
                    .any(|(name, _)| piece.split(')').next().map(str::trim) == Some(name));
                if is_known {
                    format!("{text}(?&{prefix}{}", piece.trim_start())
                } else {
                    format!("{text}(?&{piece}")
                }
            });
            if index == 0 {
                self.add_fragment(alias, &LitStr::new(&text, alias.span()));
            } else {
                let source = self.add_source(text, alias.span());
                self.block.fragments.push((format!("{prefix}{name}"), source));
            }
        }
    }

    /// The macros of the exported fragments.
    pub(crate) fn fragment_exports(&self) -> TokenStream {
        let export = |(name, visibility): &(Ident, Visibility)| {
            let (mut fragments, mut pending) = (Vec::<(String, String)>::new(), vec![plain(name)]);
            while let Some(name) = pending.pop() {
                let found = self.block.fragments.iter().find(|(known, _)| *known == name);
                if let Some((_, source)) =
                    found.filter(|_| fragments.iter().all(|(known, _)| *known != name))
                {
                    let text = &self.block.sources[*source];
                    pending.extend(references(text).map(str::to_owned));
                    fragments.push((name, text.clone()));
                }
            }
            Export::Fragments(fragments).define(name, visibility)
        };
        self.exported_fragments.iter().map(export).collect()
    }
}
