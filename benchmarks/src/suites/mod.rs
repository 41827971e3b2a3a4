//! The measurements.

pub mod build;
pub mod cli;
mod conditions;
pub mod fields;
mod frames;
pub mod hard;
pub mod options;
pub mod scale;
pub mod search;
pub mod startup;
pub mod stream;
mod tokens;
pub mod typed;

use std::path::{Path, PathBuf};
use std::process::Command;

/// The argument with which the benchmark runs itself, for what needs a process of its own.
pub const CHILD: &str = "--child";

pub fn child(job: &[String]) {
    match job {
        [name, argument] if name == "startup" => startup::child(argument),
        [name, file, size] if name == "produce" => stream::produce(file, size.parse().unwrap()),
        [name, way] if name == "consume" => stream::consume(way),
        [name, file] if name == "json" => cli::peer(file),
        [name, pattern, size] if name == "pcre2" => {
            conditions::pcre2(pattern, size.parse().unwrap())
        }
        _ => panic!("unknown job {job:?}"),
    }
}

fn myself(job: &[&str]) -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.arg(CHILD).args(job);
    command
}

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A path for something that a suite writes.
pub fn work(name: &str) -> PathBuf {
    let folder = root().join("benchmarks/target/work");
    std::fs::create_dir_all(&folder).unwrap();
    folder.join(name)
}

/// Runs a command that must succeed, and returns its output.
fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into()
}
