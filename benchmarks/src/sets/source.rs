//! The program that has a set as an enum.

use super::Set;
use crate::generated::Source;

/// A match is noted as the number of its variant, and then the span of each group.
pub fn source(set: &Set, options: &str) -> Source {
    let (mut variants, mut arms) = (String::new(), String::new());
    for (index, pattern) in set.patterns.iter().enumerate() {
        let (groups, required) = regex::Regex::new(pattern).map_or((0, true), |regex| {
            (regex.captures_len() - 1, regex.static_captures_len() == Some(regex.captures_len()))
        });
        let (ty, wrap) = if required { ("&'a str,", "Some") } else { ("Option<&'a str>,", "") };
        let names: String = (0..groups).map(|group| format!("g{group},")).collect();
        let fields: String = (0..groups).map(|group| format!("&{wrap}(*g{group}),")).collect();
        variants += &format!("    #[regex({pattern:?})]\n    V{index}({}),\n", ty.repeat(groups));
        arms += &format!(
            "        Value::V{index}({names}) => parsers::note(({index}, {index}), &[{fields}], input, spans),\n"
        );
    }
    let (option, found) = match set.whole {
        true => ("", "Ok(value) = &Value::parse(input)"),
        false => ("set, ", "Some(Ok(Match { value, .. })) = &Value::matches(input).next()"),
    };
    let call = set.call();
    let main = format!(
        "#![allow(warnings)]

use parsers::{{Notes, Spans}};
use regex_parse::*;

#[derive(Parse)]
#[regex({option}{options})]
enum Value<'a> {{
{variants}}}

#[cold]
#[inline(never)]
fn note(value: &Value, input: &[u8], spans: &mut Spans) {{
    match value {{
{arms}    }}
}}

fn call(input: &str, notes: Notes) {{
    if let {found} {{
        let value = std::hint::black_box(value);
        if let Some(spans) = notes {{
            note(value, input.as_bytes(), spans);
        }}
    }}
}}

fn main() {{
    parsers::main(&[(\"set\", \"{call}\", true, parsers::Parser::Text(call))]);
}}
"
    );
    let name = set.name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    Source { name: format!("set_{name}"), files: vec![("main.rs".into(), main)] }
}
