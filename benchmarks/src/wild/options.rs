//! The arguments of the suite.

use std::path::PathBuf;

pub const USAGE: &str = "wild [FOLDER | FILE] [--suite NAME]... [--case PART]... [--against CHECKOUT | --without PASS] [--builds N] [--each]";

pub struct Options {
    /// The file of cases. For a folder, that is its `cases.jsonl`.
    pub list: PathBuf,
    /// If there are any, only these suites run, and only cases with one of these in their names.
    pub suites: Vec<String>,
    pub cases: Vec<String>,
    /// What we race besides the peers: another checkout, or this one with a pass switched off.
    pub against: Option<PathBuf>,
    pub without: Option<String>,
    /// How many builds the median is taken of.
    pub builds: usize,
    /// Whether each case gets a row.
    pub each: bool,
}

impl Options {
    pub fn parse(arguments: &[String]) -> Result<Self, String> {
        let mut options = Self {
            list: crate::suites::root().join("benchmarks/patterns/cases.jsonl"),
            without: None,
            suites: Vec::new(),
            cases: Vec::new(),
            against: None,
            builds: 1,
            each: false,
        };
        let (mut arguments, mut has_folder) = (arguments.iter(), false);
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().cloned().ok_or(format!("{argument} needs a value"));
            match argument.as_str() {
                "--suite" => options.suites.push(value()?),
                "--case" => options.cases.push(value()?),
                "--against" => options.against = Some(value()?.into()),
                "--without" => {
                    (options.without, options.against) =
                        (Some(value()?), Some(crate::suites::root().into()));
                }
                "--builds" => {
                    let builds = value()?.parse().ok().filter(|&builds| builds > 0);
                    options.builds = builds.ok_or("--builds needs a number from 1")?;
                }
                "--each" => options.each = true,
                folder if !has_folder && !folder.starts_with('-') => {
                    let path = PathBuf::from(folder);
                    options.list = if path.is_dir() { path.join("cases.jsonl") } else { path };
                    has_folder = true;
                }
                _ => return Err(format!("unexpected {argument:?}\nusage: benchmarks {USAGE}")),
            }
        }
        Ok(options)
    }

    pub fn selects(&self, suite: &str, case: &str) -> bool {
        (self.suites.is_empty() || self.suites.iter().any(|name| name == suite))
            && (self.cases.is_empty() || self.cases.iter().any(|part| case.contains(part)))
    }
}
