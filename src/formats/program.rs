//! Mixed-integer programs. A document holds its model in LP format, so MPS is written out again.

use super::draft::Draft;
use super::mps;
use crate::model::mip::{self, Reading};
use crate::model::{InputError, Kind};

const WARNINGS_SHOWN: usize = 10;

/// The program in an LP or MPS file, or `None` if the text is neither.
pub fn read(text: &str) -> Result<Option<Draft>, InputError> {
    let is_mps = mps::is_recognised(text);
    if !is_mps && !mip::looks_like_lp(text) {
        return Ok(None);
    }
    let reading: Reading = if is_mps { mps::read(text) } else { mip::read_lp(text) };
    let warnings = reading.warnings.iter().take(WARNINGS_SHOWN).map(ToString::to_string).collect();
    let model = reading.into_model()?;
    let model = if is_mps { model.to_lp() } else { text.into() };
    Ok(Some(Draft { warnings, ..Draft::new(Kind::Mip { model }) }))
}
