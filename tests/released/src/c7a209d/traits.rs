//! The traits of each new public type, automatic ones included. The compiler checks them.

use std::fmt::Debug;
use std::fs::File;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use regex_parse::{Error, List, Markers, Parse, ReadLines, Reborrow, Search, Split};

use super::readers::Sample;
use super::search::Size;

/// A type with no traits, not even the automatic ones.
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
    Markers: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static];
    Split<'static, Size>: [Send + Sync + Unpin + RefUnwindSafe + Debug + FusedIterator<Item = &'static str>];
    ReadLines<Sample, File>: [Send + Sync + Unpin + Debug + Iterator<Item = Result<Sample, Error>>];

    // They hold no value, so its traits do not matter.
    Split<'static, Bare>: [Send + Sync + Unpin + RefUnwindSafe + Debug];
    ReadLines<Bare, File>: [Send + Sync + Unpin + Debug];
    ReadLines<Sample, Bare>: [Debug];

    heapless::LinearMap<u8, char, 2>: [List<Item = (u8, char)>];
    heapless::index_map::FnvIndexMap<u8, char, 2>: [List<Item = (u8, char)>];
    heapless::index_set::FnvIndexSet<u8, 2>: [List<Item = u8>];

    Sample: [for<'a> Parse<'a, str, Markers> + for<'b> Reborrow<'b, Record = Sample>];
    Size: [for<'a> Search<'a, str, Markers>];
}
