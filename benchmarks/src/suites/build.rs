//! Build times and binary sizes, beside `logos` and `sscanf`, and the time that the macro takes.

use std::path::PathBuf;
use std::process::Command;

use crate::data::Data;
use crate::race::{header, median, ratio, row, seconds};

/// A generated package.
struct Package(PathBuf);

impl Package {
    fn new(name: &str, dependency: &str, main: &str) -> Self {
        let package = Self(super::work(name));
        std::fs::create_dir_all(package.0.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = \"probe\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependency}\n[profile.release]\nstrip = true\n"
        );
        std::fs::write(package.0.join("Cargo.toml"), manifest).unwrap();
        package.write(main);
        package.cargo(&["fetch"]);
        package
    }

    fn write(&self, main: &str) {
        std::fs::write(self.0.join("src/main.rs"), main).unwrap();
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new("cargo");
        command.current_dir(&self.0).args(arguments).env("CARGO_TARGET_DIR", "target");
        command
    }

    fn cargo(&self, arguments: &[&str]) -> f64 {
        seconds(|| _ = super::output(&mut self.command(arguments)))
    }

    /// The seconds to build the package's own crate from nothing.
    fn rebuild(&self, profile: &str) -> f64 {
        self.cargo(&["build", "--profile", profile]);
        self.cargo(&["clean", "--profile", profile, "-p", "probe"]);
        self.cargo(&["build", "--profile", profile])
    }

    fn release_kib(&self) -> f64 {
        self.cargo(&["build", "--release"]);
        std::fs::metadata(self.0.join("target/release/probe")).unwrap().len() as f64 / 1024.0
    }
}

fn compare(name: &str, peer: &str, packages: [&Package; 2], measure: impl Fn(&Package) -> f64) {
    let rounds: Vec<_> = (0..3).map(|_| packages.map(&measure)).collect();
    let [ours, theirs] =
        [0, 1].map(|index| median(rounds.iter().map(|round| round[index]).collect()));
    row(
        name,
        &[peer.to_owned(), format!("{ours:.2}"), format!("{theirs:.2}"), ratio(ours / theirs)],
    );
}

/// A program that tries `count` parsers on its argument.
fn program(count: usize, parser: impl Fn(usize) -> String) -> String {
    let (functions, calls): (String, String) = (0..count)
        .map(|n| {
            (format!("fn try_{n}(line: &str) {{ {} }}\n", parser(n)), format!("try_{n}(&line);"))
        })
        .unzip();
    format!(
        "{functions}fn main() {{ let line = std::env::args().nth(1).unwrap_or_default(); {calls} }}"
    )
}

/// The same formats for both: some deterministic and some not.
const FORMATS: [(&str, &str); 5] = [
    ("move# {a:u32} from {b:u8} to {c:u8}", "move# {u32} from {u8} to {u8}"),
    (r"{a}: (?<b>\w+)=#{c:i64}", r"{&str}: {&str:/\w+/}=#{i64}"),
    (r"#\[{a:u16}-{b:u8}-{c:u8}\] {d}", "#[{u16}-{u8}-{u8}] {&str}"),
    ("{a} at #{b:f64},{c:f64}", "{&str} at #{f64},{f64}"),
    (r"(?<a>\S+) # (?<b>\S+) {c:u16} {d}", r"{&str:/\S+/} # {&str:/\S+/} {u16} {&str}"),
];

fn ours(n: usize) -> String {
    let pattern = FORMATS[n % 5].0.replace('#', &format!("n{n}"));
    format!(
        "regex_parse::regex_type!(T = r\"{pattern}\";); if let Ok(value) = <T as regex_parse::Parse>::parse(line) {{ println!(\"{{value:?}}\"); }}"
    )
}

fn sscanf(n: usize) -> String {
    let format = FORMATS[n % 5].1.replace('#', &format!("n{n}"));
    format!(
        "if let Some(value) = sscanf::sscanf!(line, r\"{format}\") {{ println!(\"{{value:?}}\"); }}"
    )
}

