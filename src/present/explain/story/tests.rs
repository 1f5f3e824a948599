use std::fmt::Write;

use super::*;
use crate::model::Document;
use crate::present::explain::{iterations, latex, master, terms};
use crate::present::playback::{Played, Pointed};
use crate::solver::cuts::Formulation;
use crate::solver::{MasterKind, Settings};
use crate::testing::{example, small_location, small_routing};

fn told(moment: Moment) -> String {
    let story = story(moment);
    let mut text = format!("{}: {}\n", story.kicker, story.heading);
    let details = story.details.into_iter().flat_map(|details| details.1);
    for paragraph in story.paragraphs.into_iter().chain(details) {
        writeln!(text, "  {paragraph}").unwrap();
    }
    if let Some(cut) = terms::shown_cut(moment) {
        writeln!(text, "    {}\n    {}", cut.formula.text(), cut.caption).unwrap();
    }
    text
}

fn with(rule: CutRule) -> Settings {
    Settings { rule, ..Settings::default() }
}

/// Set `UPDATE_SNAPSHOTS=1` to accept a change of wording.
#[test]
fn the_examples_read_as_recorded() {
    let formulated = |formulation| Settings { formulation, ..with(CutRule::Standard) };
    let stranded = Settings { start: Some(vec![("1-2".into(), 1.0)]), ..with(CutRule::Strong) };
    let proposals = vec![(1, Vec::new())];
    let cases = [
        ("example-3-2", with(CutRule::Standard), 2),
        ("example-3-2", with(CutRule::B), 1),
        ("example-3-2", with(CutRule::C), 1),
        ("example-3-2", with(CutRule::Pareto), 1),
        ("example-3-2", formulated(Formulation::Lagrangian), 2),
        ("section-4-2", formulated(Formulation::Aggregated), 1),
        ("example-3-3", with(CutRule::Standard), 1),
        ("example-3-3", with(CutRule::Strong), 1),
        ("example-3-3", with(CutRule::Pareto), 1),
        ("example-3-3", stranded, 1),
        ("depots", Settings { multi_cut: true, proposals, ..with(CutRule::B) }, 2),
        (
            "six-ports",
            Settings { fix_arcs: true, master: MasterKind::Round, ..with(CutRule::Standard) },
            2,
        ),
        (
            "break-bulk",
            Settings { restart_after: Some(1), iteration_limit: Some(2), ..with(CutRule::Strong) },
            2,
        ),
    ];
    let mut text = String::new();
    for (id, settings, iterations) in cases {
        writeln!(text, "== {id}, {:?}, {:?}", settings.rule, settings.formulation).unwrap();
        text.extend(Played::new(example(id), settings).moments(iterations).map(told));
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/stories.txt");
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(path, &text).unwrap();
    }
    let recorded = std::fs::read_to_string(path).unwrap();
    text.lines().zip(recorded.lines()).for_each(|(now, then)| assert_eq!(now, then));
    assert_eq!(text.lines().count(), recorded.lines().count());
}

#[test]
fn a_start_that_is_no_design_is_not_passed_over_in_silence() {
    let first_step = |start: &[&str]| {
        let start = Some(start.iter().map(|&id| id.into()).collect());
        let document = Document { start, ..example("example-3-2") };
        told(Played::new(document, Settings::default()).after(1))
    };
    assert!(first_step(&["1"]).contains("The file's start opens 1 site, but p is 2."));
    assert!(!first_step(&["1", "5"]).contains("The file's start"));
}

#[test]
fn a_pointed_term_is_spelt_out() {
    let mut played = Played::example("example-3-2", CutRule::Pareto);
    played.focus.pointed = played.drawing.network.space.choice_named("1").map(Pointed::Term);
    let caption = terms::shown_cut(played.after(4)).unwrap().caption.to_string();
    assert_eq!(caption, "10 = 5 from customer 2 + 5 from customer 1");
}

#[test]
fn a_neighborhood_dragged_past_the_second_open_site_is_not_tight() {
    let mut played = Played::example("example-3-2", CutRule::Pareto);
    played.focus.block = Some(1);
    for (reach, words) in
        [(10.0, "still tight"), (12.0, "no longer tight: it gives this design 5, not 7")]
    {
        played.focus.reach_by_hand = Some(reach);
        let text = told(played.after(4));
        assert!(text.contains(words) && !text.contains("dominates"), "{text}");
    }
}

#[test]
fn a_point_on_the_boundary_loses_the_guarantee() {
    let core = Some(vec![("1".into(), 1.0)]);
    let played = Played::new(example("example-3-2"), Settings { core, ..Settings::default() });
    let text = told(played.after(4));
    assert!(text.contains("could not be shown") && !text.contains("no other dominates"), "{text}");
}

#[test]
fn a_pareto_rule_that_fell_short_loses_the_guarantee() {
    let mut played = Played::example("six-ports", CutRule::Pareto);
    assert!(told(played.after(4)).contains("no other dominates"));
    let first = std::rc::Rc::make_mut(&mut played.run.iterations[0]);
    first.detail.as_mut().unwrap().separation.falls_short = true;
    let text = told(played.after(4));
    assert!(text.contains("another may dominate") && !text.contains("no other"), "{text}");
}

