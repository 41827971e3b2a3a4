//! A file or standard input as UTF-8, a chunk at a time.

use std::fs::File;
use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use crate::arguments::Job;
use crate::limits::{self, Full, Memory};
use crate::place::{Counter, Place};
use crate::{Fatal, wide};

const CHUNK: usize = 256 << 10;

/// No encoding makes more of a chunk than this.
const DECODED_CHUNK: usize = 4 * CHUNK;

/// Stands for bytes that are wrong in their encoding. It is never UTF-8, so the line that has it
/// is reported, where U+FFFD would pass for text.
const UNDECODABLE: u8 = 0xFF;

pub(crate) struct Input {
    pub name: String,
    /// The size of a file, and how much of it has been read.
    pub length: Option<u64>,
    pub position: u64,
    reader: Box<dyn Read>,
    raw: Vec<u8>,
    /// A byte-order mark overrides the one asked for.
    encoding: &'static Encoding,
    decoder: Option<Decoder>,
    /// Nothing that the user said explains NULs in the input.
    may_guess: bool,
}

impl Input {
    pub(crate) fn open(job: &Job) -> Result<Self, Fatal> {
        let (name, length, reader): (_, _, Box<dyn Read>) =
            match job.file.as_ref().filter(|path| path.as_os_str() != "-") {
                None => ("<stdin>".to_owned(), None, Box::new(io::stdin().lock())),
                Some(path) => {
                    let file = File::open(path).map_err(|error| {
                        Fatal::Usage(format!("cannot open {}: {error}", path.display()))
                    })?;
                    (
                        path.display().to_string(),
                        file.metadata().ok().map(|metadata| metadata.len()),
                        Box::new(file),
                    )
                }
            };
        Ok(Self {
            name,
            length,
            position: 0,
            reader,
            raw: vec![0; CHUNK],
            encoding: job.encoding.unwrap_or(UTF_8),
            decoder: None,
            may_guess: job.encoding.is_none() && !wide::expects_nul(&job.pattern.pattern),
        })
    }

    /// Reads into `raw` from `at` on, and returns the new length.
    fn read_raw(&mut self, at: usize) -> Result<usize, Fatal> {
        loop {
            match self.reader.read(&mut self.raw[at..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(Fatal::Usage(format!("cannot read {}: {error}", self.name)));
                }
                Ok(count) => {
                    self.position += count as u64;
                    return Ok(at + count);
                }
            }
        }
    }

    /// Appends what one read gives to `text`. Returns `false` at the end of the input.
    pub(crate) fn read(&mut self, text: &mut Vec<u8>) -> Result<bool, Fatal> {
        let is_first = self.position == 0;
        let (mut start, mut end) = (0, self.read_raw(0)?);
        if is_first {
            // Only a read that stops inside what may be a mark has to wait for more.
            let mut before = 0;
            while before < end && matches!(self.raw[..end], [0xEF | 0xFE | 0xFF] | [0xEF, 0xBB]) {
                (before, end) = (end, self.read_raw(end)?);
            }
            self.check_start(&self.raw[..end])?;
            (self.encoding, start) =
                Encoding::for_bom(&self.raw[..end]).unwrap_or((self.encoding, 0));
            self.decoder =
                (self.encoding != UTF_8).then(|| self.encoding.new_decoder_without_bom_handling());
        }
        let Some(decoder) = &mut self.decoder else {
            text.extend_from_slice(&self.raw[start..end]);
            return Ok(end > 0);
        };
        let mut decoded = [0; 4096];
        loop {
            let (result, read, written) = decoder.decode_to_utf8_without_replacement(
                &self.raw[start..end],
                &mut decoded,
                end == 0,
            );
            start += read;
            text.extend_from_slice(&decoded[..written]);
            match result {
                DecoderResult::InputEmpty => return Ok(end > 0),
                DecoderResult::Malformed(..) => text.push(UNDECODABLE),
                DecoderResult::OutputFull => {}
            }
        }
    }

    /// Refuses input in a wide encoding that would be read as another.
    fn check_start(&self, start: &[u8]) -> Result<(), Fatal> {
        let may_guess = self.may_guess && Encoding::for_bom(start).is_none();
        let message = if wide::has_utf32_mark(start) || (may_guess && wide::looks_like_utf32(start))
        {
            "the input looks like UTF-32\nhelp: convert it to UTF-8, as with iconv".to_owned()
        } else if may_guess && let Some(label) = wide::utf16_label(start) {
            format!(
                "the input looks like UTF-16 without a byte-order mark\n\
                 help: pass --encoding {label}, or --encoding utf-8 if its NULs are data"
            )
        } else {
            return Ok(());
        };
        Err(Fatal::Input(format!("{}: {message}", self.name)))
    }

    /// The whole text, which may have `max_input` bytes as UTF-8, and the memory that it leaves.
    pub(crate) fn read_whole(
        &mut self,
        max_input: Option<usize>,
    ) -> Result<(String, Memory), Fatal> {
        let memory = Memory::unless_limited_by(max_input);
        let mut text = match memory.spend(|| self.read_up_to(max_input.unwrap_or(usize::MAX))) {
            Ok((text, _)) => text?,
            Err(Full) => return Err(memory.refuse_input(&self.name, None)),
        };
        text.shrink_to_fit();
        let left = memory.less(text.len());
        Ok((self.to_text(text)?, left))
    }

    /// Stops early if memory runs out.
    fn read_up_to(&mut self, max_input: usize) -> Result<Vec<u8>, Fatal> {
        let (mut text, mut more) = (Vec::new(), true);
        while more && limits::reserve(&mut text, DECODED_CHUNK).is_ok() {
            more = self.read(&mut text)?;
            if text.len() > max_input {
                return Err(Fatal::Input(format!(
                    "{}: the input is longer than the limit of {max_input} bytes\n\
                     help: raise --max-input, if there is memory for more",
                    self.name
                )));
            }
        }
        Ok(text)
    }

    fn to_text(&self, text: Vec<u8>) -> Result<String, Fatal> {
        String::from_utf8(text).map_err(|error| {
            let mut counter = Counter::new();
            valid_prefix(error.as_bytes()).chars().for_each(|c| counter.pass(c));
            Fatal::Input(self.undecodable(counter.place(error.as_bytes())))
        })
    }

    /// The message for bytes that are wrong in the encoding.
    pub(crate) fn undecodable(&self, (line, column): Place) -> String {
        format!(
            "{}:{line}:{column}: the input is not valid {}\nhelp: name its encoding, as in --encoding windows-1252",
            self.name,
            self.encoding.name(),
        )
    }
}

/// The text before the first byte that is not UTF-8.
pub(crate) fn valid_prefix(bytes: &[u8]) -> &str {
    bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
}
