//! Fits a pattern's groups to the fields of a declared type.

use super::assign::{self, Assignment, Target};
use super::declared::{DeclaredField, DeclaredType, DeclaredVariant, Reading};
use super::placeholders::filling::Filling;
use super::{
    ByteOrder, Count, Failure, Field, FieldOptions, Form, Group, Item, Leaf, Located, Radix, Rule,
    Shaper, Style, Tag, Term, TermKind, TypeDef, TypeId, Variant, Wrapper, WrittenType,
};
use super::{misplaced_radix, suspicious};
use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::syntax::{Repeat, Syntax, SyntaxKind};

/// Some fields whose groups are being converted to terms.
struct Binding<'d> {
    target: Target<'d>,
    assignment: Assignment,
    /// How often the pattern as written has each field.
    counts: Vec<Count>,
    items: Vec<Option<Item>>,
    /// Each field's groups so far.
    groups: Vec<Vec<Group>>,
    /// For a field with parts, the type of its item and the term of each group.
    parts: Vec<Vec<(TypeId, Term)>>,
}

impl<'d> Binding<'d> {
    /// How many items the field gets from the pattern as written.
    fn held(&self, field: usize) -> Count {
        self.counts[field].held(self.target.fields[field].options.is_once)
    }

    fn reading(&self, field: usize) -> &'d Reading {
        let declared = &self.target.fields[field];
        if self.held(field).max > 1 || declared.options.separator.is_some() {
            &declared.repeated
        } else {
            &declared.single
        }
    }
}

/// The term with only its fields right, which is enough for counting them.
pub(super) fn outline(
    node: &Syntax,
    field_of: &impl Fn(&Syntax) -> Option<usize>,
) -> Fallible<Term> {
    Term::of(node, &mut |group| {
        let body = group.children().first().map(|body| outline(body, field_of));
        let body = body.unwrap_or(Ok(Term::new(TermKind::Empty)))?;
        Ok(match field_of(group) {
            Some(field) => body.tagged(Tag::Text { field, group: 0 }),
            None => body,
        })
    })
}

