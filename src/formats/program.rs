//! Mixed-integer programs. A document holds its model in LP format, so MPS is written out again.

use super::draft::Draft;
use super::{lp, mps};
use crate::model::{Document, InputError, Kind, Problem};

const WARNINGS_SHOWN: usize = 10;

/// The program in an LP or MPS file, or `None` if the text is neither.
pub fn read(text: &str) -> Result<Option<Draft>, InputError> {
    let is_mps = mps::is_recognised(text);
    if !is_mps && !lp::looks_like_lp(text) {
        return Ok(None);
    }
    let reading = if is_mps { mps::read(text) } else { lp::read_lp(text) };
    let remarks = reading.slips.iter().map(|slip| &slip.remark).chain(&reading.warnings);
    let warnings = remarks.take(WARNINGS_SHOWN).map(ToString::to_string).collect();
    let model = reading.into_model()?;
    let model = if is_mps { model.to_lp() } else { text.into() };
    Ok(Some(Draft { warnings, ..Draft::new(Kind::mip(model)) }))
}

/// A document's problem, checked and ready to solve.
pub fn problem(document: &Document) -> Result<Problem, InputError> {
    match &document.problem {
        Kind::Mip { model, master } => {
            Problem::of_model(document, lp::read_lp(model).into_model()?, master)
        }
        _ => Problem::of_network(document),
    }
}
