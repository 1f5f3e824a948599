//! Mixed-integer programs.

use super::{InputError, Space};

#[derive(Clone, Debug)]
pub struct Mip {
    pub maximise: bool,
}

impl Mip {
    /// Reads a model in LP format, and gives its integer variables to the master.
    pub fn split(_text: &str) -> Result<(Space, Self), InputError> {
        Err(InputError("Mixed-integer programs can't be read yet.".into()))
    }
}
