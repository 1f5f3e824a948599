//! The value function v(y) of a `mip`, along one or two of the master's variables.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::General;
use crate::model::{InputError, Problem, Variable};
use crate::solver::cuts::{Cut, CutKind, CutRule, Subproblem};
use crate::solver::{self, Event, Settings, tolerance};

/// The most intervals between whole values along an axis, with one variable and with two.
const INTERVALS: [f64; 2] = [40.0, 12.0];
const CURVE_POINTS: f64 = 240.0;
const MESH_INTERVALS: usize = 24;
/// The coefficients that may be read in all. A larger model gets a coarser picture.
const WORK: usize = 400_000;
/// The steps of a trial run, whose designs the window must hold.
const TRIAL_STEPS: usize = 200;
/// How many times the end of the feasible stretch of a curve is halved in on.
const HALVINGS: usize = 16;

/// Which variables are drawn, and the design at which the others are held.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slice {
    pub axes: Vec<usize>,
    pub through: Vec<f64>,
}

impl Slice {
    /// All of a master of one or two variables, and else the first through `design`.
    pub fn usual(count: usize, design: Option<&[f64]>) -> Self {
        let through = design.filter(|_| count > 2).map_or(vec![0.0; count], Into::into);
        Self { axes: (0..if count > 2 { 1 } else { count }).collect(), through }
    }

    /// The design at a point of the picture.
    pub fn design(&self, point: &[f64]) -> Vec<f64> {
        let mut design = self.through.clone();
        self.axes.iter().zip(point).for_each(|(&choice, &value)| design[choice] = value);
        design
    }

    pub fn point(&self, design: &[f64]) -> Vec<f64> {
        self.axes.iter().map(|&choice| design[choice]).collect()
    }

    pub fn holds(&self, design: &[f64]) -> bool {
        self.design(&self.point(design)) == design
    }
}

/// Values are totals of the minimisation, and infinite where there is no solution.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ValueFunction {
    pub slice: Slice,
    /// The least and the greatest value that is drawn, by axis.
    pub window: Vec<[f64; 2]>,
    /// The designs in the window, or an even sample of them, with their values.
    pub designs: Vec<(Vec<f64>, f64)>,
    /// With one axis, the value between the designs too.
    pub curve: Vec<[f64; 2]>,
    /// With two, cuts on the total that together give the value at every point of a fine mesh.
    pub faces: Vec<Cut>,
    /// The default core point.
    pub core_point: Vec<f64>,
}

impl ValueFunction {
    pub fn new(problem: &Rc<Problem>, slice: Slice) -> Result<Self, InputError> {
        let (space, count) = (&problem.space, slice.axes.len());
        let fits = slice.through.len() == space.variables.len()
            && slice.axes.iter().all(|&it| it < slice.through.len());
        let (Some(mip), 1..=2, true) = (problem.mip(), count, fits) else {
            return Err(InputError("One or two of a mip's master variables can be drawn.".into()));
        };
        let affordable =
            WORK / (1 + mip.model.rows.iter().map(|row| row.terms.len()).sum::<usize>());
        if affordable < INTERVALS[0] as usize {
            return Err(InputError(
                "This model is too large for its value function to be drawn.".into(),
            ));
        }
        let subproblem = General::new(space.clone(), &mip.blocks);
        let value = |point: &[f64]| subproblem.total_at(&slice.design(point)).unwrap_or(f64::NAN);
        let core_point = solver::core_point(problem, &Settings::default())?.values;
        let mut visited = visited_designs(problem)?;
        visited.push(core_point.clone());
        visited.extend((space.variables.len() > count).then(|| slice.through.clone()));
        let axis = |&choice: &usize| {
            axis(&space.variables[choice], visited.iter().map(|y| y[choice]), INTERVALS[count - 1])
        };
        let axes: Vec<Vec<f64>> = slice.axes.iter().map(axis).collect();
        let grid = axes.iter().fold(vec![Vec::new()], |grid: Vec<Vec<f64>>, axis| {
            grid.iter()
                .flat_map(|start| axis.iter().map(move |&y| [start, &[y][..]].concat()))
                .collect()
        });
        let priced = |point: Vec<f64>| {
            let design = slice.design(&point);
            let value = if space.allows(&design) { value(&point) } else { f64::INFINITY };
            (design, value)
        };
        let window: Vec<[f64; 2]> =
            axes.iter().map(|axis| [axis[0], axis[axis.len() - 1]]).collect();
        let (mut curve, mut faces) = (Vec::new(), Vec::new());
        if let [across, up] = window[..] {
            let steps = MESH_INTERVALS.min(affordable.isqrt());
            for point in evenly(up, steps).flat_map(|y| evenly(across, steps).map(move |x| [x, y]))
            {
                faces.extend(new_face(&subproblem, &faces, &slice.design(&point)));
            }
        } else {
            let intervals = (axes[0].len() - 1).max(1) as f64;
            let steps = intervals * (CURVE_POINTS.min(affordable as f64) / intervals).ceil();
            curve = evenly(window[0], steps as usize).map(|y| [y, value(&[y])]).collect();
            sharpen_ends(&mut curve, |y| value(&[y]));
        }
        let designs = grid.into_iter().map(priced).collect();
        Ok(Self { slice, window, designs, curve, faces, core_point })
    }
}

