//! A row of buttons of which one is pressed.

use crate::app::components::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Choice {
    pub label: AttrValue,
    /// A sentence for the tooltip.
    pub hint: Option<AttrValue>,
}

impl Choice {
    pub fn new(label: impl Into<AttrValue>) -> Self {
        Self { label: label.into(), hint: None }
    }

    pub fn hinted(label: impl Into<AttrValue>, hint: impl Into<AttrValue>) -> Self {
        Self { label: label.into(), hint: Some(hint.into()) }
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: AttrValue,
    pub choices: Vec<Choice>,
    pub chosen: Option<usize>,
    pub on_choose: Callback<usize>,
}

#[component]
pub fn Segmented(props: &Props) -> Html {
    let button = |(index, choice): (usize, &Choice)| {
        let (pressed, onclick) =
            (props.chosen == Some(index), props.on_choose.reform(move |_| index));
        html! {
            <button type="button" aria-pressed={pressed.to_string()} title={choice.hint.clone()} {onclick}>
                {&choice.label}
            </button>
        }
    };
    html! {
        <div class="segmented" role="group" aria-label={&props.label}>
            {for props.choices.iter().enumerate().map(button)}
        </div>
    }
}
