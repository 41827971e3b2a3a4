//! The package of generated parsers for one checkout.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

use serde_json::Value;

use crate::race::Timer;
use crate::suites::root;

/// The name of a program, and each of its files with its text.
pub struct Source {
    pub name: String,
    pub files: Vec<(String, String)>,
}

/// The program that has no parser.
const EMPTY: &str = "empty";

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
        // This checkout can switch its passes off.
        let hooks = match checkout == root() {
            true => format!(
                "regex-parse-macros = {{ path = {:?}, features = [\"test-hooks\"] }}\n",
                checkout.join("regex-parse-macros")
            ),
            false => String::new(),
        };
        let manifest = format!(
            "[package]\nname = \"parsers\"\nedition = \"2024\"\n\n[workspace]\n\n\
             [dependencies]\nregex-parse-rs = {{ path = {checkout:?} }}\n{hooks}"
        );
        write(&folder.join("Cargo.toml"), manifest)?;
        write(&folder.join("Cargo.lock"), lock)?;
        write(&folder.join("src/lib.rs"), include_str!("harness.rs"))?;
        let package = Self { name, folder };
        eprintln!("building {}", checkout.display());
        let main = ("main.rs".into(), "fn main() {\n    parsers::main(&[]);\n}\n".into());
        package.build(&Source { name: EMPTY.into(), files: vec![main] })?;
        Ok(package)
    }

    /// Adds a line to its dependencies, and builds that.
    pub fn depend_on(&self, line: &str) -> Result<(), String> {
        let path = self.folder.join("Cargo.toml");
        let manifest = std::fs::read_to_string(&path).map_err(|error| error.to_string())?;
        write(&path, format!("{manifest}{line}\n"))?;
        succeed(&mut self.cargo("build", EMPTY)).map(|_| ())
    }

    fn cargo(&self, command: &str, program: &str) -> Command {
        let mut cargo = Command::new("cargo");
        cargo
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", "target")
            .env("CARGO_INCREMENTAL", "0");
        cargo.args([command, "--release", "--bin", program]);
        cargo
    }

    /// Writes a program afresh, which also makes cargo build it again.
    fn generate(&self, Source { name, files }: &Source) -> Result<(), String> {
        let folder = self.folder.join("src/bin").join(name);
        _ = std::fs::remove_dir_all(&folder);
        files.iter().try_for_each(|(file, text)| write(&folder.join(file), text))
    }

    /// The module and the first line of each error in a program.
    pub fn check(&self, source: &Source) -> Result<Vec<(String, String)>, String> {
        self.generate(source)?;
        let output = start(self.cargo("check", &source.name).arg("--message-format=json"))?;
        Ok(errors(&output.stdout))
    }

    /// The seconds that it takes to build a program.
    pub fn build(&self, source: &Source) -> Result<f64, String> {
        self.generate(source)?;
        let start = Instant::now();
        succeed(&mut self.cargo("build", &source.name))?;
        Ok(start.elapsed().as_secs_f64())
    }

    pub fn executable(&self, program: &str) -> PathBuf {
        self.folder.join("target/release").join(program)
    }

    /// The bytes of code and data that its parsers add to a program.
    pub fn size(&self, program: &str) -> Result<f64, String> {
        Ok(self.whole_size(program)? - self.whole_size(EMPTY)?)
    }

    /// The symbols that a profiler needs do not count.
    fn whole_size(&self, program: &str) -> Result<f64, String> {
        let table = succeed(Command::new("size").arg(self.executable(program)))?;
        let row = table.lines().nth(1).unwrap_or_default();
        let text_and_data = row.split_whitespace().take(2).map(str::parse::<f64>);
        text_and_data.sum::<Result<_, _>>().map_err(|_| format!("`size` printed {table:?}"))
    }

    /// What a built program prints for a case and a call. The `job` is `results` or a number of runs.
    pub fn run(&self, [program, case, call]: [&str; 3], job: &str) -> Result<String, String> {
        succeed(Command::new(self.executable(program)).args([case, call, job]))
    }

    /// The program times itself, so its start does not count.
    pub fn timer<'t>(&'t self, entry: [&'t str; 3]) -> Timer<'t> {
        Box::new(move |runs| self.run(entry, &runs.to_string()).unwrap().trim().parse().unwrap())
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
