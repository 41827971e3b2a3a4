//! Straight code for a term: loops and branches, with no going back.
//!
//! One walk serves three purposes, so that they cannot disagree about the order of the tape.

use proc_macro2::{Literal, TokenStream};
use regex_parse_runtime::__private::Look;

use super::{Builder, Emitter, number};
use crate::lookahead::{Lookahead, decide};
use crate::set::SymbolSet;
use crate::shape::{Field, Tag, Term, TermKind, TypeId};
use crate::syntax::{Repeat, word_characters};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Matches the input and builds the value: the one-pass builder.
    Read,
    /// Matches the input and writes the tape: part of a trial.
    Record,
    /// Reads the tape and builds the value.
    Replay,
}

pub(super) struct Matcher<'e, 'u> {
    pub emitter: &'e mut Emitter<'u>,
    pub mode: Mode,
    pub bytes: bool,
    /// Whether to look for fixed-width stretches.
    pub stretches: bool,
    /// Whether a trial writes a tape. One that only serves `is_match` does not.
    pub records: bool,
    /// The type that `Self` means.
    this: TypeId,
    /// The fields of the variant being matched.
    fields: &'u [Field],
}

impl<'e, 'u> Matcher<'e, 'u> {
    pub(super) fn new(emitter: &'e mut Emitter<'u>, mode: Mode, this: TypeId) -> Self {
        let bytes = emitter.unit.rules[emitter.grammar.types[this.0].rule].options.bytes;
        Self { emitter, mode, bytes, stretches: true, records: true, this, fields: &[] }
    }

