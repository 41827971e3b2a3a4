//! Finds named groups, placeholders, splices, look-around and atomic groups, and rewrites them as plain groups.
//!
//! The scan follows parentheses, the `x` flag and comments itself, and asks [`extent`] where a class
//! or an escape ends. Whatever else is wrong is left for `regex-syntax` to report.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::quotes::Unquoted;
use super::{Around, Label, Word, dialects, extent};
use crate::diagnostic::{Diagnostic, Fallible, Span};
use crate::limits;

/// What a plain group of the rewritten pattern stands for.
pub(super) enum Addition {
    Group(Label),
    Placeholder(Label),
    Splice(Word),
    Around(Around),
    Atomic,
}

/// How many bytes are first tried for a class that has PCRE's escapes.
const SHORT_CLASS: usize = 64;

pub(super) struct Rewritten {
    pub text: String,
    /// By the offset of their `(` in `text`.
    pub additions: FxHashMap<usize, Addition>,
    /// For each offset in `text`, and its end, the offset in the user's pattern.
    origins: Vec<usize>,
    source: usize,
}

impl Rewritten {
    pub(super) fn span(&self, span: &regex_syntax::ast::Span) -> Span {
        self.span_of(span.start.offset..span.end.offset)
    }

    /// The part of the user's pattern that these bytes of `text` came from.
    pub(super) fn span_of(&self, bytes: Range<usize>) -> Span {
        Span { source: self.source, start: self.origins[bytes.start], end: self.origins[bytes.end] }
    }
}

pub(super) fn rewrite(pattern: &str, source: usize, is_scan: bool) -> Fallible<Rewritten> {
    let out = Rewritten {
        text: String::new(),
        additions: FxHashMap::default(),
        origins: Vec::new(),
        source,
    };
    let mut scan = Scan { pattern, is_scan, at: 0, verbose: false, outer: Vec::new(), out };
    while let Some(c) = scan.rest().chars().next() {
        match c {
            '\\' => scan.escape(),
            '[' => scan.class(),
            '#' if scan.verbose => scan.copy_through('\n'),
            '(' => scan.open()?,
            '{' => scan.brace()?,
            ')' => {
                scan.verbose = scan.outer.pop().unwrap_or(scan.verbose);
                scan.copy(1);
            }
            _ => scan.copy_char(),
        }
    }
    scan.out.origins.push(pattern.len());
    Ok(scan.out)
}

/// The look-around or atomic group that the text after a `(` opens, and the length of its opener there.
fn opener(rest: &str) -> Option<(usize, Addition)> {
    let around =
        |is_behind, sign| Addition::Around(Around { is_behind, is_negative: sign == b'!' });
    match *rest.as_bytes() {
        [b'?', b'>', ..] => Some((2, Addition::Atomic)),
        [b'?', sign @ (b'=' | b'!'), ..] => Some((2, around(false, sign))),
        [b'?', b'<', sign @ (b'=' | b'!'), ..] => Some((3, around(true, sign))),
        _ => None,
    }
}

struct Scan<'p> {
    pattern: &'p str,
    /// `{Type}` is a type.
    is_scan: bool,
    at: usize,
    /// The `x` flag, here and outside each open group.
    verbose: bool,
    outer: Vec<bool>,
    out: Rewritten,
}

