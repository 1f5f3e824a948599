//! What this step means, at the top of the panel.

use super::prelude::*;
use crate::model::Data;
use crate::present::explain::names::Names;
use crate::present::explain::{self, Part, Prose, terms};
use crate::present::playback::{Pointed, Step};
use crate::solver::cuts::Formulation;

/// A longer menu would stall the page. A click in the picture reaches the other customers.
const MOST_FOLLOWED: usize = 2000;
const MOST_TERMS: usize = 48;

#[component]
pub fn Story() -> Html {
    let store = use_store();
    let state = &store.state;
    let mut story = explain::story(state.moment());
    if let Some(refusal) = &state.refusal {
        (story.heading, story.paragraphs) =
            ("This can't be solved as it is".into(), vec![refusal.into()]);
    }
    let words = |prose: &Prose| html! { <Words prose={prose.clone()} /> };
    let paragraphs: Html = story.paragraphs.iter().map(|it| html! { <p>{words(it)}</p> }).collect();
    // A lesson does the telling, and needs the room.
    let in_lesson = matches!(state.activity, Some(Activity::Lesson(_)));
    html! {
        <div class={classes!("story", in_lesson.then_some("brief"))}>
            <Follow />
            <div aria-live="polite" aria-atomic="true" aria-busy={state.is_waiting().to_string()}>
                <p class="kicker">{&story.kicker}</p>
                <h2>{&story.heading}</h2>
                if !in_lesson { {paragraphs.clone()} }
            </div>
            if in_lesson {
                <details><summary>{"This step in words"}</summary>{paragraphs}</details>
            }
            if let Some((summary, items)) = &story.details {
                <details>
                    <summary>{summary}</summary>
                    <ul>{for items.iter().map(|item| html! { <li>{words(item)}</li> })}</ul>
                </details>
            }
            {cut(&store)}
        </div>
    }
}

fn cut(store: &Store) -> Html {
    let Some(shown) = terms::shown_cut(store.state.moment()) else { return Html::default() };
    let on_point = store.callback(|part: Option<Part>| {
        Action::Point(part.map(|part| match part {
            Part::Constant => Pointed::Constant,
            Part::Choice(choice) => Pointed::Term(choice),
        }))
    });
    let formula = shown.formula.clone();
    html! {
        <>
            <Math formula={shown.formula} label="The cut" marked={shown.marked} pointed={shown.pointed}
                terms={MOST_TERMS} {on_point} />
            <div class="underline sum">
                <span aria-live={if shown.pointed.is_some() { "polite" } else { "off" }}>
                    <Words prose={shown.caption} />
                </span>
                <CopyLatex source={move |()| formula.latex()} />
            </div>
        </>
    }
}

/// Chooses the customer, flow or block that the story and the picture follow.
#[component]
fn Follow() -> Html {
    let store = use_store();
    let moment = store.state.moment();
    let names = Names(moment);
    let is_wanted = moment.step().is_some_and(|step| step > Step::Propose || names.is_dual())
        && moment.settings.formulation != Formulation::Aggregated
        && (!store.state.reads(Data::Network)
            || moment.iteration().is_none_or(|it| it.cost.is_finite()));
    let options = use_memo((store.state.version, is_wanted), |_| {
        let count = if is_wanted { moment.drawing.block_count().min(MOST_FOLLOWED) } else { 0 };
        (0..count).map(|block| AttrValue::from(names.block_id(block))).collect::<Vec<_>>()
    });
    if options.len() < 2 {
        return Html::default();
    }
    let chosen =
        moment.focus.block.filter(|&block| block < options.len()).map_or(0, |block| block + 1);
    let any = AttrValue::from(format!("Any {}", names.block_noun()));
    let options: Vec<_> = [any].into_iter().chain(options.iter().cloned()).collect();
    let on_choose = store.callback(|place: usize| Action::Follow(place.checked_sub(1)));
    html! { <Select label="Follow" class="followed" {options} {chosen} {on_choose} /> }
}
