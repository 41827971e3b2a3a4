// An offset in bytes may be inside a character of the same memory as text.

use regex_parse::__private::{Offset, Replay};

fn cut<'a>(tape: &mut Replay<'_, 'a, str, true>, start: Offset<'a, [u8]>) -> &'a str {
    tape.since(start).text()
}

fn main() {}
