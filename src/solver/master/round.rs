//! The master as a linear program, with its solution rounded (§3.5.2). Rounding soon gives only
//! designs that were priced before, and then branch and bound finds a new one, so the loop ends.

use super::{BranchAndBound, CutPool, Fate, Master, Proposal, Stride, Tree, TreeNode, Walk};
use crate::solver::lp::Failure;

const REPAIR_EFFORT: usize = 1_000_000;

/// Rounds up what is more than `threshold` past a whole number. If the constraints or the
/// feasibility cuts forbid that, the choices with the smallest values give way first.
pub fn round_up(pool: &CutPool, point: &[f64], threshold: f64) -> Option<Vec<f64>> {
    let values = pool.space.variables.iter().zip(point);
    let rounded = |y: f64| y.floor() + f64::from(y - y.floor() > threshold.max(1e-7));
    let preferred: Vec<f64> =
        values.map(|(v, &y)| if v.integer { rounded(y) } else { y }).collect();
    let mut order: Vec<usize> = (0..point.len()).collect();
    order.sort_by(|&a, &b| point[b].total_cmp(&point[a]));
    let mut walk = Walk::new(&pool.space, pool.feasibility_cuts(), order, &preferred);
    match walk.next(&mut { REPAIR_EFFORT }) {
        Stride::Design(design) => Some(design.to_vec()),
        Stride::Paused | Stride::Finished => None,
    }
}

pub struct Rounding {
    threshold: f64,
    exact: BranchAndBound,
    at_root: bool,
}

impl Rounding {
    pub fn new(threshold: f64) -> Self {
        Self { threshold, exact: BranchAndBound::default(), at_root: true }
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
        let Some(visit) = self.exact.visit(pool)? else { return Ok(None) };
        let point = visit.optimum.point.clone();
        let design =
            round_up(pool, &point, self.threshold).filter(|design| !pool.is_priced(design));
        let bound = visit.optimum.objective;
        self.exact.revisit(visit);
        let nonzero = point.iter().copied().enumerate().filter(|y| y.1.abs() > 1e-9).collect();
        let root =
            TreeNode { parent: None, branch: None, bound, point: nonzero, fate: Fate::Rounded };
        Ok(design.is_some().then(|| Proposal {
            design,
            lower_bound: self.exact.lower_bound(),
            rounded_from: Some(point),
            tree: Tree { nodes: vec![root], total: 1 },
        }))
    }
}
