//! From the text of a field to a [`Value`], by the same steps and the same functions as in generated code.

use std::borrow::Cow;
use std::net;

use regex_parse_runtime::__private::{
    Capture, Doubt, EscapeRules, Fault, Field as Label, Notation, Thousands,
};

use super::Value;
use crate::shape::{Address, Conversion, Digits, Integer, Leaf, Limit, ValueRange, Version};
use crate::wording::Breach;

/// The error gets the real names.
pub(super) const LABEL: &Label = &Label::new("", "");

/// Why there is no value, and the rule that this is about if it is about one.
pub(super) struct Refusal<'g>(pub Fault, pub Option<Breach<'g>>);

impl From<Fault> for Refusal<'_> {
    fn from(fault: Fault) -> Self {
        Self(fault, None)
    }
}

/// The steps from respelling to the check of the range.
pub(super) fn checked<'a>(
    leaf: &'a Leaf,
    conversion: &Conversion,
    text: &Capture<'a, str>,
) -> Result<Value<'a>, Refusal<'a>> {
    let (spelling, point) = (&leaf.spelling, leaf.spelling.decimal.unwrap_or('.'));
    if let Some(mark) = spelling.thousands {
        let thousands = Thousands { mark, point, ignored: &spelling.ignore };
        text.check_thousands(thousands, LABEL)
            .map_err(|fault| Refusal(fault, Some(Breach::Thousands(mark))))?;
    }
    let value = match spelling.changes_digits() {
        true => text
            .respelled(&spelling.dropped(), point, LABEL, |text| {
                number(leaf, conversion, &text).transpose()
            })
            .map(|number| number.unwrap_or(Value::Text(text.text()))),
        false => convert(leaf, conversion, text),
    };
    let value = value.map_err(|fault| Refusal(fault, leaf.scale.map(Breach::Scale)))?;
    match &leaf.range {
        Some(range) if is_outside(range, &value) => {
            Err(Refusal(text.breach(LABEL), Some(Breach::Range(range))))
        }
        _ => Ok(value),
    }
}

/// A value of a type that is not known here stays text, and so is in any range.
fn is_outside(range: &ValueRange, value: &Value<'_>) -> bool {
    let as_f32 = |limit| {
        if let Limit::Float(limit) = limit { Limit::Float((limit as f32).into()) } else { limit }
    };
    let is_inside = match *value {
        Value::Signed(value) => {
            range.contains(Limit::integer(value < 0, value.unsigned_abs()), Into::into)
        }
        Value::Unsigned(value) => range.contains(Limit::Natural(value), Into::into),
        Value::F32(value) => range.contains(Limit::Float(value.into()), as_f32),
        Value::F64(value) => range.contains(Limit::Float(value), Into::into),
        Value::Char(value) => range.contains(Limit::Char(value), Into::into),
        _ => None,
    };
    is_inside == Some(false)
}

/// The conversion alone.
#[inline]
pub(super) fn convert<'a>(
    leaf: &Leaf,
    conversion: &Conversion,
    text: &Capture<'a, str>,
) -> Result<Value<'a>, Fault> {
    Ok(match *conversion {
        Conversion::Span => Value::Span(text.span()),
        Conversion::Flag => Value::Bool(true),
        Conversion::Bool { ignores_case: true } => Value::Bool(text.bool_in_any_case(LABEL)?),
        Conversion::Bool { ignores_case: false } => Value::Bool(text.parse(LABEL)?),
        Conversion::Char => Value::Char(text.parse(LABEL)?),
        Conversion::Unescape { escapes, .. } => {
            match text.unescaped(escapes, const { &EscapeRules::of(LABEL) }, LABEL)? {
                Cow::Borrowed(text) => Value::Text(text),
                Cow::Owned(text) => Value::String(text),
            }
        }
        Conversion::Address(address) => {
            text.outcome(check_address(address, text.text()), Doubt::NONE, Into::into, LABEL)?;
            Value::Text(text.text())
        }
        // What is no number needs a type of the user's.
        _ => return number(leaf, conversion, text).unwrap_or(Ok(Value::Text(text.text()))),
    })
}

/// The value, if it is a number of a known type.
#[inline]
fn number(
    leaf: &Leaf,
    conversion: &Conversion,
    text: &Capture<'_, str>,
) -> Option<Result<Value<'static>, Fault>> {
    Some(match *conversion {
        Conversion::Float if leaf.path.ends_with("f32") => text.parse(LABEL).map(Value::F32),
        Conversion::Float => text.parse(LABEL).map(Value::F64),
        Conversion::Integer { kind: Some(kind), digits, non_zero } => integer(kind, digits, text)
            .and_then(|value| {
                let is_zero = matches!(value, Value::Signed(0) | Value::Unsigned(0));
                text.non_zero((!non_zero || !is_zero).then_some(value), LABEL)
            }),
        _ => return None,
    })
}

fn integer(
    kind: Integer,
    digits: Digits,
    text: &Capture<'_, str>,
) -> Result<Value<'static>, Fault> {
    fn read<T: Notation>(digits: Digits, text: &Capture<'_, str>) -> Result<T, Fault> {
        match digits {
            Digits::Plain { radix, .. } => text.prefixed_integer(radix, LABEL),
            Digits::TwosComplement { radix } => text.twos_complement(radix, LABEL),
            Digits::Scaled(scale) => text.scaled(scale, LABEL, LABEL),
        }
    }
    Ok(match (kind.signed, kind.bits) {
        (true, 8) => Value::Signed(read::<i8>(digits, text)?.into()),
        (true, 16) => Value::Signed(read::<i16>(digits, text)?.into()),
        (true, 32) => Value::Signed(read::<i32>(digits, text)?.into()),
        (true, 64) => Value::Signed(read::<i64>(digits, text)?.into()),
        (true, _) => Value::Signed(read(digits, text)?),
        (false, 8) => Value::Unsigned(read::<u8>(digits, text)?.into()),
        (false, 16) => Value::Unsigned(read::<u16>(digits, text)?.into()),
        (false, 32) => Value::Unsigned(read::<u32>(digits, text)?.into()),
        (false, 64) => Value::Unsigned(read::<u64>(digits, text)?.into()),
        (false, _) => Value::Unsigned(read(digits, text)?),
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
