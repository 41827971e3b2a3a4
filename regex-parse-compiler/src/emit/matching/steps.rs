//! A backtracker as Rust, which has no `goto`.
//!
//! The program is cut into *steps* at each place that control can jump to. Every step's code follows
//! a labelled block that holds all earlier steps, so `break 'step3` jumps forwards to step 3. To go
//! back, a loop around them all starts again, and a `match` in the innermost block does the jump.

use proc_macro2::{Literal, Span, TokenStream};
use regex_parse_runtime::__private::Role;
use syn::Lifetime;

use std::sync::Arc;

use super::Renderer;
use super::functions::Functions;
use crate::emit::{constants, number, own_ident};
use crate::program::{Branch, Lookahead, Op, Run, Seek};
use crate::tables::PartDfa;

struct Steps<'e, 'u> {
    renderer: Renderer<'e, 'u>,
    /// Variables that last from step to step.
    locals: TokenStream,
    /// The finished steps: the code of each, and the number of the next.
    finished: Vec<(TokenStream, usize)>,
    code: TokenStream,
    /// The steps that are gone back to.
    resumed: Vec<usize>,
    /// The step after each cycle that is being written.
    exits: Vec<usize>,
    numbered: usize,
    patience: Literal,
}

fn label(step: usize) -> Lifetime {
    Lifetime::new(&format!("'step{step}"), Span::mixed_site())
}

/// The verdict of a backtracker that has no choice to go back to.
fn mismatch(has_pruned: bool) -> TokenStream {
    if has_pruned { code!(__rp::Verdict::LikelyMismatch) } else { code!(__rp::Verdict::Mismatch) }
}

