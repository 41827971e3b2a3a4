//! Random scraps of syntax. Unlike a [`Pattern`](crate::Pattern), they are made as text, and many
//! are not valid: they test how a pattern is read.

/// What has a meaning in a class, and what would have one outside.
#[rustfmt::skip]
const IN_CLASS: &[&str] = &[
    "[", "]", "]", "^", "-", "-", "--", "&", "&&", "~", "~~", " ", "\n", "#", "#c\n", "#]\n", "a",
    "b", "!", "@", "!-[", "#-[", "@-[", "A-]", "]-~", "(", ")", "{", "}", "{a}", "(?<q>", "(?x)",
    ":", "[:alpha:]", "[:^digit:]", "[:a:]", "[:", ":]", r"\]", r"\[", r"\\", r"\-", r"\ ", r"\#",
    r"\d", r"\x5D", r"\x{5B}", "\\x{#]}\n5B}", r"\p{Greek}", "é",
];

#[rustfmt::skip]
const OUTSIDE: &[&str] = &[
    "a", "b", "é", "K", "-", "]", "}", "<", ">", "&", ".", "^", "$", "|", "?", "*", "+", "*?", "{2}",
    "{0}", "{ 1, 2 }", "{1#}\n}", "{#a\n2}", " ", " ", "\n", "\u{a0}", "#", "#c\n", "#[\n", "#(\n",
    "#)\n", "#\\\n", "#{a}\n", "#(?<q>\n", "(?x)", "(?x)", "(?-x)", "(?i)", "(?i-x)", "(?x-i)",
    "( ?x)", "(?-u)", "(?sU)", "(?mR)", "(", ")", "[", "\\", r"\\", r"\(", r"\)", r"\[", r"\{",
    r"\ ", r"\#", r"\d", r"\b", r"\B", r"\<", r"\b{start}", r"\b{ end }", r"\b{end-half}",
    "\\b{#c\nstart}", "\\b{st#}\nart}", r"\b{2}", r"\x61", r"\x 6 1", r"\x{61}", r"\u {e9}",
    "\\x{#}\ne9}", r"\p{Greek}", "\\p #c\n{Greek}", "\\p{Gr#}(\neek}", "(?<z>.+?)",
];

/// `@` stands for a new name.
const OPENINGS: &[&str] =
    &["(", "(?:", "(?x:", "(?-x:", "(?i:", "(?<@>", "(?<@>", "(?P<@>", "( ?<@>", "(#c\n?<@>"];

/// A scrap. `pick(n)` must give a number below `n`; once it gives only zeros, the scrap ends.
pub fn scrap(pick: &mut dyn FnMut(usize) -> usize) -> String {
    let mut text = String::from(["", "(?x)"][pick(2)]);
    sequence(&mut text, 0, pick);
    text
}

fn sequence(text: &mut String, depth: usize, pick: &mut dyn FnMut(usize) -> usize) {
    for _ in 0..pick(6 - depth) {
        match pick(8) {
            0..4 => *text += OUTSIDE[pick(OUTSIDE.len())],
            4..6 => class(text, pick),
            _ if depth < 3 => {
                let name = format!("g{}", text.len());
                *text += &OPENINGS[pick(OPENINGS.len())].replace('@', &name);
                sequence(text, depth + 1, pick);
                *text += ")";
            }
            _ => {}
        }
    }
}

/// A class, sometimes followed by a twin that differs only in white space or in the `x` flag.
fn class(text: &mut String, pick: &mut dyn FnMut(usize) -> usize) {
    let pieces: Vec<&str> = (0..=pick(5)).map(|_| IN_CLASS[pick(IN_CLASS.len())]).collect();
    let class = format!("[{}]", pieces.concat());
    *text += &class;
    match pick(8) {
        5 => *text += &format!("?(?x:{class})"),
        6 => *text += &format!("?(?-x:{class})"),
        7 => {
            let cut = class.char_indices().nth(pick(class.chars().count())).map_or(0, |(at, _)| at);
            *text += &format!("?{} {}", &class[..cut], &class[cut..]);
        }
        _ => {}
    }
}
