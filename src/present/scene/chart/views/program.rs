//! A `mip`'s value function along one variable, and the cuts beneath it.

use super::{contours, lattice};
use crate::present::explain::names::Names;
use crate::present::explain::{figure, master};
use crate::present::playback::{Moment, Position, Step};
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::present::scene::{Point, Tone};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::family::mip::ValueFunction;

/// What the pictures of a `mip` are drawn from.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub moment: Moment<'a>,
    pub function: &'a ValueFunction,
    /// Under the Pareto rule.
    pub core_point: Option<&'a [f64]>,
}

/// The most cuts that are drawn.
const CUTS: usize = 40;
/// Past the edge of any chart.
const ENDLESS: f64 = 1e100;

impl<'a> Subject<'a> {
    /// `tight` holds the cuts that the duals of this step choose between, if there is a choice.
    pub fn chart(self, tight: &[Cut]) -> (&'static str, Chart) {
        match self.function.slice.axes[..] {
            [_] => ("value-function", value_function(self, tight)),
            _ if self.moment.space().variables.len() == 2 && self.moment.space().is_discrete() => {
                ("lattice", lattice::lattice(self))
            }
            _ => ("contours", contours::contours(self)),
        }
    }

    pub(super) fn axis(self, axis: usize) -> Axis {
        let variable = &self.moment.space().variables[self.function.slice.axes[axis]];
        Axis { whole: variable.integer, ..Axis::new(&variable.name) }
    }

    /// The design of this step, if the picture holds it.
    fn current(self) -> Option<&'a [f64]> {
        self.moment.design().filter(|design| self.function.slice.holds(design))
    }

    /// The master's cuts on the total, each with whether it is this step's.
    pub(super) fn cuts(self) -> Vec<(Cut, bool)> {
        let (moment, held) = (self.moment, master::held(self.moment));
        let cut = |index: usize| {
            let is_new = moment.position.iteration() == Some(index);
            Some((moment.cut_of(&moment.run.iterations[index])?, is_new))
        };
        (held.start.max(held.end.saturating_sub(CUTS))..held.end).filter_map(cut).collect()
    }

    /// The designs in the picture that have been priced by now, with their finite costs.
    fn priced(self) -> Vec<(Vec<f64>, f64)> {
        let priced = self.moment.run.iterations[..self.moment.designs_priced()].iter();
        let finite =
            priced.filter(|it| it.cost.is_finite() && self.function.slice.holds(&it.design));
        finite.map(|each| (each.design.clone(), each.cost)).collect()
    }

    /// Where a design is in a picture of two variables.
    pub(super) fn point(self, design: &[f64]) -> Point {
        [0, 1].map(|axis| design[self.function.slice.axes[axis]])
    }

    /// Adds the run's designs and the core point to such a picture, and a place for every design.
    pub(super) fn add_designs(self, chart: &mut Chart, tone: Tone, width: f64) {
        let (sign, priced) = (Names(self.moment).sign(), self.priced());
        let [current, core] =
            [self.current(), self.core_point].map(|design| design.map(|it| self.point(it)));
        let name = if self.moment.step().is_some() { "Proposed" } else { "Best" };
        chart.add(Style::Points, name, tone, current).marked(Marker::Ring).width(7.0);
        let points = priced.iter().map(|it| self.point(&it.0));
        chart.add(Style::Points, "Priced", tone, points).marked(Marker::Square).width(width);
        chart.labels.extend(priced.iter().rev().map(|it| (self.point(&it.0), figure(sign * it.1))));
        chart
            .add(Style::Points, "Core point", Tone::Green, core)
            .marked(Marker::Diamond)
            .width(3.5);
        for (design, value) in &self.function.designs {
            chart.place(self.point(design), self.caption(design, *value));
        }
    }

    fn caption(self, design: &[f64], value: f64) -> String {
        let names = Names(self.moment);
        let floor = master::floor(self.moment, design);
        let truth = match value {
            f64::INFINITY => "infeasible".into(),
            _ if value.is_nan() => "too badly scaled to price".into(),
            _ => format!("objective {}", figure(names.sign() * value)),
        };
        let belief = match floor {
            f64::INFINITY => "The master has ruled it out.".into(),
            f64::NEG_INFINITY => "The master has no estimate.".into(),
            _ => format!("The master's estimate is {}.", figure(names.sign() * floor)),
        };
        format!("{}: {truth}. {belief}", names.design(design))
    }
}

