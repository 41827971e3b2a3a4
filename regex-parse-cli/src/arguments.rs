//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;

use crate::limits::PENDING_MEMORY;

const EXAMPLES: &str = r#"Examples:
  regex-parse parse '(?<key>\w+)={value:u32}' settings.txt
  regex-parse parse --search 'took {ms:u32} ms' server.log
  printf abab | regex-parse parse --whole --format tree '(ab)*'
  printf ab | regex-parse forest '(a|b|ab)*'
  printf aaaaa | regex-parse stream --trace '(aaa|aa)*'
  regex-parse explain '(?<dir>.+)/(?<file>.+)'
  regex-parse expand --name Pair '{x:i32},{y:i32}' > pair.rs
  regex-parse graph '(a|b)*c' | dot -Tsvg > automaton.svg

Exit status: 0 if all input parsed, 1 if some did not, 2 for a bad pattern or usage."#;

/// Parse text with a regular expression, keeping every repetition.
#[derive(Parser)]
#[command(name = "regex-parse", version, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Parse each line and print its value, tree or bit-code
    #[command(
        after_help = "Example:\n  regex-parse parse '(?<word>\\w+)(?:,(?<word>\\w+))*' words.txt"
    )]
    Parse {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        options: ParseOptions,
    },
    /// Print every parse tree of the whole input, shortest bit-code first
    #[command(after_help = "Example:\n  printf aaa | regex-parse forest --limit 5 '(a*)*'")]
    Forest {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        options: ForestOptions,
    },
    /// Print the bit-code of the whole input, each bit as soon as it is certain, and # on failure
    #[command(after_help = "Example:\n  printf aaaaa | regex-parse stream --trace '(aaa|aa)*'")]
    Stream {
        #[command(flatten)]
        job: Job,
        /// Print a JSON array: the bits before any input, after each character, and at the end
        #[arg(long)]
        trace: bool,
        /// Stop when the bits that are not yet certain take more memory than this
        #[arg(long, value_name = "BYTES", default_value_t = PENDING_MEMORY)]
        max_pending: usize,
    },
    /// Print the Rust that regex_type! generates
    #[command(
        after_help = "Example:\n  regex-parse expand --name Pair --options 'search, display' '{x:i32},{y:i32}'"
    )]
    Expand {
        #[command(flatten)]
        pattern: PatternArgument,
        /// The name of the type
        #[arg(long, default_value = "Parsed")]
        name: String,
    },
    /// Show the types, the engine and why, the tables, and an ambiguous input if there is one
    #[command(after_help = "Example:\n  regex-parse explain '(?<dir>.+)/(?<file>.+)'")]
    Explain {
        #[command(flatten)]
        pattern: PatternArgument,
    },
    /// Print the automaton for Graphviz, with the bits on its edges
    #[command(
        after_help = "Example:\n  regex-parse graph --automaton dfa '(a|b)*c' | dot -Tsvg > dfa.svg"
    )]
    Graph {
        #[command(flatten)]
        pattern: PatternArgument,
        /// Which automaton to draw
        #[arg(long, value_enum, default_value_t = Automaton::Nfa)]
        automaton: Automaton,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(regex-parse completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(crate) struct ParseOptions {
    /// Take the input as one text, line ends included
    #[arg(long)]
    pub whole: bool,
    /// Print the value of each match inside the text, and pass over the rest
    #[arg(long, conflicts_with = "format")]
    pub search: bool,
    /// What to print for each parse
    #[arg(long, value_enum, default_value_t = Format::Json)]
    pub format: Format,
    /// Skip the lines that start with this, after any spaces and tabs
    #[arg(long, value_name = "MARKER", conflicts_with = "whole", allow_hyphen_values = true)]
    pub comments: Option<String>,
    /// What ends a line
    #[arg(long, value_enum, default_value_t = LineEnd::Auto, conflicts_with = "whole")]
    pub line_end: LineEnd,
    /// Report and skip a line longer than this [default: 16 MiB, if its parse fits in 768 MiB]
    #[arg(long, value_name = "BYTES", conflicts_with = "whole")]
    pub max_line: Option<usize>,
    /// With --whole, refuse input longer than this [default: any whose parse fits in 768 MiB]
    #[arg(long, value_name = "BYTES", requires = "whole")]
    pub max_input: Option<usize>,
}

#[derive(Args)]
pub(crate) struct ForestOptions {
    /// Stop after this many trees; a forest can be infinite
    #[arg(long, value_name = "N", group = "output")]
    pub limit: Option<usize>,
    /// Print the number of trees, or "infinite"
    #[arg(long, group = "output")]
    pub count: bool,
    /// Print the grammar whose sentences are the trees
    #[arg(long, group = "output")]
    pub grammar: bool,
    /// Refuse input longer than this [default: any whose forest fits in 768 MiB]
    #[arg(long, value_name = "BYTES")]
    pub max_input: Option<usize>,
    /// Stop when keeping the remaining trees in order takes more memory than this [default: what the forest leaves of 768 MiB]
    #[arg(long, value_name = "BYTES")]
    pub max_pending: Option<usize>,
}

#[derive(Args)]
pub(crate) struct PatternArgument {
    /// A pattern in the syntax of regex_type!; put -- before one that starts with a hyphen
    pub pattern: String,
    /// Read a*+, a++, a?+ and a{n,m}+ as PCRE does: they never give text back
    #[arg(long)]
    pub possessive: bool,
    /// Options as in #[regex(...)], such as 'delimited, field(price, scale = 2)'
    #[arg(long, default_value = "", hide_default_value = true)]
    options: String,
}

impl PatternArgument {
    /// The options, with the one that has a flag of its own.
    pub(crate) fn options(&self) -> String {
        format!("{}{}", if self.possessive { "possessive, " } else { "" }, self.options)
    }
}

/// A pattern and its input.
#[derive(Args)]
pub(crate) struct Job {
    #[command(flatten)]
    pub pattern: PatternArgument,
    /// The input; standard input if it is missing or -
    pub file: Option<PathBuf>,
    /// The input's encoding if it is not UTF-8 and has no byte-order mark, such as windows-1252
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("not a known encoding; try latin1, windows-1251, shift_jis or utf-16le")
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    /// The value, as serde would write the type of regex_type!
    Json,
    /// The parse tree
    Tree,
    /// The bit-code
    Bits,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum LineEnd {
    /// LF or CRLF, or CR if the input has no LF
    Auto,
    /// LF or CRLF
    Lf,
    /// CR
    Cr,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Automaton {
    /// Nondeterministic
    Nfa,
    /// The ordered subset construction
    Dfa,
}
