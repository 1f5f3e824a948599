//! The map's outlines, which are fetched when a problem first needs them, and its switch.

use std::cell::RefCell;

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::Controls;
use crate::app::components::prelude::*;
use crate::model::Distance;
use crate::present::scene::picture::Outlines;

#[wasm_bindgen(js_namespace = corepointHost)]
extern "C" {
    #[wasm_bindgen(js_name = outlines)]
    fn fetch_outlines() -> Promise;
}

thread_local! {
    static LOADED: RefCell<Option<Rc<Outlines>>> = const { RefCell::new(None) };
}

/// For `View::outlines`. They are there once the canvas has shown a map.
pub fn outlines() -> Option<Rc<Outlines>> {
    LOADED.with_borrow(Clone::clone)
}

fn is_on_globe(state: &State) -> bool {
    state.document().distance == Distance::GreatCircle
}

#[hook]
pub(super) fn use_outlines(controls: &Controls) {
    let Controls { store, surface, .. } = controls.clone();
    let is_wanted = is_on_globe(&store.state) && !store.state.focus.hides_map;
    use_effect_with(is_wanted, move |&is_wanted| {
        if !is_wanted || outlines().is_some() {
            return;
        }
        surface.borrow_mut().awaits_map = true;
        spawn_local(async move {
            let text = JsFuture::from(fetch_outlines()).await.ok().and_then(|it| it.as_string());
            match text.and_then(|text| Outlines::parse(&text)) {
                Some(world) => LOADED.set(Some(Rc::new(world))),
                None => store.send(Action::Batch(vec![
                    Action::ShowMap(false),
                    Action::Note(vec![
                        "The map could not be loaded. Tick Map to try again.".into(),
                    ]),
                ])),
            }
            let mut surface = surface.borrow_mut();
            surface.awaits_map = false;
            surface.repaint();
        });
    });
}

pub(super) fn switch(store: &Store) -> Html {
    html! {
        if is_on_globe(&store.state) {
            <div class="map-switch">
                <Checkbox label="Map" checked={!store.state.focus.hides_map} on_change={store.callback(Action::ShowMap)} />
            </div>
        }
    }
}
