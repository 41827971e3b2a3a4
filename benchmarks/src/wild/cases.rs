//! Reading `cases.jsonl` and the texts that it names.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::options::Options;
use super::peers;
use super::report::Notes;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Call {
    Parse,
    Find,
    FindIter,
}

impl Call {
    pub fn name(self) -> &'static str {
        match self {
            Self::Parse => "parse",
            Self::Find => "find",
            Self::FindIter => "find_iter",
        }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What one call is given.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Per {
    Line,
    Text,
}

#[derive(Deserialize)]
pub struct Case {
    pub suite: String,
    pub name: String,
    pub calls: Vec<Call>,
    pub per: Per,
    pub unicode: bool,
    pub pattern: String,
    /// The groups that need a list, each by its name or by its index in `groups`.
    #[serde(default)]
    pub repeats: Vec<serde_json::Value>,
    #[serde(rename = "text")]
    file: PathBuf,
    /// It is a pattern for PCRE2, with look-around, atomic groups or possessive repetitions.
    #[serde(skip)]
    pub has_conditions: bool,
    /// Its name as a module and a file.
    #[serde(skip)]
    pub id: String,
    /// The number and the name of each named group.
    #[serde(skip)]
    pub groups: Vec<(usize, String)>,
    /// For calls on each line, the lines end in LF.
    #[serde(skip)]
    pub text: Vec<u8>,
}

impl Case {
    /// The options that its type always has, each after a comma.
    pub fn options(&self) -> String {
        [(!self.unicode, ", bytes"), (self.has_conditions, ", possessive")]
            .map(|(is_needed, option)| if is_needed { option } else { "" })
            .concat()
    }

    /// Whether any of its generated code differs without this pass.
    pub fn depends_on(&self, pass: &str) -> bool {
        let code = |more: &str| {
            regex_parse_compiler::expand("T", &self.pattern, &format!("{more}{}", self.options()))
        };
        ["engine = \"auto\"", "search"].into_iter().any(|search| {
            let usual = code(search);
            usual.is_err() || usual != code(&format!("{search}, __without = {pass:?}"))
        })
    }

    /// Fills in what the line of JSON does not say.
    fn complete(&mut self, folder: &Path, earlier: &[Self]) -> Result<(), String> {
        let plain = |c: char| if c.is_ascii_alphanumeric() { c.to_ascii_lowercase() } else { '_' };
        self.id = format!("{}_{}", self.suite, self.name).chars().map(plain).collect();
        if !self.id.starts_with(char::is_alphabetic) {
            self.id.insert_str(0, "case_");
        }
        while earlier.iter().any(|case| case.id == self.id) {
            self.id.push('_');
        }
        self.calls.sort();
        self.calls.dedup();

        let regex = peers::compile(&self.pattern, self.unicode);
        let pattern = regex_parse_compiler::Pattern::new(&self.pattern);
        let mut warnings = pattern.iter().flat_map(|pattern| pattern.warnings());
        self.has_conditions =
            regex.is_err() || warnings.any(|warning| warning.to_string().contains("possessive"));
        let names: Vec<Option<String>> = match regex {
            Ok(regex) => regex.capture_names().map(|name| name.map(Into::into)).collect(),
            Err(_) => peers::compile_pcre2(&self.pattern, self.unicode)?.capture_names().to_vec(),
        };
        self.groups = names
            .into_iter()
            .enumerate()
            .filter_map(|(number, name)| Some((number, name?)))
            .collect();

        let path = folder.join(&self.file);
        let bytes = std::fs::read(&path)
            .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        if self.unicode && std::str::from_utf8(&bytes).is_err() {
            return Err(format!("{} is not UTF-8, which `unicode` needs", path.display()));
        }
        self.text = match self.per {
            Per::Text => bytes,
            Per::Line => {
                let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
                let lines = text.split(|&byte| byte == b'\n');
                let lines = lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line));
                lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(&b'\n')
            }
        };
        Ok(())
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.suite, self.name)
    }
}

/// The cases that are selected and can be run.
pub fn load(options: &Options, notes: &mut Notes) -> Result<Vec<Case>, String> {
    let path = &options.list;
    let name = path.display();
    let list =
        std::fs::read_to_string(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    let mut cases = Vec::new();
    for (index, line) in list.trim_start_matches('\u{feff}').lines().enumerate() {
        if line.trim().is_empty() {
            continue;
        }
        let mut case: Case =
            serde_json::from_str(line).map_err(|error| format!("{name}:{}: {error}", index + 1))?;
        if options.selects(&case.suite, &case.name) {
            match case.complete(path.parent().unwrap_or(path), &cases) {
                Ok(()) => cases.push(case),
                Err(reason) => notes.add(&case, &reason),
            }
        }
    }
    if cases.is_empty() {
        Err(format!("{name} has no such case that can be run"))
    } else {
        Ok(cases)
    }
}
