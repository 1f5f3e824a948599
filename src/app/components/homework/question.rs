//! One question: its fields, its verdict and its worked solution.

use crate::app::components::browser::value_of;
use crate::app::components::prelude::*;
use crate::app::components::study::{Figures, Verdict, cut_field, solution_button};
use crate::app::worker::queries::study::MarkHomework;
use crate::model::Problem;
use crate::present::explain::{Prose, Symbol};
use crate::present::playback::Drawing;
use crate::teach::homework::{Passage, Sheet, Work};
use crate::teach::typeset;

#[derive(Properties)]
pub struct Props {
    pub sheet: Rc<Sheet>,
    pub drawing: Rc<Drawing>,
    pub index: usize,
    pub shows_solution: bool,
    pub on_show: Callback<bool>,
}

/// It is redrawn with its sheet.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

/// Keys can come faster than the page is redrawn, so handlers start from the latest answers.
fn latest_work(store: &Store) -> Work {
    store.latest().homework().map(|(_, work)| Work::clone(work)).unwrap_or_default()
}

fn changes<T: 'static>(store: &Store, change: impl Fn(&mut Work, T) + 'static) -> Callback<T> {
    store.on(move |store, value| {
        let mut work = latest_work(store);
        change(&mut work, value);
        store.send(Action::Answer(work.into()));
    })
}

#[component]
pub fn Task(props: &Props) -> Html {
    let Props { sheet, drawing, index, shows_solution, on_show } = props;
    let store = use_store();
    let work = latest_work(&store);
    let reply = work.reply(*index, sheet);
    let query = (work.checked.get(index) == Some(&reply))
        .then(|| MarkHomework(sheet.number, reply.clone()));
    let asked = use_query(query.clone());
    let Some(problem) = drawing.problem() else { return html! {} };
    let onsubmit = changes(&store, {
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
                {fields(&store, props, problem)}
                <Verdict problem={Rc::clone(problem)} asked={query.map(|_| asked)} />
            </form>
            {solution_button(*shows_solution, on_show.clone())}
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

fn fields(store: &Store, Props { sheet, drawing, index, .. }: &Props, problem: &Problem) -> Html {
    let (work, (letter, owners)) = (latest_work(store), &sheet.duals);
    let dual = |owner: &String| {
        let symbol = html! { <Words prose={Prose::from(Symbol::indexed(letter, owner))} /> };
        let (value, key) = (work.duals.get(owner).map_or("", String::as_str), owner.clone());
        let on_input = changes(store, move |work, text| drop(work.duals.insert(key.clone(), text)));
        number_field(symbol, format!("{letter} {owner}"), value, on_input)
    };
    let choice = |name: &String| {
        let id = name.clone();
        let on_change = changes(store, move |work, is_open| {
            _ = if is_open { work.open.insert(id.clone()) } else { work.open.remove(&id) };
        });
        html! { <Checkbox label={name.clone()} checked={work.open.contains(name)} {on_change} /> }
    };
    let (inputs, what) = match index {
        0 => {
            let on_input = changes(store, |work, text| work.value = text);
            (number_field(html! { {"Value"} }, "Value".into(), &work.value, on_input), "value")
        }
        1 => (owners.iter().map(dual).collect(), "duals"),
        2 => {
            let on_input = changes(store, |work, text| work.cut = text);
            return cut_field(drawing, &work.cut, on_input);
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
