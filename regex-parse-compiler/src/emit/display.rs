//! The `display` option: the pattern, walked with a value in hand.
//!
//! Each field is a queue of items that knows how many of them the pattern still *owes* to groups
//! that must come. An optional part is written if the fields in it have enough items to spare.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::fields::variable;
use super::{Builder, Emitter, number, own_ident};
use crate::printing::{NumberStyle, filler, recognizer};
use crate::shape::{Count, Field, Item, Leaf, LeafKind, Tag, Term, TermKind, TypeId, Wrapper};
use crate::syntax::Repeat;

struct Printer<'e, 'u> {
    emitter: &'e mut Emitter<'u>,
    this: TypeId,
    fields: &'u [Field],
}

type Counts = Vec<(usize, Count)>;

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

/// Collects the groups that take the first item of a field in every match of `term`.
fn first_groups<'t>(term: &'t Term, met: &mut Counts, groups: &mut Vec<(usize, &'t Term)>) {
    match &term.kind {
        TermKind::Tagged(Tag::Text { field }, body) if !has(met, *field) => {
            groups.push((*field, body))
        }
        TermKind::Concat(_) | TermKind::Repeat(Repeat { min: 1.., .. }, _) => {
            return term.children().iter().for_each(|item| first_groups(item, met, groups));
        }
        _ => {}
    }
    met.extend(Count::of(term));
}

fn least(counts: &Counts, field: usize) -> usize {
    counts.iter().find(|entry| entry.0 == field).map_or(0, |entry| entry.1.min)
}

impl Emitter<'_> {
    /// The body of `Print::print` for a rule.
    pub(super) fn printer(&mut self, ty: TypeId, term: &Term) -> TokenStream {
        let body = Printer { emitter: self, this: ty, fields: &[] }.value(ty, term, &code!(self));
        code!(#body __rp::Ok(()))
    }
}

