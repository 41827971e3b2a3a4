//! Rust identifiers for the names in a pattern.

use heck::{ToSnakeCase, ToUpperCamelCase};

/// `regex` allows names that Rust does not, such as `a.b` and `self`.
fn identifier(name: &str) -> String {
    let valid = |c| if unicode_ident::is_xid_continue(c) { c } else { '_' };
    let mut name: String = name.trim_end_matches(']').chars().map(valid).collect();
    if !name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c)) {
        name.insert(0, '_');
    }
    if matches!(&*name, "_" | "self" | "Self" | "super" | "crate") {
        name.push('_');
    }
    name
}

pub(super) fn field(group: &str) -> String {
    identifier(group)
}

/// The field that `{Rule}` makes.
pub(super) fn field_of_rule(rule: &str) -> String {
    identifier(&rule.to_snake_case())
}

pub(super) fn variant(group: &str) -> String {
    identifier(&group.to_upper_camel_case())
}

pub(super) fn nested_type(parent: &str, group: &str) -> String {
    identifier(&format!("{parent}{}", group.to_upper_camel_case()))
}
