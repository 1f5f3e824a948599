//! Local search that prices every move under the capacities.

use std::cell::Cell;

use super::Demands;
use crate::model::number::short;
use crate::model::{Constraint, InputError, Origin, Space};
use crate::solver::heuristics::{Heuristic, Trace};
use crate::solver::local_search::{self, ADD, Change, DROP, Kinds, Priced, Score};
use crate::solver::tolerance;

/// The most pairs of a demand and a choice that are priced in all: some seconds.
const EFFORT: usize = 400_000_000;
/// A pair of a flow and an arc takes this many times as long as one of a customer and a site.
const EFFORT_OF_FLOWS: usize = 200;

/// Sites are opened greedily from none. Arcs are dropped from all, since one alone carries nothing.
pub fn run(space: &Space, demands: Demands, heuristic: Heuristic) -> Result<Trace, InputError> {
    let (p, greedy, weight) = match demands {
        Demands::Customers(location) => (location.p, ADD, 1),
        Demands::Flows(_) => (None, DROP, EFFORT_OF_FLOWS),
    };
    let initial = space.variables.iter().map(|y| if greedy.add { y.lower } else { y.upper });
    let designs = EFFORT / (weight * initial.len() * demands.count()).max(1);
    let pricer = Pricer { space, demands, designs_left: Cell::new(designs) };
    local_search::run(space, pricer.price(initial.collect())?, greedy, p, heuristic)
}

struct Pricer<'a> {
    space: &'a Space,
    demands: Demands<'a>,
    designs_left: Cell<usize>,
}

struct Design<'a> {
    pricer: &'a Pricer<'a>,
    values: Vec<f64>,
    /// Its faults are the capacity that is lacking, and how far the constraints are from holding.
    score: Score,
}

impl Pricer<'_> {
    fn price(&self, values: Vec<f64>) -> Result<Design<'_>, InputError> {
        self.designs_left.set(self.designs_left.get().checked_sub(1).ok_or_else(|| {
            InputError("This problem is too large for a heuristic that prices every move. Solve it with the fast method.".into())
        })?);
        let (plan, _) = self.demands.solve(&values).map_err(|failure| InputError(failure.0))?;
        let counts = |row: &&Constraint| row.origin != Origin::SiteCount;
        let broken = self.space.constraints.iter().filter(counts).filter(|row| !row.holds(&values));
        let breach = broken.fold(0.0, |sum, row| sum + (row.activity(&values) - row.rhs).abs());
        let lack = plan.shortage.map_or(0.0, |it| (it.need - it.capacity).max(tolerance::ROUNDING));
        let score =
            Score { faults: [lack, breach], cost: self.space.fixed_cost(&values) + plan.cost };
        Ok(Design { pricer: self, values, score })
    }
}

impl Priced for Design<'_> {
    const LEAST_SAVING: f64 = tolerance::TIE;

    fn design(&self) -> Vec<f64> {
        self.values.clone()
    }

    fn score(&self) -> Score {
        self.score
    }

    fn serves_everyone(&self) -> bool {
        self.score.faults[0] == 0.0
    }

    fn best_change(&self, kinds: Kinds) -> Result<Option<Change>, InputError> {
        let variables = &self.pricer.space.variables;
        let free = |value: f64| {
            let is_free = move |&j: &usize| {
                self.values[j] == value && variables[j].lower < variables[j].upper
            };
            (0..variables.len()).filter(is_free).map(Some).chain([None])
        };
        let mut best: Option<(Score, Change)> = None;
        for change in free(0.0).flat_map(|open| free(1.0).map(move |close| Change { open, close }))
        {
            let kind = usize::from(change.open.is_some()) + 2 * usize::from(change.close.is_some());
            if [false, kinds.add, kinds.drop, kinds.swap][kind] {
                let score = self.after(change)?.score;
                best = best.filter(|best| best.0 <= score).or(Some((score, change)));
            }
        }
        Ok(best.map(|best| best.1))
    }

    fn after(&self, change: Change) -> Result<Self, InputError> {
        let mut values = self.design();
        change.steps().for_each(|(choice, step)| values[choice] += step);
        self.pricer.price(values)
    }

    fn remedy(&self, Score { faults: [lack, breach], cost }: Score) -> Option<String> {
        if lack > 0.0 {
            Some(format!("leaves the least capacity lacking, {}", short(lack)))
        } else if !self.serves_everyone() {
            Some(format!("gives enough capacity at the least total cost, {}", short(cost)))
        } else {
            (breach < self.score.faults[1])
                .then(|| "comes nearest to satisfying the constraints".into())
        }
    }
}
