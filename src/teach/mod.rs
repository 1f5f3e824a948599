//! Tools for teaching: judging a typed cut, comparing and racing the rules, and homework.
//!
//! Every optimality cut here bounds the *total* cost of the minimisation, fixed costs included.

mod check;
mod compare;
mod designs;
mod domination;
pub mod exercise;
mod experiments;
mod feedback;
pub mod homework;
mod landscape;
pub mod lessons;
mod parse;
pub mod race;
mod shown;
pub mod slides;

pub use check::{Check, Verdict, judge, reader};
pub use compare::{Comparison, compare};
pub use designs::describe;
pub use domination::Relation;
pub use experiments::EXPERIMENTS;
pub use feedback::{Feedback, Grade};
pub use landscape::Landscape;
pub use parse::{Bounded, Names, ParseError, Reader};
pub use shown::{Claim, design_in_hand, typeset, typeset_as};
