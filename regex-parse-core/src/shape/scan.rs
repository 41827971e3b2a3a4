//! The tuple that `scan!` returns: a field for each group, whatever is around it.

use rustc_hash::FxHashMap;

use super::bind::outline;
use super::infer::Content;
use super::{
    Count, Failure, Field, FieldOptions, Group, Item, Rule, Shaper, Style, Tag, Term, TypeDef,
    Variant, Wrapper,
};
use crate::diagnostic::Diagnostic;
use crate::syntax::Syntax;

impl Shaper<'_> {
    pub(super) fn scan_rule(&mut self, source: usize) -> Result<Rule, Failure> {
        let (node, span) = (self.parse(source)?, self.whole(source));
        let groups = node.groups(true);
        if let Some(name) = groups.iter().find_map(|group| group.name()) {
            let help = "write `(…)` for text, or `(?<:Type>…)` for another type";
            return Err(Diagnostic::at(
                name.span,
                "`scan!` gives a tuple, so its groups have no names",
                help,
            )
            .into());
        }
        let indices: FxHashMap<*const Syntax, usize> = groups
            .iter()
            .enumerate()
            .map(|(index, group)| (std::ptr::from_ref(*group), index))
            .collect();
        let field_of = |group: &Syntax| indices.get(&std::ptr::from_ref(group)).copied();
        let counts = Count::of_fields([&outline(&node, &field_of)?], groups.len());

        let mut fields = Vec::new();
        let term = self.scanned(&node, &counts, &mut fields)?;
        let (rule, variant) = (self.current(), Variant::new(Style::Tuple, fields));
        let ty = self.add_type(TypeDef {
            borrows: variant.fields.iter().any(|field| self.grammar.borrows(&field.item)),
            variants: vec![variant],
            ..TypeDef::new(self.block.rules[rule].name.clone(), rule, vec![span])
        });
        Ok(Rule::new(ty, term.tagged(self.variant_tag(ty, 0)), span))
    }

    /// `fields` gets each field as its group opens.
    fn scanned(
        &mut self,
        node: &Syntax,
        counts: &[Count],
        fields: &mut Vec<Field>,
    ) -> Result<Term, Failure> {
        Term::of(node, &mut |group| {
            let index = fields.len();
            let name = index.to_string();
            let mut own = Group::new(group, None);
            let content = self.content(group, &name, &FieldOptions::default(), &mut own)?;
            let (leaf, body) = match content {
                Content::Leaf(leaf, body) => (leaf, Some(*body)),
                _ => (super::Leaf::text(false, self.bytes()), None),
            };
            own.is_flag &= counts[index].is_optional();
            let mut field = Field::new(name, Item::Leaf(leaf), counts[index], vec![own]);
            if let Wrapper::Array(_) = field.wrapper {
                field.wrapper = Wrapper::VEC;
            }
            fields.push(field);
            let body = match body {
                Some(body) => body,
                None => self.deeper(group.span, |shaper| {
                    shaper.scanned(&group.children()[0], counts, fields)
                })?,
            };
            Ok(body.tagged(Tag::Text { field: index, group: 0 }))
        })
    }
}
