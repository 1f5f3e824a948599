//! Nodes. An open site is a filled square, a closed one a ring, and any other node a dot.

use std::f64::consts::TAU;

use super::Target;
use super::legend::{Key, Sign};
use super::sheet::{Layer, Row, Sheet};
use super::stage::{Stage, is_whole};
use crate::model::{Data, Element, Lock, NodeIx};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::{heading, plus, toward};
use crate::present::scene::{Point, Shape, Tone};
use crate::present::tolerance::LOOKS_WHOLE;

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let (document, network) = (stage.document, stage.network);
    let near = stage.screen.grown(3.0 * stage.radius + stage.split);
    let is_open = |node: &NodeIx| stage.is_open(Element::Node(*node));
    let in_sight = (0..stage.points.len()).map(NodeIx).filter(|n| near.contains(stage.points[n.0]));
    let (open, others): (Vec<NodeIx>, Vec<NodeIx>) = in_sight.partition(is_open);
    let has_catchments = super::location::catchments::is_shown(stage);
    if stage.design.is_some() && !document.problem.chooses_arcs() {
        sheet.explain(Sign::Square, Tone::Blue, "open");
        if !has_catchments {
            sheet.explain(Sign::Ring, Tone::Ink, "closed");
        }
    }
    for node in others.into_iter().chain(open) {
        let (element, data) = (Element::Node(node), &document.nodes[node.0]);
        let is_site = network.choice_of(element).is_some();
        let is_customer = network.customers.binary_search(&node).is_ok();
        if has_catchments && is_customer && !is_open(&node) {
            continue;
        } else if stage.split > 0.0 {
            halves(stage, sheet, node);
        } else if is_site || document.problem.chooses_arcs() {
            site(stage, sheet, node);
        } else {
            let (tone, what) = match is_customer {
                true => (Tone::Ink, "customer only"),
                false => (Tone::Muted, "not a site"),
            };
            let dot = Shape::circle(stage.points[node.0], 0.66 * stage.radius).fill(tone);
            sheet.add(Layer::Nodes, dot.stroke(Tone::Paper, 1.5 * stage.unit));
            sheet.explain(Sign::Dot, tone, what);
        }
        if data.state != Lock::Free && !document.problem.chooses_arcs() {
            let corner = plus(stage.halves(node)[1], [stage.radius, -stage.radius]);
            sheet.extend(Layer::Nodes, padlock(corner, stage.bold));
            sheet.explain(Sign::Padlock, Tone::Ink, "locked");
        }
        if let Some(value) = stage.value(element).filter(|&y| !is_whole(y)) {
            sheet.stress(element, Row::math(format!("y = {}", fraction(value)), Tone::Blue));
        } else if stage.has_changed(element) {
            let (verb, tone) =
                if is_open(&node) { ("opens", Tone::Blue) } else { ("closes", Tone::Muted) };
            sheet.stress(element, Row::note(verb, tone));
        }
        if is_open(&node) {
            sheet.prominent.insert(element);
        }
    }
    if stage.design.is_none() && !sheet.keys.is_empty() && !document.problem.chooses_arcs() {
        sheet.keys.insert(0, Key::new(Sign::Ring, Tone::Ink, "site"));
    }
    if stage.shows_data() && stage.spacing >= 60.0 {
        data(stage, sheet);
    }
}

/// Two digits, or as many as keep it from looking whole.
pub fn fraction(value: f64) -> String {
    let digits = if (0.995..1.0).contains(&value) { 4 } else { 2 };
    crate::model::number::significant(value, digits)
}

/// Half the side of an open site, which stays easy to find among a thousand nodes.
pub fn open_half(stage: &Stage) -> f64 {
    (1.3 * stage.radius).max(5.5 * stage.view.unit)
}

