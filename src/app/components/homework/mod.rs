//! Homework: the form in the Lessons dialog, and the sheet that takes the panel.

mod question;

use web_sys::HtmlInputElement;

use self::question::{Task, passage};
use super::prelude::*;
use super::study::{sheet_head, while_waiting};
use crate::app::worker::queries::study::SetHomework;
use crate::present::playback::{Drawing, Position};
use crate::present::scene::{Colours, Theme};
use crate::teach::homework;

#[component]
pub fn HomeworkChooser() -> Html {
    let (store, field) = (use_store(), use_node_ref());
    let onsubmit = store.callback({
        let field = field.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            let text = field.cast::<HtmlInputElement>().map(|it| it.value()).unwrap_or_default();
            match homework::number(&text) {
                Ok(number) => Action::Batch(vec![
                    Action::Dismiss,
                    Action::Begin(Some(Activity::homework(number))),
                ]),
                Err(error) => Action::Alert(error.0),
            }
        }
    });

    html! {
        <>
            <h3>{"Homework"}</h3>
            <p class="hint">
                {"One iteration by hand, checked as you go. A number gives everyone the same problem: \
                  location if it is odd, and network design if it is even."}
            </p>
            <form class="row" {onsubmit}>
                <label class="field number">
                    <span>{"Homework number"}</span>
                    <input ref={field} type="text" inputmode="numeric" autocomplete="off" />
                </label>
                <button>{"Open homework"}</button>
            </form>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub number: u32,
}

#[component]
pub fn HomeworkPanel(&Props { number }: &Props) -> Html {
    let store = use_store();
    let drawing =
        use_memo((), |()| Drawing::new(Rc::new(homework::document(number))).expect("it is valid"));
    let is_drawn = *store.state.document() == drawing.document;
    let open = Action::Batch(vec![
        Action::Open(Rc::clone(&drawing.document)),
        Action::GoTo(Position::Start),
    ]);
    use_effect_with((), {
        let (store, open) = (store.clone(), open.clone());
        move |()| store.send(if is_drawn { Action::GoTo(Position::Start) } else { open })
    });
    let asked = use_query(Some(SetHomework(number)));
    let start = asked.so_far().filter(|_| is_drawn).map(|sheet| sheet.start.clone());
    use_store_effect(&store, (start, store.state.version), move |store, (start, _)| {
        store.send(Action::Pose(start.clone()))
    });
    use_store_effect(&store, (), |store, ()| move || store.send(Action::Pose(None)));
    let figure = use_memo(asked.so_far().cloned(), |sheet| {
        let svg = sheet.as_ref()?.figure(&drawing).to_svg(Colours::Literal(Theme::Light));
        Some(Html::from_html_unchecked(svg.into()))
    });
    let (solutions, is_blank) = (use_state(|| [false; 4]), use_state(|| false));
    let head = sheet_head(&store, &format!("Homework {number}"), "Close the homework");
    let (Some(sheet), Some(problem)) = (asked.so_far(), drawing.problem()) else {
        return html! { <div class="homework study">{head}{while_waiting(&asked, "Setting the questions")}</div> };
    };
    let task = |index: usize| {
        let on_show = updates(&solutions, move |shown, is_shown| shown[index] = is_shown);
        html! { <Task sheet={Rc::clone(sheet)} drawing={Rc::clone(&drawing)} {index} shows_solution={solutions[index]} {on_show} /> }
    };
    let show_all = sets(&solutions).reform(|shown| [shown; 4]);
    html! {
        <div class={classes!("homework", "study", is_blank.then_some("blank"))}>
            {head}
            if !is_drawn {
                <p class="astray">
                    {"The picture is no longer this problem. "}
                    <button class="link" onclick={store.sends(open)}>{"Draw it again"}</button>
                </p>
            }
            <div class="on-paper">{Option::clone(&figure)}</div>
            <div class="stack statement">{for sheet.statement.iter().map(|it| passage(problem, it))}</div>
            {for (0..4).map(task)}
            <div class="row homework-foot">
                <Checkbox label="All worked solutions" checked={*solutions == [true; 4]} on_change={show_all} />
                <Checkbox label="Print it blank" checked={*is_blank} on_change={sets(&is_blank)} />
                <button onclick={|_| _ = browser::window().print()}>{"Print"}</button>
            </div>
        </div>
    }
}
