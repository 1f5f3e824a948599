//! The work on one node: solve its linear program, cut at the root, dive now and then, and branch.

use std::rc::Rc;

use super::super::General;
use super::branching::{self, Chosen};
use super::counting;
use super::diving::Dive;
use super::milp::{Milp, Row};
use super::node::{Bounder, Optimum, Relaxed, fractional, restricted};
use super::separation::{depth, separate};
use crate::model::Problem;
use crate::model::mip::Block;
use crate::solver::arithmetic::Range;
use crate::solver::decomposition::given_start;
use crate::solver::lp::Failure;
use crate::solver::tree::{
    Branch, Child, Node, Pseudocosts, Relaxation, Reporting, Search, Solution, Step, Tally,
    TreeSolver, is_worth_a_dive,
};
use crate::solver::{Phase, Settings, cause_of_infeasibility, tolerance};

/// Roughly the memory that waiting nodes may spend on warm starts, and again on their ranges.
const WAITING_BYTES: usize = 48 << 20;
/// The root gets at most this many rounds of cuts.
const ROUNDS: usize = 40;
/// It is left after this many rounds in a row that add less than a share to what the cuts gained,
/// and less than a smaller share to the bound.
const STALLS: usize = 3;
const LEAST_GAIN: f64 = 0.03;
const LEAST_RISE: f64 = 1e-3;
/// Dives get one linear program in this many.
const DIVE_SHARE: u64 = 12;
/// How often a node's line is split though its solution is whole, or unknown, before it is left open.
const DOUBTS: usize = 100;

pub struct Region {
    /// The integers' ranges.
    choices: Vec<Range>,
    /// An ancestor's optimum, or its own.
    start: Option<Rc<Start>>,
    /// The parent's bound, and how far the branch moves its variable.
    origin: Option<(f64, f64)>,
    doubts: usize,
}

struct Start {
    optimum: Optimum,
    _counted: Rc<()>,
}

pub struct WholeModel {
    bounder: Bounder,
    phase: Phase,
    start: Option<Vec<f64>>,
    /// The rows from probing that the linear program has not needed yet.
    implied: Vec<Row>,
    /// The rows after these are cuts.
    own_rows: usize,
    /// The root's bound after each round of cuts.
    root_bounds: Vec<f64>,
    /// The optimum of the node that is being worked on.
    current: Option<Optimum>,
    pseudocosts: Pseudocosts,
    dive: Option<Dive>,
    dives: usize,
    dive_solves: u64,
    /// Every [`Start`] holds a clone, so its count is how many are in memory.
    starts: Rc<()>,
}

pub fn solver(
    problem: &Rc<Problem>,
    blocks: &[Block],
    settings: &Settings,
) -> TreeSolver<WholeModel> {
    let (milp, implied) = Milp::new(&problem.space, blocks);
    let bounder = Bounder::new(problem, milp, General::new(problem.space.clone(), blocks));
    let incumbent = Rc::clone(&bounder.incumbent);
    let relaxation = WholeModel {
        bounder,
        phase: Phase::Heuristic,
        start: given_start(problem, &problem.space, settings).ok().flatten(),
        implied,
        own_rows: 0,
        root_bounds: Vec::new(),
        current: None,
        pseudocosts: Pseudocosts::new(1.0),
        dive: None,
        dives: 0,
        dive_solves: 0,
        starts: Rc::new(()),
    };
    TreeSolver::new(relaxation, incumbent, settings)
}

impl Relaxation for WholeModel {
    type Region = Region;

    fn root(&mut self) -> (Region, f64) {
        let choices = self.bounder.milp.ranges[..self.bounder.milp.integers].to_vec();
        (Region { choices, start: None, origin: None, doubts: 0 }, f64::NEG_INFINITY)
    }

