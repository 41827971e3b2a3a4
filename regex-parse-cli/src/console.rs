//! Standard output, and errors and progress on standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};
use regex_parse_compiler::ParseError;

const ERROR: Style = AnsiColor::Red.on_default().bold();

/// A smaller file is done before a bar could be read.
const LONG_FILE: u64 = 32 << 20;

pub(crate) struct Console {
    pub out: BufWriter<StdoutLock<'static>>,
    progress: ProgressBar,
    has_errors: bool,
}

impl Console {
    pub(crate) fn new() -> Self {
        Self {
            out: BufWriter::with_capacity(256 << 10, io::stdout().lock()),
            progress: ProgressBar::hidden(),
            has_errors: false,
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// Shows a bar for a long file, on a terminal that the output is not scrolling through.
    pub(crate) fn start_progress(&mut self, length: Option<u64>) {
        if let Some(length @ LONG_FILE..) = length
            && !io::stdout().is_terminal()
            && let Ok(style) =
                ProgressStyle::with_template("{wide_bar} {bytes}/{total_bytes} {eta}")
        {
            self.progress = ProgressBar::new(length).with_style(style);
        }
    }

    pub(crate) fn set_progress(&self, read: u64) {
        self.progress.set_position(read);
    }

    pub(crate) fn error(&mut self, message: impl Display) {
        self.has_errors = true;
        // Keeps the two streams in order. A failure shows again at the next write.
        _ = self.out.flush();
        let text = format!("{ERROR}error:{ERROR:#} {message}\n");
        _ = self.progress.suspend(|| anstream::stderr().write_all(text.as_bytes()));
    }

    /// Reports `text`, which starts on this line of the file `name`.
    pub(crate) fn mismatch(&mut self, name: &str, error: &ParseError, text: &str, line: u64) {
        let (report, rest) = (error.report_from_line(text, line), &text[error.offset()..]);
        let help = if rest.starts_with('\0') {
            "\nhelp: if the input is UTF-16, pass --encoding utf-16le or --encoding utf-16be"
        } else if rest == "\n" || rest == "\r\n" {
            "\nhelp: the line end is part of the text; end the pattern with \\n?, or use printf instead of echo"
        } else {
            ""
        };
        self.error(format_args!(
            "{name}:{}:{}: {}{help}",
            report.line(),
            report.column(),
            report.without_position()
        ));
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        self.progress.finish_and_clear();
    }
}
