//! Network design cuts (§3.4.4).

mod potentials;

use std::rc::Rc;

use super::Subproblem;
use crate::model::{InputError, Problem};

pub use potentials::{FlowDual, Potentials};

pub fn subproblem(_problem: &Rc<Problem>) -> Result<Box<dyn Subproblem>, InputError> {
    Err(InputError("Design problems can't be solved yet.".into()))
}
