use regex_parse::{Parse, Search};

mod types {
    regex_parse::regex_type! {
        pub Good = r"{n:u8}";
        pub Bad = r"(?<inner>(?<word>\w+)";
    }

    #[derive(regex_parse::Parse)]
    #[regex(r"{n}[", search)]
    pub struct Derived {
        pub n: u8,
    }
}

use types::{Bad, Derived, Good};

struct Holder<'a>(Bad<'a>, types::BadInner<'a>);

fn main() {
    let _: u8 = Good::parse("1").unwrap().n;
    let _ = Bad::parse("a").unwrap().inner.word;
    let _: u8 = "1".parse::<Derived>().unwrap().n;
    let _ = Derived::find("1");
}
