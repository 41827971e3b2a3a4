//! The options of one rule.

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub bytes: bool,
    pub search: bool,
    pub set: bool,
    pub lexer: bool,
    pub stream: bool,
    pub display: bool,
    pub unambiguous: bool,
    pub all: bool,
    pub serde: bool,
    pub export: bool,
    pub falls_through: bool,
    /// `from_str = false`.
    pub no_from_str: bool,
    /// `optimize = "size"`.
    pub small: bool,
    pub engine: Engine,
    /// `__lazy_dfa`, which is for tests: a search uses the lazy DFA from the start.
    pub always_lazy_dfa: bool,
    /// `__without = "pass"`, which is for tests.
    pub passes: crate::program::Passes,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    Auto,
    /// No generated path in front of the tables.
    Tables,
    /// Nor any deterministic automaton.
    Nfa,
}
