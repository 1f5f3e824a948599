//! Loading a picture to trace.

use base64::Engine;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlImageElement;

use super::painter::pen_of;
use super::{Controls, blank_canvas, surface};
use crate::app::components::prelude::*;
use crate::app::input::backdrop_over;
use crate::formats::Source;

/// The picture is kept in the problem file and in every autosave, so a large one is scaled down.
const LONGEST_SIDE: f64 = 1800.0;

pub async fn decode(address: &str) -> Option<HtmlImageElement> {
    let image = HtmlImageElement::new().ok().filter(|_| address.starts_with("data:image/"))?;
    image.set_src(address);
    JsFuture::from(image.decode()).await.ok().map(|_| image)
}

/// As a JPEG, with its size.
async fn shrink(name: &str, bytes: &[u8]) -> Option<(String, [f64; 2])> {
    // A browser tells every other kind of picture by its content.
    let kind = if name.to_lowercase().ends_with(".svg") { "svg+xml" } else { "png" };
    let encoded = base64::engine::general_purpose::STANDARD.encode(bytes);
    let image = decode(&format!("data:image/{kind};base64,{encoded}")).await?;
    let size = [image.natural_width(), image.natural_height()].map(|side| f64::from(side.max(1)));
    let scale = (LONGEST_SIDE / size[0].max(size[1])).min(1.0);
    let [width, height] = size.map(|side| (side * scale).ceil());
    let canvas = blank_canvas()?;
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let pen = pen_of(&canvas)?;
    pen.set_fill_style_str("#fff");
    pen.fill_rect(0.0, 0.0, width, height);
    pen.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height).ok()?;
    Some((canvas.to_data_url_with_type_and_encoder_options("image/jpeg", &0.8.into()).ok()?, size))
}

pub fn is_picture(source: &Source) -> bool {
    let name = source.name.to_lowercase();
    [".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg"].iter().any(|ending| name.ends_with(ending))
}

/// Puts a picture behind the drawing, ready to be moved into place.
pub async fn trace(store: Store, source: Source) {
    let (Some((address, size)), Some(surface)) =
        (shrink(&source.name, &source.bytes).await, surface::current())
    else {
        let message = format!(
            "{} can't be traced. It takes a network, and a picture such as a PNG or a JPEG.",
            source.name
        );
        return store.send(Action::Alert(message));
    };
    let backdrop = surface.borrow_mut().act(|hand, _, _| {
        hand.hold_still();
        hand.view.aids.backdrop = true;
        backdrop_over(&hand.view, address.into(), size)
    });
    store.send(Action::Edit(Edit::SetBackdrop(Some(backdrop))));
    surface.borrow_mut().show(&store.latest());
}

fn load(store: &Store, files: Files) {
    match files.map(|mut sources| sources.pop()) {
        Ok(Some(source)) => spawn_local(trace(store.clone(), source)),
        Ok(None) => {}
        Err(error) => store.send(Action::Alert(error.0)),
    }
}

pub fn menu(controls: &Controls) -> Html {
    html! {
        <Menu label="Backdrop" class="quiet right backdrop">
            <label class="button quiet">
                {"Choose a picture to trace…"}
                <input class="unseen" type="file" accept="image/*" onchange={controls.store.takes_files(load)} />
            </label>
            if controls.store.state.document().backdrop.is_some() {
                <button class="item" onclick={placing(controls, true)}>{"Move or resize it"}</button>
                <button class="item" onclick={controls.store.edits(|_| Edit::SetBackdrop(None))}>{"Remove it"}</button>
            }
        </Menu>
    }
}

pub fn placing_card(controls: &Controls) -> Html {
    html! {
        <div class="inspector" role="group" aria-label="Backdrop">
            <p>{"Drag the picture, or its corner."}</p>
            <button class="small" onclick={placing(controls, false)}>{"Done"}</button>
        </div>
    }
}

fn placing(controls: &Controls, is_placing: bool) -> Callback<MouseEvent> {
    let controls = controls.clone();
    Callback::from(move |_| {
        controls.act(|hand, _, _| {
            hand.view.aids.backdrop = is_placing;
            Vec::new()
        });
    })
}
