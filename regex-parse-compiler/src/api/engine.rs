//! Tables built at run time, walked by the runtime's engines.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use regex_parse_runtime::__private::{
    Arena, CacheKey, Conditional, Engine, Forward, Reversed, STACK_WORDS, Screened, Simulated,
    Tape, Window,
};
use regex_parse_runtime::{Error, allowance};

use crate::api_errors::ParseError;
use crate::automaton::Whole;
use crate::plan::recognizer;
use crate::shape::Term;
use crate::tables::{EngineKind, Request, Tables};
use crate::wording::Glossary;

const TRACING: Request = Request { trace: true, simulate: false, small: false, is_fallback: false };

/// A key that no other automaton has had. An address would not do, since a pattern can be dropped.
pub(super) fn new_key() -> CacheKey {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    CacheKey::Serial(NEXT.fetch_add(1, Ordering::Relaxed))
}

pub(super) struct OwnedEngine {
    tables: Tables,
    /// Those of the screen, if there is one, since it finds every mismatch.
    hints: Vec<u8>,
    glossary: Arc<str>,
    key: CacheKey,
}

impl OwnedEngine {
    pub(super) fn new(automaton: &Whole, glossary: &Glossary) -> Self {
        Self::of(Tables::of_whole(automaton, TRACING), glossary)
    }

    /// One that only tells whether `term` matches, unless that is too large.
    pub(super) fn recognizing(term: &Term) -> Option<Self> {
        Some(Self {
            tables: recognizer(term, false)?,
            hints: Vec::new(),
            glossary: "".into(),
            key: new_key(),
        })
    }

    fn of(mut tables: Tables, glossary: &Glossary) -> Self {
        let live = match &mut tables.screen {
            Some(screen) => &mut screen.live,
            None => &mut tables.live,
        };
        let hints = glossary.hints(&std::mem::take(live));
        Self { tables, hints, glossary: glossary.text.as_str().into(), key: new_key() }
    }

    fn worded(&self, error: Error) -> ParseError {
        ParseError { glossary: Some(self.glossary.clone()), ..error.into() }
    }

    /// Each engine that is within the budget, whichever would be chosen.
    #[cfg(feature = "test-hooks")]
    pub(super) fn all(
        graph: &crate::automaton::Graph,
        glossary: &Glossary,
    ) -> impl Iterator<Item = Self> {
        let tables = [true, false]
            .into_iter()
            .filter_map(|small| Tables::forward(graph, Request { small, ..TRACING }))
            .chain([true, false].map(|may_reverse| Tables::backward(graph, may_reverse)));
        tables.map(|tables| Self::of(tables, glossary))
    }

    fn run<T>(&self, body: impl FnOnce(&dyn Engine, &mut Arena<'_>) -> T) -> T {
        let Tables { kind, bytes, bounds, screen, .. } = &self.tables;
        // The glossary is not `'static`, so a `ParseError` brings it.
        let forward = |bytes, bounds| Forward::new(bytes, bounds).worded(&self.hints, &"");
        Arena::on_stack::<STACK_WORDS, _>(|arena| {
            if *kind == EngineKind::Forward {
                return body(&forward(bytes, bounds), arena);
            }
            if *kind == EngineKind::Conditional {
                return body(&Conditional::new(bytes, bounds).worded(&self.hints, &""), arena);
            }
            let screen = screen.as_ref().map(|screen| forward(&screen.bytes, &screen.bounds));
            match (kind, screen) {
                (EngineKind::Reversed, Some(screen)) => {
                    body(&Screened(screen, Reversed::new(bytes, bounds)), arena)
                }
                (EngineKind::Reversed, None) => body(
                    &Reversed::new(bytes, bounds).worded(&self.hints, &"").cached(self.key),
                    arena,
                ),
                (_, Some(screen)) => body(&Screened(screen, Simulated::new(bytes, bounds)), arena),
                _ => body(
                    &Simulated::new(bytes, bounds).worded(&self.hints, &"").cached(self.key),
                    arena,
                ),
            }
        })
    }

    pub(super) fn is_match(&self, input: &str) -> bool {
        let window = Window::whole(input).bytes();
        allowance::temporarily(|| self.run(|engine, arena| engine.is_match(window, arena)))
    }

    pub(super) fn recognize(&self, input: &str) -> Result<(), ParseError> {
        let window = Window::whole(input).bytes();
        allowance::temporarily(|| self.run(|engine, arena| engine.recognize(window, arena)))
            .map_err(|error| self.worded(error))
    }

    /// Runs `read` on the tape of the preferred parse.
    pub(super) fn trace<T>(
        &self,
        input: &str,
        read: impl FnOnce(&[usize]) -> T,
    ) -> Result<T, ParseError> {
        self.run(|engine, arena| {
            let mut tape = Tape::new(arena, STACK_WORDS / 4);
            allowance::temporarily(|| {
                engine.trace(Window::whole(input).bytes(), arena, &mut tape)
            })?;
            // The engine's log is gone, and the tape stays, with up to a quarter to spare.
            allowance::take(size_of_val(tape.words()) / 4 * 5)?;
            Ok(read(tape.words()))
        })
        .map_err(|error| self.worded(error))
    }
}
