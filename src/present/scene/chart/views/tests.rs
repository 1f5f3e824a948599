use super::*;
use crate::present::explain::{captions, story};
use crate::present::playback::{Played, Position};
use crate::present::scene::chart::Diagram;
use crate::solver::cuts::CutRule;
use crate::solver::heuristics::Heuristic;
use crate::solver::{Method, Settings};
use crate::testing::{close, example, problem, small_location, small_routing};

#[test]
fn the_bounds_show_only_what_has_been_told() {
    let played = Played::example("example-3-2", CutRule::Standard);
    assert!(bounds::by_iteration(played.after(1)).is_none());
    let heights = |steps| {
        let chart = bounds::by_iteration(played.after(steps)).unwrap().0;
        chart
            .series
            .iter()
            .map(|it| it.points.iter().map(|at| at[1]).collect())
            .collect::<Vec<Vec<f64>>>()
    };
    assert_eq!(heights(6), [vec![7.0, 12.0], vec![7.0, 7.0], vec![1.0]]);
    assert_eq!(heights(8)[2], [1.0, 2.0]);
    assert_eq!(
        captions::bounds(played.after(4), 0),
        "Iteration 1. Best design 7, from iteration 1: sites 1 and 5. Lower bound 1; cut 1 binds."
    );
}

#[test]
fn the_pareto_rule_walks_to_the_peak_and_the_standard_rule_stays_put() {
    for (rule, reach) in [(CutRule::Pareto, 5.0), (CutRule::Standard, 0.0)] {
        let mut played = Played::example("example-3-2", rule);
        played.focus.block = Some(1);
        let moment = played.after(3);
        let (customer, own) = slope::followed(moment).unwrap();
        let end = |grown| slope::chart(moment, customer, own, grown).series[1].points[0];
        assert_eq!([end(0.5)[0], end(1.0)[0]], [reach / 2.0, reach]);
        let at_core = moment.block_cuts()[customer].value_at(&[0.4; 5]);
        assert!(close(end(1.0)[1], at_core));
    }
}

#[test]
fn a_tree_puts_children_below_their_parent_and_never_overlaps() {
    let played = Played::example("section-4-2", CutRule::Standard);
    let mut largest = 0;
    for steps in (4..=4 * played.run.iterations.len()).step_by(4) {
        let moment = played.after(steps);
        let (searched, title) = captions::search(moment).unwrap();
        let places = tree::TreeDiagram::new(moment, searched, &title, usize::MAX)
            .draw([420.0, 260.0])
            .places;
        for (index, node) in searched.nodes.iter().enumerate() {
            assert!(node.parent.is_none_or(|parent| places[parent][1] < places[index][1]));
            assert!(!places[..index].contains(&places[index]));
            let sites = tree::preview(moment, searched, index).map(|it| it.design.iter().sum());
            assert!(sites.is_none_or(|sites: f64| (sites - 2.0).abs() < 1e-6));
        }
        largest = largest.max(places.len());
    }
    assert!(largest >= 3);
}

#[test]
fn a_heuristic_is_replayed_to_its_result_and_set_beside_the_optimum() {
    let trace =
        crate::testing::family(&problem(&example("section-5-2"))).heuristic(Heuristic::H2).unwrap();
    assert_eq!(heuristic::preview(&trace, usize::MAX).design, trace.result.clone().unwrap().0);
    let verdict = captions::verdict(Heuristic::H2, &trace, Some((690.0, 690.0))).to_string();
    assert!(
        verdict.contains("ends at 3154. The proved optimum is 690: a ratio of 4.571."),
        "{verdict}"
    );
}

#[test]
fn every_kind_of_fast_run_can_be_told_and_charted() {
    let programs =
        ["two-integers", "feasibility-cuts"].map(|id| crate::formats::examples::find(id).unwrap());
    let networks = (0..60).flat_map(|seed| [small_location(seed), small_routing(seed)]);
    let (settings, mut trees) = (Settings { method: Method::Fast, ..Settings::default() }, 0);
    for document in networks.chain(programs) {
        let played = Played::new(document, settings.clone());
        let end = played.at(Position::End);
        let mut words: Vec<_> = story(end).paragraphs.iter().map(ToString::to_string).collect();
        words.extend(bounds::over_time(end).into_iter().flat_map(|it| it.places).map(|at| at.1));
        if let Ok((searched, title)) = captions::search(end) {
            let diagram = tree::TreeDiagram::new(end, searched, &title, usize::MAX);
            for node in 0..diagram.draw([420.0, 180.0]).places.len() {
                words.push(diagram.caption(node).into());
                let design = tree::preview(end, searched, node).map(|it| it.design);
                assert!(design.iter().flatten().all(|value| value.is_finite()));
            }
            trees += 1;
        }
        assert!(!words.concat().contains('∞') && !words.concat().contains("NaN"), "{words:?}");
    }
    assert!(trees > 10);
}

#[test]
fn the_masters_proposal_has_its_node_in_the_tree() {
    let examples = crate::formats::examples::all().map(|example| example.document());
    let networks = (0..100).flat_map(|seed| [small_location(seed), small_routing(seed)]);
    let (settings, mut trees) = (Settings { iteration_limit: Some(6), ..Settings::default() }, 0);
    for document in examples.filter(|it| it.nodes.len() < 20).chain(networks) {
        for iteration in &Played::new(document.clone(), settings.clone()).run.iterations {
            let (Some(design), Some(detail)) = (&iteration.next_design, &iteration.detail) else {
                continue;
            };
            let is_its_node = |node: &crate::solver::tree::TreeNode| {
                let mut rest = design.clone();
                node.point.iter().for_each(|&(choice, value)| rest[choice] -= value);
                !matches!(node.fate, crate::solver::master::Fate::Pruned(_))
                    && rest.iter().all(|left| left.abs() < 1e-5)
            };
            let tree = &detail.tree;
            let is_shown = tree.nodes.len() < tree.total || tree.nodes.iter().any(is_its_node);
            assert!(is_shown, "{}: {design:?} in {tree:?}", document.name);
            trees += 1;
        }
    }
    assert!(trees > 100, "{trees}");
}
