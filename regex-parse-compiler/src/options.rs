//! The options of one rule.

#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    pub bytes: bool,
    pub owned: bool,
    pub search: bool,
    pub engine: Engine,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Engine {
    #[default]
    Auto,
    /// No generated path in front of the tables.
    Tables,
    /// Nor any deterministic automaton.
    Nfa,
}
