//! Small services of the browser. Those that differ in the single file are in `www/host.js`.

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Document, Element, Event, EventTarget, FileList, FocusEvent, HtmlInputElement, MouseEvent,
    ResizeObserver, ScrollIntoViewOptions, ScrollLogicalPosition, UrlSearchParams, Window,
};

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

pub fn download(name: &str, media_type: &str, bytes: impl AsRef<[u8]>) {
    download_parts(name, media_type, Array::of1(&Uint8Array::from(bytes.as_ref())));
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

/// Selects the text of the field that got the focus.
pub fn select_text(event: FocusEvent) {
    event.target().inspect(|it| it.unchecked_ref::<HtmlInputElement>().select());
}

/// Where the pointer is, from an element's top left corner.
pub fn place_in(element: &Element, event: &MouseEvent) -> [f64; 2] {
    let own = element.get_bounding_client_rect();
    [f64::from(event.client_x()) - own.x(), f64::from(event.client_y()) - own.y()]
}

/// Scrolls as little as will show an element.
pub fn reveal(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// A listener that may prevent the event's default.
pub fn listen(
    target: &EventTarget,
    name: &'static str,
    handle: impl FnMut(&Event) + 'static,
) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, name, options, handle)
}

/// Returns the function that stops watching.
pub fn watch_size<F: Fn() + 'static>(element: &Element, on_resize: F) -> impl FnOnce() + use<F> {
    let on_resize = Closure::<dyn Fn()>::new(on_resize);
    let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
    observer.iter().for_each(|observer| observer.observe(element));
    move || {
        observer.iter().for_each(ResizeObserver::disconnect);
        drop(on_resize);
    }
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
