//! The fast method for a typed model: branch and bound on the linear relaxation of the whole model,
//! with no decomposition.
//!
//! `presolve` tightens the model, and `separation` and `counting` add cutting planes at the root. Each node
//! propagates its bounds and solves a linear program (`node`). `branching` chooses the variable to
//! split on, and `diving` looks for designs. Start reading at `relaxation`.
//!
//! Every step may lose strength to rounding, but never the optimum: bounds and rows are rounded
//! outward. A design is priced on the user's own model before it becomes the incumbent.

mod branching;
mod combination;
mod counting;
mod diving;
mod gomory;
mod milp;
mod mir;
mod node;
mod presolve;
mod propagation;
mod relaxation;
mod separation;
#[cfg(test)]
mod tests;

pub use relaxation::solver;
