//! Every rule's cut at one design, and which dominates which.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::designs::{Survey, WINDOW};
use super::domination::{Relation, peak, plus};
use crate::model::{InputError, Problem};
use crate::solver::cuts::{CorePoint, Cut, CutKind, CutRule, Formulation, Separation};
use crate::solver::{self, NamedValues, Settings, family};

/// The view follows every step, so it lists fewer designs than the checker does.
const LISTED: usize = 50_000;
const SAMPLED: usize = 1000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleCut {
    pub rule: CutRule,
    pub cut: Cut,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub design: Vec<f64>,
    pub core_point: CorePoint,
    /// Weakest rule first. At an infeasible design, there is only the feasibility cut.
    pub cuts: Vec<RuleCut>,
    /// Each later cut against each earlier one, by their positions.
    pub pairs: Vec<(usize, usize, Relation)>,
    /// The feasible designs that they were compared on, and whether those are all.
    pub designs: usize,
    pub complete: bool,
}

/// The subproblem's answers at one design, weakest rule first.
pub struct Answers {
    pub core_point: CorePoint,
    pub separations: Vec<Separation>,
    pub cuts: Vec<RuleCut>,
}

impl Answers {
    pub fn at(
        problem: &Rc<Problem>,
        design: &[f64],
        core: Option<&NamedValues>,
        formulation: Formulation,
    ) -> Result<Self, InputError> {
        let family = family::of(problem, formulation)?;
        let subproblem = family.subproblem()?;
        let settings = Settings { core: core.cloned(), formulation, ..Settings::default() };
        let core_point = solver::core_point(problem, &settings)?;
        let (mut separations, mut cuts) = (Vec::new(), Vec::new());
        for &rule in family.facts().rules {
            let separation = subproblem.separate(design, rule, &core_point.values);
            let separation = separation.map_err(|failure| InputError(failure.0))?;
            let cut = separation.single_cut().map(|cut| cut.with_fixed_costs(&problem.space));
            cuts.extend(cut.map(|cut| RuleCut { rule, cut }));
            separations.push(separation);
        }
        Ok(Self { core_point, separations, cuts })
    }

    /// Whether Theorem 3.1 vouches for the Pareto rule's cut.
    pub fn has_pareto_optimal_cut(&self) -> bool {
        self.core_point.interior && self.separations.iter().all(|found| !found.falls_short)
    }
}

pub fn compare(
    problem: &Rc<Problem>,
    design: &[f64],
    core: Option<&NamedValues>,
    formulation: Formulation,
) -> Result<Comparison, InputError> {
    let Answers { core_point, mut cuts, .. } = Answers::at(problem, design, core, formulation)?;
    if cuts.first().is_some_and(|first| first.cut.kind == CutKind::Feasibility) {
        cuts.truncate(1);
    }
    let positions = || (0..cuts.len()).flat_map(|late| (0..late).map(move |early| (late, early)));
    let (space, mut survey) = (&problem.space, Survey::new(problem));
    if cuts.len() > 1 && !survey.list(LISTED) {
        survey.sample(SAMPLED, WINDOW);
        for (a, b) in positions().flat_map(|(late, early)| [(late, early), (early, late)]) {
            survey.add(&peak(&plus(&cuts[a].cut, -1.0, &cuts[b].cut), space));
        }
    }
    let designs = survey.designs;
    let relation = |a: usize, b: usize| Relation::of(&cuts[a].cut, &cuts[b].cut, space, &designs);
    let pairs = positions().map(|(late, early)| (late, early, relation(late, early))).collect();
    let (complete, designs) = (designs.complete, designs.feasible.len());
    Ok(Comparison { design: design.to_vec(), core_point, cuts, pairs, designs, complete })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Kind, generate};
    use crate::testing::*;

    fn compare_at(problem: &Rc<Problem>, design: &[f64]) -> Comparison {
        compare(problem, design, None, Formulation::Disaggregated).unwrap()
    }

    /// Holds each claim against the true lists, and counts the dominations.
    fn assert_true(problem: &Problem, comparison: &Comparison, all: &[(Vec<f64>, f64)]) -> usize {
        let mut dominations = 0;
        for (first, second, relation) in &comparison.pairs {
            let (first, second) = (&comparison.cuts[*first].cut, &comparison.cuts[*second].cut);
            let sides =
                [(first, second, &relation.first_higher), (second, first, &relation.second_higher)];
            for (high, low, witness) in sides {
                let lead = |y: &[f64]| high.value_at(y) - low.value_at(y);
                match witness {
                    Some(y) => {
                        assert!(problem.space.allows(y) && problem.cost(y).unwrap().is_finite());
                        assert!(lead(y) > 0.0);
                    }
                    None if relation.proved => {
                        assert!(all.iter().all(|(y, _)| lead(y) <= 1e-11 * (high.size_at(y) + low.size_at(y))));
                    }
                    None => assert!(!comparison.complete),
                }
            }
            dominations +=
                usize::from(relation.first_higher.is_some() && relation.second_higher.is_none());
        }
        dominations
    }

    #[test]
    fn every_claim_agrees_with_enumeration() {
        let mut dominations = 0;
        for document in (0..150).flat_map(|seed| [small_location(seed), small_routing(seed)]) {
            let problem = problem(&document);
            let all = feasible_designs(&problem);
            let Some((at, _)) = all.get(all.len() / 2) else { continue };
            let comparison = compare_at(&problem, at);
            assert_eq!((comparison.complete, comparison.designs), (true, all.len()));
            dominations += assert_true(&problem, &comparison, &all);
        }
        assert!(dominations > 100, "{dominations}");
    }

    #[test]
    fn what_is_proved_from_a_sample_holds_at_every_design() {
        let problem = problem(&generate::network(Kind::PLANT_LOCATION, 16, 0, 1.0, 1).unwrap());
        let comparison = compare_at(&problem, &design(&problem, &["A", "D", "K"]));
        let all = feasible_designs(&problem);
        assert!(!comparison.complete && comparison.pairs.iter().all(|pair| pair.2.proved));
        assert!(assert_true(&problem, &comparison, &all) > 0);
    }

    #[test]
    fn in_example_3_2_pareto_dominates_type_b_which_dominates_type_a() {
        let problem = problem(&example("example-3-2"));
        let comparison = compare_at(&problem, &design(&problem, &["1", "5"]));
        let pair =
            |a, b| &comparison.pairs.iter().find(|pair| (pair.0, pair.1) == (a, b)).unwrap().2;
        assert!(pair(1, 0).first_higher.is_some() && pair(1, 0).second_higher.is_none());
        let (pareto, b) = (&comparison.cuts[3].cut, &comparison.cuts[1].cut);
        let at = design(&problem, &["2", "3"]);
        assert_eq!((pareto.value_at(&at), b.value_at(&at)), (12.0, 3.0));
        assert!(pair(3, 1).first_higher.is_some() && pair(3, 1).second_higher.is_none());
    }
}
