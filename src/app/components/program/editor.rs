//! The model's text, with its errors marked as it is typed.
//!
//! The text area is as large as its text, and scrolls together with the line numbers and the marks
//! behind it.

use web_sys::HtmlTextAreaElement;

use crate::app::components::prelude::*;
use crate::formats::lp::{Remark, Slip, read_lp};

/// The most remarks that are listed. All are marked.
const LISTED: usize = 4;

#[component]
pub fn ModelEditor() -> Html {
    let store = use_store();
    let area = use_node_ref();
    let text = store.state.document().problem.model();
    let read = use_memo(store.state.version, |_| {
        let reading = read_lp(text);
        let lines = text.split('\n').count();
        let numbers: String = (1..=lines).map(|line| format!("{line}\n")).collect();
        let width = |line: &str| {
            line.chars()
                .map(|c| if c == ' ' || c.is_ascii_graphic() { 1 } else { 4 })
                .sum::<usize>()
        };
        let size =
            format!("--lines:{lines};--columns:{}", text.lines().map(width).max().unwrap_or(0));
        (reading.errors, reading.warnings, reading.slips, AttrValue::from(numbers), size)
    });
    let (errors, warnings, slips, numbers, size) = &*read;
    let remarks = || {
        warnings
            .iter()
            .chain(slips.iter().map(|slip| &slip.remark))
            .map(|it| (it, "warning"))
            .chain(errors.iter().map(|it| (it, "error")))
    };
    let item = |remark: &Remark| {
        let (area, span) =
            (area.clone(), [remark.span.start, remark.span.end].map(|at| units(text, at)));
        let onclick = move |_| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>() {
                _ = area.set_selection_range(span[0], span[1]);
                _ = area.focus();
            }
        };
        html! { <p><button class="link" {onclick}>{format!("Line {}", remark.line)}</button>{": "}{&remark.message}</p> }
    };
    let list = |remarks: &[Remark]| {
        let hidden = remarks.len().saturating_sub(LISTED);
        html! { <>{for remarks.iter().take(LISTED).map(item)} if hidden > 0 { <p>{format!("And {hidden} more.")}</p> }</> }
    };
    // Typing is undone as one edit, like a drag, but in a batch no keystroke is held back.
    let kind = store.state.document().problem.clone();
    let oninput = store.callback(move |event: InputEvent| {
        let model = browser::value_of(&event);
        Action::Batch(vec![Action::Drag(Edit::SetKind(kind.with_model(model)))])
    });
    html! {
        <div class="model">
            <label class="card-title" for="model-text">{"The model, in LP format"}</label>
            <div class="code" style={size.clone()}>
                <pre class="numbers" aria-hidden="true">{numbers}</pre>
                <div class="text">
                    <div aria-hidden="true">{for remarks().map(|(remark, class)| mark(text, remark, class))}</div>
                    <textarea ref={area.clone()} id="model-text" value={text.to_owned()} wrap="off" spellcheck="false"
                        autocapitalize="off" autocomplete="off" aria-invalid={(!errors.is_empty()).to_string()}
                        {oninput} onblur={store.sends(Action::EndDrag)} />
                </div>
            </div>
            if let Some(slip) = slips.first() { {question(&store, slip)} }
            if !errors.is_empty() { <div class="remarks error" role="alert">{list(errors)}</div> }
            if !warnings.is_empty() && errors.is_empty() && slips.is_empty() { <div class="remarks">{list(warnings)}</div> }
        </div>
    }
}

fn question(store: &Store, slip: &Slip) -> Html {
    let kind = &store.state.document().problem;
    let becomes = |model: String| store.sends(Action::Edit(Edit::SetKind(kind.with_model(model))));
    html! {
        <div class="remarks slip row" role="alert">
            <span>{slip.remark.to_string()}</span>
            <button class="small primary" onclick={becomes(slip.mended(kind.model()))}>{format!("Change it to {}", slip.meant)}</button>
            <button class="small" onclick={becomes(slip.confirmed(kind.model()))}>{format!("Keep {}", slip.typed)}</button>
        </div>
    }
}

/// A byte's position as a text area counts it: in UTF-16, with one unit for a line's end.
fn units(text: &str, byte: usize) -> u32 {
    let before = text.get(..byte).unwrap_or(text).chars().filter(|&letter| letter != '\r');
    before.map(char::len_utf16).sum::<usize>() as u32
}

/// The remark's line, in invisible ink, with the offending part underlined.
fn mark(text: &str, remark: &Remark, class: &'static str) -> Html {
    let (before, rest) = text.split_at_checked(remark.span.start).unwrap_or((text, ""));
    let before = before.rsplit('\n').next().unwrap_or_default();
    let part = rest.get(..remark.span.len()).unwrap_or_default().lines().next().unwrap_or(" ");
    html! {
        <div class={classes!("marked-line", class)} style={format!("--line:{}", remark.line)}>
            {before}<mark>{part}</mark>
        </div>
    }
}
