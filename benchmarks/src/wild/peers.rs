//! `regex` and PCRE2-JIT making the same calls as our parsers, and reusing their memory. For a pattern with
//! conditions, `fancy-regex` stands in for `regex`.

use std::hint::black_box;

use fancy_regex::BytesMode;

use super::cases::{Call, Case};
use crate::generated::harness::Notes;

/// One call, which notes what it finds. It says why if the engine gave up.
pub type Peer<'c> = Box<dyn FnMut(&[u8], Notes<'_>) -> Result<(), String> + 'c>;

type Span = (usize, usize);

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
    let end = if case.has_conditions || compile(&format!("(?:{pattern})"), case.unicode).is_ok() {
        ""
    } else {
        "\n"
    };
    if call == Call::Parse { format!(r"\A(?:{pattern}{end})\z") } else { pattern.clone() }
}

/// It has no way to reuse the memory of its captures.
fn fancy_regex(case: &Case, call: Call) -> Result<Peer<'_>, String> {
    let mut builder = fancy_regex::RegexBuilder::new(&pattern(case, call));
    builder.delegate_size_limit(1 << 28).bytes_mode(if case.unicode {
        BytesMode::Unicode
    } else {
        BytesMode::Ascii
    });
    let regex = builder.build().map_err(|error| error.to_string())?;
    Ok(searching(case, call, move |input, at, notes| {
        let span = |found: fancy_regex::MatchBytes<'_>| (found.start(), found.end());
        if case.groups.is_empty() {
            let found =
                regex.find_from_pos(input, at).map_err(|error| error.to_string())?.map(span);
            notes.into_iter().for_each(|spans| spans.extend(found.map(Some)));
            return Ok(found);
        }
        let found = regex.captures_from_pos(input, at).map_err(|error| error.to_string())?;
        if let (Some(found), Some(spans)) = (&found, notes) {
            let numbers = [0].into_iter().chain(case.groups.iter().map(|group| group.0));
            spans.extend(numbers.map(|number| found.get(number).map(span)));
        }
        Ok(found.and_then(|found| found.get(0).map(span)))
    }))
}

pub fn regex(case: &Case, call: Call) -> Result<Peer<'_>, String> {
    if case.has_conditions {
        return fancy_regex(case, call);
    }
    let regex = compile(&pattern(case, call), case.unicode)?;
    if case.groups.is_empty() {
        return Ok(Box::new(move |input, mut notes| {
            let mut note = |span: Span| match &mut notes {
                Some(spans) => spans.push(Some(span)),
                None => _ = black_box(span),
            };
            let span = |found: regex::bytes::Match<'_>| (found.start(), found.end());
            match call {
                Call::Parse if regex.is_match(input) => note((0, input.len())),
                Call::Parse => {}
                Call::Find => regex.find(input).map(span).into_iter().for_each(note),
                Call::FindIter => {
                    let all = regex.find_iter(input).map(span);
                    all.filter(|span| is_boundary(case, input, span.1)).for_each(note);
                }
            }
            Ok(())
        }));
    }
    let mut locations = regex.capture_locations();
    Ok(searching(case, call, move |input, at, notes| {
        let found = regex.captures_read_at(&mut locations, input, at);
        if let (Some(_), Some(spans)) = (found, notes) {
            spans.push(locations.get(0));
            spans.extend(case.groups.iter().map(|group| locations.get(group.0)));
        }
        Ok(found.map(|found| (found.start(), found.end())))
    }))
}

pub fn compile_pcre2(pattern: &str, is_wide: bool) -> Result<pcre2::bytes::Regex, String> {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(16 << 20)).utf(is_wide).ucp(is_wide);
    builder.build(pattern).map_err(|error| error.to_string())
}

/// On ASCII text it runs without UTF, which is its fastest mode.
pub fn pcre2(case: &Case, call: Call) -> Result<Peer<'_>, String> {
    let is_wide = case.unicode && !(case.text.is_ascii() && case.pattern.is_ascii());
    let regex = compile_pcre2(&pattern(case, call), is_wide)?;
    let mut locations = regex.capture_locations();
    Ok(searching(case, call, move |input, at, notes| {
        let found = regex.captures_read_at(&mut locations, input, at);
        let found = found.map_err(|error| error.to_string())?;
        if let (Some(_), Some(spans)) = (found, notes) {
            spans.push(locations.get(0));
            spans.extend(case.groups.iter().map(|group| locations.get(group.0)));
        }
        Ok(found.map(|found| (found.start(), found.end())))
    }))
}

fn is_boundary(case: &Case, input: &[u8], at: usize) -> bool {
    !case.unicode || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
}

/// Makes a call of `find_at`, which notes and gives the first match from an offset on. As in
/// `regex`, an empty match right after another match does not count.
fn searching<'c>(
    case: &'c Case,
    call: Call,
    mut find_at: impl FnMut(&[u8], usize, Notes<'_>) -> Result<Option<Span>, String> + 'c,
) -> Peer<'c> {
    if call != Call::FindIter {
        return Box::new(move |input, notes| black_box(find_at(input, 0, notes)).map(drop));
    }
    Box::new(move |input, mut notes| {
        let (mut at, mut last_end) = (0, None);
        while at <= input.len() {
            let before = notes.as_ref().map_or(0, |spans| spans.len());
            let Some((start, end)) = find_at(input, at, notes.as_deref_mut())? else { break };
            if let Some(spans) = &mut notes
                && start == end
                && (last_end == Some(end) || !is_boundary(case, input, end))
            {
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
