//! The second level.
//!
//! ```
//! use regex_parse::Parse;
//!
//! #[derive(Parse)]
//! #[regex("{},{}", import(route::Leg), export)]
//! pub struct Timed(route::Leg, u8);
//!
//! #[derive(Parse)]
//! #[regex("{},{}", import(Timed))]
//! struct Both(Timed, Timed);
//!
//! let Both(first, second) = Both::parse("0,0,1,1,5,1,1,2,2,6")?;
//! assert_eq!((first.1, second.0.to.pair()), (5, (2, 2)));
//! # Ok::<(), regex_parse::Error>(())
//! ```

#![deny(warnings, missing_docs, unreachable_pub)]

pub use geo::{Place as Stop, GAP};

regex_parse::regex_type! {
    /// Two points, whose commas are like the one between them.
    #[regex(import(geo::Point), export)]
    pub Leg = "{from:Point},{to:Point}";
}
