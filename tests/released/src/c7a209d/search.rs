//! `Search::contains`, `Search::split` and `Split`.

use regex_parse::{Search, Split, regex_type};

regex_type! {
    #[regex(search)] pub(super) Size = "{w:u8}x{h:u8}";
    #[regex(search)] Gap = " *";
    #[regex(search, bytes)] Mark = r"\xFF+";
}

#[test]
fn contains() {
    assert_eq!(["a 6x4 b", "6x", ""].map(Size::contains), [true, false, false]);
    assert!(Mark::contains(b"a\xFF"));
}

#[test]
fn split() {
    fn pieces<'a, T: Search<'a>>(text: &'a str) -> Vec<&'a str> {
        let pieces: Split<'a, T> = T::split(text);
        pieces.collect()
    }
    assert_eq!(pieces::<Size>("from 6x4 to 19x10"), ["from ", " to ", ""]);
    assert_eq!(pieces::<Size>(""), [""]);
    assert_eq!(pieces::<Gap<'_>>("é b"), ["", "é", "b", ""]);

    let pieces: Split<'_, Mark<'_>, [u8]> = Mark::split(b"a\xFF\xFFb");
    assert_eq!(pieces.collect::<Vec<_>>(), [b"a", b"b"]);
}

#[test]
fn neither_converts_a_field() {
    let text = "(300x1)";
    assert!(Size::find(text).unwrap().is_err());
    assert!(Size::contains(text));
    assert_eq!(Size::split(text).collect::<Vec<_>>(), ["(", ")"]);
}
