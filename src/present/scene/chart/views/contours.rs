//! A `mip`'s objective over two of the master's variables: its contours, and those of the master's
//! estimate, which close in on them.

use super::program::Subject;
use crate::model::Comparison;
use crate::present::explain::names::Names;
use crate::present::explain::{figure, master};
use crate::present::scene::chart::{Chart, Style};
use crate::present::scene::geometry::{Rect, between, trim};
use crate::present::scene::{Point, Tone};
use crate::present::tolerance::ON_EDGE;
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::family::mip::Slice;

const LEVELS: usize = 6;

/// The most faces that one contour is built from.
const FACES: usize = 60;

/// Where a convex function has this value within a convex region, as segments with a gap after each.
/// `face` gives its cut at a design. The region's corners are cut away until none is too high.
fn contour(
    region: &[Point],
    slice: &Slice,
    level: f64,
    face: impl Fn(&[f64]) -> Option<Cut>,
) -> Vec<Point> {
    let excess = |at: &Point| {
        let (design, cut) = (slice.design(at), face(&slice.design(at))?);
        Some(((cut.value_at(&design) - level) / cut.size_at(&design).max(level.abs()), cut))
    };
    let mut below = region.to_vec();
    for _ in 0..FACES {
        let Some((_, cut)) = below.iter().filter_map(excess).find(|it| it.0 > ON_EDGE) else {
            break;
        };
        below = trim(&below, |at| cut.value_at(&slice.design(at)) - level).0;
    }
    let sides = below.iter().zip(below.iter().cycle().skip(1));
    let is_level = |(from, to): &(&Point, &Point)| {
        excess(&between(**from, **to, 0.5)).is_some_and(|it| it.0.abs() <= ON_EDGE)
    };
    sides.filter(is_level).flat_map(|(from, to)| [*from, *to, [f64::NAN; 2]]).collect()
}

/// The part of a region that no feasibility cut among these removes.
fn left_by<'a>(region: &[Point], slice: &Slice, cuts: impl Iterator<Item = &'a Cut>) -> Vec<Point> {
    let walls = cuts.filter(|cut| cut.kind == CutKind::Feasibility);
    walls.fold(region.to_vec(), |left, cut| trim(&left, |at| cut.value_at(&slice.design(at))).0)
}

pub fn contours(subject: Subject) -> Chart {
    let Subject { moment, function, .. } = subject;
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
    for (cut, is_new) in subject.cuts().iter().filter(|it| it.0.kind == CutKind::Feasibility) {
        let (removed, edge) = trim(&allowed, |at| -cut.value_at(&slice.design(at)));
        chart.add(Style::Area, "Cut off", Tone::PurpleWash, removed);
        chart.add(Style::Line, "", if *is_new { Tone::Orange } else { Tone::Purple }, edge);
    }
    let feasible = left_by(&allowed, slice, function.faces.iter());
    let uncut = left_by(&allowed, slice, master::cuts(moment).map(|it| it.1));
    let truth = |design: &[f64]| {
        let faces = function.faces.iter().filter(|cut| cut.kind == CutKind::Optimality);
        faces.max_by(|a, b| a.value_at(design).total_cmp(&b.value_at(design))).cloned()
    };
    let mut values: Vec<f64> =
        function.designs.iter().map(|at| at.1).filter(|it| it.is_finite()).collect();
    values.sort_by(f64::total_cmp);
    let mut labels = Vec::new();
    for step in (0..LEVELS).filter(|_| !values.is_empty()) {
        // The levels crowd toward the optimum, and are round numbers.
        let value = values[values.len() * (2 * step + 1) * (2 * step + 1) / (4 * LEVELS * LEVELS)];
        let unit = libm::exp10(libm::log10(values[values.len() - 1] - values[0]).floor() - 1.0);
        let level = (value / unit).ceil() * unit;
        let line = contour(&feasible, slice, level, truth);
        let longest = line
            .chunks(3)
            .max_by(|a, b| (a[0][0] - a[1][0]).abs().total_cmp(&(b[0][0] - b[1][0]).abs()));
        labels.extend(longest.map(|side| (between(side[0], side[1], 0.5), figure(sign * level))));
        chart.add(Style::Line, "True objective", Tone::Blue, line).width(1.6);
        let line = contour(&uncut, slice, level, |design| master::estimating_cut(moment, design));
        chart.add(Style::Line, "Master's estimate", Tone::Orange, line).width(1.2);
    }
    subject.add_designs(&mut chart, Tone::Ink, 2.5);
    chart.labels.extend(labels);
    chart
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_narrow_valley_has_one_contour_with_its_true_corners() {
        // |x − y| · 100 + |x + y|
        let face = |at: &[f64]| {
            let (across, along) = (100f64.copysign(at[0] - at[1]), 1f64.copysign(at[0] + at[1]));
            let terms = vec![(0, along + across), (1, along - across)];
            Some(Cut { kind: CutKind::Optimality, block: None, constant: 0.0, terms })
        };
        let region = Rect { min: [-9.0, -8.0], max: [7.0, 9.0] }.corners();
        let line = contour(&region, &Slice::usual(2, None), 10.0, face);
        let mut corners: Vec<i32> =
            line.chunks(3).map(|side| (100.0 * side[0][0]).round() as i32).collect();
        corners.sort_unstable();
        corners.dedup();
        assert_eq!(corners, [-500, -5, 5, 500]);
    }
}
