//! The types that `regex_type!` makes for a pattern.
//!
//! A name may be used several times within a type, so every step here takes a list of nodes that
//! must share one type, and returns that type with a term for each.

use std::collections::VecDeque;

use super::declared::{Body, Inference};
use super::names;
use super::{
    Count, Failure, Field, Group, Item, Leaf, Located, Rule, Shaper, Style, Tag, Term, TermKind,
    TypeDef, TypeId, Variant, Wrapper,
};
use crate::diagnostic::{Diagnostic, Span, TokenId};
use crate::interner::Interner;
use crate::syntax::{Label, Syntax, SyntaxKind, Word};

/// What one group or placeholder holds.
pub(super) enum Content<'n> {
    Leaf(Leaf, Box<Term>),
    Rule(Rule),
    /// More groups.
    Nested(&'n Syntax),
}

fn is_enum(body: &Syntax) -> bool {
    matches!(body.kind, SyntaxKind::Alternation(_)) && !body.groups(false).is_empty()
}

/// The body of a group without a type.
fn untyped_body(group: &Syntax) -> Option<&Syntax> {
    match &group.kind {
        SyntaxKind::Group(Label { ty: None, .. }, body) => Some(body),
        _ => None,
    }
}

/// Whether every match of `branch` passes through exactly one of its outermost groups.
fn has_one_group(branch: &Syntax) -> bool {
    fn count(node: &Syntax) -> Count {
        match &node.kind {
            SyntaxKind::Group(..) | SyntaxKind::Placeholder(_) => Count::ONCE,
            SyntaxKind::Alternation(branches) => Count::either(branches.iter().map(count)),
            SyntaxKind::Repeat(repeat, body) => count(body).times(repeat.min, repeat.max),
            _ => node.children().iter().map(count).fold(Count::NEVER, Count::then),
        }
    }
    count(branch) == Count::ONCE
}

/// Collects items under their keys, in the order that the keys first appear.
fn gather<T>(items: impl IntoIterator<Item = (String, T)>) -> Vec<(String, Vec<T>)> {
    let (mut lists, mut keys) = (Vec::<(String, Vec<T>)>::new(), Interner::default());
    for (key, item) in items {
        let at = keys.id(key.clone()) as usize;
        if at == lists.len() {
            lists.push((key, Vec::new()));
        }
        lists[at].1.push(item);
    }
    lists
}

fn conflict(span: Span, name: &str) -> Failure {
    let message = format!("`{name}` is used twice, with different types");
    Diagnostic::at(
        span,
        message,
        "give both groups the same type and the same kind of content, or rename one",
    )
    .into()
}

