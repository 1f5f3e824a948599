//! Small services of the browser. Those that differ in the single file are in `www/host.js`.

use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Document, Event, FileList, HtmlInputElement, UrlSearchParams, Window};

use crate::formats::Source;
use crate::model::{InputError, limits};

#[wasm_bindgen(js_namespace = corepointHost)]
extern "C" {
    pub fn crashed(message: &str);
    /// Large type, and full screen where the browser allows it.
    pub fn present(presenting: bool);
    /// Milliseconds since 1970, as the person's language writes a date and time.
    pub fn date(milliseconds: f64) -> String;
    #[wasm_bindgen(js_name = isSingleFile)]
    pub fn is_single_file() -> bool;
    #[wasm_bindgen(js_name = download)]
    fn download_parts(name: &str, media_type: &str, parts: Array);
    #[wasm_bindgen(js_name = copy)]
    fn copy_text(text: &str) -> Promise;
}

pub fn window() -> Window {
    web_sys::window().expect("the page has a window")
}

pub fn document() -> Document {
    window().document().expect("the page has a document")
}

pub fn query_parameter(name: &str) -> Option<String> {
    UrlSearchParams::new_with_str(&window().location().search().ok()?).ok()?.get(name)
}

pub fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|media| media.matches())
}

pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    download_parts(name, media_type, Array::of1(&Uint8Array::from(bytes)));
}

/// Whether the text reached the clipboard. Call it while handling a click or a key.
pub fn copy(text: &str) -> impl Future<Output = bool> + use<> {
    let copied = JsFuture::from(copy_text(text));
    async { copied.await.is_ok_and(|copied| copied.is_truthy()) }
}

/// The value of the input, select or text area that an event came from.
pub fn value_of(event: &Event) -> String {
    event.target().map_or(String::new(), |it| it.unchecked_into::<HtmlInputElement>().value())
}

/// Sizes are checked before anything is read. The list may be emptied once this returns.
pub fn read_files(
    list: Option<FileList>,
) -> impl Future<Output = Result<Vec<Source>, InputError>> + use<> {
    let files: Vec<_> =
        list.iter().flat_map(|list| (0..list.length()).filter_map(|at| list.get(at))).collect();
    async move {
        let size: f64 = files.iter().map(|file| file.size()).sum();
        limits::check("bytes", size as usize, limits::FILE_BYTES)?;
        let mut sources = Vec::new();
        for file in files {
            let unreadable = |_| InputError(format!("{} could not be read.", file.name()));
            let buffer = JsFuture::from(file.array_buffer()).await.map_err(unreadable)?;
            sources.push(Source { name: file.name(), bytes: Uint8Array::new(&buffer).to_vec() });
        }
        Ok(sources)
    }
}
