//! Made-up log messages, for an enum that grows from 5 to 1,000 variants.

use fastrand::Rng;

use super::Set;

const SIZES: [usize; 9] = [5, 10, 20, 30, 50, 100, 200, 400, 1000];
/// With fewer, a processor would learn the order of a small enum's variants by heart.
const LINES: usize = 20_000;

const WORDS: &str = "block cache client closed commit connection disk failed file from host job lease lock \
    node opened queue read received replica request retry session size slot started stopped task timeout to \
    user worker write";

/// One message in so many starts with a field.
const ODDS_OF_A_LEADING_FIELD: usize = 16;

const FIELD: &str = "(.*?)";

/// A few words with up to three fields among them. A number in its first words keeps it from being shadowed.
fn template(rng: &mut Rng, number: usize) -> String {
    let words: Vec<&str> = WORDS.split(' ').collect();
    let phrase = |rng: &mut Rng| {
        Vec::from_iter((0..rng.usize(1..=3)).map(|_| words[rng.usize(..words.len())])).join(" ")
    };
    let mut parts = vec![phrase(rng), format!("E{number}:")];
    if rng.usize(..ODDS_OF_A_LEADING_FIELD) == 0 {
        parts.insert(0, FIELD.into());
    }
    for _ in 0..rng.usize(1..=3) {
        parts.extend([FIELD.into(), phrase(rng)]);
    }
    parts.join(" ")
}

/// Each set has the messages of the one before, and all its variants are equally common.
pub fn sets() -> Vec<Set> {
    let rng = &mut Rng::with_seed(1);
    let templates: Vec<String> =
        (0..SIZES[SIZES.len() - 1]).map(|number| template(rng, number)).collect();
    let set = |size: usize| {
        let line = |_| {
            templates[rng.usize(..size)]
                .replace(FIELD, &(rng.u64(..) >> rng.u32(20..60)).to_string())
        };
        let lines = (0..LINES).map(line).collect();
        Set {
            whole: true,
            patterns: templates[..size].to_vec(),
            name: format!("made up, {size}"),
            lines,
        }
    };
    SIZES.map(set).into()
}
