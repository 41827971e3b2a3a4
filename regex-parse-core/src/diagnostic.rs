//! What is wrong with a pattern or a declaration, and where.

use unicode_width::UnicodeWidthChar;

/// Some bytes of one of the patterns being compiled together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

/// Some of the user's Rust tokens, which only the macro input and `emit` can look into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenId(pub usize);

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub message: String,
    /// How to fix it.
    pub help: String,
    /// Where the caret goes.
    pub span: Option<Span>,
    /// The tokens to report on, if not the pattern's literal.
    pub tokens: Option<TokenId>,
}

pub type Fallible<T> = Result<T, Box<Diagnostic>>;

impl Diagnostic {
    pub fn at(span: Span, message: impl Into<String>, help: impl Into<String>) -> Box<Self> {
        Box::new(Self {
            message: message.into(),
            help: help.into(),
            span: Some(span),
            tokens: None,
        })
    }

    pub fn on(
        tokens: TokenId,
        span: Option<Span>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Box<Self> {
        Box::new(Self { message: message.into(), help: help.into(), span, tokens: Some(tokens) })
    }

    pub(crate) fn is_at_the_place_of(&self, other: &Self) -> bool {
        (self.span, self.tokens) == (other.span, other.tokens)
    }

    /// The message, the line of the pattern with carets under the fault, and the help.
    pub fn render(&self, sources: &[impl AsRef<str>]) -> String {
        let excerpt = self.span.map(|span| excerpt(sources[span.source].as_ref(), span));
        format!("{}\n{}help: {}", self.message, excerpt.unwrap_or_default(), self.help)
    }
}

/// A character that is safe to print: a control character becomes its escape.
pub fn printable(c: char) -> String {
    let directional = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if c.is_control() || directional { c.escape_default().to_string() } else { c.to_string() }
}

fn excerpt(pattern: &str, span: Span) -> String {
    /// Characters shown before the fault, of it, and after it.
    const REACH: usize = 48;

    // Only a pattern written over several lines is cut at line feeds.
    let laid_out = pattern.contains("\n ") || pattern.contains("\n\t");
    let in_line = |c: &char| !laid_out || *c != '\n';
    let mut before =
        pattern[..span.start].chars().rev().take_while(in_line).take(REACH + 1).collect::<Vec<_>>();
    let mut rest =
        pattern[span.start..].chars().take_while(in_line).take(2 * REACH + 1).collect::<Vec<_>>();
    for (part, most) in [(&mut before, REACH), (&mut rest, 2 * REACH)] {
        if let Some(last) = part.get_mut(most) {
            *last = '…';
        }
    }
    let show =
        |chars: &mut dyn Iterator<Item = &char>| chars.map(|&c| printable(c)).collect::<String>();
    let width = |text: &str| text.chars().map(|c| c.width().unwrap_or(1)).sum::<usize>();
    let before = show(&mut before.iter().rev());
    let fault = show(&mut rest.iter().take(pattern[span.start..span.end].chars().count()));
    let (indent, carets) = (" ".repeat(width(&before)), "^".repeat(width(&fault).max(1)));
    format!("    {before}{}\n    {indent}{carets}\n", show(&mut rest.iter()))
}
