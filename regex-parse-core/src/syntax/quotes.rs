//! The escapes of PCRE that `regex-syntax` lacks: `\e`, and `\Q…\E` around literal text.

/// Text with those escapes spelled as `regex-syntax` has them.
#[derive(Default)]
pub(super) struct Unquoted {
    pub text: String,
    /// For each byte of `text`, the offset that it came from.
    pub origins: Vec<usize>,
    /// How much has been read.
    pub read: usize,
}

impl Unquoted {
    /// The escape that `source` starts with, if it is one of those. An `\E` by itself stands for nothing, and
    /// without an `\E` the rest of the pattern is quoted.
    pub(super) fn escape(source: &str) -> Option<Self> {
        let mut this = Self::default();
        this.take_escape(source).then_some(this)
    }

    /// The start of `source`, up to at least the offset `least`.
    pub(super) fn start_of(source: &str, least: usize) -> Self {
        let mut this = Self::default();
        while this.read < least.min(source.len()) {
            if !this.take_escape(source) {
                let is_escape = source[this.read..].starts_with('\\');
                for c in source[this.read..].chars().take(1 + usize::from(is_escape)) {
                    this.push(c.encode_utf8(&mut [0; 4]), c.len_utf8());
                }
            }
        }
        this
    }

    fn take_escape(&mut self, source: &str) -> bool {
        match source[self.read..].split_at_checked(2) {
            Some((r"\e", _)) => self.push(r"\x1B", 2),
            Some((r"\E", _)) => self.read += 2,
            Some((r"\Q", rest)) => {
                let quoted = rest.split_once(r"\E").map_or(rest, |(quoted, _)| quoted);
                self.read += 2;
                for c in quoted.chars() {
                    let written = match c {
                        _ if c.is_ascii() || c.is_whitespace() => {
                            format!(r"\x{{{:X}}}", u32::from(c))
                        }
                        _ => c.to_string(),
                    };
                    self.push(&written, c.len_utf8());
                }
                self.read = source.len().min(self.read + 2);
            }
            _ => return false,
        }
        true
    }

    /// Writes `text` in place of the next `length` bytes.
    fn push(&mut self, text: &str, length: usize) {
        self.text.push_str(text);
        self.origins.extend(std::iter::repeat_n(self.read, text.len()));
        self.read += length;
    }
}
