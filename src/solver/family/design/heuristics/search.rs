//! A design that heuristics change move by move, with the price of trying a move.

use super::routes::Routes;
use crate::model::{Routing, Space};
use crate::solver::heuristics::Move;
use crate::solver::tolerance;

/// How a design stands.
#[derive(Clone, Copy)]
pub struct Score {
    pub cost: f64,
    /// How far it is from meeting the budget and the rules, each in units of its largest term.
    pub violation: f64,
}

impl Score {
    pub fn is_feasible(self) -> bool {
        self.violation == 0.0 && self.cost.is_finite()
    }

    /// Whether it is feasible, and cheaper by more than rounding error.
    pub fn beats(self, other: Self) -> bool {
        self.is_feasible() && self.cost < tolerance::raised(other.cost, -tolerance::CANCELLED)
    }
}

pub struct Search<'a> {
    pub space: &'a Space,
    pub routing: &'a Routing,
    pub design: Vec<f64>,
    pub score: Score,
    /// The link that each choice builds.
    pub links: Vec<usize>,
    /// The moves so far, if they are to be recorded.
    pub moves: Option<Vec<Move>>,
    routes: Routes<'a>,
    units: Vec<f64>,
    fixed_cost: f64,
    effort: u64,
}

impl<'a> Search<'a> {
    /// `None` if the network is too large.
    pub fn new(
        space: &'a Space,
        routing: &'a Routing,
        design: &[f64],
        effort: u64,
    ) -> Option<Self> {
        let unit = |terms: &[(usize, f64)]| {
            terms.iter().fold(1e-30, |unit: f64, term| unit.max(term.1.abs()))
        };
        let mut search = Self {
            space,
            routing,
            design: design.to_vec(),
            score: Score { cost: 0.0, violation: 0.0 },
            links: routing.links_of_choices(),
            moves: None,
            routes: Routes::new(routing, design)?,
            units: space.constraints.iter().map(|row| unit(&row.terms)).collect(),
            fixed_cost: space.fixed_cost(design),
            effort,
        };
        search.rescore();
        Some(search)
    }

    pub fn is_open(&self, choice: usize) -> bool {
        self.design[choice] > 0.5
    }

    pub fn is_free(&self, choice: usize) -> bool {
        self.space.variables[choice].lower < self.space.variables[choice].upper
    }

    /// The choices that are not locked, and are open or closed as asked.
    pub fn free(&self, open: bool) -> Vec<usize> {
        (0..self.design.len())
            .filter(|&choice| self.is_free(choice) && self.is_open(choice) == open)
            .collect()
    }

    /// Every choice that is not locked, the open ones first.
    pub fn flips(&self) -> Vec<usize> {
        [self.free(true), self.free(false)].concat()
    }

    pub fn name(&self, choice: usize) -> String {
        let noun = if self.routing.split { "site" } else { "arc" };
        format!("{noun} {}", self.space.variables[choice].name)
    }

    pub fn work(&self) -> u64 {
        self.routes.work
    }

    /// Whether the effort is used up. From then on, no trial finds anything.
    pub fn is_out_of_effort(&self) -> bool {
        self.routes.work > self.effort
    }

    pub fn result(&self) -> Option<(Vec<f64>, f64)> {
        let cost = || self.space.fixed_cost(&self.design) + self.routing.routing_cost(&self.design);
        self.score.is_feasible().then(|| (self.design.clone(), cost()))
    }

    /// The score if this choice were flipped.
    pub fn trial(&mut self, choice: usize) -> Score {
        self.trial_within(choice, f64::INFINITY)
    }

    /// The same, but not priced if its violation would pass `tolerated`.
    pub fn trial_within(&mut self, choice: usize, tolerated: f64) -> Score {
        self.design[choice] = 1.0 - self.design[choice];
        let violation = self.violation();
        self.design[choice] = 1.0 - self.design[choice];
        let cost = if violation > tolerated || self.is_out_of_effort() {
            f64::INFINITY
        } else {
            self.supposing(choice, |search| search.fixed_cost + search.routes.cost())
        };
        Score { cost, violation }
    }

    /// Looks at the design with one choice flipped, and then puts it back.
    pub fn supposing<T>(&mut self, choice: usize, look: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, fixed_cost) = (self.routes.mark(), self.fixed_cost);
        self.flip(choice);
        let seen = look(self);
        self.routes.undo(mark);
        (self.design[choice], self.fixed_cost) = (1.0 - self.design[choice], fixed_cost);
        seen
    }

    /// Flips these choices for good. `reason` is given the saving.
    pub fn apply(&mut self, choices: &[usize], reason: impl FnOnce(&Self, f64) -> String) {
        for &choice in choices {
            self.flip(choice);
            self.routes.commit();
        }
        self.fixed_cost = self.space.fixed_cost(&self.design);
        let before = self.score.cost;
        self.rescore();
        if let Some(mut moves) = self.moves.take() {
            let (opened, closed) = choices.iter().partition(|&&choice| self.is_open(choice));
            let cost = self.score.cost;
            moves.push(Move { opened, closed, cost, reason: reason(self, before - cost) });
            self.moves = Some(moves);
        }
    }

    fn rescore(&mut self) {
        let (cost, violation) = (self.fixed_cost + self.routes.cost(), self.violation());
        self.score = Score { cost, violation };
    }

    fn flip(&mut self, choice: usize) {
        self.design[choice] = 1.0 - self.design[choice];
        self.routes.flip(self.links[choice]);
        let cost = self.space.variables[choice].cost;
        if self.is_open(choice) {
            self.fixed_cost += cost;
        } else if cost < 0.9 * self.fixed_cost {
            self.fixed_cost -= cost;
        } else {
            // Subtracting would leave little but rounding error.
            self.fixed_cost = self.space.fixed_cost(&self.design);
        }
    }

    fn violation(&mut self) -> f64 {
        let mut violation = 0.0;
        for (row, unit) in self.space.constraints.iter().zip(&self.units) {
            self.routes.work += row.terms.len() as u64 / 2;
            let excess = row.activity(&self.design) - row.rhs;
            if row.op.violation(excess) > 0.0 && !row.holds(&self.design) {
                violation += excess.abs() / unit;
            }
        }
        violation
    }
}

/// The first of the candidates with the least key.
pub fn least<T>(candidates: impl IntoIterator<Item = (T, f64)>) -> Option<(T, f64)> {
    let finite = candidates.into_iter().filter(|candidate| candidate.1 < f64::INFINITY);
    finite.reduce(|best, next| if next.1 < best.1 { next } else { best })
}
