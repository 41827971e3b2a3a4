//! Dubé and Feeley's parse trees, and their way to and from bits.

use std::fmt::{self, Write};

use regex_parse_runtime::__private::{Counts, Sink, Source, Symbol};
use regex_parse_runtime::CodeError;
use regex_parse_runtime::allowance::{self, Full};

use crate::set::SymbolSet;
use crate::shape::{Term, TermKind};
use crate::syntax::Repeat;

/// A parse tree. Groups leave no trace in it.
///
/// It displays in Dubé and Feeley's notation, such as `[#0:a,#1:[b,c]]`. A backslash comes before
/// `[ ] , # : \`, and control characters are written as in Rust.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tree {
    /// A character.
    Symbol(char),
    /// A concatenation or a repetition. The empty pattern, assertions and look-arounds are empty lists.
    List(Vec<Tree>),
    /// One branch of an alternation, by its number from 0. `r?` is `r|`, and `r??` is `|r`.
    Choice(usize, Box<Tree>),
}

fn counts(repeat: Repeat) -> Counts {
    Counts { min: repeat.min, max: repeat.max.unwrap_or(usize::MAX), greedy: repeat.greedy }
}

fn with_symbol<T>(set: &SymbolSet, body: impl FnOnce(Symbol<'_>) -> T) -> T {
    let has = |c: char| set.contains(c.into());
    body(set.only().and_then(char::from_u32).map_or(Symbol::Class(&has), Symbol::Literal))
}

/// Reading stops with some error, and whoever set the allowance learns the cause from that.
pub(crate) fn over_allowance(_: Full) -> CodeError {
    CodeError::Mismatch
}

impl Tree {
    /// The text that it is a parse of.
    pub fn flatten(&self) -> String {
        let (mut text, mut pending) = (String::new(), vec![self]);
        while let Some(tree) = pending.pop() {
            match tree {
                Self::Symbol(c) => text.push(*c),
                Self::List(items) => pending.extend(items.iter().rev()),
                Self::Choice(_, inner) => pending.push(inner),
            }
        }
        text
    }

    pub(crate) fn read(term: &Term, source: &mut impl Source) -> Result<Self, CodeError> {
        let mut items = Vec::new();
        match &term.kind {
            TermKind::Class(class) => {
                return with_symbol(&class.set, |symbol| source.symbol(symbol)).map(Self::Symbol);
            }
            TermKind::Tagged(_, body) | TermKind::Atomic(body) => return Self::read(body, source),
            TermKind::Alternation(branches) => {
                let index = source.branch(branches.len())?;
                return Self::choice(index, Self::read(&branches[index], source)?);
            }
            TermKind::Repeat(repeat, body) if repeat.question => {
                let mut item = None;
                while source.more(counts(*repeat), usize::from(item.is_some()))? {
                    item = Some(Self::read(body, source)?);
                }
                let index = usize::from(item.is_none() == repeat.greedy);
                return Self::choice(index, item.unwrap_or(Self::List(items)));
            }
            TermKind::Repeat(repeat, body) => {
                while source.more(counts(*repeat), items.len())? {
                    allowance::push(&mut items, Self::read(body, source)?)
                        .map_err(over_allowance)?;
                }
            }
            _ => {
                allowance::reserve(&mut items, term.children().len()).map_err(over_allowance)?;
                for item in term.children() {
                    items.push(Self::read(item, source)?);
                }
            }
        }
        Ok(Self::List(items))
    }

    fn choice(index: usize, inner: Self) -> Result<Self, CodeError> {
        allowance::take(size_of::<Self>()).map_err(over_allowance)?;
        Ok(Self::Choice(index, inner.into()))
    }

    pub(crate) fn write(&self, term: &Term, sink: &mut impl Sink) {
        let (repeat, body, items) = match (&term.kind, self) {
            (TermKind::Class(class), Self::Symbol(c)) => {
                return with_symbol(&class.set, |symbol| sink.symbol(symbol, *c));
            }
            (TermKind::Tagged(_, body) | TermKind::Atomic(body), _) => {
                return self.write(body, sink);
            }
            (TermKind::Alternation(branches), Self::Choice(index, inner))
                if *index < branches.len() =>
            {
                sink.branch(*index, branches.len());
                return inner.write(&branches[*index], sink);
            }
            (
                TermKind::Empty | TermKind::Look(_) | TermKind::Around(..) | TermKind::Concat(_),
                Self::List(items),
            ) if items.len() == term.children().len() => {
                return items
                    .iter()
                    .zip(term.children())
                    .for_each(|(item, term)| item.write(term, sink));
            }
            (TermKind::Repeat(repeat, body), Self::List(items)) if !repeat.question => {
                (repeat, body, &items[..])
            }
            (TermKind::Repeat(repeat, body), Self::Choice(index @ 0..2, inner))
                if repeat.question =>
            {
                match &**inner {
                    _ if (*index == 0) == repeat.greedy => {
                        (repeat, body, std::slice::from_ref(&**inner))
                    }
                    Self::List(nothing) if nothing.is_empty() => (repeat, body, &[][..]),
                    _ => return sink.mismatch(),
                }
            }
            _ => return sink.mismatch(),
        };
        for (taken, item) in items.iter().enumerate() {
            sink.more(counts(*repeat), taken, true);
            item.write(body, sink);
        }
        sink.more(counts(*repeat), items.len(), false);
    }
}

/// Passes a parse of `term` from `source` to `sink`.
pub(crate) fn copy(
    term: &Term,
    source: &mut impl Source,
    sink: &mut impl Sink,
) -> Result<(), CodeError> {
    match &term.kind {
        TermKind::Class(class) => {
            with_symbol(&class.set, |symbol| source.symbol(symbol).map(|c| sink.symbol(symbol, c)))
        }
        TermKind::Alternation(branches) => {
            let index = source.branch(branches.len())?;
            sink.branch(index, branches.len());
            copy(&branches[index], source, sink)
        }
        TermKind::Repeat(repeat, body) => {
            let mut taken = 0;
            while source
                .more(counts(*repeat), taken)
                .inspect(|&more| sink.more(counts(*repeat), taken, more))?
            {
                copy(body, source, sink)?;
                taken += 1;
            }
            Ok(())
        }
        _ => term.children().iter().try_for_each(|item| copy(item, source, sink)),
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Symbol(c @ ('[' | ']' | ',' | '#' | ':' | '\\')) => write!(f, "\\{c}"),
            Self::Symbol(c) if c.is_control() => write!(f, "{}", c.escape_default()),
            Self::Symbol(c) => f.write_char(*c),
            Self::Choice(index, inner) => write!(f, "#{index}:{inner}"),
            Self::List(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(if index > 0 { "," } else { "" })?;
                    item.fmt(f)?;
                }
                f.write_char(']')
            }
        }
    }
}
