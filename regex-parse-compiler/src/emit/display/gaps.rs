//! How `display` tells the writer of the parts of a value, so that it can keep them apart.

use proc_macro2::{Literal, TokenStream};

use super::Printer;
use super::spelling::{option_tokens, stencil_tokens};
use crate::emit::constants::ascii_set;
use crate::plan::printing::{Edges, fields, spacer, touches_gap, trimmed_gap, without_looks};
use crate::set::SymbolSet;
use crate::shape::{Field, Grammar, Item, Leaf, Own, Side, Tag, Term, TermKind};

/// What is known of the gaps around the part being written. A gap is dropped text that may be empty.
pub(super) struct Gaps {
    /// Some rule of the block may fill one.
    pub exist: bool,
    /// One may come straight after the part.
    pub follows: bool,
    /// The symbols that those of this rule can have.
    pub symbols: SymbolSet,
}

/// The kinds of the runtime's `Part`.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Field { trimmed: bool },
    Value,
    Turn,
}

fn collect_gaps<'t>(term: &'t Term, is_for_joining: bool, gaps: &mut Vec<&'t Term>) {
    match term.kind {
        _ if !term.captures && term.nullable => gaps.extend(spacer(term).map(|_| term)),
        TermKind::Tagged(Tag::Text { .. }, _) => {}
        TermKind::Concat(_) if is_for_joining => {
            let items = term.children();
            for (index, item) in items.iter().enumerate() {
                // Only a gap in front of a part is ever filled, and the `\r?` of `{n}\r?\n` is in front of none.
                let is_idle = !item.captures
                    && items[..index].iter().any(|earlier| !earlier.nullable)
                    && items.get(index + 1).is_some_and(|next| !next.captures && !next.nullable);
                if !is_idle {
                    collect_gaps(item, is_for_joining, gaps);
                }
            }
        }
        _ => term.children().iter().for_each(|child| collect_gaps(child, is_for_joining, gaps)),
    }
}

impl Gaps {
    /// For the start of a rule with this term.
    pub(super) fn new(grammar: &Grammar, term: &Term) -> Self {
        let gaps_of = |term, is_for_joining| {
            let mut gaps = Vec::new();
            collect_gaps(term, is_for_joining, &mut gaps);
            gaps
        };
        let hides_gaps = |field: &Field| matches!(&field.item, Item::Leaf(leaf) if leaf.spelling.trim || leaf.own == Some(Own::Imported));
        let mut rules = grammar.rules.iter().flatten();
        Self {
            exist: rules.any(|rule| {
                !gaps_of(&rule.term, true).is_empty() || fields(grammar, rule).any(hides_gaps)
            }),
            follows: false,
            symbols: SymbolSet::union_all(
                &gaps_of(term, false).into_iter().map(Term::symbols).collect::<Vec<_>>(),
            ),
        }
    }

    /// Whether one may come straight after a part, if `rest` comes between that and where this is.
    pub(super) fn follow_before(&self, rest: &[Term]) -> bool {
        let decisive = rest.iter().find(|item| !item.nullable || touches_gap(item, Side::Start));
        self.exist && decisive.map_or(self.follows, |item| touches_gap(item, Side::Start))
    }
}

impl Printer<'_, '_> {
    /// Tells the writer how the text that `write` gives for `term` could run into its neighbours.
    pub(super) fn part(&self, part: Part, term: &Term, write: TokenStream) -> TokenStream {
        if !self.gaps.exist {
            return write;
        }
        let term = &without_looks(term);
        let (kind, trimmed) = match part {
            Part::Field { trimmed } => (code!(Field), trimmed),
            Part::Value => (code!(Value), false),
            Part::Turn => (code!(Turn), false),
        };
        let mut edges = Edges::of(term, trimmed);
        if !matches!(part, Part::Field { .. }) {
            edges.more = SymbolSet::default();
        }
        // At the end of a rule nothing is known to follow, and the part that holds the rule decides.
        let meets_gap = self.gaps.follows || touches_gap(term, Side::End);
        let bytes = self.emitter.is_over_bytes(self.this);
        let stencil = meets_gap.then(|| edges.stencil(term, bytes, trimmed)).flatten();
        let stencil = option_tokens(stencil.as_ref().map(stencil_tokens));
        let (first, more, is_lazy) =
            (ascii_set(term.first()), ascii_set(&edges.more), edges.is_lazy);
        let edges = code!(__rp::Edges { part: __rp::Part::#kind, first: #first, more: #more, is_lazy: #is_lazy, stencil: #stencil });
        code!(__out.part(const { &#edges }, &mut |__out| #write))
    }

    /// The same for the text of a `leaf`, as a statement.
    pub(super) fn leaf_part(&self, leaf: &Leaf, body: &Term, write: TokenStream) -> TokenStream {
        let trimmed = leaf.spelling.trim;
        let part = match leaf.own {
            Some(Own::Sibling(_)) => Part::Value,
            _ => Part::Field { trimmed },
        };
        let write = self.part(part, body, write);
        let [before, after] = [Side::Start, Side::End].map(|side| {
            let space = trimmed.then(|| trimmed_gap(&without_looks(body), side)).flatten()?;
            let space = Literal::byte_string(space.to_string().as_bytes());
            Some(code!(__out.trimmed_gap(#space);))
        });
        code!(#before #write?; #after)
    }
}
