//! `corepoint measure-traffic`, for tests/bench/roads.py: the times of a congested problem.

use std::rc::Rc;

use serde_json::json;

use super::input::Input;
use super::measure;
use super::output::print;
use crate::model::{Assignment, InputError, Roads, Space};
use crate::solver::{self, Method, Settings};

/// The relative gap at which an assignment is compared with other programs'.
const COMPARED_GAP: f64 = 1e-6;
const LEAST_SECONDS: f64 = 0.1;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Time the fast method, and the pricing of every design, in place of one assignment
    #[arg(long)]
    designs: bool,
}

pub fn run(arguments: &Arguments) -> Result<(), InputError> {
    let (_, problem) = arguments.input.read()?;
    let congested = problem.routing().and_then(|routing| Some((routing, routing.route_choice?)));
    let (routing, route_choice) = congested.ok_or(InputError("This has no congestion.".into()))?;
    let new = || Assignment::new(Rc::new(Roads::new(routing)), route_choice);
    let widest: Vec<f64> = problem.space.variables.iter().map(|y| y.upper).collect();
    if !arguments.designs {
        print(timed(|| {
            let mut assignment = new();
            let is_routed = assignment.set_design(&widest);
            while is_routed && assignment.relative_gap() > COMPARED_GAP && !assignment.is_over() {
                assignment.improve();
            }
            assignment.cost()
        }));
        return Ok(());
    }
    let settings = Settings { method: Method::Fast, ..Settings::default() };
    let solve = || solver::solve_until(&problem, &settings, || false);
    let fast = timed(|| solve().map_or(f64::NAN, |outcome| outcome.upper_bound));
    let every = timed(|| least_cost(&problem.space, &mut new(), &mut widest.clone(), 0));
    print(json!({"fast": fast, "every": every}));
    Ok(())
}

/// Prices each allowed design that differs from `design` only from `choice` on. They come in the
/// order of a Gray code, so that each assignment starts from a near one.
fn least_cost(
    space: &Space,
    assignment: &mut Assignment,
    design: &mut [f64],
    choice: usize,
) -> f64 {
    let Some(variable) = space.variables.get(choice) else {
        if !(space.allows(design) && assignment.solve(design)) {
            return f64::INFINITY;
        }
        return space.fixed_cost(design) + assignment.cost();
    };
    let first = least_cost(space, assignment, design, choice + 1);
    if variable.lower == variable.upper {
        return first;
    }
    design[choice] = 1.0 - design[choice];
    first.min(least_cost(space, assignment, design, choice + 1))
}

fn timed(run: impl Fn() -> f64) -> serde_json::Value {
    measure::timed(LEAST_SECONDS, || json!({"cost": run()}))
}
