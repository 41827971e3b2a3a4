//! The operations that never go back, as statements with Rust's own branches and loops.

use proc_macro2::{Literal, TokenStream};

use super::Renderer;
use crate::emit::repetition::repetition;
use crate::emit::{Builder, constants, number, own_ident, saturated};
use crate::frequency::rarest_index;
use crate::program::{Lookahead, Mark, Op, Piece, Run};
use crate::set::SymbolSet;
use crate::shape::Item;
use crate::shape::tape::{ANOTHER, DONE};

impl Renderer<'_, '_> {
    /// Statements. Those that build a variant end in its value.
    pub(super) fn straight(&mut self, ops: &[Op]) -> TokenStream {
        ops.iter().map(|op| self.operation(op)).collect()
    }

    /// Fails unless `test` holds.
    pub(super) fn require(&self, test: &TokenStream) -> TokenStream {
        let fail = &self.fail;
        code!(if !#test { #fail; })
    }

    pub(super) fn operation(&mut self, op: &Op) -> TokenStream {
        match op {
            Op::Literal(symbols) => {
                let literal = self.literal(symbols);
                self.require(&code!(__cursor.literal(#literal)))
            }
            Op::Run(run) => self.run(run),
            Op::RunBefore { set, width } => {
                let (class, width) = (self.class(set), saturated(*width));
                self.require(&code!(__cursor.run_before(#class, #width)))
            }
            Op::SkipTo { literal, within_line, head_start } => {
                let (rare, literal) = (rarest_index(&self.encode(literal)), self.literal(literal));
                let skip = code!(__cursor.skip_to(#literal, #rare, #within_line));
                let Some((set, follow)) = head_start else { return self.require(&skip) };
                let (class, follow) = (self.class(set), constants::follow(follow));
                let arrive = self.require(&code!((__cursor.sees_literal(#literal) || #skip)));
                code!(__cursor.run_until(#class, #follow); #arrive)
            }
            Op::Stretch(pieces) => self.stretch(pieces),
            Op::Look(look) => {
                let test = self.look(*look);
                self.require(&test)
            }
            Op::NotBetween(before, after) => {
                let (before, after, fail) = (self.class(before), self.class(after), &self.fail);
                code!(if __cursor.is_between(#before, #after) { #fail; })
            }
            Op::Beside { around, set } => {
                let (class, is_behind, is_negative) =
                    (self.class(set), around.is_behind, around.is_negative);
                let (not, fail) = ((!is_negative).then(|| code!(!)), &self.fail);
                code!(if #not __cursor.is_beside(#class, #is_behind) { #fail; })
            }
            Op::Peek { is_negative, ops } => self.peek(*is_negative, ops),
            Op::Back(symbols) => {
                let symbols = number(*symbols);
                self.require(&code!(__cursor.step_back(#symbols)))
            }
            Op::Fail => self.require(&code!(false)),
            Op::Mark(mark) => self.mark(mark),
            Op::Mask(set) => {
                let mask = own_ident(&format!("__mask_{}", self.masks.len()));
                self.masks.push((set.clone(), mask.clone()));
                code!(let mut #mask = __cursor.mask();)
            }
            Op::AlternatingRuns => code!(let mut __runs = __cursor.alternating_runs();),
            Op::NextRun { set, may_be_empty } => {
                let class = self.class(set);
                let call = code!(__cursor.some_alternating(#class, &mut __runs));
                if *may_be_empty { code!(#call;) } else { self.require(&call) }
            }
            Op::Select { arms, otherwise } => {
                let mut out = TokenStream::new();
                for (test, ops) in arms {
                    let (test, ops) = (self.sees(test), self.straight(ops));
                    out.extend(code!(if #test { #ops } else));
                }
                let otherwise = self.straight(otherwise);
                code!(#out { #otherwise })
            }
            Op::Loop { min, max, test, writes, item } => {
                self.repeat(*min, *max, test, *writes, item)
            }
            Op::Variant { ty, index, located, fields } => {
                let variant = &self.emitter.grammar.types[ty.0].variants[*index];
                let outer = std::mem::replace(&mut self.fields, &variant.fields);
                let fill = self.straight(fields);
                self.fields = outer;
                self.emitter.build_variant(*ty, variant, self.this, *located, &fill)
            }
            Op::Nested { field, ty, located, value } => {
                let value = match value {
                    Some(ops) => self.straight(ops),
                    None => {
                        self.emitter.need_builder(*ty, Builder::Read);
                        code!(__rp::Read::<_, _, __rp::ForParse>::read(__cursor, __nesting)?)
                    }
                };
                self.emitter.store_value(&self.fields[*field], &value, *located)
            }
            Op::Address { field, otherwise } => {
                let (field, otherwise) = (&self.fields[*field], self.straight(otherwise));
                let Item::Leaf(leaf) = &field.item else { return otherwise };
                let ty = self.emitter.leaf_type(leaf);
                let store =
                    self.emitter.store_from(field, &code!(__item), &code!(__at..__cursor.offset()));
                code!({
                    let __at = __cursor.offset();
                    if let __rp::Some(__item) = __cursor.ipv4::<#ty>() { #store } else { #otherwise }
                })
            }
            // The verifier keeps these out of straight code, and `steps` renders them.
            Op::Choice(_)
            | Op::Seek(_)
            | Op::Dfa { .. }
            | Op::Condition { .. }
            | Op::Call(_)
            | Op::Dispatch(_)
            | Op::Cycle(_)
            | Op::Leave
            | Op::NonEmpty(_)
            | Op::Prune
            | Op::Commit
            | Op::GiveUp => {
                code!(::core::compile_error!("regex-parse made a wrong program for this pattern; please report it");)
            }
        }
    }

    fn peek(&mut self, is_negative: bool, ops: &[Op]) -> TokenStream {
        let outer = std::mem::replace(&mut self.fail, code!(break 'peek false));
        let ops = self.straight(ops);
        let (not, fail) =
            ((!is_negative).then(|| code!(!)), std::mem::replace(&mut self.fail, outer.clone()));
        // The `if` uses the label and the cursor even where the operations do not.
        code! {
            let __matches = 'peek: {
                let __cursor = &mut __cursor.copy();
                if false { __cursor.open(); #fail; }
                #ops
                true
            };
            if #not __matches { #outer; }
        }
    }

    /// The call that steps over a run of `set`, if that has a mask.
    fn by_mask(&mut self, set: &SymbolSet) -> Option<TokenStream> {
        let mask = self.masks.iter().find(|(masked, _)| masked == set)?.1.clone();
        let class = self.class(set);
        Some(code!(__cursor.some_by(#class, &mut #mask)))
    }

    /// Steps over any members of `set`.
    pub(super) fn whole_run(&mut self, set: &SymbolSet) -> TokenStream {
        let class = self.class(set);
        self.by_mask(set).map_or(code!(__cursor.run(#class);), |call| code!(#call;))
    }

    pub(super) fn run(&mut self, Run { set, min, max }: &Run) -> TokenStream {
        let (class, least, most) = (self.class(set), number(*min), number(max.unwrap_or(*min)));
        let by_mask = self.by_mask(set);
        match (min, max) {
            (1, None) if by_mask.is_some() => self.require(&code!(#by_mask)),
            // It is often empty.
            (0, None) if !set.is_dot() && set.is_broad() => {
                let run = self.whole_run(set);
                code!(if __cursor.sees(#class) { #run })
            }
            (0, None) => self.whole_run(set),
            (1, None) => self.require(&code!(__cursor.some(#class))),
            (0, Some(1)) => code!(__cursor.one(#class);),
            (1, Some(1)) => self.require(&code!(__cursor.one(#class))),
            (_, Some(_)) => self.require(&code!(__cursor.counted(#class, #least, #most))),
            (_, None) => {
                let required = self.require(&code!(__cursor.counted(#class, #least, #most)));
                let rest = self.run(&Run { set: set.clone(), min: 0, max: None });
                code!(#required #rest)
            }
        }
    }

    fn mark(&mut self, mark: &Mark) -> TokenStream {
        match mark {
            Mark::Offset => code!(__tape.offset(__cursor.place());),
            Mark::Choice(choice) => {
                let choice = number(*choice);
                code!(__tape.choice(#choice);)
            }
            Mark::Start { has_fields: false } => code!(__cursor.open();),
            Mark::End { body, .. } if !body.captures => {
                self.convert(mark, &code!(__cursor.close()))
            }
            Mark::Start { .. } => {
                let start = own_ident(&format!("__start_{}", self.starts.len()));
                self.starts.push(start.clone());
                code!(let #start = __cursor.place();)
            }
            Mark::End { .. } => {
                let start = self.starts.pop();
                self.convert(mark, &code!(__cursor.since(&#start)))
            }
        }
    }

    /// Converts and stores `text` for the field that `end` ends.
    fn convert(&mut self, end: &Mark, text: &TokenStream) -> TokenStream {
        let Mark::End { field, group, body } = end else { return TokenStream::new() };
        let field = &self.fields[*field];
        let store = self.emitter.store_text(self.this, field, &field.groups[*group], body);
        code!({ let __text = #text; #store })
    }

    fn repeat(
        &mut self,
        min: usize,
        max: Option<usize>,
        test: &Lookahead,
        writes: bool,
        item: &[Op],
    ) -> TokenStream {
        let item = self.straight(item);
        let mut more = self.sees(test);
        if writes {
            let [another, done] = [ANOTHER, DONE].map(|choice| self.mark(&Mark::Choice(choice)));
            more = code!(if #more { #another true } else { #done false });
        }
        repetition(min, max, &more, &item)
    }

    fn stretch(&mut self, pieces: &[Piece]) -> TokenStream {
        let (mut low, mut high, mut starts) = (Vec::new(), Vec::new(), Vec::new());
        let (mut tests, mut marks, mut is_ascii) = (Vec::new(), TokenStream::new(), true);
        for piece in pieces {
            let at = number(low.len());
            match piece {
                Piece::Symbol(set) => {
                    low.push(set.ascii.trailing_zeros() as u8);
                    high.push(set.ascii.ilog2() as u8);
                    is_ascii &= set.non_ascii.is_empty();
                    if set.ascii_ranges().count() > 1 {
                        let class = self.class(set);
                        tests.push(code!(__stretch.has(#at, #class)));
                    }
                }
                Piece::Mark(Mark::Start { .. }) => starts.push(at),
                Piece::Mark(end @ Mark::End { .. }) => {
                    let start = starts.pop();
                    marks.extend(self.convert(end, &code!(__stretch.capture(#start, #at))));
                }
                Piece::Mark(_) => marks.extend(code!(__tape.offset(__stretch.place(#at));)),
            }
        }
        let fail = self.fail.clone();
        let otherwise = if is_ascii {
            code!(#fail;)
        } else {
            let (width, non_ascii) = (number(low.len()), self.non_ascii_stretch(pieces));
            code!(if !__cursor.sees_non_ascii::<#width>() { #fail; } #non_ascii)
        };
        let (low, high) = (Literal::byte_string(&low), Literal::byte_string(&high));
        let guard = (!tests.is_empty()).then(|| code!(if #(#tests)&&*));
        code!(match __cursor.sees_stretch(#low, #high) {
            __rp::Some(__stretch) #guard => { #marks __cursor.pass(&__stretch); }
            _ => { #otherwise }
        })
    }

    /// The way through a stretch whose classes, such as `\d`, have members beyond ASCII.
    fn non_ascii_stretch(&mut self, pieces: &[Piece]) -> TokenStream {
        let mut out = TokenStream::new();
        for part in pieces.chunk_by(|a, b| matches!((a, b), (Piece::Symbol(_), Piece::Symbol(_)))) {
            if let [Piece::Mark(mark)] = part {
                out.extend(self.mark(mark));
                continue;
            }
            let sets = part
                .iter()
                .filter_map(|piece| if let Piece::Symbol(set) = piece { Some(set) } else { None })
                .collect::<Vec<_>>();
            for sets in sets.chunks(usize::from(CLASS_BIT)) {
                let mut classes = Vec::new();
                let mut wanted = |set: &&SymbolSet| {
                    set.only().map_or_else(
                        || CLASS_BIT | index_in(&mut classes, self.class(set)),
                        |symbol| symbol as u8,
                    )
                };
                let wanted =
                    Literal::byte_string(&sets.iter().map(&mut wanted).collect::<Vec<_>>());
                let classes = self.emitter.constants.class_list(classes);
                out.extend(self.require(&code!(__cursor.non_ascii_stretch(#wanted, #classes))));
            }
        }
        out
    }
}

/// In what `non_ascii_stretch` is given, this marks the index of a class.
const CLASS_BIT: u8 = 0x80;

fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> u8 {
    let index = list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    });
    index as u8
}
