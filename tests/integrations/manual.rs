//! The pages of the manual whose examples use the optional integrations.

#[cfg(doctest)]
#[doc = include_str!("../../docs/embedded.md")]
mod embedded {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/streaming.md")]
mod streaming {}
