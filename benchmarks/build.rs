//! Translates each workload's pattern for re2c, and compiles the result.
//!
//! re2c gets its best case: bytes instead of characters, and a NUL at the end of each line instead
//! of a bounds check.

use std::fmt::Write;
use std::process::Command;

use regex_syntax::hir::{Class, Hir, HirKind};

macro_rules! workloads {
    ($($name:ident $file:literal $pattern:literal $groups:tt)*) => {
        const WORKLOADS: &[(&str, &str)] = &[$((stringify!($name), $pattern)),*];
    };
}

include!("src/workload_list.rs");

/// `None` if there is a lazy repetition, which re2c does not have.
fn translate(hir: &Hir) -> Option<String> {
    let all = |parts: &[Hir], between| {
        Some(format!(
            "({})",
            parts.iter().map(translate).collect::<Option<Vec<_>>>()?.join(between)
        ))
    };
    Some(match hir.kind() {
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => "\"\"".to_owned(),
        HirKind::Literal(literal) => format!(
            "\"{}\"",
            literal.0.iter().map(|byte| format!("\\x{byte:02X}")).collect::<String>()
        ),
        HirKind::Class(Class::Unicode(class)) => {
            let has =
                |c: char| class.iter().any(|range| (range.start()..=range.end()).contains(&c));
            let bytes = (1..=0xFF_u8)
                .filter(|&byte| has(if byte < 0x80 { byte.into() } else { char::MAX }));
            format!("[{}]", bytes.map(|byte| format!("\\x{byte:02X}")).collect::<String>())
        }
        HirKind::Repetition(repeat) if repeat.greedy => {
            format!(
                "({}){{{},{}}}",
                translate(&repeat.sub)?,
                repeat.min,
                repeat.max.map_or(String::new(), |max| max.to_string())
            )
        }
        HirKind::Repetition(_) => return None,
        HirKind::Capture(group) => format!(
            "(@t{} {} @t{})",
            2 * group.index - 2,
            translate(&group.sub)?,
            2 * group.index - 1
        ),
        HirKind::Concat(items) => all(items, " ")?,
        HirKind::Alternation(branches) => all(branches, " | ")?,
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/workload_list.rs");
    let (mut source, mut table) =
        ("#include <stddef.h>\ntypedef const unsigned char *at;\n".to_owned(), String::new());
    for (name, pattern) in WORKLOADS {
        let hir = regex_syntax::parse(pattern)?;
        let Some(rule) = translate(&hir) else {
            table.push_str("NULL,");
            continue;
        };
        let tags = || {
            (0..2 * hir.properties().explicit_captures_len()).map(|tag| (tag, format!("t{tag}")))
        };
        let declarations: String = tags().map(|(_, tag)| format!("at {tag};")).collect();
        let stores: String = tags().map(|(index, tag)| format!("out[{index}] = {tag};")).collect();
        writeln!(
            source,
            "static int {name}_parse(at YYCURSOR, at *out) {{ at YYMARKER; {declarations}"
        )?;
        writeln!(
            source,
            "/*!stags:re2c:{name} format = 'at @@;'; */\n/*!local:re2c:{name} re2c:yyfill:enable = 0; re2c:define:YYCTYPE = 'unsigned char';"
        )?;
        writeln!(source, "{rule} [\\x00] {{ {stores} return 1; }}\n* {{ return 0; }}\n*/ }}")?;
        write!(table, "{name}_parse,")?;
    }
    writeln!(source, "int (*const re2c_parsers[])(at, at *) = {{{table}}};")?;
    let out = std::env::var("OUT_DIR")?;
    std::fs::write(format!("{out}/peers.re"), source)?;
    match Command::new("re2c")
        .current_dir(&out)
        .args(["--tags", "--bit-vectors", "peers.re", "-o", "peers.c"])
        .status()
    {
        Ok(status) if status.success() => {
            cc::Build::new()
                .file(format!("{out}/peers.c"))
                .opt_level(3)
                .warnings(false)
                .compile("peers");
            println!("cargo::rustc-cfg=has_re2c");
        }
        Ok(status) => return Err(format!("re2c failed: {status}").into()),
        Err(_) => println!("cargo::warning=re2c is not installed, so it is left out"),
    }
    Ok(())
}
