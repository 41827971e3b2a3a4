//! A driver for a modem and an NMEA 0183 receiver that need no heap, and checks of them that run on any target.

#![no_std]
#![warn(missing_docs)]

pub mod check;
pub mod engines;
pub mod floats;
pub mod modem;
pub mod nmea;
pub mod noisy_line;
pub mod receiver;
