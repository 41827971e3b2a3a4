//! The default limits, which keep every command within a gigabyte of memory.

use regex_parse_compiler::{Pattern, Product};

/// The memory for one text and what is made of it.
const TEXT_MEMORY: usize = 640 << 20;

/// The memory for what `stream` has not decided, or `forest` has yet to print.
pub(crate) const PENDING_MEMORY: usize = 200 << 20;

const LINE: usize = 16 << 20;

/// The longest whole input. One that gives a list item for each byte takes far more memory than
/// one that gives a single field, so this depends on the pattern.
pub(crate) fn input(pattern: &Pattern, product: Product) -> usize {
    pattern.__longest_input(product, TEXT_MEMORY)
}

/// The longest line.
pub(crate) fn line(pattern: &Pattern, product: Product) -> usize {
    input(pattern, product).min(LINE)
}
