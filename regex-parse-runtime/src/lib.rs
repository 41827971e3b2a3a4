//! What generated parsers need at run time. Depend on `regex-parse-rs`, which re-exports the
//! public part of this crate.
//!
//! Nothing here runs at start-up. All `unsafe` of the project is here, in the modules that allow it
//! by name.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// The layers, lowest first. Each uses only those above it in this list, which `tests/layers.rs` checks.
mod chain;
mod features;
mod hint;
mod input;
mod look;

mod scan;
mod scratch;

mod error;

#[cfg(feature = "std")]
mod reader;
mod tables;

mod engines;

mod values;

mod fast;
mod print;

mod drivers;

#[cfg(feature = "alloc")]
mod code;
mod search;
#[cfg(feature = "serde")]
mod serde;
mod stream;

mod lexer;

#[cfg(feature = "alloc")]
pub use code::{Code, CodeError};
pub use error::{Error, ErrorKind, Report};
pub use input::Input;
pub use lexer::{Lexer, Tokens};
pub use print::ToBytes;
#[cfg(feature = "allowance")]
#[doc(hidden)]
pub use scratch::allowance;
pub use search::{FindIter, Match, Matches, Search, Split, SplitN};
#[cfg(feature = "tokio-util")]
pub use stream::Codec;
#[cfg(feature = "std")]
pub use stream::Records;
pub use stream::{AnyFeed, Feed, OwnedFeed, Stream};
#[cfg(feature = "alloc")]
pub use values::all::Parses;
pub use values::confined::Scratch;
pub use values::lines::ParseLines;
pub use values::list::List;
pub use values::parameter::Markers;
pub use values::parse::{Parse, Reborrow};
#[cfg(feature = "std")]
pub use values::read_lines::ReadLines;
pub use values::spanned::Spanned;

/// The interface between the compiler and this crate. It changes in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "alloc")]
    pub use alloc::{borrow::Cow, borrow::ToOwned, string::String, vec::Vec};
    pub use core::prelude::v1::{
        Default, Err, Extend, From, IntoIterator, Iterator, None, Ok, Option, Result, Some,
    };
    pub use core::primitive::{bool, char, str, u8, usize};
    pub use core::{fmt, ops::ControlFlow, str::FromStr};

    #[cfg(feature = "std")]
    pub use {crate::Records, std::io};

    pub use crate::print::{
        Edges, Escaping, Fitter, InRadix, Items, LINE_FEED, Listed, NumberStyle, Out, Part, Print,
        Printable, Printed, Spelling, Stencil, ToBytes, fits, if_set, padded, pointed, print_alike,
        print_with, write_bytes, write_raw, write_to_slice,
    };
    pub use crate::stream::{Agreement, DenseSplitter, SparseSplitter, ThreadSplitter};
    pub use crate::values::confined::{in_scratch, parse_confined};
    pub use crate::{
        __if_alloc as if_alloc, __if_serde as if_serde, __if_std as if_std, Error, Feed, List,
        Match, Parse, Reborrow, Scratch, Search, Stream,
    };
    #[cfg(feature = "alloc")]
    pub use crate::{Code, CodeError, Parses, code::exact::*};

    pub use crate::engines::*;
    pub use crate::error::{EntryKind, Expected, Fault, Field, Front, Hint, Names};
    pub use crate::fast::backtracker::{Attempt, Backtracker, Choices, Goal, Outcome, Verdict};
    pub use crate::fast::bytecode::*;
    pub use crate::fast::class::{ALL, AnyClass, Bytes, Class, NONE, SOME, TRIE};
    pub use crate::fast::condition::Role;
    pub use crate::fast::cursor::Cursor;
    pub use crate::fast::functions::{Function, dispatch};
    pub use crate::fast::runs::end_of_ascii;
    pub use crate::fast::stops::Follow;
    pub use crate::fast::track::{Bounded, Growing, Track};
    pub use crate::hint::{apart, cold_path};
    pub use crate::input::Window;
    pub use crate::lexer::*;
    pub use crate::look::{Context, Look};
    pub use crate::scan::{AsciiSet, Buckets, Pair};
    pub use crate::values::parse::parse_whole;

    pub use crate::drivers::*;
    pub use crate::scratch::{Arena, STACK_WORDS};
    pub use crate::search::{
        Anywhere, ConditionalSearch, ConditionalSearcher, End, Ending, Findable, Found,
        InterpretedSearch, InterpretedSpans, LazyDfaUse, Lead, Located, Matches, NoBacktracker,
        Prefilter, Probe, Scanner, Searcher, Set, SetTables, Simulation, Span, after_run,
        conditional_words, simulate, simulation_words,
    };
    pub use crate::tables::*;
    pub use crate::values::collect::Collector;
    pub use crate::values::convert::Capture;
    pub use crate::values::escapes::{EscapeRules, Escapes};
    pub use crate::values::fallback::{Preset, Quoted};
    pub use crate::values::foreign::Convert;
    pub use crate::values::keep::{Doubt, Keep, Lasting, Passing, With};
    pub use crate::values::known::{ByteSet, Known, NoParser};
    pub use crate::values::lines::is_comment;
    pub use crate::values::list::{Array, push};
    pub use crate::values::nesting::Nesting;
    pub use crate::values::notation::Notation;
    pub use crate::values::numbers::{Float, Integer};
    pub use crate::values::outcome::Returned;
    pub use crate::values::parameter::{Markers, Parameter};
    pub use crate::values::raw::Raw;
    pub use crate::values::replay::{Build, Offset, PREFIXED, Replay};
    pub use crate::values::rules::{state_range, validate};
    pub use crate::values::spanned::{Spanned, without_spans};
    pub use crate::values::thousands::Thousands;
    pub use crate::values::uses::{ForParse, ForSearch, ForStream, ParseFor};
    #[cfg(feature = "serde")]
    pub use {crate::serde::*, ::serde};
}
