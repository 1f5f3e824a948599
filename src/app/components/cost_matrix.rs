//! A location problem that was given as a table of costs, shown as that table.

use super::canvas::Canvas;
use super::prelude::*;
use crate::model::Distance;
use crate::present::explain::{figure, names};
use crate::present::playback::{Moment, Pointed, Step};
use crate::present::views::Layout;
use crate::solver::cuts::Duals;

/// A larger table is easier to read as a map.
const MOST: usize = 30;

/// The picture of a network: its map, or its table of costs where that is all that it has.
#[component]
pub fn NetworkStage() -> Html {
    let (store, wants_map) = (use_store(), use_state(|| false));
    let (document, network) = (store.state.document(), &store.state.drawing().network);
    let is_table = matches!(document.distance, Distance::Table(_))
        && store.state.layout == Layout::Learn
        && network.customers.len().max(network.choices.len()) <= MOST
        && store.state.drawing().location().is_some();
    let is_shown = is_table && !*wants_map;
    html! {
        <>
            <Canvas />
            if is_shown { <div class="cost-matrix" role="group" aria-label="The table of costs" tabindex="0">{table(&store)}</div> }
            if is_table {
                <button class="small map-switch" onclick={sets(&wants_map).reform(move |_| is_shown)}>
                    {if is_shown { "Show as a map" } else { "Show as a table" }}
                </button>
            }
        </>
    }
}

/// Each customer's λ, once the duals are chosen.
fn prices(moment: Moment) -> Vec<f64> {
    let found = moment
        .separation()
        .filter(|it| it.value.is_finite() && matches!(it.duals, Duals::Location(_)));
    match found.is_some() && moment.step() >= Some(Step::Duals) && moment.focus.preview.is_none() {
        true => moment.block_cuts().iter().map(|cut| cut.constant).collect(),
        false => Vec::new(),
    }
}

fn table(store: &Store) -> Html {
    let (moment, drawing) = (store.state.moment(), store.state.drawing());
    let (Some(location), sites) = (drawing.location(), &drawing.network.space.variables) else {
        return html! {};
    };
    let design = moment.shown().map(|it| it.values).filter(|_| !moment.facts().is_dual());
    let is_open = |site: usize| design.is_some_and(|design| design[site] > 0.5);
    let is_priced = moment.step() != Some(Step::Propose)
        && moment.focus.posed.is_none()
        && !drawing.document.has_capacities();
    let (prices, is_picking) = (prices(moment), moment.focus.picking.is_some());
    let heading = |site: usize| {
        html! {
            <th scope="col" onpointerenter={store.sends(Action::Point(Some(Pointed::Term(site))))} onpointerleave={store.sends(Action::Point(None))}>
                <button aria-pressed={is_open(site).to_string()} disabled={!is_picking} onclick={store.sends(Action::Toggle(site))}>{&sites[site].name}</button>
            </th>
        }
    };
    let row = |customer: usize| {
        let (costs, price) = (location.costs(customer), prices.get(customer).copied());
        let usable =
            (0..sites.len()).filter(|&site| is_priced && is_open(site) && costs[site].is_finite());
        let served = usable.min_by(|&a, &b| costs[a].total_cmp(&costs[b]));
        let cell = |site: usize| {
            let saving = price.map(|price| price - costs[site]).filter(|saving| *saving >= 0.0);
            let is_pointed = moment.pointed_choice() == Some(site);
            html! {
                <td class={classes!(saving.map(|_| "near"), (served == Some(site)).then_some("serves"), is_pointed.then_some("pointed"))}>
                    <span>{if costs[site].is_finite() { figure(costs[site]) } else { "–".into() }}</span>
                    if let Some(saving) = saving.filter(|it| *it > 0.0) { <small>{figure(-saving)}</small> }
                </td>
            }
        };
        let is_followed = price.is_some() && moment.block() == Some(customer);
        html! {
            <tr class={is_followed.then_some("followed")}>
                <th scope="row"><button class="link" onclick={store.sends(Action::Follow(Some(customer)))}>{&location.customers[customer].name}</button></th>
                {for (0..sites.len()).map(cell)}
                <td class="price">{price.map(|price| format!("λ = {}", figure(price)))}</td>
            </tr>
        }
    };
    let cut = moment
        .cut()
        .filter(|_| moment.step() == Some(Step::Cut) && !prices.is_empty())
        .map(|cut| moment.as_written(&cut));
    html! {
        <table class="matrix">
            <caption>
                {"A filled site is open, and a ringed cost is paid."}
                if !prices.is_empty() { {" A customer's neighborhood is shaded: the sites that cost λ or less, each with its share of the cut."} }
            </caption>
            <thead><tr><td />{for (0..sites.len()).map(heading)}<td /></tr></thead>
            <tbody>{for (0..location.customers.len()).map(row)}</tbody>
            <tfoot>
                if sites.iter().any(|site| site.cost != 0.0) {
                    <tr><th scope="row">{"Fixed cost"}</th>{for sites.iter().map(|site| html! { <td>{figure(site.cost)}</td> })}<td /></tr>
                }
                if let Some(cut) = cut {
                    <tr class="price">
                        <th scope="row">{"The cut"}</th>
                        {for (0..sites.len()).map(|site| html! { <td>{names::signed(cut.coefficient(site))}</td> })}
                        <td>{figure(cut.constant)}</td>
                    </tr>
                }
            </tfoot>
        </table>
    }
}
