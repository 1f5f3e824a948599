//! A chart as a file.

use base64::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

use crate::scene::{Colours, Scene, Theme};
use crate::ui::browser;

const DENSITY: f64 = 2.5;

pub fn svg(scene: &Scene, name: &str) {
    let svg = scene.to_svg(Colours::Literal(Theme::Light));
    browser::download(&format!("{name}.svg"), "image/svg+xml", svg.as_bytes());
}

pub fn png(scene: &Scene, name: &str) {
    let (scene, name) = (scene.clone(), format!("{name}.png"));
    wasm_bindgen_futures::spawn_local(async move {
        if let Some(bytes) = pixels(&scene).await {
            browser::download(&name, "image/png", &bytes);
        }
    });
}

async fn pixels(scene: &Scene) -> Option<Vec<u8>> {
    let svg = BASE64_STANDARD.encode(scene.to_svg(Colours::Literal(Theme::Light)));
    let image = HtmlImageElement::new().ok()?;
    image.set_src(&format!("data:image/svg+xml;base64,{svg}"));
    JsFuture::from(image.decode()).await.ok()?;
    let canvas: HtmlCanvasElement =
        browser::document().create_element("canvas").ok()?.unchecked_into();
    let (width, height) = (DENSITY * scene.width, DENSITY * scene.height);
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context
        .draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)
        .ok()?;
    BASE64_STANDARD.decode(canvas.to_data_url().ok()?.split_once(',')?.1).ok()
}
