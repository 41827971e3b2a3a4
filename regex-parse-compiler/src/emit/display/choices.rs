//! How `display` chooses a branch, and how often it repeats.

use proc_macro2::TokenStream;

use super::gaps::Part;
use super::{Counts, Printer, count_of};
use crate::emit::{number, own_ident};
use crate::plan::printing::{filler, touches_gap};
use crate::shape::{Count, Field, Item, Side, Tag, Term, TermKind};
use crate::syntax::Repeat;

/// What writing an optional part takes.
struct Commitment {
    /// The test that its fields can spare the items that it must have, if it must have any.
    enough: Option<TokenStream>,
    /// The test that there are items for it, if it can take any.
    wants: Option<TokenStream>,
    /// The statements that set them aside.
    owe: TokenStream,
}

fn has(counts: &Counts, field: usize) -> bool {
    counts.iter().any(|entry| entry.0 == field)
}

/// The groups that take the first item of a field in every match of `term` that has one, with
/// their fields.
fn first_groups<'t>(term: &'t Term, fields: &[Field]) -> Vec<(usize, &'t Term)> {
    fn collect<'t>(
        term: &'t Term,
        fields: &[Field],
        met: &mut Counts,
        groups: &mut Vec<(usize, &'t Term)>,
    ) {
        match &term.kind {
            TermKind::Tagged(Tag::Text { field, .. }, _) if !has(met, *field) => {
                groups.push((*field, term))
            }
            TermKind::Concat(_) | TermKind::Repeat(Repeat { min: 1.., .. }, _) => {
                return term.children().iter().for_each(|item| collect(item, fields, met, groups));
            }
            // This is a group that may be blank instead, and its field has no second item.
            TermKind::Alternation(branches) => {
                if let [group, blank] = &branches[..]
                    && let TermKind::Tagged(Tag::Text { field, .. }, _) = group.kind
                    && !blank.captures
                    && fields[field].count.max <= 1
                {
                    return collect(group, fields, met, groups);
                }
            }
            _ => {}
        }
        met.extend(Count::of(term));
    }
    let mut groups = Vec::new();
    collect(term, fields, &mut Vec::new(), &mut groups);
    groups
}

