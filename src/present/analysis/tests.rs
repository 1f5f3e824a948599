use std::cell::Cell;

use super::summary::Summary;
use super::sweep::{Parameter, sweep};
use super::*;
use crate::formats::{json, mps};
use crate::model::mip::{Linking, Model};
use crate::model::{Arc, Document, Kind, Lock, Node, Scenario, Units};
use crate::present::explain::iterations;
use crate::present::playback::{Played, Position};
use crate::present::table::{Table, Value};
use crate::solver::{Settings, Status};
use crate::testing::{
    all_designs, close, design, example, optimum, problem, small_location, small_routing,
};

fn small_problems() -> impl Iterator<Item = Document> {
    (0..20).flat_map(|seed| [small_location(seed), small_routing(seed)])
}

fn column_sum(table: &Table, heading: &str) -> f64 {
    let column = table.headings.iter().position(|own| own == heading);
    let value = |row: &Vec<Value>| match column.map(|column| &row[column]) {
        Some(Value::Number(number)) => *number,
        _ => 0.0,
    };
    table.rows.iter().map(value).sum()
}

#[test]
fn every_point_of_a_sweep_is_the_optimum_there() {
    for document in small_problems() {
        let network = crate::model::Network::new(&document).unwrap();
        for parameter in Parameter::all(&document) {
            let (range, reports) = (parameter.usual_range(&document, &network), Cell::new(0));
            let points =
                sweep(&document, parameter, range, &|| 0.0, |so_far| reports.set(so_far.len()))
                    .unwrap();
            assert_eq!(reports.get(), points.len());
            for point in points.iter().step_by(if parameter.is_count() { 1 } else { 3 }) {
                let variant = problem(&parameter.set(&document, point.value));
                assert!(close(point.solved.cost, optimum(&variant)), "{parameter:?} {point:?}");
                let priced = point.solved.design.as_ref().and_then(|design| variant.cost(design));
                assert!(close(priced.unwrap_or(f64::INFINITY), point.solved.cost));
            }
        }
    }
}

#[test]
fn the_next_best_designs_are_those_of_enumeration() {
    for document in small_problems() {
        let mut costs: Vec<f64> = all_designs(&problem(&document)).iter().map(|it| it.1).collect();
        costs.retain(|cost| cost.is_finite());
        costs.sort_by(f64::total_cmp);
        let listed = next_best::next_best(&document, 4, &|| 0.0, |_| {}).unwrap();
        assert_eq!(listed.len(), costs.len().min(4));
        for (rank, solved) in listed.iter().enumerate() {
            assert!(solved.is_proved() && close(solved.cost, costs[rank]), "{solved:?}");
            assert!(listed[..rank].iter().all(|earlier| earlier.design != solved.design));
        }
    }
}

/// Towns at 0, 3 and 9 with demands 2, 1 and 1. Today only the last has a depot.
fn study() -> Document {
    let mut document = line_of_towns(["<A>", "B", "C"]);
    (document.problem, document.rate, document.detour) = (Kind::PLANT_LOCATION, 0.5, 2.0);
    document.units = Units { distance: "km".into(), demand: "pallets".into(), money: "£".into() };
    document.nodes.iter_mut().for_each(|node| node.fixed_cost = 20.0);
    document.nodes[2].group = "North".into();
    let today = Scenario::baseline(&document, "Today", vec!["C".into()]);
    let best = Scenario::of(&document, "Best");
    document.max_distance = Some(6.0);
    let near = Scenario::of(&document, &scenarios::suggested_name(&document));
    Document { scenarios: vec![today, best, near], ..document }
}

#[test]
fn scenarios_are_compared_with_the_network_of_today() {
    let document = study();
    let findings = scenarios::compare(&document, &|| 0.0, |_| {});
    let figures = |at: usize| -> Vec<f64> {
        findings[at].figures(&findings, &document).iter().map(|figure| figure.value).collect()
    };
    assert_eq!(figures(0)[..3], [20.0, 24.0, 44.0]);
    assert_eq!(figures(1)[..6], [20.0, 12.0, 32.0, 12.0, 1.0, 6.0]);
    assert_eq!(figures(2), [40.0, 3.0, 43.0, 1.0, 2.0, 1.5, 6.0]);
    assert_eq!(findings[2].name, "Within 6 km");
    assert_eq!(
        findings[2].changes_from(&findings[0]).unwrap(),
        "It opens <A>. 2 customers change site."
    );
    let groups = &findings[2].summary.as_ref().unwrap().tables[2];
    assert_eq!(groups.row(1), ["North", "1", "1", "1", "0", "0", "0", "20"]);

    let study = &scenarios::Study::solve(&document, &|| 0.0);
    let tables = study.tables(&document);
    assert_eq!(column_sum(&tables[1], "Cost (£)"), 24.0 + 12.0 + 3.0);
    let map = &crate::present::scene::Scene::default();
    let html = report::Report { document: &document, study, map }.html();
    assert!(html.contains("2 sites for £43, which is £1 less than today") && !html.contains("<A>"));
    assert_eq!(json::parse(&json::write(&document)).unwrap(), document);
}

#[test]
fn a_point_that_runs_out_of_time_is_not_called_optimal() {
    let now = Cell::new(0.0);
    let clock = || now.replace(now.get() + SECONDS_EACH);
    let points = sweep(&example("example-3-2"), Parameter::P, [2.0, 2.0], &clock, |_| {}).unwrap();
    assert_eq!((points.len(), &points[0].solved.status), (1, &Status::Limit));
}

