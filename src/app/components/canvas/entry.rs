//! The field in which a name or a number is typed in place.

use web_sys::HtmlInputElement;

use crate::app::components::browser::value_of;
use crate::app::components::prelude::*;
use crate::app::input::Entry;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub entry: Entry,
    /// The entry as it is now: keys may have changed or ended it since this was rendered.
    pub latest: Callback<(), Option<Entry>>,
    /// The text, unless it was abandoned, and whether a key ended it.
    pub on_finish: Callback<(Option<String>, bool)>,
}

#[component]
pub fn EntryField(Props { entry, latest, on_finish }: &Props) -> Html {
    let field = use_node_ref();
    use_effect_with((entry.label.clone(), entry.value.clone()), {
        let (field, latest) = (field.clone(), latest.clone());
        move |_| {
            let Some((field, entry)) = field.cast::<HtmlInputElement>().zip(latest.emit(())) else {
                return;
            };
            field.set_value(entry.typed.as_ref().unwrap_or(&entry.value));
            let _ = field.focus();
            entry.typed.is_none().then(|| field.select());
        }
    });
    let onkeydown = sometimes(on_finish, |event: KeyboardEvent| match event.key().as_str() {
        _ if event.is_composing() => None,
        "Enter" | "PageDown" | "PageUp" => Some((Some(value_of(&event)), true)),
        "Escape" => Some((None, true)),
        _ => None,
    });
    let onblur = on_finish.reform(move |event: FocusEvent| (Some(value_of(&event)), false));
    let style = format!("--x: {:.0}px; --y: {:.0}px", entry.at[0], entry.at[1]);
    html! {
        <input ref={field} type="text" class="entry" {style} aria-label={entry.label.clone()} title={entry.label.clone()}
            inputmode={entry.is_number().then_some("decimal")} autocomplete="off" spellcheck="false" {onkeydown} {onblur} />
    }
}