impl Shaper<'_> {
    pub(super) fn inference(&self) -> Inference {
        match self.block.rules[self.current()].body {
            Body::Inferred { style, .. } => style,
            _ => Inference::default(),
        }
    }

    pub(super) fn infer_rule(&mut self, source: usize) -> Result<Rule, Failure> {
        let (mut node, span) = (self.parse(source)?, self.whole(source));
        if node.groups(true).iter().any(|group| group.name().is_some()) {
            node.drop_plain_groups();
            if let Some(unnamed) = node.groups(true).iter().find(|group| group.name().is_none()) {
                let message = "this field has no name, but others in the pattern do";
                return Err(Diagnostic::at(
                    unnamed.span,
                    message,
                    "name it, as in `{name}` or `{name:u32}`",
                )
                .into());
            }
        } else if node.groups(false).is_empty() {
            node = Syntax { kind: SyntaxKind::Group(Label::default(), node.into()), span };
        }
        self.warn_of_types_as_names(&node);
        let name = self.block.rules[self.current()].name.clone();
        let (ty, mut terms) = self.infer_type(name, &[&node], vec![span])?;
        self.check_named_options()?;
        Ok(Rule::new(ty, terms.swap_remove(0).within_limits(span)?, span))
    }

    fn infer_type(
        &mut self,
        name: String,
        bodies: &[&Syntax],
        origin: Vec<Span>,
    ) -> Result<(TypeId, Vec<Term>), Failure> {
        let is_enum = is_enum(bodies[0]);
        if let Some(other) = bodies.iter().find(|body| self::is_enum(body) != is_enum) {
            return Err(conflict(other.span, &name));
        }
        let rule = self.current();
        let ty = self.add_type(TypeDef { is_enum, ..TypeDef::new(name.clone(), rule, origin) });
        let (variants, terms) = if is_enum {
            self.infer_variants(ty, &name, bodies)?
        } else {
            let (variant, terms) = self.infer_fields(&name, "", bodies)?;
            let variant = Variant { validate: self.validate_of(&name), ..variant };
            let tag = variant.tag(ty, 0);
            (vec![variant], terms.into_iter().map(|term| term.tagged(tag)).collect::<Vec<_>>())
        };
        let borrows = variants
            .iter()
            .flat_map(|variant| &variant.fields)
            .any(|field| self.grammar.borrows(&field.item));
        let def = &mut self.grammar.types[ty.0];
        (def.variants, def.borrows) = (variants, borrows);
        Ok((ty, terms))
    }

    /// The function that checks the type with this name. Those that are nested in a rule's own type have none.
    fn validate_of(&self, ty: &str) -> Option<TokenId> {
        let rule = &self.block.rules[self.current()];
        rule.validate.filter(|_| rule.name == ty)
    }

    fn infer_variants(
        &mut self,
        ty: TypeId,
        name: &str,
        bodies: &[&Syntax],
    ) -> Result<(Vec<Variant>, Vec<Term>), Failure> {
        let mut keyed = Vec::new();
        for (body, node) in bodies.iter().enumerate() {
            for (position, branch) in node.children().iter().enumerate() {
                let mut keys =
                    branch.groups(false).iter().map(|group| self.key(group)).collect::<Vec<_>>();
                keys.dedup();
                let (variant, group) = match &keys[..] {
                    [Some(key)] => (names::variant(key), Some(key.clone())),
                    _ => (format!("Alt{position}"), None),
                };
                keyed.push((variant, (body, position, branch, group)));
            }
        }
        let mut variants = Vec::new();
        let mut terms: Vec<Vec<(usize, Term)>> = vec![Vec::new(); bodies.len()];
        for (variant_name, members) in gather(keyed) {
            let group = &members[0].3;
            if let Some(other) = members.iter().find(|member| member.3 != *group) {
                let message =
                    format!("two different branches would both be the variant `{variant_name}`");
                return Err(Diagnostic::at(other.2.span, message, "rename the group of one").into());
            }
            let branches = members.iter().map(|member| member.2).collect::<Vec<_>>();
            if group.is_some() {
                self.warn_of_merged_names(
                    &branches.iter().flat_map(|branch| branch.groups(false)).collect::<Vec<_>>(),
                );
            }
            let (variant, own) =
                self.infer_variant(name, variant_name, group.is_some(), &branches)?;
            let variant = Variant { validate: self.validate_of(name), ..variant };
            for (&(body, position, ..), term) in members.iter().zip(own) {
                terms[body].push((position, term.tagged(variant.tag(ty, variants.len()))));
            }
            variants.push(variant);
        }
        let alternation = |mut branches: Vec<(usize, Term)>| {
            branches.sort_by_key(|branch| branch.0);
            Term::either(branches.into_iter().map(|branch| branch.1).collect::<Vec<_>>())
        };
        Ok((variants, terms.into_iter().map(alternation).collect::<Vec<_>>()))
    }

    /// `named` if the variant takes its name from the one group of each branch.
    fn infer_variant(
        &mut self,
        parent: &str,
        name: String,
        named: bool,
        branches: &[&Syntax],
    ) -> Result<(Variant, Vec<Term>), Failure> {
        let bodies = || branches.iter().flat_map(|branch| branch.groups(false)).map(untyped_body);
        let once = named && branches.iter().all(|branch| has_one_group(branch));
        let unit = once && bodies().all(|body| body.is_some_and(Syntax::is_literal));
        let is_struct = |body: &Syntax| !body.groups(false).is_empty() && !is_enum(body);
        let (mut variant, terms) =
            if unit || (once && bodies().all(|body| body.is_some_and(is_struct))) {
                let mut opened = branches.iter().map(|&branch| branch.clone()).collect::<Vec<_>>();
                opened.iter_mut().for_each(|branch| branch.ungroup(&|_, depth| depth == 0));
                self.infer_fields(
                    &names::nested_type(parent, &name),
                    "",
                    &opened.iter().collect::<Vec<_>>(),
                )?
            } else {
                let (mut variant, terms) = self.infer_fields(parent, &name, branches)?;
                if named {
                    (variant.style, variant.fields[0].name) = (Style::Tuple, "0".to_owned());
                }
                (variant, terms)
            };
        variant.origin = branches.iter().map(|branch| branch.span).collect::<Vec<_>>();
        Ok((Variant { name, ..variant }, terms))
    }

    /// The name of the field that a group fills.
    fn key(&self, group: &Syntax) -> Option<String> {
        let name = &group.name()?.text;
        Some(if self.used_rule(group) == Some(name) {
            names::field_of_rule(name)
        } else {
            names::field(name)
        })
    }

    /// The `Rule` of `{Rule}`.
    pub(super) fn used_rule<'n>(&self, group: &'n Syntax) -> Option<&'n String> {
        let SyntaxKind::Placeholder(Label { name: Some(Word { text, .. }), ty: None, .. }) =
            &group.kind
        else {
            return None;
        };
        (text.starts_with(char::is_uppercase)
            || self.block.rules.iter().any(|rule| rule.name == *text)
            || self.imported(text).is_some())
        .then_some(text)
    }

    /// `variant` tells nested types apart where two variants have groups of one name.
    fn infer_fields(
        &mut self,
        parent: &str,
        variant: &str,
        bodies: &[&Syntax],
    ) -> Result<(Variant, Vec<Term>), Failure> {
        let groups = bodies.iter().flat_map(|body| body.groups(false)).collect::<Vec<_>>();
        self.warn_of_merged_names(&groups);
        let style = match groups.first() {
            None => Style::Unit,
            Some(group) if group.name().is_some() => Style::Named,
            Some(_) => Style::Tuple,
        };
        let key = |(index, &group)| {
            (self.key(group).unwrap_or_else(|| format!("{index}")), (index, group))
        };
        let mut fields = Vec::new();
        let mut placed = Vec::new();
        for (name, uses) in gather(groups.iter().enumerate().map(key)) {
            let nodes = uses.iter().map(|(_, group)| *group).collect::<Vec<_>>();
            let options = self.options_of(&name);
            options.check()?;
            let mut groups =
                nodes.iter().map(|node| Group::new(node, options.radix)).collect::<Vec<_>>();
            let (item, terms) = self.deeper(nodes[0].span, |shaper| {
                let (item, items) = shaper.infer_item(
                    [parent, variant, &name],
                    fields.len(),
                    &nodes,
                    &mut groups,
                )?;
                let lists = items
                    .into_iter()
                    .zip(&mut groups)
                    .map(|(item, group)| shaper.separate(item, &options, None, group));
                Ok((item, lists.collect::<Result<Vec<_>, _>>()?))
            })?;
            placed.extend(uses.iter().map(|(index, _)| *index).zip(terms));
            fields.push(Field::new(name, item, Count::NEVER, groups).with_options(&options));
        }
        placed.sort_by_key(|(index, _)| *index);
        let mut placed =
            VecDeque::from(placed.into_iter().map(|(_, term)| term).collect::<Vec<_>>());
        let mut terms = Vec::new();
        for body in bodies {
            terms.push(Term::of(body, &mut |_| placed.pop_front().ok_or(Failure::Inherited))?);
        }
        let counts = Count::of_fields(&terms, fields.len());
        for (field, count) in fields.iter_mut().zip(counts) {
            let held = count.held(field.is_once);
            (field.count, field.wrapper) = (count, held.wrapper());
            field.groups.iter_mut().for_each(|group| group.is_flag &= held.is_optional());
            if field.default.is_some() && field.wrapper == Wrapper::Optional {
                field.wrapper = Wrapper::One;
            }
            if let (Wrapper::VEC, Inference { list: Some(list), capacity, .. }) =
                (field.wrapper, self.inference())
            {
                field.wrapper = Wrapper::List { growing: false, optional: false };
                field.bounded = Some(count.max)
                    .filter(|&max| max != usize::MAX)
                    .or(capacity)
                    .map(|capacity| (list, capacity));
                if field.bounded.is_none() {
                    let message = format!(
                        "`{}` can repeat without bound, so its list has no capacity",
                        field.label
                    );
                    return Err(Diagnostic::at(
                        field.groups[0].span,
                        message,
                        "bound it, as in `{0,8}`, or add the option `capacity = 8`",
                    )
                    .into());
                }
            }
        }
        Ok((Variant::new(style, fields), terms))
    }

    /// The item type of a field, and a term for each of its groups.
    fn infer_item(
        &mut self,
        [parent, variant, name]: [&str; 3],
        field: usize,
        nodes: &[&Syntax],
        groups: &mut [Group],
    ) -> Result<(Item, Vec<Term>), Failure> {
        let options = self.options_of(name);
        let located = Located::of_item(&options, self.inference().list.is_some());
        let nested = |ty, rule, term| {
            Term::new(TermKind::Tagged(Tag::Nested { field, ty, rule, located }, term))
        };
        let (mut item, mut terms, mut bodies) = (None, Vec::new(), Vec::new());
        for (index, (node, group)) in nodes.iter().zip(&mut *groups).enumerate() {
            let own = match self.content(node, name, &options, group)? {
                Content::Leaf(leaf, term) => {
                    terms.push(term.tagged(Tag::Text { field, group: index }));
                    Some(Item::Leaf(leaf))
                }
                Content::Rule(rule) => {
                    terms.push(nested(rule.ty, true, rule.used_at(node.span)));
                    Some(Item::Type(rule.ty))
                }
                Content::Nested(body) => {
                    bodies.push(body);
                    None
                }
            };
            if *item.get_or_insert(own.clone()) != own {
                return Err(conflict(group.span, name));
            }
        }
        self.warn_of_two_radixes(groups, &options);
        if let Some(Some(item)) = item {
            return Ok((item, terms));
        }
        let taken = |name: &String| {
            self.grammar.types.iter().any(|ty| ty.name == *name)
                || self.block.rules.iter().any(|rule| rule.name == *name)
        };
        let choices = [
            names::nested_type(parent, name),
            names::nested_type(&format!("{parent}{variant}"), name),
        ];
        let Some(type_name) = choices.iter().find(|name| !taken(name)).cloned() else {
            let message =
                format!("this group's type would be `{}`, and that name is taken", choices[0]);
            return Err(Diagnostic::at(groups[0].span, message, "rename the group").into());
        };
        let (ty, terms) = self.infer_type(
            type_name,
            &bodies,
            groups.iter().map(|group| group.span).collect::<Vec<_>>(),
        )?;
        Ok((
            Item::Type(ty),
            terms.into_iter().map(|term| nested(ty, false, term.into())).collect::<Vec<_>>(),
        ))
    }
}
