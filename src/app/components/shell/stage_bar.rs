//! The controls at the foot of the picture: the cut rule, or the design that is being picked.

use super::options::Options;
use crate::app::components::prelude::*;
use crate::present::explain::{figure, master};
use crate::present::playback::{Picking, Purpose};
use crate::solver::Method;
use crate::solver::cuts::CutRule;
use crate::solver::family::FastMethod;

pub fn describe(rule: &CutRule) -> Choice {
    match rule {
        CutRule::Standard => {
            Choice::hinted("Standard", "The first optimal duals that come to hand")
        }
        CutRule::B => Choice::hinted("B", "Each neighborhood grows to the next site"),
        CutRule::C => {
            Choice::hinted("C", "Type B, and the open sites' neighborhoods grow together")
        }
        CutRule::Strong => Choice::hinted("Strong", "Potentials look ahead to the destination"),
        CutRule::Pareto => {
            Choice::hinted("Pareto", "The tight cut that is highest at the core point")
        }
    }
}

#[component]
pub fn StageBar() -> Html {
    let store = use_store();
    let settings = &store.state.settings;
    if let Some(picking) = &store.state.focus.picking {
        return picking_bar(&store, picking);
    }
    let rules = store.state.facts().rules;
    let (has_rule, note) = match (settings.method, store.state.facts().fast) {
        (Method::Fast, FastMethod::Lagrangian | FastMethod::SystemBound) => {
            (false, Some("Fast uses no cut rule here"))
        }
        (Method::Fast, FastMethod::MostlyLagrangian | FastMethod::WholeModel) => {
            (true, Some("Fast seldom uses it"))
        }
        _ => (true, None),
    };
    html! {
        <div class="stage-bar">
            <Menu label="Options" class="up"><Options /></Menu>
            {super::routing_switch::routing_switch(&store)}
            if has_rule && !store.state.is_folded {
                <span class="hint" aria-hidden="true">{"Cut"}</span>
                <Segmented label="Cut rule" choices={rules.iter().map(describe).collect::<Vec<_>>()}
                    chosen={rules.iter().position(|&rule| rule == settings.rule)}
                    on_choose={store.configures(move |settings, index: usize| settings.rule = rules[index])} />
            }
            {note.map(|note| html! { <span class="hint">{note}</span> })}
        </div>
    }
}

fn picking_bar(store: &Store, picking: &Picking) -> Html {
    let thing = store.state.facts().choice;
    let objection = store.state.objection();
    let is_proposal = picking.purpose != Purpose::WhatIf;
    let moment = store.state.moment();
    let estimate = (is_proposal && objection.is_none() && moment.cuts_added() > 0)
        .then(|| master::estimate(moment, &picking.design))
        .filter(|estimate| estimate.is_finite());
    html! {
        <div class="stage-bar picking" role="group" aria-label="Your design">
            <span aria-live="polite">
                {format!("Tap {thing}s to open or close them. ")}
                <strong>{objection.clone()}</strong>
                {estimate.map(|it| format!("The cuts so far predict {}.", figure(it)))}
            </span>
            if is_proposal {
                <button class="primary" disabled={objection.is_some()} onclick={store.sends(Action::Propose)}>
                    {"Price this design"}
                </button>
            }
            <button onclick={store.sends(Action::EndPicking)}>{if is_proposal { "Cancel" } else { "Done" }}</button>
        </div>
    }
}
