//! A dialog that is open for as long as it is mounted.

use web_sys::HtmlDialogElement;

use super::Messages;
use crate::app::components::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: AttrValue,
    #[prop_or(Action::ShowDialog(None))]
    pub on_close: Action,
    /// `wide` for tables and galleries.
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

#[component]
pub fn Modal(props: &Props) -> Html {
    let (store, dialog) = (use_store(), use_node_ref());
    use_effect_with(dialog.clone(), |dialog| {
        let dialog = dialog.cast::<HtmlDialogElement>();
        dialog.as_ref().map(HtmlDialogElement::show_modal);
        // Closing it, and not only removing it, gives the focus back to what opened it.
        move || dialog.iter().for_each(HtmlDialogElement::close)
    });
    // Only the backdrop belongs to the dialog element itself, and a file picker fires `cancel` too.
    let close = store.sends(props.on_close.clone());
    let oncancel = sometimes(&close, |event: Event| {
        let is_own = event.target()?.has_type::<HtmlDialogElement>();
        is_own.then(|| event.prevent_default())
    });
    let onpointerdown = oncancel.reform(|event: PointerEvent| event.into());
    html! {
        <dialog ref={dialog} class={props.class.clone()} aria-label={&props.title} {oncancel} {onpointerdown}>
            <div class="dialog-head">
                <h2>{&props.title}</h2>
                <button type="button" class="quiet icon" aria-label="Close" onclick={close.reform(|_| ())}>
                    {"×"}
                </button>
            </div>
            <Messages />
            <div class="dialog-body">{props.children.clone()}</div>
        </dialog>
    }
}