    fn advance(
        &mut self,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Result<Step<Region>, Failure> {
        self.bounder.work += 1;
        if self.phase == Phase::Heuristic {
            return Ok(self.prepare(node));
        }
        if let Some(dive) = self.dive.take() {
            let before = self.bounder.solves;
            self.dive = dive.advance(&mut self.bounder);
            self.dive_solves += (self.bounder.solves - before).max(1);
            return Ok(Step::Working);
        }
        let relaxed = self.current.take().map(Relaxed::Solved).unwrap_or_else(|| {
            let start = node.region.start.as_ref().map(|start| &start.optimum);
            self.bounder.solve(start, &node.region.choices)
        });
        match relaxed {
            Relaxed::Solved(optimum) => Ok(self.visit(optimum, node, search)),
            Relaxed::Empty => Ok(self.empty(node)),
            Relaxed::Unbounded if !self.bounder.seeks_any => Ok(self.seek_any_design()),
            Relaxed::Unbounded => Err(Failure("The model is too badly scaled to solve.".into())),
            Relaxed::Failed(failure) => self.split_blindly(node).ok_or(failure),
        }
    }

    fn threshold(&self, cutoff: f64) -> f64 {
        self.bounder.threshold_at(cutoff)
    }

    fn round_bound(&self, bound: f64) -> f64 {
        if self.bounder.seeks_any { f64::NEG_INFINITY } else { self.bounder.round_bound(bound) }
    }

    fn most_waiting(&self) -> usize {
        WAITING_BYTES / (16 * self.bounder.milp.integers + 160)
    }
}

impl WholeModel {
    /// Presolves, and prices the given start.
    fn prepare(&mut self, node: &mut Node<Region>) -> Step<Region> {
        self.phase = Phase::Root;
        if let Some(start) = self.start.take() {
            // A start that can't be priced is only a design missed.
            let _ = self.bounder.offer(&start);
        }
        if self.bounder.milp.presolve().is_err() {
            return self.empty(node);
        }
        self.own_rows = self.bounder.milp.rows.len();
        Step::Working
    }

    /// With rational data, a feasible model is unbounded if its relaxation is (Meyer 1974).
    fn seek_any_design(&mut self) -> Step<Region> {
        self.bounder.seeks_any = true;
        self.bounder.milp.costs.fill(0.0);
        if let Some(design) = self.bounder.incumbent.design() {
            self.bounder.incumbent.offer(&design, f64::NEG_INFINITY);
        }
        Step::Working
    }

    /// Variables are fixed against the incumbent, so an empty node may have held worse designs.
    fn empty(&self, node: &mut Node<Region>) -> Step<Region> {
        if !self.bounder.incumbent.exists() {
            return Step::Infeasible;
        }
        node.bound = self.bounder.incumbent.cutoff();
        Step::Closed(Solution { value: node.bound, point: Vec::new() })
    }

    fn visit(
        &mut self,
        optimum: Optimum,
        node: &mut Node<Region>,
        search: &Search<Region>,
    ) -> Step<Region> {
        if let (Some(branch), Some((before, distance))) = (node.branch, node.region.origin.take()) {
            self.pseudocosts.record(branch.choice, branch.up, distance, optimum.bound - before);
        }
        node.bound = node.bound.max(optimum.bound);
        if node.bound >= self.bounder.threshold() {
            return Step::Closed(self.shown(&optimum, node));
        }
        if fractional(&self.bounder.milp, optimum.solution.values()).next().is_none() {
            return self.settle_whole(optimum, node);
        }
        let is_cutting = self.phase == Phase::Root;
        // One dive comes before the cuts, for an early design, and one after them.
        let is_dive_due = match is_cutting {
            true => self.dives == 0,
            false => self.dives == 1 || DIVE_SHARE * self.dive_solves < self.bounder.solves,
        };
        if is_dive_due {
            self.dive = Some(Dive::new(optimum.clone(), self.dives, self.bounder.milp.integers));
            (self.current, self.dives) = (Some(optimum), self.dives + 1);
            return Step::Working;
        }
        if is_cutting {
            return self.cut(optimum, node);
        }
        let choices = self.bounder.promising_ranges(&optimum);
        match branching::choose(&mut self.bounder, &mut self.pseudocosts, &optimum, &choices) {
            Some(Chosen::Split(choice, optima)) => {
                node.region.choices = choices;
                self.split(choice, optima, optimum, node, search)
            }
            Some(Chosen::Only(side)) => {
                node.region.choices = restricted(&choices, side);
                node.region.start = self.keep(optimum, &node.region);
                Step::Working
            }
            None => self.settle_whole(optimum, node),
        }
    }

