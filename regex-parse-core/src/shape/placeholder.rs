//! What a placeholder matches, which comes from its type.

use super::declared::ImportedRule;
use super::{Failure, FieldOptions, Group, Leaf, LeafKind, Own, Radix, Rule, Shaper, Split, Term};
use super::{TermKind, built_in, digits, separated};
use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::syntax::Repeat;

/// The shortest text that lets the rest match.
const ANY_TEXT: &str = ".+?";

/// How a placeholder is filled.
pub(super) enum Filling {
    /// By a rule's own builder, in the same pass.
    Rule(Rule),
    /// By converting the text that the term matches.
    Text(Box<(Leaf, Term)>),
}

impl Leaf {
    /// What `{name}` matches, if the type has a pattern. Those of numbers, `bool` and `char` match
    /// what their `FromStr` takes, range aside, and are written so that one character decides each
    /// choice.
    pub fn pattern(&self, radix: Radix) -> Option<String> {
        // Some digits, which the ignored characters may divide.
        let grouped = |first: String, digit: &str| match &*self.spelling.ignore {
            "" => first,
            ignored => format!("{first}(?:(?u:[{}])+{digit}+)*", regex_syntax::escape(ignored)),
        };
        Some(match self.kind {
            LeafKind::Integer(integer) | LeafKind::NonZero(integer) => {
                let sign = if integer.signed { "[+-]" } else { r"\+" };
                let digit = |low| digits(low, radix.base - 1);
                format!("{sign}?{}", grouped(radix.pattern(digit), &digit(0)))
            }
            LeafKind::Float => {
                let exponent = "(?:[eE][+-]?[0-9]+)?";
                let point = regex_syntax::escape(&self.spelling.decimal.unwrap_or('.').to_string());
                let some = grouped("[0-9]+".to_owned(), "[0-9]");
                let any = if self.spelling.ignore.is_empty() {
                    "[0-9]*".to_owned()
                } else {
                    format!("(?:{some})?")
                };
                format!(
                    r"[+-]?(?:(?:{some}(?:{point}{any})?|{point}{some}){exponent}|(?i-u:inf(?:inity)?|nan))"
                )
            }
            LeafKind::Bool => "true|false".to_owned(),
            LeafKind::Char => "(?su:.)".to_owned(),
            LeafKind::Address(address) if self.with.is_none() => address.pattern(),
            LeafKind::Other if radix.base != 10 && self.with.is_none() => {
                format!("[+-]?{}", radix.pattern(|low| digits(low, radix.base - 1)))
            }
            _ => return None,
        })
    }
}

impl Shaper<'_> {
    /// How the placeholder at `span` is filled. It may match nothing if it is `in_list`.
    pub(super) fn placeholder(
        &mut self,
        leaf: Leaf,
        radix: Radix,
        in_list: bool,
        span: Span,
    ) -> Result<Filling, Failure> {
        let (leaf, term) = match self.own_pattern(&leaf, span)? {
            Some(_) if leaf.with.is_some() => {
                let help = "remove `with`, or write the pattern out in a named group";
                let message = format!(
                    "`{}` is parsed by its own pattern here, so `with` has no text to convert",
                    leaf.path
                );
                return Err(Box::new(Diagnostic {
                    message,
                    help: help.to_owned(),
                    span: Some(span),
                    tokens: leaf.tokens,
                })
                .into());
            }
            Some(OwnPattern::Imported(import)) => {
                (Leaf { own: Some(Own::Imported), ..leaf }, import.term.clone())
            }
            Some(OwnPattern::Sibling(rule)) => {
                let falls_through =
                    self.block.rules[self.grammar.types[rule.ty.0].rule].falls_through;
                if !(falls_through || leaf.optional || leaf.pointer.is_some() || leaf.spelling.trim)
                {
                    return Ok(Filling::Rule(rule));
                }
                (Leaf { own: Some(Own::Sibling(rule.ty)), ..leaf }, rule.term.untagged())
            }
            None => match leaf.pattern(radix) {
                Some(pattern) => (leaf, built_in(&pattern, self.bytes())?),
                None if in_list => {
                    return Ok(Filling::Text((leaf, built_in(".*?", self.bytes())?).into()));
                }
                None => (leaf, built_in(ANY_TEXT, self.bytes())?),
            },
        };
        let term = if leaf.optional { term.repeated(Repeat::OPTIONAL) } else { term };
        let term = if leaf.spelling.trim { self.spaced(term)? } else { term };
        Ok(Filling::Text((leaf, term).into()))
    }

    /// `\s*term\s*`, where no space can be taken in two ways.
    pub(super) fn spaced(&self, term: Term) -> Fallible<Term> {
        let spaces = built_in(r"\s*", self.bytes())?;
        let then_spaces =
            |term: &Term| Term::new(TermKind::Concat(vec![term.clone(), spaces.clone()]));
        let rest = match &term.kind {
            TermKind::Repeat(repeat, body) if repeat.question => {
                then_spaces(body).repeated(*repeat)
            }
            _ => then_spaces(&term),
        };
        Ok(Term::new(TermKind::Concat(vec![spaces, rest])))
    }

    /// Makes `item` a list, if its field has a separator.
    pub(super) fn separate(
        &self,
        item: Term,
        options: &FieldOptions,
        group: &mut Group,
    ) -> Fallible<Term> {
        let Some(source) = options.separator else { return Ok(item) };
        let separator = Term::without_fields(&self.parse(source)?)?;
        let (list, split) = separated::list(item, separator, self.bytes());
        let is_known = options.may_be_ambiguous && matches!(split, Split::AsWritten { .. });
        group.split = if is_known { Split::Certain } else { split };
        Ok(list)
    }
}

enum OwnPattern<'b> {
    Sibling(Rule),
    Imported(&'b ImportedRule),
}

impl<'b> Shaper<'b> {
    /// The import that a path means: the one with just that path, or else with its last name.
    pub(super) fn imported(&self, path: &str) -> Option<&'b ImportedRule> {
        let imports = || self.block.imports.iter();
        let is_sibling = self.block.rules.iter().any(|rule| rule.name == path);
        let alike =
            || imports().find(|import| last_name(&import.path) == last_name(path) && !is_sibling);
        imports().find(|import| import.path == path).or_else(alike)
    }

    /// The pattern of a leaf's type, if that is in this block or imported.
    fn own_pattern(&mut self, leaf: &Leaf, span: Span) -> Result<Option<OwnPattern<'b>>, Failure> {
        if let Some(import) = self.imported(&leaf.path) {
            self.require_same_input(&import.path, import.bytes, span)?;
            return Ok(Some(OwnPattern::Imported(import)));
        }
        // `uuid::Uuid` is not the `Uuid` that wraps it.
        let name = last_name(&leaf.path);
        let is_local =
            ["self::", "super::", "crate::"].iter().any(|start| leaf.path.starts_with(start));
        if name != leaf.path && (!is_local || name == self.block.rules[self.current()].name) {
            return Ok(None);
        }
        let Some(rule) = self.rule_named(name, span)? else { return Ok(None) };
        if self.grammar.types[rule.ty.0].borrows && leaf.name.contains(&format!("{name}<'static")) {
            return Err(leaf.borrows_for_ever(span).into());
        }
        Ok(Some(OwnPattern::Sibling(rule)))
    }
}

fn last_name(path: &str) -> &str {
    path.rfind(':').map_or(path, |colon| &path[colon + 1..])
}
