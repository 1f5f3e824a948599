//! The radius along which a round neighborhood's λ̄ and δ are measured.

use std::f64::consts::TAU;

use super::neighborhoods::Reach;
use super::region::Region;
use crate::model::Element;
use crate::present::scene::geometry::{between, distance, distance_to_segment, heading, toward};
use crate::present::scene::picture::sheet::{Caption, Layer, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::picture::track::Track;
use crate::present::scene::{Point, Shape};

/// About the length of a caption.
const CAPTION: f64 = 80.0;

/// Returns its tip, for a neighborhood that has grown to the cost `now`, and that is round.
pub fn draw(stage: &Stage, sheet: &mut Sheet, own: Reach, now: f64) -> Option<Point> {
    let node = stage.network.customers[own.customer];
    let (centre, unit) = (stage.points[node.0], stage.bold);
    let (service, region) =
        (own.service.unwrap_or(0.0), |cost| Region::of(stage, own.customer, cost));
    let direction = clearest(stage, sheet, &region(own.reach), centre)?;
    let edge = |cost: f64| region(cost).edge(centre, direction).unwrap_or(centre);
    let ends = [centre, edge(service), edge(own.reach)];
    let shown = [centre, edge(now.min(service)), edge(now)];
    for (part, caption) in own.captions().into_iter().enumerate() {
        let Some(row) = caption else { continue };
        let line = Shape::line(shown[part], shown[part + 1]);
        sheet.add(Layer::Paths, line.stroke(row.tone, [1.4, 2.4][part] * unit));
        let mut along = Track::straight(ends[part], ends[part + 1]);
        let is_short = along.length() < CAPTION * unit;
        if let Region::Disc { centre, radius } = region([service, own.reach][part]) {
            sheet.rims.push((centre, radius));
        }
        if is_short && part == 0 {
            sheet.say(Element::Node(node), row);
        } else {
            if is_short {
                along.to = toward(along.to, direction, 1.4 * CAPTION * unit);
            }
            sheet.captions.push(Caption { row, along });
        }
        sheet.avoid(&along);
    }
    // The knob of a neighborhood that has no size must not hide its customer.
    Some(toward(centre, direction, distance(centre, shown[2]).max(2.8 * stage.radius)))
}

/// The direction in which a radius keeps clearest of nodes and lines, and ends on screen.
fn clearest(stage: &Stage, sheet: &Sheet, region: &Region, centre: Point) -> Option<Point> {
    region.edge(centre, [1.0, 0.0])?;
    let clearance = |direction: Point| {
        let end = region.edge(centre, direction).unwrap_or(centre);
        let ray = [centre, toward(centre, direction, distance(centre, end) + CAPTION / 2.0)];
        let others = stage.points.iter().filter(|&&point| point != centre);
        let gap = others.map(|&point| distance_to_segment(point, ray)).fold(60.0, f64::min);
        let middle = between(ray[0], ray[1], 0.4);
        let lines = sheet.lines.iter().take(400).map(|&line| distance_to_segment(middle, line));
        let is_hidden = !stage.screen.grown(-30.0).contains(end)
            || stage.view.covered.iter().any(|bar| bar.grown(30.0).contains(end));
        gap + lines.fold(30.0, f64::min) + 25.0 * direction[0].abs() - 200.0 * f64::from(is_hidden)
    };
    let directions = (0..16).map(|step| heading(TAU * (f64::from(step) + 7.0) / 16.0));
    let scored = directions.map(|direction| (direction, clearance(direction)));
    stage.view.aids.ruler.or_else(|| scored.min_by(|a, b| b.1.total_cmp(&a.1)).map(|best| best.0))
}
