//! The value that `regex_type!` would build, without its types.

use std::net;
use std::ops::Range;

use regex_parse_runtime::__private::{Capture, Doubt, Fault, Field as Label, Replay};
use regex_parse_runtime::{Error, allowance};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::ParseError;
use super::errors::BadField;
use crate::shape::{
    Address, Field, Group, Integer, Item, Leaf, LeafKind, Style, Tag, Term, TermKind, Version,
    Wrapper,
};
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

/// The value on a tape, for the term of a type.
pub(super) fn read<'a>(
    naming: Naming<'a>,
    term: &Term,
    tape: &mut Replay<'_, 'a, str>,
) -> Result<Value<'a>, ParseError> {
    let term = if let TermKind::Alternation(branches) = &term.kind {
        &branches[tape.choice()]
    } else {
        term
    };
    let TermKind::Tagged(Tag::Variant { ty, index }, body) = &term.kind else {
        return Ok(Value::Absent);
    };
    let grammar = naming.grammar;
    let (is_enum, variant) = (grammar.types[ty.0].is_enum, &grammar.types[ty.0].variants[*index]);
    let empty = |field: &Field| {
        if matches!(field.wrapper, Wrapper::One | Wrapper::Optional) {
            Value::Absent
        } else {
            Value::List(Vec::new())
        }
    };
    allowance::take(variant.fields.len() * size_of::<(&str, Value<'_>)>()).map_err(Error::from)?;
    if is_enum && variant.style != Style::Unit {
        allowance::take(size_of::<Value<'_>>()).map_err(Error::from)?;
    }
    let values = variant.fields.iter().map(|field| (&*field.name, empty(field))).collect();
    let mut builder = Builder { naming, fields: &variant.fields, values };
    builder.fill(body, tape)?;
    let fields = match variant.style {
        Style::Named => Value::Struct(builder.values),
        _ => Value::Tuple(builder.values.into_iter().map(|(_, value)| value).collect()),
    };
    Ok(if is_enum {
        Value::Variant(&variant.name, (variant.style != Style::Unit).then(|| fields.into()))
    } else {
        fields
    })
}

struct Builder<'a> {
    naming: Naming<'a>,
    fields: &'a [Field],
    values: Vec<(&'a str, Value<'a>)>,
}

impl<'a> Builder<'a> {
    fn fill(&mut self, term: &Term, tape: &mut Replay<'_, 'a, str>) -> Result<(), ParseError> {
        let (field, item) = match &term.kind {
            TermKind::Tagged(Tag::Nested { field, .. }, body) => {
                (*field, read(self.naming, body, tape)?)
            }
            TermKind::Tagged(Tag::Text { field, group }, _) => {
                let start = tape.mark();
                (
                    *field,
                    leaf(
                        self.naming,
                        &self.fields[*field],
                        *group,
                        &tape.since(start).map_err(Fault::into_error)?,
                    )?,
                )
            }
            _ if !term.captures => return Ok(()),
            TermKind::Alternation(branches) => return self.fill(&branches[tape.choice()], tape),
            TermKind::Repeat(repeat, body) => {
                let mut taken = 0;
                while taken < repeat.min || (Some(taken) != repeat.max && tape.choice() == 0) {
                    self.fill(body, tape)?;
                    taken += 1;
                }
                return Ok(());
            }
            _ => {
                return term
                    .children()
                    .iter()
                    .filter(|item| item.captures)
                    .try_for_each(|item| self.fill(item, tape));
            }
        };
        match &mut self.values[field].1 {
            Value::List(items) => allowance::push(items, item).map_err(Error::from)?,
            value => *value = item,
        }
        Ok(())
    }
}

fn leaf<'a>(
    naming: Naming<'_>,
    field: &Field,
    group: usize,
    text: &Capture<'a, str>,
) -> Result<Value<'a>, ParseError> {
    let Item::Leaf(leaf) = &field.item else { return Ok(Value::Absent) };
    if text.is_empty() && (leaf.optional || (field.wrapper == Wrapper::Optional && !leaf.is_text()))
    {
        return Ok(Value::Absent);
    }
    convert(leaf, &field.groups[group], text).map_err(|fault| {
        let (name, ty) = (field.label.clone(), leaf.name.clone());
        let subject = naming.subject(field).unwrap_or_else(|| format!("field `{name}`"));
        ParseError {
            field: Some(BadField { name, subject, ty }.into()),
            ..fault.into_error().into()
        }
    })
}

fn convert<'a>(leaf: &Leaf, group: &Group, text: &Capture<'a, str>) -> Result<Value<'a>, Fault> {
    /// The error gets the real names.
    const LABEL: &Label = &Label::new("", "");
    macro_rules! integer {
        ($integer:expr; $($signed:literal $bits:literal $ty:ident)*) => {
            match $integer {
                $(Integer { signed: $signed, bits: $bits } => integer!($signed $ty),)*
                Integer { signed: true, .. } => integer!(true i128),
                Integer { signed: false, .. } => integer!(false u128),
            }
        };
        ($signed:literal $ty:ident) => {{
            let value = text.prefixed_integer::<$ty>(group.radix().base, LABEL)?;
            let value = text.non_zero(Some(value).filter(|&value| value != 0 || matches!(leaf.kind, LeafKind::Integer(_))), LABEL)?;
            if $signed { Value::Signed(value as i128) } else { Value::Unsigned(value as u128) }
        }};
    }
    Ok(match leaf.kind {
        LeafKind::Text { .. } | LeafKind::Other => Value::Text(text.text()),
        LeafKind::Address(address) => {
            text.outcome(check_address(address, text.text()), Doubt::NONE, Into::into, LABEL)?;
            Value::Text(text.text())
        }
        LeafKind::Bool if group.is_flag => Value::Bool(true),
        LeafKind::Span => Value::Span(text.span()),
        LeafKind::Bool => Value::Bool(text.parse(LABEL)?),
        LeafKind::Char => Value::Char(text.parse(LABEL)?),
        LeafKind::Float if leaf.path.ends_with("f32") => Value::F32(text.parse(LABEL)?),
        LeafKind::Float => Value::F64(text.parse(LABEL)?),
        LeafKind::Integer(integer) | LeafKind::NonZero(integer) => {
            integer!(integer; true 8 i8 true 16 i16 true 32 i32 true 64 i64 false 8 u8 false 16 u16 false 32 u32 false 64 u64)
        }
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
