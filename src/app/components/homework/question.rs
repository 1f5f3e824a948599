//! One question: its fields, its verdict and its worked solution.

use super::work::Notebook;
use crate::app::components::browser::value_of;
use crate::app::components::prelude::*;
use crate::app::components::study::{CutField, Figures, Verdict};
use crate::app::worker::queries::study::MarkHomework;
use crate::model::Problem;
use crate::present::explain::{Prose, Symbol};
use crate::present::playback::Drawing;
use crate::teach::homework::{Passage, Sheet};
use crate::teach::typeset;

#[derive(Properties)]
pub struct Props {
    pub sheet: Rc<Sheet>,
    pub drawing: Rc<Drawing>,
    pub index: usize,
    pub notebook: Notebook,
    pub shows_solution: bool,
    pub on_toggle: Callback<()>,
}

/// It is redrawn with its sheet.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[component]
pub fn Task(props: &Props) -> Html {
    let Props { sheet, drawing, index, notebook, shows_solution, on_toggle } = props;
    let work = notebook.work();
    let reply = work.reply(*index, sheet);
    let query = (work.checked.get(index) == Some(&reply))
        .then(|| MarkHomework(sheet.number, reply.clone()));
    let asked = use_query(query.clone());
    let Some(problem) = drawing.problem() else { return html! {} };
    let onsubmit = notebook.changes({
        let (sheet, index) = (Rc::clone(sheet), *index);
        move |work, event: SubmitEvent| {
            event.prevent_default();
            work.checked.insert(index, work.reply(index, &sheet));
        }
    });
    let question = &sheet.questions[*index];
    let title = format!("{}. {}", index + 1, question.title);
    html! {
        <section class="stack question" aria-label={title.clone()}>
            <div class="stack asked">
                <h3>{title}</h3>
                <p><Words prose={question.prompt.clone()} /></p>
            </div>
            <form class={classes!("stack", "answer", (*index == 2).then_some("long"))} {onsubmit}>
                {fields(props, problem)}
                <Verdict problem={Rc::clone(problem)} asked={query.map(|_| asked)} />
            </form>
            <button class="link" aria-expanded={shows_solution.to_string()} onclick={on_toggle.reform(|_| ())}>
                {if *shows_solution { "Hide the worked solution" } else { "Show the worked solution" }}
            </button>
            if *shows_solution {
                <div class="solution">{for question.solution.iter().map(|it| passage(problem, it))}</div>
            }
        </section>
    }
}

fn number_field(label: Html, name: String, value: &str, on_input: Callback<String>) -> Html {
    html! {
        <label class="field">
            <span>{label}</span>
            <input type="text" aria-label={name} value={value.to_owned()} autocomplete="off" enterkeyhint="go"
                oninput={on_input.reform(|event: InputEvent| value_of(&event))} />
        </label>
    }
}

fn fields(Props { sheet, drawing, index, notebook, .. }: &Props, problem: &Problem) -> Html {
    let (work, (letter, owners)) = (notebook.work(), &sheet.duals);
    let dual = |owner: &String| {
        let symbol = html! { <Words prose={Prose::from(Symbol::indexed(letter, owner))} /> };
        let (value, key) = (work.duals.get(owner).map_or("", String::as_str), owner.clone());
        let on_input =
            notebook.changes(move |work, text| drop(work.duals.insert(key.clone(), text)));
        number_field(symbol, format!("{letter} {owner}"), value, on_input)
    };
    let choice = |name: &String| {
        let id = name.clone();
        let on_change = notebook.changes(move |work, is_open| {
            _ = if is_open { work.open.insert(id.clone()) } else { work.open.remove(&id) };
        });
        html! { <Checkbox label={name.clone()} checked={work.open.contains(name)} {on_change} /> }
    };
    let (inputs, what) = match index {
        0 => {
            let on_input = notebook.changes(|work, text| work.value = text);
            (number_field(html! { {"Value"} }, "Value".into(), &work.value, on_input), "value")
        }
        1 => (owners.iter().map(dual).collect(), "duals"),
        2 => {
            let on_input = notebook.changes(|work, text| work.cut = text);
            return html! { <CutField drawing={Rc::clone(drawing)} text={work.cut.clone()} {on_input} /> };
        }
        _ => (problem.space.variables.iter().map(|y| choice(&y.name)).collect(), "design"),
    };
    html! {
        <div class={classes!("row", what)}>
            {inputs}
            <button class="primary" aria-label={format!("Check the {what}")}>{"Check"}</button>
        </div>
    }
}

pub fn passage(problem: &Problem, passage: &Passage) -> Html {
    match passage {
        Passage::Words(prose) => html! { <p><Words prose={prose.clone()} /></p> },
        Passage::Table(table) => html! { <Figures table={table.clone()} /> },
        Passage::Cut(cut) => html! { <Math formula={typeset(problem, cut)} /> },
    }
}
