//! What the errors of a parser call its fields and its literals.

mod breach;
mod depths;
mod glossary;
mod naming;

pub use breach::Breach;
pub use glossary::Glossary;
pub use naming::Naming;
