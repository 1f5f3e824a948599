//! A link to this very step, a frame for a course page, and the app as one file.

use super::address;
use crate::app::components::downloads;
use crate::app::components::prelude::*;
use crate::app::components::widgets::copyable;
use crate::formats::json;

#[component]
pub fn ShareDialog() -> Html {
    let store = use_store();
    let packed = use_memo((), |()| store.state.snapshot().link());
    let save = store.on(|store, _| {
        let text = json::write(store.state.document());
        downloads::save(&store.state, ".json", "application/json", text);
    });
    let base = address::base();
    let frame = |packed| {
        let source = format!("{base}?embed=1#{packed}").replace('&', "&amp;").replace('"', "%22");
        format!(
            r#"<iframe src="{source}" title="Corepoint" width="100%" height="560" style="border:0"></iframe>"#
        )
    };
    html! {
        <Modal title="Share">
            if let Some(packed) = &*packed {
                <h3>{"A link to this step"}</h3>
                <p class="hint">{"The link itself holds the problem, the options, the step, the view and any lesson. Nothing goes to a server."}</p>
                {copyable(&store, "Link", "link", format!("{base}#{packed}"))}
                if browser::is_single_file() {
                    <p class="hint">{"It points to this file on your disk. For others, put the part from # onward after the address of their copy."}</p>
                }
                <h3>{"In a course page"}</h3>
                <p class="hint">{"Only the picture, the explanation, the four buttons and the result."}</p>
                {copyable(&store, "Snippet", "snippet", frame(packed))}
            } else {
                <h3>{"Too big for a link"}</h3>
                <p class="hint">{"Send this problem as a file instead."}</p>
                <button class="primary" onclick={save}>{"Download the problem"}</button>
            }
            <h3>{"As an exercise"}</h3>
            <p class="hint">{"Students work the design on screen by hand and hand in, and the page marks them all."}</p>
            <button onclick={store.sends(Action::ShowDialog(Some(Dialog::Exercise)))}>{"Set an exercise"}</button>
            if !browser::is_single_file() {
                <h3>{"For a room with no network"}</h3>
                <p class="hint">{"The whole of Corepoint in one file, which works when double-clicked."}</p>
                <a class="button" href="corepoint.html" download="corepoint.html">{"Download corepoint.html"}</a>
            }
        </Modal>
    }
}
