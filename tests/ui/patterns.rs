use regex_parse::regex_type;

regex_type! {
    Unclosed = r"(?<name>\w+ (?<age>\d+)";
    BackReference = r"(?<quote>['`])\w+\1";
    Range = r"é(?<größe>[z-a])";
    Count = r"a{,3}";
    Property = r"\p{Klingon}";
    NotUtf8 = r"(?-u:\xFF)";
    Name = r"(?<first name>\w+)";
    Brace = r"{key";
    NotAType = r"(?<n:u32 + 1>\d+)";
    NoType = r"{n:x}";
    TwoTypes = r"{n:u8},{n:u16}";
    InsideTyped = r"(?<n:f32>(?<whole>\d+)\.\d+)";
    Unnamed = r"{a:u8} {}";
    Lines = r"(?x)
        (?<key> \w+ ) =
        (?<value> \y+ )
    ";
    TooLarge = r"(((a{1000}){1000}){1000})";
}

fn main() {}
