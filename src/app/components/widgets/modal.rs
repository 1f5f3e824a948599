//! A dialog that is open for as long as it is mounted.

use web_sys::HtmlDialogElement;

use super::Messages;
use crate::app::components::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    /// `wide` for tables and galleries.
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

#[component]
pub fn Modal(props: &Props) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        let dialog = dialog.cast::<HtmlDialogElement>();
        dialog.as_ref().map(HtmlDialogElement::show_modal);
        // Closing it, and not only removing it, gives the focus back to what opened it.
        move || dialog.iter().for_each(HtmlDialogElement::close)
    });
    // Only the backdrop belongs to the dialog element itself, and a file picker fires `cancel` too.
    let on_close = props.on_close.clone();
    let oncancel = Callback::from(move |event: Event| {
        if event.target().is_some_and(|target| target.has_type::<HtmlDialogElement>()) {
            event.prevent_default();
            on_close.emit(());
        }
    });
    let onpointerdown = oncancel.reform(|event: PointerEvent| event.into());
    html! {
        <dialog ref={dialog} class={props.class.clone()} aria-label={&props.title} {oncancel} {onpointerdown}>
            <div class="dialog-head">
                <h2>{&props.title}</h2>
                <button type="button" class="quiet icon" aria-label="Close" onclick={props.on_close.reform(|_| ())}>
                    {"×"}
                </button>
            </div>
            <Messages />
            <div class="dialog-body">{props.children.clone()}</div>
        </dialog>
    }
}
