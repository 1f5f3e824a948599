//! The dual polyhedron of a block with two rows. It is the same at every design: only the direction
//! of the objective turns.

use crate::model::Comparison;
use crate::present::explain::figure;
use crate::present::explain::names::Names;
use crate::present::explain::program::Part;
use crate::present::playback::Moment;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::present::scene::geometry::{Rect, across, direction, distance, dot, toward, trim};
use crate::present::scene::{Point, Tone};
use crate::present::tolerance::UNSEEN;
use crate::solver::family::mip::{Finding, Statement};

/// The chart, and by place each corner's multipliers if it is optimal at this design.
pub fn polyhedron(moment: Moment) -> Option<(Chart, Vec<Option<Point>>)> {
    let Part { block, answer, .. } = Part::of(moment, moment.block()?)?;
    let (dual, sign) = (Statement::new(&block).dual_at(moment.design()?), Names(moment).sign());
    let ([first, second], &[a, b]) = (&dual.variables[..], &answer.multipliers[..]) else {
        return None;
    };
    // Each side is normal · u ≤ limit.
    let mut sides: Vec<(Point, f64)> = Vec::new();
    for row in &dual.rows {
        let normal =
            [0, 1].map(|axis| row.terms.iter().find(|it| it.0 == axis).map_or(0.0, |it| it.1));
        sides.extend((row.op != Comparison::AtLeast).then_some((normal, row.rhs)));
        sides.extend((row.op != Comparison::AtMost).then_some((normal.map(|it| -it), -row.rhs)));
    }
    for (u, [x, y]) in [(first, [1.0, 0.0]), (second, [0.0, 1.0])] {
        sides.extend(
            [([x, y], u.upper), ([-x, -y], -u.lower)].into_iter().filter(|side| side.1.is_finite()),
        );
    }
    let mut corners: Vec<Point> = Vec::new();
    for (&(p, s), &(q, t)) in
        sides.iter().flat_map(|one| sides.iter().map(move |other| (one, other)))
    {
        let corner = [s * q[1] - t * p[1], t * p[0] - s * q[0]]
            .map(|it| it / (p[0] * q[1] - p[1] * q[0]) + 0.0);
        let slack = UNSEEN * (1.0 + distance(corner, [0.0; 2]));
        let is_inside = sides
            .iter()
            .all(|side| dot(side.0, corner) <= side.1 + slack * distance(side.0, [0.0; 2]));
        if slack.is_finite()
            && is_inside
            && corners.iter().all(|&known| distance(known, corner) > slack)
        {
            corners.push(corner);
        }
    }
    let held = Rect::of(corners.iter().copied().chain([[0.0; 2]]));
    let size = held.size()[0].max(held.size()[1]);
    let size = if size > 0.0 { size } else { 1.0 };
    let frame = held.grown(0.35 * size);
    let region = sides.iter().fold(frame.corners().to_vec(), |kept, side| {
        trim(&kept, |at| dot(side.0, *at) - side.1 - UNSEEN * size).0
    });

    let shown = |at: &Point| at.map(|u| sign * u + 0.0);
    let view = Rect::of(frame.corners().iter().map(shown));
    let axis = |axis: usize| {
        Axis::new(format!("u of {}", dual.variables[axis].name))
            .from(view.min[axis])
            .to(view.max[axis])
    };
    let mut chart =
        Chart::new("The dual's feasible set, which is the same at every design", axis(0), axis(1));
    chart.add(Style::Area, "Feasible duals", Tone::BlueSoft, region.iter().map(shown));
    chart.add(Style::Line, "", Tone::BlueSoft, region.iter().chain(region.first()).map(shown));
    let (aim, taken, is_ray) = ([first.cost, second.cost], [a, b], answer.finding == Finding::Ray);
    if is_ray {
        let from = corners.first().copied().unwrap_or([0.0; 2]);
        let ray = [from, toward(from, direction([0.0; 2], taken), 3.0 * size)];
        chart.add(Style::Line, "The ray", Tone::Orange, ray.iter().map(shown)).width(3.0);
    } else if aim != [0.0; 2] {
        let level =
            [-3.0, 3.0].map(|far| toward(taken, across(direction([0.0; 2], aim)), far * size));
        chart
            .add(Style::Line, "Objective here", Tone::Orange, level.iter().map(shown))
            .width(1.5)
            .dashed = true;
    }
    chart
        .add(Style::Points, "Corners", Tone::Blue, corners.iter().map(shown))
        .marked(Marker::Ring)
        .width(3.0);
    chart.add(Style::Points, "Taken", Tone::Orange, (!is_ray).then(|| shown(&taken))).width(4.0);
    let mut optimal = Vec::new();
    for corner in corners {
        let (value, [x, y]) = (dot(aim, corner), shown(&corner).map(figure));
        let is_optimal = !is_ray && answer.value - value <= UNSEEN * (1.0 + value.abs());
        let verdict =
            if is_optimal { "It is optimal: click to take it." } else { "It is not optimal here." };
        chart.labels.push((shown(&corner), format!("({x}, {y})")));
        let caption = format!("({x}, {y}) proves {}. {verdict}", figure(sign * value));
        chart.place(shown(&corner), caption);
        optimal.push(is_optimal.then_some(corner));
    }
    Some((chart, optimal))
}
