//! What the errors of a parser call its fields and its literals.

mod glossary;
mod naming;

pub(crate) use glossary::Glossary;
pub(crate) use naming::Naming;
