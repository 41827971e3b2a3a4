//! Reading from `std::io::Read` in bounded memory, for `read_lines` and `records`.

pub(crate) mod line_buffer;
pub(crate) mod source;
pub(crate) mod utf16;
