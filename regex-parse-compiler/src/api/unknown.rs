//! Types that a pattern names, and that nothing converts to at run time.

use crate::diagnostic::Diagnostic;
use crate::shape::{Grammar, Item, LeafKind, TypeDef};
use crate::spelling::nearest;

const KNOWN: [&str; 24] = [
    "u32",
    "u64",
    "u16",
    "u8",
    "u128",
    "usize",
    "i32",
    "i64",
    "i16",
    "i8",
    "i128",
    "isize",
    "f64",
    "f32",
    "bool",
    "char",
    "String",
    "IpAddr",
    "Ipv4Addr",
    "Ipv6Addr",
    "SocketAddr",
    "SocketAddrV4",
    "SocketAddrV6",
    "NonZeroU32",
];

/// The type that other languages and tools mean by a name.
fn meant_by(name: &str) -> Option<&'static str> {
    Some(match &*name.to_lowercase() {
        "int" | "integer" | "long" | "short" | "d" | "i" => "i64",
        "uint" | "unsigned" | "u" => "u64",
        "x" | "hex" => "u64:x",
        "float" | "double" | "real" | "number" | "num" | "decimal" | "f" => "f64",
        "boolean" => "bool",
        "str" | "text" | "word" | "s" => "String",
        "ip" | "address" => "IpAddr",
        "ipv4" => "Ipv4Addr",
        "ipv6" => "Ipv6Addr",
        _ => return nearest(name, KNOWN),
    })
}

pub(super) fn warnings(grammar: &Grammar) -> Vec<Diagnostic> {
    let fields = grammar.types.iter().flat_map(TypeDef::fields);
    let mut warnings = Vec::new();
    for field in fields {
        if let Item::Leaf(leaf) = &field.item
            && leaf.kind == LeafKind::Other
        {
            let message =
                format!("`{}` is not a known type, so `{}` stays text", leaf.name, field.label);
            let suggestion = meant_by(&leaf.path).map_or_else(
                || {
                    "write a number type such as `i64` or `f64`, `bool`, `char` or `IpAddr`"
                        .to_owned()
                },
                |ty| format!("write `{ty}`"),
            );
            let help = format!("{suggestion}, or remove the type to keep the text");
            warnings.push(*Diagnostic::at(field.groups[0].span, message, help));
        }
    }
    warnings
}
