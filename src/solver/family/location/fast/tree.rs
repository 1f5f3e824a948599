//! The search. A node is climbed; if that doesn't close it, its y is rounded to a design, the
//! linear master may be tried, and then it is split.

use std::rc::Rc;

use super::ascent::Start;
use super::branching::{Choice, Chosen, Record};
use super::climb::{Climb, End, Role};
use super::knowledge::Knowledge;
use super::linear::{BLOCKS, Linear, is_compact, round_work};
use super::neighbors::location;
use super::primal::Primal;
use super::states::State;
use crate::solver::Phase;
use crate::solver::master::{Branch, Fate, Node, Search, Tree};

/// Roughly the memory that waiting nodes may take.
const FRONTIER_BYTES: usize = 64 << 20;

/// What linear masters may spend beyond their share, so that a small problem always has them.
const FREE_LINEAR_WORK: u64 = 4_000_000;

/// What two sibling nodes start from.
struct Parent {
    states: Vec<State>,
    start: Start,
    bound: f64,
}

struct Visit {
    node: Node<Rc<Parent>>,
    climb: Climb,
    stage: Stage,
    /// Whether it has yet to stall for the first time.
    is_fresh: bool,
}

enum Stage {
    Climbing,
    /// Rounded, with the cutoff before that.
    Rounded(f64),
    Linear(Box<Linear>),
    Choosing(Box<Choice>),
}

pub struct Explorer {
    search: Search<Rc<Parent>>,
    visit: Option<Visit>,
    primal: Primal,
    record: Record,
    /// The work spent on linear masters, which have only a share.
    linear_work: u64,
    pub phase: Phase,
}

impl Explorer {
    pub fn new(known: &Knowledge) -> Self {
        let table = location(&known.problem);
        let (sites, customers) = (table.site_count, table.customers.len());
        let rank = table.p.map_or(0, |p| (3 * sites / (4 * p + 1)).max(1));
        let multiplier = |customer| {
            let list = known.neighbors.list(customer);
            list.get(rank).or(list.last()).map_or(0.0, |neighbor| neighbor.cost)
        };
        let start = Start {
            multipliers: (0..customers).map(multiplier).collect(),
            point: vec![0.0; sites],
            prices: vec![0.0; known.problem.space.constraints.len()],
        };
        let bytes = 9 * sites + 8 * (customers + start.prices.len()) + 256;
        let root = Parent { states: vec![State::Free; sites], start, bound: 0.0 };
        let mut search = Search::new(Rc::new(root), 0.0);
        search.limit_frontier(FRONTIER_BYTES / bytes);
        Self {
            search,
            visit: None,
            primal: Primal::new(),
            record: Record::new(sites),
            linear_work: 0,
            phase: Phase::Multipliers,
        }
    }

    pub fn is_done(&self) -> bool {
        self.visit.is_none() && self.search.is_done()
    }

    /// No better design costs less.
    pub fn lower_bound(&self) -> f64 {
        let visited = self.visit.as_ref().map_or(f64::INFINITY, |visit| visit.climb.bound);
        self.search.lower_bound().min(visited)
    }

    pub fn tree(&self) -> &Tree {
        self.search.tree()
    }

    /// Makes about one pass over the customers' lists, or solves one linear program.
    pub fn advance(&mut self, known: &mut Knowledge) {
        if self.primal.advance(known) {
            return;
        }
        if let Some(visit) = self.visit.take() {
            self.visit = self.continue_visit(known, visit);
        } else if let Some(mut node) = self.search.pop() {
            known.neighbors.work += 64;
            if known.best.is_some() && node.bound >= known.limit() {
                node.bound = known.cutoff;
                return self.search.close(&node, &[], Fate::Pruned(known.cutoff));
            }
            let (mut states, mut role) = (node.payload.states.clone(), Role::Root);
            if let Some(branch) = node.branch {
                (states[branch.choice], role) = (State::fixed(branch.up), Role::Node);
            }
            let climb = Climb::new(states, node.payload.start.clone(), node.bound, role);
            self.visit = Some(Visit { node, climb, stage: Stage::Climbing, is_fresh: true });
        }
    }

