//! Location cuts (§3.4.1–3.4.3).

mod neighborhood;

use std::rc::Rc;

use super::Subproblem;
use crate::model::{InputError, Problem};

pub use neighborhood::{Corner, Neighborhood, Stop};

pub fn subproblem(_problem: &Rc<Problem>) -> Result<Box<dyn Subproblem>, InputError> {
    Err(InputError("Location problems can't be solved yet.".into()))
}
