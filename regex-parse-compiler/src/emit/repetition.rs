//! The loop of a repetition, for both kinds of builder.

use proc_macro2::TokenStream;

use super::number;

/// `item` from `min` to `max` times. `more` is asked before each one beyond the least.
pub(super) fn repetition(
    min: usize,
    max: Option<usize>,
    more: &TokenStream,
    item: &TokenStream,
) -> TokenStream {
    let (least, most) = (number(min), max.map(number).into_iter());
    match (min, max) {
        (_, Some(0)) => TokenStream::new(),
        (1, Some(1)) => item.clone(),
        _ if max == Some(min) => code!(for _ in 0..#least { #item }),
        (0, Some(1)) => code!(if (#more) { #item }),
        (0, None) => code!(while (#more) { #item }),
        (1, None) => code!(loop { #item if !(#more) { break; } }),
        _ => {
            let more = if min == 0 { code!((#more)) } else { code!((__count < #least || #more)) };
            code!({
                let mut __count: __rp::usize = 0;
                while #(__count < #most &&)* #more { #item __count += 1; }
            })
        }
    }
}