    /// Returns the visit unless its node is closed or split.
    fn continue_visit(&mut self, known: &mut Knowledge, mut visit: Visit) -> Option<Visit> {
        let (climb, is_root) = (&mut visit.climb, visit.node.depth == 0);
        let share = if is_root { 0.25 } else { 0.12 };
        if climb.bound >= known.limit() {
            return self.close(known, visit);
        }
        match &mut visit.stage {
            Stage::Climbing => {
                let rounds = climb.heights.len();
                match climb.advance(known) {
                    None if is_root && climb.heights.len() > rounds => {
                        self.primal.round(known, &climb.snapshot().point, &climb.states, share);
                    }
                    None => {}
                    Some(End::Stalled) => {
                        visit.stage = Stage::Rounded(known.cutoff);
                        self.primal.round(known, &climb.snapshot().point, &climb.states, share);
                    }
                    Some(End::Closed) => return self.close(known, visit),
                }
            }
            Stage::Rounded(cutoff) if known.cutoff < *cutoff => visit.stage = Stage::Climbing,
            Stage::Rounded(_) => {
                visit.stage = match self.linear_master(known, &visit) {
                    Some(linear) => Stage::Linear(Box::new(linear)),
                    None => self.choosing(known, &visit.climb, visit.climb.snapshot()),
                };
                self.note_rise(known, &mut visit, false);
            }
            Stage::Linear(linear) => {
                let before = known.neighbors.work.total();
                let end = linear.advance(known, climb);
                self.linear_work += known.neighbors.work.total() - before;
                match end {
                    None => {}
                    Some(End::Stalled) => {
                        let mut start = climb.snapshot();
                        if let Some((point, is_exact)) = linear.solution.take() {
                            self.primal.round(known, &point, &climb.states, share);
                            if is_exact {
                                start.point = point;
                            }
                        }
                        visit.stage = self.choosing(known, climb, start);
                    }
                    Some(End::Closed) => return self.close(known, visit),
                }
            }
            Stage::Choosing(choice) => match choice.advance(known, &mut self.record, climb) {
                None => {}
                Some(Chosen::Fix(site, open)) => {
                    if is_root {
                        known.learn(site, !open, known.limit());
                    }
                    climb.states[site] = State::fixed(open);
                    climb.rebuild();
                    climb.heights.clear();
                    visit.stage = Stage::Climbing;
                }
                Some(Chosen::Branch(site, bounds)) => {
                    let (states, start) = (std::mem::take(&mut climb.states), choice.start.clone());
                    let parent = Parent { states, start, bound: climb.bound };
                    self.split(known, visit.node, parent, site, bounds);
                    return None;
                }
            },
        }
        Some(visit)
    }

    /// The linear master is worth its cost where the ascent is weakest: with no design to aim at,
    /// under rules, and a hair short of closing the node. A small problem's root always gets it.
    fn linear_master(&mut self, known: &Knowledge, visit: &Visit) -> Option<Linear> {
        let (climb, problem) = (&visit.climb, &known.problem);
        let reduced = &climb.ascent.as_ref()?.reduced;
        let has_rules =
            problem.space.constraints.len() > usize::from(location(problem).p.is_some());
        let least = self.search.lower_bound().min(climb.bound);
        let gap = known.limit() - climb.bound;
        let is_near = gap <= 0.02 * (known.limit() - least) || gap <= 1e-6 * known.limit();
        let allowance = known.neighbors.work.total() / 16 + FREE_LINEAR_WORK;
        let is_affordable =
            is_compact(reduced) && self.linear_work + 4 * round_work(reduced) as u64 <= allowance;
        let is_small = known.order.len() <= BLOCKS && climb.states.len() <= BLOCKS;
        let is_due = (is_small && visit.node.depth == 0 && visit.is_fresh)
            || (is_affordable && (is_near || has_rules));
        if known.best.is_some() && !is_due {
            return None;
        }
        if visit.node.depth == 0 {
            self.phase = Phase::Root;
        }
        Some(Linear::new(known, &climb.states, reduced))
    }

    fn choosing(&self, known: &Knowledge, climb: &Climb, start: Start) -> Stage {
        Stage::Choosing(Box::new(Choice::new(known, &self.record, climb, start)))
    }

    /// Notes, once for each node, how far its branch raised the bound.
    fn note_rise(&mut self, known: &Knowledge, visit: &mut Visit, is_closed: bool) {
        if let (true, Some(branch)) = (std::mem::take(&mut visit.is_fresh), visit.node.branch) {
            let (parent, site) = (&visit.node.payload, branch.choice);
            let bound = if is_closed { known.limit() } else { visit.climb.bound };
            self.record.note(site, parent.start.point[site], branch.up, bound - parent.bound);
        }
    }

    /// Sites were fixed against the best design, so all that is known of the node as a whole is
    /// that it holds no better one.
    fn close(&mut self, known: &Knowledge, mut visit: Visit) -> Option<Visit> {
        self.note_rise(known, &mut visit, true);
        let is_best = |best: &[f64]| {
            best.iter().zip(&visit.climb.states).all(|(&y, &state)| state == State::fixed(y > 0.5))
        };
        let (fate, point) = match &known.best {
            None => (Fate::Infeasible, &[][..]),
            Some(best) if is_best(best) => (Fate::Whole, &best[..]),
            Some(_) => (Fate::Pruned(known.cutoff), &[][..]),
        };
        if known.best.is_some() {
            visit.node.bound = known.cutoff;
        }
        self.search.close(&visit.node, point, fate);
        None
    }

    fn split(
        &mut self,
        known: &Knowledge,
        mut node: Node<Rc<Parent>>,
        parent: Parent,
        choice: usize,
        bounds: [f64; 2],
    ) {
        let least = self.search.lower_bound().min(parent.bound);
        let dive = bounds[1] - least <= 0.5 * (known.limit() - least);
        let parent = Rc::new(parent);
        let children = [true, false].map(|up| {
            let branch = Branch { choice, up, value: f64::from(up) };
            (branch, bounds[usize::from(up)], Rc::clone(&parent))
        });
        node.bound = parent.bound;
        self.search.split(&node, &parent.start.point, children, dive);
        self.phase = Phase::Branching;
    }
}
