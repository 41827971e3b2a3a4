//! The generated patterns of one flavour. Each suite is a crate, so that they compile in parallel.

// `\<` and `\>` warn.
#![allow(deprecated)]

use differential::bytes_case;

include!(concat!(env!("OUT_DIR"), "/bytes.rs"));