impl Printer<'_, '_> {
    /// Writes `value`, a reference to a `ty`, whose term is `term`.
    fn value(&mut self, ty: TypeId, term: &Term, value: &TokenStream) -> TokenStream {
        let branches = if matches!(term.kind, TermKind::Alternation(_)) {
            term.children()
        } else {
            std::slice::from_ref(term)
        };
        let mut arms = TokenStream::new();
        let outer = self.fields;
        for (index, variant) in self.emitter.grammar.types[ty.0].variants.iter().enumerate() {
            let is_own = |branch: &&Term| matches!(branch.kind, TermKind::Tagged(Tag::Variant { index: own, .. }, _) if own == index);
            let bodies: Vec<Term> =
                branches.iter().filter(is_own).flat_map(Term::children).cloned().collect();
            let path = self.emitter.variant_path(ty, variant, self.this);
            if bodies.is_empty() {
                // Another group of the same name has this variant.
                arms.extend(code!(#path { .. } => {}));
                continue;
            }
            self.fields = &variant.fields;
            let body = Term::either(bodies);
            let counts = Count::of(&body);
            let queues = variant.fields.iter().enumerate().map(|(index, field)| {
                let (name, owed) = (variable(field), number(least(&counts, index)));
                let items = match field.wrapper {
                    _ if field.origin.is_empty() => return code!(let _ = #name;),
                    Wrapper::One => code!([#name]),
                    Wrapper::List { optional: true, .. } => code!(#name.iter().flatten()),
                    _ => code!(#name),
                };
                code!(let mut #name = __rp::Items::new(#items, #items, #owed);)
            });
            let (members, body) = (
                Emitter::members(variant, |field| variable(field).into_token_stream()),
                self.term(&body, true),
            );
            arms.extend(code!(#path #members => { #(#queues)* #body }));
        }
        self.fields = outer;
        code!(match #value { #arms })
    }

    /// `last` if nothing after `term` can take items of its fields.
    fn term(&mut self, term: &Term, last: bool) -> TokenStream {
        match &term.kind {
            TermKind::Concat(items) if term.captures => {
                let mut out = TokenStream::new();
                let mut rest = &items[..];
                for run in items.chunk_by(|a, b| !a.captures && !b.captures) {
                    rest = &rest[run.len()..];
                    let own = Count::of(&run[0]);
                    let comes_again = || {
                        rest.iter()
                            .flat_map(Count::of)
                            .any(|later| own.iter().any(|own| own.0 == later.0))
                    };
                    out.extend(if run[0].captures {
                        self.term(&run[0], last && !comes_again())
                    } else {
                        text(&run.iter().map(filler).collect::<String>())
                    });
                }
                out
            }
            TermKind::Alternation(branches) if term.captures => {
                self.alternation(branches, &Count::of(term), last)
            }
            TermKind::Repeat(repeat, body) if term.captures => self.repeat(*repeat, body, last),
            TermKind::Tagged(Tag::Text { field }, body) => {
                let Field { item: Item::Leaf(leaf), .. } = &self.fields[*field] else {
                    return TokenStream::new();
                };
                let (name, write) = (self.name(*field), self.leaf(leaf, body));
                let item = if leaf.optional { code!(__rp::Some(item)) } else { code!(item) };
                // The text of a group has that of the groups inside it.
                let inner = Count::of(body).into_iter().map(|(field, count)| {
                    (self.name(field), number(count.min), number(count.max.min(0xFFFF)))
                });
                let inner = inner.map(|(name, min, max)| code!(#name.pass(#min, #max);));
                code!(if let __rp::Some(#item) = #name.take() { #write?; } #(#inner)*)
            }
            TermKind::Tagged(Tag::Nested { field, ty, rule, .. }, body) => {
                let name = self.name(*field);
                let write = if *rule {
                    self.emitter.need_builder(*ty, Builder::Print);
                    code!(__rp::Print::print(item, out)?;)
                } else {
                    self.value(*ty, body, &code!(item))
                };
                code!(if let __rp::Some(item) = #name.take() { #write })
            }
            _ => text(&filler(term)),
        }
    }

    fn name(&self, field: usize) -> proc_macro2::Ident {
        variable(&self.fields[field])
    }

    /// For a part with these counts, of which `owed` is owed already.
    fn commit(&self, counts: &Counts, owed: &Counts) -> Commitment {
        let extras = counts.iter().map(|(field, count)| {
            (self.name(*field), count.min.saturating_sub(least(owed, *field)))
        });
        let (names, extras): (Vec<_>, Vec<_>) = extras
            .filter(|(_, extra)| *extra > 0)
            .map(|(name, extra)| (name, number(extra)))
            .unzip();
        let roomy = counts.iter().filter(|(field, count)| count.max > least(owed, *field));
        let all: Vec<_> = roomy.map(|(field, _)| self.name(*field)).collect();
        let enough = (!names.is_empty()).then(|| code!(#(#names.spare() >= #extras)&&*));
        let has_room = (!all.is_empty()).then(|| code!(#(#all.spare() > 0)||*));
        Commitment {
            wants: enough.clone().or(has_room),
            enough,
            owe: code!(#(#names.owe(#extras);)*),
        }
    }

    /// Tries the branches that need most first, and falls back on the one that needs least. Among
    /// rivals, which have a field in common, one whose groups match the items comes first.
    fn alternation(&mut self, branches: &[Term], owed: &Counts, last: bool) -> TokenStream {
        let counts: Vec<Counts> = branches.iter().map(Count::of).collect();
        let need = |index: usize| {
            (counts[index].iter().map(|entry| entry.1.min).sum::<usize>(), counts[index].len())
        };
        let plainness = |&index: &usize| {
            (need(index), branches[index].has_looks, filler(&branches[index]).len())
        };
        let fallback = (0..branches.len()).min_by_key(plainness).unwrap_or(0);
        let is_shared = |field| counts.iter().filter(|own| has(own, field)).nth(1).is_some();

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
            let mut groups = Vec::new();
            first_groups(branch, &mut Vec::new(), &mut groups);
            groups.retain(|(field, _)| is_shared(*field));
            let tests: Vec<_> =
                groups.into_iter().filter_map(|(field, group)| self.fits(field, group)).collect();
            let wants = wants.filter(|_| index != fallback);
            if tests.is_empty() {
                wanted.extend(wants.map(|wants| (index, wants)));
            } else {
                let fits = own_ident(&format!("fits_{index}"));
                bindings.extend(code!(let #fits = #(#tests)&&*;));
                wanted.extend(wants.iter().map(|wants| (index, code!(#fits && (#wants)))));
                let enough = enough.iter();
                possible.push((index, code!(#fits #(&& #enough)*)));
                forced.extend(wants.map(|wants| (index, wants)));
            }
        }
        wanted.sort_by_key(|(index, _)| std::cmp::Reverse(need(*index)));
        let choices = [wanted, possible, forced].into_iter().flatten();
        let (arm, test): (Vec<_>, Vec<_>) =
            choices.map(|(index, test)| (number(index), test)).unzip();
        let fallback = number(fallback);
        code!({
            #bindings
            let branch: __rp::usize = #(if #test { #arm } else)* { #fallback };
            match branch { #arms _ => #otherwise }
        })
    }

    /// A function that tells whether `group` matches some bytes.
    fn recognizer(&mut self, group: &Term) -> Option<TokenStream> {
        let rule = &self.emitter.unit.rules[self.emitter.grammar.types[self.this.0].rule];
        let tables = recognizer(group, rule.options.bytes)?;
        let (engine, words) =
            (self.emitter.constants.engine(&tables), number(tables.recognize_words));
        Some(code!(|text: &[__rp::u8]| __rp::is_match::<_, #words>(&#engine, text)))
    }

    /// A test of whether `group` matches the next item of `field`, as that would be written.
    fn fits(&mut self, field: usize, group: &Term) -> Option<TokenStream> {
        let Item::Leaf(leaf) = &self.fields[field].item else { return None };
        let (name, matches) = (self.name(field), self.recognizer(group)?);
        let test = match leaf.kind {
            LeafKind::Text { utf8: true, .. } if leaf.format.is_none() => {
                code!(matches(item.as_bytes()))
            }
            LeafKind::Text { .. } if leaf.format.is_none() => code!(matches(&item[..])),
            _ => {
                let write = self.leaf(leaf, group);
                code!(__rp::fits(matches, |out| #write))
            }
        };
        let test = match leaf.optional {
            true => code!(item.as_ref().map_or_else(|| matches(b""), |item| #test)),
            false => test,
        };
        Some(code!(#name.peek().is_none_or(|&item| { let matches = #matches; #test })))
    }

    fn repeat(&mut self, repeat: Repeat, body: &Term, last: bool) -> TokenStream {
        let counts = Count::of(body);
        let Commitment { wants, owe, .. } = self.commit(&counts, &Vec::new());
        let test = wants.unwrap_or_else(|| code!(false));
        let write = self.term(body, last && repeat.max == Some(1));
        match (repeat.min, repeat.max) {
            (_, Some(0)) => return TokenStream::new(),
            (0, Some(1)) => return code!(if #test { #owe #write }),
            _ => {}
        }
        // Items beyond the pattern's bound are written rather than lost, if there is no later place.
        let max = repeat
            .max
            .filter(|_| !last)
            .map(number)
            .map_or_else(|| code!(__rp::usize::MAX), |max| code!(#max));
        let (min, names): (_, Vec<_>) =
            (number(repeat.min), counts.iter().map(|(field, _)| self.name(*field)).collect());
        code!(for count in 0..#max {
            let left = #(#names.left())+*;
            let optional = (#min..).contains(&count);
            if optional {
                if !(#test) { break; }
                #owe
            }
            #write
            if optional && left == #(#names.left())+* { break; }
        })
    }

    /// An expression that writes `item`.
    fn leaf(&mut self, leaf: &Leaf, group: &Term) -> TokenStream {
        if let Some(format) = leaf.format {
            let format = self.emitter.unit.tokens.get(format);
            return code!(::core::write!(out, #format, item));
        }
        let NumberStyle { plus, upper, whole, decimals: (min, max), suits_integers } =
            NumberStyle::of(group, leaf.kind == LeafKind::Float);
        let [radix, whole, min, max] = [leaf.radix.into(), whole, min, max.min(0xFFFF)].map(number);
        let style = code!(__rp::NumberStyle { plus: #plus, upper: #upper, whole: #whole, decimals: (#min, #max) });
        let integer = match leaf.kind {
            LeafKind::Text { utf8: false, .. } => return code!(__rp::write_bytes(out, item)),
            LeafKind::Integer(_) => code!(*item),
            LeafKind::Other if leaf.radix != 10 => code!(*item),
            LeafKind::NonZero(_) => code!(item.get()),
            LeafKind::Float => {
                let least = number(Term::length([group], 1).0);
                return match self.recognizer(group) {
                    Some(matches) => code!(#style.fit_float(out, item, #least, #matches)),
                    None => code!(#style.float(out, item)),
                };
            }
            _ => return code!(::core::write!(out, "{}", item)),
        };
        match (!suits_integers).then(|| self.recognizer(group)).flatten() {
            Some(matches) => code!(#style.fit_integer(out, #integer, #radix, #matches)),
            None => code!(#style.integer(out, #integer, #radix)),
        }
    }
}

fn text(text: &str) -> TokenStream {
    if text.is_empty() { TokenStream::new() } else { code!(out.write_str(#text)?;) }
}
