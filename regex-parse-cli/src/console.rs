//! Standard output, and errors and progress on standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};
use regex_parse_compiler::ParseError;

const ERROR: Style = AnsiColor::Red.on_default().bold();

const WARNING: Style = AnsiColor::Yellow.on_default().bold();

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

    /// Fails if nobody reads standard error any more, which ends the command.
    pub(crate) fn error(&mut self, message: impl Display) -> io::Result<()> {
        self.has_errors = true;
        self.say(ERROR, "error", message)
    }

    /// As [`Self::error`], but the exit status stays as it is.
    pub(crate) fn warning(&mut self, message: impl Display) -> io::Result<()> {
        self.say(WARNING, "warning", message)
    }

    fn say(&mut self, style: Style, kind: &str, message: impl Display) -> io::Result<()> {
        // Keeps the two streams in order. A failure shows again at the next write.
        _ = self.out.flush();
        let text = format!("{style}{kind}:{style:#} {message}\n");
        match self.progress.suspend(|| anstream::stderr().write_all(text.as_bytes())) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(error),
            _ => Ok(()),
        }
    }

    /// Reports `text`, which is this line of the file `name`, or else all of it.
    pub(crate) fn mismatch(
        &mut self,
        name: &str,
        error: &ParseError,
        text: &str,
        line: Option<u64>,
    ) -> io::Result<()> {
        let rest = &text[error.offset()..];
        let help = if rest.starts_with('\0') {
            "\nhelp: if the input is UTF-16, pass --encoding utf-16le or --encoding utf-16be"
        } else if line.is_none() && matches!(rest, "\n" | "\r\n") {
            "\nhelp: the line end is part of the text; end the pattern with \\n?, or use printf instead of echo"
        } else {
            ""
        };
        // Without an LF, the report would take a CR inside a line for a line end.
        let ended = (line.is_some() && text.contains('\r')).then(|| format!("{text}\n"));
        let report = error.report_from_line(ended.as_deref().unwrap_or(text), line.unwrap_or(1));
        self.error(format_args!(
            "{name}:{}:{}: {}{help}",
            report.line(),
            report.column(),
            report.without_position()
        ))
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        self.progress.finish_and_clear();
    }
}
