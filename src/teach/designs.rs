//! The designs that claims are tested on: all of them where there are few enough, or a sample.

use std::collections::BTreeSet;
use std::rc::Rc;

use oorandom::Rand64;
use serde::{Deserialize, Serialize};

use crate::model::mip::Model;
use crate::model::{
    Document, InputError, Kind, Origin, Problem, Sort, Space, Structure, Variable, wording,
};
use crate::present::explain::figure;
use crate::solver::family::capacitated::Demands;
use crate::solver::family::mip::General;
use crate::solver::family::mip::hull::Hull;
use crate::solver::master::{Stride, Walk};
use crate::solver::{self, Method, Outcome, Settings};

/// About a second's steps of pricing, and the most values that are kept.
const WORK: usize = 400_000_000;
const VALUES: usize = 5_000_000;
/// How many values of an integer variable without a bound are listed.
pub const WINDOW: f64 = 12.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Priced {
    pub design: Vec<f64>,
    pub cost: f64,
}

#[derive(Default)]
pub struct Designs {
    pub feasible: Vec<Priced>,
    /// Those that the master allows, but that leave a customer, flow or block without a solution.
    pub infeasible: Vec<Vec<f64>>,
    /// Whether there is no other design.
    pub complete: bool,
}

/// Finds designs and prices them from the original data.
pub struct Survey<'a> {
    problem: &'a Problem,
    general: Option<General>,
    random: Rand64,
    seen: BTreeSet<Vec<(usize, i64)>>,
    /// How many designs can be priced and kept.
    pub capacity: usize,
    pub designs: Designs,
    /// Whether the designs of a continuous master span all that are feasible.
    pub is_spanned: bool,
}

