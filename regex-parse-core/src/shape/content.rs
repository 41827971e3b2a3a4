//! What one group of an inferred type holds, from the type written on it and its field's options.

use super::declared::{Body, NamedOptions};
use super::infer::Content;
use super::placeholders::filling::Filling;
use super::{ByteOrder, Failure, FieldOptions, Group, Leaf, Radix, Shaper, Term, misplaced_radix};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::shape::TypeDef;
use crate::spelling::nearest;
use crate::syntax::{Repeat, Syntax, SyntaxKind, Word};

impl<'b> Shaper<'b> {
    fn named_options(&self) -> &'b [NamedOptions] {
        match &self.block.rules[self.current()].body {
            Body::Inferred { fields, .. } => fields,
            _ => &[],
        }
    }

    /// What `field(name, …)` says.
    pub(super) fn options_of(&self, name: &str) -> FieldOptions {
        let named = self.named_options().iter().find(|named| named.name == name);
        named.map(|named| named.options.clone()).unwrap_or_default()
    }

    /// Each `field(name, …)` must name a field of the rule.
    pub(super) fn check_named_options(&self) -> Fallible<()> {
        let own = self.grammar.types.iter().filter(|ty| ty.rule == self.current());
        let fields = own.flat_map(TypeDef::fields);
        let names = fields.map(|field| &*field.label).collect::<Vec<_>>();
        let Some(unknown) =
            self.named_options().iter().find(|named| !names.contains(&&*named.name))
        else {
            return Ok(());
        };
        let help = match nearest(&unknown.name, names.iter().copied()) {
            Some(name) => format!("write `{name}`"),
            None => "name one of the pattern's groups".to_owned(),
        };
        Err(Diagnostic::on(
            unknown.tokens,
            None,
            format!("the rule has no field `{}`", unknown.name),
            help,
        ))
    }

    /// What `node` holds for the field `name`. What else it says goes to its `group`.
    pub(super) fn content<'n>(
        &mut self,
        node: &'n Syntax,
        name: &str,
        options: &FieldOptions,
        group: &mut Group,
    ) -> Result<Content<'n>, Failure> {
        let written = node.label().and_then(|label| label.ty.as_ref());
        if let Some((ty, order)) = written.and_then(ByteOrder::split) {
            let (leaf, body) = (
                self.leaf(Some(&ty), &FieldOptions::default(), &Group::new(node, None))?,
                node.children().first(),
            );
            let (raw, body) = order.apply(
                &leaf,
                body.map(Term::without_fields).transpose()?,
                options,
                self.bytes(),
            )?;
            let is_optional = leaf.optional && group.is_placeholder;
            group.raw = Some(raw);
            return Ok(Content::Leaf(
                options.apply(leaf, group)?,
                if is_optional { body.repeated(Repeat::OPTIONAL) } else { body }.into(),
            ));
        }
        if let Some(order) = written
            .filter(|ty| self.bytes() && ByteOrder::of(ty).is_some() && !self.is_rule(&ty.text))
        {
            let help = format!("write the type first, as in `u16:{}`", order.text);
            return Err(Diagnostic::at(order.span, "this byte order has no type", help).into());
        }
        let (ty, radix) = written.map(|written| Radix::split(written, options.radix)).unzip();
        if let Some(Word { text, span }) = &ty
            && let Some(radix) = self.only_radix(text, group)
        {
            let name = node.name().map_or("", |name| &name.text);
            let help = format!("write the type first, as in `{{{name}:u32:{text}}}`");
            return Err(
                Diagnostic::at(*span, format!("this {} has no type", radix.noun()), help).into()
            );
        }
        group.radix = radix.flatten().or(group.radix);

        if let SyntaxKind::Group(_, body) = &node.kind {
            if ty.is_none() && !body.groups(false).is_empty() {
                return self.only_list_options(options, name).map(|()| Content::Nested(body));
            }
            let (leaf, body) =
                (self.leaf(ty.as_ref(), options, group)?, Term::without_fields(body)?);
            group.is_flag = leaf.is_flag(&body);
            return Ok(Content::Leaf(leaf, body.into()));
        }

        let used = self.used_rule(node).map(|rule| Word { text: rule.clone(), span: node.span });
        if let Some(Word { text, .. }) = &used {
            self.require_rule(text, name, node)?;
        }

        let leaf = self.leaf(used.or(ty).as_ref(), options, group)?;
        Ok(match self.placeholder(leaf, group.radix(), options, node)? {
            Filling::Rule(rule) => {
                self.only_list_options(options, name).map(|()| Content::Rule(rule))?
            }
            Filling::Text(filling) => Content::Leaf(filling.0, filling.1.into()),
        })
    }

    fn is_rule(&self, name: &str) -> bool {
        self.block.rules.iter().any(|rule| rule.name == name) || self.imported(name).is_some()
    }

    /// The radix, if what stands for the type of a placeholder is just that.
    fn only_radix(&self, ty: &str, group: &Group) -> Option<Radix> {
        Radix::read(ty, None).filter(|_| group.is_placeholder && !self.is_rule(ty))
    }

    /// `{Rule}` must be one.
    fn require_rule(&self, rule: &str, name: &str, node: &Syntax) -> Fallible<()> {
        if self.is_rule(rule) {
            return Ok(());
        }
        let help = if self.block.fragments.iter().any(|(fragment, _)| fragment == rule) {
            format!("it is a fragment: write `(?&{rule})`, or `(?<{name}>(?&{rule}))` for a field")
        } else {
            format!(
                "add `{rule} = r\"…\";` to this block, or write `{{{name}:{rule}}}` for a type from elsewhere"
            )
        };
        Err(Diagnostic::at(node.span, format!("there is no rule `{rule}` in this block"), help))
    }

    /// A field with fields of its own has no text to convert.
    fn only_list_options(&self, options: &FieldOptions, name: &str) -> Result<(), Failure> {
        let is_allowed = |option: &str| {
            [
                "default",
                "ambiguous",
                "separator",
                "separator_pattern",
                "min_items",
                "once",
                "spanned",
            ]
            .contains(&option)
        };
        match options.written.iter().find(|(option, _)| !is_allowed(option)) {
            Some((option, _)) => {
                let message = format!(
                    "`{option}` is for a field of text, and `{name}` has fields of its own"
                );
                Err(options.error(option, message, "name one of those fields instead").into())
            }
            None => Ok(()),
        }
    }

    fn leaf(
        &mut self,
        ty: Option<&Word>,
        options: &FieldOptions,
        group: &Group,
    ) -> Result<Leaf, Failure> {
        let is_scan = matches!(self.block.rules[self.current()].body, Body::Scanned { .. });
        let Some(ty) = ty.filter(|ty| !(is_scan && ty.text == "str")) else {
            let owned = self.inference().owned;
            let leaf = if options.spelling.escapes.is_some() {
                Leaf::unescaped(owned)
            } else {
                Leaf::text(owned, self.bytes())
            };
            return Ok(options.apply(leaf, group)?);
        };
        // A rule's lifetime is the macro's to know, so the user need not write it.
        let (path, borrows) = match self.imported(&ty.text) {
            Some(import) => (&import.path, import.borrows),
            None => (
                &ty.text,
                self.rule_named(&ty.text, ty.span)?
                    .is_some_and(|rule| self.grammar.types[rule.ty.0].borrows),
            ),
        };
        let written =
            Word { text: format!("{path}{}", if borrows { "<'a>" } else { "" }), span: ty.span };
        let help = "write a type that implements `FromStr`, as in `(?<name:u32>…)`";
        let bytes = self.bytes();
        let leaf = self.annotations.read(&written, bytes, options.with.is_some());
        let leaf = options
            .apply(leaf.map_err(|message| Diagnostic::at(ty.span, message, help))?, group)?;
        if let Some(radix) = group.radix.filter(|_| !leaf.takes_radix()) {
            return Err(misplaced_radix(ty.span, radix, &leaf).into());
        }
        if leaf.is_static_reference() {
            return Err(leaf.borrows_for_ever(ty.span).into());
        }
        Ok(leaf)
    }
}