impl Shaper<'_> {
    pub(super) fn bind_rule(&mut self, declared: &DeclaredType) -> Result<Rule, Failure> {
        let first = declared.variants.iter().find_map(|variant| variant.source);
        let (rule, span) = (self.current(), self.whole(first.ok_or(Failure::Inherited)?));
        let name = self.block.rules[rule].name.clone();
        let ty = self.add_type(TypeDef {
            is_enum: declared.is_enum,
            borrows: declared.borrows,
            ..TypeDef::new(name, rule, vec![span])
        });
        let mut terms = Vec::new();
        for (index, variant) in declared.variants.iter().enumerate() {
            let (variant, term) = self.bind_variant(variant)?;
            self.grammar.types[ty.0].variants.push(variant);
            terms.extend(term.map(|term| term.tagged(self.variant_tag(ty, index))));
        }
        Ok(Rule::new(ty, Term::either(terms).within_limits(span)?, span))
    }

    /// The variant, and its term unless it is never parsed.
    fn bind_variant(
        &mut self,
        declared: &DeclaredVariant,
    ) -> Result<(Variant, Option<Term>), Failure> {
        let DeclaredVariant { name, style, fields, .. } = declared;
        let mut variant = Variant {
            name: name.clone(),
            tokens: Some(declared.tokens),
            print: declared.print.as_ref().map(|(text, _)| text.clone()),
            validate: self.block.rules[self.current()].validate,
            ..Variant::new(*style, Vec::new())
        };
        let Some(source) = declared.source else { return Ok((variant, None)) };
        let (node, whole) = (self.parse(source)?, self.whole(source));
        if *style == Style::Named {
            self.warn_of_merged_names(&node.groups(true));
        }
        let target = Target { name, form: Form::Named, style: *style, fields };
        let (fields, mut terms) = self.bind_fields(target, &[(&node, whole)])?;
        let term = terms.swap_remove(0);
        if let Some((text, tokens)) = &declared.print
            && !term.matches_text(text, self.bytes())
        {
            let message =
                format!("{text:?} would not parse back: the pattern of `{name}` does not match it");
            return Err(Diagnostic::on(
                *tokens,
                Some(whole),
                message,
                "print a text that the pattern matches",
            )
            .into());
        }
        (variant.fields, variant.origin) = (fields, vec![whole]);
        Ok((variant, Some(term)))
    }

    /// Fills the same fields from any one of `patterns`, and gives a term for each.
    fn bind_fields(
        &mut self,
        target: Target<'_>,
        patterns: &[(&Syntax, Span)],
    ) -> Result<(Vec<Field>, Vec<Term>), Failure> {
        target.fields.iter().try_for_each(DeclaredField::check_options)?;
        let total = target.fields.len();
        let assignment = Assignment::new(target, patterns.iter().map(|(pattern, _)| *pattern))?;
        let outlines =
            patterns.iter().map(|(pattern, _)| outline(pattern, &|group| assignment.field(group)));
        let counts = Count::of_fields(&outlines.collect::<Result<Vec<_>, _>>()?, total);
        let mut binding = Binding {
            target,
            assignment,
            counts,
            items: vec![None; total],
            groups: vec![Vec::new(); total],
            parts: vec![Vec::new(); total],
        };
        self.bind_parts(patterns, &mut binding)?;
        let mut terms = Vec::new();
        for (pattern, _) in patterns {
            terms.push(self.bind(pattern, &mut binding)?);
        }

        let mut fields = Vec::new();
        for (index, (field, count)) in
            target.fields.iter().zip(Count::of_fields(&terms, total)).enumerate()
        {
            let groups = std::mem::take(&mut binding.groups[index]);
            let Reading { wrapper, collection, is_own_list, leaf } = binding.reading(index).clone();
            match groups.last() {
                // Without its group a flag is false.
                Some(_) if groups.iter().all(|group| group.is_flag) => {}
                Some(last) => check_width(field, wrapper, &leaf.name, count, last.span)?,
                None if field.options.default.is_some() => {}
                None => {
                    let (pattern, span) = patterns[0];
                    return Err(assign::no_group(
                        target,
                        field,
                        &self.block.sources,
                        pattern,
                        span,
                    )
                    .into());
                }
            }
            self.warn_of_two_radixes(&groups, &field.options);
            let written = WrittenType {
                name: field.type_name.clone(),
                tokens: field.type_tokens,
                item: leaf.tokens,
                is_own_list,
            };
            let item = binding.items[index].take().unwrap_or(Item::Leaf(leaf));
            fields.push(Field {
                label: field.label.clone(),
                wrapper,
                collection,
                declared: Some(written),
                ..Field::new(field.name.clone(), item, count, groups).with_options(&field.options)
            });
        }
        Ok((fields, terms))
    }

    /// Makes a type for the item of each field that has parts, from all of that field's groups.
    fn bind_parts(
        &mut self,
        patterns: &[(&Syntax, Span)],
        binding: &mut Binding<'_>,
    ) -> Result<(), Failure> {
        for (index, field) in binding.target.fields.iter().enumerate() {
            let Some((form, fields)) = &field.parts else { continue };
            let groups = patterns.iter().flat_map(|(pattern, _)| pattern.groups(true));
            let groups = groups
                .filter(|group| binding.assignment.field(group) == Some(index))
                .collect::<Vec<_>>();
            let Some(first) = groups.first() else { continue };
            let help = "remove it, or make the parts a type of their own and put it on its fields";
            self.warn_of_idle_options(field, &["format", "print_with"], help);
            let nothing = Syntax { kind: SyntaxKind::Empty, span: first.span };
            let bodies = groups
                .iter()
                .map(|group| (group.children().first().unwrap_or(&nothing), group.span))
                .collect::<Vec<_>>();

            let name = &field.single.leaf.name;
            let target = Target { name, form: *form, style: Style::Tuple, fields };
            let (fields, terms) =
                self.deeper(first.span, |shaper| shaper.bind_fields(target, &bodies))?;
            let ty = self.add_type(TypeDef {
                form: *form,
                variants: vec![Variant::new(Style::Tuple, fields)],
                ..TypeDef::new(name.clone(), self.current(), vec![first.span])
            });
            let terms = terms.into_iter().map(|term| (ty, term.tagged(self.variant_tag(ty, 0))));
            binding.parts[index] = terms.collect::<Vec<_>>();
        }
        Ok(())
    }

    fn bind(&mut self, node: &Syntax, binding: &mut Binding<'_>) -> Result<Term, Failure> {
        Term::of(node, &mut |group| match (binding.assignment.field(group), group.children()) {
            (Some(field), _) => {
                self.deeper(group.span, |shaper| shaper.bind_group(group, field, binding))
            }
            (None, [body]) => self.bind(body, binding),
            (None, _) => Ok(Term::without_fields(group)?),
        })
    }

    fn bind_group(
        &mut self,
        node: &Syntax,
        field: usize,
        binding: &mut Binding<'_>,
    ) -> Result<Term, Failure> {
        let (declared, count) = (&binding.target.fields[field], binding.counts[field]);
        let (Reading { wrapper, leaf, .. }, options) = (binding.reading(field), &declared.options);
        let index = binding.groups[field].len();
        let text = Tag::Text { field, group: index };
        let nested = |ty, rule, term| {
            Term::new(TermKind::Tagged(
                Tag::Nested {
                    field,
                    ty,
                    rule,
                    located: Located::of_item(options, wrapper.can_fill_up()),
                },
                term,
            ))
        };
        let order = node.label().and_then(|label| ByteOrder::of(label.ty.as_ref()?));
        let mut group =
            Group::new(node, if order.is_some() { None } else { radix(node, declared, leaf)? });

        binding.groups[field].push(group.clone());
        let is_implied =
            group.is_placeholder && count == Count::ONCE && *wrapper == Wrapper::Optional;

        let (item, mut term) = if let Some(order) = order {
            let body = node.children().first().map(|body| self.bind(body, binding)).transpose()?;
            let (raw, body) = order.apply(leaf, body, options, self.bytes())?;
            let is_optional = leaf.optional && group.is_placeholder;
            group.raw = Some(raw);
            (
                Item::Leaf(options.apply(leaf.clone(), &group)?),
                if is_optional { body.repeated(Repeat::OPTIONAL) } else { body }.tagged(text),
            )
        } else if let Some((ty, term)) = binding.parts[field].get(index) {
            (Item::Type(*ty), nested(*ty, false, term.clone().into()))
        } else if let SyntaxKind::Group(_, body) = &node.kind {
            let (leaf, body) = (with_options(leaf, options, &group)?, self.bind(body, binding)?);
            group.is_flag = binding.held(field).is_optional()
                && matches!(wrapper, Wrapper::One | Wrapper::Optional)
                && leaf.is_flag(&body);
            (Item::Leaf(leaf), body.tagged(text))
        } else {
            self.warn_of_other_type(node, declared, leaf);

            let mut leaf = with_options(leaf, options, &group)?;
            // White space alone is no value either.
            let is_blank_none = is_implied && leaf.spelling.trim && !leaf.is_text();
            leaf.optional |= is_blank_none;
            match self.placeholder(leaf, group.radix(), options, node)? {
                Filling::Rule(rule) => {
                    let help = "remove it, and put it on the fields of that type";

                    self.warn_of_idle_options(
                        declared,
                        &["radix", "ignore", "decimal", "format", "print_with"],
                        help,
                    );
                    (Item::Type(rule.ty), nested(rule.ty, true, rule.used_at(node.span)))
                }
                Filling::Text(filling) => {
                    let (mut leaf, term) = *filling;
                    leaf.optional &= !is_blank_none;
                    (Item::Leaf(leaf), term.tagged(text))
                }
            }
        };
        if *binding.items[field].get_or_insert(item.clone()) != item {
            let message =
                format!("`{}` is filled both by its type's pattern and by a group", declared.label);
            return Err(Diagnostic::at(node.span, message, "use the same form each time").into());
        }

        if is_implied {
            // No text at all is shorter than any.
            let is_shortest =
                term.children()[0].bare().as_run().is_some_and(|(repeat, _)| !repeat.greedy);
            term = term.repeated(Repeat { greedy: !is_shortest, ..Repeat::SOLID });
        }
        let length = array_length(declared, *wrapper)?;
        term = self.separate(term, options, length, &mut group)?;
        binding.groups[field][index] = group;
        Ok(term)
    }

    /// Any of the options `names`, on a field whose parts have groups of their own.
    fn warn_of_idle_options(&mut self, field: &DeclaredField, names: &[&str], help: &str) {
        for (name, _) in field.options.written.iter().filter(|(name, _)| names.contains(&&**name)) {
            let message =
                format!("`{name}` has no effect: field `{}` is made part by part", field.label);
            self.grammar.warn(*field.options.error(name, message, help));
        }
    }

    /// `{u32}` for a field of another type.
    fn warn_of_other_type(&mut self, node: &Syntax, field: &DeclaredField, leaf: &Leaf) {
        if let Some(name) = suspicious::type_as_name(node)
            && name.text != field.name
            && !leaf.name.ends_with(&name.text)
        {
            let message =
                format!("`{}` is only a name here: the field is a `{}`", name.text, leaf.name);
            let help = "write `{}`, and give the field the type that it should have";
            self.grammar.warn(*Diagnostic::at(name.span, message, help));
        }
    }
}