fn site(stage: &Stage, sheet: &mut Sheet, node: NodeIx) {
    let (element, centre, radius) = (Element::Node(node), stage.points[node.0], stage.radius);
    let is_locked_open = stage.document.nodes[node.0].state == Lock::Open
        && stage.network.choice_of(element).is_some();
    let value = stage.value(element).unwrap_or(f64::from(is_locked_open));
    let fixed = stage.fixed_value(element);
    let mut size = f64::from(value > 1.0 - LOOKS_WHOLE);
    if stage.has_changed(element) {
        size = 1.0 - size + (2.0 * size - 1.0) * stage.progress(Step::Propose);
    }
    if fixed == Some(false) && size == 0.0 {
        sheet.add(Layer::Nodes, Shape::circle(centre, 0.55 * radius).fill(Tone::Line));
        sheet.explain(Sign::Dot, Tone::Line, "ruled out");
    } else if size < 1.0 {
        let ring = Shape::circle(centre, radius).fill(Tone::Paper);
        sheet.add(Layer::Nodes, ring.stroke(Tone::Ink, (2.0 * stage.unit).max(0.9)));
    }
    if !is_whole(value) {
        let rim = |step| heading(TAU * (0.25 - value * f64::from(step) / 24.0));
        let pie = (0..=24).map(|step| toward(centre, rim(step), radius - stage.unit));
        sheet.add(Layer::Nodes, Shape::polygon(pie.chain([centre]).collect()).fill(Tone::Blue));
    }
    if size > 0.0 {
        let half = size * open_half(stage);
        let square = Shape::rect(plus(centre, [-half; 2]), [2.0 * half; 2], 0.35 * half);
        sheet.add(Layer::Nodes, square.fill(Tone::Blue).stroke(Tone::Paper, 1.5 * stage.unit));
        if fixed == Some(true) {
            sheet.add(Layer::Nodes, Shape::circle(centre, 0.3 * half).fill(Tone::Paper));
            sheet.explain(Sign::Pinned, Tone::Blue, "fixed open");
        }
    }
}

/// Freight arrives at the left half, and leaves from the right one.
fn halves(stage: &Stage, sheet: &mut Sheet, node: NodeIx) {
    let ([receiving, sending], radius) = (stage.halves(node), 0.75 * stage.radius);
    let rim = radius + 5.0 * stage.unit;
    let size = [2.0 * (stage.split + rim), 2.0 * rim];
    let tone = if stage.is_open(Element::Node(node)) { Tone::BlueSoft } else { Tone::Faint };
    let capsule = Shape::rect(plus(receiving, [-rim; 2]), size, rim).fill(tone);
    sheet.add(Layer::Areas, capsule.opacity(0.7));
    for (centre, fill) in [(receiving, Tone::Paper), (sending, Tone::Ink)] {
        let half = Shape::circle(centre, radius).fill(fill);
        sheet.add(Layer::Nodes, half.stroke(Tone::Ink, 2.0 * stage.unit));
    }
    sheet.keys.retain(|key| !["open", "closed"].contains(&key.text.as_str()));
    sheet.explain(Sign::Ring, Tone::Ink, "receives");
    sheet.explain(Sign::Dot, Tone::Ink, "sends");
}

pub fn padlock(centre: Point, unit: f64) -> [Shape; 3] {
    let at = |x: f64, y: f64| toward(centre, [x, y], unit);
    [
        Shape::circle(centre, 8.0 * unit).fill(Tone::Paper),
        Shape::circle(at(0.0, -2.2), 2.7 * unit).stroke(Tone::Ink, 1.4 * unit),
        Shape::rect(at(-4.3, -1.6), [8.6 * unit, 6.6 * unit], 1.2 * unit).fill(Tone::Ink),
    ]
}

/// Demands, unless they are all 1, and the fixed costs that count.
fn data(stage: &Stage, sheet: &mut Sheet) {
    let (document, network) = (stage.document, stage.network);
    if network.customers.iter().any(|node| document.nodes[node.0].demand != 1.0) {
        for &node in &network.customers {
            let text = format!("demand {}", figure(document.nodes[node.0].demand));
            let row = Row::note(text, Tone::Muted).target(Target::Demand(node));
            sheet.say(Element::Node(node), row);
        }
    }
    if document.reads(Data::SiteCosts) {
        for (&site, variable) in network.choices.iter().zip(&network.space.variables) {
            let text = format!("fixed {}", figure(variable.cost));
            sheet.say(site, Row::note(text, Tone::Muted).target(Target::FixedCost(site)));
        }
    }
}
