//! Turns the subjects of conventional commits into a changelog.
//!
//! `cargo run --example commits [FILE]`, where FILE is the output of `git log --format=%s`.

mod support;

use std::fmt::Write;

use regex_parse::Parse;
use support::Source;

#[derive(Parse, Debug, PartialEq)]
#[regex(r"{kind}(?:\((?<scope>[^()]+)\))?(?<breaking>!)?: {summary}")]
struct Commit<'a> {
    kind: Kind,
    scope: Option<&'a str>,
    /// Whether there is a `!`.
    breaking: bool,
    summary: &'a str,
}

#[derive(Parse, Debug, PartialEq)]
#[regex(case_insensitive)]
enum Kind {
    Feat,
    Fix,
    /// Only letters, so that a kind cannot hold what follows it in a `Commit`.
    #[regex("([a-z]+)")]
    Other(String),
}

impl Commit<'_> {
    /// Where the changelog has this commit, if it does.
    fn heading(&self) -> Option<&'static str> {
        match self.kind {
            _ if self.breaking => Some("Breaking changes"),
            Kind::Feat => Some("Features"),
            Kind::Fix => Some("Fixes"),
            Kind::Other(_) => None,
        }
    }
}

const SAMPLE: &str = include_str!("samples/commits.txt");

fn changelog(source: &Source) -> (String, bool) {
    let ((commits, bad), mut out) = (source.lines::<Commit<'_>>(), String::new());
    let mut listed: Vec<_> =
        commits.iter().filter_map(|commit| Some((commit.heading()?, commit))).collect();
    listed.sort_by_key(|&(heading, _)| heading);
    for section in listed.chunk_by(|a, b| a.0 == b.0) {
        _ = writeln!(out, "{}", section[0].0);
        for (_, commit) in section {
            let scope = commit.scope.map(|scope| format!(" ({scope})")).unwrap_or_default();
            _ = writeln!(out, "- {}{scope}", commit.summary);
        }
    }
    _ = writeln!(out, "{} commits parsed, {bad} bad", commits.len());
    (out, bad == 0)
}

fn main() -> std::process::ExitCode {
    support::main(SAMPLE, changelog)
}

#[test]
fn the_sample_becomes_a_changelog() {
    let expected = "\
Breaking changes
- drop version 1 (api)
- require a newer compiler
Features
- match accents (search)
Fixes
- close the file in save(path): it leaked
6 commits parsed, 0 bad
";
    assert_eq!(support::output(SAMPLE, changelog), expected);
}

#[test]
fn other_subjects_are_refused() {
    for subject in ["Merge the branch", "fix:no space", "fix(): no scope", "fix it: now"] {
        assert!(Commit::parse(subject).is_err(), "{subject}");
    }
}
