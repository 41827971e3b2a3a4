//! The trial: a matcher that takes choices in order of preference and can go back to them.
//!
//! It is a list of numbered steps in one loop. Control falls from each step into the next, and a
//! failure resumes at the step of the latest open choice, so nothing recurses. Whatever is
//! deterministic in its context is straight code inside one step.

use proc_macro2::TokenStream;

use super::constants;
use super::matcher::{Matcher, Mode};
use super::sequence::flatten;
use super::{Emitter, number};
use crate::lookahead::{Lookahead, Test, is_deterministic};
use crate::set::SymbolSet;
use crate::shape::{Rule, Term, TermKind};
use crate::syntax::Repeat;

struct Writer<'e, 'u> {
    matcher: Matcher<'e, 'u>,
    /// Variables that last from step to step.
    locals: TokenStream,
    /// The finished steps.
    steps: TokenStream,
    /// The step being written, and its code so far.
    step: usize,
    code: TokenStream,
    labels: usize,
}

impl Emitter<'_> {
    /// The body of a trial, after which `follow` comes. It writes a tape if `records`.
    pub(super) fn trial(&mut self, rule: &Rule, follow: &Lookahead, records: bool) -> TokenStream {
        let mut matcher = Matcher::new(self, Mode::Record, rule.ty);
        matcher.records = records;
        let mut writer = Writer {
            matcher,
            locals: TokenStream::new(),
            steps: TokenStream::new(),
            step: 0,
            code: TokenStream::new(),
            labels: 0,
        };
        writer.term(&rule.term, follow);
        let Writer { locals, steps, code, .. } = writer;
        let is_done = if follow.first.ascii == 0 { code!(__cursor.at_end()) } else { code!(true) };
        let body = code!('failed: { #steps #code if #is_done { return __rp::Ok(()); } });
        if steps.is_empty() {
            return code!(#body __rp::Err(__rp::Failure::Mismatch));
        }
        code! {
            #locals
            let mut __step = 0;
            'trial: loop {
                #body
                __step = __trial.back(__cursor)?;
            }
        }
    }
}

impl Writer<'_, '_> {
    fn write(&mut self, code: impl IntoIterator<Item = TokenStream>) {
        self.code.extend(code);
    }

    fn label(&mut self) -> usize {
        self.labels += 1;
        self.labels
    }

