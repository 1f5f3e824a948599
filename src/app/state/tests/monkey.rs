//! Thousands of random actions, with the solver's answers arriving late.

use super::*;
use crate::app::editor::{KINDS, NodeField};
use crate::formats;
use crate::model::{Element, Lock, NodeIx, Problem};
use crate::present::playback::Pointed;
use crate::solver::CoreStrategy;
use crate::solver::cuts::Formulation;
use crate::testing::{Random, close, optimum, seeds};

pub fn pick<T: Clone>(random: &mut Random, values: &[T]) -> T {
    values[random.below(values.len())].clone()
}

pub fn edit(random: &mut Random, document: &Document) -> Edit {
    // One past the end too, as a handler that has outlived an edit would send.
    let [node, other] = [(); 2].map(|()| NodeIx(random.below(document.nodes.len() + 1)));
    let arc = ArcIx(random.below(document.arcs.len() + 1));
    let (amount, place) =
        (random.below(12) as f64 - 1.0, [(); 2].map(|()| random.below(60) as f64));
    let lock = pick(random, &[Lock::Free, Lock::Free, Lock::Open, Lock::Closed]);
    let set_node = |field| Edit::SetNode(node, field);
    let set_arc = |field| Edit::SetArc(arc, field);
    match random.below(16) {
        0 | 1 if document.nodes.len() < 7 => Edit::AddNode(place),
        2..=4 if document.arcs.len() < 9 => Edit::AddArc(node, other),
        5 => Edit::Delete(vec![pick(random, &[Element::Node(node), Element::Arc(arc)])]),
        6 => set_node(NodeField::Id(pick(random, &["A", "1", "", "A-B", "<ü>"]).into())),
        7 => set_node(pick(random, &[NodeField::Demand(amount), NodeField::FixedCost(amount)])),
        8 => set_node(pick(random, &[NodeField::State(lock), NodeField::Site(amount > 2.0)])),
        9 => set_arc(ArcField::Cost(Some(amount))),
        10 => set_arc(pick(random, &[ArcField::State(lock), ArcField::Directed(amount > 5.0)])),
        11 => Edit::SwitchKind(pick(random, &KINDS).0),
        12 => Edit::AddFlow(node, other),
        13 if document.problem.is_location() => {
            Edit::SetKind(Kind::PMedian { p: 1 + random.below(4) })
        }
        _ => set_node(NodeField::Position(place)),
    }
}

fn change_setting(random: &mut Random, settings: &mut Settings) {
    use {CoreStrategy::*, CutRule::*, Formulation::*, MasterKind::*};
    match random.below(10) {
        0 => settings.method = pick(random, &[Method::Classic, Method::Fast]),
        1 => settings.multi_cut ^= true,
        2 => settings.master = pick(random, &[BranchAndBound, Enumerate, Round]),
        3 => {
            settings.formulation =
                pick(random, &[Disaggregated, Disaggregated, Aggregated, Lagrangian])
        }
        4 => settings.core_strategy = pick(random, &[Fixed, Random, Halfway]),
        5 => settings.fix_arcs ^= true,
        _ => settings.rule = pick(random, &[Standard, B, C, Strong, Pareto]),
    }
}

fn action(random: &mut Random, page: &Page) -> Action {
    use Action::*;
    let (document, index) = (page.state.document(), random.below(8));
    let examples = ["example-3-2", "example-3-3", "cost-table", "break-bulk", "example-3-1"];
    match random.below(40) {
        0 => open(pick(random, &examples)),
        1..=7 => Edit(edit(random, document)),
        8 => Drag(edit(random, document)),
        9..=12 => page.state.reconfigure(|settings| change_setting(random, settings)),
        13..=15 => pick(random, &[Undo, Undo, Redo, EndDrag]),
        16..=18 => pick(random, &[BeMaster, WhatIf, Toggle(index), Toggle(index), Propose]),
        19..=21 => pick(
            random,
            &[Follow(Some(index)), Point(Some(Pointed::Term(index))), DragReach(Some(7.0))],
        ),
        22 => {
            Select(vec![pick(random, &[Element::Node(NodeIx(index)), Element::Arc(ArcIx(index))])])
        }
        23 => pick(
            random,
            &[ShowCorePoint(index > 3), ShowSplit(index > 3), Point(Some(Pointed::Constant))],
        ),
        24..=29 => pick(random, &[Back, BackIteration, Solve, Solve, Stop, Play, Tick]),
        _ => pick(random, &[Step, Step, StepIteration]),
    }
}

/// Every cost on show is that of the document on show. Returns whether an optimum was checked.
fn check(state: &State) -> bool {
    show(state);
    let is_plain = state.settings.formulation != Formulation::Lagrangian;
    if !is_plain || state.document().problem.is_mip() {
        return false;
    }
    let problem = formats::problem(state.document()).unwrap();
    if let Some(iteration) = state.moment().iteration() {
        assert!(close(iteration.cost, problem.cost(&iteration.design).unwrap()));
    }
    let is_optimal = state.standing().word == Some("Optimal") && problem.space.variables.len() < 11;
    assert!(!is_optimal || close(state.run.upper_bound, optimum(&problem)));
    is_optimal
}

#[test]
fn no_answer_is_shown_for_an_older_problem_and_undo_returns_to_the_start() {
    let mut optima = 0;
    for seed in 0..seeds(3) {
        let (random, mut page) = (&mut Random::new(seed), Page::new("example-3-2"));
        for _ in 0..2000 {
            page.send(action(random, &page));
            for _ in 0..random.below(9) {
                page.work();
                while random.chance(0.7) && page.deliver() {}
            }
            optima += usize::from(check(&page.state));
        }
        while page.state.editor.can_undo() {
            page.send(Action::Undo);
        }
        assert_eq!(**page.state.document(), example("example-3-2"));
    }
    assert!(optima > 100, "only {optima} optima were checked");
}
