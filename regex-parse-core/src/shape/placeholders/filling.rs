//! What a placeholder matches, which comes from its type.

use super::{Kind, Neighbours, Number, delimited, text};
use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::set::SymbolSet;
use crate::shape::declared::ImportedRule;
use crate::shape::{Count, Escapes, Term, TermKind, built_in, separated};
use crate::shape::{Failure, FieldOptions, Group, Leaf, LeafKind, Own, Radix, Rule, Shaper, Split};
use crate::syntax::{Repeat, Syntax};

/// How a placeholder is filled.
pub(in crate::shape) enum Filling {
    /// By a rule's own builder, in the same pass.
    Rule(Rule),
    /// By converting the text that the term matches.
    Text(Box<(Leaf, Term)>),
}

/// The kind of a leaf's placeholder, and its pattern. Those of numbers, addresses, `bool` and `char`
/// match what their `FromStr` takes, range aside.
fn pattern(leaf: &Leaf, radix: Radix, node: &Syntax, in_list: bool) -> (Kind, String) {
    if let Some(number) = Number::of(leaf, radix) {
        let pattern = number.pattern();
        return (Kind::Number(number), pattern);
    }
    let ignores_case = node.label().is_some_and(|label| label.ignores_case);
    match leaf.kind {
        LeafKind::Bool => (Kind::Bool { ignores_case }, "true|false".to_owned()),
        LeafKind::Char => (Kind::Char, "(?su:.)".to_owned()),
        LeafKind::Address(address) if leaf.with.is_none() => {
            (Kind::Address(address), address.pattern())
        }
        _ => (Kind::TEXT, if in_list { ".*?" } else { ".+?" }.to_owned()),
    }
}

/// The pattern of `text`, which is a run of any characters, where it has `escapes` and so cannot end inside one.
fn with_escapes(text: &Term, escapes: Escapes, bytes: bool) -> Fallible<Term> {
    let first = format!("(?u:{})", regex_syntax::escape(&escapes.first().to_string()));
    let second = if escapes == Escapes::Backslash { "." } else { &first };
    let escape = built_in(&format!("{first}{second}"), bytes)?.placeholder(Kind::Escape, None);
    let plain = text::without_ending(text, &[SymbolSet::one(escapes.first().into())]);
    Ok(plain.map_children(|plain| Term::either(vec![plain.clone(), escape.clone()])))
}

impl Shaper<'_> {
    /// How the placeholder `node` is filled, for a field with these options. In a list it may match nothing.
    pub(in crate::shape) fn placeholder(
        &mut self,
        leaf: Leaf,
        radix: Radix,
        options: &FieldOptions,
        node: &Syntax,
    ) -> Result<Filling, Failure> {
        let (span, in_list) = (node.span, options.separator.is_some());
        let at_span = |parsed: &Term| {
            let kind =
                parsed.placeholder_kind().cloned().unwrap_or(Kind::Parsed { keeps_tape: false });
            parsed.children().first().unwrap_or(parsed).clone().placeholder(kind, Some(span))
        };
        let own = self.own_pattern(&leaf, span)?;
        if own.is_some() {
            options.check_own_pattern(&leaf)?;
            self.warn_of_idle_radix(node, &leaf.path);
        }
        let (leaf, term) = match own {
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
                (Leaf { own: Some(Own::Imported), ..leaf }, at_span(&import.term))
            }
            Some(OwnPattern::Sibling(rule)) => {
                let falls_through =
                    self.block.rules[self.grammar.types[rule.ty.0].rule].falls_through;
                if !(falls_through || leaf.optional || leaf.pointer.is_some() || leaf.spelling.trim)
                {
                    return Ok(Filling::Rule(rule));
                }
                (
                    Leaf { own: Some(Own::Sibling(rule.ty)), ..leaf },
                    at_span(&rule.unlowered.parsed_elsewhere(!falls_through)),
                )
            }
            None => {
                let (kind, pattern) = pattern(&leaf, radix, node, in_list);
                let term = built_in(&pattern, self.bytes())?;
                if kind == Kind::TEXT {
                    let (kind, term) = match leaf.spelling.escapes {
                        // A plain item ends at the first separator as a run does. This one is no run.
                        Some(escapes) => (
                            Kind::Text { is_delimited: in_list },
                            with_escapes(&term, escapes, self.bytes())?,
                        ),
                        None => (kind, term),
                    };
                    // All that it may take is inside the node, so that one rule bounds it.
                    let term = if in_list { term } else { self.padded(&leaf, term)? };
                    return Ok(Filling::Text((leaf, term.placeholder(kind, Some(span))).into()));
                }
                (leaf, term.placeholder(kind, Some(span)))
            }
        };
        let term = self.padded(&leaf, term)?;
        Ok(Filling::Text((leaf, term).into()))
    }

    /// `term` with what the leaf's `Option` and `trim` add to it.
    fn padded(&self, leaf: &Leaf, term: Term) -> Fallible<Term> {
        let term = if leaf.optional { term.repeated(Repeat::OPTIONAL) } else { term };
        if leaf.spelling.trim { self.spaced(term) } else { Ok(term) }
    }

    /// `\s*term\s*`, where no space can be taken in two ways.
    fn spaced(&self, term: Term) -> Fallible<Term> {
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

    /// Makes `item` a list, if its field has a separator. That of an array has just its `length`.
    pub(in crate::shape) fn separate(
        &mut self,
        item: Term,
        options: &FieldOptions,
        length: Option<usize>,
        group: &mut Group,
    ) -> Fallible<Term> {
        let Some(source) = options.separator else { return Ok(item) };
        let separator = Term::without_fields(&self.parse(source)?)?;
        let item = match self.block.rules[self.current()].is_delimited {
            true => {
                let lone = separated::lone_symbols(&separator, &item, self.bytes());
                delimited::without_separators(
                    &delimited::marked(&item),
                    &lone,
                    &mut Neighbours::default(),
                )
            }
            false => item,
        };
        let count =
            Count { min: length.unwrap_or(options.min_items), max: length.unwrap_or(usize::MAX) };
        let (list, split) = separated::list(item, separator, count, self.bytes());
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
    pub(in crate::shape) fn imported(&self, path: &str) -> Option<&'b ImportedRule> {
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
