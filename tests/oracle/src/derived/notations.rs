//! What the options for numbers and for escapes mean, by way of the standard library.

/// `text` without its `mark`s, if it has none or has them between its thousands.
pub(super) fn without_thousands(text: &str, mark: char) -> Option<String> {
    let mut groups = text.trim_start_matches(['+', '-']).split(mark);
    let is_grouped = groups.next()?.len() <= 3 && groups.all(|group| group.len() == 3);
    (is_grouped || !text.contains(mark)).then(|| text.replace(mark, ""))
}

/// A decimal fraction as a whole number of hundredths, if it is one.
pub(super) fn in_hundredths(text: &str) -> Option<String> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let fraction = fraction.trim_end_matches('0');
    (fraction.len() <= 2).then(|| format!("{whole}{fraction:0<2}"))
}

/// Whether `text` does not end inside an escape that is `first` and one more character.
pub(super) fn has_whole_escapes(text: &str, first: char) -> bool {
    text.chars().fold(true, |is_whole, c| !is_whole || c != first)
}

/// `text` without those of the backslash escapes that the samples can be turned into.
pub(super) fn without_backslashes(text: &str) -> Option<String> {
    let Some((plain, escape)) = text.split_once('\\') else { return Some(text.to_owned()) };
    let short = [
        ("\\", '\\'),
        ("\"", '"'),
        ("'", '\''),
        ("/", '/'),
        ("0", '\0'),
        ("n", '\n'),
        ("b", '\x08'),
        ("f", '\x0C'),
        ("t", '\t'),
    ];
    let (meaning, rest) = match escape.strip_prefix('u') {
        Some(digits) => {
            let (code, rest) =
                digits.split_at_checked(4).filter(|(code, _)| !code.starts_with('+'))?;
            (char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest)
        }
        None => short
            .iter()
            .find_map(|(letter, meaning)| Some((*meaning, escape.strip_prefix(letter)?)))?,
    };
    Some(format!("{plain}{meaning}{}", without_backslashes(rest)?))
}

/// `text` with one quote for each pair, if it has no other.
pub(super) fn without_doubling(text: &str) -> Option<String> {
    (!text.replace("\"\"", "").contains('"')).then(|| text.replace("\"\"", "\""))
}
