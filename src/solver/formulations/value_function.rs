//! The value function v(y) of a `mip` with one or two integer variables, where it is worth drawing.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::model::{InputError, Problem, Variable};
use crate::solver::cuts::CutRule;
use crate::solver::family::mip::General;
use crate::solver::{self, Event, Settings};

/// The most intervals between whole values along an axis, with one variable and with two.
const INTERVALS: [f64; 2] = [40.0, 12.0];
const CURVE_POINTS: f64 = 240.0;
/// The steps of a trial run, whose designs the window must hold.
const TRIAL_STEPS: usize = 200;

/// Values are totals of the minimisation, and infinite where there is no solution.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ValueFunction {
    /// The least and the greatest value that is drawn, by choice.
    pub window: Vec<[f64; 2]>,
    /// The designs in the window, or an even sample of them, with their values.
    pub designs: Vec<(Vec<f64>, f64)>,
    /// With one variable, the value between the designs too.
    pub curve: Vec<[f64; 2]>,
    /// The default core point.
    pub core_point: Vec<f64>,
}

impl ValueFunction {
    pub fn new(problem: &Rc<Problem>) -> Result<Self, InputError> {
        let (space, count) = (&problem.space, problem.space.variables.len());
        let (Some(mip), 1..=2) = (problem.mip(), count) else {
            return Err(InputError("Only one or two integer variables can be drawn.".into()));
        };
        let subproblem = General::new(space.clone(), &mip.blocks);
        let value = |point: &[f64]| subproblem.total_at(point).unwrap_or(f64::NAN);
        let core_point = solver::core_point(problem, &Settings::default())?.values;
        let mut visited = visited_designs(problem)?;
        visited.push(core_point.clone());
        let axis = |(choice, variable)| {
            axis(
                variable,
                visited.iter().map(|design: &Vec<f64>| design[choice]),
                INTERVALS[count - 1],
            )
        };
        let axes: Vec<Vec<f64>> = space.variables.iter().enumerate().map(axis).collect();
        let grid = axes.iter().fold(vec![Vec::new()], |grid: Vec<Vec<f64>>, axis| {
            grid.iter()
                .flat_map(|start| axis.iter().map(move |&y| [start, &[y][..]].concat()))
                .collect()
        });
        let priced = |y: Vec<f64>| {
            let value = if space.allows(&y) { value(&y) } else { f64::INFINITY };
            (y, value)
        };
        let window: Vec<[f64; 2]> =
            axes.iter().map(|axis| [axis[0], axis[axis.len() - 1]]).collect();
        let mut curve = Vec::new();
        if let [[low, high]] = window[..] {
            let intervals = (axes[0].len() - 1).max(1) as f64;
            let steps = intervals * (CURVE_POINTS / intervals).ceil();
            let along = (0..=steps as usize).map(|step| low + (high - low) * step as f64 / steps);
            curve = along.map(|y| [y, value(&[y])]).collect();
        }
        Ok(Self { window, designs: grid.into_iter().map(priced).collect(), curve, core_point })
    }
}

/// The designs that the first iterations price, under either rule.
fn visited_designs(problem: &Rc<Problem>) -> Result<Vec<Vec<f64>>, InputError> {
    let mut events = Vec::new();
    for rule in [CutRule::Standard, CutRule::Pareto] {
        let mut solver = solver::solver(problem, &Settings { rule, ..Settings::default() }, false)?;
        events.extend(solver::steps(&mut *solver).take(TRIAL_STEPS).flatten());
    }
    let design =
        |event| if let Event::Iterated(priced) = event { Some(priced.design) } else { None };
    Ok(events.into_iter().filter_map(design).collect())
}

/// Whole values: all of a short range, or else those around the designs. Never empty.
fn axis(variable: &Variable, visited: impl Iterator<Item = f64>, intervals: f64) -> Vec<f64> {
    let (mut low, mut high) = (variable.lower, variable.upper.max(variable.lower));
    if high - low > 12.0 {
        let ends = (f64::INFINITY, f64::NEG_INFINITY);
        let (least, most) = visited.fold(ends, |ends, y| (ends.0.min(y), ends.1.max(y)));
        let margin = (0.2 * (most - least)).max(2.0);
        (low, high) = ((least - margin).floor().max(low), (most + margin).ceil().min(high));
    }
    let stride = ((high - low) / intervals).ceil().max(1.0);
    let count = ((high - low) / stride).ceil() as usize;
    (0..=count).map(|step| (low + stride * step as f64).min(high)).collect()
}