#[test]
fn each_fixed_arc_has_its_reason() {
    let mut document = example("example-3-3");
    document.arcs.iter_mut().for_each(|arc| arc.fixed_cost = Some(5.0));
    let played = Played::new(document, Settings { fix_arcs: true, ..Settings::default() });
    let text = told(played.at(Position::Start));
    assert!(
        text.contains(
            "Arc 1-4 is built: without it the flows between its own ends lose at least 20"
        ),
        "{text}"
    );
    assert!(text.contains("Arc 2-3 is left out: it can save at most 0, and it costs 5."), "{text}");
}

fn varied(seed: u64, document: &Document) -> Settings {
    let formulation = match seed % 7 {
        0 => Formulation::Aggregated,
        1 if document.problem.is_location() => Formulation::Lagrangian,
        _ => Formulation::Disaggregated,
    };
    let problem = crate::testing::problem(document);
    let family = crate::solver::family::of(&problem, formulation);
    let rules = family.map_or(&[][..], |family| family.facts().rules);
    let is_dual = formulation == Formulation::Lagrangian;
    Settings {
        rule: rules.get(seed as usize / 2 % rules.len().max(1)).copied().unwrap_or_default(),
        formulation: if rules.is_empty() { Formulation::Disaggregated } else { formulation },
        multi_cut: seed.is_multiple_of(3),
        master: if seed % 5 == 1 && !is_dual {
            MasterKind::Round
        } else {
            MasterKind::BranchAndBound
        },
        restart_after: (seed % 11 == 2).then_some(2),
        initial_cuts: usize::from(seed % 13 == 3),
        fix_arcs: seed % 4 == 1,
        iteration_limit: Some(6),
        ..Settings::default()
    }
}

#[test]
fn claims_hold_on_awkward_problems() {
    for seed in 0..240 {
        let document = if seed % 2 == 0 { small_location(seed) } else { small_routing(seed) };
        let mut played = Played::new(document.clone(), varied(seed, &document));
        let variables = played.at(Position::End).space().variables.len();
        played.focus.pointed = (variables > 0).then(|| Pointed::Term(seed as usize % variables));
        for moment in played.moments(6) {
            let text = told(moment) + &master::formula(moment, 9).text();
            let claims = |words: &str| text.contains(words);
            assert!(
                !claims("NaN") && !claims("∞") && !claims("..") && !claims(" ."),
                "{seed}: {text}"
            );
            let Some(iteration) = moment.iteration() else { continue };
            let steps = moment.position.steps(0);
            let (before, now) = (played.after(steps - 1).bounds(), moment.bounds());
            assert!(!claims("lifts the lower bound") || now.0 > before.0, "{seed}: {text}");
            assert!(!claims("upper bound falls") || now.1 < before.1, "{seed}: {text}");
            let is_pareto = iteration.rule == CutRule::Pareto
                && iteration.core_point.as_ref().is_some_and(|core| core.interior);
            assert!(!claims("dominates") || is_pareto, "{seed}: {text}");
            if claims("no design looks cheaper") {
                let problem = played.drawing.problem().unwrap();
                let own = master::estimate(moment, &iteration.design);
                let designs = crate::testing::all_designs(problem).into_iter();
                let mut rivals = designs
                    .filter(|(design, cost)| cost.is_finite() && moment.space().allows(design));
                let slack = 1e-7 * now.1.min(iteration.cost).min(1e3 * own);
                assert!(
                    rivals.all(|rival| master::estimate(moment, &rival.0) >= own - slack),
                    "{seed}: {text}"
                );
            }
        }
    }
}

#[test]
fn the_master_is_written_out_and_compiles_with_the_table() {
    let played = Played::example("example-3-2", CutRule::Standard);
    assert_eq!(
        master::formula(played.after(4), 9).text(),
        "minimise v\n\
         subject to v ≥ 7 − y[2] − 5y[3] − y[4] (cut 1)\n\
         v ≥ 0 (no cost is negative)\n\
         y[2] + y[1] + y[3] + y[5] + y[4] = 2 (p sites)\n\
         y[2], y[1], y[3], y[5], y[4] ∈ {0, 1}"
    );
    let mut document = example("example-3-3");
    let awkward = |id: &mut String| *id = format!(r"[{id}] \end{{x}} & 50% _東é");
    document.nodes.iter_mut().for_each(|node| awkward(&mut node.id));
    document.arcs.iter_mut().flat_map(|arc| [&mut arc.from, &mut arc.to]).for_each(awkward);
    (document.start, document.flows) = (None, crate::model::Flows::AllPairs);
    document.arcs.iter_mut().for_each(|arc| (arc.directed, arc.fixed_cost) = (false, Some(30.0)));
    let played = Played::new(document, Settings { multi_cut: true, ..with(CutRule::Standard) });
    let end = played.at(Position::End);
    let cut = terms::shown_cut(played.after(4)).unwrap().formula;
    latex::assert_compiles(
        "master",
        &(cut.latex() + &master::formula(end, 40).latex() + &iterations::latex(end)),
    );
}
