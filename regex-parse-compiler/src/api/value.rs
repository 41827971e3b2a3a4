//! The value that `regex_type!` would build, without its types.

use std::net;
use std::ops::Range;

use regex_parse_runtime::__private::{Capture, Doubt, Fault, Field as Label, Replay};
use regex_parse_runtime::{Error, allowance};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::steps::Step;
use crate::api_errors::{BadField, ParseError};
use crate::shape::tape::ANOTHER;
use crate::shape::{Address, Conversion, Emptiness, Field, Integer, Item, Style, Version, Wrapper};
use crate::wording::Naming;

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
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Absent => serializer.serialize_none(),
            Self::Text(text) | Self::Variant(text, None) => serializer.serialize_str(text),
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
    let mut filling = Filling { naming, fields: &variant.fields, values };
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
                Step::Text { field, conversion, emptiness, inner } => {
                    let start = tape.offset();
                    if !inner.is_empty() {
                        self.fill(inner, tape)?;
                    }
                    let text = tape.since(start);
                    // Most fields are one text, which is much quicker to make in its place than to move there.
                    if let (Conversion::Text { .. }, false) = (conversion, text.is_empty())
                        && let place @ Value::Absent = &mut self.values[*field].1
                    {
                        *place = Value::Text(text.text());
                        continue;
                    }
                    let value = match text.is_empty() && *emptiness != Emptiness::Converted {
                        true => Value::Absent,
                        false => convert(&self.fields[*field], conversion, &text)
                            .map_err(|fault| bad_field(self.naming, &self.fields[*field], fault))?,
                    };
                    self.add(*field, value)?;
                }
                Step::Nested { field, located, value } => {
                    if *located {
                        tape.offset();
                    }
                    self.add(*field, read(self.naming, value, tape)?)?;
                }
                Step::Variant { fields, .. } => self.fill(fields, tape)?,
            }
        }
        Ok(())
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

#[cold]
fn bad_field(naming: Naming<'_>, field: &Field, fault: Fault) -> ParseError {
    let error = fault.into_error().into();
    let Item::Leaf(leaf) = &field.item else { return error };
    let (name, ty) = (field.label.clone(), leaf.name.clone());
    let subject = naming.subject(field).unwrap_or_else(|| format!("field `{name}`"));
    ParseError { field: Some(BadField { name, subject, ty }.into()), ..error }
}

/// The error gets the real names.
const LABEL: &Label = &Label::new("", "");

#[inline]
fn convert<'a>(
    field: &Field,
    conversion: &Conversion,
    text: &Capture<'a, str>,
) -> Result<Value<'a>, Fault> {
    let is_f32 = || matches!(&field.item, Item::Leaf(leaf) if leaf.path.ends_with("f32"));
    Ok(match *conversion {
        Conversion::Span => Value::Span(text.span()),
        Conversion::Flag => Value::Bool(true),
        Conversion::Bool { ignores_case: true } => Value::Bool(text.bool_in_any_case(LABEL)?),
        Conversion::Bool { ignores_case: false } => Value::Bool(text.parse(LABEL)?),
        Conversion::Char => Value::Char(text.parse(LABEL)?),
        Conversion::Float if is_f32() => Value::F32(text.parse(LABEL)?),
        Conversion::Float => Value::F64(text.parse(LABEL)?),
        Conversion::Integer { kind: Some(kind), radix, non_zero, .. } => {
            let value = integer(kind, radix, text)?;
            let is_zero = matches!(value, Value::Signed(0) | Value::Unsigned(0));
            text.non_zero((!non_zero || !is_zero).then_some(value), LABEL)?
        }
        Conversion::Address(address) => {
            text.outcome(check_address(address, text.text()), Doubt::NONE, Into::into, LABEL)?;
            Value::Text(text.text())
        }
        // The others need a type of the user's.
        _ => Value::Text(text.text()),
    })
}

fn integer<'a>(kind: Integer, radix: u8, text: &Capture<'_, str>) -> Result<Value<'a>, Fault> {
    Ok(match (kind.signed, kind.bits) {
        (true, 8) => Value::Signed(text.prefixed_integer::<i8>(radix, LABEL)?.into()),
        (true, 16) => Value::Signed(text.prefixed_integer::<i16>(radix, LABEL)?.into()),
        (true, 32) => Value::Signed(text.prefixed_integer::<i32>(radix, LABEL)?.into()),
        (true, 64) => Value::Signed(text.prefixed_integer::<i64>(radix, LABEL)?.into()),
        (true, _) => Value::Signed(text.prefixed_integer(radix, LABEL)?),
        (false, 8) => Value::Unsigned(text.prefixed_integer::<u8>(radix, LABEL)?.into()),
        (false, 16) => Value::Unsigned(text.prefixed_integer::<u16>(radix, LABEL)?.into()),
        (false, 32) => Value::Unsigned(text.prefixed_integer::<u32>(radix, LABEL)?.into()),
        (false, 64) => Value::Unsigned(text.prefixed_integer::<u64>(radix, LABEL)?.into()),
        (false, _) => Value::Unsigned(text.prefixed_integer(radix, LABEL)?),
    })
}

fn check_address(address: Address, text: &str) -> Result<(), net::AddrParseError> {
    match address {
        Address::Ip(None) => text.parse::<net::IpAddr>().map(drop),
        Address::Ip(Some(Version::Four)) => text.parse::<net::Ipv4Addr>().map(drop),
        Address::Ip(Some(Version::Six)) => text.parse::<net::Ipv6Addr>().map(drop),
        Address::Socket(None) => text.parse::<net::SocketAddr>().map(drop),
        Address::Socket(Some(Version::Four)) => text.parse::<net::SocketAddrV4>().map(drop),
        Address::Socket(Some(Version::Six)) => text.parse::<net::SocketAddrV6>().map(drop),
    }
}
