//! The set Y of designs that the master chooses from. A design is a slice with a value for each
//! variable, and a *choice* is a position in it.

use serde::{Deserialize, Serialize};

use super::Comparison;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Space {
    pub variables: Vec<Variable>,
    pub constraints: Vec<Constraint>,
    /// A cost that every design pays.
    pub offset: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Variable {
    pub name: String,
    pub lower: f64,
    pub upper: f64,
    pub integer: bool,
    /// Its cost in the objective, d_j. It is 0 in a p-median and under a budget.
    pub cost: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Constraint {
    /// Choices and their coefficients, each choice at most once.
    pub terms: Vec<(usize, f64)>,
    pub op: Comparison,
    pub rhs: f64,
    pub origin: Origin,
}

/// Why a constraint is there, so that an infeasible problem can name its cause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    SiteCount,
    /// The least or the most sites.
    SiteLimit,
    Budget,
    /// A position in the document's rules.
    Rule(usize),
    /// A named row of a `mip`.
    Row(String),
}

impl Comparison {
    /// How far a row is broken, given its left side less its right. It is negative if it is slack.
    pub fn violation(self, excess: f64) -> f64 {
        match self {
            Self::AtMost => excess,
            Self::AtLeast => -excess,
            Self::Equal => excess.abs(),
        }
    }
}

/// Sums the coefficients of each variable where it first stands, and drops zeros.
pub fn merged(terms: Vec<(usize, f64)>) -> Vec<(usize, f64)> {
    let mut sums = indexmap::IndexMap::with_capacity(terms.len());
    for (variable, coefficient) in terms {
        *sums.entry(variable).or_insert(0.0) += coefficient;
    }
    sums.into_iter().filter(|term| term.1 != 0.0).collect()
}

impl Constraint {
    /// Compares how many of all the `choices` are open with `count`.
    pub(super) fn on_count(choices: usize, op: Comparison, count: usize, origin: Origin) -> Self {
        let terms = (0..choices).map(|choice| (choice, 1.0)).collect();
        Self { terms, op, rhs: count as f64, origin }
    }

    /// A limit on the number of sites, in words: `at most 8 sites`.
    pub fn as_site_limit(&self) -> String {
        let side = if self.op == Comparison::AtMost { "most" } else { "least" };
        format!("at {side} {} site{}", self.rhs, if self.rhs == 1.0 { "" } else { "s" })
    }

    pub fn activity(&self, design: &[f64]) -> f64 {
        self.terms.iter().map(|&(choice, weight)| weight * design[choice]).sum()
    }

    /// Whether the design satisfies it, up to the rounding error of its own sum.
    pub fn holds(&self, design: &[f64]) -> bool {
        let size: f64 =
            self.terms.iter().map(|&(choice, weight)| (weight * design[choice]).abs()).sum();
        // Huge terms that cancel must not hide a violation that a person would see.
        let visible = (1e-7 * self.rhs.abs().max(1.0)).max(f64::EPSILON * size);
        let slack = (1e-12 * size.max(self.rhs.abs())).min(visible);
        self.op.violation(self.activity(design) - self.rhs) <= slack
    }
}

impl Space {
    /// The master's own part of a design's cost, Σ d_j y_j.
    pub fn fixed_cost(&self, design: &[f64]) -> f64 {
        let costs = self.variables.iter().zip(design).map(|(variable, y)| variable.cost * y);
        self.offset + costs.sum::<f64>()
    }

    /// Whether a design respects the locks and constraints. It may still strand a customer or flow.
    pub fn allows(&self, design: &[f64]) -> bool {
        let within =
            |(variable, y): (&Variable, &f64)| (variable.lower..=variable.upper).contains(y);
        self.variables.iter().zip(design).all(within)
            && self.constraints.iter().all(|row| row.holds(design))
    }

    /// Whether every choice is a whole number, so that the designs can be listed.
    pub fn is_discrete(&self) -> bool {
        self.variables.iter().all(|variable| variable.integer)
    }

    pub fn is_integer_on(&self, terms: &[(usize, f64)]) -> bool {
        terms.iter().all(|term| self.variables[term.0].integer)
    }

    pub fn choice_named(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable.name == name)
    }

    /// The ids that are open in a design.
    pub fn open_names(&self, design: &[f64]) -> Vec<String> {
        let open = self.variables.iter().zip(design).filter(|(_, y)| **y > 0.5);
        open.map(|(variable, _)| variable.name.clone()).collect()
    }
}
