//! A value as JSON, in the shape that its `Serialize` has.
//!
//! Most of a value is text with nothing to escape, which is copied at once. `serde_json` would look at it
//! a byte at a time, and take longer than the parse did.

use std::io::{self, Write};

use regex_parse_compiler::Value;

pub(crate) fn write(value: &Value<'_>, out: &mut impl Write) -> io::Result<()> {
    match value {
        Value::Text(text) => string(text, out),
        Value::String(text) => string(text, out),
        Value::Tuple(fields) if fields.len() == 1 => write(&fields[0], out),
        Value::List(items) | Value::Tuple(items) => {
            out.write_all(b"[")?;
            for (index, item) in items.iter().enumerate() {
                if index > 0 {
                    out.write_all(b",")?;
                }
                write(item, out)?;
            }
            out.write_all(b"]")
        }
        Value::Struct(fields) => object(fields.iter().map(|(name, value)| (*name, value)), out),
        Value::Variant(name, Some(fields)) => object([(*name, &**fields)].into_iter(), out),
        // JSON has no number for these. `serde_json` would write `null`, as for a field that is absent.
        Value::F32(float) if !float.is_finite() => string(&float.to_string(), out),
        Value::F64(float) if !float.is_finite() => string(&float.to_string(), out),
        _ => Ok(serde_json::to_writer(out, value)?),
    }
}

fn object<'v>(
    fields: impl Iterator<Item = (&'v str, &'v Value<'v>)>,
    out: &mut impl Write,
) -> io::Result<()> {
    out.write_all(b"{")?;
    for (index, (name, value)) in fields.enumerate() {
        // A name is an identifier, so it has nothing to escape.
        out.write_all(if index > 0 { b",\"" } else { b"\"" })?;
        out.write_all(name.as_bytes())?;
        out.write_all(b"\":")?;
        write(value, out)?;
    }
    out.write_all(b"}")
}

fn string(text: &str, out: &mut impl Write) -> io::Result<()> {
    let needs_escape = |byte: &u8| (*byte < b' ') | (*byte == b'"') | (*byte == b'\\');
    // With no early exit, a chunk is tested as one vector. The last overlaps the one before.
    let any_in = |chunk: &[u8; 16]| chunk.iter().fold(false, |any, byte| any | needs_escape(byte));
    let bytes = text.as_bytes();
    let is_plain = match bytes.last_chunk() {
        Some(last) => !any_in(last) && !bytes.as_chunks().0.iter().any(any_in),
        None => !bytes.iter().any(needs_escape),
    };
    if !is_plain {
        return Ok(serde_json::to_writer(out, text)?);
    }
    out.write_all(b"\"")?;
    out.write_all(bytes)?;
    out.write_all(b"\"")
}

#[cfg(test)]
mod tests {
    use regex_parse_compiler::{Pattern, Value};

    fn agrees_with_serde(value: &Value<'_>) {
        let mut ours = Vec::new();
        super::write(value, &mut ours).unwrap();
        assert_eq!(String::from_utf8(ours).unwrap(), serde_json::to_string(value).unwrap());
    }

    #[test]
    fn each_character_is_escaped_at_each_place() {
        for c in (0..=0x80).chain([0x2028]).filter_map(char::from_u32) {
            for (before, after) in
                (0..35).flat_map(|before| [0, 3, 17].map(|after| (before, after)))
            {
                agrees_with_serde(&Value::Text(&format!(
                    "{}{c}{}",
                    "a".repeat(before),
                    "b".repeat(after)
                )));
            }
        }
    }

    #[test]
    fn each_shape_is_that_of_serde() {
        let pattern = r"(?<é>(?<a>x)|(?<b>{m:f32},{n:i8})|(?<c>(?<d>y)?(?<e>z)*))(?: (?<f>(\w)(\d)))*(?<g>(!))?";
        let pattern = Pattern::new(pattern).unwrap();
        for input in ["x", "1.5,-3 a1 b2", "", "yzz!"] {
            agrees_with_serde(&pattern.value(input).unwrap());
        }
    }
}
