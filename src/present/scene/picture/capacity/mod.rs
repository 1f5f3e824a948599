//! The evidence of a problem with capacities: how full each site or arc is, the shares of what is
//! split, the tolls, and what is short.

mod shortage;
mod tolls;

use std::f64::consts::TAU;

use super::Target;
use super::legend::Sign;
use super::location::service::strong_link;
use super::routing::flows;
use super::sheet::{Caption, Layer, Row, Sheet};
use super::stage::Stage;
use super::track::Track;
use super::usage::Forest;
use crate::model::{Distance, Element, Location, Routing};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::{heading, toward};
use crate::present::scene::{Dash, Shape, Tone};
use crate::present::tolerance::UNSEEN;
use crate::solver::family::capacitated::{Demands, Facility, Plan, Share};

/// With more sites or arcs than this, only those that are full or pointed at are labelled.
const LABELLED: usize = 32;
/// The most split customers whose shares are written out.
const SPLITS: usize = 12;

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let Some(demands) = stage.moment.drawing.problem().and_then(|it| Demands::of(it)) else {
        return;
    };
    let (plan, facilities) = (plan(stage), demands.facilities());
    let has_flows = matches!(demands, Demands::Flows(_));
    if has_flows && (stage.view.aids.flows || plan.is_none() && stage.step.is_none()) {
        flows::listed(stage, sheet);
    }
    if let Some(shortage) = plan.and_then(|plan| plan.shortage.as_ref()) {
        return shortage::draw(stage, sheet, demands, shortage);
    }
    let loads = plan.map(|plan| demands.loads(plan)).unwrap_or_default();
    let has_room = facilities.len() <= LABELLED && stage.is_roomy();
    for own in &facilities {
        let is_limited = own.capacity.is_finite();
        let is_labelled = has_room || stage.is_chosen(own.element);
        let load = loads.get(&own.element).copied().unwrap_or(0.0);
        if plan.is_some() && is_open(stage, own) && (load > 0.0 || is_limited) {
            fill(stage, sheet, own, load, is_labelled);
        } else if (plan.is_none() || stage.shows_data()) && is_limited && is_labelled {
            say_capacity(sheet, own, Tone::Muted);
        }
    }
    let Some(plan) = plan else { return };
    match demands {
        Demands::Customers(location) => service(stage, sheet, location, plan),
        Demands::Flows(routing) => routes(stage, sheet, routing, plan),
    }
    if stage.step >= Some(Step::Duals) {
        return tolls::draw(stage, sheet);
    }
    for (&element, &worth) in plan.worth.iter().take(LABELLED) {
        sheet.stress(element, toll_row(worth));
    }
}

/// An iteration's plan comes with its duals, and the best design's with the outcome.
fn plan<'a>(stage: &'a Stage) -> Option<&'a Plan> {
    let (usage, moment) = (stage.usage.as_ref()?, stage.moment);
    let of_iteration = || Some(&moment.tolls().filter(|_| stage.step.is_some())?.1.plan);
    let outcome = moment.run.outcome.as_ref().filter(|it| it.design.as_deref() == stage.design);
    of_iteration().or(usage.plan.as_ref()).or_else(|| outcome?.plan.as_deref())
}

fn is_open(stage: &Stage, own: &Facility) -> bool {
    own.choice.is_none() || stage.is_open(own.element)
}

/// Of the ring round a site.
fn ring_radius(stage: &Stage) -> f64 {
    1.75 * stage.radius + stage.split + 4.5 * stage.unit.max(0.5)
}

fn say_capacity(sheet: &mut Sheet, own: &Facility, tone: Tone) {
    let verb = if matches!(own.element, Element::Arc(_)) { "carries" } else { "holds" };
    let row = Row::note(format!("{verb} {}", figure(own.capacity)), tone);
    sheet.say(own.element, row.target(Target::Capacity(own.element)));
}

fn toll_row(toll: f64) -> Row {
    Row::math(format!("toll {}", figure(toll)), Tone::Gold)
}