/// The cut at a design, unless those that are known already give its value.
fn new_face(subproblem: &General, known: &[Cut], design: &[f64]) -> Option<Cut> {
    let value = subproblem.total_at(design).ok()?;
    let explains = |cut: &Cut| match cut.kind {
        CutKind::Feasibility => cut.excludes(design),
        CutKind::Optimality => {
            value - cut.value_at(design) <= tolerance::TIGHT_CUT * cut.size_at(design)
        }
    };
    if known.iter().any(explains) {
        return None;
    }
    let cut = subproblem.separate(design, CutRule::Standard, &[]).ok()?.single_cut()?;
    Some(cut.with_fixed_costs(subproblem.space()))
}

fn evenly([low, high]: [f64; 2], steps: usize) -> impl Iterator<Item = f64> {
    (0..=steps).map(move |step| low + (high - low) * step as f64 / steps as f64)
}

/// Moves the curve's last finite points out to where it really ends.
fn sharpen_ends(curve: &mut Vec<[f64; 2]>, value: impl Fn(f64) -> f64) {
    for at in (1..curve.len()).rev() {
        let mut ends = [curve[at - 1], curve[at]];
        if ends[0][1].is_finite() != ends[1][1].is_finite() {
            for _ in 0..HALVINGS {
                let middle = (ends[0][0] + ends[1][0]) / 2.0;
                let point = [middle, value(middle)];
                ends[usize::from(point[1].is_finite() == ends[1][1].is_finite())] = point;
            }
            curve.splice(at..at, ends);
        }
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

/// Values across all of a short range, or else around the designs. Never empty.
fn axis(variable: &Variable, visited: impl Iterator<Item = f64>, intervals: f64) -> Vec<f64> {
    let (mut low, mut high) = (variable.lower, variable.upper.max(variable.lower));
    if high - low > 12.0 {
        let ends = (f64::INFINITY, f64::NEG_INFINITY);
        let (least, most) = visited.fold(ends, |ends, y| (ends.0.min(y), ends.1.max(y)));
        let margin = (0.2 * (most - least)).max(2.0);
        (low, high) = ((least - margin).floor().max(low), (most + margin).ceil().min(high));
    }
    if !variable.integer {
        return evenly([low, high], intervals as usize).collect();
    }
    let stride = ((high - low) / intervals).ceil().max(1.0);
    let count = ((high - low) / stride).ceil() as usize;
    (0..=count).map(|step| (low + stride * step as f64).min(high)).collect()
}
