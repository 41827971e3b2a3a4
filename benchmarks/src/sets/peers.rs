//! The ways that other libraries have to find the first of many patterns, with its groups. All reuse their memory.

use std::hint::black_box;

use regex::{CaptureLocations, Regex, RegexSetBuilder};
use regex_automata::{Anchored, Input, meta};

use super::Set;
use crate::generated::harness::Notes;

/// One call, which notes what it finds.
pub type Peer = Box<dyn FnMut(&str, Notes<'_>)>;

/// The memory that a compiled list and its lazy DFA may each take. Their defaults would slow them down.
const ROOM: usize = 1 << 28;

fn note(index: usize, groups: impl Iterator<Item = Option<(usize, usize)>>, notes: Notes<'_>) {
    match notes {
        Some(spans) => spans.extend([Some((index, index))].into_iter().chain(groups)),
        None => _ = black_box(index),
    }
}

/// A regex for each pattern, with room for its groups.
struct Each(Vec<(Regex, CaptureLocations)>);

impl Each {
    fn new(patterns: &[String]) -> Result<Self, String> {
        let compile = |pattern: &String| {
            let regex = Regex::new(pattern).map_err(|error| error.to_string())?;
            let locations = regex.capture_locations();
            Ok((regex, locations))
        };
        patterns.iter().map(compile).collect::<Result<_, String>>().map(Self)
    }

    /// Notes the first of these that matches.
    fn first(&mut self, candidates: impl IntoIterator<Item = usize>, line: &str, notes: Notes<'_>) {
        for index in candidates {
            let (regex, locations) = &mut self.0[index];
            if regex.captures_read(locations, line).is_some() {
                return note(index, (1..locations.len()).map(|group| locations.get(group)), notes);
            }
        }
    }
}

/// Each with its name. The first is the standard for the others.
pub fn all(set: &Set) -> Result<Vec<(&'static str, Peer)>, String> {
    let anchor =
        |pattern: &String| if set.whole { format!(r"\A(?:{pattern})\z") } else { pattern.clone() };
    let patterns: Vec<String> = set.patterns.iter().map(anchor).collect();
    let mut peers = vec![
        ("regex in turn", in_turn(&patterns)?),
        ("RegexSet", regex_set(&patterns)?),
        ("regex-filtered", filtered(&patterns)?),
        ("PCRE2-JIT in turn", pcre2(set, &patterns)?),
    ];
    // In a search it would prefer the leftmost match to the first pattern.
    if set.whole {
        peers.push(("regex-automata", automata(&patterns)?));
    }
    Ok(peers)
}

fn in_turn(patterns: &[String]) -> Result<Peer, String> {
    let mut each = Each::new(patterns)?;
    Ok(Box::new(move |line, notes| each.first(0..each.0.len(), line, notes)))
}

fn regex_set(patterns: &[String]) -> Result<Peer, String> {
    let set = RegexSetBuilder::new(patterns).size_limit(ROOM).dfa_size_limit(ROOM).build();
    let (set, mut each) = (set.map_err(|error| error.to_string())?, Each::new(patterns)?);
    Ok(Box::new(move |line, notes| each.first(set.matches(line), line, notes)))
}

fn filtered(patterns: &[String]) -> Result<Peer, String> {
    let builder =
        regex_filtered::Builder::new().push_all(patterns).map_err(|error| error.to_string())?;
    let (filter, mut each) =
        (builder.build().map_err(|error| error.to_string())?, Each::new(patterns)?);
    Ok(Box::new(move |line, notes| {
        each.first(filter.matching(line).map(|found| found.0), line, notes)
    }))
}

/// On ASCII text it runs without UTF, which is its fastest mode.
fn pcre2(set: &Set, patterns: &[String]) -> Result<Peer, String> {
    let needs_utf = !set.lines.iter().chain(patterns).all(|text| text.is_ascii());
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.jit(true).utf(needs_utf).ucp(needs_utf);
    let mut each = Vec::new();
    for pattern in patterns {
        let regex = builder.build(pattern).map_err(|error| error.to_string())?;
        each.push((regex.capture_locations(), regex));
    }
    Ok(Box::new(move |line, notes| {
        for (index, (locations, regex)) in each.iter_mut().enumerate() {
            if let Ok(Some(_)) = regex.captures_read(locations, line.as_bytes()) {
                return note(index, (1..locations.len()).map(|group| locations.get(group)), notes);
            }
        }
    }))
}

/// It finds the pattern first and then the groups of that one alone, which is quicker than both at once.
fn automata(patterns: &[String]) -> Result<Peer, String> {
    let config = meta::Config::new().nfa_size_limit(Some(ROOM)).hybrid_cache_capacity(ROOM);
    let regex = meta::Builder::new()
        .configure(config)
        .build_many(patterns)
        .map_err(|error| error.to_string())?;
    let (mut cache, mut each) = (regex.create_cache(), Each::new(patterns)?);
    Ok(Box::new(move |line, notes| {
        let found = regex.search_half_with(&mut cache, &Input::new(line).anchored(Anchored::Yes));
        each.first(found.map(|found| found.pattern().as_usize()), line, notes);
    }))
}
