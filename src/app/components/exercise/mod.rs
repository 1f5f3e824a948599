//! A class's week: setting an exercise, answering it, and marking the hand-ins.

mod marks;
mod panel;
mod setting;

pub use marks::{ClassChooser, Marks};
pub use panel::ExercisePanel;
pub use setting::SetExerciseDialog;

use super::prelude::*;
use super::shell::base;

/// A link in a field, with a button that copies it.
fn copyable(store: &Store, label: &'static str, packed: &str) -> Html {
    let (store, link) = (store.clone(), format!("{}#{packed}", base()));
    let onfocus =
        |event: FocusEvent| event.target_unchecked_into::<web_sys::HtmlInputElement>().select();
    html! {
        <div class="row copyable">
            <input type="text" readonly=true aria-label={label} value={link.clone()} {onfocus} />
            <button onclick={move |_| store.copy("The link", &link)}>{"Copy link"}</button>
        </div>
    }
}