/// A ring round a site, or a pipe along an arc, that is as full as it is.
fn fill(stage: &Stage, sheet: &mut Sheet, own: &Facility, load: f64, is_labelled: bool) {
    let (element, unit) = (own.element, stage.unit.max(0.5));
    let is_full = load >= own.capacity * (1.0 - UNSEEN);
    let share = if is_full { 1.0 } else { load / own.capacity } * stage.progress(Step::Price);
    match element {
        _ if own.capacity.is_infinite() => {}
        Element::Node(node) => {
            let (centre, radius) = (stage.points[node.0], ring_radius(stage));
            sheet.add(Layer::Bands, Shape::circle(centre, radius).stroke(Tone::Faint, 5.0 * unit));
            let rim = (0..=48).map(|step| heading(TAU * (share * f64::from(step) / 48.0 - 0.25)));
            let ring = Shape::polyline(rim.map(|way| toward(centre, way, radius)).collect());
            if load > 0.0 {
                let tone = if is_full { Tone::Gold } else { Tone::Blue };
                sheet.add(Layer::Nodes, ring.stroke(tone, 4.0 * unit));
            }
            sheet.widen(element, radius + 2.0 * unit);
        }
        Element::Arc(arc) => {
            let (line, width) = (|| stage.tracks[arc.0].line(), 16.0 * unit);
            let (wall, thickness) = if is_full { (Tone::Gold, 4.0) } else { (Tone::Line, 2.0) };
            sheet.add(Layer::Areas, line().stroke(wall, width + thickness * unit));
            sheet.add(Layer::Areas, line().stroke(Tone::Paper, width));
            if load > 0.0 {
                let filled = (width * share).max(5.0 * unit);
                sheet.add(Layer::Areas, line().stroke(Tone::BlueSoft, filled));
            }
            sheet.widen(element, width / 2.0 + 2.0 * unit);
            sheet.explain(Sign::Band, Tone::BlueSoft, "load");
        }
    }
    if is_full {
        sheet.explain(Sign::Line(Dash::Solid), Tone::Gold, "full");
    }
    if (is_labelled || is_full) && stage.step <= Some(Step::Price) {
        let text = match own.capacity.is_finite() {
            true => format!("{} of {}", figure(load), figure(own.capacity)),
            false => figure(load),
        };
        sheet.say(element, Row::note(text, Tone::Blue).target(Target::Capacity(element)));
    } else if is_labelled && own.capacity.is_finite() && stage.pointed() == Some(element) {
        say_capacity(sheet, own, Tone::Muted);
    }
}

fn service(stage: &Stage, sheet: &mut Sheet, location: &Location, plan: &Plan) {
    let (drawing, shows_duals) = (stage.moment.drawing, stage.step > Some(Step::Price));
    let (progress, followed) = (stage.progress(Step::Price), stage.followed());
    let mut forests = std::collections::BTreeMap::new();
    let (mut lines, mut splits) = (Vec::new(), 0);
    for shares in plan.shares.chunk_by(|a, b| a.block == b.block) {
        let customer = location.customers[shares[0].block].node;
        splits += usize::from(shares.len() > 1);
        for Share { block, amount, path } in shares {
            let site = location.sites[path[0]];
            let tracks: Vec<Track> = if drawing.document.distance == Distance::Network {
                let forest = forests.entry(site).or_insert_with(|| Forest::grow(drawing, &[site]));
                forest.path(customer).map(|arc| stage.tracks[arc.0]).collect()
            } else {
                let line = Track::straight(stage.points[customer.0], stage.points[site.0]);
                (line.from != line.to).then_some(line).into_iter().collect()
            };
            let is_followed = followed == Some(*block);
            if is_followed && !shows_duals {
                strong_link(stage, sheet, &tracks);
            }
            lines.extend(tracks.iter().flat_map(Track::segments));
            if shares.len() > 1 && !shows_duals && (splits <= SPLITS || is_followed) {
                match tracks[..] {
                    [along] if drawing.document.distance != Distance::Network => {
                        let row = Row::math(figure(*amount), Tone::Blue);
                        sheet.captions.push(Caption { row, along });
                    }
                    _ => {
                        let site = drawing.name(Element::Node(site));
                        let text = format!("{} from {site}", figure(*amount));
                        sheet.stress(Element::Node(customer), Row::note(text, Tone::Blue));
                    }
                }
            }
        }
    }
    sheet.lines.extend(&lines);
    let (tone, opacity) =
        if shows_duals { (Tone::Line, 0.85) } else { (Tone::Blue, 0.6 * progress) };
    let lines = Shape::segments(lines).stroke(tone, (1.8 * stage.unit).max(1.0));
    sheet.add(Layer::Paths, lines.opacity(opacity));
    if !shows_duals {
        sheet.explain(Sign::Line(Dash::Solid), Tone::Blue, "served by");
    }
}

/// The followed flow's paths, each as wide as its share.
fn routes(stage: &Stage, sheet: &mut Sheet, routing: &Routing, plan: &Plan) {
    let Some(block) = stage.followed().filter(|&block| block < routing.commodities.len()) else {
        return;
    };
    let flow = &routing.commodities[block];
    let shares: Vec<&Share> = plan.shares.iter().filter(|share| share.block == block).collect();
    for share in &shares {
        let is_own =
            |link: &usize| shares.iter().filter(|other| other.path.contains(link)).count() == 1;
        let labelled = share.path.iter().copied().find(is_own).filter(|_| shares.len() > 1);
        let width = stage.bold * (1.8 + 1.8 * share.amount / flow.amount);
        for (link, [from, _]) in routing.legs(flow.origin, share.path.iter().copied()) {
            if let Element::Arc(arc) = link.element {
                let track = stage.track_from(arc, from);
                let opacity = stage.progress(Step::Price);
                sheet.add(Layer::Paths, track.line().stroke(Tone::Ink, width).opacity(opacity));
                let head = track.pointer(14.0 * stage.unit);
                sheet.add(Layer::Paths, Shape::polygon(head).fill(Tone::Ink).opacity(opacity));
            }
        }
        if let Some(link) = labelled.filter(|_| stage.step <= Some(Step::Price)) {
            let row = Row::note(format!("{} this way", figure(share.amount)), Tone::Ink);
            sheet.stress(routing.links[link].element, row);
        }
    }
    flows::mark_followed(stage, sheet, routing, flow);
}
