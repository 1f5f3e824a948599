//! A student's sheet, which takes the panel.

use crate::app::components::prelude::*;
use crate::app::components::program::card;
use crate::app::components::shell::base;
use crate::app::components::study::{
    Figures, Verdict, cut_field, sheet_head, solution_button, while_waiting,
};
use crate::app::components::widgets::copyable;
use crate::app::worker::queries::class::{MarkAnswer, SetExercise};
use crate::model::{Data, Variable};
use crate::present::explain::{Prose, Symbol};
use crate::present::playback::{Drawing, Position};
use crate::teach::exercise::{HandIn, Sheet, Topic};

/// Keys can come faster than the page is redrawn, so each change starts from the latest state.
fn changes<T: 'static>(store: &Store, change: impl Fn(&mut HandIn, T) + 'static) -> Callback<T> {
    store.on(move |store, value| {
        if let Some(mut hand_in) = store.latest().exercise().cloned() {
            change(Rc::make_mut(&mut hand_in), value);
            store.send(Action::FillIn(hand_in));
        }
    })
}

#[component]
pub fn ExercisePanel() -> Html {
    let store = use_store();
    let hand_in = store.state.exercise();
    let is_named = hand_in.is_some_and(|it| !it.student.trim().is_empty());
    let asked = use_query(hand_in.map(|it| {
        let student = if it.exercise.varies { &it.student } else { "" };
        SetExercise(it.exercise.clone(), student.into())
    }));
    let sheet = asked.so_far().cloned();
    use_store_effect(&store, sheet.clone(), move |store, sheet| {
        if let Some(sheet) = sheet {
            let open = (sheet.problem != *store.latest().document())
                .then(|| Action::Open(Rc::clone(&sheet.problem)));
            let pose = [Action::GoTo(Position::Start), Action::Pose(Some(sheet.design.clone()))];
            store.send(Action::Batch(open.into_iter().chain(pose).collect()));
        }
    });
    let drawing = use_memo(sheet.clone(), |sheet| {
        Drawing::new(Rc::clone(&sheet.as_ref()?.problem)).ok().map(Rc::new)
    });
    let Some(hand_in) = hand_in else { return html! {} };
    let body = match sheet.zip(Option::clone(&drawing)) {
        _ if hand_in.exercise.varies && !is_named => {
            html! { <p class="hint">{"Your costs depend on your name or number. Type it as your lecturer asked, and press Enter."}</p> }
        }
        None => while_waiting(&asked, "Setting the questions"),
        Some((sheet, drawing)) => html! {
            <>
                <div class="stack statement">
                    <p><Words prose={sheet.task.clone()} /></p>
                    {for sheet.tables.iter().map(|table| html! { <Figures table={table.clone()} /> })}
                </div>
                {for (0..sheet.questions.len()).map(|index| html! { <Question sheet={Rc::clone(&sheet)} drawing={Rc::clone(&drawing)} {index} /> })}
                {handing_in(&store, hand_in)}
            </>
        },
    };
    html! {
        <div class="homework exercise study">
            {sheet_head(&store, &hand_in.exercise.title, "Close the exercise")}
            <TextField label="Your name or number" class="student" value={hand_in.student.clone()} on_change={changes(&store, |it, name| it.student = name)} />
            {body}
        </div>
    }
}

fn handing_in(store: &Store, hand_in: &Rc<HandIn>) -> Html {
    let save = store.on(|store, _| {
        let Some(hand_in) = store.latest().exercise().cloned() else { return };
        let name = format!("{}-{}", hand_in.exercise.title, hand_in.student);
        let name = name.replace(|letter: char| !letter.is_alphanumeric(), "-") + ".txt";
        hand_in.file(&base()).inspect(|text| browser::download(&name, "text/plain", text));
    });
    html! {
        <section class="stack question" aria-label="Hand in">
            <h3>{"Hand in"}</h3>
            if hand_in.student.trim().is_empty() {
                <p class="hint">{"Give your name or number first, at the top."}</p>
            } else if let Some(link) = hand_in.link() {
                <p class="hint">{"Send your lecturer the file or the link. Either holds your answers as they are now."}</p>
                <div class="row"><button class="primary" onclick={save}>{"Download the hand-in"}</button></div>
                {copyable(store, "Your hand-in as a link", "link", format!("{}#{link}", base()))}
            } else {
                <p class="fault-note">{"These answers are too long to hand in."}</p>
            }
        </section>
    }
}

