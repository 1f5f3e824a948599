//! Mixed-integer programs: a network's whole model, and the split into a master and the blocks of a
//! subproblem.

pub mod names;
mod network;
mod split;

use serde::{Deserialize, Serialize};

pub use network::Linking;
pub use split::{Block, BlockRow, Mip, Place};

use super::{Comparison, InputError, Variable, limits};

const MAX_VARIABLES: usize = 2_000_000;
const MAX_ROWS: usize = 2_000_000;
const MAX_TERMS: usize = 8_000_000;

/// A model as it is written: costs keep their sign in a maximum.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Model {
    pub maximise: bool,
    /// The objective's constant.
    pub offset: f64,
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
    /// Lines for the head of a written file.
    pub comments: Vec<String>,
}

/// A range is two of these.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    /// Variables and their coefficients, each variable at most once and none with a zero.
    pub terms: Vec<(usize, f64)>,
    pub op: Comparison,
    pub rhs: f64,
}

pub fn check_size(variables: usize, rows: usize, terms: usize) -> Result<(), InputError> {
    limits::check("variables in the model", variables, MAX_VARIABLES)?;
    limits::check("constraints in the model", rows, MAX_ROWS)?;
    limits::check("coefficients in the model", terms, MAX_TERMS)
}