#[test]
fn a_forced_choice_costs_what_enumeration_says() {
    for document in small_problems() {
        let problem = problem(&document);
        let variables = &problem.space.variables;
        let free: Vec<usize> =
            (0..variables.len()).filter(|&at| variables[at].lower == 0.0).collect();
        let forcings = forcing::force(&document, &free, &|| 0.0, |_| {}).unwrap();
        let designs = all_designs(&problem);
        assert!(forcings.forced.len() == free.len() || forcings.optimum.design.is_none());
        for forced in forcings.forced {
            let value = f64::from(forced.lock == Lock::Open);
            let costs = designs.iter().filter(|it| it.0[forced.choice] == value).map(|it| it.1);
            assert!(close(forced.solved.cost, costs.fold(f64::INFINITY, f64::min)), "{forced:?}");
            assert!(forced.solved.design.is_none_or(|design| design[forced.choice] == value));
        }
    }
}

#[test]
fn each_table_of_a_summary_adds_up_to_the_true_cost() {
    for document in small_problems() {
        let problem = problem(&document);
        for (design, cost) in all_designs(&problem).into_iter().step_by(5) {
            let summary = Summary::new(&document, &problem, &design).unwrap();
            assert!(close(summary.cost, cost));
            assert_eq!(summary.stranded.is_some(), cost.is_infinite());
            let (tables, fixed) = (&summary.tables, problem.space.fixed_cost(&design));
            assert!(tables.iter().all(|s| s.rows.iter().all(|row| row.len() == s.headings.len())));
            assert!(close(fixed + column_sum(&tables[0], "Cost"), cost));
            let by_load =
                column_sum(&tables[1], "Transport cost") + column_sum(&tables[1], "Routing cost");
            assert!(cost.is_infinite() || close(fixed + by_load, cost));
        }
    }
}

#[test]
fn a_path_into_a_node_that_cannot_be_passed_names_its_true_stops() {
    let mut document = Document { problem: Kind::NetworkDesign, ..line_of_towns(["A", "B", "C"]) };
    document.arcs = vec![Arc::new("A", "B"), Arc::new("B", "C")];
    document.nodes[0].through = false;
    let summary = Summary::new(&document, &problem(&document), &[1.0; 2]).unwrap();
    assert_eq!(summary.tables[0].row(4), ["C", "A", "1", "9", "9", "C → B → A"]);
}

fn line_of_towns(names: [&str; 3]) -> Document {
    let mut document = Document::new("", Kind::PMedian { p: 1 });
    let town = |(name, (x, demand))| Node { demand, ..Node::at(name, x, 0.0) };
    document.nodes =
        names.into_iter().zip([(0.0, 2.0), (3.0, 1.0), (9.0, 1.0)]).map(town).collect();
    document.distance = crate::model::Distance::Euclidean;
    document
}

#[test]
fn assignments_are_written_as_csv_with_no_formula() {
    let document = line_of_towns(["=1+1", "a;\"b\"", "-c"]);
    let problem = problem(&document);
    let summary = Summary::new(&document, &problem, &design(&problem, &["=1+1"])).unwrap();
    let figures: Vec<f64> = summary.figures.iter().map(|figure| figure.value).collect();
    assert_eq!(figures, [12.0, 3.0, 9.0]);
    let csv = summary.tables[0].csv();
    let rows: Vec<&str> = csv.lines().skip(1).collect();
    assert_eq!(
        rows,
        [r#""'=1+1","'=1+1",2,0,0"#, r#""a;""b""","'=1+1",1,3,3"#, r#""'-c","'=1+1",1,9,9"#]
    );
}

#[test]
fn names_in_a_model_are_legal_and_distinct() {
    for names in
        [["Zürich", "Zörich", "Z rich"], ["1e5", "end", "a\nb: <= 3"], ["東京", "京都", "n1"]]
    {
        let model = Model::of(&problem(&line_of_towns(names)), Linking::Disaggregated).unwrap();
        let (lp, mps) = (model.to_lp(), mps::write(&model));
        assert!(
            lp.lines()
                .chain(mps.lines())
                .all(|line| line.is_ascii() || line.starts_with(['\\', '*']))
        );
        for again in [crate::formats::lp::read_lp(&lp), mps::read(&mps)] {
            let again = again.into_model().unwrap();
            assert_eq!(
                (again.variables.len(), again.rows.len()),
                (model.variables.len(), model.rows.len())
            );
        }
    }
}

#[test]
fn a_maximum_is_reported_with_its_own_sign() {
    let model = "Maximize\n 3 y + 2 x + 1\nSubject To\n c: x + y <= 4.5\nGeneral\n y\nEnd";
    let document = Document::new("", Kind::mip(model));
    let summary = Summary::new(&document, &problem(&document), &[4.0]).unwrap();
    assert!(close(summary.cost, 14.0) && close(column_sum(&summary.tables[0], "Value"), 4.5));

    let table = iterations::exact(Played::new(document, Settings::default()).at(Position::End));
    assert!(table.csv().ends_with("\"y = 4\",14,14,14,1\r\n"), "{}", table.csv());
}

#[test]
fn a_difference_is_given_with_its_share() {
    let excess = |value, reference| Measure::Money.excess(value, reference, &Units::default());
    assert_eq!(excess(110.0, 100.0), "+10 (+10%)");
    assert_eq!(excess(75.0, 100.0), "−25 (−25%)");
    assert_eq!(
        [excess(0.1 + 0.2, 0.3), excess(2.0, 0.0), excess(f64::INFINITY, 1.0)],
        ["0", "+2", "–"]
    );
}
