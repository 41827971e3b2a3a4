//! The generated patterns with look-around and atomic groups. Some have a loop in an atomic group that warns.
#![allow(deprecated)]

mod text {
    use differential::case;

    include!(concat!(env!("OUT_DIR"), "/conditions.rs"));
}

mod bytes {
    use differential::bytes_case;

    include!(concat!(env!("OUT_DIR"), "/byte_conditions.rs"));
}
