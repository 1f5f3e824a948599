//! The table of marks, and the way to it from the Lessons dialog.

use crate::app::components::prelude::*;
use crate::app::components::study::while_waiting;
use crate::app::worker::queries::class::MarkClass;
use crate::formats::Source;
use crate::present::explain::names::count;
use crate::teach::exercise::{Class, Mark, Student, is_hand_in};

fn import(sources: Vec<Source>) -> Action {
    let next = match sources.iter().any(is_hand_in) {
        true => Action::Import(Some(sources)),
        false => Action::Alert("There is no hand-in there. One is a file or a link that a student got from an exercise's Hand in.".into()),
    };
    Action::Batch(vec![Action::ShowDialog(None), next])
}

#[component]
pub fn ClassChooser() -> Html {
    let store = use_store();
    let onchange = store.takes_files(|store, files| {
        store.send(files.map_or_else(|error| Action::Alert(error.0), import));
    });
    let pasted = store.callback(|text: String| {
        import(vec![Source { name: "pasted".into(), bytes: text.into_bytes() }])
    });
    html! {
        <>
            <h3>{"Your own exercise"}</h3>
            <p class="hint">{"Turn the problem on screen into an exercise and share its link. Then mark all the hand-ins at once."}</p>
            <div class="row">
                <button onclick={store.sends(Action::ShowDialog(Some(Dialog::Exercise)))}>{"Set an exercise"}</button>
                <label class="button">{"Mark hand-ins"}<input type="file" class="unseen" multiple=true {onchange} /></label>
                <TextField label="Or paste their links" value="" on_change={pasted} />
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub sources: Rc<Vec<Source>>,
}

#[component]
pub fn Marks(Props { sources }: &Props) -> Html {
    let store = use_store();
    let exercise = store.state.exercise().map(|it| it.exercise.clone());
    let asked = use_query(Some(MarkClass(Rc::clone(sources), exercise)));
    let done = asked.so_far().map_or(0, |it| it.students.len());
    let body = match &asked {
        Asked::Ready(class) => marks(class),
        _ => while_waiting(&asked, &format!("Marking, with {done} done")),
    };
    html! { <Modal title="Marks" class="wide marks" on_close={Action::Import(None)}>{body}</Modal> }
}

fn marks(class: &Rc<Class>) -> Html {
    let save = |name: &'static str, media_type: &'static str, write: fn(&Class) -> String| {
        let class = Rc::clone(class);
        move |_| browser::download(name, media_type, write(&class))
    };
    let cell = |Mark { mark, reason }: &Mark| html! { <td><strong>{mark}</strong>if *mark < 1.0 { <small>{reason}</small> }</td> };
    let row = |it: &Student| {
        html! {
            <tr>
                <th scope="row">{if it.student.is_empty() { &it.file } else { &it.student }}if it.total.is_some() { <small>{&it.note}</small> }</th>
                if let Some(total) = it.total {
                    <td><strong>{total}</strong></td>{for it.marks.iter().map(cell)}
                } else {
                    <td colspan={(class.questions.len() + 1).to_string()}>{&it.note}</td>
                }
            </tr>
        }
    };
    html! {
        <>
            <div class="row">
                <p>{format!("{}: {}, marked again from their answers.", class.exercise, count(class.students.len(), "hand-in"))}</p>
                <button class="primary" onclick={save("marks.csv", "text/csv", |class| class.table().csv())}>{"Download as CSV"}</button>
                <button onclick={save("marks.json", "application/json", |class| serde_json::json!(class).to_string())}>{"Download as JSON"}</button>
            </div>
            <div class="scroll" role="group" aria-label="The marks" tabindex="0">
                <table class="plain">
                    <thead>
                        <tr>
                            <th scope="col">{"Student"}</th><th scope="col">{format!("Total of {}", class.questions.len())}</th>
                            {for class.questions.iter().map(|topic| html! { <th scope="col">{topic.title()}</th> })}
                        </tr>
                    </thead>
                    <tbody>{for class.students.iter().map(row)}</tbody>
                </table>
            </div>
        </>
    }
}