    /// Adds a round of cuts to the root. When they stall, the slack ones are dropped for the search.
    fn cut(&mut self, optimum: Optimum, node: &mut Node<Region>) -> Step<Region> {
        self.root_bounds.push(optimum.bound);
        let earlier = self.root_bounds.iter().rev().nth(STALLS);
        let least_gain = (LEAST_GAIN * (optimum.bound - self.root_bounds[0]))
            .min(LEAST_RISE * optimum.bound.abs());
        let is_stalled = self.root_bounds.len() > ROUNDS
            || earlier.is_some_and(|earlier| optimum.bound - earlier <= least_gain);
        let (milp, point) = (&self.bounder.milp, optimum.solution.values());
        let duals = optimum.solution.multipliers();
        let mut cuts: Vec<Row> =
            self.implied.extract_if(.., |row| depth(row, point).is_some()).collect();
        if cuts.is_empty() && !is_stalled {
            cuts = separate(milp, self.own_rows, point, duals);
            self.bounder.work += 500 * milp.size() as u64;
        }
        if cuts.is_empty() && self.root_bounds.len() <= 2 * ROUNDS {
            let (counts, bound) = counting::separate(&mut self.bounder, &optimum);
            (cuts, node.bound) = (counts, node.bound.max(bound));
            if node.bound >= self.bounder.threshold() {
                return self.empty(node);
            }
        }
        let (choices, milp) = (self.bounder.promising_ranges(&optimum), &mut self.bounder.milp);
        let is_kept = |row: usize| row < self.own_rows || duals[row] != 0.0;
        let idle = (0..duals.len()).filter(|&row| !is_kept(row)).count();
        let (before, rows) = (milp.rows.clone(), cuts.iter().map(Row::for_lp).collect::<Vec<_>>());
        if cuts.is_empty() {
            self.phase = Phase::Branching;
        }
        let relaxed = if cuts.is_empty() || 2 * idle > self.own_rows + 40 {
            let kept = before.iter().enumerate().filter(|row| is_kept(row.0));
            milp.rows = kept.map(|row| row.1.clone()).chain(cuts).collect();
            self.bounder.solve(None, &choices)
        } else {
            milp.rows.extend(cuts);
            self.bounder.read(optimum.solution.clone().with_rows(rows), optimum.ranges.clone())
        };
        self.current = Some(match relaxed {
            Relaxed::Solved(next) => {
                // What the root fixes holds everywhere.
                let milp = &mut self.bounder.milp;
                milp.ranges[..milp.integers].copy_from_slice(&next.ranges[..milp.integers]);
                next
            }
            Relaxed::Empty => return self.empty(node),
            // The search can do without this round.
            Relaxed::Unbounded | Relaxed::Failed(_) => {
                (self.bounder.milp.rows, self.phase) = (before, Phase::Branching);
                optimum
            }
        });
        Step::Working
    }

    /// The solution is a design. That ends the node, unless its true cost is above the bound.
    fn settle_whole(&mut self, optimum: Optimum, node: &mut Node<Region>) -> Step<Region> {
        let (point, choices) =
            (optimum.solution.values(), &optimum.ranges[..self.bounder.milp.integers]);
        let cost = self.bounder.offer(point);
        let cutoff = self.bounder.incumbent.cutoff();
        let is_close = cutoff - node.bound <= tolerance::WHOLE_MODEL_GAP * 10.0 * cutoff.abs();
        if node.bound >= self.bounder.threshold() || (is_close && cutoff.is_finite()) {
            return Step::Solved(self.shown(&optimum, node));
        }
        match (branching::choose_in_doubt(point, choices), cost) {
            (Some(sides), _) if node.region.doubts < DOUBTS => {
                node.region.choices = choices.to_vec();
                self.split_in_doubt(sides, self.shown(&optimum, node), node)
            }
            (None, Ok(f64::INFINITY)) => self.empty(node),
            (None, Ok(cost)) => {
                node.bound = cost;
                Step::Solved(self.shown(&optimum, node))
            }
            _ => Step::Closed(self.shown(&optimum, node)),
        }
    }

