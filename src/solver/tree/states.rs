//! Which yes-or-no choices a node has fixed, and what the constraints then force.

use crate::model::{Constraint, Variable};
use crate::solver::arithmetic::signs;
use crate::solver::tolerance;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Free,
    Open,
    Closed,
}

impl State {
    /// As its lock leaves it.
    pub fn of(variable: &Variable) -> Self {
        if variable.lower < variable.upper { Self::Free } else { Self::fixed(variable.lower > 0.5) }
    }

    pub fn fixed(open: bool) -> Self {
        if open { Self::Open } else { Self::Closed }
    }
}

/// The design in which only what must be open is.
pub fn narrowest(states: &[State]) -> Vec<f64> {
    states.iter().map(|&state| f64::from(state == State::Open)).collect()
}

/// The size of a constraint's numbers, which its rounding error grows with.
pub fn size(constraint: &Constraint) -> f64 {
    constraint.terms.iter().fold(constraint.rhs.abs(), |size, term| size + term.1.abs())
}

/// Fixes every choice that a constraint leaves one value for. Returns false if one can't hold.
pub fn propagate(constraints: &[Constraint], states: &mut [State]) -> bool {
    loop {
        let mut changed = false;
        for constraint in constraints {
            for &sign in signs(constraint.op) {
                let least = |&(choice, weight): &(usize, f64)| match states[choice] {
                    State::Free if sign * weight > 0.0 => 0.0,
                    State::Closed => 0.0,
                    _ => sign * weight,
                };
                let room = sign * constraint.rhs + tolerance::TIE * size(constraint)
                    - constraint.terms.iter().map(least).sum::<f64>();
                if room < 0.0 {
                    return false;
                }
                for &(choice, weight) in &constraint.terms {
                    if weight.abs() > room && states[choice] == State::Free {
                        states[choice] = State::fixed(sign * weight < 0.0);
                        changed = true;
                    }
                }
            }
        }
        if !changed {
            return true;
        }
    }
}
