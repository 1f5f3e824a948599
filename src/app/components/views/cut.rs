//! The cuts so far, and the master that holds them.

use crate::app::components::prelude::*;
use crate::app::components::program::card;
use crate::model::Data;
use crate::present::explain::master::{self, Listed};
use crate::present::explain::names::count;
use crate::present::explain::program::algebra;
use crate::present::explain::{say, search};
use crate::present::playback::{Position, Step};
use crate::solver::Method;

const MOST_CUTS: usize = 24;
const MOST_TERMS: usize = 16;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The whole master, and not only its cuts.
    pub is_whole: bool,
}

#[component]
pub fn CutView(Props { is_whole }: &Props) -> Html {
    let (store, shows_algebra) = (use_store(), use_state(|| false));
    let (state, moment, is_open) = (&store.state, store.state.moment(), *shows_algebra);
    let key = (*is_whole, state.run_id(), master::held(moment), state.run.setup.is_some());
    let body = use_memo(key, |_| if *is_whole { whole(&store) } else { list(&store) });
    if state.settings.method != Method::Classic {
        return html! { <Rounds /> };
    }
    let latest = store.clone();
    let source = move |()| master::formula(latest.latest().moment(), usize::MAX).latex();
    // Capacities and congestion tie the customers or flows together, so none has algebra of its own.
    let class = state.document().class();
    let has_algebra = state.reads(Data::Network) && !class.capacities && !class.congestion;
    html! {
        <div class="stack cuts">
            if !*is_whole && has_algebra && moment.step() > Some(Step::Propose) {
                <button class="link" aria-expanded={is_open.to_string()} onclick={sets(&shows_algebra).reform(move |_| !is_open)}>
                    {if is_open { "Hide the algebra" } else { "Show the algebra: subproblem, dual and cut" }}
                </button>
                if is_open { {working(&store)} }
            }
            {Html::clone(&body)}
            if *is_whole { <div><CopyLatex label="Copy the master as LaTeX" {source} /></div> }
        </div>
    }
}

/// The latest rounds of cuts of a search in one tree, newest first.
#[component]
fn Rounds() -> Html {
    let store = use_store();
    let (moment, rounds) = (store.state.moment(), &store.state.run.rounds);
    let item = |round: &Rc<crate::solver::CutRound>| {
        let (prose, formula) = search::round(moment, round);
        html! {
            <li key={round.number}>
                <p><strong>{format!("Round {}. ", round.number)}</strong><Words {prose} /></p>
                <Math {formula} terms={MOST_TERMS} />
            </li>
        }
    };
    let latest = (store.state.run_id(), rounds.last().map(|round| round.number));
    let list = use_memo(latest, |_| html! { <ol>{for rounds.iter().rev().map(item)}</ol> });
    let prose = match rounds.first() {
        Some(first) if first.number > 1 => {
            say!("Not listed: {}.", count(first.number - 1, "earlier round"))
        }
        Some(_) => say!(
            "A design gives the chosen rule's [cuts]. A fractional solution gives those that are highest there."
        ),
        None if search::is_lagrangian(moment) => say!(
            "The fast method works with [multipliers], so it has no list of [cuts]. Choose *Branch and cut* to see them added inside a tree, or press *Step*."
        ),
        None if search::is_whole_model(moment) => say!(
            "The fast method solves a small model whole, so it has no Benders [cuts]. Choose *Branch and cut* to see them added inside a tree, or press *Step*."
        ),
        None if moment.outcome().is_some() => say!("This run ended before it had any [cuts]."),
        None => say!("Press *Solve* to watch [cuts] being added inside the tree."),
    };
    html! {
        <div class="stack cuts rounds">
            if !rounds.is_empty() { {Html::clone(&list)} }
            <p class="hint"><Words {prose} /></p>
        </div>
    }
}

/// The followed customer's or flow's subproblem, dual and cut, as far as the story has come.
fn working(store: &Store) -> Html {
    let moment = store.state.moment();
    let told = Step::ALL.into_iter().rev().filter(|&step| Some(step) <= moment.step());
    let cards: Vec<_> = told.filter_map(|step| algebra(moment, moment.block()?, step)).collect();
    let hint = "This subproblem doesn't fall into one small program for each customer or flow.";
    html! { if cards.is_empty() { <p class="hint">{hint}</p> } else { <div class="working">{for cards.iter().map(card)}</div> } }
}

fn whole(store: &Store) -> Html {
    let formula = master::formula(store.state.moment(), MOST_CUTS);
    html! { <Math {formula} label="The master" terms={MOST_TERMS} /> }
}

fn list(store: &Store) -> Html {
    let moment = store.state.moment();
    let listed = master::listed(moment, MOST_CUTS);
    if listed.is_empty() {
        let prose = say!(
            "No [cuts] yet. Each iteration adds to this list, and the [master] sees costs only through it."
        );
        return html! { <p class="hint"><Words {prose} /></p> };
    }
    let earlier = moment.cuts_added().saturating_sub(MOST_CUTS);
    let item = |Listed { iteration, formula, binds, is_dropped }| {
        let onclick = store.sends(Action::GoTo(Position::At { iteration, step: Step::Cut }));
        html! {
            <li class={classes!(binds.then_some("binds"))}>
                <div class="cut-name">
                    <button type="button" class="link" {onclick}>{format!("Cut {}", iteration + 1)}</button>
                    if binds { <small>{"binds"}</small> }
                    if is_dropped { <small>{"dropped"}</small> }
                </div>
                <Math {formula} terms={MOST_TERMS} />
            </li>
        }
    };
    let mut note = say!("A cut that [binds] is one that holds the master's latest solution back.");
    if master::is_split(moment) {
        note = note.and(say!(
            "Each line is the sum of one iteration's cuts, and binds if any of them does."
        ));
    }
    if earlier > 0 {
        note = note.and(say!("Not listed: {}.", count(earlier, "earlier cut")));
    }
    html! {
        <>
            <ol>{for listed.into_iter().map(item)}</ol>
            <p class="hint"><Words prose={note} /></p>
        </>
    }
}
