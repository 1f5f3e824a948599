//! A place to type or paste lines.

use std::cell::RefCell;

use web_sys::HtmlElement;

use crate::app::components::browser::value_of;
use crate::app::components::prelude::*;
use crate::formats::Source;

const NAME: &str = "Typed data";
const SAMPLE: &str = "A B 4\nB C 2.5\nC -> D 7";

thread_local! {
    /// Kept when the dialog closes, so that a slip can be mended without typing it all again.
    static TYPED: RefCell<String> = RefCell::default();
}

/// Goes back to the text, if that is where these sources came from.
pub fn back_to_text(sources: &[Source]) -> Option<Action> {
    let actions = vec![Action::Import(None), Action::ShowDialog(Some(Dialog::Paste))];
    matches!(sources, [only] if only.name == NAME).then_some(Action::Batch(actions))
}

#[component]
pub fn PasteDialog() -> Html {
    let (store, redraw, area) = (use_store(), use_force_update(), use_node_ref());
    use_effect_with(area.clone(), |area| drop(area.cast::<HtmlElement>().map(|area| area.focus())));
    let text = TYPED.with_borrow(String::clone);
    let oninput = move |event: InputEvent| {
        TYPED.set(value_of(&event));
        redraw.force_update();
    };
    let read = store.callback(|()| {
        let source = Source { name: NAME.into(), bytes: TYPED.with_borrow(String::clone).into() };
        Action::Batch(vec![Action::ShowDialog(None), Action::Import(Some(vec![source]))])
    });
    let onkeydown = sometimes(&read, |event: KeyboardEvent| {
        (event.key() == "Enter" && (event.ctrl_key() || event.meta_key())).then_some(())
    });
    html! {
        <Modal title="Type or paste data">
            <div class="stack">
                <p>
                    {"Type an arc on each line, with its two ends and its cost. Or paste cells from a \
                      spreadsheet: places with coordinates, arcs, flows, or a matrix of distances. \
                      Leave an empty line before another table's headings."}
                </p>
                <textarea ref={area} class="typed" aria-label="Lines or cells" rows="10" spellcheck="false"
                    placeholder={SAMPLE} value={text.clone()} {oninput} {onkeydown} />
                <div class="row actions">
                    <button class="primary" disabled={text.trim().is_empty()} onclick={read.reform(|_| ())}>
                        {"Read"}
                    </button>
                </div>
            </div>
        </Modal>
    }
}
