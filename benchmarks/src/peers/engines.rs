//! Regex engines that match a whole line and give each group's span, reusing their memory.

use std::hint::black_box;

use crate::race::{Job, each};

pub trait Engine {
    /// Whether the line matches.
    fn run(&mut self, line: &str) -> bool;
    /// The span of group `index`, from 0.
    fn span(&self, index: usize) -> Option<(usize, usize)>;

    fn fields<'l>(&mut self, line: &'l str, groups: usize) -> Option<Vec<Option<&'l str>>> {
        self.run(line).then(|| {
            (0..groups)
                .map(|index| self.span(index).map(|(start, end)| &line[start..end]))
                .collect()
        })
    }

    /// A job that stores every span of every line.
    fn job<'j>(mut self, lines: &'j [&'j str], groups: usize) -> Job<'j>
    where
        Self: Sized + 'j,
    {
        let mut spans = vec![None; groups];
        each(lines, move |line| {
            if self.run(line) {
                spans.iter_mut().enumerate().for_each(|(index, span)| *span = self.span(index));
            }
            black_box(&spans);
        })
    }
}

pub struct Regex(pub regex::Regex, regex::CaptureLocations);

impl Regex {
    pub fn new(pattern: &str) -> Self {
        let regex = regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        Self(regex.clone(), regex.capture_locations())
    }
}

impl Engine for Regex {
    fn run(&mut self, line: &str) -> bool {
        self.0.captures_read(&mut self.1, line).is_some()
    }

    fn span(&self, index: usize) -> Option<(usize, usize)> {
        self.1.get(index + 1)
    }
}

/// With JIT, and over bytes, which is its fastest mode.
pub struct Pcre2(pcre2::bytes::Regex, pcre2::bytes::CaptureLocations);

impl Pcre2 {
    pub fn new(pattern: &str) -> Self {
        let regex = pcre2::bytes::RegexBuilder::new()
            .jit(true)
            .build(&format!(r"\A(?:{pattern})\z"))
            .unwrap();
        let locations = regex.capture_locations();
        Self(regex, locations)
    }
}

impl Engine for Pcre2 {
    fn run(&mut self, line: &str) -> bool {
        self.0.captures_read(&mut self.1, line.as_bytes()).unwrap().is_some()
    }

    fn span(&self, index: usize) -> Option<(usize, usize)> {
        self.1.get(index + 1)
    }
}

type Generated = unsafe extern "C" fn(*const u8, *mut *const u8) -> i32;

/// Its lines must end in a NUL.
pub struct Re2c {
    parse: Generated,
    start: *const u8,
    tags: [*const u8; 32],
}

impl Re2c {
    /// For the workload with this index, if re2c is installed and can express the pattern.
    #[cfg(has_re2c)]
    pub fn new(workload: usize) -> Option<Self> {
        unsafe extern "C" {
            safe static re2c_parsers: [Option<Generated>; crate::suites::fields::COUNT];
        }
        Some(Self {
            parse: re2c_parsers[workload]?,
            start: std::ptr::null(),
            tags: [std::ptr::null(); 32],
        })
    }

    #[cfg(not(has_re2c))]
    pub fn new(_: usize) -> Option<Self> {
        None
    }
}

impl Engine for Re2c {
    fn run(&mut self, line: &str) -> bool {
        self.start = line.as_ptr();
        // SAFETY: the parser stops at the first NUL, and no workload has more than 16 groups.
        line.ends_with('\0') && unsafe { (self.parse)(self.start, self.tags.as_mut_ptr()) } == 1
    }

    fn span(&self, index: usize) -> Option<(usize, usize)> {
        let offset = |tag: usize| self.tags[tag].addr().checked_sub(self.start.addr());
        offset(2 * index).zip(offset(2 * index + 1))
    }
}
