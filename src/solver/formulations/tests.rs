use super::*;
use crate::testing::{self, close};

#[test]
fn section_4_2_is_200_against_0_at_the_centre() {
    let problem = testing::problem(&testing::example("section-4-2"));
    let formulations = Formulations::new(&problem, None).unwrap();
    let witness = Values { point: vec![0.5; 4], disaggregated: 200.0, aggregated: 0.0 };
    assert_eq!(formulations.verdict().unwrap(), Verdict::Superior(witness));

    let from = testing::design(&problem, &["1", "2"]);
    let line = formulations.line(&from, formulations.opposite(&from).unwrap(), 8).unwrap();
    let aggregated: Vec<f64> = line.iter().map(|values| values.aggregated).collect();
    assert_eq!(aggregated, [200.0, 100.0, 0.0, 0.0, 0.0, 0.0, 0.0, 100.0, 200.0]);
    assert!(line.iter().all(|values| close(values.disaggregated, 200.0)));
}

#[test]
fn the_values_meet_at_designs_and_never_cross() {
    let mut witnesses = 0;
    for seed in (0..150).filter(|seed| seed % 5 != 4) {
        let document = [testing::small_location, testing::small_routing][seed % 2](seed as u64);
        let problem = testing::problem(&document);
        let designs = testing::all_designs(&problem);
        let Some((from, cost)) = designs.iter().find(|design| design.1.is_finite()) else {
            continue;
        };
        let formulations = Formulations::new(&problem, None).unwrap();
        let line = formulations.line(from, formulations.opposite(from).unwrap(), 3).unwrap();
        assert!(close(line[0].aggregated, *cost) && close(line[0].disaggregated, *cost), "{seed}");
        assert!(line.iter().all(|values| values.gap() >= -1e-9 * (1.0 + cost)), "seed {seed}");
        match formulations.verdict().unwrap() {
            Verdict::Superior(_) => witnesses += 1,
            Verdict::Equivalent => {
                assert!(line.iter().all(|v| close(v.aggregated, v.disaggregated)))
            }
            Verdict::NoWitness { points } => assert!(points > 0),
        }
    }
    assert!(witnesses > 30, "{witnesses}");
}

#[test]
fn the_contrast_on_section_4_2_is_the_thesis_s() {
    let problem = crate::testing::problem(&crate::testing::example("section-4-2"));
    let rule = crate::solver::cuts::CutRule::Standard;
    let contrast = Contrast::new(&problem, Some(vec![1.0, 1.0, 0.0, 0.0]), rule).unwrap();
    assert_eq!(contrast.cuts.map(|cut| cut.1.coefficient(2)), [-100.0, -400.0]);
    let middle = &contrast.line[contrast.line.len() / 2];
    assert_eq!((middle.disaggregated, middle.aggregated), (200.0, 0.0));
    let count = |formulation| iterations(&problem, formulation, rule, || false).unwrap();
    assert_eq!(BOTH.map(count), [(6, true); 2]);
}
