//! Labelled inputs. Text and numbers are taken on Enter or on leaving the field.

use web_sys::{HtmlInputElement, HtmlSelectElement};

use crate::app::components::browser::{select_text, value_of};
use crate::app::components::prelude::*;
use crate::model::number::{self, Beside, Expected};

#[derive(PartialEq, Properties)]
pub struct TextProps {
    pub label: AttrValue,
    pub value: AttrValue,
    pub on_change: Callback<String>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub inputmode: Option<AttrValue>,
}

/// Yew would put `value` back on every render, so what is being typed is kept here.
#[component]
pub fn TextField(props: &TextProps) -> Html {
    let typed = use_mut_ref(|| None::<String>);
    let redraw = use_force_update();
    let oninput = {
        let (typed, redraw) = (typed.clone(), redraw.clone());
        move |event: InputEvent| {
            typed.replace(Some(value_of(&event)));
            redraw.force_update();
        }
    };
    let finish = {
        let (typed, on_change) = (typed.clone(), props.on_change.clone());
        move |keep: bool| {
            if let Some(text) = typed.take().filter(|_| keep) {
                on_change.emit(text);
            }
            redraw.force_update();
        }
    };
    let onkeydown = {
        let finish = finish.clone();
        move |event: KeyboardEvent| match event.key().as_str() {
            "Enter" | "PageDown" | "PageUp" => finish(true),
            "Escape" => finish(false),
            _ => {}
        }
    };
    let value = typed.borrow().clone().map_or(props.value.clone(), AttrValue::from);
    html! {
        <label class={classes!("field", props.class.clone())}>
            <span>{&props.label}</span>
            <input type="text" {value} placeholder={props.placeholder.clone()} inputmode={props.inputmode.clone()}
                data-settled={typed.borrow().is_none().then_some("")}
                autocomplete="off" spellcheck="false" {oninput} {onkeydown} onfocus={select_text} onblur={move |_| finish(true)} />
        </label>
    }
}

#[derive(PartialEq, Properties)]
pub struct NumberProps {
    pub label: AttrValue,
    pub value: Option<f64>,
    pub on_change: Callback<f64>,
    /// If given, the field may be emptied.
    #[prop_or_default]
    pub on_clear: Option<Callback<()>>,
    #[prop_or(Expected::Amount)]
    pub expected: Expected,
    /// See [`Beside`].
    #[prop_or_default]
    pub among_thousands: bool,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
}

/// Anything but a fitting number raises the alert, and changes nothing.
#[component]
pub fn NumberField(props: &NumberProps) -> Html {
    let store = use_store();
    let NumberProps { label, on_change, on_clear, expected, .. } = props;
    let (name, on_change, on_clear, expected) =
        (label.clone(), on_change.clone(), on_clear.clone(), *expected);
    let beside =
        Beside { now: props.value, among_thousands: props.among_thousands, decimal_comma: None };
    let read = move |text: &str| number::typed_beside(&name, text, expected, beside);
    let on_change = move |text: String| match (&on_clear, read(&text)) {
        (Some(on_clear), _) if text.trim().is_empty() => on_clear.emit(()),
        (_, Ok(value)) => on_change.emit(value),
        (_, Err(message)) => store.send(Action::Alert(message)),
    };
    html! {
        <TextField {label} value={props.value.map_or(String::new(), number::exact)} {on_change}
            inputmode={(expected != Expected::Signed).then_some("decimal")}
            placeholder={props.placeholder.clone()} class={classes!("number", props.class.clone())} />
    }
}

#[derive(PartialEq, Properties)]
pub struct CheckboxProps {
    pub label: AttrValue,
    pub checked: bool,
    pub on_change: Callback<bool>,
}

#[component]
pub fn Checkbox(props: &CheckboxProps) -> Html {
    let is_checked = |event: Event| event.target_unchecked_into::<HtmlInputElement>().checked();
    html! {
        <label class="check">
            <input type="checkbox" checked={props.checked} onchange={props.on_change.reform(is_checked)} />
            <span>{&props.label}</span>
        </label>
    }
}

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: AttrValue,
    pub options: Vec<AttrValue>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let (select, redraw) = (use_node_ref(), use_force_update());
    // Once a person has chosen, the `selected` attribute no longer counts; and a choice may be refused.
    use_effect({
        let (select, chosen) = (select.clone(), props.chosen as i32);
        move || {
            if let Some(select) = select.cast::<HtmlSelectElement>() {
                select.set_selected_index(chosen);
            }
        }
    });
    let onchange = props.on_choose.reform(move |event: Event| {
        let chosen = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        redraw.force_update();
        chosen.max(0) as usize
    });
    html! {
        <label class={classes!("field", props.class.clone())}>
            <span>{&props.label}</span>
            <select ref={select} aria-label={&props.label} {onchange}>
                {for props.options.iter().map(|option| html! { <option>{option}</option> })}
            </select>
        </label>
    }
}

/// Text in a field, with a button that copies it. `noun` is what it is: "link".
pub fn copyable(store: &Store, label: &'static str, noun: &'static str, text: String) -> Html {
    let value = text.clone();
    let onclick = store.on(move |store, _| store.copy(&format!("The {noun}"), &text));
    html! {
        <div class="row copyable">
            <input type="text" readonly=true aria-label={label} {value} onfocus={select_text} />
            <button {onclick}>{format!("Copy {noun}")}</button>
        </div>
    }
}
