//! A problem, its settings and its step, as the text after `#` in an address or in an autosave.
//!
//! Version 1 is `v1.` and then JSON, compressed with zlib and written in URL-safe base64. zlib's
//! checksum is what tells a damaged link from another problem.

use std::rc::Rc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};

use crate::benders::Settings;
use crate::model::{Document, FILE_VERSION, InputError, Network};
use crate::playback::Position;

const VERSION: u32 = 1;
/// Longer addresses don't survive mail programs and course pages.
pub const LINK_CHARACTERS: usize = 32_000;
pub const UNPACKED_BYTES: usize = 32 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub problem: Rc<Document>,
    #[serde(default)]
    pub settings: Settings,
    #[serde(default)]
    pub position: Position,
    /// The customer or flow that is followed.
    #[serde(default)]
    pub follows: Option<usize>,
}

/// `None` if it would unpack past the limit.
pub fn pack(snapshot: &Snapshot) -> Option<String> {
    let json = serde_json::to_string(snapshot).ok().filter(|json| json.len() <= UNPACKED_BYTES)?;
    let level = if json.len() < 1 << 18 { 9 } else { 1 };
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(json.as_bytes(), level);
    Some(format!("v{VERSION}.{}", URL_SAFE_NO_PAD.encode(packed)))
}

pub fn unpack(text: &str) -> Result<Snapshot, InputError> {
    let damaged =
        || InputError("This link is damaged, or was cut short. Ask for it again.".to_owned());
    let newer = || InputError("This link is from a newer Corepoint. Reload the page.".to_owned());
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
    let json = String::from_utf8(json).map_err(|_| damaged())?;
    let snapshot: Snapshot = serde_json::from_str(&json).map_err(|_| damaged())?;
    let problem = &snapshot.problem;
    if problem.version > FILE_VERSION {
        return Err(newer());
    }
    if problem.backdrop.as_ref().is_some_and(|picture| !picture.image.starts_with("data:image/")) {
        return Err(damaged());
    }
    Network::new(problem)?;
    Ok(snapshot)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::playback::Step;
    use crate::testing::{Random, example, small_location, small_routing};

    fn snapshot(problem: Document) -> Snapshot {
        Snapshot {
            problem: Rc::new(problem),
            settings: Settings { multi_cut: true, gap: 0.1, ..Settings::default() },
            position: Position::At { iteration: 2, step: Step::Duals },
            follows: Some(1),
        }
    }

    fn link_of(json: &[u8]) -> String {
        format!(
            "v1.{}",
            URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(json, 1))
        )
    }

    #[test]
    fn a_link_holds_everything_exactly() {
        for problem in (0..100).flat_map(|seed| [small_location(seed), small_routing(seed)]) {
            let snapshot = snapshot(problem);
            assert_eq!(unpack(&pack(&snapshot).unwrap()).unwrap(), snapshot);
        }
    }

    #[test]
    fn a_damaged_link_is_never_taken_for_another_problem() {
        let original = snapshot(example("example-3-2"));
        let (link, random) = (pack(&original).unwrap(), &mut Random::new(1));
        for length in 0..link.len() {
            assert!(unpack(&link[..length]).is_err());
            let mut changed = link.clone().into_bytes();
            changed[length] = b"Az09-_%#"[random.below(8)];
            let result = unpack(&String::from_utf8(changed).unwrap());
            assert!(result.is_err() || result.unwrap() == original);
        }
        assert!(unpack("v2.abc").unwrap_err().0.contains("newer"));
    }

    #[test]
    fn mutated_contents_are_refused_or_valid() {
        let json = serde_json::to_vec(&snapshot(small_routing(3))).unwrap();
        let random = &mut Random::new(2);
        for _ in 0..3000 {
            let mut changed = json.clone();
            changed[random.below(json.len())] = b"-9e[{\":,0n"[random.below(10)];
            if let Ok(snapshot) = unpack(&link_of(&changed)) {
                assert!(crate::model::Problem::new(&snapshot.problem).is_ok());
            }
        }
        assert!(unpack(&link_of(&[b'['; 100_000])).is_err());
    }

    #[test]
    fn a_link_that_unpacks_too_far_is_refused_by_name() {
        let error = unpack(&link_of(&vec![b' '; UNPACKED_BYTES + 1])).unwrap_err();
        assert!(error.0.contains("limit of 32 MB"), "{error}");
    }
}
