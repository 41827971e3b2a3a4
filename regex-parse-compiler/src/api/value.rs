//! The value that `regex_type!` would build, without its types.

use std::ops::Range;

use regex_parse_runtime::__private::{Capture, Replay};
use regex_parse_runtime::{Error, allowance};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::convert::{LABEL, Refusal, checked, convert};
use super::steps::{Step, TextStep};
use crate::api_errors::{BadField, ParseError};
use crate::shape::tape::ANOTHER;
use crate::shape::{Conversion, Emptiness, Field, Item, Located, Style, Wrapper};
use crate::wording::{Breach, Naming};

/// A value shaped as `regex_type!` would shape it. It serialises to the same JSON as that type.
///
/// An `Option` is its content or [`Absent`](Self::Absent). A field of a type that is not a
/// primitive stays text; an IP or socket address is checked first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// `None`.
    Absent,
    /// Text from the input.
    Text(&'a str),
    /// Byte offsets into the input.
    Span(Range<usize>),
    /// A `bool`.
    Bool(bool),
    /// A `char`.
    Char(char),
    /// Any signed integer.
    Signed(i128),
    /// Any unsigned integer.
    Unsigned(u128),
    /// An `f32`.
    F32(f32),
    /// An `f64`.
    F64(f64),
    /// A list or an array.
    List(Vec<Value<'a>>),
    /// Named fields, in order.
    Struct(Vec<(&'a str, Value<'a>)>),
    /// Unnamed fields.
    Tuple(Vec<Value<'a>>),
    /// A variant's name, and its fields as a `Struct` or `Tuple` unless it is a unit.
    Variant(&'a str, Option<Box<Value<'a>>>),
    /// Text that is not in the input as it is, since its escapes have been undone.
    String(String),
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Absent => serializer.serialize_none(),
            Self::Text(text) | Self::Variant(text, None) => serializer.serialize_str(text),
            Self::String(text) => serializer.serialize_str(text),
            Self::Span(span) => span.serialize(serializer),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Char(value) => serializer.serialize_char(*value),
            // Not every format has the wide integers.
            Self::Signed(value) => match i64::try_from(*value) {
                Ok(value) => serializer.serialize_i64(value),
                Err(_) => serializer.serialize_i128(*value),
            },
            Self::Unsigned(value) => match u64::try_from(*value) {
                Ok(value) => serializer.serialize_u64(value),
                Err(_) => serializer.serialize_u128(*value),
            },
            Self::F32(value) => serializer.serialize_f32(*value),
            Self::F64(value) => serializer.serialize_f64(*value),
            Self::Tuple(fields) if fields.len() == 1 => fields[0].serialize(serializer),
            Self::List(items) | Self::Tuple(items) => serializer.collect_seq(items),
            Self::Struct(fields) => {
                serializer.collect_map(fields.iter().map(|(name, value)| (name, value)))
            }
            Self::Variant(name, Some(fields)) => {
                let mut map = serializer.serialize_map(Some(1))?;
                map.serialize_entry(name, fields)?;
                map.end()
            }
        }
    }
}

type Tape<'t, 'a, const TRUSTED: bool> = Replay<'t, 'a, str, TRUSTED>;

