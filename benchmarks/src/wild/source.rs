//! The source of the generated programs. It uses only what every release has.

use super::cases::{Call, Case, Per};
use crate::generated::Source;

#[derive(Clone, Copy, PartialEq)]
pub enum Program {
    /// `parse` for every case.
    Parse,
    /// The same with the `search` option, and each search that a case asks for, or else `find`.
    Search,
}

impl Program {
    /// The one that a call is timed in.
    pub fn for_call(call: Call) -> Self {
        if call == Call::Parse { Self::Parse } else { Self::Search }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Parse => "parse",
            Self::Search => "search",
        }
    }

    fn calls(self, case: &Case) -> Vec<Call> {
        let mut calls = vec![Call::Parse];
        if self == Self::Search {
            calls.extend(case.calls.iter().filter(|&&call| call != Call::Parse));
            if calls.len() == 1 {
                calls.push(Call::Find);
            }
        }
        calls
    }

    /// Each type gets these `options` too, which start with a comma.
    pub fn source(self, cases: &[Case], options: &str) -> Source {
        let modules =
            cases.iter().map(|case| (format!("{}.rs", case.id), self.module(case, options)));
        let files = modules.chain([("main.rs".into(), self.main(cases))]).collect();
        Source { name: self.name().into(), files }
    }

    fn main(self, cases: &[Case]) -> String {
        let (mut modules, mut entries) = (String::new(), String::new());
        for case @ Case { id, .. } in cases {
            let (per_line, kind) =
                (case.per == Per::Line, if case.unicode { "Text" } else { "Bytes" });
            modules += &format!("mod {id};\n");
            for call in self.calls(case) {
                entries += &format!(
                    "        (\"{id}\", \"{call}\", {per_line}, parsers::Parser::{kind}({id}::{call})),\n"
                );
            }
        }
        format!(
            "#![allow(warnings)]\n\n{modules}\nfn main() {{\n    parsers::main(&[\n{entries}    ]);\n}}\n"
        )
    }

    /// A case's type, and a function for each call.
    fn module(self, case: &Case, options: &str) -> String {
        let input = if case.unicode { "str" } else { "[u8]" };
        let own = case.options();
        let search = if self == Self::Search { ", search" } else { "" };
        let lifetime = if case.groups.is_empty() { "" } else { "<'a>" };
        let (mut fields, mut spans) = (String::new(), String::new());
        for (index, (_, name)) in case.groups.iter().enumerate() {
            let wrapper = if case.repeats.iter().any(|group| group == index || group == name) {
                "Vec"
            } else {
                "Option"
            };
            fields += &format!("    r#{name}: {wrapper}<&'a {input}>,\n");
            spans += &format!("&value.r#{name}, ");
        }
        let pattern = &case.pattern;
        let mut module = format!(
            "use parsers::{{Notes, Spans}};
use regex_parse::{{Match, Parse, Search}};

#[derive(Parse)]
#[regex({pattern:?}{own}{search}{options})]
struct Value{lifetime} {{
{fields}}}

#[cold]
#[inline(never)]
fn note(value: &Value, span: (usize, usize), input: &[u8], spans: &mut Spans) {{
    parsers::note(span, &[{spans}], input, spans);
}}
"
        );
        for call in self.calls(case) {
            let (found, span) = match call {
                Call::Parse => ("if let Ok(value) = &Value::parse(input)", "(0, input.len())"),
                Call::Find => (
                    "if let Some(Ok(Match { value, span, .. })) = &Value::find(input)",
                    "(span.start, span.end)",
                ),
                Call::FindIter => (
                    "let mut all = Value::find_iter(input);
    while let Some(Ok(Match { value, span, .. })) = &all.next()",
                    "(span.start, span.end)",
                ),
            };
            module += &format!(
                "
pub fn {call}(input: &{input}, mut notes: Notes) {{
    {found} {{
        let (value, span) = std::hint::black_box((value, {span}));
        if let Some(spans) = &mut notes {{
            note(value, span, input.as_ref(), spans);
        }}
    }}
}}
"
            );
        }
        module
    }
}
