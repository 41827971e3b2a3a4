//! Tables built at run time, walked by the runtime's engines.

use std::sync::Mutex;

use regex_parse_runtime::__private::{
    Arena, Cache, Engine, Forward, Reversed, STACK_WORDS, Screened, Simulated, Tape, Window,
};
use regex_parse_runtime::{Error, allowance};

use crate::automaton::Graph;
use crate::tables::{EngineKind, Request, Tables};

pub(super) struct OwnedEngine {
    tables: Tables,
    /// One for each parse that has run at the same time as another.
    caches: Mutex<Vec<[Cache; 2]>>,
}

impl OwnedEngine {
    pub(super) fn new(graph: &Graph) -> Self {
        let tables = Tables::new(graph, Request { trace: true, simulate: false, small: false });
        Self { tables, caches: Mutex::default() }
    }

    /// Each engine that is within the budget, whichever would be chosen.
    pub(super) fn all(graph: &Graph) -> impl Iterator<Item = Self> {
        let tables = Tables::forward(graph, true)
            .into_iter()
            .chain([true, false].map(|may_reverse| Tables::backward(graph, may_reverse)));
        tables.map(|tables| Self { tables, caches: Mutex::default() })
    }

    fn run<T>(&self, body: impl FnOnce(&dyn Engine, &mut Arena<'_>) -> T) -> T {
        let Tables { kind, bytes, bounds, screen, .. } = &self.tables;
        Arena::on_stack::<STACK_WORDS, _>(|arena| {
            if *kind == EngineKind::Forward {
                return body(&Forward::new(bytes, bounds), arena);
            }
            let mut caches =
                self.caches.lock().ok().and_then(|mut all| all.pop()).unwrap_or_default();
            let arena = &mut arena.with_caches(&mut caches);
            let screen = screen.as_ref().map(|screen| Forward::new(&screen.bytes, &screen.bounds));
            let result = match (kind, screen) {
                (EngineKind::Reversed, Some(screen)) => {
                    body(&Screened(screen, Reversed::new(bytes, bounds)), arena)
                }
                (EngineKind::Reversed, None) => body(&Reversed::new(bytes, bounds), arena),
                (_, Some(screen)) => body(&Screened(screen, Simulated::new(bytes, bounds)), arena),
                _ => body(&Simulated::new(bytes, bounds), arena),
            };
            if let Ok(mut all) = self.caches.lock() {
                all.push(caches);
            }
            result
        })
    }

    pub(super) fn recognize(&self, input: &str) -> Result<(), Error> {
        let window = Window::whole(input).bytes();
        allowance::temporarily(|| self.run(|engine, arena| engine.recognize(window, arena)))
    }

    /// Runs `read` on the tape of the preferred parse.
    pub(super) fn trace<T>(
        &self,
        input: &str,
        read: impl FnOnce(&[usize]) -> T,
    ) -> Result<T, Error> {
        self.run(|engine, arena| {
            let mut tape = Tape::new(arena, STACK_WORDS / 4);
            allowance::temporarily(|| {
                engine.trace(Window::whole(input).bytes(), arena, &mut tape)
            })?;
            // The engine's log is gone, and the tape stays, with up to a quarter to spare.
            allowance::take(size_of_val(tape.words()) / 4 * 5)?;
            Ok(read(tape.words()))
        })
    }
}
