//! The package of generated parsers for one checkout.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

use serde_json::Value;

use super::cases::{Call, Case};
use super::report::Notes;
use super::source::Program;

pub struct Package {
    pub name: &'static str,
    folder: PathBuf,
}

/// Writes a file, and the folders above it.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<(), String> {
    std::fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| std::fs::write(path, content))
        .map_err(|error| format!("cannot write {}: {error}", path.display()))
}

fn start(command: &mut Command) -> Result<Output, String> {
    command.output().map_err(|error| format!("cannot run {command:?}: {error}"))
}

/// The output of a command that must succeed.
fn succeed(command: &mut Command) -> Result<String, String> {
    let Output { status, stdout, stderr } = start(command)?;
    if !status.success() {
        return Err(format!("{command:?}: {status}\n{}", String::from_utf8_lossy(&stderr)));
    }
    Ok(String::from_utf8_lossy(&stdout).into())
}

impl Package {
    /// Makes the package, and builds all but its parsers.
    pub fn new(name: &'static str, checkout: &Path, folder: PathBuf) -> Result<Self, String> {
        let not_a_checkout = |error| format!("{} is not a checkout: {error}", checkout.display());
        let lock = std::fs::read(checkout.join("Cargo.lock")).map_err(not_a_checkout)?;
        let checkout = checkout.canonicalize().map_err(not_a_checkout)?;
        let manifest = format!(
            "[package]\nname = \"parsers\"\nedition = \"2024\"\n\n[workspace]\n\n\
             [dependencies]\nregex-parse-rs = {{ path = {checkout:?} }}\n"
        );
        write(&folder.join("Cargo.toml"), manifest)?;
        write(&folder.join("Cargo.lock"), lock)?;
        write(&folder.join("src/lib.rs"), include_str!("harness.rs"))?;
        let package = Self { name, folder };
        eprintln!("building {}", checkout.display());
        package.build(Program::Empty, &[])?;
        Ok(package)
    }

    fn cargo(&self, command: &str, program: Program) -> Command {
        let mut cargo = Command::new("cargo");
        cargo
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", "target")
            .env("CARGO_INCREMENTAL", "0");
        cargo.args([command, "--release", "--bin", program.name()]);
        cargo
    }

    /// Writes a program afresh, which also makes cargo build it again.
    fn generate(&self, program: Program, cases: &[Case]) -> Result<(), String> {
        let folder = self.folder.join("src/bin").join(program.name());
        _ = std::fs::remove_dir_all(&folder);
        for case in cases {
            write(&folder.join(format!("{}.rs", case.id)), program.module(case))?;
        }
        write(&folder.join("main.rs"), program.main(cases))
    }

    /// Removes the cases that do not compile, and notes why. What compiles with `search` does so
    /// without.
    pub fn remove_refused(&self, cases: &mut Vec<Case>, notes: &mut Notes) -> Result<(), String> {
        loop {
            self.generate(Program::Search, cases)?;
            let output = start(self.cargo("check", Program::Search).arg("--message-format=json"))?;
            if output.status.success() {
                return Ok(());
            }
            let (errors, before) = (errors(&output.stdout), cases.len());
            cases.retain(|case| {
                let error = errors.iter().find(|(module, _)| *module == case.id);
                if let Some((_, message)) = error {
                    notes.add(case, &format!("refused by {}: {message}", self.name));
                }
                error.is_none()
            });
            if cases.len() == before {
                return succeed(&mut self.cargo("check", Program::Search)).map(drop);
            }
        }
    }

    /// The seconds that it takes to build a program.
    pub fn build(&self, program: Program, cases: &[Case]) -> Result<f64, String> {
        self.generate(program, cases)?;
        let start = Instant::now();
        succeed(&mut self.cargo("build", program))?;
        Ok(start.elapsed().as_secs_f64())
    }

    pub fn executable(&self, program: Program) -> PathBuf {
        self.folder.join("target/release").join(program.name())
    }

    /// The bytes of code and data, without the symbols that a profiler needs.
    pub fn size(&self, program: Program) -> Result<f64, String> {
        let table = succeed(Command::new("size").arg(self.executable(program)))?;
        let row = table.lines().nth(1).unwrap_or_default();
        let text_and_data = row.split_whitespace().take(2).map(str::parse::<f64>);
        text_and_data.sum::<Result<_, _>>().map_err(|_| format!("`size` printed {table:?}"))
    }

    /// What a built program prints for `job`, which is `results` or a number of runs.
    pub fn run(&self, case: &Case, call: Call, job: &str) -> Result<String, String> {
        let mut program = Command::new(self.executable(Program::for_call(call)));
        succeed(program.args([&case.id, &call.to_string(), job]))
    }
}

/// The module and the first line of each error in cargo's JSON.
fn errors(json: &[u8]) -> Vec<(String, String)> {
    let error = |line: &[u8]| {
        let line: Value = serde_json::from_slice(line).ok()?;
        let message = line.get("message").filter(|message| message["level"] == "error")?;
        let module = Path::new(message["spans"][0]["file_name"].as_str()?).file_stem()?.to_str()?;
        Some((module.to_owned(), message["message"].as_str()?.lines().next()?.to_owned()))
    };
    json.split(|&byte| byte == b'\n').filter_map(error).collect()
}
