//! The fast method for location.

use std::rc::Rc;

use crate::benders::{Settings, Solver};
use crate::model::Problem;

/// `None` leaves the problem to the general one-tree method.
pub fn solver(_problem: &Rc<Problem>, _settings: &Settings) -> Option<Box<dyn Solver>> {
    None
}
