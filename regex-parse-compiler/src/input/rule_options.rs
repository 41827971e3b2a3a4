//! The options of a rule or a derived type.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Error, Expr, Ident, LitBool, LitInt, LitStr, Path, Result, Token, parenthesized,
};

use super::attributes::{docs, number, one_of, path, read, value};
use super::field_options::FieldAttributes;
use super::precedence::ungrouped;
use super::rename::{self, Rename};
use super::unknown::{Place, unknown};
use crate::options::{Engine, Options};
use crate::shape::declared::Inference;

#[derive(Default)]
pub(super) struct RuleAttributes {
    pub pattern: Option<LitStr>,
    pub literal: Option<LitStr>,
    pub between: Option<LitStr>,
    pub options: Options,
    pub inference: Inference,
    pub ignores_case: bool,
    pub is_possessive: bool,
    pub is_delimited: bool,
    pub validate: Option<Expr>,
    pub list: Option<Path>,
    pub krate: Option<Path>,
    pub imports: Vec<Path>,
    pub rename: Option<Rename>,
    /// The name or index in each `field(…)`, and its options.
    pub fields: Vec<(proc_macro2::TokenTree, FieldAttributes)>,
    /// The type is compiled by the `grammar` module around it.
    pub in_grammar: bool,
    /// The rule is that of a `scan!`.
    pub is_scan: bool,
    /// The name of each option.
    pub written: Vec<Ident>,
    /// All that are not `#[regex(…)]`.
    pub others: Vec<Attribute>,
    pub error: Option<Error>,
}

impl RuleAttributes {
    pub(super) fn new(attributes: &[Attribute], inferred: bool) -> Self {
        let others = attributes
            .iter()
            .filter(|attribute| !attribute.path().is_ident("regex"))
            .cloned()
            .collect::<Vec<_>>();
        let mut this = Self { others, ..Self::default() };
        // A wrong option must not hide the ones after it, which decide what stands in for the type.
        let result = read(attributes, |name, input| {
            this.written.push(name.clone());
            if let Err(error) = this.option(name, input, inferred) {
                this.error.get_or_insert(error);
                while !input.is_empty() && !input.peek(Token![,]) {
                    input.parse::<proc_macro2::TokenTree>()?;
                }
            }
            Ok(())
        });
        match result {
            Ok(pattern) => this.pattern = pattern,
            Err(error) => _ = this.error.get_or_insert(error),
        }
        if !this.options.lexer
            && let Err(error) = this
                .refuse(|name| name == "between", "is for a lexer\nhelp: add the option `lexer`")
        {
            this.error.get_or_insert(error);
        }
        let is_marker = |attribute: &Attribute| {
            attribute.parse_args::<Ident>().is_ok_and(|word| word == "__in_grammar")
        };
        Self { in_grammar: attributes.iter().any(is_marker), ..this }
    }

    /// An error on the first option whose name passes `test`, where `message` says why.
    pub(super) fn refuse(&self, test: impl Fn(&str) -> bool, message: &str) -> Result<()> {
        match self.written.iter().find(|name| test(&name.to_string())) {
            Some(name) => Err(Error::new(name.span(), format!("`{name}` {message}"))),
            None => Ok(()),
        }
    }

