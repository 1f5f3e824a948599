//! A button that unfolds a sheet. A click outside, Escape, or a button of class `item` folds it.

use gloo_events::EventListener;
use web_sys::{Element, HtmlElement, Node};

use crate::app::components::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: AttrValue,
    /// `quiet` for no border, `up` to unfold upward, `right` to align the right edges.
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

#[component]
pub fn Menu(props: &Props) -> Html {
    let (open, root, button) = (use_state_eq(|| false), use_node_ref(), use_node_ref());
    use_effect_with(*open, {
        let (open, root) = (open.clone(), root.clone());
        move |&is_open| {
            let fold = move |event: &Event| {
                let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
                if root.get().is_some_and(|root| !root.contains(target.as_ref())) {
                    open.set(false);
                }
            };
            let listen = |name| EventListener::new(&browser::document(), name, fold.clone());
            let listeners = is_open.then(|| ["pointerdown", "focusin"].map(listen));
            move || drop(listeners)
        }
    });
    let fold = {
        let (open, button) = (open.clone(), button.clone());
        move || {
            open.set(false);
            button.cast::<HtmlElement>().map(|button| button.focus());
        }
    };
    let onkeydown = {
        let (fold, is_open) = (fold.clone(), *open);
        move |event: KeyboardEvent| {
            if is_open && event.key() == "Escape" {
                event.prevent_default();
                fold();
            }
        }
    };
    let onclick = move |event: MouseEvent| {
        if event.target_unchecked_into::<Element>().closest(".item").is_ok_and(|it| it.is_some()) {
            fold();
        }
    };
    let is_open = *open;
    let toggle = sets(&open).reform(move |_| !is_open);
    html! {
        <div ref={root} class={classes!("menu", props.class.clone())} {onkeydown}>
            <button ref={button} type="button" aria-expanded={open.to_string()} onclick={toggle}>
                {&props.label}
            </button>
            if *open {
                <div class="sheet" {onclick}>{props.children.clone()}</div>
            }
        </div>
    }
}
