//! The dialog that turns the problem on screen into an exercise.

use crate::app::components::prelude::*;
use crate::app::components::shell::base;
use crate::app::components::study::while_waiting;
use crate::app::components::widgets::copyable;
use crate::app::worker::queries::class::SetExercise;
use crate::model::Document;
use crate::present::explain::say;
use crate::solver::named_values;
use crate::teach::exercise::{Exercise, HandIn, Topic};
use crate::teach::{describe, design_in_hand};

#[component]
pub fn SetExerciseDialog() -> Html {
    let store = use_store();
    let (state, moment) = (&store.state, store.state.moment());
    let draft = use_state(|| Exercise {
        title: Some(state.document().name.clone())
            .filter(|it| !it.is_empty())
            .unwrap_or("Exercise".into()),
        problem: Document { backdrop: None, ..Document::clone(state.document()) },
        design: Vec::new(),
        topics: Topic::usual(state.document()),
        wants_pareto: false,
        shows_solutions: false,
        varies: false,
    });
    let subject = state.drawing().problem().zip(design_in_hand(&moment));
    let exercise = subject.map(|(problem, design)| Exercise {
        design: named_values(&problem.space, design),
        ..Exercise::clone(&draft)
    });
    let asked = use_query(exercise.clone().map(|exercise| SetExercise(exercise, String::new())));
    let topic = |topic: Topic| {
        let on_change = updates(&draft, move |draft, is_asked| {
            let keeps =
                |it: &Topic| if *it == topic { is_asked } else { draft.topics.contains(it) };
            draft.topics = Topic::ALL.into_iter().filter(keeps).collect();
        });
        html! { <Checkbox label={topic.title()} checked={draft.topics.contains(&topic)} {on_change} /> }
    };
    let result = match (&exercise, exercise.as_ref().and_then(Exercise::link), &asked) {
        (Some(exercise), Some(link), Asked::Ready(_)) => {
            let begin =
                Action::Begin(Some(Activity::Exercise(HandIn::blank(exercise.clone()).into())));
            html! {
                <>
                    {copyable(&store, "The exercise's link", "link", format!("{}#{link}", base()))}
                    <p class="hint">{"Send this link to the class. To mark, drop their hand-ins on the page, or choose them under Lessons. A student can open the solver on the same problem, so this is no secure test."}</p>
                    <button onclick={store.sends(begin)}>{"Try it as a student"}</button>
                </>
            }
        }
        (_, None, Asked::Ready(_)) => {
            html! { <p class="fault-note" role="alert">{"This problem is too big for a link."}</p> }
        }
        _ => while_waiting(&asked, "Working it through"),
    };
    html! {
        <Modal title="Set an exercise">
            if let Some((problem, design)) = subject {
                <p><Words prose={say!("Students work one iteration from the design on screen, with *{}*. For another design, step to it first.", describe(problem, design))} /></p>
                <div class="form exercise-form">
                    <TextField label="Title" value={draft.title.clone()} on_change={updates(&draft, |it, title| it.title = title)} />
                    <h3>{"Questions, one mark each"}</h3>
                    {for Topic::ALL.map(topic)}
                    <h3>{"Rules"}</h3>
                    <Checkbox label="Only a Pareto-optimal cut has the full mark" checked={draft.wants_pareto} on_change={updates(&draft, |it, is_on| it.wants_pareto = is_on)} />
                    <Checkbox label="Students can check answers and see solutions" checked={draft.shows_solutions} on_change={updates(&draft, |it, is_on| it.shows_solutions = is_on)} />
                    <Checkbox label="A student's name or number varies the costs" checked={draft.varies} on_change={updates(&draft, |it, is_on| it.varies = is_on)} />
                </div>
                {result}
            } else {
                <p>{"An exercise starts from a design. Step to the one that students should price, and come back."}</p>
            }
        </Modal>
    }
}
