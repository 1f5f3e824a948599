//! A finished design among many customers: each site's catchment in a colour and with its spokes,
//! demand by size, and what differs from today's network.

use std::collections::BTreeMap;

use crate::model::{Distance, Element, NodeIx, Sort};
use crate::present::scene::geometry::distance;
use crate::present::scene::picture::legend::Sign;
use crate::present::scene::picture::sheet::{Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::{Dash, Shape, Tone};

/// With fewer customers, the links alone tell the catchments apart.
const CUSTOMERS: usize = 40;
/// Blue is left to the open sites.
const TONES: [Tone; 5] = [Tone::Orange, Tone::Green, Tone::Purple, Tone::Gold, Tone::Muted];

/// Whether customers are drawn here, in place of the rings of closed sites.
pub fn is_shown(stage: &Stage) -> bool {
    let is_served = stage.usage.as_ref().is_some_and(|usage| usage.service.len() >= CUSTOMERS);
    is_served
        && stage.step.is_none()
        && stage.moment.focus.picking.is_none()
        && stage.fixed.is_empty()
}

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let Some(usage) = &stage.usage else { return };
    let (document, customers) = (stage.document, &stage.network.customers);
    let served = || {
        customers.iter().zip(&usage.service).map(|(&node, service)| (node, service.map(|it| it.0)))
    };
    let tones = tones(stage, served().filter_map(|(_, site)| site));
    let demand = |node: NodeIx| document.nodes[node.0].demand;
    let most = customers.iter().map(|&node| demand(node)).fold(0.0, f64::max);
    let is_even = customers.iter().all(|&node| demand(node) == most);
    let largest =
        if is_even { 0.7 * stage.radius } else { (2.6 * stage.radius).min(15.0 * stage.view.unit) };
    let mut spokes = BTreeMap::<Tone, Vec<_>>::new();
    let mut discs = Vec::new();
    for (index, (node, site)) in served().enumerate() {
        let (centre, tone) = (stage.points[node.0], site.map_or(Tone::Line, |site| tones[&site]));
        spokes.entry(tone).or_default().extend(site.map(|site| [centre, stage.points[site.0]]));
        let radius = (largest * (demand(node) / most).sqrt()).max(2.2 * stage.view.unit);
        let before = stage.today.as_ref().and_then(|today| *today.usage.service.get(index)?);
        let moves = before.is_some_and(|before| Some(before.0) != site);
        sheet.widen(Element::Node(node), radius);
        discs.push((centre, radius, tone, moves));
    }
    if document.distance != Distance::Network && !document.class().capacities {
        for (tone, spokes) in spokes {
            let spokes = Shape::segments(spokes).stroke(tone, stage.view.unit);
            sheet.add(Layer::Paths, spokes.opacity(0.55));
        }
        sheet.explain(Sign::Line(Dash::Solid), TONES[0], "served by");
    }
    discs.sort_falling(|it| it.1);
    for (centre, radius, tone, moves) in discs {
        let disc = Shape::circle(centre, radius);
        sheet.add(Layer::Paths, disc.clone().fill(tone).opacity(0.7));
        let (rim, width) = if moves { (Tone::Ink, 1.4) } else { (Tone::Paper, 0.6) };
        sheet.add(Layer::Paths, disc.stroke(rim, width));
        if moves {
            sheet.explain(Sign::Ring, Tone::Ink, "changes site");
        }
    }
    let size = format!("area by demand, up to {}", document.units.demand(most));
    sheet.explain(Sign::Dot, TONES[0], if is_even { "customer" } else { &size });
}

/// Each site takes the colour whose nearest earlier use is farthest away.
fn tones(stage: &Stage, sites: impl Iterator<Item = NodeIx>) -> BTreeMap<NodeIx, Tone> {
    let mut tones = BTreeMap::new();
    for site in sites {
        if !tones.contains_key(&site) {
            let clearance = |tone: &Tone| {
                let users = tones.iter().filter(|(_, used)| *used == tone);
                let gaps = users.map(|(other, _): (&NodeIx, _)| {
                    distance(stage.points[other.0], stage.points[site.0])
                });
                gaps.fold(f64::INFINITY, f64::min)
            };
            let tone = TONES.into_iter().rev().max_by(|a, b| clearance(a).total_cmp(&clearance(b)));
            tones.insert(site, tone.unwrap_or(Tone::Muted));
        }
    }
    tones
}

/// Marks the sites that this design opens and closes, beside today's network.
pub fn draw_changes(stage: &Stage, sheet: &mut Sheet) {
    let Some(today) = stage.today.as_ref().filter(|_| stage.usage.is_some()) else { return };
    for (index, &centre) in stage.points.iter().enumerate() {
        let element = Element::Node(NodeIx(index));
        match (today.sites.contains(&element), stage.is_open(element)) {
            (false, true) => sheet.stress(element, Row::note("new", Tone::Blue)),
            (true, false) => {
                let cross = Shape::cross(centre, 5.5 * stage.view.unit);
                sheet.add(Layer::Nodes, cross.clone().stroke(Tone::Paper, 6.0 * stage.view.unit));
                sheet.add(Layer::Nodes, cross.stroke(Tone::Ink, 2.6 * stage.view.unit));
                sheet.widen(element, 7.0 * stage.view.unit);
                sheet.stress(element, Row::note("closes", Tone::Muted));
                sheet.explain(Sign::Cross, Tone::Ink, "closes");
            }
            _ => {}
        }
    }
}
