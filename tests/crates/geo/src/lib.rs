//! The first level.

#![no_std]
#![deny(warnings, missing_docs, unreachable_pub)]

use regex_parse::{regex_type, Parse};

/// Its fields are private.
#[derive(Parse, Clone, Copy, Debug, PartialEq)]
#[regex("{x},{y}", export)]
pub struct Point {
    x: i32,
    y: i32,
}

impl Point {
    /// Both coordinates.
    pub fn pair(self) -> (i32, i32) {
        (self.x, self.y)
    }
}

regex_type! {
    const BLANK = r"[ \t]";
    #[regex(export)]
    pub const GAP = "(?&BLANK)+";
}

/// An importer in the same crate, through an absolute path.
#[derive(Parse, Debug, PartialEq)]
#[regex("{}(?&GAP){}", import(crate::Point, crate::GAP), export)]
pub struct Place<'a>(pub Point, pub &'a str);