/// Operations that leave no choice open, and whether they have pruned one.
fn opening(renderer: &mut Renderer<'_, '_>, ops: &[Op]) -> (TokenStream, bool) {
    let (mut code, mut has_pruned) = (TokenStream::new(), false);
    for op in ops {
        match op {
            Op::Prune | Op::Commit => {
                has_pruned = matches!(op, Op::Prune);
                let verdict = mismatch(has_pruned);
                code.extend(code!(__refusal = #verdict;));
            }
            Op::Seek(seek) => code.extend(seek.only_run().map(|set| renderer.whole_run(&set))),
            _ => code.extend(renderer.operation(op)),
        }
    }
    (code, has_pruned)
}

/// The body of a function with these operations.
pub(super) fn function(
    mut renderer: Renderer<'_, '_>,
    ops: &[Op],
    functions: &Functions<'_>,
) -> TokenStream {
    let call = ops.last().and_then(|last| renderer.emitter.call(last, functions));
    let ops = &ops[..ops.len() - usize::from(call.is_some())];
    if let (Some(call), []) = (&call, ops) {
        return call.clone();
    }
    let (decided, open) = ops.split_at(ops.iter().take_while(|op| !op.may_keep_choices()).count());
    let (mut start, has_pruned) = opening(&mut renderer, decided);
    // The last statements, which go on only if the match fails. `charge` takes what a call has spent.
    let may_end = renderer.may_end(functions.end);
    let finish = |charge: TokenStream| match &call {
        Some(call) => code! {
            let (__verdict, __cost) = __tape.call(&mut __cursor, |__track| #call);
            #charge
            if __verdict != __rp::Verdict::Mismatch { break 'done __verdict; }
        },
        None => code!(if #may_end { break 'done __rp::Verdict::Match; }),
    };
    let begin = code! {
        let (mut __cursor, mut __tape) = __track.start();
        let mut __refusal = __rp::Verdict::Mismatch;
    };
    let verdict =
        |ops: TokenStream| code!('done: { 'refused: { #ops } __rp::cold_path(); __refusal });
    if open.is_empty() {
        let finish = finish(code!(__spent = __cost;));
        let verdict = verdict(code!(#start #finish));
        let (declare, spent) = match call {
            Some(_) => (code!(let mut __spent = 0;), code!(__spent)),
            None => (code!(), code!(0)),
        };
        return code! {
            #begin
            #declare
            let __verdict = #verdict;
            __rp::Outcome::new(__verdict, &__cursor, __tape, #spent)
        };
    }
    start.extend(has_pruned.then(|| code!(__backtracker.prune();)));
    renderer.fail = code!(break 'failed);
    let (locals, finished, code, resumed, exits) = Default::default();
    let mut steps = Steps {
        renderer,
        locals,
        finished,
        code,
        resumed,
        exits,
        numbered: 0,
        patience: functions.patience.clone(),
    };
    steps.list(open);

    let Steps { locals, finished, code: last, resumed, .. } = steps;
    let (numbers, labels) =
        (resumed.iter().map(|&step| number(step)), resumed.iter().map(|&step| label(step)));
    let jump = code!(match __step { #(#numbers => break #labels,)* _ => {} });
    let earlier = finished.into_iter().fold(jump, |earlier, (code, next)| {
        let next = label(next);
        code!(#next: { #earlier #code })
    });
    let (finish, patience) = (finish(code!(__backtracker.spend(__cost);)), &functions.patience);
    let verdict = verdict(code! {
        #start
        #locals
        let mut __step: __rp::usize = 0;
        'backtracker: loop {
            'failed: {
                #earlier
                #last
                #finish
            }
            __rp::cold_path();
            match __backtracker.back(&mut __cursor, &mut __tape) {
                __rp::Ok(__next) => __step = __next,
                __rp::Err(__verdict) => { __refusal = __verdict; break 'refused; }
            }
        }
    });
    code! {
        #begin
        let mut __choices = __rp::Choices::empty();
        let mut __backtracker = __rp::Backtracker::new(&mut __choices, &__cursor, __goal, #patience);
        let __verdict = #verdict;
        __rp::Outcome::new(__verdict, &__cursor, __tape, __backtracker.spent())
    }
}

impl Steps<'_, '_> {
    fn new_step(&mut self) -> usize {
        self.numbered += 1;
        self.numbered
    }

    /// What follows is `step`.
    fn start(&mut self, step: usize) {
        self.finished.push((std::mem::take(&mut self.code), step));
    }

    fn go_to(&mut self, step: usize) {
        let step = label(step);
        self.code.extend(code!(break #step;));
    }

    /// Leaves a choice open, which resumes at `step`.
    fn keep(&mut self, step: usize) {
        self.resumed.push(step);
        let step = number(step);
        self.code.extend(code!(__backtracker.keep(#step, &__cursor, &__tape);));
    }

    fn list(&mut self, ops: &[Op]) {
        for op in ops {
            match op {
                Op::Choice(branches) => self.choice(branches),
                Op::Seek(seek) => self.seek(seek),
                Op::Dfa { dfa, follow } => self.dfa(dfa, follow),
                Op::Cycle(ops) => self.cycle(ops),
                Op::Condition { role, ops } => self.condition(*role, ops),
                Op::Leave => {
                    self.exits.last().copied().into_iter().for_each(|exit| self.go_to(exit))
                }
                Op::NonEmpty(ops) => self.nonempty(ops),
                Op::Prune => self.code.extend(code!(__backtracker.prune();)),
                Op::Commit => self.code.extend(code!(__backtracker.commit();)),
                Op::GiveUp => self.give_up_unless(&code!(false)),
                _ => {
                    let code = self.renderer.operation(op);
                    self.code.extend(code);
                }
            }
        }
    }

    fn give_up_unless(&mut self, test: &TokenStream) {
        self.code.extend(code!(if !(#test) { break 'done __rp::Verdict::GaveUp; }));
    }

    fn condition(&mut self, role: Role, ops: &[Op]) {
        let body = self.renderer.emitter.condition(self.renderer.this, ops, &self.patience);
        let (role, fail) =
            (super::bytecode::written(&code!(__rp::Role::), &role), &self.renderer.fail);
        self.code.extend(code! {
            match __backtracker.condition(#role, &mut __cursor, &mut __tape, #body) {
                __rp::Some(true) => {}
                __rp::Some(false) => #fail,
                __rp::None => break 'done __rp::Verdict::GaveUp,
            }
        });
    }

    fn choice(&mut self, branches: &[Branch]) {
        let join = self.new_step();
        for Branch { test, keeps, tried_first, ops } in branches {
            let Some(test) = test else {
                self.list(ops);
                break;
            };
            let next = self.new_step();
            let (test, otherwise) = (self.renderer.sees(test), label(next));
            self.code.extend(code!(if !(#test) { break #otherwise; }));
            let (first, rest) = ops.split_at(*tried_first);
            if !first.is_empty() {
                self.tried_first(first, next);
            } else if *keeps {
                self.keep(next);
            }
            self.list(rest);
            if !matches!(ops.last(), Some(Op::Leave)) {
                self.go_to(join);
            }
            self.start(next);
        }
        self.start(join);
    }

    /// Operations that go straight on to `step` if they fail. If not, that choice is kept open.
    fn tried_first(&mut self, ops: &[Op], step: usize) {
        let outer = std::mem::replace(&mut self.renderer.fail, code!(break 'tried_first false));
        let ops = self.renderer.straight(ops);
        self.renderer.fail = outer;
        let (otherwise, resume) = (label(step), number(step));
        self.code.extend(code! {
            let __fork = __backtracker.fork(&__cursor, &__tape);
            let __holds = 'tried_first: { #ops true };
            if !__holds { __backtracker.undo(__fork, &mut __cursor, &mut __tape); break #otherwise; }
            __backtracker.keep_fork(#resume, __fork);
        });
        self.resumed.push(step);
    }

    fn cycle(&mut self, ops: &[Op]) {
        let (top, exit) = (self.new_step(), self.new_step());
        self.start(top);
        self.exits.push(exit);
        self.list(ops);
        self.exits.pop();
        self.give_up_unless(&code!(__backtracker.may_go_on()));
        self.resumed.push(top);
        let top = number(top);
        self.code.extend(code!(__step = #top; continue 'backtracker;));
        self.start(exit);
    }

    /// After going back, the start may be that of a later match, which errs only towards giving up.
    fn nonempty(&mut self, ops: &[Op]) {
        let start = own_ident(&format!("__from_{}", self.new_step()));
        self.locals.extend(code!(let mut #start = 0;));
        self.code.extend(code!(#start = __cursor.offset();));
        self.list(ops);
        self.give_up_unless(&code!(__cursor.offset() > #start));
    }

    fn dfa(&mut self, dfa: &Arc<PartDfa>, follow: &Lookahead) {
        let step = self.new_step();
        self.code.extend(code!(__backtracker.start_dfa();));
        self.start(step);
        self.resumed.push(step);
        self.give_up_unless(&code!(__backtracker.knows_tried_ends()));
        let (dfa, step) = (self.renderer.emitter.constants.part_dfa(dfa), number(step));
        let first = constants::ascii_set(&follow.first);
        let first = match follow.anywhere {
            true => {
                code!(if __goal.is_prefix() { &__rp::AsciiSet::ALL } else { const { &#first } })
            }
            false => code!(const { &#first }),
        };
        let run = code!(__backtracker.run_dfa((&#dfa, #first), #step, &mut __cursor, &__tape));
        self.code.extend(self.renderer.require(&run));
    }

    fn seek(&mut self, seek: &Seek) {
        if let Some(set) = seek.only_run() {
            return self.code.extend(self.renderer.whole_run(&set));
        }
        let (first, next) =
            if seek.greedy { self.greedy_moves(seek) } else { self.lazy_moves(seek) };
        self.code.extend(first);
        let resumed = seek.keeps.then(|| (self.new_step(), self.new_step()));
        let sees = self.renderer.sees(&seek.follow);
        // What follows makes the same test, so the first stop needs none.
        if let Some((resume, stopped)) = resumed.filter(|_| seek.first_stop().is_some()) {
            self.go_to(stopped);
            self.start(resume);
            self.code.extend(code!(loop { #next if #sees { break; } }));
            self.start(stopped);
            return self.keep(resume);
        }
        if let Some((resume, test)) = resumed {
            self.go_to(test);
            self.start(resume);
            self.code.extend(next.clone());
            self.start(test);
        }
        self.code.extend(code!(while !(#sees) { #next }));
        if !seek.greedy && seek.max.is_some() {
            self.code
                .extend(self.renderer.require(&code!(__backtracker.is_within_limit(&__cursor))));
        }
        match resumed {
            Some((resume, _)) => self.keep(resume),
            None => self.code.extend(code!(__backtracker.prune();)),
        }
    }

    /// The statements that move to the first place worth testing, and to each next one.
    fn greedy_moves(
        &mut self,
        Seek { set, max, follow, required_byte, skips_failed_stops, .. }: &Seek,
    ) -> (TokenStream, TokenStream) {
        let ceiling =
            skips_failed_stops.then(|| own_ident(&format!("__ceiling_{}", self.new_step())));
        let last = required_byte.map(|byte| own_ident(&format!("__last_{byte}")));
        let mut first = match (max, &ceiling) {
            (None, None) if last.is_some() && !set.is_dot() => {
                let class = self.renderer.class(set);
                code!(__cursor.run_below(#class, #last);)
            }
            (None, None) => self.renderer.whole_run(set),
            (None, Some(ceiling)) => {
                self.locals.extend(code!(let mut #ceiling = __rp::usize::MAX;));
                let class = self.renderer.class(set);
                code!(__cursor.run_below(#class, #ceiling);)
            }
            (Some(_), _) => self.renderer.run(&Run { set: set.clone(), min: 0, max: *max }),
        };
        if let Some(byte) = required_byte.filter(|_| set.is_dot()) {
            self.locals.extend(code!(let mut #last = __rp::usize::MAX;));
            // Only a run that reaches the end has all that is left inside it.
            let required_byte = constants::follow(&Lookahead::of_byte(byte));
            let retreat =
                self.renderer.require(&code!(__backtracker.retreat(&mut __cursor, #required_byte)));
            first.extend(code!(if __cursor.at_end() { #retreat #last = __cursor.offset(); }));
        }
        let follow = constants::follow(follow);
        let lower = ceiling.map(|ceiling| code!(#ceiling = __backtracker.start_of_greedy();));
        let fail = &self.renderer.fail;
        (
            code!(__backtracker.start_greedy(&__cursor); #first),
            code!(if !__backtracker.retreat(&mut __cursor, #follow) { #lower #fail; }),
        )
    }

    fn lazy_moves(
        &mut self,
        seek @ Seek { set, max, follow, .. }: &Seek,
    ) -> (TokenStream, TokenStream) {
        let (class, pair) = (self.renderer.class(set), constants::follow(follow));
        let until = code!(__cursor.run_until(#class, #pair););
        let mut first = match seek.first_run() {
            Some(set) => self.renderer.whole_run(&set),
            None => until.clone(),
        };
        if follow.anywhere {
            let may_end = self.renderer.may_end(follow);
            first = code!(if !#may_end { #first });
        }
        let mut next = self.renderer.require(&code!(__cursor.one(#class)));
        if let Some(max) = max.map(number) {
            first = code!(__backtracker.start_lazy(&mut __cursor, #class, #max); #first);
            next.extend(self.renderer.require(&code!(__backtracker.is_within_limit(&__cursor))));
        }
        (first, code!(#next #until))
    }
}
