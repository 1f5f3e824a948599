//! A value as the text after `#` in an address or in an autosave.
//!
//! Version 1 is `v1.` and then JSON, compressed with zlib and written in URL-safe base64. zlib's
//! checksum is what tells a damaged link from another problem.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::model::InputError;

const VERSION: u32 = 1;
/// Longer addresses don't survive mail programs and course pages.
pub const LINK_CHARACTERS: usize = 32_000;
pub const UNPACKED_BYTES: usize = 32 << 20;

/// `None` if it would unpack past the limit.
pub fn pack(value: &impl Serialize) -> Option<String> {
    let json = serde_json::to_string(value).ok().filter(|json| json.len() <= UNPACKED_BYTES)?;
    let level = if json.len() < 1 << 18 { 9 } else { 1 };
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(json.as_bytes(), level);
    Some(format!("v{VERSION}.{}", URL_SAFE_NO_PAD.encode(packed)))
}

pub fn damaged() -> InputError {
    InputError("This link is damaged, or was cut short. Ask for it again.".to_owned())
}

pub fn newer() -> InputError {
    InputError("This link is from a newer Corepoint. Reload the page.".to_owned())
}

pub fn unpack<T: DeserializeOwned>(text: &str) -> Result<T, InputError> {
    let (version, body) =
        text.trim().strip_prefix('v').and_then(|rest| rest.split_once('.')).ok_or_else(damaged)?;
    match version.parse::<u32>() {
        Ok(VERSION) => {}
        Ok(version) if version > VERSION => return Err(newer()),
        _ => return Err(damaged()),
    }
    // A link at the end of a sentence often takes the punctuation with it.
    let packed = URL_SAFE_NO_PAD.decode(body.trim_end_matches(['.', ',', ')', '>']));
    let json = decompress_to_vec_zlib_with_limit(&packed.map_err(|_| damaged())?, UNPACKED_BYTES)
        .map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => InputError(format!(
            "This link unpacks to more than the limit of {} MB.",
            UNPACKED_BYTES >> 20
        )),
        _ => damaged(),
    })?;
    serde_json::from_str(str::from_utf8(&json).map_err(|_| damaged())?).map_err(|_| damaged())
}