#[derive(Properties)]
struct Props {
    sheet: Rc<Sheet>,
    drawing: Rc<Drawing>,
    index: usize,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.sheet, &other.sheet) && self.index == other.index
    }
}

#[component]
fn Question(props: &Props) -> Html {
    let (store, (topic, prompt, solution)) = (use_store(), &props.sheet.questions[props.index]);
    let (checked, is_shown) = (use_state(|| None), use_state(|| false));
    let hand_in = store.state.exercise();
    let query = hand_in
        .filter(|it| checked.as_ref() == Some(*it))
        .map(|it| MarkAnswer(Rc::clone(it), *topic));
    let asked = use_query(query.clone());
    let (Some(hand_in), Some(problem)) = (hand_in, props.drawing.problem()) else {
        return html! {};
    };
    let can_check = hand_in.exercise.shows_solutions;
    let onsubmit = store.on(move |store, event: SubmitEvent| {
        event.prevent_default();
        checked.set(store.latest().exercise().cloned().filter(|_| can_check));
    });
    let (title, was_shown) = (format!("{}. {}", props.index + 1, topic.title()), *is_shown);
    html! {
        <section class="stack question" aria-label={title.clone()}>
            <div class="stack asked"><h3>{title}</h3><p><Words prose={prompt.clone()} /></p></div>
            <form class={classes!("stack", "answer", (!can_check).then_some("unchecked"))} {onsubmit}>
                {fields(&store, props, hand_in, *topic)}
                <Verdict problem={Rc::clone(problem)} asked={query.map(|_| asked)} />
            </form>
            if can_check { {solution_button(was_shown, sets(&is_shown))} }
            if was_shown { <div class="solution working">{for solution.iter().map(card)}</div> }
        </section>
    }
}

fn field(label: Prose, value: Option<&String>, on_input: Callback<String>) -> Html {
    html! {
        <label class="field">
            <span><Words prose={label.clone()} /></span>
            <input type="text" aria-label={label.to_string()} value={value.cloned().unwrap_or_default()} autocomplete="off"
                oninput={on_input.reform(|event: InputEvent| browser::value_of(&event))} />
        </label>
    }
}

fn fields(
    store: &Store,
    Props { sheet, drawing, .. }: &Props,
    HandIn { answers, .. }: &HandIn,
    topic: Topic,
) -> Html {
    let dual = |(name, symbol): &(String, Symbol)| {
        let key = name.clone();
        let set = changes(store, move |it, text| _ = it.answers.duals.insert(key.clone(), text));
        field(symbol.clone().into(), answers.duals.get(name), set)
    };
    let choice = |variable: &Variable| {
        let (key, value) = (variable.name.clone(), answers.design.get(&variable.name));
        let set = changes(store, move |it, text| _ = it.answers.design.insert(key.clone(), text));
        if !drawing.document.reads(Data::Network) {
            return field(Symbol::named(&variable.name).into(), value, set);
        }
        html! { <Checkbox label={variable.name.clone()} checked={value.is_some_and(|it| it == "1")} on_change={set.reform(|is_open: bool| u8::from(is_open).to_string())} /> }
    };
    let inputs: Html = match topic {
        Topic::Value => {
            let on_input = changes(store, |it, text| it.answers.value = text);
            field("Value".into(), Some(&answers.value), on_input)
        }
        Topic::Duals => sheet.duals.iter().map(dual).collect(),
        Topic::NextDesign => drawing.space().variables.iter().map(choice).collect(),
        Topic::Cut => {
            let on_input = changes(store, |it, text| it.answers.cut = text);
            return cut_field(drawing, &answers.cut, on_input);
        }
    };
    html! { <div class="row">{inputs}<button class="primary" aria-label={format!("Check {}", topic.title().to_lowercase())}>{"Check"}</button></div> }
}