fn with_options(leaf: &Leaf, options: &FieldOptions, group: &Group) -> Fallible<Leaf> {
    let leaf = options.apply(leaf.clone(), group)?;
    if leaf.is_static_reference() { Err(leaf.borrows_for_ever(group.span)) } else { Ok(leaf) }
}

/// How many items a separator has to part, if the field is an array.
fn array_length(field: &DeclaredField, wrapper: Wrapper) -> Fallible<Option<usize>> {
    let (Wrapper::Array(length), Some(_)) = (wrapper, field.options.separator) else {
        return Ok(None);
    };
    if field.options.first_of(&["min_items"]).is_some() {
        let message = "`min_items` is for a list, and an array has just its length".to_owned();
        return Err(field.options.error("min_items", message, "remove it"));
    }
    let message =
        "a separator needs the length of its array, and a macro cannot see the value of a constant";
    length.map(Some).ok_or_else(|| {
        Diagnostic::on(field.type_tokens, None, message, "write the length as a number")
    })
}

/// The radix of a group: its own, as in `{n:x}`, or else its field's.
fn radix(node: &Syntax, field: &DeclaredField, leaf: &Leaf) -> Fallible<Option<Radix>> {
    let Some(written) = node.label().and_then(|label| label.ty.as_ref()) else {
        return Ok(field.options.radix);
    };
    match Radix::read(&written.text, field.options.radix) {
        Some(radix) if leaf.takes_radix() => Ok(Some(radix)),
        Some(radix) => Err(misplaced_radix(written.span, radix, leaf)),
        None => {
            let ty = ByteOrder::split(written)
                .map_or_else(|| Radix::split(written, None).0, |(ty, _)| ty);
            let help = format!("remove `:{}`; the field's own type decides", ty.text);
            Err(Diagnostic::at(ty.span, "a derived type's pattern takes no types", help))
        }
    }
}

