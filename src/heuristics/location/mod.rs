//! Heuristics for location.

use super::{Heuristic, Trace};
use crate::model::{InputError, Location, Space};

pub fn run(
    _space: &Space,
    _location: &Location,
    _heuristic: Heuristic,
) -> Result<Trace, InputError> {
    Err(InputError("No heuristic is built yet.".into()))
}

pub fn start(_space: &Space, _location: &Location) -> Option<Vec<f64>> {
    None
}
