//! The loops against enumeration, and against the thesis's examples.

mod branch_and_cut;
mod known_values;
mod proofs;
mod properties;
mod settings;
mod splits;
mod stalls;