impl Printer<'_, '_> {
    /// For a part with these counts, of which `owed` is owed already.
    fn commit(&self, counts: &Counts, owed: &Counts) -> Commitment {
        let extras = counts.iter().map(|(field, count)| {
            (self.name(*field), count.min.saturating_sub(count_of(owed, *field).min))
        });
        let (names, extras): (Vec<_>, Vec<_>) = extras
            .filter(|(_, extra)| *extra > 0)
            .map(|(name, extra)| (name, number(extra)))
            .unzip();
        let roomy = counts.iter().filter(|(field, count)| count.max > count_of(owed, *field).min);
        let all = roomy.map(|(field, _)| self.name(*field)).collect::<Vec<_>>();
        let enough = (!names.is_empty()).then(|| code!(#(#names.spare() >= #extras)&&*));
        let has_room = (!all.is_empty()).then(|| code!(#(#all.spare() > 0)||*));
        Commitment {
            wants: enough.clone().or(has_room),
            enough,
            owe: code!(#(#names.owe(#extras);)*),
        }
    }

    /// Takes the first branch that *suits* the value: its groups match the items of the fields that
    /// it shares with other branches, and it leaves out no field that has no other place. Those
    /// that need most are tried first, and the one that needs least is the fallback.
    pub(super) fn alternation(
        &mut self,
        branches: &[Term],
        owed: &Counts,
        last: bool,
    ) -> TokenStream {
        let counts = branches.iter().map(Count::of).collect::<Vec<_>>();
        let need = |index: usize| {
            (counts[index].iter().map(|entry| entry.1.min).sum::<usize>(), counts[index].len())
        };
        let plainness = |&index: &usize| {
            (need(index), branches[index].has_looks, filler(&branches[index]).len())
        };
        let fallback = (0..branches.len()).min_by_key(plainness).unwrap_or(0);
        let is_shared = |field| counts.iter().filter(|own| has(own, field)).nth(1).is_some();

        // Parts that may come in any order are written in that of the pattern.
        let is_in_order = owed.iter().all(|&(field, _)| self.fields[field].is_once);

        let (mut bindings, mut arms) = (TokenStream::new(), TokenStream::new());
        let mut otherwise = TokenStream::new();
        let [mut wanted, mut possible, mut forced] = [const { Vec::new() }; 3];
        for (index, branch) in branches.iter().enumerate() {
            if !branch.captures && index != fallback {
                continue;
            }
            let Commitment { enough, wants, owe } = self.commit(&counts[index], owed);
            let (body, arm) = (self.term(branch, last), number(index));
            if index == fallback {
                otherwise = code!({ #owe #body });
            } else {
                arms.extend(code!(#arm => { #owe #body }));
            }

            let rivals = first_groups(branch, self.fields)
                .into_iter()
                .filter(|(field, _)| is_shared(*field));
            let mut tests = rivals.filter_map(|(_, group)| self.fits(group)).collect::<Vec<_>>();
            let is_rival = !tests.is_empty();
            for &(field, _) in owed.iter().filter(|(field, _)| !has(&counts[index], *field)) {
                let name = self.name(field);
                tests.extend(
                    (last || self.fields[field].count.max <= 1).then(|| code!(#name.is_settled())),
                );
            }
            let suits = own_ident(&format!("__suits_{index}"));
            bindings.extend(code!(let #suits = true #(&& #tests)*;));

            let wants = wants.filter(|_| index != fallback || is_in_order);
            wanted.extend(wants.iter().map(|wants| (index, code!(#suits && (#wants)))));
            forced.extend(wants.map(|wants| (index, wants)));
            let test = (index, {
                let enough = enough.iter();
                code!(#suits #(&& #enough)*)
            });
            if is_rival {
                possible.push(test);
            } else if index == fallback {
                forced.insert(0, test);
            }
        }
        if !is_in_order || owed.iter().any(|&(field, _)| is_shared(field)) {
            wanted.sort_by_key(|(index, _)| std::cmp::Reverse(need(*index)));
        }
        let choices = [wanted, possible, forced].concat();
        let arm = choices.iter().map(|(index, _)| number(*index));
        let test = choices.iter().map(|(_, test)| test);
        let fallback = number(fallback);
        code!({
            #bindings
            let __branch: __rp::usize = #(if #test { #arm } else)* { #fallback };
            match __branch { #arms _ => #otherwise }
        })
    }

    /// The test for one more item of a repetition of `body`. An item that its group does not match
    /// is left to later groups, if they have room.
    fn wants_more(&mut self, body: &Term, wants: Option<TokenStream>) -> TokenStream {
        let mut tests = vec![wants.unwrap_or_else(|| code!(false))];
        for (field, group) in first_groups(body, self.fields) {
            let later = count_of(&self.later, field);
            if later.max > later.min
                && let Some(fits) = self.fits(group)
            {
                let (name, room) = (self.name(field), number((later.max - later.min).min(0xFFFF)));
                let is_full = (later.max != usize::MAX).then(|| code!(|| #name.spare() > #room));
                tests.push(code!(#fits #is_full));
            }
        }
        code!(#((#tests))&&*)
    }

    /// Statements that write one turn of a repetition of `body`.
    fn turn(&mut self, repeat: Repeat, body: &Term, last: bool) -> TokenStream {
        let (is_single, outer_follows) = (repeat.max == Some(1), self.gaps.follows);
        self.gaps.follows |= !is_single && touches_gap(body, Side::Start);
        let statements = self.term(body, last && is_single);
        let mut write = code!({ #statements __rp::fmt::Result::Ok(()) });

        // Such a turn does not count if it is empty, and a trimmed item can be a space instead.
        let is_trimmed = |&(field, _): &(usize, Count)| matches!(&self.fields[field].item, Item::Leaf(leaf) if leaf.spelling.trim);
        let needs_text = (repeat.solid || repeat.max.is_none()) && body.nullable;
        if needs_text && Count::of(body).iter().any(is_trimmed) && body.matches(" ") {
            write = code!(__out.or_blank(" ", &mut |__out| #write));
        }
        let write =
            self.part(if repeat.is_fixed() { Part::Value } else { Part::Turn }, body, write);
        self.gaps.follows = outer_follows;
        if self.gaps.exist { code!(#write?;) } else { statements }
    }

    pub(super) fn repeat(&mut self, repeat: Repeat, body: &Term, last: bool) -> TokenStream {
        if repeat.max == Some(0) {
            return TokenStream::new();
        }
        let counts = Count::of(body);
        let Commitment { wants, owe, .. } = self.commit(&counts, &Vec::new());
        let test = self.wants_more(body, wants);
        let write = self.turn(repeat, body, last);
        if (repeat.min, repeat.max) == (0, Some(1)) {
            return code!(if #test { #owe #write });
        }
        // Items beyond the pattern's bound are written rather than lost, if there is no later place.
        let max = repeat
            .max
            .filter(|_| !last)
            .map(number)
            .map_or_else(|| code!(__rp::usize::MAX), |max| code!(#max));
        let (min, names): (_, Vec<_>) = (
            number(repeat.min),
            counts.iter().map(|(field, _)| self.name(*field)).collect::<Vec<_>>(),
        );
        code!(for __count in 0..#max {
            let __left = #(#names.left())+*;
            let __optional = (#min..).contains(&__count);
            if __optional {
                if !(#test) { break; }
                #owe
            }
            #write
            if __optional && __left == #(#names.left())+* { break; }
        })
    }
}