/// Under the θ convention the master's own costs are taken off every height, so the bounds slope.
fn value_function(subject: Subject, tight: &[Cut]) -> Chart {
    let Subject { moment, function, core_point } = subject;
    let (sign, [low, high], slice) = (Names(moment).sign(), function.window[0], &function.slice);
    let variable = &moment.space().variables[slice.axes[0]];
    let what = if moment.bounds_theta() { "subproblem's value θ" } else { "objective" };
    let title = format!("The {what} at each value of {}, and the cuts so far", variable.name);
    let mut chart = Chart::new(title, subject.axis(0), Axis::new(what));
    let left_out =
        |y: f64| f64::from(moment.bounds_theta()) * moment.space().fixed_cost(&slice.design(&[y]));
    let at = |y: f64, total: f64| [y, sign * (total - left_out(y))];
    let ends = [2.0 * low - high - 1.0, 2.0 * high - low + 1.0];
    let line = |cut: &Cut| ends.map(|y| at(y, cut.value_at(&slice.design(&[y]))));
    let cuts = subject.cuts();

    for (cut, is_new) in cuts.iter().filter(|it| it.0.kind == CutKind::Feasibility) {
        let slope = cut.coefficient(slice.axes[0]);
        let edge = -cut.value_at(&slice.design(&[0.0])) / slope;
        if edge.is_finite() {
            let far = ends[usize::from(slope > 0.0)];
            let corners = [[edge, -ENDLESS], [far, -ENDLESS], [far, ENDLESS], [edge, ENDLESS]];
            chart.add(Style::Area, "Cut off", Tone::PurpleWash, corners).clipped();
        }
        if (low..=high).contains(&edge) {
            chart.mark_x(edge, "", if *is_new { Tone::Orange } else { Tone::Purple });
        }
    }
    let curve: Vec<_> = function.curve.iter().map(|&[y, value]| at(y, value)).collect();
    chart.add(Style::Line, "True value", Tone::BlueSoft, curve.iter().copied()).width(7.0);
    let (lower, upper) = moment.bounds();
    let [proved, best] =
        if sign > 0.0 { ["Lower bound", "Upper bound"] } else { ["Upper bound", "Lower bound"] };
    for (name, tone, bound) in [(best, Tone::Blue, upper), (proved, Tone::Gold, lower)] {
        if bound.is_finite() {
            let level = ends.map(|y| at(y, bound));
            chart.add(Style::Line, name, tone, level).width(1.5).clipped().dashed = true;
        }
    }
    for (cut, _) in cuts.iter().filter(|it| it.0.kind == CutKind::Optimality && !it.1) {
        chart.add(Style::Line, "Cuts", Tone::Muted, line(cut)).width(1.0).clipped();
    }
    let estimate = |y: f64| at(y, master::floor(moment, &slice.design(&[y])));
    let floor: Vec<_> = function.curve.iter().map(|point| estimate(point[0])).collect();
    if moment.position != Position::Start && floor.iter().any(|point| point[1].is_finite()) {
        chart.add(Style::Line, "Master's estimate", Tone::Ink, floor).clipped();
    }
    for (cut, _) in cuts.iter().filter(|it| it.0.kind == CutKind::Optimality && it.1) {
        chart.add(Style::Line, "New cut", Tone::Orange, line(cut)).width(3.0).clipped();
    }
    add_fan(&mut chart, tight.iter().map(line).collect());
    if let Some(core) = core_point.map(|core| slice.point(core)[0]) {
        chart.mark_x(core, "core point", Tone::Green);
        let heights = tight.iter().map(|cut| at(core, cut.value_at(&slice.design(&[core]))));
        chart.labels.extend(heights.clone().map(|at| (at, figure(at[1]))));
        chart.add(Style::Points, "", Tone::Green, heights).marked(Marker::Diamond).width(3.0);
    }
    if let Some(taken) = moment.cut().filter(|_| tight.len() > 1) {
        chart.add(Style::Line, "The one taken", Tone::Orange, line(&taken)).width(3.0).clipped();
    }

    // An infeasible design stands above all the others, and room is left below them for the cuts.
    let heights = || curve.iter().map(|point| sign * point[1]).filter(|height| height.is_finite());
    let (least, most) =
        (heights().reduce(f64::min).unwrap_or(0.0), heights().reduce(f64::max).unwrap_or(1.0));
    let spread = if most > least { most - least } else { most.abs().max(1.0) };
    let room = [[low, sign * (least - 0.5 * spread)], [high, f64::NAN]];
    chart.add(Style::Line, "", Tone::Paper, room);
    let point = |(design, value): &(Vec<f64>, f64)| at(slice.point(design)[0], *value);
    let shown = |design: &(Vec<f64>, f64)| {
        [point(design)[0], sign * (sign * point(design)[1]).min(most + 0.15 * spread)]
    };
    if variable.integer {
        let infeasible = function.designs.iter().filter(|y| y.1 == f64::INFINITY).map(shown);
        chart
            .add(Style::Points, "Designs", Tone::Blue, function.designs.iter().map(point))
            .marked(Marker::Ring);
        chart.add(Style::Points, "Infeasible", Tone::Purple, infeasible).marked(Marker::Cross);
    }
    let priced: Vec<_> = subject.priced().iter().map(point).collect();
    chart.labels.extend(priced.iter().rev().map(|&at| (at, figure(at[1]))));
    chart.add(Style::Points, "Priced", Tone::Blue, priced).width(4.0);
    if let Some(y) = subject.current().map(|design| design[slice.axes[0]]) {
        chart.mark_x(y, if moment.step().is_some() { "proposed" } else { "best" }, Tone::Blue);
    }
    let solution = match moment.step() {
        Some(Step::Cut) => moment.iteration().and_then(|now| now.next_design.as_deref()),
        step => step.and(moment.design()),
    };
    let solution = solution.filter(|design| slice.holds(design));
    let solution = solution.map(|y| estimate(slice.point(y)[0])).filter(|at| at[1].is_finite());
    chart
        .add(Style::Points, "Master's point", Tone::Ink, solution)
        .marked(Marker::Square)
        .width(3.5);
    for design in &function.designs {
        chart.place(shown(design), subject.caption(&design.0, design.1));
    }
    chart
}

/// At a kink, every line between the two steepest tight cuts is a tight cut too.
fn add_fan(chart: &mut Chart, steepest: Vec<[[f64; 2]; 2]>) {
    let [first, last] = steepest[..] else { return };
    for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
        let ends = [0, 1]
            .map(|end| [first[end][0], first[end][1] + share * (last[end][1] - first[end][1])]);
        chart.add(Style::Line, "Tight cuts", Tone::Orange, ends).width(1.2).clipped().dashed = true;
    }
}