impl<'a> Survey<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let choices = problem.space.variables.len();
        let (mut general, mut capacity) = (None, VALUES / (choices + 1));
        // Capacities make a design far dearer to price.
        let steps = match &problem.structure {
            Structure::Location(location) => {
                let weight = if problem.class.capacities { 10 } else { 1 };
                weight * location.customers.len() * location.p.unwrap_or(choices)
            }
            Structure::Routing(routing) => {
                let weight = if problem.class.capacities { 200 } else { 1 };
                // An assignment takes as long as many searches from each origin.
                let searches = if problem.class.congestion { 60 } else { 1 };
                let search = 4 * (routing.links.len() + 2 * routing.vertex_count);
                weight * searches * routing.by_origin.len() * search
            }
            Structure::Mip(mip) => {
                let general = general.insert(General::new(problem.space.clone(), &mip.blocks));
                capacity = capacity.min(8 * general.sampling_budget());
                0
            }
        };
        let capacity = capacity.min(WORK / (steps + 1)).max(8);
        let (random, seen, designs) = (Rand64::new(1978), BTreeSet::new(), Designs::default());
        Self { problem, general, random, seen, capacity, designs, is_spanned: false }
    }

    /// Infinite if the design is infeasible, and `None` if the arithmetic fails.
    pub fn cost(&self, design: &[f64]) -> Option<f64> {
        let under_capacities = || {
            let (plan, _) = Demands::of(self.problem)?.solve(design).ok()?;
            Some(self.problem.space.fixed_cost(design) + plan.value())
        };
        let by_blocks = || self.general.as_ref()?.total_at(design).ok();
        self.problem.cost(design).or_else(under_capacities).or_else(by_blocks)
    }

    pub fn keep(&mut self, design: Vec<f64>) -> Option<f64> {
        let cost = self.cost(&design)?;
        if cost < f64::INFINITY {
            self.designs.feasible.push(Priced { design, cost });
        } else {
            self.designs.infeasible.push(design);
        }
        Some(cost)
    }

    /// Adds a design that the master allows, and gives its cost if it is new.
    pub fn add(&mut self, design: &[f64]) -> Option<f64> {
        let values = design.iter().map(|&y| y as i64).enumerate();
        let is_new = self.problem.space.allows(design)
            && self.seen.insert(values.filter(|value| value.1 != 0).collect());
        is_new.then(|| self.keep(design.to_vec()))?
    }

    /// Lists every design, if the master allows at most `most`, and says whether it did. Of a
    /// variable without a bound it lists the first values, and of a continuous master some
    /// corners. The list is then not complete.
    pub fn list(&mut self, most: usize) -> bool {
        if let Some(general) = self.general.as_ref().filter(|_| !self.problem.space.is_discrete()) {
            let hull = Hull::of(&self.problem.space, &general.blocks);
            self.is_spanned = hull.is_spanned;
            hull.designs.into_iter().for_each(|design| _ = self.keep(design));
            return true;
        }
        let space = bounded(&self.problem.space, WINDOW);
        let (mut walk, mut effort) = (Walk::in_order(&space, []), WORK / 8);
        let mut listed = Vec::new();
        loop {
            match walk.next(&mut effort) {
                Stride::Design(design) if listed.len() < most.min(self.capacity) => {
                    listed.push(design.to_vec());
                }
                Stride::Finished => break,
                _ => return false,
            }
        }
        let is_whole = space == self.problem.space;
        self.designs.complete = is_whole;
        for design in listed {
            let cost = if is_whole { self.keep(design) } else { self.add(&design) };
            self.designs.complete &= cost.is_some();
        }
        true
    }

    /// Adds up to `count` feasible designs at random, within `reach` of a variable's one bound.
    pub fn sample(&mut self, count: usize, reach: f64) {
        let space = bounded(&self.problem.space, reach);
        let wanted = self.designs.feasible.len() + count;
        for _ in 0..(4 * count).min(self.capacity / 2) {
            let (order, preferred) = self.draw(&space);
            let mut walk = Walk::new(&space, [], order, &preferred);
            if let Stride::Design(design) = walk.next(&mut (20_000 + 20 * preferred.len())) {
                self.add(design);
            }
            if self.designs.feasible.len() >= wanted {
                break;
            }
        }
    }

    /// An order for the choices, and the values that they take unless a constraint forbids it.
    fn draw(&mut self, space: &Space) -> (Vec<usize>, Vec<f64>) {
        let (random, count) = (&mut self.random, space.variables.len());
        let sites = space.constraints.iter().find(|row| row.origin == Origin::SiteCount);
        let density = sites.map_or(random.rand_float(), |row| row.rhs / count as f64);
        let mut keys: Vec<f64> = (0..count).map(|_| random.rand_float()).collect();
        let value = |y: &Variable| match y.upper - y.lower {
            ..=1.0 => y.lower + f64::from(random.rand_float() < density),
            range => y.lower + (random.rand_float() * (range + 1.0)).floor(),
        };
        let mut preferred: Vec<f64> = space.variables.iter().map(value).collect();
        // Few sets of arcs are connected by chance, so a spanning forest comes first.
        if let Some(routing) = self.problem.routing().filter(|routing| !routing.split) {
            let weight = |link: usize| routing.links[link].choice.map_or(0.0, |arc| keys[arc]);
            for link in routing.spanning_forest(weight) {
                if let Some(arc) = routing.links[link].choice {
                    (keys[arc], preferred[arc]) = (keys[arc] - 1.0, 1.0);
                }
            }
        }
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_rising(|&it| keys[it]);
        (order, preferred)
    }

    /// Climbs from a design by random flips and swaps toward a higher score, and adds all it meets.
    pub fn climb(&mut self, mut here: Priced, steps: usize, score: impl Fn(&[f64], f64) -> f64) {
        let variables = &self.problem.space.variables;
        for _ in 0..steps {
            let mut design = here.design.clone();
            let in_use = (0..design.len()).filter(|&j| design[j] > variables[j].lower);
            let has_room = (0..design.len()).filter(|&j| design[j] < variables[j].upper);
            let [in_use, has_room]: [Vec<usize>; 2] = [in_use.collect(), has_room.collect()];
            let mut pick = |from: &[usize]| {
                from.get(self.random.rand_range(0..from.len().max(1) as u64) as usize).copied()
            };
            let (lowered, raised) = (pick(&in_use), pick(&has_room));
            let changes = [(lowered, -1.0), (raised, 1.0)];
            let skipped = self.random.rand_range(0..4) as usize;
            for (index, (choice, change)) in changes.into_iter().enumerate() {
                choice.filter(|_| index != skipped).into_iter().for_each(|j| design[j] += change);
            }
            if let Some(cost) = self.add(&design).filter(|&cost| cost < f64::INFINITY)
                && score(&design, cost) >= score(&here.design, here.cost)
            {
                here = Priced { design, cost };
            }
        }
    }
}

