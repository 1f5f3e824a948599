//! A field for a cut, with the cut typeset beneath it as it is read.

use crate::app::components::browser::value_of;
use crate::app::components::prelude::*;
use crate::present::playback::Drawing;
use crate::teach::{Names, ParseError, Reader, typeset_as};

/// How much text is quoted on either side of a fault.
const CONTEXT: usize = 14;

/// It belongs in a form, which its button submits.
pub fn cut_field(drawing: &Drawing, text: &str, on_input: Callback<String>) -> Html {
    let Some(problem) = drawing.problem() else { return html! {} };
    let names = Names::of(&drawing.document, problem);
    let reader = Reader { maximise: problem.is_maximum(), ..Reader::new(&names) };
    let read = (!text.trim().is_empty()).then(|| reader.read(text));
    let preview = match &read {
        None => html! { <p class="hint">{reader.advice()}</p> },
        Some(Ok(typed)) => {
            html! { <Math formula={typeset_as(problem, &typed.cut, typed.bounded)} label="Your cut, as it is read" /> }
        }
        Some(Err(error)) => fault(text, error),
    };
    html! {
        <div class="cut-field">
            <div class="row">
                <input type="text" aria-label="Your cut" value={text.to_owned()} placeholder={reader.example()}
                    aria-describedby="cut-as-read" aria-invalid={matches!(read, Some(Err(_))).to_string()}
                    autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="go"
                    oninput={on_input.reform(|event: InputEvent| value_of(&event))} />
                <button class="primary" aria-label="Check the cut">{"Check"}</button>
            </div>
            <div id="cut-as-read">{preview}</div>
        </div>
    }
}

fn fault(text: &str, ParseError { message, at }: &ParseError) -> Html {
    let part = |from: usize, to: usize| text.chars().take(to).skip(from).collect::<String>();
    let end = at.end.min(at.start + 3 * CONTEXT);
    html! {
        <p class="unread">
            <code>
                {part(at.start.saturating_sub(CONTEXT), at.start)}
                <mark>{part(at.start, end)}</mark>
                {part(end, end + CONTEXT)}
            </code>
            {message}
        </p>
    }
}