/// A field may be wider than its group needs, but not narrower.
fn check_width(
    field: &DeclaredField,
    wrapper: Wrapper,
    item: &str,
    count: Count,
    span: Span,
) -> Fallible<()> {
    if field.options.is_once {
        let message =
            format!("`once` is for a field of one item, and `{}` is a list", field.type_name);
        let help = format!("remove it, or make the field `{item}` or `Option<{item}>`");
        return match wrapper {
            Wrapper::One | Wrapper::Optional => Ok(()),
            _ => Err(field.options.error("once", message, &help)),
        };
    }
    let fits = match wrapper {
        Wrapper::One => count == Count::ONCE || (count.max <= 1 && field.options.default.is_some()),
        Wrapper::Optional => count.max <= 1,
        Wrapper::Array(length) => {
            count.min == count.max && length.is_none_or(|length| length == count.max)
        }
        Wrapper::List { .. } => true,
    };
    if fits {
        return Ok(());
    }
    let help = match count.wrapper() {
        Wrapper::One => format!("make it `{item}`"),
        Wrapper::Optional if wrapper != Wrapper::One => format!("make it `Option<{item}>`"),
        Wrapper::Optional => format!("make it `Option<{item}>`, or mark it `#[regex(default)]`"),
        Wrapper::Array(_) => format!("make it `[{item}; {}]` or `Vec<{item}>`", count.max),
        Wrapper::List { .. } if matches!(wrapper, Wrapper::Array(_)) => {
            format!("make it `Vec<{item}>`")
        }
        Wrapper::List { .. } => {
            format!("make it `Vec<{item}>`, or mark it `#[regex(once)]` to refuse a second item")
        }
    };
    let message = format!(
        "field `{}` is `{}`, but its group {}",
        field.label,
        field.type_name,
        count.describe()
    );
    Err(Diagnostic::on(field.type_tokens, Some(span), message, help))
}
