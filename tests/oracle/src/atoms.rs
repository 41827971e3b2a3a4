//! The classes and assertions that patterns are made of.

/// Every character of every input. Each way that the atoms and assertions can judge a character
/// has an example here, so a search over these is exhaustive.
pub const ALPHABET: [char; 16] =
    ['a', 'b', 'c', 'A', 'z', '0', ' ', '-', '\n', '\r', 'é', 'я', '٣', '€', '🦀', '\u{2003}'];

/// A class.
#[derive(Debug)]
pub struct Atom {
    /// How a pattern writes it.
    pub text: &'static str,
    /// Its members.
    pub has: fn(char) -> bool,
}

/// An assertion.
#[derive(Debug)]
pub struct Assertion {
    /// How a pattern writes it.
    pub text: &'static str,
    /// Whether it holds between these neighbours.
    pub holds: fn(Option<char>, Option<char>) -> bool,
}

macro_rules! atoms {
    ($($text:literal => $has:expr,)*) => { &[$(Atom { text: $text, has: $has },)*] };
}

pub(crate) static LETTERS: &[Atom] = atoms! {
    "a" => |c| c == 'a',
    "b" => |c| c == 'b',
    "[ab]" => |c| c == 'a' || c == 'b',
};

pub(crate) static CLASSES: &[Atom] = atoms! {
    "c" => |c| c == 'c',
    "-" => |c| c == '-',
    " " => |c| c == ' ',
    r"\n" => |c| c == '\n',
    "é" => |c| c == 'é',
    "🦀" => |c| c == '🦀',
    "(?i:a)" => |c| c == 'a' || c == 'A',
    "[a-c]" => |c| ('a'..='c').contains(&c),
    "[0-9]" => |c| c.is_ascii_digit(),
    "[aé€]" => |c| "aé€".contains(c),
    "[^a]" => |c| c != 'a',
    "[^ ]" => |c| c != ' ',
    "[^bé]" => |c| c != 'b' && c != 'é',
    "." => |c| c != '\n',
    "(?s:.)" => |_| true,
    "(?R:.)" => |c| c != '\n' && c != '\r',
    r"\d" => char::is_numeric,
    r"\w" => char::is_alphanumeric,
    r"\S" => |c| !c.is_whitespace(),
    r"(?-u:\w)" => |c| c.is_ascii_alphanumeric(),
    "[a&&b]" => |_| false,
};

/// For the `bytes` option. These only guide the choice of inputs: `regex` is the judge there.
pub(crate) static BYTE_CLASSES: &[Atom] = atoms! {
    " " => |c| c == ' ',
    "é" => |c| c == 'é',
    r"\xC3" => |c| c == 'é',
    r"\xA9" => |c| c == 'é',
    r"[\x80-\xBF]" => |c| !c.is_ascii(),
    r"[^\xFF]" => |_| true,
    "[^a]" => |c| c != 'a',
    "." => |c| c != '\n',
    r"\w" => |c| c.is_ascii_alphanumeric(),
    r"(?u:\w)" => char::is_alphanumeric,
    "(?u:.)" => |c| c != '\n',
    "(?u:[é€🦀])" => |c| "é€🦀".contains(c),
};

fn word(side: Option<char>) -> bool {
    side.is_some_and(char::is_alphanumeric)
}

fn ascii_word(side: Option<char>) -> bool {
    side.is_some_and(|c| c.is_ascii_alphanumeric())
}

fn line_edge(side: Option<char>, before: Option<char>, after: Option<char>) -> bool {
    matches!(side, None | Some('\n' | '\r')) && (before, after) != (Some('\r'), Some('\n'))
}

macro_rules! assertions {
    ($($text:literal => $holds:expr,)*) => { &[$(Assertion { text: $text, holds: $holds },)*] };
}

pub(crate) static ASSERTIONS: &[Assertion] = assertions! {
    "^" => |before, _| before.is_none(),
    "$" => |_, after| after.is_none(),
    r"\A" => |before, _| before.is_none(),
    r"\z" => |_, after| after.is_none(),
    "(?m:^)" => |before, _| matches!(before, None | Some('\n')),
    "(?m:$)" => |_, after| matches!(after, None | Some('\n')),
    "(?mR:^)" => |before, after| line_edge(before, before, after),
    "(?mR:$)" => |before, after| line_edge(after, before, after),
    r"(?u:\b)" => |before, after| word(before) != word(after),
    r"(?u:\B)" => |before, after| word(before) == word(after),
    r"(?u:\b{start})" => |before, after| !word(before) && word(after),
    r"(?u:\>)" => |before, after| word(before) && !word(after),
    r"(?u:\b{start-half})" => |before, _| !word(before),
    r"(?u:\b{end-half})" => |_, after| !word(after),
    r"(?-u:\b)" => |before, after| ascii_word(before) != ascii_word(after),
    r"(?-u:\B)" => |before, after| ascii_word(before) == ascii_word(after),
    r"(?-u:\<)" => |before, after| !ascii_word(before) && ascii_word(after),
    r"(?-u:\b{end})" => |before, after| ascii_word(before) && !ascii_word(after),
    r"(?-u:\b{start-half})" => |before, _| !ascii_word(before),
    r"(?-u:\b{end-half})" => |_, after| !ascii_word(after),
};
