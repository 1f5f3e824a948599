//! A scene as a file. Files are always light, as paper and most slides are.

use base64::Engine;
use web_sys::HtmlImageElement;

use crate::app::components::{browser, canvas};
use crate::present::scene::{Colours, Scene, Theme};

/// The width of a PNG in pixels, which is enough for a slide.
const PNG_WIDTH: f64 = 2700.0;

pub fn save_svg(scene: &Scene, stem: &str) {
    let svg = scene.to_svg(Colours::Literal(Theme::Light));
    browser::download(&format!("{stem}.svg"), "image/svg+xml", svg);
}

pub fn save_png(scene: &Scene, stem: &str) {
    png_with(scene, None, stem);
}

pub(super) fn png_with(scene: &Scene, backdrop: Option<&HtmlImageElement>, stem: &str) {
    let encode = || {
        let canvas = canvas::blank_canvas()?;
        let density = PNG_WIDTH / scene.width.max(scene.height);
        canvas::paint(&canvas, scene, Theme::Light, density, backdrop);
        let address = canvas.to_data_url().ok()?;
        base64::engine::general_purpose::STANDARD.decode(address.split_once(',')?.1).ok()
    };
    if let Some(bytes) = encode() {
        browser::download(&format!("{stem}.png"), "image/png", bytes);
    }
}
