//! What `trim`, `ignore`, `thousands` and `decimal` take out of a group, and printing may have to put back.

use crate::set::SymbolSet;
use crate::shape::{Spelling, Term, TermKind};
use crate::syntax::Class;

fn set_of(text: &str) -> SymbolSet {
    SymbolSet::new(text.chars().map(|c| (c.into(), c.into())))
}

/// The plainest white space of a class.
pub(super) fn space_in(class: &Class) -> Option<char> {
    let ascii = [' ', '\t', '\n', '\r', '\x0B', '\x0C'];
    let has = |c: &char| class.set.contains((*c).into());
    // No white space comes after the ideographic space.
    let ranges = class.set.non_ascii.iter().filter(|_| class.unicode);
    let non_ascii =
        ranges.flat_map(|&(low, high)| low..=high.min(0x3000)).filter_map(char::from_u32);
    ascii.into_iter().find(has).or_else(|| { non_ascii }.find(|c| c.is_whitespace()))
}

/// The characters that can be added to the text of a group without changing its value.
pub struct Additions {
    pub spaces: Vec<char>,
    pub ignored: Vec<char>,
    /// The one of those to put between thousands: the mark of that option, or else one that every match has.
    pub thousands: Option<char>,
}

impl Additions {
    pub fn of(group: &Term, spelling: &Spelling) -> Self {
        let mut spaces = Vec::new();
        for term in group.descendants().filter(|_| spelling.trim) {
            if let TermKind::Class(class) = &term.kind {
                spaces.extend(space_in(class));
            }
        }
        // A space comes first, and the others after it in their order.
        spaces.sort_by_key(|&c| (c != ' ', c));
        spaces.dedup();
        let symbols = group.symbols();
        let is_required =
            |&c: &char| !group.has_match_within(&symbols.without(&SymbolSet::one(c.into())));
        let thousands = spelling.thousands.or_else(|| spelling.ignore.chars().find(is_required));
        Self { spaces, thousands, ignored: spelling.dropped().chars().collect() }
    }
}

/// Whether `group` takes some numbers, but may want them in other than their plain spelling.
pub fn is_picky_about_digits(group: &Term) -> bool {
    group.has_match_within(&set_of("0123456789+-."))
        && !["0", "1", "10"].iter().all(|text| group.matches(text))
}

/// A group as its field's type sees it: with a point for its decimal mark, and without the
/// characters that are ignored and the white space that is trimmed.
pub fn as_converted(term: &Term, spelling: &Spelling) -> Term {
    let TermKind::Class(class) = &term.kind else {
        return term.map_children(|child| as_converted(child, spelling));
    };
    let mut set = class.set.without(&set_of(&spelling.dropped()));
    let is_trimmed = spelling.trim && !set.has_alphanumerics() && space_in(class).is_some();
    if is_trimmed || (set.is_empty() && !class.set.is_empty()) {
        return Term::new(TermKind::Empty);
    }
    if let Some(mark) = spelling.decimal.map(u32::from) {
        let point = set_of(".");
        set = set.without(&point);
        if class.set.contains(mark) {
            set = set.without(&SymbolSet::one(mark)).union(&point);
        }
    }
    Term::new(TermKind::Class(Class { set, ..class.clone() }))
}
