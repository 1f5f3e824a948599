//! The thesis's heuristics for location: the interchange on the whole table, one move at a time.

#[cfg(test)]
mod tests;

use std::rc::Rc;

use super::interchange::{Interchange, Nearby, Neighbor};
use super::table;
use crate::model::{InputError, Location, Problem, number};
use crate::solver::heuristics::{Heuristic, Trace};
use crate::solver::local_search::{self, ADD, Change, Kinds, Priced, Score};
use crate::solver::tolerance;

pub fn run(problem: &Rc<Problem>, heuristic: Heuristic) -> Result<Trace, InputError> {
    let locked = problem.space.variables.iter().map(|site| site.lower > 0.5).collect();
    run_from(problem, locked, heuristic)
}

/// A design with the best sites added, until p are open. `None` for a problem of another family.
pub fn grown(problem: &Rc<Problem>, design: &[f64]) -> Option<Vec<f64>> {
    let open = problem.location().map(|_| design.iter().map(|&y| y > 0.5).collect())?;
    run_from(problem, open, Heuristic::Greedy).ok()?.result.map(|(design, _)| design)
}

fn run_from(
    problem: &Rc<Problem>,
    open: Vec<bool>,
    heuristic: Heuristic,
) -> Result<Trace, InputError> {
    let (sites, mut location) = (&problem.space.variables, table(problem));
    let dearest =
        |customer| location.within(customer, f64::INFINITY).map(|it| it.cost).fold(0.0, f64::max);
    let costs = (0..location.customers.len()).map(dearest);
    let ceiling = costs.chain(sites.iter().map(|site| site.cost.abs())).sum();
    let start = Design(problem, Interchange::new(problem, &mut location, open, ceiling));
    local_search::run(&problem.space, start, ADD, location.p, heuristic)
}

pub fn start(problem: &Rc<Problem>) -> Option<Vec<f64>> {
    run(problem, Heuristic::Interchange).ok()?.result.map(|(design, _)| design)
}

impl Nearby for &Location {
    fn within(&self, customer: usize, limit: f64) -> impl Iterator<Item = Neighbor> {
        let sites =
            self.costs(customer).iter().zip(0..).map(|(&cost, site)| Neighbor { cost, site });
        sites.filter(move |neighbor| neighbor.cost < limit)
    }

    fn two_nearest(&mut self, customer: usize, open: &[bool]) -> [Option<Neighbor>; 2] {
        let usable = self.within(customer, f64::INFINITY).filter(|it| open[it.site as usize]);
        usable.fold([None; 2], |[first, second], next| {
            let beats = |known: Option<Neighbor>| known.is_none_or(|known| next.cost < known.cost);
            match beats(first) {
                true => [Some(next), first],
                false => [first, if beats(second) { Some(next) } else { second }],
            }
        })
    }
}

struct Design<'a>(&'a Rc<Problem>, Interchange);

impl Priced for Design<'_> {
    const LEAST_SAVING: f64 = tolerance::IMPROVEMENT;

    fn design(&self) -> Vec<f64> {
        self.1.design()
    }

    fn score(&self) -> Score {
        self.1.score
    }

    fn serves_everyone(&self) -> bool {
        self.1.score.faults[1] == 0.0
    }

    /// A pass values a move by differences, which may be off by rounding. So each that is near the
    /// best so far is priced in full.
    fn best_change(&self, kinds: Kinds) -> Result<Option<Change>, InputError> {
        let (Self(problem, interchange), sites) = (self, &self.0.space.variables);
        let free = (0..sites.len()).filter(|&site| sites[site].lower < sites[site].upper);
        let (margin, mut least) = (tolerance::TIE * interchange.size(), (i64::MAX, 0.0));
        let mut best: Option<(Score, Change)> = None;
        interchange.value_moves(&table(problem), free, kinds, true, |(change, (breach, cost))| {
            if (breach, cost - margin) <= least {
                least = if (breach, cost) < least { (breach, cost) } else { least };
                let score = interchange.score_after(change);
                best = best.filter(|best| best.0 <= score).or(Some((score, change)));
            }
        });
        Ok(best.map(|best| best.1))
    }

    fn after(&self, change: Change) -> Result<Self, InputError> {
        let mut next = self.1.clone();
        next.make(&mut table(self.0), change);
        Ok(Self(self.0, next))
    }

    fn remedy(&self, Score { faults: [breach, stranded], cost }: Score) -> Option<String> {
        let [breach_before, stranded_before] = self.score().faults;
        Some(if breach < breach_before {
            let verb = if breach == 0.0 { "satisfies" } else { "comes nearest to satisfying" };
            format!("{verb} the rules")
        } else if breach > breach_before {
            "breaks the rules least, and another site must open".into()
        } else if stranded >= stranded_before {
            return None;
        } else if stranded == 0.0 {
            format!("serves every customer at the least total cost, {}", number::short(cost))
        } else {
            format!("reaches the most customers, and leaves {stranded} without a site")
        })
    }
}
