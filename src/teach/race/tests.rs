use std::cell::Cell;

use super::*;
use crate::testing::*;

fn race(id: &str, contest: Contest, base: &Settings) -> Race {
    let problem = problem(&example(id));
    Race::run(&problem, &entrants(&problem, contest, base).unwrap(), 1.0, &|| 0.0, &|_| ()).unwrap()
}

#[test]
fn section_4_2_takes_six_standard_cuts_and_one_of_any_other_kind() {
    let table = race("section-4-2", Contest::Rules, &Settings::default()).table(10);
    assert_eq!(table.headings, ["Iteration", "Standard", "Type B", "Type C", "Pareto"]);
    assert_eq!(table.row(0), ["1", "0.00", "1.00", "1.00", "1.00"]);
    assert_eq!(table.row(6), ["End", "proved in 6", "proved in 1", "proved in 1", "proved in 1"]);
}

#[test]
fn every_entrant_has_the_same_start_and_reaches_the_optimum() {
    let contests = [Contest::Rules, Contest::CorePoints { every: 3 }, Contest::Eras];
    for (id, multi_cut) in [("example-3-2", false), ("example-3-3", true)] {
        let best = optimum(&problem(&example(id)));
        for contest in contests {
            let race = race(id, contest, &Settings { multi_cut, ..Settings::default() });
            assert!(race.lanes.len() >= 3);
            let start = race.lanes[0].marks[0].upper_bound;
            for lane in &race.lanes {
                assert_eq!(lane.status, Some(Status::Optimal), "{id} {}", lane.name);
                let (first, last) = (lane.marks[0], lane.marks.last().unwrap());
                assert_eq!((last.upper_bound, last.ratio()), (best, 1.0));
                assert!(!lane.is_classic || first.upper_bound == start);
            }
        }
    }
}

#[test]
fn a_lane_stops_when_its_time_is_up() {
    let (problem, time, reports) =
        (problem(&crate::model::generate::section_4_2(8)), Cell::new(0.0), Cell::new(0));
    let entrants = entrants(&problem, Contest::Rules, &Settings::default()).unwrap();
    let clock = || time.replace(time.get() + 1.0);
    let race =
        Race::run(&problem, &entrants, 20.0, &clock, &|_| reports.set(reports.get() + 1)).unwrap();
    assert!(race.lanes[0].status == Some(Status::Limit) && race.lanes[0].marks.len() < 70);
    assert!(race.lanes[3].status == Some(Status::Optimal) && reports.get() > 20);
}

#[test]
fn ratios_stay_between_0_and_1() {
    let ratio =
        |(lower_bound, upper_bound)| Mark { seconds: 0.0, lower_bound, upper_bound }.ratio();
    let bounds = [(3.0, 4.0), (-8.0, -2.0), (-1.0, 1.0), (0.0, 0.0), (1.0, f64::INFINITY)];
    assert_eq!(bounds.map(ratio), [0.75, 0.25, 0.0, 1.0, 0.0]);
}
