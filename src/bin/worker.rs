fn main() {
    #[cfg(target_arch = "wasm32")]
    corepoint::entry::worker();
}

/// For scripts/bench, so that it times the very program that is shipped. Returns JSON.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn measure(bytes: Vec<u8>, p: Option<usize>, method: &str, seconds: f64) -> String {
    let deadline = js_sys::Date::now() + 1000.0 * seconds;
    corepoint::entry::measure(bytes, p, method, &|| js_sys::Date::now() >= deadline).to_string()
}
