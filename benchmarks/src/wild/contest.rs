//! One case: the proof that the contenders agree, and then their race.

use std::path::Path;

use super::cases::{Call, Case, Per};
use super::peers::{self, Peer};
use super::report::Notes;
use super::source::Program;
use crate::generated::{Package, harness, write};
use crate::race::{Timer, race_timers};

/// The seconds that each contender takes over so many bytes. One that cannot take part has none.
pub struct Outcome<'c> {
    pub case: &'c Case,
    pub call: Call,
    pub bytes: usize,
    pub ours: f64,
    pub regex: Option<f64>,
    pub pcre2: Option<f64>,
    pub other: Option<f64>,
}

/// Races each call of `case`. The generated programs read their input from `folder`.
pub fn run<'c>(
    case: &'c Case,
    packages: &[Package],
    folder: &Path,
    notes: &mut Notes,
) -> Result<Vec<Outcome<'c>>, String> {
    write(&folder.join(format!("{}.txt", case.id)), &case.text)?;
    let mut outcomes = Vec::new();
    for &call in &case.calls {
        match race_call(case, call, packages, folder, notes) {
            Ok(outcome) => outcomes.push(outcome),
            Err(reason) => notes.add(case, &format!("`{call}`: {reason}")),
        }
    }
    Ok(outcomes)
}

fn race_call<'c>(
    case: &'c Case,
    call: Call,
    packages: &[Package],
    folder: &Path,
    notes: &mut Notes,
) -> Result<Outcome<'c>, String> {
    let inputs = harness::inputs(&case.text, case.per == Per::Line);
    // The standard is `regex`, or for a pattern with conditions, PCRE2.
    let mut peers = [("regex", peers::regex(case, call)), ("PCRE2", peers::pcre2(case, call))];
    if case.has_conditions {
        peers[0].0 = "fancy-regex";
    }
    let expected = results(
        peers[usize::from(case.has_conditions)].1.as_mut().map_err(|reason| reason.clone())?,
        &inputs,
    );
    let entry = [Program::for_call(call).name(), &case.id, call.name()];
    let check = |package: &Package| {
        agree(package.run(entry, "results")?.lines().map(Some), &expected, &inputs)
    };
    if let Err(reason) = check(&packages[0]) {
        notes.has_wrong_result = true;
        return Err(format!("regex-parse {reason}"));
    }
    let mut note =
        |name: &str, reason: &str| notes.add(case, &format!("`{call}` without {name}: {reason}"));
    let other = packages
        .get(1)
        .filter(|other| check(other).inspect_err(|reason| note(other.name, reason)).is_ok());
    let [regex, pcre2] = peers.map(|(name, peer)| {
        let checked = peer.and_then(|mut peer| {
            agree(results(&mut peer, &inputs).iter().map(Option::as_deref), &expected, &inputs)?;
            Ok(peer)
        });
        checked.inspect_err(|reason| note(name, reason)).ok()
    });

    // Several formats may share a file of samples, so only a format's own lines are timed.
    let times_all = case.per == Per::Text || call == Call::FindIter;
    let timed = inputs
        .iter()
        .zip(&expected)
        .filter(|(_, found)| found.as_ref().is_some_and(|found| times_all || !found.is_empty()));
    let timed: Vec<&[u8]> = timed.map(|(input, _)| *input).collect();
    if timed.is_empty() {
        return Err("no line matches".into());
    }
    write(&folder.join(format!("{}.{call}.txt", case.id)), timed.join(&b'\n'))?;

    let takes_part = [regex.is_some(), pcre2.is_some(), other.is_some()];
    let mut timers = vec![packages[0].timer(entry)];
    timers.extend([regex, pcre2].into_iter().flatten().map(|peer| peer_timer(peer, &timed)));
    timers.extend(other.map(|other| other.timer(entry)));
    let times = race_timers(timers);
    let mut theirs = times[1..].iter().copied();
    let [regex, pcre2, other] =
        takes_part.map(|takes_part| takes_part.then(|| theirs.next()).flatten());
    Ok(Outcome {
        case,
        call,
        bytes: timed.iter().map(|input| input.len()).sum(),
        ours: times[0],
        regex,
        pcre2,
        other,
    })
}

/// What a peer finds in each input. `None` where it gives up.
fn results(peer: &mut Peer<'_>, inputs: &[&[u8]]) -> Vec<Option<String>> {
    let mut finished = Vec::new();
    let results =
        harness::results(inputs, |input, spans| finished.push(peer(input, spans).is_ok()));
    results
        .into_iter()
        .zip(finished)
        .map(|(found, has_finished)| has_finished.then_some(found))
        .collect()
}

/// Compares a contender's result for each input with the standard. Either may have given up, but not on a match.
fn agree<'r>(
    mut found: impl Iterator<Item = Option<&'r str>>,
    expected: &[Option<String>],
    inputs: &[&[u8]],
) -> Result<(), String> {
    for (expected, input) in expected.iter().zip(inputs) {
        let (found, Some(expected)) = (found.next(), expected) else { continue };
        let found = match found {
            Some(Some(found)) => found,
            Some(None) if expected.is_empty() => continue,
            _ => "no answer",
        };
        if found != expected {
            let same =
                found.split(' ').zip(expected.split(' ')).take_while(|(a, b)| a == b).count();
            let [found, expected] = [found, expected]
                .map(|spans| spans.split_whitespace().nth(same).unwrap_or("nothing"));
            let start = input[..input.len().min(60)].escape_ascii();
            return Err(format!("finds {found} where the standard is {expected}, in `{start}`"));
        }
    }
    Ok(())
}

fn peer_timer<'t>(mut peer: Peer<'t>, inputs: &'t [&[u8]]) -> Timer<'t> {
    Box::new(move |runs| harness::time(inputs, runs, |input, spans| _ = peer(input, spans)))
}
