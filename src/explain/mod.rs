//! A run in words and formulas. It reads what the solver reported, and solves nothing itself.

mod formula;
mod glossary;
mod prose;

pub use formula::{Atom, Formula, Line, Notation, Part, Piece, Symbol, figure, latex};
pub use glossary::{Entry, GLOSSARY};
pub(crate) use prose::say;
pub use prose::{Prose, Span, Stress};