    /// Statements that match `term`. For the term of a type they end in its value, unless recording.
    pub(super) fn term(&mut self, term: &Term) -> TokenStream {
        match &term.kind {
            _ if self.mode == Mode::Replay && !term.captures => TokenStream::new(),
            TermKind::Empty => TokenStream::new(),
            TermKind::Look(look) => {
                let test = self.look(*look);
                self.require(&test)
            }
            TermKind::Alternation(branches) if term.as_class().is_none() => {
                self.alternation(branches, term.captures)
            }
            TermKind::Class(_) | TermKind::Alternation(_) => match self.literal([term.first()]) {
                Some(literal) => self.require(&code!(__cursor.literal(#literal))),
                None => self.on_class(term.first(), |class| code!(__cursor.one(#class))),
            },
            TermKind::Concat(items) if self.mode == Mode::Replay => {
                items.iter().map(|item| self.term(item)).collect()
            }
            TermKind::Concat(items) => self.sequence(&items.iter().collect::<Vec<_>>()),
            TermKind::Repeat(repeat, body) => self.repeat(*repeat, body),
            TermKind::Tagged(tag, body) => self.tagged(*tag, body),
        }
    }

    /// Fails unless `test` holds.
    pub(super) fn require(&self, test: &TokenStream) -> TokenStream {
        let fail = self.fail();
        code!(if !#test { #fail; })
    }

    pub(super) fn fail(&self) -> TokenStream {
        if self.mode == Mode::Record {
            code!(break 'failed)
        } else {
            code!(return __rp::Err(__rp::Fault::MISMATCH))
        }
    }

    pub(super) fn class(&mut self, set: &SymbolSet) -> proc_macro2::Ident {
        self.emitter.constants.class(set, self.bytes)
    }

    fn on_class(
        &mut self,
        set: &SymbolSet,
        test: impl FnOnce(proc_macro2::Ident) -> TokenStream,
    ) -> TokenStream {
        let test = test(self.class(set));
        self.require(&test)
    }

    /// The text, if each set has one member.
    pub(super) fn literal<'s>(
        &self,
        sets: impl IntoIterator<Item = &'s SymbolSet>,
    ) -> Option<Literal> {
        let symbols = sets.into_iter().map(SymbolSet::only);
        Some(if self.bytes {
            Literal::byte_string(
                &symbols.map(|symbol| u8::try_from(symbol?).ok()).collect::<Option<Vec<_>>>()?,
            )
        } else {
            Literal::string(
                &symbols.map(|symbol| char::from_u32(symbol?)).collect::<Option<String>>()?,
            )
        })
    }

    fn look(&mut self, look: Look) -> TokenStream {
        let word = if look.needs_word_table() {
            self.emitter.constants.wide_part(word_characters())
        } else {
            code!(b"")
        };
        // `Debug` prints each variant as Rust writes it.
        let look: TokenStream = format!("{look:?}").parse().unwrap_or_default();
        code!(__cursor.look(__rp::Look::#look, #word))
    }

    /// An expression that says whether the input ahead looks like this.
    pub(super) fn sees(&mut self, look: &Lookahead) -> TokenStream {
        let mut sets: Vec<SymbolSet> =
            look.prefix.iter().map(|&ascii| SymbolSet { ascii, ..SymbolSet::default() }).collect();
        if sets.is_empty() {
            sets.push(look.first.clone());
        }
        let mut test = self
            .literal(&sets)
            .map(|literal| code!(__cursor.sees_literal(#literal)))
            .unwrap_or_else(|| {
                let classes: Vec<_> = sets.iter().map(|set| self.class(set)).collect();
                let (first, distances) = (&classes[0], (1..classes.len()).map(number));
                let rest = &classes[1..];
                code!(__cursor.sees(#first) #(&& __cursor.sees_ahead(#distances, #rest))*)
            });
        if look.end {
            test = code!(#test || __cursor.at_end());
        }
        test
    }

    /// Writes a word to the tape, if recording and `wanted`.
    pub(super) fn record(&self, wanted: bool, word: usize) -> Option<TokenStream> {
        let word = number(word);
        (wanted && self.records && self.mode == Mode::Record).then(|| code!(__trial.push(#word)?;))
    }

    fn alternation(&mut self, branches: &[Term], captures: bool) -> TokenStream {
        let mut bodies = Vec::new();
        for (index, branch) in branches.iter().enumerate() {
            let (record, body) = (self.record(captures, index), self.term(branch));
            bodies.push(code!({ #record #body }));
        }
        if self.mode == Mode::Replay {
            let patterns =
                (0..branches.len() - 1).map(number).map(|index| code!(#index)).chain([code!(_)]);
            return code!(match __tape.choice() { #(#patterns => #bodies)* });
        }
        let (tests, fallback) = decide(branches);
        let mut out = TokenStream::new();
        for (index, test) in tests {
            let (test, body) = (self.sees(&test.look), &bodies[index]);
            out.extend(code!(if #test #body else));
        }
        out.extend(bodies.swap_remove(fallback));
        out
    }

    fn repeat(&mut self, repeat: Repeat, body: &Term) -> TokenStream {
        match (repeat.min, repeat.max, body.as_class()) {
            (_, Some(0), _) => return TokenStream::new(),
            (1, Some(1), _) => return self.term(body),
            (0, Some(1), _) | (_, _, None) => {}
            (min, max, Some(set)) => return self.run(set, min, max),
        }
        let more = match self.mode {
            _ if repeat.is_fixed() => TokenStream::new(),
            Mode::Replay => code!(__tape.choice() == 0),
            mode => {
                let sees =
                    self.sees(&Lookahead { first: body.first().clone(), ..Lookahead::default() });
                if mode == Mode::Record && self.records && body.captures {
                    code!(__trial.more(#sees)?)
                } else {
                    sees
                }
            }
        };
        let (body, min, max) =
            (self.term(body), number(repeat.min), repeat.max.map(number).into_iter());
        match (repeat.min, repeat.max) {
            _ if repeat.is_fixed() => code!(for _ in 0..#min { #body }),
            (0, Some(1)) => code!(if #more { #body }),
            (0, None) => code!(while #more { #body }),
            (1, None) => code!(loop { #body if !(#more) { break; } }),
            (least, _) => {
                let more = if least == 0 { more } else { code!((__count < #min || #more)) };
                code!({
                    let mut __count: __rp::usize = 0;
                    while #(__count < #max &&)* #more { #body __count += 1; }
                })
            }
        }
    }

    /// A repetition of one class.
    pub(super) fn run(&mut self, set: &SymbolSet, min: usize, max: Option<usize>) -> TokenStream {
        let (least, most) = (number(min), number(max.unwrap_or(min)));
        match (min, max) {
            (0, Some(0)) => TokenStream::new(),
            (0, None) => {
                let class = self.class(set);
                code!(__cursor.maybe_run(#class);)
            }
            (1, None) => self.on_class(set, |class| code!(__cursor.some(#class))),
            (1, Some(1)) => self.on_class(set, |class| code!(__cursor.one(#class))),
            (_, Some(_)) => {
                self.on_class(set, |class| code!(__cursor.counted(#class, #least, #most)))
            }
            (_, None) => {
                [self.run(set, min, Some(min)), self.run(set, 0, None)].into_iter().collect()
            }
        }
    }

    /// What a trial writes before and after a tagged term.
    pub(super) fn offsets(&self, tag: Tag) -> [Option<TokenStream>; 2] {
        let wanted = match tag {
            Tag::Text { .. } => [true; 2],
            Tag::Nested { located, .. } => [located, false],
            Tag::Variant { .. } => [false; 2],
        };
        wanted.map(|wanted| {
            (wanted && self.records).then(|| code!(__trial.push(__cursor.offset())?;))
        })
    }

    fn tagged(&mut self, tag: Tag, body: &Term) -> TokenStream {
        if self.mode == Mode::Record {
            let ([before, after], body) = (self.offsets(tag), self.contents(body));
            return code!(#before #body #after);
        }
        let replays = self.mode == Mode::Replay;
        match tag {
            Tag::Variant { ty, index } => {
                let variant = &self.emitter.grammar.types[ty.0].variants[index];
                let outer = std::mem::replace(&mut self.fields, &variant.fields);
                let body = self.contents(body);
                self.fields = outer;
                let emitter = &*self.emitter;
                let declarations = variant.fields.iter().map(|field| emitter.declare(field));
                let value = emitter.compose(ty, variant, self.this, |field| emitter.finish(field));

                code!(#(#declarations)* #body let __value = #value; __value)
            }
            Tag::Text { field, group } => {
                let compact = self.emitter.unit.rules[self.emitter.grammar.types[self.this.0].rule]
                    .options
                    .small
                    && replays
                    && !body.captures;
                let own = &self.fields[field];
                if compact
                    && let Some(store) = self.emitter.store_number(own, &own.groups[group], body)
                {
                    return store;
                }
                let (source, check) =
                    if replays { (code!(__tape), Some(code!(?))) } else { (code!(__cursor), None) };
                let (inner, store) = (self.contents(body), self.store_text(field, group, body));
                let all = code!(let __start = #source.mark(); #inner let __text = #source.since(__start)#check; #store);
                // The block keeps `start` from hiding that of a group around this one.
                code!({ #all })
            }
            Tag::Nested { field, ty, rule, located } => {
                let value = if rule { self.call(ty) } else { self.term(body) };
                let value = if rule { value } else { code!({ #value }) };
                let start = if replays { code!(__tape.mark()) } else { code!(__cursor.offset()) };
                let (start, offset) = if located {
                    (Some(code!(let __start = #start;)), code!(__start))
                } else {
                    (None, code!(0))
                };
                let store = self.emitter.store(&self.fields[field], &code!(__item), &offset);
                code!({ #start let __item = #value; #store })
            }
        }
    }

    /// The body of a tag, which may be one stretch even if it is not a concatenation.
    fn contents(&mut self, body: &Term) -> TokenStream {
        if self.mode == Mode::Replay { self.term(body) } else { self.sequence(&[body]) }
    }

    /// Converts the local `text` and adds it to a field.
    pub(super) fn store_text(&mut self, field: usize, group: usize, body: &Term) -> TokenStream {
        let field = &self.fields[field];
        self.emitter.store_text(self.this, field, &field.groups[group], body)
    }

    /// Calls the builder of a rule. The field's type says which that is.
    fn call(&mut self, ty: TypeId) -> TokenStream {
        let (builder, call) = match self.mode {
            Mode::Replay => (Builder::Build, code!(__rp::Build::build(__tape)?)),
            _ => (Builder::Read, code!(__rp::Read::read(__cursor)?)),
        };
        self.emitter.need_builder(ty, builder);
        call
    }
}
