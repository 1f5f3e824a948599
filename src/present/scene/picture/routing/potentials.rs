//! The followed flow's duals (§3.4.4): a potential π at each node, and on each link the saving γ
//! by which the rise in π exceeds the cost.

use std::collections::BTreeSet;

use super::flows;
use crate::model::{Commodity, Element, Routing};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::picture::legend::Sign;
use crate::present::scene::picture::sheet::{Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::{Dash, Shape, Tone};
use crate::present::tolerance::UNSEEN;
use crate::solver::cuts::{Cut, CutRule, Duals};

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let separation = stage.moment.separation().filter(|_| stage.step >= Some(Step::Duals));
    let (Some(separation), Some(routing)) = (separation, stage.moment.drawing.routing()) else {
        return;
    };
    let Duals::Routing(duals) = &separation.duals else { return };
    let is_priced = |block: &usize| separation.value.is_finite() && *block < duals.flows.len();
    let Some(block) = flows::followed(stage).filter(is_priced) else { return };
    let (flow, potentials) = (&routing.commodities[block], &duals.flows[block].potentials);
    let is_plain = stage.moment.is_plain();
    if is_plain && stage.step != Some(Step::Duals) {
        return;
    }
    let key = (Sign::Band, if is_plain { "would save" } else { "γ > 0" });
    savings(stage, sheet, flow, &separation.cuts[block], key);
    if stage.step != Some(Step::Duals) || is_plain {
        return;
    }
    let distances = &duals.from_origin[flow.origin];
    let farthest = distances.iter().copied().filter(|it| it.is_finite()).fold(0.0, f64::max);
    let is_strong = stage.moment.iteration().is_some_and(|it| it.rule == CutRule::Strong);
    let mut lowered = Vec::new();
    for (vertex, node, symbol) in labelled(routing) {
        let (standard, potential) = (distances[vertex].min(farthest), potentials[vertex]);
        if is_strong && potential < standard - UNSEEN * farthest {
            let [from, to] = [standard, potential].map(figure);
            sheet.say(node, Row::math(format!("{symbol} = {from} → {to}"), Tone::Orange));
            let ahead = duals.to_destination[flow.destination][vertex];
            if ahead.is_finite() && !routing.split && stage.spacing >= 90.0 {
                sheet.say(node, Row::note(format!("{} still to go", figure(ahead)), Tone::Gold));
            }
            lowered.push(vertex);
        } else {
            sheet.say(node, Row::equation(symbol, potential, Tone::Orange));
        }
    }
    look_ahead(stage, sheet, routing, flow, &lowered);
}

/// The vertices that are nodes or their halves, each with its node and the symbol of its potential.
fn labelled(routing: &Routing) -> impl Iterator<Item = (usize, Element, &'static str)> {
    (0..routing.vertex_count - routing.extra_vertices.len()).map(|vertex| {
        let symbol = if routing.split { ["π in", "π out"][vertex % 2] } else { "π" };
        (vertex, Element::Node(routing.node_of(vertex)), symbol)
    })
}

/// `potentials` are by vertex.
pub fn write(sheet: &mut Sheet, routing: &Routing, potentials: &[f64]) {
    for ((_, node, symbol), &potential) in labelled(routing).zip(potentials) {
        sheet.say(node, Row::equation(symbol, potential, Tone::Orange));
    }
}

/// Marks each term of a flow's own cut. `key` is for the legend.
pub fn savings(stage: &Stage, sheet: &mut Sheet, flow: &Commodity, cut: &Cut, key: (Sign, &str)) {
    let is_plain = stage.moment.is_plain();
    for &(choice, coefficient) in &cut.terms {
        let element = stage.network.choices[choice];
        if let Element::Arc(arc) = element {
            let line = stage.tracks[arc.0].line().stroke(Tone::OrangeSoft, 8.0 * stage.unit);
            sheet.add(Layer::Bands, line.opacity(0.8 * stage.progress(Step::Duals)));
            sheet.explain(key.0, Tone::OrangeSoft, key.1);
        }
        if stage.step == Some(Step::Duals) {
            let saving = match is_plain {
                true => Row::note(format!("saves {}", figure(-coefficient)), Tone::Orange),
                false => Row::equation("γ", -coefficient / flow.amount, Tone::Orange),
            };
            sheet.stress(element, saving);
        }
    }
}

/// From each node whose potential was lowered, the shortest way on, were every arc built.
fn look_ahead(
    stage: &Stage,
    sheet: &mut Sheet,
    routing: &Routing,
    flow: &Commodity,
    lowered: &[usize],
) {
    let tree = routing.tree_to(flow.destination, |link| routing.links[link].cost);
    let mut drawn = BTreeSet::new();
    let way_on = |&start: &usize| {
        let steps = std::iter::successors(tree.parents[start], |step| tree.parents[step.1]);
        routing.legs(start, steps.map(|step| step.0))
    };
    for (link, [from, _]) in lowered.iter().flat_map(way_on) {
        let mut track = stage.track_of(link, from);
        if track.from != track.to && drawn.insert((link.element, from)) {
            track.bow += 11.0 * stage.unit;
            let end = stage.progress(Step::Duals);
            let line = Shape::polyline(track.part(0.0, end));
            sheet.add(Layer::Paths, line.dotted(Tone::Gold, 2.4 * stage.unit));
            let head = track.pointer(10.0 * stage.unit);
            sheet.add(Layer::Paths, Shape::polygon(head).fill(Tone::Gold).opacity(end));
            sheet.avoid(&track);
            sheet.explain(Sign::Line(Dash::Dotted), Tone::Gold, "look-ahead");
        }
    }
}
