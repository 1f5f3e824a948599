//! A `mip`'s objective over two of the master's variables: its contours, and those of the master's
//! estimate, which close in on them.

use super::program::Subject;
use crate::model::Comparison;
use crate::present::explain::names::Names;
use crate::present::explain::{figure, master};
use crate::present::scene::chart::{Chart, Marker, Style};
use crate::present::scene::geometry::{Rect, between, trim};
use crate::present::scene::{Point, Tone};
use crate::solver::cuts::CutKind;

const LEVELS: usize = 6;

type Mesh = [Vec<(Point, f64)>];

/// Where a function on a mesh has this value, as segments with a gap after each (marching triangles).
fn contour(mesh: &Mesh, level: f64) -> Vec<Point> {
    let mut points = Vec::new();
    for (low, high) in mesh.iter().zip(&mesh[1..]) {
        for at in 1..low.len() {
            for corners in [[low[at - 1], low[at], high[at]], [low[at - 1], high[at], high[at - 1]]]
            {
                let sides = (0..3).map(|side| (corners[side], corners[(side + 1) % 3]));
                let crossed = sides
                    .filter(|(a, b)| (a.1 < level) != (b.1 < level) && (a.1 - b.1).is_finite());
                let ends: Vec<Point> =
                    crossed.map(|(a, b)| between(a.0, b.0, (level - a.1) / (b.1 - a.1))).collect();
                if let [from, to] = ends[..] {
                    points.extend([from, to, [f64::NAN; 2]]);
                }
            }
        }
    }
    points
}

pub fn contours(subject: Subject) -> Chart {
    let Subject { moment, function, core_point } = subject;
    let (space, slice, sign) = (moment.space(), &function.slice, Names(moment).sign());
    let [[left, right], [bottom, top]] = [0, 1].map(|axis| function.window[axis]);
    let margins =
        [right - left, top - bottom].map(|side| if side > 0.0 { 0.04 * side } else { 0.5 });
    let mut chart = Chart::new(
        "Contours of the objective, and of the master's estimate of it",
        subject.axis(0).from(left - margins[0]).to(right + margins[0]),
        subject.axis(1).from(bottom - margins[1]).to(top + margins[1]),
    );
    let mut allowed = Rect { min: [left, bottom], max: [right, top] }.corners().to_vec();
    for row in &space.constraints {
        for (side, skipped) in [(1.0, Comparison::AtLeast), (-1.0, Comparison::AtMost)] {
            if row.op != skipped {
                allowed = trim(&allowed, |at| side * (row.activity(&slice.design(at)) - row.rhs)).0;
            }
        }
    }
    chart.add(Style::Area, "The master's rows", Tone::BlueWash, allowed.iter().copied());
    for (_, cut, is_new) in subject.cuts().iter().filter(|it| it.1.kind == CutKind::Feasibility) {
        let (removed, edge) = trim(&allowed, |at| -cut.value_at(&slice.design(at)));
        chart.add(Style::Area, "Cut off", Tone::PurpleWash, removed);
        chart.add(Style::Line, "", if *is_new { Tone::Orange } else { Tone::Purple }, edge);
    }
    let within = |value: &dyn Fn(&[f64], f64) -> f64| -> Vec<Vec<(Point, f64)>> {
        let masked = |&(at, truth): &(Point, f64)| {
            let design = slice.design(&at);
            (at, if space.allows(&design) { value(&design, truth) } else { f64::INFINITY })
        };
        function.mesh.iter().map(|row| row.iter().map(masked).collect()).collect()
    };
    let (truth, estimate) =
        (within(&|_, truth| truth), within(&|design, _| master::floor(moment, design)));
    let mut values: Vec<f64> =
        truth.iter().flatten().map(|at| at.1).filter(|it| it.is_finite()).collect();
    values.sort_by(f64::total_cmp);
    let mut labels = Vec::new();
    for step in (0..LEVELS).filter(|_| !values.is_empty()) {
        // The levels crowd toward the optimum, and are round numbers.
        let value = values[values.len() * (2 * step + 1) * (2 * step + 1) / (4 * LEVELS * LEVELS)];
        let unit = libm::exp10(libm::log10(values[values.len() - 1] - values[0]).floor() - 1.0);
        let level = (value / unit).ceil() * unit;
        let line = contour(&truth, level);
        labels.extend(line.get(line.len() / 6 * 3).map(|&at| (at, figure(sign * level))));
        chart.add(Style::Line, "True objective", Tone::Blue, line).width(1.6);
        chart
            .add(Style::Line, "Master's estimate", Tone::Orange, contour(&estimate, level))
            .width(1.2);
    }
    let point = |design: &[f64]| [design[slice.axes[0]], design[slice.axes[1]]];
    let priced = subject.priced();
    chart.labels.extend(
        priced
            .iter()
            .rev()
            .map(|(design, cost)| (point(design), figure(sign * cost)))
            .chain(labels),
    );
    let name = if moment.step().is_some() { "Proposed" } else { "Best" };
    chart
        .add(Style::Points, name, Tone::Ink, subject.current().map(|at| [at[0], at[1]]))
        .marked(Marker::Ring)
        .width(7.0);
    chart
        .add(Style::Points, "Priced", Tone::Ink, priced.iter().map(|it| point(&it.0)))
        .marked(Marker::Square)
        .width(2.5);
    chart
        .add(Style::Points, "Core point", Tone::Green, core_point.map(point))
        .marked(Marker::Diamond)
        .width(3.5);
    for (design, value) in &function.designs {
        chart.place(point(design), subject.caption(design, *value));
    }
    chart
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_contour_of_a_plane_lies_on_its_line() {
        let row = |y: i32| (0..4).map(|x| ([x.into(), y.into()], f64::from(x + 2 * y))).collect();
        let line = contour(&(0..4).map(row).collect::<Vec<_>>(), 3.5);
        assert!(
            line.len() > 9
                && line
                    .iter()
                    .all(|at| at[0].is_nan() || (at[0] + 2.0 * at[1] - 3.5).abs() < 1e-12)
        );
    }
}