const LOGOS: &str = r#"#[derive(logos::Logos, Debug)] #[logos(skip " ")] enum T { #[token("move")] Move, #[regex("[0-9]+")] Number }
    println!("{:?}", <T as logos::Logos>::lexer(line).collect::<Vec<_>>());"#;

pub fn run(_: &Data) {
    let dependency = format!("regex-parse-rs = {{ path = {:?} }}", super::root());
    header(&["", "peer", "regex-parse", "the peer", "ratio"]);
    let (one, logos) = (
        Package::new("one", &dependency, &program(1, ours)),
        Package::new("logos", "logos = \"0.16\"", &program(1, |_| LOGOS.into())),
    );
    compare("one parser, clean debug build, s", "logos", [&one, &logos], |package| {
        package.cargo(&["clean"]);
        // Cargo builds a dependency incrementally only if it is given by path, as ours is here.
        let mut build = package.command(&["build"]);
        seconds(|| _ = super::output(build.env("CARGO_INCREMENTAL", "0")))
    });
    let (fifty, scanf) = (
        Package::new("fifty", &dependency, &program(50, ours)),
        Package::new("sscanf", "sscanf = \"0.5\"", &program(50, sscanf)),
    );
    compare("50 parsers, debug rebuild, s", "sscanf", [&fifty, &scanf], |package| {
        package.rebuild("dev")
    });
    compare("50 parsers, release rebuild, s", "sscanf", [&fifty, &scanf], |package| {
        package.rebuild("release")
    });
    let empty =
        Package::new("empty", "", &program(1, |_| "println!(\"{line:?}\");".into())).release_kib();
    compare("50 parsers, added to a stripped binary, KiB", "sscanf", [&fifty, &scanf], |package| {
        package.release_kib() - empty
    });
    expansion(&one);
}

/// The time of `cargo check` with one pattern, less that with none.
fn expansion(package: &Package) {
    let words: Vec<String> = (0..10_000).map(|number| format!("w{number}")).collect();
    let patterns = [
        (
            "an access log line",
            <super::fields::access_casual::Auto<'_> as regex_parse::Parse<'_>>::PATTERN.to_owned(),
        ),
        (
            "a user agent with `.{0,200}`",
            r"Mozilla.{1,200}Mobile.{0,200}(Reader|Viewer)/(\d+)\.(\d+)".to_owned(),
        ),
        ("`(a?){20000}`", "(a?){20000}".to_owned()),
        (r"`(?:\b\w+\b\s*){1,6000}`", r"(?:\b\w+\b\s*){1,6000}".to_owned()),
        ("a list of any of 10,000 words", format!("(?:({}) )*", words.join("|"))),
        ("10,000 different characters", ('\u{4e00}'..).take(10_000).collect()),
        ("refused: `(((a{1000}){1000}){1000})`", "(((a{1000}){1000}){1000})".to_owned()),
        ("refused: 10,000 nested parentheses", "(".repeat(10_000) + &")".repeat(10_000)),
    ];
    let check = |rule: &str, succeeds: bool| {
        let once = |round| {
            package.write(&format!("regex_parse::regex_type!({rule}); fn main() {{ {round}; }}"));
            seconds(|| {
                assert_eq!(
                    package
                        .command(&["check"])
                        .env("CARGO_INCREMENTAL", "0")
                        .output()
                        .unwrap()
                        .status
                        .success(),
                    succeeds
                )
            })
        };
        median((0..5).map(once).collect())
    };
    header(&["unoptimised macro", "ms added to `cargo check`"]);
    let base = check("", true);
    for (name, pattern) in patterns {
        let time = check(&format!("T = {pattern:?}"), !name.starts_with("refused")) - base;
        row(name, &[format!("{:.0}", time.max(0.0) * 1e3)]);
    }
}