/// The value on a tape, for the steps of a type.
pub(super) fn read<'a, const TRUSTED: bool>(
    naming: Naming<'a>,
    steps: &[Step],
    tape: &mut Tape<'_, 'a, TRUSTED>,
) -> Result<Value<'a>, ParseError> {
    let (ty, index, steps) = match steps {
        [Step::Branch(branches)] => return read(naming, &branches[tape.choice()], tape),
        [Step::Variant { ty, index, fields }] => (&naming.grammar.types[ty.0], *index, fields),
        _ => return Ok(Value::Absent),
    };
    let variant = &ty.variants[index];
    let empty = |field: &Field| match field.wrapper {
        Wrapper::One | Wrapper::Optional => Value::Absent,
        _ => Value::List(Vec::new()),
    };
    allowance::take(variant.fields.len() * size_of::<(&str, Value<'_>)>()).map_err(Error::from)?;
    if ty.is_enum && variant.style != Style::Unit {
        allowance::take(size_of::<Value<'_>>()).map_err(Error::from)?;
    }
    let values = variant.fields.iter().map(|field| (&*field.name, empty(field))).collect();
    let mut filling = Filling { naming, fields: &variant.fields, values, occurred: Vec::new() };
    filling.fill(steps, tape)?;
    let fields = match variant.style {
        Style::Named => Value::Struct(filling.values),
        _ => Value::Tuple(filling.values.into_iter().map(|(_, value)| value).collect()),
    };
    Ok(if ty.is_enum {
        Value::Variant(&variant.name, (variant.style != Style::Unit).then(|| fields.into()))
    } else {
        fields
    })
}

/// The fields of a variant, as they are read.
struct Filling<'a> {
    naming: Naming<'a>,
    fields: &'a [Field],
    values: Vec<(&'a str, Value<'a>)>,
    /// The fields with `once` that have occurred.
    occurred: Vec<usize>,
}

impl<'a> Filling<'a> {
    fn fill<const TRUSTED: bool>(
        &mut self,
        steps: &[Step],
        tape: &mut Tape<'_, 'a, TRUSTED>,
    ) -> Result<(), ParseError> {
        for step in steps {
            match step {
                Step::Branch(branches) => self.fill(&branches[tape.choice()], tape)?,
                Step::Items(repeat, item) => {
                    let mut taken = 0;
                    while taken < repeat.min
                        || (Some(taken) != repeat.max && tape.choice() == ANOTHER)
                    {
                        self.fill(item, tape)?;
                        taken += 1;
                    }
                }
                Step::Text { field, text: step, inner } => {
                    let start = tape.offset();
                    if !inner.is_empty() {
                        self.fill(inner, tape)?;
                    }
                    let text = tape.since(start);
                    // Most fields are one text, which is much quicker to make in its place than to move there.
                    if let (Conversion::Text { .. }, true, false) =
                        (&step.conversion, step.is_plain, text.is_empty())
                        && let place @ Value::Absent = &mut self.values[*field].1
                    {
                        *place = Value::Text(text.text());
                        continue;
                    }
                    let value = self
                        .item(*field, step, text)
                        .map_err(|refusal| self.bad_field(*field, refusal))?;
                    self.add(*field, value)?;
                }
                Step::Nested { field, located: Located::Span, value } => {
                    let (start, value) = (tape.offset(), read(self.naming, value, tape)?);
                    let text = tape.since(start);
                    self.check_first(*field, &text)
                        .map_err(|refusal| self.bad_field(*field, refusal))?;
                    self.add(*field, self.spanned(*field, value, &text))?;
                }
                // No list here can fill up, so no other value is located.
                Step::Nested { field, value, .. } => {
                    self.add(*field, read(self.naming, value, tape)?)?;
                }
                Step::Variant { fields, .. } => self.fill(fields, tape)?,
            }
        }
        Ok(())
    }

    /// The item of a field for its `text`.
    #[inline]
    fn item(
        &mut self,
        field: usize,
        step: &TextStep,
        text: Capture<'a, str>,
    ) -> Result<Value<'a>, Refusal<'a>> {
        let Item::Leaf(leaf) = &self.fields[field].item else { return Ok(Value::Absent) };
        let is_absent =
            |text: &Capture<'_, str>| text.is_empty() && step.emptiness != Emptiness::Converted;
        if step.is_plain {
            return Ok(if is_absent(&text) {
                Value::Absent
            } else {
                convert(leaf, &step.conversion, &text)?
            });
        }
        if let Some(joined) = &step.joined {
            text.unless_joined(|_| joined.is_match(text.text()), LABEL)?;
        }
        let text = if leaf.spelling.trim { text.trimmed() } else { text };
        let item = match step.emptiness {
            Emptiness::NoItem if is_absent(&text) => Value::Absent,
            _ if is_absent(&text) => self.spanned(field, Value::Absent, &text),
            _ => self.spanned(field, checked(leaf, &step.conversion, &text)?, &text),
        };
        self.check_first(field, &text).map(|()| item)
    }

    fn check_first(&mut self, field: usize, text: &Capture<'_, str>) -> Result<(), Refusal<'a>> {
        if self.occurred.contains(&field) {
            return Err(Refusal(text.breach(LABEL), Some(Breach::Repeated)));
        }
        self.occurred.extend(self.fields[field].is_once.then_some(field));
        Ok(())
    }

    /// The `value` of this text, shaped as a `Spanned` if the field asks for that.
    fn spanned(&self, field: usize, value: Value<'a>, text: &Capture<'_, str>) -> Value<'a> {
        match self.fields[field].is_spanned {
            true => Value::Struct(vec![("value", value), ("span", Value::Span(text.span()))]),
            false => value,
        }
    }

    #[cold]
    fn bad_field(&self, field: usize, Refusal(fault, breach): Refusal<'_>) -> ParseError {
        let field = &self.fields[field];
        let ty = match (fault.rule(), breach, &field.item) {
            (Some(_), Some(breach), _) => breach.to_string(),
            (Some(rule), ..) => rule.to_owned(),
            (.., Item::Leaf(leaf)) => leaf.name.clone(),
            _ => String::new(),
        };
        let name = field.label.clone();
        let subject = self.naming.subject(field).unwrap_or_else(|| format!("field `{name}`"));
        ParseError {
            field: Some(BadField { name, subject, ty }.into()),
            ..fault.into_error().into()
        }
    }

    #[inline(always)]
    fn add(&mut self, field: usize, item: Value<'a>) -> Result<(), Error> {
        match &mut self.values[field].1 {
            Value::List(items) => allowance::push(items, item)?,
            value => *value = item,
        }
        Ok(())
    }
}
