use std::collections::BTreeMap;

use regex_parse::{Parse, Spanned, regex_type};

macro_rules! one_field {
    ($($name:ident $pattern:literal $ty:ty: $options:tt;)*) => {$(
        #[derive(Parse)]
        #[regex($pattern)]
        struct $name(#[regex $options] $ty);
    )*};
}

one_field! {
    TwoConversions "{}" i64: (scale = 2, with = str::len);
    TextAndNumber "{}" String: (unescape, thousands = ',');
    OnceAndList "{}" Vec<u8>: (once, separator = ",");
    OnceInList "(?:{},)*" Vec<u8>: (once);
    NoSeparator "(?:{},)*" Vec<u8>: (min_items = 1);
    LeastOfArray "{}" [u8; 2]: (separator = ",", min_items = 1);
    OptionalArray "{}" Option<[u8; 2]>: (separator = ",");
    ScaledFloat "{}" f64: (scale = 2);
    ScaledHex "{:x}" i64: (scale = 2);
    TooFine "{}" i64: (scale = 39);
    OneMarkTwice "{}" f64: (thousands = '.');
    MarkIsDigit "{}" u32: (thousands = '0');
    NoRadix "{}" i16: (twos_complement);
    Unsigned "{:x}" u16: (twos_complement);
    Borrowed "{}" &'static str: (unescape);
    NoRange "{}" u8: (range = 12);
    EmptyRange "{}" u8: (range = 12..=1);
    WideRange "{}" u8: (range = 0..=256);
    ScaledRange "{}" i64: (scale = 2, range = 0.0..=99.99);
    TextRange "{}" String: (range = 1..=12);
    WideText "{:2}" String: ();
    NoDigits "{:0}" u8: ();
    WidthAndMarks "{:4}" u32: (thousands = ',');
    NotSpanned "{}" u8: (spanned);
    SpannedInside "{}" Vec<Option<Spanned<u8>>>: (spanned, separator = ",");
    NotAMap "{}" Vec<u8>: (separator = ",", value(trim));
    NoPartSuits "((.)=(.))*" BTreeMap<String, String>: (scale = 2);
}

regex_type! {
    Inner = "<{n:u8}>";
    #[regex(field(inner, range = 1..))]
    OwnPattern = "{inner:Inner}";
    NoType = "{n:2}";
    #[regex(field(pairs, value(trim)))]
    InferredMap = "(?<pairs>{k}={v};)*";
    #[regex(exact, delimited)]
    Exact = "a";
}

fn main() {}
