//! Random patterns in the style of log formats, with inputs that nearly match them.
//!
//! The patterns of [`Pattern::random`](crate::Pattern::random) are small and deep. These are long and flat,
//! and are made of the idioms that the passes over a program look for.

use fastrand::Rng;

/// A piece of a pattern, and some texts that it matches. None has a loop whose body can be empty.
type Idiom = (&'static str, &'static [&'static str]);

const ANY: &[&str] =
    &["", "a", "a b", "x:1@y", "é= ;", "a] b", "one two three four five", "1 2@3:4"];
const WORDS: &[&str] = &["a", "ab1", "é", "7", "averyveryverylongword"];
const NUMBERS: &[&str] = &["1", "20", "٣", "123456789012"];

const IDIOMS: [Idiom; 44] = [
    (".*? took .*?", &[" took ", "a took  took b", "é too took 1"]),
    (".*?é@.*", &["é@", "aéé@b é@"]),
    (r"(?:(?:2[0-4]|1?\d|é|a\b|0?)[.:]?){4}", &["1.20.3.4", "1234", "é:a.11", "", "٣1"]),
    ("(?:[ab]??(?:1|12|a)){9,12}?", &["111111111", "a12b1aaaaaaa12", "1212121212121212121"]),
    (".*", ANY),
    (".*", ANY),
    (".*?", ANY),
    (".*?", ANY),
    (".+", WORDS),
    (".+?", WORDS),
    ("(?s:.*)", &["", "a\nb", "a @"]),
    (r"\p{ASCII}*", &["", "a=b", "a\n"]),
    (".{0,3}", &["", "ab", "é@é"]),
    (".{1,4}?", &["a", "é b", "::"]),
    (r"\S+", WORDS),
    (r"\w+", WORDS),
    (r"\w+?", WORDS),
    (r"(?:\w+)+", WORDS),
    (r"\d+", NUMBERS),
    (r"(?:\d+)?", NUMBERS),
    ("[0-9]{1,3}", &["1", "20", "123"]),
    ("[^:]*", &["", "a b", "x@é"]),
    ("[^;]+", WORDS),
    (r"\s+", &[" ", "  ", "\n", "\u{2003}"]),
    (r"\s*", &["", " "]),
    (r"\S+\s+\S+\s+", &["a b ", "é  1 "]),
    (r"\d\d:\d\d", &["12:30", "٣1:00"]),
    (r"(?:[0-9]{2}-){2}", &["12-31-"]),
    (r#""(?:[^"]|"")*""#, &[r#""""#, r#""a""b""#, "\"é @\""]),
    (r#"(?:\\.|[^"])*"#, &["", r#"a\"b"#, r"\\"]),
    (r"(?:\d+h)?\d+m", &["1m", "12h30m"]),
    ("(?:ab|a|abc)", &["a", "ab", "abc"]),
    ("(?i:é)", &["é", "É"]),
    ("[ab]*a[ab]{6}", &["abababa", "bbaabbbbb"]),
    (r"\b", &[""]),
    ("(?m:$)", &[""]),
    (" ", &[" "]),
    (" ", &[" "]),
    (":", &[":"]),
    ("@", &["@"]),
    (";", &[";"]),
    ("=", &["="]),
    (r"\] ", &["] "]),
    (" took ", &[" took "]),
];

/// A pattern that the `regex` crate reads in the same way. `Display` writes it.
#[derive(Clone, Debug)]
pub struct Format(Vec<Part>);

#[derive(Clone, Debug)]
enum Part {
    Idiom(Idiom),
    Group(Format),
    Either(Vec<Format>),
    /// A body that cannot be empty, the operator, and the least and the most items of a sample.
    Repeat(Format, &'static str, [usize; 2]),
}

impl Format {
    /// One of the patterns that `rng` leads to.
    pub fn random(rng: &mut Rng) -> Self {
        Self::nested(rng, 2, 8)
    }

    /// A choice between so many [`branches`](Self::branches), as in an enum of log messages.
    pub fn choice(rng: &mut Rng, branches: usize) -> Self {
        Self(vec![Part::Either(Self::branches(rng, branches))])
    }

    /// The pattern with parentheses that only group.
    pub fn without_groups(&self) -> String {
        // No idiom has a parenthesis that captures, or one that is escaped.
        self.to_string().replace('(', "(?:").replace("(?:?", "(?")
    }

    /// So many patterns, of which many start with the same words.
    pub fn branches(rng: &mut Rng, count: usize) -> Vec<Self> {
        const STARTS: [Idiom; 7] = [
            ("a", &["a"]),
            ("ab", &["ab"]),
            ("é", &["é"]),
            ("user ", &["user "]),
            ("used", &["used"]),
            ("[ab]", &["a", "b"]),
            ("1", &["1"]),
        ];
        let branch = |_| {
            let mut parts: Vec<_> = (0..rng.usize(..4))
                .map(|_| Part::Idiom(STARTS[rng.usize(..STARTS.len())]))
                .collect();
            parts.extend(Self::nested(rng, 1, 3).0);
            Self(vec![Part::Group(Self(parts))])
        };
        (0..count).map(branch).collect()
    }

    fn nested(rng: &mut Rng, depth: usize, most: usize) -> Self {
        let part = |rng: &mut Rng| {
            let inner = |rng: &mut Rng, most| Self::nested(rng, depth.saturating_sub(1), most);
            match rng.u8(..if depth == 0 { 1 } else { 12 }) {
                1..=3 => Part::Group(inner(rng, 2)),
                4 => Part::Either(vec![inner(rng, 3), inner(rng, 3)]),
                5 => {
                    let operators = [
                        ("?", [0, 1]),
                        ("??", [0, 1]),
                        ("*", [0, 3]),
                        ("+?", [1, 3]),
                        ("{2}", [2, 2]),
                        ("{1,3}", [1, 3]),
                    ];
                    let (mut body, (operator, counts)) =
                        (inner(rng, 2), operators[rng.usize(..operators.len())]);
                    body.0.insert(
                        rng.usize(..=body.0.len()),
                        Part::Idiom(IDIOMS[rng.usize(36..IDIOMS.len())]),
                    );
                    Part::Repeat(body, operator, counts)
                }
                _ => Part::Idiom(IDIOMS[rng.usize(..IDIOMS.len())]),
            }
        };
        Self((0..rng.usize(1..=most)).map(|_| part(rng)).collect())
    }

    /// A text that matches, assertions aside.
    fn sample(&self, rng: &mut Rng) -> String {
        let part = |part: &Part| match part {
            Part::Idiom((_, samples)) => samples[rng.usize(..samples.len())].to_owned(),
            Part::Group(body) => body.sample(rng),
            Part::Either(branches) => branches[rng.usize(..branches.len())].sample(rng),
            Part::Repeat(body, _, [min, max]) => {
                (0..rng.usize(min..=max)).map(|_| body.sample(rng)).collect()
            }
        };
        self.0.iter().map(part).collect()
    }

    /// Such a text, as it is or with a few characters added or dropped, or with another after it.
    pub fn input(&self, rng: &mut Rng) -> String {
        let mut text: Vec<char> = self.sample(rng).chars().collect();
        for _ in 0..rng.u8(..3) {
            let at = rng.usize(..=text.len());
            match rng.u8(..6) {
                0 => text.extend(self.sample(rng).chars()),
                1 | 2 if at < text.len() => _ = text.remove(at),
                _ => text.insert(at, ['\n', ' ', '@', ':', 'é', '"', '1', 'a'][rng.usize(..8)]),
            }
        }
        text.into_iter().collect()
    }
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|part| match part {
            Part::Idiom((pattern, _)) => f.write_str(pattern),
            Part::Group(body) => write!(f, "({body})"),
            Part::Either(branches) => {
                write!(f, "(?:{})", Vec::from_iter(branches.iter().map(Self::to_string)).join("|"))
            }
            Part::Repeat(body, operator, _) => write!(f, "(?:{body}){operator}"),
        })
    }
}
