//! What generated parsers need at run time. Depend on `regex-parse-rs`, which re-exports the
//! public part of this crate.
//!
//! The crate never builds a table, and allocates only when an input outgrows the scratch memory
//! on the stack. All `unsafe` of the project is here, in the modules that allow it by name.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "allowance")]
#[doc(hidden)]
pub mod allowance;
mod build;
mod chain;
#[cfg(feature = "alloc")]
mod code;
mod error;
mod fast;
mod features;
mod input;
mod lines;
mod look;
mod parse;
mod print;
mod scan;
mod scratch;
mod search;
#[cfg(feature = "serde")]
mod serde;
mod stream;
mod tables;

#[cfg(feature = "alloc")]
pub use build::all::Parses;
pub use build::confined::Scratch;
pub use build::list::List;
pub use build::parameter::Markers;
#[cfg(feature = "alloc")]
pub use code::{Code, CodeError};
pub use error::{Error, ErrorKind, Report};
pub use input::Input;
pub use lines::ParseLines;
pub use parse::{Parse, Reborrow};
pub use search::{FindIter, Match, Search};
pub use stream::{Feed, Stream};
#[cfg(feature = "std")]
pub use stream::{ReadLines, Records};

/// The interface between the compiler and this crate. It changes in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "alloc")]
    pub use alloc::{borrow::ToOwned, string::String, vec::Vec};
    pub use core::prelude::v1::{
        Default, Err, Extend, From, IntoIterator, Iterator, None, Ok, Option, Result, Some,
    };
    pub use core::primitive::{bool, char, str, u8, usize};
    pub use core::{fmt, str::FromStr};

    #[cfg(feature = "std")]
    pub use {crate::Records, std::io};

    pub use crate::build::confined::in_scratch;
    pub use crate::print::{
        Edges, Items, NumberStyle, Out, Print, Printable, Printed, Spelling, fits, padded,
        print_alike, print_with, write_bytes,
    };
    pub use crate::stream::Splitter;
    pub use crate::{
        __if_alloc as if_alloc, __if_serde as if_serde, __if_std as if_std, Error, Feed, List,
        Parse, Reborrow, Scratch, Search, Stream,
    };
    #[cfg(feature = "alloc")]
    pub use crate::{Code, CodeError, Parses, code::exact::*};

    pub use crate::build::collect::Collector;
    pub use crate::build::convert::Capture;
    pub use crate::build::fallback::{Preset, Quoted};
    pub use crate::build::foreign::{ByteSet, Convert, Known, NoParser};
    pub use crate::build::keep::{Doubt, Keep, Lasting, Passing, With};
    pub use crate::build::list::{Array, push};
    pub use crate::build::numbers::{Float, Integer};
    pub use crate::build::outcome::Returned;
    pub use crate::build::parameter::{Markers, Parameter};
    pub use crate::build::tape::{Replay, Tape, is_bounded, tape_words};
    pub use crate::build::{
        Build, Read, is_match, is_match_with_trial, one_pass, one_pass_in_doubt, or_later_variant,
        with_tables, with_trial,
    };
    pub use crate::error::{EntryKind, Expected, Fault, Field, Hint, Names};
    pub use crate::fast::cursor::{Class, Cursor};
    pub use crate::fast::trial::{Attempt, Failure, Follow, Record, Trial};
    pub use crate::input::Window;
    pub use crate::look::{Context, Look};
    pub use crate::scan::AsciiSet;
    pub use crate::scratch::{Arena, STACK_WORDS};
    pub use crate::search::{Findable, Prefilter, Required, Searcher};
    pub use crate::tables::*;
    #[cfg(feature = "serde")]
    pub use {
        crate::serde::{deserialize, deserialize_borrowed},
        ::serde,
    };
}
