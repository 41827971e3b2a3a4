//! `regex` and PCRE2-JIT making the same calls as our parsers, and reusing their memory.

use super::cases::{Call, Case};
use super::harness::Spans;

/// One call, which adds what it finds. It says why if the engine gave up.
pub type Peer<'c> = Box<dyn FnMut(&[u8], &mut Spans) -> Result<(), String> + 'c>;

pub fn compile(pattern: &str, unicode: bool) -> Result<regex::bytes::Regex, String> {
    let regex =
        regex::bytes::RegexBuilder::new(pattern).unicode(unicode).size_limit(1 << 28).build();
    regex.map_err(|error| {
        format!("refused by regex: {}", error.to_string().lines().last().unwrap_or_default())
    })
}

fn pattern(case: &Case, call: Call) -> String {
    let pattern = &case.pattern;
    // If the pattern ends in a comment, a line feed must end that. Under `x` it is not matched.
    let end = if compile(&format!("(?:{pattern})"), case.unicode).is_ok() { "" } else { "\n" };
    if call == Call::Parse { format!(r"\A(?:{pattern}{end})\z") } else { pattern.clone() }
}

pub fn regex(case: &Case, call: Call) -> Result<Peer<'_>, String> {
    let regex = compile(&pattern(case, call), case.unicode)?;
    if case.groups.is_empty() {
        return Ok(Box::new(move |input, spans| {
            let span = |found: regex::bytes::Match<'_>| Some((found.start(), found.end()));
            match call {
                Call::Parse => {
                    spans.extend(regex.is_match(input).then_some(Some((0, input.len()))))
                }
                Call::Find => spans.extend(regex.find(input).map(span)),
                Call::FindIter => {
                    let all = regex.find_iter(input);
                    spans.extend(
                        all.filter(|found| is_boundary(case, input, found.end())).map(span),
                    );
                }
            }
            Ok(())
        }));
    }
    let mut locations = regex.capture_locations();
    Ok(searching(case, call, move |input, at, spans| {
        if regex.captures_read_at(&mut locations, input, at).is_some() {
            spans.push(locations.get(0));
            spans.extend(case.groups.iter().map(|group| locations.get(group.0)));
        }
        Ok(())
    }))
}

/// On ASCII text it runs without UTF, which is its fastest mode.
pub fn pcre2(case: &Case, call: Call) -> Result<Peer<'_>, String> {
    let is_wide = case.unicode && !(case.text.is_ascii() && case.pattern.is_ascii());
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(16 << 20)).utf(is_wide).ucp(is_wide);
    let regex = builder.build(&pattern(case, call)).map_err(|error| error.to_string())?;
    let mut locations = regex.capture_locations();
    Ok(searching(case, call, move |input, at, spans| {
        let found = regex.captures_read_at(&mut locations, input, at);
        if found.map_err(|error| error.to_string())?.is_some() {
            spans.push(locations.get(0));
            spans.extend(case.groups.iter().map(|group| locations.get(group.0)));
        }
        Ok(())
    }))
}

fn is_boundary(case: &Case, input: &[u8], at: usize) -> bool {
    !case.unicode || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
}

/// Makes a call of `find_at`, which adds the spans of the first match from an offset on. As in
/// `regex`, an empty match right after another match does not count.
fn searching<'c>(
    case: &'c Case,
    call: Call,
    mut find_at: impl FnMut(&[u8], usize, &mut Spans) -> Result<(), String> + 'c,
) -> Peer<'c> {
    if call != Call::FindIter {
        return Box::new(move |input, spans| find_at(input, 0, spans));
    }
    Box::new(move |input, spans| {
        let (mut at, mut last_end) = (0, None);
        while at <= input.len() {
            let before = spans.len();
            find_at(input, at, spans)?;
            let Some(&Some((start, end))) = spans.get(before) else { break };
            if start == end && (last_end == Some(end) || !is_boundary(case, input, end)) {
                spans.truncate(before);
            }
            (at, last_end) = (if start == end { end + 1 } else { end }, Some(end));
            while !is_boundary(case, input, at) {
                at += 1;
            }
        }
        Ok(())
    })
}
