//! What this step means, at the top of the panel.

use super::prelude::*;
use crate::model::Data;
use crate::present::explain::names::Names;
use crate::present::explain::{self, Part, Prose, terms};
use crate::present::playback::{Focus, Moment, Pointed, Step};
use crate::solver::Status;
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
    // A lesson does the telling.
    if state.is_in_lesson() {
        return html! { <div class="story"><p class="kicker">{&story.kicker}</p>{cut(&store)}</div> };
    }
    let moment = state.moment();
    let has_failed = |status: &Status| !matches!(status, Status::Optimal | Status::Limit);
    // Views that need the room hide the story, but never the reason why there is no result.
    let has_reason =
        state.refusal.is_some() || moment.outcome().is_some_and(|it| has_failed(&it.status));
    let has_both_tellings = moment.step() >= Some(Step::Duals)
        && Moment { focus: &Focus { is_plain: true, ..state.focus.clone() }, ..moment }.is_plain()
        && moment.iteration().is_some_and(|it| it.cost.is_finite());
    let is_plain = state.focus.is_plain;
    html! {
        <div class={classes!("story", has_reason.then_some("reason"))}>
            <Follow />
            <div class="told" aria-live="polite" aria-atomic="true" aria-busy={state.is_waiting().to_string()}>
                <p class="kicker">{&story.kicker}</p>
                <h2>{&story.heading}</h2>
                if state.presenting && !has_reason { <p>{words(&explain::gist(moment))}</p> } else { {paragraphs} }
            </div>
            if let Some((summary, items)) = &story.details {
                <details>
                    <summary>{summary}</summary>
                    <ul>{for items.iter().map(|item| html! { <li>{words(item)}</li> })}</ul>
                </details>
            }
            {cut(&store)}
            if has_both_tellings && (is_plain || moment.step() == Some(Step::Duals)) {
                <button class="link telling" onclick={store.sends(Action::ShowSymbols(is_plain))}>
                    {if is_plain { "Show the symbols, and how these numbers are chosen" } else { "Back to plain words" }}
                </button>
            }
            if moment.has_cut_by_hand() && state.focus.reach_by_hand.is_none() {
                <button class="link telling" onclick={store.sends(Action::DragReach(None))}>{"Back to the rule's cut"}</button>
            }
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
