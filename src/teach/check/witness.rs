//! Whether a cut is valid, where there are too many designs to list. The solver is asked for a
//! design that it cuts off, and finds one, or proves that there is none, or runs out of steps.

use std::rc::Rc;

use crate::model::{Comparison, Constraint, Origin, Problem};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::{self, Method, Settings, Status, tolerance};

/// The solver gets about this many choices × blocks × steps, which is a few seconds.
const WORK: usize = 4_000_000;
const STEPS: (usize, usize) = (8, 1500);

pub enum Validity {
    Proved,
    /// A feasible design that the cut seems to cut off. The caller prices it again.
    Suspect(Vec<f64>),
    Unknown,
}

/// `noise` is the share of its terms by which a cut may be too high and still count as valid.
pub fn validity(problem: &Problem, cut: &Cut, at: &[f64], noise: f64) -> Validity {
    let mut variant = Problem { start: None, ..problem.clone() };
    let space = &mut variant.space;
    // Any design that costs less than this in the variant is cut off.
    let limit = match cut.kind {
        CutKind::Optimality => {
            space.offset -= cut.constant;
            cut.terms.iter().for_each(|&(choice, weight)| space.variables[choice].cost -= weight);
            -noise.max(tolerance::ENGINE) * cut.size_at(at)
        }
        CutKind::Feasibility => {
            let (terms, origin) = (cut.terms.clone(), Origin::Row("cut".into()));
            let rhs = least_excess(cut) - cut.constant;
            space.constraints.push(Constraint { terms, op: Comparison::AtLeast, rhs, origin });
            f64::INFINITY
        }
    };
    // The fast methods assume that no fixed cost is negative.
    let (variant, method) = (Rc::new(variant), Method::BranchAndCut);
    let settings = Settings { method, ..Settings::default() };
    let family = solver::family::of(&variant, settings.formulation);
    let blocks = family.and_then(|family| family.subproblem()).map(|it| it.block_count());
    let (Ok(blocks), Ok(mut solver)) = (blocks, solver::solver(&variant, &settings, false)) else {
        return Validity::Unknown;
    };
    for _ in 0..(WORK / (1 + blocks * at.len())).clamp(STEPS.0, STEPS.1) {
        solver.step(&mut Vec::new());
        let outcome = solver.outcome();
        match outcome.design {
            Some(design) if outcome.upper_bound < limit => return Validity::Suspect(design),
            _ if outcome.lower_bound >= limit => return Validity::Proved,
            _ if outcome.status != Status::Limit => break,
            _ => {}
        }
    }
    Validity::Unknown
}

/// The least value at which a feasibility cut rules a design out.
fn least_excess(cut: &Cut) -> f64 {
    let numbers = || cut.terms.iter().map(|term| term.1).chain([cut.constant]);
    match numbers().all(|number| number.fract() == 0.0) {
        true => 1.0,
        false => tolerance::CUT_VIOLATION * numbers().map(f64::abs).fold(0.0, f64::max),
    }
}