impl<'p> Scan<'p> {
    fn rest(&self) -> &'p str {
        &self.pattern[self.at..]
    }

    fn span(&self, start: usize, end: usize) -> Span {
        Span { source: self.out.source, start, end }
    }

    fn copy(&mut self, length: usize) {
        self.out.text.push_str(&self.rest()[..length]);
        self.out.origins.extend(self.at..self.at + length);
        self.at += length;
    }

    fn copy_char(&mut self) {
        self.copy(self.rest().chars().next().map_or(0, char::len_utf8));
    }

    fn copy_through(&mut self, end: char) {
        self.copy(self.rest().find(end).map_or(self.rest().len(), |at| at + 1));
    }

    /// The offset of the next thing that the `x` flag does not hide.
    fn past_space(&self, from: usize) -> usize {
        let mut rest = &self.pattern[from..];
        while self.verbose && rest.starts_with(|c: char| c.is_whitespace() || c == '#') {
            rest = rest.trim_start();
            if rest.starts_with('#') {
                rest = rest.split_once('\n').map_or("", |(_, rest)| rest);
            }
        }
        self.pattern.len() - rest.len()
    }

    /// Puts `text` in place of the pattern up to `end`.
    fn replace(&mut self, end: usize, text: &str, addition: Addition) {
        self.out.additions.insert(self.out.text.len(), addition);
        self.out.text.push_str(text);
        self.out.origins.extend([self.at, end - 1].iter().take(text.len()));
        self.at = end;
    }

    /// Takes the first `length` bytes of what the text from here has become.
    fn copy_unquoted(&mut self, unquoted: &Unquoted, length: usize) {
        self.out.text.push_str(&unquoted.text[..length]);
        self.out.origins.extend(unquoted.origins[..length].iter().map(|origin| self.at + origin));
    }

    /// Copies an escape, with the braces after it if they are its own.
    fn escape(&mut self) {
        if let Some(unquoted) = Unquoted::escape(self.rest()) {
            self.copy_unquoted(&unquoted, unquoted.text.len());
            self.at += unquoted.read;
            return;
        }
        let start = self.at;
        self.copy(1);
        self.copy_char();
        let Some(end) = self.past_braces(self.past_space(self.at)) else { return };
        if !extent::is_whole_escape(&self.pattern[start..self.at])
            || extent::is_assertion(&self.pattern[start..end])
        {
            self.copy(end - self.at);
        }
    }

    /// If braces open at `from`, the offset after them. If they do not close before the next ones
    /// open, it is where those open.
    fn past_braces(&self, from: usize) -> Option<usize> {
        self.pattern[from..].strip_prefix('{')?;
        let mut at = from + 1;
        loop {
            at = self.past_space(at);
            match self.pattern[at..].chars().next() {
                Some('}') => return Some(at + 1),
                Some('{') | None => return Some(at),
                Some(c) => at += c.len_utf8(),
            }
        }
    }

    /// After a malformed class nothing is rewritten, since the parse will stop in it.
    fn class(&mut self) {
        if let Some(length) = extent::class(self.rest(), self.verbose) {
            return self.copy(length);
        }
        // It may be right once PCRE's escapes are gone. To rewrite all the rest for each class would be quadratic.
        for least in std::iter::successors(Some(SHORT_CLASS), |least| Some(least * 4)) {
            let unquoted = Unquoted::start_of(self.rest(), least);
            if let Some(length) = extent::class(&unquoted.text, self.verbose) {
                self.copy_unquoted(&unquoted, length);
                self.at += unquoted.origins[length - 1] + 1;
                return;
            }
            if unquoted.read == self.rest().len() {
                self.copy_unquoted(&unquoted, unquoted.text.len());
                self.at = self.pattern.len();
                return;
            }
        }
    }

    /// Notes that a group opens here.
    fn enter(&mut self) -> Fallible<()> {
        self.outer.push(self.verbose);
        if self.outer.len() > limits::NESTING {
            return Err(limits::too_deep(self.span(self.at, self.at + 1)));
        }
        Ok(())
    }

    fn open(&mut self) -> Fallible<()> {
        let inside = self.past_space(self.at + 1);
        let rest = &self.pattern[inside..];
        if rest.starts_with("?&") {
            let end = self.closing(inside + 2, ')')?;
            let name = self.name(inside + 2, end)?;
            self.replace(end + 1, "()", Addition::Splice(name));
            return Ok(());
        }
        if rest.starts_with("?#") {
            let Some(length) = rest.find(')') else {
                let span = self.span(self.at, inside + 2);
                return Err(Diagnostic::at(
                    span,
                    "the comment is never closed",
                    "add `)` at its end",
                ));
            };
            self.at = inside + length + 1;
            return Ok(());
        }
        if let Some((length, addition)) = opener(rest) {
            self.enter()?;
            return self.replace_opener(inside + length, addition);
        }
        if let Some(error) = dialects::of_group(rest, self.span(self.at, inside)) {
            return Err(error);
        }
        let named = [("?<", '>'), ("?P<", '>'), ("?'", '\'')]
            .into_iter()
            .find_map(|(open, close)| Some((rest.strip_prefix(open)?, close)));
        if let Some((label, close)) = named {
            self.enter()?;
            let start = self.pattern.len() - label.len();
            let end = self.closing(start, close)?;
            let label = self.label(start, end)?;
            if label.name.is_none() && label.ty.is_none() {
                let help = "write a name, as in `(?<name>…)`";
                return Err(Diagnostic::at(
                    self.span(start - 1, end + 1),
                    "the group's name is empty",
                    help,
                ));
            }
            return self.replace_opener(end + 1, Addition::Group(label));
        }
        let Some(after) = rest.strip_prefix('?') else {
            self.enter()?;
            self.copy(1);
            return Ok(());
        };
        let beyond = after.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-');
        let flags = &after[..after.len() - beyond.len()];
        // Flags on their own open no group, and last until the enclosing one closes.
        let alone = beyond.starts_with(')');
        if !alone {
            self.enter()?;
        }
        if let Some((before, _)) = flags.split_once('x') {
            self.verbose = !before.contains('-');
        }
        self.copy(self.rest().len() - beyond.len() + usize::from(alone));
        Ok(())
    }

    /// Puts a `(` in place of the pattern up to `end`. A `?` after it would turn it into another opener.
    fn replace_opener(&mut self, end: usize, addition: Addition) -> Fallible<()> {
        let next = self.past_space(end);
        if self.pattern[next..].starts_with('?') {
            return Err(super::errors::nothing_to_repeat(self.span(next, next + 1)));
        }
        self.replace(end, "(", addition);
        Ok(())
    }

    fn brace(&mut self) -> Fallible<()> {
        let inside = self.pattern[self.past_space(self.at + 1)..].trim_start();
        if inside.starts_with(|c: char| {
            c.is_alphabetic() || "_:}".contains(c) || (self.is_scan && c == '&')
        }) {
            let end = self.closing(self.at + 1, '}')?;
            let is_type =
                self.is_scan && (inside.starts_with("::") || !inside.starts_with([':', '}']));
            let label = match is_type {
                true => Label { ty: Some(self.word(self.at + 1, end)), ..Label::default() },
                false => self.label(self.at + 1, end)?,
            };
            self.replace(end + 1, "()", Addition::Placeholder(label));
        } else {
            self.copy(1);
        }
        Ok(())
    }

    /// The offset of `close`, past any angle brackets of a type.
    fn closing(&self, from: usize, close: char) -> Fallible<usize> {
        let mut depth = 0;
        for (at, c) in self.pattern[from..].char_indices() {
            match c {
                c if c == close && depth == 0 => return Ok(from + at),
                '<' => depth += 1,
                '>' if depth > 0 => depth -= 1,
                _ => {}
            }
        }
        let literal = if close == '}' { ", or write `\\{` for a brace" } else { "" };
        let help = format!("add `{close}` after the name{literal}");
        Err(Diagnostic::at(self.span(self.at, from), "the name is never closed", help))
    }

    fn word(&self, start: usize, end: usize) -> Word {
        let text = self.pattern[start..end].trim();
        let start = end - self.pattern[start..end].trim_start().len();
        Word { text: text.to_owned(), span: self.span(start, start + text.len()) }
    }

    fn name(&self, start: usize, end: usize) -> Fallible<Word> {
        let name = self.word(start, end);
        let starts_well = name.text.starts_with(|c: char| c.is_alphabetic() || c == '_');
        if starts_well && name.text.chars().all(|c| c.is_alphanumeric() || "_.[]".contains(c)) {
            return Ok(name);
        }
        if let Some(error) = dialects::of_name(&name) {
            return Err(error);
        }
        let literal = if self.rest().starts_with('{') { "; write `\\{` for a brace" } else { "" };
        let help = format!("use letters, digits and `_`, and start with a letter or `_`{literal}");
        Err(Diagnostic::at(name.span, "this is not a valid name", help))
    }

    /// `name`, `name:Type`, `:Type` or nothing.
    fn label(&self, start: usize, end: usize) -> Fallible<Label> {
        let colon = self.pattern[start..end].find(':').map(|at| start + at);
        let name_end = colon.unwrap_or(end);
        let named = !self.pattern[start..name_end].trim().is_empty();
        let name = named.then(|| self.name(start, name_end)).transpose()?;
        Ok(Label { name, ty: colon.map(|colon| self.word(colon + 1, end)), ..Label::default() })
    }
}
