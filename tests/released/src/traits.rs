//! The traits of each public type, automatic ones included. The compiler checks them.

use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use regex_parse::*;
use regex_parse_compiler as compiler;

use crate::calls::{Digits, Pair, Size};
use crate::streams::Number;

trait Auto: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Auto for T {}

struct Bare(*mut std::cell::Cell<u8>, std::marker::PhantomPinned);

macro_rules! implements {
    ($($ty:ty: [$($bounds:tt)*];)*) => {$(
        const _: () = {
            const fn check<T: ?Sized + $($bounds)*>() {}
            check::<$ty>()
        };
    )*};
}

implements! {
    Error: [Auto + Clone + Eq + StdError + Into<std::io::Error> + 'static];
    ErrorKind: [Auto + Copy + Debug + Eq + Hash];
    Report<'static>: [Auto + Copy + Debug + Display];
    Scratch: [Auto + Copy + Debug + Eq];
    Code: [Auto + Clone + Debug + Display + Eq + Hash];
    CodeError: [Auto + Copy + Eq + StdError + 'static];
    Match<u8>: [Auto + Clone + Debug + Eq + Hash];
    ParseLines<'static, Size>: [Auto + Clone + Debug + FusedIterator<Item = Result<Size, Error>>];
    FindIter<'static, Size>: [Send + Sync + Unpin + RefUnwindSafe + Debug + FusedIterator<Item = Result<Match<Size>, Error>>];
    Parses<'static, Pair<'static>>: [Send + Sync + Unpin + RefUnwindSafe + Debug + FusedIterator<Item = Result<Pair<'static>, Error>>];
    Feed<'static, Number>: [Send + Sync + Unpin + RefUnwindSafe + Debug];
    Records<Number, std::fs::File>: [Send + Sync + Unpin + Debug + Iterator<Item = Result<Number, Error>>];

    // They hold no value, so its traits do not matter.
    ParseLines<'static, Bare>: [Auto + Clone + Debug];
    FindIter<'static, Bare>: [Send + Sync + Unpin + RefUnwindSafe + Debug];
    Parses<'static, Bare>: [Send + Sync + Unpin + RefUnwindSafe + Debug];

    str: [Input];
    [u8]: [Input];
    Vec<u8>: [List<Item = u8>];
    std::collections::VecDeque<u8>: [List<Item = u8>];
    heapless::Vec<u8, 1>: [List<Item = u8>];
    heapless::Vec<u8, 1, u8>: [List<Item = u8>];
    arrayvec::ArrayVec<u8, 1>: [List<Item = u8>];

    Size: [Auto + Clone + Debug + PartialEq + FromStr<Err = Error> + for<'a> Search<'a>];
    Digits<'static>: [Auto + Clone + Debug + PartialEq + Search<'static, [u8]>];
    Number: [for<'b> Stream<Input = str, Record<'b> = Number>];

    compiler::Pattern: [Auto + Debug + FromStr<Err = compiler::PatternError> + 'static];
    compiler::PatternError: [Auto + Clone + Eq + StdError + 'static];
    compiler::ParseError: [Auto + Clone + Eq + StdError + From<Error> + 'static];
    compiler::Value<'static>: [Auto + Clone + Debug + PartialEq + serde::Serialize];
    compiler::Tree: [Auto + Clone + Debug + Display + Eq + Hash];
    compiler::Forest<'static>: [Auto + Debug + Display];
    compiler::Trees<'static>: [Auto + Debug + Iterator<Item = compiler::Tree>];
    compiler::TreeCount: [Auto + Clone + Debug + Display + Eq];
    compiler::BitStream<'static>: [Auto + Debug];
    compiler::Automaton: [Auto + Copy + Debug + Eq];
}
