//! The Lagrangian's choice of a design. A few rows with no choice in common are kept exactly, each
//! as a small knapsack problem. The other rows get multipliers.

use crate::model::{Comparison, Constraint};
use crate::solver::tolerance::LAGRANGIAN_ROW;

/// Past this many branches, a knapsack settles for the bound of its linear relaxation.
const MOST_BRANCHES: usize = 2000;
/// With more free choices than this, a knapsack is not solved again for each of them.
const MOST_RESOLVED: usize = 60;

/// Σ weight·y ≥ `least`, or = if it `is_equation`. Its largest weight is ±1.
#[derive(Clone)]
pub struct Row {
    pub terms: Vec<(usize, f64)>,
    pub least: f64,
    pub is_equation: bool,
}

impl Row {
    pub fn new(terms: &[(usize, f64)], op: Comparison, rhs: f64) -> Self {
        let largest = terms.iter().map(|term| term.1.abs()).reduce(f64::max).unwrap_or(1.0);
        let scale = if op == Comparison::AtMost { -largest } else { largest };
        let terms = terms.iter().map(|&(choice, weight)| (choice, weight / scale)).collect();
        Self { terms, least: rhs / scale, is_equation: op == Comparison::Equal }
    }

    pub fn of(constraint: &Constraint) -> Self {
        Self::new(&constraint.terms, constraint.op, constraint.rhs)
    }

    /// What a design may miss it by.
    pub fn slack(&self) -> f64 {
        LAGRANGIAN_ROW * self.terms.iter().fold(self.least.abs(), |sum, term| sum + term.1.abs())
    }

    pub fn can_be_kept(&self) -> bool {
        !self.is_equation || self.terms.iter().all(|term| term.1 == 1.0)
    }

    pub fn can_hold(&self, fixed: &[Option<bool>]) -> bool {
        let extreme = |sign: f64| -> f64 {
            let is_open =
                |&&(choice, weight): &&(usize, f64)| fixed[choice].unwrap_or(sign * weight > 0.0);
            self.terms.iter().filter(is_open).map(|term| term.1).sum()
        };
        extreme(1.0) >= self.least - self.slack()
            && (!self.is_equation || extreme(-1.0) <= self.least + self.slack())
    }
}

/// A free choice that could be turned from its cheaper value, to the row's benefit.
#[derive(Clone, Copy)]
struct Item {
    choice: usize,
    cost: f64,
    gain: f64,
    rate: f64,
}

#[derive(Default)]
pub struct Knapsack {
    items: Vec<Item>,
    taken: Vec<usize>,
    best: Vec<usize>,
    least: f64,
    branches: usize,
    /// The linear relaxation's value, and its multiplier.
    relaxed: (f64, f64),
    pub work: usize,
}

impl Knapsack {
    /// The least that it costs to make a row hold, over giving each free choice its cheaper value.
    /// It is infinite if the row can't hold. [`turned`](Self::turned) then lists what changed.
    pub fn solve(&mut self, row: &Row, values: &[f64], fixed: &[Option<bool>]) -> f64 {
        let is_open = |choice: usize| fixed[choice].unwrap_or(values[choice] < 0.0);
        let activity: f64 =
            row.terms.iter().filter(|term| is_open(term.0)).map(|term| term.1).sum();
        let sign = if row.is_equation && activity > row.least { -1.0 } else { 1.0 };
        let need = sign * (row.least - activity) - row.slack();
        self.best.clear();
        self.items.clear();
        self.relaxed = (0.0, 0.0);
        self.work += 4 * row.terms.len();
        if need <= 0.0 {
            return 0.0;
        }
        for &(choice, weight) in row.terms.iter().filter(|term| fixed[term.0].is_none()) {
            let (cost, gain) =
                (values[choice].abs(), if is_open(choice) { -sign } else { sign } * weight);
            if gain > 0.0 {
                self.items.push(Item { choice, cost, gain, rate: cost / gain });
            }
        }
        self.items.sort_unstable_by(|a, b| a.rate.total_cmp(&b.rate));
        self.work += 20 * self.items.len();
        let (relaxed, last) = self.bound(0, need);
        if relaxed.is_infinite() {
            return relaxed;
        }
        self.relaxed = (relaxed, sign * self.items[last].rate);
        if self.items.iter().all(|item| item.gain == self.items[0].gain) {
            self.best.extend(0..=last);
            return self.items[..=last].iter().map(|item| item.cost).sum();
        }
        (self.least, self.branches) = (f64::INFINITY, 0);
        self.branch(0, need, 0.0);
        self.work += 12 * self.branches;
        if self.branches > MOST_BRANCHES + self.items.len() { relaxed } else { self.least }
    }

    pub fn turned(&self) -> impl Iterator<Item = usize> {
        self.best.iter().map(|&item| self.items[item].choice)
    }

    /// Dantzig's bound for the items from `first` on, and the last one that it takes.
    fn bound(&self, first: usize, mut need: f64) -> (f64, usize) {
        let mut cost = 0.0;
        for (index, item) in self.items.iter().enumerate().skip(first) {
            if item.gain >= need {
                return (cost + need * item.rate, index);
            }
            (cost, need) = (cost + item.cost, need - item.gain);
        }
        (f64::INFINITY, 0)
    }

    /// Tries each item from `first` on as the next one to be taken.
    fn branch(&mut self, first: usize, need: f64, cost: f64) {
        for index in first..self.items.len() {
            self.branches += 1;
            if self.branches > MOST_BRANCHES + self.items.len()
                || cost + self.bound(index, need).0 >= self.least
            {
                return;
            }
            let item = self.items[index];
            self.taken.push(index);
            if item.gain < need {
                self.branch(index + 1, need - item.gain, cost + item.cost);
            } else if cost + item.cost < self.least {
                self.least = cost + item.cost;
                self.best.clone_from(&self.taken);
            }
            self.taken.pop();
        }
    }

    /// For each free choice of a row, at least how much the bound rises if it is not as in `open`.
    /// It is worked out exactly where that might show a rise of `wanted`.
    pub fn penalties(
        &mut self,
        row: &Row,
        (values, open): (&[f64], &[bool]),
        fixed: &mut [Option<bool>],
        wanted: f64,
        penalties: &mut [f64],
    ) {
        let least = self.solve(row, values, fixed);
        let (relaxed, multiplier) = self.relaxed;
        let mut doubtful = Vec::new();
        for &(choice, weight) in row.terms.iter().filter(|term| fixed[term.0].is_none()) {
            let reduced = values[choice] - multiplier * weight;
            penalties[choice] =
                relaxed - least + if open[choice] { -reduced } else { reduced }.max(0.0);
            doubtful.extend((penalties[choice] < wanted).then_some(choice));
        }
        for choice in doubtful.iter().copied().filter(|_| doubtful.len() <= MOST_RESOLVED) {
            fixed[choice] = Some(!open[choice]);
            let own = if open[choice] { -values[choice] } else { values[choice] }.max(0.0);
            penalties[choice] = own + self.solve(row, values, fixed) - least;
            fixed[choice] = None;
        }
    }
}
