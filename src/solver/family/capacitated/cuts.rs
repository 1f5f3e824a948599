//! The subproblem under capacities. They tie the customers or flows together, so it is one block.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Demands, Facility, Plan, demands};
use crate::model::Problem;
use crate::solver::core_point::blend;
use crate::solver::cuts::{
    CorePoint, Cut, CutKind, CutRule, Duals, Separation, Subproblem, level_above,
};
use crate::solver::lp::Failure;
use crate::solver::tolerance::TIGHT_BESIDE;

/// How far toward the core point a Pareto cut is sought, in turn.
const SHARES_OF_CORE: [f64; 4] = [1.0 / 32.0, 1.0 / 1024.0, 1.0 / 32768.0, 1.0 / 1048576.0];
/// The most choices × demands for which each choice is tried closed, to find a core point.
const TRIED_PAIRS: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tolls {
    pub plan: Plan,
    /// As the rule chose them. See [`Demands`].
    pub prices: Vec<f64>,
    /// By facility, open or closed: the last margin that it takes at those prices.
    pub tolls: Vec<f64>,
}

impl Tolls {
    /// Each customer's or flow's own part of an optimality cut: what it pays, less its margins past
    /// the tolls. The rest of the cut is the [`rents`](Self::rents).
    pub fn block_cuts(&self, demands: Demands) -> Vec<Cut> {
        let paid = |block| demands.amount(block) * demands.price(&self.prices, block);
        let own = |block| Cut::optimality(block, paid(block), Vec::new());
        let mut cuts: Vec<Cut> = (0..demands.count()).map(own).collect();
        for (facility, toll) in demands.facilities().iter().zip(&self.tolls) {
            for offer in demands.offers(&self.prices, facility, CutKind::Optimality) {
                let (cut, saving) = (&mut cuts[offer.block], offer.amount * (offer.margin - toll));
                match facility.choice {
                    _ if saving <= TIGHT_BESIDE * cut.constant => {}
                    Some(choice) => cut.terms.push((choice, -saving)),
                    None => cut.constant -= saving,
                }
            }
        }
        cuts
    }

    /// The facilities that have a toll in the cut, each with it. Each earns capacity × toll.
    pub fn rents(&self, demands: Demands) -> Vec<(Facility, f64)> {
        let all = demands.facilities().into_iter().zip(self.tolls.iter().copied());
        all.filter(|rent| rent.1 > 0.0 && self.plan.shortage.is_none()).collect()
    }
}

pub struct SharedCapacity(pub Rc<Problem>);

impl SharedCapacity {
    /// (3.14) is the same subproblem at a point a little way from the design toward the core point.
    /// Prices that are best there, and still tight at the design, are highest at the core point.
    fn pareto_prices(&self, design: &[f64], value: f64, core_point: &[f64]) -> Option<Vec<f64>> {
        let demands = demands(&self.0);
        SHARES_OF_CORE.into_iter().find_map(|share| {
            let (plan, prices) = demands.solve(&blend(design, core_point, share)).ok()?;
            let (cut, _) = demands.cut(&prices, CutKind::Optimality);
            let is_tight = cut.value_at(design) >= value - TIGHT_BESIDE * cut.size_at(design);
            (plan.shortage.is_none() && is_tight).then_some(prices)
        })
    }
}

fn kind_of(plan: &Plan) -> CutKind {
    if plan.shortage.is_some() { CutKind::Feasibility } else { CutKind::Optimality }
}

impl Subproblem for SharedCapacity {
    fn space(&self) -> &crate::model::Space {
        &self.0.space
    }

    fn separate(
        &self,
        design: &[f64],
        rule: CutRule,
        core_point: &[f64],
    ) -> Result<Separation, Failure> {
        let (plan, standard) = demands(&self.0).solve(design)?;
        let (value, kind) = (plan.value(), kind_of(&plan));
        let seeks_pareto = rule == CutRule::Pareto && value.is_finite();
        let pareto = seeks_pareto.then(|| self.pareto_prices(design, value, core_point)).flatten();
        let falls_short = seeks_pareto && pareto.is_none();
        let prices = pareto.unwrap_or(standard);
        let (cut, tolls) = demands(&self.0).cut(&prices, kind);
        let cuts = vec![Cut { block: cut.block.filter(|_| value.is_finite()), ..cut }];
        let duals = Duals::Tolls(Box::new(Tolls { plan, prices, tolls }));
        Ok(Separation { value, cuts, duals, falls_short })
    }

    /// These cuts are optional, so a point whose arithmetic fails is passed over.
    fn separate_fractional(&self, point: &[f64]) -> Vec<Cut> {
        let Ok((plan, prices)) = demands(&self.0).solve(point) else { return Vec::new() };
        vec![demands(&self.0).cut(&prices, kind_of(&plan)).0]
    }

    /// Without constraints, opening more never hurts. So if the free choices fall into g groups,
    /// each of which can be closed as a whole, any one value between 1 − 1/g and 1 is interior.
    fn core_point(&self) -> Option<CorePoint> {
        let (space, demands) = (self.space(), demands(&self.0));
        let widest: Vec<f64> = space.variables.iter().map(|variable| variable.upper).collect();
        if !space.constraints.is_empty() || widest.len() * demands.count() > TRIED_PAIRS {
            return None;
        }
        let facilities = demands.facilities();
        let used_by = |design: &[f64]| {
            let (plan, _) =
                demands.solve(design).ok().filter(|found| found.0.shortage.is_none())?;
            let loads = demands.loads(&plan);
            let used = facilities.iter().filter(|facility| loads.contains_key(&facility.element));
            Some(used.filter_map(|facility| facility.choice).collect::<Vec<_>>())
        };
        let used_by_widest = used_by(&widest)?;
        let mut waiting: Vec<usize> =
            (0..widest.len()).filter(|&j| space.variables[j].lower < widest[j]).collect();
        let (mut free, mut groups) = (Vec::new(), 0);
        while !waiting.is_empty() {
            let (mut design, mut used, before) =
                (widest.clone(), used_by_widest.clone(), free.len());
            waiting.retain(|&choice| {
                design[choice] = 0.0;
                let still_used =
                    if used.contains(&choice) { used_by(&design) } else { Some(used.clone()) };
                match still_used {
                    Some(still_used) => (used, _) = (still_used, free.push(choice)),
                    None => design[choice] = 1.0,
                }
                // One that can't close even by itself is open in every design.
                design[choice] == 1.0 && free.len() > before
            });
            groups += usize::from(free.len() > before);
        }
        let level = level_above(1, groups.max(2));
        let mut values = widest;
        free.into_iter().for_each(|choice| values[choice] = level);
        Some(CorePoint { values, interior: true })
    }
}
