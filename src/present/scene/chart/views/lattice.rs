//! A `mip` with two integer variables: its designs, and the region that the cuts leave open.
//!
//! An optimality cut is a plane over this picture. It is drawn where it reaches the best cost so
//! far, since no design beyond that line can do better.

use super::program::Subject;
use crate::present::explain::names::Names;
use crate::present::explain::{figure, master};
use crate::present::scene::chart::{Chart, Marker, Style};
use crate::present::scene::geometry::trim;
use crate::present::scene::{Point, Tone};
use crate::present::tolerance::UNSEEN;
use crate::solver::cuts::{Cut, CutKind};

/// The part of a convex polygon where the cut is at most `level`, and the edge that this makes.
fn clip(polygon: &[Point], cut: &Cut, level: f64) -> (Vec<Point>, Vec<Point>) {
    trim(polygon, |corner| cut.value_at(corner) - level)
}

pub fn lattice(subject: Subject) -> Chart {
    let Subject { moment, function, .. } = subject;
    let best = moment.bounds().1;
    let [[left, right], [bottom, top]] = [0, 1].map(|choice| {
        let [low, high] = function.window[choice];
        let margin = (0.06 * (high - low)).max(0.4);
        [low - margin, high + margin]
    });
    let mut chart = Chart::new(
        "The designs, and the region in which the cuts leave room for a better one",
        subject.axis(0).from(left).to(right),
        subject.axis(1).from(bottom).to(top),
    );
    let frame = [[left, bottom], [right, bottom], [right, top], [left, top]];
    chart.add(Style::Area, "Left by the cuts", Tone::BlueSoft, frame);
    let reached = format!("Cut at {}", figure(Names(moment).sign() * best));
    for (cut, is_new) in subject.cuts() {
        let is_feasibility = cut.kind == CutKind::Feasibility;
        let level = if is_feasibility { 0.0 } else { best };
        chart.series[0].points = clip(&chart.series[0].points, &cut, level).0;
        let (name, tone) = match (is_new, is_feasibility) {
            (true, _) => ("New cut", Tone::Orange),
            (false, true) => ("Feasibility cut", Tone::Purple),
            (false, false) => (reached.as_str(), Tone::Muted),
        };
        let line = chart.add(Style::Line, name, tone, clip(&frame, &cut, level).1);
        line.width(if is_new { 3.0 } else { 1.5 }).dashed = is_feasibility;
    }

    let is_open =
        |design: &[f64]| master::floor(moment, design) < best - UNSEEN * best.abs().min(1e300);
    let (open, closed): (Vec<_>, Vec<_>) = function.designs.iter().partition(|y| is_open(&y.0));
    let (barred, beaten): (Vec<_>, Vec<_>) =
        closed.into_iter().partition(|y| master::floor(moment, &y.0) == f64::INFINITY);
    for (name, tone, marker, designs) in [
        ("May be better", Tone::Ink, Marker::Dot, open),
        ("No better", Tone::Line, Marker::Ring, beaten),
        ("Infeasible", Tone::Purple, Marker::Cross, barred),
    ] {
        let points = designs.iter().map(|design| subject.point(&design.0));
        chart.add(Style::Points, name, tone, points).marked(marker);
    }
    subject.add_designs(&mut chart, Tone::Blue, 3.0);
    chart
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_takes_a_corner_off_the_region() {
        let terms = vec![(0, -1.0), (1, -1.0)];
        let cut = Cut { kind: CutKind::Optimality, block: None, constant: 5.0, terms };
        let (kept, edge) = clip(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]], &cut, 4.0);
        assert_eq!(kept, [[1.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, 1.0]]);
        assert_eq!(edge, [[1.0, 0.0], [0.0, 1.0]]);
    }
}