    fn option(&mut self, name: &Ident, input: ParseStream<'_>, inferred: bool) -> Result<()> {
        let options = &mut self.options;
        let misplaced = |message: &str| Err(Error::new(name.span(), format!("`{name}` {message}")));
        match &*name.to_string() {
            "owned" | "exact" | "list" | "capacity" if !inferred => {
                return misplaced(
                    "shapes the types of `regex_type!`\nhelp: remove it; here the fields' own types decide",
                );
            }
            "field" if !inferred => {
                return misplaced(
                    "is for the fields of `regex_type!`\nhelp: put the options in `#[regex(…)]` on the field itself",
                );
            }
            "rename_all" if inferred => {
                return misplaced(
                    "is for the variants of a derived enum\nhelp: remove it; here the pattern has the text",
                );
            }
            "literal" if inferred => {
                return misplaced(
                    "is for derived types\nhelp: remove it, and write the text in the pattern between `\\Q` and `\\E`",
                );
            }
            "literal" => self.literal = Some(value(name, input, "\"text\"")?),
            "lexer" => options.lexer = true,
            "between" => self.between = Some(value(name, input, "r\"\\s+\"")?),
            "bytes" => options.bytes = true,
            "owned" => self.inference.owned = true,
            "exact" => self.inference.exact = true,
            "list" => self.list = Some(path(name, input)?),
            "capacity" => {
                self.inference.capacity = Some(number(name, input, 0..=u32::MAX as usize, "16")?)
            }
            "search" => options.search = true,
            "set" => options.set = true,
            "stream" => options.stream = true,
            "display" => options.display = true,
            "unambiguous" => options.unambiguous = true,
            "all" => options.all = true,
            "serde" => options.serde = true,
            "export" => options.export = true,
            "fallthrough" => options.falls_through = true,
            "case_insensitive" => self.ignores_case = true,
            "possessive" => self.is_possessive = true,
            "delimited" => self.is_delimited = true,
            "validate" => self.validate = Some(ungrouped(path(name, input)?)),
            "from_str" => options.no_from_str = !value::<LitBool>(name, input, "false")?.value,
            "rename_all" => self.rename = Some(one_of(name, input, &rename::STYLES)?),
            "optimize" => options.small = one_of(name, input, &[("speed", false), ("size", true)])?,
            "engine" => {
                options.engine = one_of(
                    name,
                    input,
                    &[("auto", Engine::Auto), ("tables", Engine::Tables), ("nfa", Engine::Nfa)],
                )?
            }
            "crate" => self.krate = Some(path(name, input)?),
            "import" => self.imports.extend(imports(name, input)?),
            "field" => self.field(name, input)?,
            "__scan" => self.is_scan = true,
            #[cfg(feature = "test-hooks")]
            "__lazy_dfa" => options.always_lazy_dfa = true,
            #[cfg(feature = "test-hooks")]
            "__without" => {
                let pass = value::<LitStr>(name, input, "\"literals\"")?;
                options.passes = options
                    .passes
                    .without(&pass.value())
                    .ok_or_else(|| Error::new(pass.span(), "there is no such pass"))?;
            }
            _ => return Err(unknown(name, Place::Type)),
        }
        let has_fields =
            self.list.is_some() || !self.fields.is_empty() || self.options.falls_through;
        if self.inference.exact && (self.options.bytes || has_fields) {
            let message = "an `exact` type is made of `char`s and `Vec`s, so it takes none of `bytes`, `list`, `field` and `fallthrough`\nhelp: remove one of the options";
            return Err(Error::new(name.span(), message));
        }
        if self.inference.exact && (self.is_delimited || self.validate.is_some()) {
            let message = "an `exact` type has a value for every match of its pattern, so it takes neither `delimited` nor `validate`\nhelp: remove one of the options";
            return Err(Error::new(name.span(), message));
        }
        let Options { lexer, falls_through, set, all, .. } = self.options;
        if lexer && (falls_through || set || all || self.inference.exact) {
            let message = "a lexer has its own way to pick a variant, so it takes none of `fallthrough`, `set`, `all` and `exact`\nhelp: remove one of the options";
            return Err(Error::new(name.span(), message));
        }
        if self.inference.exact && self.options.set {
            let message = "an `exact` type is the tree of a whole input, so it cannot be a `set`\nhelp: remove one of the options";
            return Err(Error::new(name.span(), message));
        }
        Ok(())
    }

    /// `field(name, options…)`
    fn field(&mut self, option: &Ident, input: ParseStream<'_>) -> Result<()> {
        let explain = || {
            Error::new(
                option.span(),
                "`field` needs a field and its options\nhelp: write `field(name, trim)`",
            )
        };
        if !input.peek(syn::token::Paren) {
            return Err(explain());
        }
        let list;
        parenthesized!(list in input);
        let name = docs(&list).and_then(|docs| {
            let is_name = list.peek(Ident::peek_any) || list.peek(LitInt);
            let has_more = list.peek2(Token![,]) || list.peek2(Token![#]);
            if !(is_name && (has_more || !docs.is_empty())) {
                return Err(explain());
            }
            Ok((list.parse::<proc_macro2::TokenTree>()?, list.parse::<Option<Token![,]>>()?, docs))
        });
        // This takes what is left even after an error, or that would be reported too.
        let attributes = FieldAttributes::of_list(&list, true);
        let ((name, _, docs), mut attributes) = (name?, attributes?);
        attributes.docs.splice(..0, docs);
        if self.fields.iter().any(|(known, _)| known.to_string() == name.to_string()) {
            return Err(Error::new(
                name.span(),
                format!("`{name}` has options already\nhelp: put them all in one `field(…)`"),
            ));
        }
        self.fields.push((name, attributes));
        Ok(())
    }
}

/// `import(path, …)`
fn imports(option: &Ident, input: ParseStream<'_>) -> Result<Punctuated<Path, Token![,]>> {
    let explain = |span| {
        Error::new(
            span,
            "`import` needs the paths of types and fragments, without arguments\nhelp: write `import(geo::Point, geo::GAP)`",
        )
    };
    let Ok(proc_macro2::TokenTree::Group(list)) = input.fork().parse() else {
        return Err(explain(option.span()));
    };
    input.parse::<proc_macro2::TokenTree>()?;
    let paths =
        |list: ParseStream<'_>| Punctuated::parse_terminated_with(list, Path::parse_mod_style);
    syn::parse::Parser::parse2(paths, list.stream()).map_err(|error| explain(error.span()))
}
