//! Each optional integration, with the real crate.

mod codec;
mod logging;
mod readers;
