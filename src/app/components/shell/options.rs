//! The ways to run the loop that a newcomer doesn't need.

use super::transport::METHODS;
use crate::app::components::prelude::*;
use crate::model::Data;
use crate::model::number::Expected;
use crate::solver::cuts::{CutRule, Formulation};
use crate::solver::{Convention, CoreStrategy, MasterKind, Method, Settings};
use crate::teach::race::rule_name;

pub const MASTERS: [(MasterKind, &str); 3] = [
    (MasterKind::BranchAndBound, "Branch and bound"),
    (MasterKind::Enumerate, "Enumeration"),
    (MasterKind::Round, "LP, rounded"),
];

pub fn formulation_name(formulation: Formulation) -> &'static str {
    match formulation {
        Formulation::Disaggregated => "Disaggregated",
        Formulation::Aggregated => "Aggregated",
        Formulation::Lagrangian => "Dantzig-Wolfe",
    }
}

/// The settings with every option reset.
pub fn usual(settings: &Settings) -> Settings {
    Settings { method: settings.method, rule: settings.rule, ..Settings::default() }
}

#[component]
pub fn Options() -> Html {
    let store = use_store();
    use_store_effect(&store, (), |store, ()| store.send(Action::Unfold));
    let (state, settings) = (&store.state, &store.state.settings);
    let is_classic = settings.method == Method::Classic;
    let is_offered = |it: &&Formulation| is_classic || **it != Formulation::Lagrangian;
    let offered = state.facts().formulations.iter().filter(is_offered);
    let formulations: Vec<_> = offered.map(|&it| (it, formulation_name(it))).collect();
    html! {
        <>
            if is_classic && state.can_pick() {
                <button class="item" onclick={store.sends(Action::BeMaster)}>
                    {"Be the master"}<small>{"Propose the next design yourself."}</small>
                </button>
                <hr />
            }
            <div class="form">
                // A phone has no room for these two on the page itself.
                <div class="form on-phones">
                    {choose(&store, "Solve by", METHODS.map(|it| (it.0, it.1)).to_vec(), |it| &mut it.method)}
                    {choose(&store, "Rule", state.facts().rules.iter().map(|rule| (*rule, rule_name(*rule))).collect(), |it| &mut it.rule)}
                </div>
                if is_classic && state.reads(Data::Network) {
                    <Checkbox label="Tell the run with its symbols" checked={!state.focus.is_plain}
                        on_change={store.callback(Action::ShowSymbols)} />
                }
                if is_classic && settings.rule == CutRule::Pareto {
                    {core_point(&store)}
                }
                if state.reads(Data::Flows) && state.reads(Data::Sites) {
                    <Checkbox label="Show the split network" checked={state.focus.shows_split}
                        on_change={store.callback(Action::ShowSplit)} />
                }
                if !state.facts().is_dual() {
                    <Select label="Cuts bound" options={vec![AttrValue::from("v, the total cost"), "θ, the subproblem's cost".into()]}
                        chosen={usize::from(state.moment().bounds_theta())}
                        on_choose={store.configures(|it, at: usize| it.convention = Some([Convention::Total, Convention::Theta][at]))} />
                }
                if formulations.len() > 1 {
                    {choose(&store, "Formulation", formulations, |it| &mut it.formulation)}
                }
                if is_classic {
                    {classic_loop(&store)}
                }
                <NumberField label="Stop at a gap of (%)" value={100.0 * settings.gap}
                    on_change={store.configures(|it, gap: f64| it.gap = (gap / 100.0).min(1.0))} />
            </div>
            if **settings != usual(settings) {
                <hr />
                <button class="item" onclick={store.sends(Action::Configure(usual(settings).into()))}>
                    {"Reset the options"}
                    <small>{"Also forgets your designs and your core point."}</small>
                </button>
            }
        </>
    }
}

fn choose<T: Copy + PartialEq + 'static>(
    store: &Store,
    label: &'static str,
    values: Vec<(T, &'static str)>,
    field: fn(&mut Settings) -> &mut T,
) -> Html {
    let current = *field(&mut Settings::clone(&store.state.settings));
    let chosen = values.iter().position(|value| value.0 == current).unwrap_or(0);
    let options: Vec<AttrValue> = values.iter().map(|value| value.1.into()).collect();
    let on_choose = store.configures(move |it, index: usize| *field(it) = values[index].0);
    html! { <Select {label} {options} {chosen} {on_choose} /> }
}

fn core_point(store: &Store) -> Html {
    let strategies = vec![
        (CoreStrategy::Fixed, "Fixed"),
        (CoreStrategy::Random, "Random"),
        (CoreStrategy::Halfway, "Half way to each design"),
    ];
    html! {
        <>
            if store.state.can_pick() {
                <Checkbox label="Show the core point, to drag it" checked={store.state.focus.shows_core_point}
                    on_change={store.callback(Action::ShowCorePoint)} />
            }
            {choose(store, "Core point", strategies, |it| &mut it.core_strategy)}
            <NumberField label="Iterations per Pareto cut" value={store.state.settings.pareto_every as f64}
                expected={Expected::Count(1, 100)}
                on_change={store.configures(|it, count: f64| it.pareto_every = count as usize)} />
        </>
    }
}

fn classic_loop(store: &Store) -> Html {
    let (settings, facts) = (&store.state.settings, store.state.facts());
    html! {
        <>
            {choose(store, "Master", MASTERS.to_vec(), |it| &mut it.master)}
            if settings.master == MasterKind::Round {
                <NumberField label="Round up above" value={settings.rounding_threshold}
                    on_change={store.configures(|it, level: f64| it.rounding_threshold = level)} />
            }
            if !store.state.document().class().congestion {
                <Checkbox label={format!("One cut for each {}", facts.block)} checked={settings.multi_cut}
                    on_change={store.configures(|it, many| it.multi_cut = many)} />
            }
            if facts.fixes_arcs {
                <Checkbox label="Fix arcs before the loop" checked={settings.fix_arcs}
                    on_change={store.configures(|it, fix| it.fix_arcs = fix)} />
            }
            <NumberField label="Initial cuts" value={settings.initial_cuts as f64} expected={Expected::Count(0, 100)}
                on_change={store.configures(|it, count: f64| it.initial_cuts = count as usize)} />
            <NumberField label="Restart from the best after" placeholder="never" expected={Expected::Count(1, 10_000)}
                value={settings.restart_after.map(|count| count as f64)}
                on_change={store.configures(|it, count: f64| it.restart_after = Some(count as usize))}
                on_clear={store.configures(|it, ()| it.restart_after = None)} />
        </>
    }
}
