//! Location, priced: each customer is linked to its site, along the arcs if it travels on them.

use super::catchments;
use crate::model::{Distance, Element, NodeIx};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::between;
use crate::present::scene::picture::legend::Sign;
use crate::present::scene::picture::sheet::{Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::picture::track::Track;
use crate::present::scene::picture::usage::{Forest, Usage};
use crate::present::scene::{Dash, Shape, Tone};

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let Some(usage) = &stage.usage else { return };
    let (customers, progress) = (&stage.network.customers, stage.progress(Step::Price));
    let shows_duals = stage.step > Some(Step::Price);
    if stage.document.distance == Distance::Network {
        along_arcs(stage, sheet, usage, if shows_duals { 0.45 } else { 0.8 * progress });
    } else if !catchments::is_shown(stage) || stage.document.class().capacities {
        let ends = |(customer, service): (&NodeIx, &Option<(NodeIx, f64)>)| {
            let (from, to) = (stage.points[customer.0], stage.points[service.as_ref()?.0.0]);
            (from != to).then_some([from, to])
        };
        let links: Vec<_> = customers.iter().zip(&usage.service).filter_map(ends).collect();
        sheet.lines.extend(&links);
        let grown = links.into_iter().map(|[from, to]| [from, between(from, to, progress)]);
        let (tone, opacity) = if shows_duals { (Tone::Line, 0.85) } else { (Tone::Blue, 0.6) };
        let opacity = opacity * (stage.spacing / 40.0).clamp(0.45, 1.0);
        let lines = Shape::segments(grown.collect()).stroke(tone, (1.8 * stage.unit).max(1.0));
        sheet.add(Layer::Paths, lines.opacity(opacity));
    }
    if !shows_duals && !usage.service.is_empty() {
        sheet.explain(Sign::Line(Dash::Solid), Tone::Blue, "served by");
    }
    let followed = stage.followed();
    let shows_costs = !shows_duals && !stage.shows_data();
    for (index, (&customer, service)) in customers.iter().zip(&usage.service).enumerate() {
        let element = Element::Node(customer);
        match *service {
            None if stage.step > Some(Step::Propose)
                || stage.design.is_some_and(|design| design.iter().any(|&y| y > 0.5)) =>
            {
                sheet.stress(element, Row::note("not served", Tone::Purple));
                mark_unserved(stage, sheet, customer);
            }
            Some((site, cost)) if site != customer || cost > 0.0 => {
                if shows_costs && (stage.is_roomy() || followed == Some(index)) {
                    sheet.say(element, Row::math(format!("pays {}", figure(cost)), Tone::Blue));
                }
                if followed == Some(index) && !catchments::is_shown(stage) {
                    strong_link(stage, sheet, &link(stage, customer, site));
                }
            }
            _ => {}
        }
    }
}

fn along_arcs(stage: &Stage, sheet: &mut Sheet, usage: &Usage, opacity: f64) {
    let used = stage.tracks.iter().zip(&usage.arc_loads).filter(|arc| *arc.1 > 0.0);
    let lines = Shape::segments(used.flat_map(|arc| arc.0.segments()).collect());
    sheet.add(Layer::Paths, lines.stroke(Tone::Blue, (3.0 * stage.unit).max(1.2)).opacity(opacity));
}

pub fn mark_unserved(stage: &Stage, sheet: &mut Sheet, customer: NodeIx) {
    let ring = Shape::circle(stage.points[customer.0], 1.7 * stage.radius);
    sheet.add(Layer::Bands, ring.fill(Tone::PurpleWash).dashed(Tone::Purple, stage.unit));
}

fn link(stage: &Stage, customer: NodeIx, site: NodeIx) -> Vec<Track> {
    if stage.document.distance == Distance::Network {
        let forest = Forest::grow(stage.moment.drawing, &[site]);
        forest.path(customer).map(|arc| stage.tracks[arc.0]).collect()
    } else {
        vec![Track::straight(stage.points[customer.0], stage.points[site.0])]
    }
}

/// The followed customer's way to its site.
pub fn strong_link(stage: &Stage, sheet: &mut Sheet, tracks: &[Track]) {
    let lines = Shape::segments(tracks.iter().flat_map(Track::segments).collect());
    let lines = lines.stroke(Tone::Blue, 3.2 * stage.bold);
    sheet.add(Layer::Paths, lines.opacity(stage.progress(Step::Price)));
}
