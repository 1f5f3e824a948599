//! Subproblems of any mixed-integer program, and of other formulations.

use std::rc::Rc;

use super::Subproblem;
use crate::model::{InputError, Problem};

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct GeneralDuals {}

pub fn subproblem(
    _problem: &Rc<Problem>,
    _formulation: super::Formulation,
) -> Result<Box<dyn Subproblem>, InputError> {
    Err(InputError("This formulation can't be solved yet.".into()))
}
