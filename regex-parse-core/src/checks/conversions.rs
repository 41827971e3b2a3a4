//! Warnings about a group whose text does not suit its field's type.

use super::groups::TextGroup;
use crate::diagnostic::Diagnostic;
use crate::shape::LeafKind;

/// Ways to say yes and no that `bool` does not read.
const ANSWERS: [[&str; 2]; 10] = [
    ["yes", "no"],
    ["Yes", "No"],
    ["YES", "NO"],
    ["y", "n"],
    ["Y", "N"],
    ["on", "off"],
    ["ON", "OFF"],
    ["True", "False"],
    ["TRUE", "FALSE"],
    ["1", "0"],
];

pub(super) fn warning(text: &TextGroup<'_>, bytes: bool) -> Option<Box<Diagnostic>> {
    let TextGroup { field, leaf, group, body } = *text;
    let is_padded = leaf.spelling.trim && !leaf.is_integer();
    if leaf.with.is_some() || is_padded || group.is_placeholder || text.spells_none() {
        return None;
    }
    let name = &field.label;
    let convert_it = match field.declared {
        Some(_) => "convert it with `#[regex(with = function)]`".to_owned(),
        None => format!("convert it with `#[regex(field({name}, with = function))]` on the rule"),
    };
    let (message, help) = match leaf.kind {
        LeafKind::Integer(_) | LeafKind::NonZero(_)
            if group.radix.is_none() && text.has_hex_letters() =>
        {
            (
                format!(
                    "field `{name}` is read as decimal, though its group has hexadecimal digits"
                ),
                format!(
                    "{}; to keep it decimal, {}",
                    text.how_to_give_radix('x'),
                    text.how_to_give_radix('d')
                ),
            )
        }
        LeafKind::Float if text.has_hex_letters() => (
            format!("field `{name}` is read as decimal, though its group has hexadecimal digits"),
            format!("take the letters out of the group, or {convert_it}"),
        ),
        LeafKind::Bool if group.is_flag => {
            let [yes, no] =
                ANSWERS.iter().find(|pair| pair.iter().all(|word| body.matches(word)))?;
            (
                format!(
                    "field `{name}` is true whenever its group takes part, for {no:?} as for {yes:?}"
                ),
                format!("leave {no:?} out of the group, or {convert_it}"),
            )
        }
        LeafKind::Bool if !body.matches("true") && !body.matches("false") => (
            format!(
                "field `{name}` can never be converted: its group matches neither `true` nor `false`"
            ),
            format!("{convert_it}; a flag is a group that can be absent, as in `(?<{name}>-)?`"),
        ),
        LeafKind::Char => {
            let longest = if bytes && !body.symbols().non_ascii.is_empty() { 4 } else { 1 };
            if (1..=longest).any(|length| body.matches_length(length)) {
                return None;
            }
            (
                format!(
                    "field `{name}` can never be converted: its group never matches just one character"
                ),
                format!("match one character, make the field `&str`, or {convert_it}"),
            )
        }
        _ => return None,
    };
    let tokens = field.declared.as_ref().map(|written| written.tokens);
    Some(Box::new(Diagnostic { message, help, span: Some(group.span), tokens }))
}
