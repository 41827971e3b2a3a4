//! An NMEA 0183 receiver that needs no heap, and a check of it that runs on any target.

#![no_std]
#![warn(missing_docs)]

pub mod check;
pub mod engines;
pub mod nmea;
pub mod receiver;
