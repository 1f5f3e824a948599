use std::cell::Cell;

use super::summary::Summary;
use super::sweep::{Parameter, sweep};
use super::*;
use crate::formats::mps;
use crate::model::mip::{Linking, Model};
use crate::model::{Kind, Lock, Node};
use crate::present::explain::iterations;
use crate::present::playback::Played;
use crate::present::table::{Table, Value};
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
        let (parameter, reports) = (Parameter::of(&document), Cell::new(0));
        let range =
            parameter.usual_range(&document, &crate::model::Network::new(&document).unwrap());
        let points = sweep(&document, range, &|| 0.0, |so_far| reports.set(so_far.len())).unwrap();
        assert_eq!(reports.get(), points.len());
        for point in points.iter().step_by(3) {
            let variant = problem(&parameter.set(&document, point.value));
            assert!(close(point.solved.cost, optimum(&variant)), "{point:?}");
            let priced = point.solved.design.as_ref().and_then(|design| variant.cost(design));
            assert!(close(priced.unwrap_or(f64::INFINITY), point.solved.cost));
        }
    }
}

#[test]
fn a_point_that_runs_out_of_time_is_not_called_optimal() {
    let now = Cell::new(0.0);
    let clock = || now.replace(now.get() + SECONDS_EACH);
    let points = sweep(&example("example-3-2"), [2.0, 2.0], &clock, |_| {}).unwrap();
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
                column_sum(&tables[1], "Service cost") + column_sum(&tables[1], "Routing cost");
            assert!(cost.is_infinite() || close(fixed + by_load, cost));
        }
    }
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
    let figures: Vec<f64> = summary.figures.iter().map(|figure| figure.1).collect();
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

    let table = iterations::exact(
        Played::new(document, Settings::default()).at(crate::present::playback::Position::End),
    );
    assert!(table.csv().ends_with("\"y = 4\",14,14,14,1\r\n"), "{}", table.csv());
}

#[test]
fn a_difference_is_given_with_its_share() {
    assert_eq!(excess(110.0, 100.0), "+10 (+10%)");
    assert_eq!(excess(75.0, 100.0), "−25 (−25%)");
    assert_eq!(
        [excess(0.1 + 0.2, 0.3), excess(2.0, 0.0), excess(f64::INFINITY, 1.0)],
        ["0", "+2", "–"]
    );
}