impl Designs {
    /// The average of the feasible designs: a core point, if they are complete.
    pub fn average(&self) -> Vec<f64> {
        let mut sum = vec![0.0; self.feasible.first().map_or(0, |first| first.design.len())];
        for Priced { design, .. } in &self.feasible {
            sum.iter_mut().zip(design).for_each(|(sum, y)| *sum += y);
        }
        sum.into_iter().map(|sum| sum / self.feasible.len() as f64).collect()
    }

    /// A design whose score is above `least`: the highest, among those with small values if any is.
    pub fn witness(&self, least: f64, score: impl Fn(&Priced) -> f64) -> Option<&Priced> {
        let is_near = |at: &Priced| at.design.iter().all(|y| y.abs() <= WINDOW);
        let near = self.highest(|at| if is_near(at) { score(at) } else { least });
        let is_above = |found: &(&Priced, f64)| found.1 > least;
        Some(near.filter(is_above).or_else(|| self.highest(score).filter(is_above))?.0)
    }

    /// The feasible design with the highest score, the first among equals.
    pub fn highest(&self, score: impl Fn(&Priced) -> f64) -> Option<(&Priced, f64)> {
        let scored = self.feasible.iter().map(|priced| (priced, score(priced)));
        scored.min_by(|a, b| b.1.total_cmp(&a.1))
    }
}

/// The space with a bound, `reach` from the other one or from zero, wherever it has none.
pub fn bounded(space: &Space, reach: f64) -> Space {
    let mut space = space.clone();
    for y in &mut space.variables {
        if y.lower.is_infinite() {
            y.lower = y.upper.min(0.0) - reach;
        }
        if y.upper.is_infinite() {
            y.upper = y.lower.max(0.0) + reach;
        }
    }
    space
}

/// A model as a problem, with its integer variables in the master.
pub fn problem_of(model: Model) -> Result<Problem, InputError> {
    Problem::of_model(&Document::new("", Kind::mip("")), model, &[])
}

/// What branch and cut has found after at most so many steps.
pub fn search(problem: Problem, steps: usize) -> Option<Outcome> {
    let settings = Settings { method: Method::BranchAndCut, ..Settings::default() };
    let mut steps = 0..steps;
    solver::solve_until(&Rc::new(problem), &settings, || steps.next().is_none()).ok()
}

/// "A and C open", "1-2 and 2-3 built", or "y = 2".
pub fn describe(problem: &Problem, design: &[f64]) -> String {
    let open = || wording::list(&problem.space.open_names(design));
    match &problem.structure {
        Structure::Mip(_) => {
            let values = problem.space.variables.iter().zip(design);
            let values = values.filter(|value| *value.1 != 0.0 || design.len() <= 3);
            let values: Vec<String> =
                values.map(|(y, &value)| format!("{} = {}", y.name, figure(value))).collect();
            if values.is_empty() { "every variable at 0".into() } else { wording::list(&values) }
        }
        Structure::Routing(routing) if !routing.split => format!("{} built", open()),
        _ => format!("{} open", open()),
    }
}
