//! The other crate of `../src/c7a209d/imports.rs`: a library that exports its patterns.
//!
//! **Never edit this file.** It was written against commit c7a209d, like the program that uses it.

#![no_std]
#![allow(warnings, clippy::all)]

use regex_parse::{Parse, regex_type};

#[derive(Parse, Clone, Debug, PartialEq)]
#[regex("{},{}", export, display)]
pub struct Point(pub i32, pub i32);

/// It imports as well as exports, borrows, and has private fields.
#[derive(Parse, Debug, PartialEq)]
#[regex("(?<name>[a-z]+)@{at}", export, import(Point))]
pub struct Place<'a> {
    name: &'a str,
    at: Point,
}

impl<'a> Place<'a> {
    pub fn parts(self) -> (&'a str, Point) {
        (self.name, self.at)
    }
}

pub mod text {
    regex_parse::regex_type! {
        #[regex(export)] pub const GAP = r"[ \t]+";
    }
}

regex_type! {
    #[regex(export, bytes)] pub Header = r"\xFF{length:u8}";
}
