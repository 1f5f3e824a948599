//! The problem file. It stands alone, so that the page can link it without the other readers.

mod explain;
mod locate;
#[cfg(test)]
mod tests;
mod write;

pub(super) use explain::{field_error, model_error};
pub use write::write;

use crate::model::{Document, FILE_VERSION, InputError, Network};

/// Reads and checks a problem file. An error gives the line, the path and the value.
pub fn read(text: &str) -> Result<Document, InputError> {
    let text = text.trim_start_matches('\u{feff}');
    let document = parse(text)?;
    Network::new(&document).map_err(|error| model_error(text, &document, error))?;
    Ok(document)
}

/// Reads a problem file whose drawing may be unfinished: only its form is checked.
pub fn parse(text: &str) -> Result<Document, InputError> {
    let text = text.trim_start_matches('\u{feff}');
    let document: Document = serde_json::from_str(text).map_err(|_| explain::form_error(text))?;
    if document.version != FILE_VERSION {
        return Err(explain::version_error(text, document.version.into()));
    }
    if document.backdrop.as_ref().is_some_and(|picture| !picture.image.starts_with("data:image/")) {
        let message = "the picture must be in the file, as a data:image/… address.";
        return Err(field_error(text, &["backdrop", "image"], message));
    }
    Ok(document)
}

/// Reads what [`write`] wrote. It explains no fault, which keeps a second reader out of the page.
pub fn parse_own(text: &str) -> Result<Document, InputError> {
    serde_json::from_str(text).map_err(|error| InputError(error.to_string()))
}
