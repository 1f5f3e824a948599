//! The master as a linear program, with its solution rounded (§3.5.2). Rounding soon gives only
//! designs that were priced before, and then branch and bound finds a new one, so the loop ends.

use super::{CutPool, Exact, Master, Proposal, Walk};
use crate::model::Sort;
use crate::solver::lp::Failure;
use crate::solver::tolerance;
use crate::solver::tree::Tree;

const REPAIR_EFFORT: usize = 1_000_000;

/// Rounds up what is more than `threshold` past a whole number. If the constraints or the
/// feasibility cuts forbid that, the choices with the smallest values give way first.
pub fn round_up(pool: &CutPool, point: &[f64], threshold: f64) -> Option<Vec<f64>> {
    let values = pool.space.variables.iter().zip(point);
    let rounded =
        |y: f64| y.floor() + f64::from(y - y.floor() > threshold.max(tolerance::INTEGRALITY));
    let preferred: Vec<f64> =
        values.map(|(v, &y)| if v.integer { rounded(y) } else { y }).collect();
    let mut order: Vec<usize> = (0..point.len()).collect();
    order.sort_falling(|&choice| point[choice]);
    Walk::new(&pool.space, pool.feasibility_cuts(), order, &preferred).first(REPAIR_EFFORT)
}

pub struct Rounding {
    threshold: f64,
    exact: Exact,
    at_root: bool,
}

impl Rounding {
    pub fn new(threshold: f64) -> Self {
        Self { threshold, exact: Exact::default(), at_root: true }
    }
}

impl Master for Rounding {
    fn begin(&mut self, pool: &CutPool, cutoff: f64) {
        self.exact.begin(pool, cutoff);
        self.at_root = true;
    }

    fn advance(&mut self, pool: &CutPool) -> Result<Option<Proposal>, Failure> {
        if !std::mem::take(&mut self.at_root) {
            return self.exact.advance(pool);
        }
        let Some(root) = self.exact.solve_root(pool)? else { return Ok(None) };
        let design = round_up(pool, &root.point, self.threshold);
        Ok(design.filter(|design| !pool.is_priced(design)).map(|design| Proposal {
            design: Some(design),
            lower_bound: self.exact.lower_bound(),
            tree: Tree::rounded(root.objective, &root.point),
            rounded_from: Some(root.point),
        }))
    }
}
