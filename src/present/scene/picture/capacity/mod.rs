//! The evidence of a problem with capacities: how full each site or arc is, the shares of what is
//! split, the tolls, and what is short.

mod shortage;
mod tolls;

use std::f64::consts::TAU;

use super::Target;
use super::legend::{Key, Sign};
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
    let Some(plan) = plan else {
        for own in facilities
            .iter()
            .filter(|own| own.capacity.is_finite() && is_labelled(stage, &facilities, own))
        {
            say_capacity(sheet, own, Tone::Muted);
        }
        return;
    };
    if let Some(shortage) = &plan.shortage {
        return shortage::draw(stage, sheet, demands, shortage);
    }
    let loads = demands.loads(plan);
    for own in &facilities {
        let is_open = own.choice.is_none_or(|choice| stage.design.is_some_and(|y| y[choice] > 0.5));
        let load = loads.get(&own.element).copied().unwrap_or(0.0);
        if is_open && (load > 0.0 || own.capacity.is_finite()) {
            fill(stage, sheet, own, load, is_labelled(stage, &facilities, own));
        } else if stage.shows_data()
            && own.capacity.is_finite()
            && is_labelled(stage, &facilities, own)
        {
            say_capacity(sheet, own, Tone::Muted);
        }
    }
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

fn is_labelled(stage: &Stage, all: &[Facility], own: &Facility) -> bool {
    let has_room = all.len() <= LABELLED && stage.spacing >= 45.0;
    has_room
        || stage.pointed() == Some(own.element)
        || stage.moment.focus.selection.contains(&own.element)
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
            let (centre, radius) =
                (stage.points[node.0], 1.75 * stage.radius + stage.split + 4.5 * unit);
            sheet.add(Layer::Bands, Shape::circle(centre, radius).stroke(Tone::Faint, 5.0 * unit));
            let rim = (0..=48).map(|step| heading(TAU * (share * f64::from(step) / 48.0 - 0.25)));
            let ring = Shape::polyline(rim.map(|way| toward(centre, way, radius)).collect());
            if load > 0.0 {
                sheet.add(
                    Layer::Nodes,
                    ring.stroke(if is_full { Tone::Gold } else { Tone::Blue }, 4.0 * unit),
                );
            }
            sheet.widen(element, radius + 2.0 * unit);
        }
        Element::Arc(arc) => {
            let (line, width) = (|| Shape::polyline(stage.tracks[arc.0].points()), 16.0 * unit);
            let wall = if is_full { Tone::Gold } else { Tone::Line };
            sheet.add(
                Layer::Areas,
                line().stroke(wall, width + if is_full { 4.0 } else { 2.0 } * unit),
            );
            sheet.add(Layer::Areas, line().stroke(Tone::Paper, width));
            if load > 0.0 {
                sheet.add(
                    Layer::Areas,
                    line().stroke(Tone::BlueSoft, (width * share).max(5.0 * unit)),
                );
            }
            sheet.widen(element, width / 2.0 + 2.0 * unit);
            sheet.explain(Key::new(Sign::Band, Tone::BlueSoft, "load"));
        }
    }
    if is_full {
        sheet.explain(Key::new(Sign::Line(Dash::Solid), Tone::Gold, "full"));
    }
    if (is_labelled || is_full) && stage.step <= Some(Step::Price) {
        let of = if own.capacity.is_finite() {
            format!(" of {}", figure(own.capacity))
        } else {
            String::new()
        };
        let row = Row::note(format!("{}{of}", figure(load)), Tone::Blue);
        sheet.say(element, row.target(Target::Capacity(element)));
    } else if is_labelled && own.capacity.is_finite() && stage.pointed() == Some(element) {
        say_capacity(sheet, own, Tone::Muted);
    }
}

/// The followed customer or flow. Outside an iteration there is none unless the person chose it.
fn followed(stage: &Stage) -> Option<usize> {
    stage.step.and(stage.moment.block()).or(stage.moment.focus.block)
}

fn service(stage: &Stage, sheet: &mut Sheet, location: &Location, plan: &Plan) {
    let (drawing, shows_duals) = (stage.moment.drawing, stage.step > Some(Step::Price));
    let progress = stage.progress(Step::Price);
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
            let segments: Vec<_> = tracks.iter().flat_map(Track::segments).collect();
            let is_followed = followed(stage) == Some(*block);
            if is_followed && !shows_duals {
                let line = Shape::segments(segments.clone());
                sheet.add(
                    Layer::Paths,
                    line.stroke(Tone::Blue, 3.2 * stage.unit.max(0.7)).opacity(progress),
                );
            }
            lines.extend(segments);
            if shares.len() > 1 && !shows_duals && (splits <= SPLITS || is_followed) {
                match tracks[..] {
                    [along] if drawing.document.distance != Distance::Network => {
                        sheet
                            .captions
                            .push(Caption { row: Row::math(figure(*amount), Tone::Blue), along });
                    }
                    _ => {
                        let text = format!(
                            "{} from {}",
                            figure(*amount),
                            drawing.name(Element::Node(site))
                        );
                        sheet.stress(Element::Node(customer), Row::note(text, Tone::Blue));
                    }
                }
            }
        }
    }
    sheet.lines.extend(&lines);
    let (tone, opacity) =
        if shows_duals { (Tone::Line, 0.85) } else { (Tone::Blue, 0.6 * progress) };
    sheet.add(
        Layer::Paths,
        Shape::segments(lines).stroke(tone, (1.8 * stage.unit).max(1.0)).opacity(opacity),
    );
    if !shows_duals {
        sheet.explain(Key::new(Sign::Line(Dash::Solid), Tone::Blue, "served by"));
    }
}

/// The followed flow's paths, each as wide as its share.
fn routes(stage: &Stage, sheet: &mut Sheet, routing: &Routing, plan: &Plan) {
    let Some(block) = followed(stage).filter(|&block| block < routing.commodities.len()) else {
        return;
    };
    let flow = &routing.commodities[block];
    let shares: Vec<&Share> = plan.shares.iter().filter(|share| share.block == block).collect();
    for share in &shares {
        let is_own =
            |link: &usize| shares.iter().filter(|other| other.path.contains(link)).count() == 1;
        let labelled = share.path.iter().copied().find(is_own).filter(|_| shares.len() > 1);
        let width = stage.unit.max(0.7) * (1.8 + 1.8 * share.amount / flow.amount);
        for (link, [from, _]) in routing.legs(flow.origin, share.path.iter().copied()) {
            if let Element::Arc(arc) = link.element {
                let track = stage.track_from(arc, from);
                let opacity = stage.progress(Step::Price);
                sheet.add(
                    Layer::Paths,
                    Shape::polyline(track.points()).stroke(Tone::Ink, width).opacity(opacity),
                );
                let head = track.arrowhead(0.3 * track.length(), 14.0 * stage.unit);
                sheet.add(Layer::Paths, Shape::polygon(head).fill(Tone::Ink).opacity(opacity));
            }
        }
        if let Some(link) = labelled.filter(|_| stage.step <= Some(Step::Price)) {
            let row = Row::note(format!("{} this way", figure(share.amount)), Tone::Ink);
            sheet.stress(routing.links[link].element, row);
        }
    }
    flows::mark_ends(
        stage,
        sheet,
        [flow.origin, flow.destination].map(|end| routing.node_of(end)),
        Tone::Orange,
    );
    sheet.explain(Key::new(Sign::Arrow, Tone::Ink, flows::name_of(routing, flow)));
}