    /// A linear program that can't be solved may yet be solved in halves. With one design left, that
    /// is priced on the user's model.
    fn split_blindly(&mut self, node: &mut Node<Region>) -> Option<Step<Region>> {
        let ranges = node.region.choices.iter().zip(&self.bounder.milp.ranges);
        let choices: Vec<Range> = ranges.map(|(a, b)| (a.0.max(b.0), a.1.min(b.1))).collect();
        let middle = |&(lower, upper): &Range| 0f64.max(lower).min(upper);
        let point: Vec<f64> = choices.iter().map(middle).collect();
        let Some(sides) = branching::choose_in_doubt(&point, &choices) else {
            node.bound = self.bounder.offer(&point).ok()?;
            return Some(Step::priced(node.bound, point));
        };
        node.region.choices = choices;
        let solution = Solution { value: node.bound, point: Vec::new() };
        (node.region.doubts < DOUBTS).then(|| self.split_in_doubt(sides, solution, node))
    }

    /// The children start afresh, so that what is fixed drops out of their rows.
    fn split_in_doubt(
        &mut self,
        sides: [Branch; 2],
        solution: Solution,
        node: &Node<Region>,
    ) -> Step<Region> {
        self.phase = Phase::Branching;
        let children = sides.map(|branch| {
            let (choices, doubts) =
                (restricted(&node.region.choices, branch), node.region.doubts + 1);
            let region = Region { choices, start: None, origin: None, doubts };
            Child { branch, bound: node.bound, region }
        });
        Step::Split { solution, children, dive: true }
    }

    fn split(
        &mut self,
        choice: usize,
        mut optima: [Option<Optimum>; 2],
        optimum: Optimum,
        node: &Node<Region>,
        search: &Search<Region>,
    ) -> Step<Region> {
        let (solution, before) = (self.shown(&optimum, node), optimum.bound);
        let (value, shared) = (solution.point[choice], self.keep(optimum, &node.region));
        let [down, up] = branching::sides(choice, value);
        let order = if value - down.value < 0.3 { [down, up] } else { [up, down] };
        let children = order.map(|branch| {
            let own = optima[usize::from(branch.up)].take();
            let bound = own.as_ref().map_or(node.bound, |own| own.bound.max(node.bound));
            let region = Region {
                choices: restricted(&node.region.choices, branch),
                origin: own.is_none().then_some((before, (branch.value - value).abs())),
                start: own.map_or(shared.clone(), |own| self.keep(own, &node.region)),
                doubts: node.region.doubts,
            };
            Child { branch, bound, region }
        });
        let least = search.waiting_bound().min(node.bound);
        let dive = is_worth_a_dive(children[0].bound, least, self.bounder.threshold());
        Step::Split { solution, children, dive }
    }

    /// Keeps an optimum to start from, or the region's older one if memory is short.
    fn keep(&self, optimum: Optimum, region: &Region) -> Option<Rc<Start>> {
        let most = WAITING_BYTES / (150 * self.bounder.milp.size() + 4096);
        if region.start.is_some() && Rc::strong_count(&self.starts) > most.max(8) {
            return region.start.clone();
        }
        Some(Rc::new(Start { optimum, _counted: Rc::clone(&self.starts) }))
    }

    fn shown(&self, optimum: &Optimum, node: &Node<Region>) -> Solution {
        let point = optimum.solution.values()[..self.bounder.milp.integers].to_vec();
        Solution { value: node.bound.min(self.bounder.incumbent.cutoff()), point }
    }
}

impl Reporting for WholeModel {
    /// Each linear program counts as a round.
    fn tally(&self) -> Tally {
        let Bounder { ref milp, solves, work, .. } = self.bounder;
        let cuts = if self.own_rows > 0 { milp.rows.len() - self.own_rows } else { 0 };
        Tally { phase: self.phase, rounds: solves as usize, cuts, work }
    }

    fn cause_of_infeasibility(&self) -> String {
        cause_of_infeasibility(&self.bounder.problem, [])
    }
}