    /// Ends the current step by going to the later step `target`, and starts step `next`.
    fn end_step(&mut self, target: usize, next: usize) {
        let (step, code, target) =
            (number(self.step), std::mem::take(&mut self.code), number(target));
        self.steps.extend(code!(if __step == #step { __step = 'step: { #code #target }; }));
        self.step = next;
    }

    /// Falls into a new step.
    fn start_step(&mut self) -> usize {
        let step = self.label();
        self.end_step(step, step);
        step
    }

    /// Goes on if `test` passes, keeping `otherwise` open unless that is ruled out.
    fn guard(&mut self, test: &Test, otherwise: usize) {
        let (sees, otherwise) = (self.matcher.sees(&test.look), number(otherwise));
        let keep = (!test.decisive).then(|| code!(__trial.keep(#otherwise, __cursor);));
        self.write([code!(if !(#sees) { break 'step #otherwise; } #keep)]);
    }

    fn term(&mut self, term: &Term, follow: &Lookahead) {
        match &term.kind {
            TermKind::Alternation(branches) if !is_deterministic(term, follow) => {
                self.alternation(branches, term.captures, follow)
            }
            TermKind::Repeat(repeat, body) if !is_deterministic(term, follow) => {
                match body.as_class() {
                    Some(set) if repeat.max != Some(1) => self.run(*repeat, set, follow),
                    _ => self.repeat(*repeat, body, follow),
                }
            }
            TermKind::Concat(_) => self.sequence(term, follow),
            TermKind::Tagged(tag, body) => {
                let [before, after] = self.matcher.offsets(*tag);
                self.write(before);
                self.term(body, follow);
                self.write(after);
            }
            _ => {
                let code = self.matcher.sequence(&[term]);
                self.write([code]);
            }
        }
    }

    fn sequence(&mut self, term: &Term, follow: &Lookahead) {
        let items = flatten(&[term]);
        let mut straight = Vec::new();
        for (item, follow) in items.iter().zip(follow.after_each(&items)) {
            if is_deterministic(item, &follow) {
                straight.push(*item);
            } else {
                let code = self.matcher.sequence(&std::mem::take(&mut straight));
                self.write([code]);
                self.term(item, &follow);
            }
        }
        let code = self.matcher.sequence(&straight);
        self.write([code]);
    }

    fn alternation(&mut self, branches: &[Term], captures: bool, follow: &Lookahead) {
        let looks: Vec<_> = branches.iter().map(|branch| follow.behind(branch)).collect();
        let join = self.label();
        for (index, branch) in branches.iter().enumerate() {
            let later = &looks[index + 1..];
            let next = if later.is_empty() { join } else { self.label() };
            if !later.is_empty() {
                self.guard(&looks[index].test(later), next);
            }
            self.write(self.matcher.record(captures, index));
            self.term(branch, follow);
            self.end_step(join, next);
        }
    }

    fn repeat(&mut self, repeat: Repeat, body: &Term, follow: &Lookahead) {
        let inner = if repeat.max == Some(1) { follow.clone() } else { follow.or_another(body) };
        // The last required item of an unbounded repetition is the first pass through its loop.
        let looped = usize::from(repeat.max.is_none() && repeat.min > 0);
        (looped..repeat.min).for_each(|_| self.term(body, &inner));
        let done = self.label();
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                self.choose(repeat, body, (&inner, follow), done);
                // A lazy option has been absent here already, so it never succeeds by being empty.
                if repeat.solid && repeat.greedy && body.nullable {
                    self.nonempty(body, &inner);
                } else {
                    self.term(body, &inner);
                }
            }
        } else {
            let again = number(self.start_step());
            (0..looped).for_each(|_| self.term(body, &inner));
            self.choose(repeat, body, (&inner, follow), done);
            (looped..1).for_each(|_| self.term(body, &inner));
            let (step, code) = (number(self.step), std::mem::take(&mut self.code));
            self.steps.extend(code!(if __step == #step { __step = 'step: { #code #again }; if __step == #again { __trial.lap()?; continue 'trial; } }));
            self.step = done;
            return;
        }
        self.end_step(done, done);
    }

    /// Leaves the parse to the tables if `term` may have matched no text. After going back, its
    /// start may be that of a later match, which errs only towards giving up.
    fn nonempty(&mut self, term: &Term, follow: &Lookahead) {
        let start = super::own_ident(&format!("__start_{}", self.label()));
        self.locals.extend(code!(let mut #start = 0;));
        self.write([code!(#start = __cursor.offset().max(#start);)]);
        self.term(term, follow);
        self.write([
            code!(if __cursor.offset() <= #start { return __rp::Err(__rp::Failure::GaveUp); }),
        ]);
    }

    /// Chooses between going to `done` and another item, which is what the code after this matches.
    fn choose(
        &mut self,
        repeat: Repeat,
        body: &Term,
        (inner, follow): (&Lookahead, &Lookahead),
        done: usize,
    ) {
        let (mut more, other) = (inner.behind(body), self.label());
        if repeat.solid && body.nullable {
            more = Lookahead { first: body.first().clone(), ..Lookahead::default() };
        }
        if repeat.greedy {
            let item = self.label();
            self.guard(&more.test(std::slice::from_ref(follow)), other);
            self.end_step(item, other);
            self.write(self.matcher.record(body.captures, 1));
            self.end_step(done, item);
        } else {
            self.guard(&follow.test(&[more]), other);
            self.write(self.matcher.record(body.captures, 1));
            self.end_step(done, other);
        }
        self.write(self.matcher.record(body.captures, 0));
    }

    /// A repetition of one class, which stops only where `follow` stands a chance.
    fn run(&mut self, repeat: Repeat, set: &SymbolSet, follow: &Lookahead) {
        let required = self.matcher.run(set, repeat.min, Some(repeat.min));
        let (class, follow, greedy) = (self.matcher.class(set), self.follow(follow), repeat.greedy);
        let max = repeat.max.map(|max| number(max - repeat.min));
        let max = max.map_or_else(|| code!(__rp::usize::MAX), |max| code!(#max));
        self.write([required, code!(__trial.start_run(__cursor, #class, #max, #greedy);)]);
        let step = number(self.start_step());
        let stop = if greedy {
            code!(__trial.retreat(__cursor, #follow))
        } else {
            code!(__trial.advance(__cursor, #class, #follow))
        };
        self.write([self.matcher.require(&stop), code!(__trial.keep(#step, __cursor);)]);
    }

    fn follow(&mut self, follow: &Lookahead) -> proc_macro2::Ident {
        let constants = &mut self.matcher.emitter.constants;
        let (name, value) = (constants.name("FOLLOW"), constants::follow(follow));
        constants.add(code!(const #name: &__rp::Follow = &#value;));
        name
    }
}
