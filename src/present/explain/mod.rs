//! A run in words and formulas. It reads what the solver reported, and solves nothing itself.

pub mod captions;
mod formula;
pub mod formulations;
pub mod glossary;
pub mod iterations;
pub mod master;
pub mod names;
pub mod program;
mod prose;
pub mod rules;
pub mod search;
mod story;
pub mod terms;

pub use formula::{Atom, Formula, Line, Part, Piece, Symbol, figure, latex};
pub(crate) use prose::say;
pub use prose::{Prose, Span, Stress};
pub use story::{gist, story};
