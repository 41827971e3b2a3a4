//! Running one contender on one text. This file is also the library of each generated package, so
//! it uses only `std`.

use std::hint::black_box;
use std::time::Instant;

/// What a call found: for each match its own span, and then that of each group.
pub type Spans = Vec<Option<(usize, usize)>>;

/// Where a call notes what it finds. A call that is timed has nowhere, and only leaves its result in
/// memory, so that no contender pays for the notes.
pub type Notes<'s> = Option<&'s mut Spans>;

/// Notes a match of a generated parser.
#[inline(never)]
pub fn note(span: (usize, usize), fields: &[&dyn Field], input: &[u8], spans: &mut Spans) {
    spans.push(Some(span));
    spans.extend(fields.iter().map(|field| field.span(input)));
}

/// A field of a generated type.
pub trait Field {
    /// Where it is in `input`. Of a list only the last item counts, as the peers have no other.
    fn span(&self, input: &[u8]) -> Option<(usize, usize)>;
}

impl<T: AsRef<[u8]> + ?Sized> Field for Option<&T> {
    fn span(&self, input: &[u8]) -> Option<(usize, usize)> {
        let text = (*self)?.as_ref();
        let start = text.as_ptr().addr().wrapping_sub(input.as_ptr().addr());
        Some((start, start.wrapping_add(text.len())))
    }
}

impl<T: AsRef<[u8]> + ?Sized> Field for Vec<&T> {
    fn span(&self, input: &[u8]) -> Option<(usize, usize)> {
        self.last().copied().span(input)
    }
}

/// The input of each call.
pub fn inputs(text: &[u8], per_line: bool) -> Vec<&[u8]> {
    if per_line { text.split(|&byte| byte == b'\n').collect() } else { vec![text] }
}

/// What `call` finds in each input, as a line of text.
pub fn results<I: ?Sized>(inputs: &[&I], mut call: impl FnMut(&I, Notes<'_>)) -> Vec<String> {
    let show = |span| match span {
        Some((start, end)) => format!("{start}..{end}"),
        None => "-".to_owned(),
    };
    let result = |input: &&I| {
        let mut spans = Spans::new();
        call(input, Some(&mut spans));
        spans.into_iter().map(show).collect::<Vec<_>>().join(" ")
    };
    inputs.iter().map(result).collect()
}

/// The seconds for so many runs over all the inputs, after one to warm up.
pub fn time<I: ?Sized>(inputs: &[&I], runs: usize, mut call: impl FnMut(&I, Notes<'_>)) -> f64 {
    let mut run = || inputs.iter().for_each(|&input| call(black_box(input), None));
    run();
    let start = Instant::now();
    (0..runs).for_each(|_| run());
    start.elapsed().as_secs_f64()
}

/// One call of a generated parser.
pub enum Parser {
    Text(fn(&str, Notes<'_>)),
    Bytes(fn(&[u8], Notes<'_>)),
}

/// A case, a call, whether that is made for each line, and the code that makes it.
pub type Entry = (&'static str, &'static str, bool, Parser);

/// The `main` of a generated program.
pub fn main(entries: &[Entry]) {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [case, call, job] = &arguments[..] else { usage(entries) };
    let Some((.., per_line, parser)) =
        entries.iter().find(|entry| entry.0 == case && entry.1 == call)
    else {
        usage(entries)
    };
    let (file, runs) = match job.parse() {
        Ok(runs) => (format!("{case}.{call}.txt"), Some(runs)),
        Err(_) if job == "results" => (format!("{case}.txt"), None),
        Err(_) => usage(entries),
    };
    let text = std::fs::read(format!("{}/../inputs/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let inputs = inputs(&text, *per_line);
    match *parser {
        Parser::Bytes(parser) => answer(&inputs, runs, parser),
        Parser::Text(parser) => {
            let texts = inputs.into_iter().map(|input| std::str::from_utf8(input).unwrap());
            answer(&texts.collect::<Vec<_>>(), runs, parser);
        }
    }
}

fn answer<I: ?Sized>(inputs: &[&I], runs: Option<usize>, parser: fn(&I, Notes<'_>)) {
    match runs {
        Some(runs) => println!("{}", time(inputs, runs, parser)),
        None => println!("{}", results(inputs, parser).join("\n")),
    }
}

fn usage(entries: &[Entry]) -> ! {
    eprintln!("usage: CASE CALL (RUNS | results)");
    entries.iter().for_each(|(case, call, ..)| eprintln!("  {case} {call}"));
    std::process::exit(2)
}
