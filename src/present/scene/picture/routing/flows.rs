//! The kinds that route freight: the flows that are asked for, the loads that they make, the
//! followed flow's path, and the cut set that strands one.

use crate::model::{ArcIx, Commodity, Element, Flows, Link, NodeIx, Routing};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::{Rect, distance, distance_to_segment};
use crate::present::scene::picture::Target;
use crate::present::scene::picture::legend::Sign;
use crate::present::scene::picture::sheet::{Caption, Layer, Row, Sheet, shortened};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::picture::track::Track;
use crate::present::scene::picture::usage::Usage;
use crate::present::scene::{Dash, Point, Shape, Stroke, Tone};
use crate::solver::cuts::Formulation;

/// The most flows that are drawn as arrows, and the most of those that show their amounts.
const ARROWS: usize = 60;
const AMOUNTS: usize = 16;
/// The most loads that are written out.
const LOADS: usize = 40;

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    if stage.view.aids.flows || stage.usage.is_none() && stage.step.is_none() {
        listed(stage, sheet);
    }
    let (Some(design), Some(usage)) = (stage.design, &stage.usage) else { return };
    let Some(routing) = stage.moment.drawing.routing() else { return };
    let stranded = match stage.step {
        Some(_) => stage.moment.stranded_flow(),
        None => routing.stranded(design).map(|flow| &routing.commodities[flow]),
    };
    if let Some(flow) = stranded {
        return cut_set(stage, sheet, routing, flow, design);
    }
    if routing.route_choice.is_some() {
        return super::congestion::draw(stage, sheet, routing, design);
    }
    if stage.step <= Some(Step::Price) {
        loads(stage, sheet, routing, usage);
    }
    if let Some(flow) = followed(stage).and_then(|flow| routing.commodities.get(flow)) {
        path(stage, sheet, routing, flow, design);
    }
}

pub fn followed(stage: &Stage) -> Option<usize> {
    let is_by_flow = stage.moment.settings.formulation == Formulation::Disaggregated;
    stage.moment.focus.block.or_else(|| stage.step.filter(|_| is_by_flow).and(stage.moment.block()))
}

/// A bowed arrow from one node to another, that keeps as clear of the arcs as it can.
pub fn arrow(stage: &Stage, sheet: &mut Sheet, ends: [NodeIx; 2], stroke: Stroke) -> Track {
    let [from, to] = [stage.halves(ends[0])[1], stage.halves(ends[1])[0]];
    let usual = (0.14 * distance(from, to)).clamp(16.0, 70.0);
    let crowding = |track: &Track| {
        // Through a node, it would seem to stop there.
        let crowding = |&point: &Point| {
            let is_on_line =
                sheet.lines.iter().take(600).any(|&line| distance_to_segment(point, line) < 9.0);
            let mut nodes = stage.points.iter().take(200);
            let is_on_node = nodes.any(|&node| distance(node, point) < 3.0 * stage.radius);
            usize::from(is_on_line) + 8 * usize::from(is_on_node)
        };
        track.part(0.12, 0.88).iter().map(crowding).sum::<usize>()
    };
    let tracks =
        [1.0, -1.0, 0.5, -0.5, 1.6, -1.6].map(|times| Track { from, to, bow: times * usual });
    let track = tracks.into_iter().min_by_key(crowding).unwrap_or(tracks[0]);
    let short = (2.6 * stage.radius / track.length()).min(0.4);
    sheet.add(Layer::Paths, Shape::polyline(track.part(0.0, 1.0 - short)).stroked(stroke));
    let head = track.arrowhead(1.7 * stage.radius, 12.0 * stage.unit);
    sheet.add(Layer::Paths, Shape::polygon(head).fill(stroke.tone));
    sheet.avoid(&track);
    track
}

pub fn listed(stage: &Stage, sheet: &mut Sheet) {
    let stroke = Stroke::new(Tone::Gold, 1.3 * stage.unit, Dash::Solid);
    match &stage.document.flows {
        Flows::AllPairs => sheet.explain(Sign::Nothing, Tone::Muted, "a flow between every pair"),
        Flows::Listed(flows) if flows.len() > ARROWS || flows.is_empty() => {
            sheet.explain(Sign::Nothing, Tone::Muted, &format!("{} flows", flows.len()));
        }
        Flows::Listed(flows) => {
            for (index, flow) in flows.iter().enumerate() {
                let ends = [&flow.from, &flow.to].map(|id| stage.network.node(id));
                let [Some(from), Some(to)] = ends else { continue };
                let along = arrow(stage, sheet, [from, to], stroke);
                sheet.flows.push((index, along));
                if flows.len() <= AMOUNTS {
                    let row =
                        Row::note(figure(flow.amount), Tone::Gold).target(Target::Flow(index));
                    sheet.captions.push(Caption { row, along });
                }
            }
            sheet.explain(Sign::Arrow, Tone::Gold, "flow, with its amount");
        }
    }
}

fn loads(stage: &Stage, sheet: &mut Sheet, routing: &Routing, usage: &Usage) {
    let Usage { arc_loads, link_loads, .. } = usage;
    let heaviest = arc_loads.iter().copied().fold(0.0, f64::max);
    let is_labelled =
        arc_loads.iter().filter(|&&load| load > 0.0).count() <= LOADS && !stage.shows_data();
    let band = |sheet: &mut Sheet, track: Track, load: f64| {
        let width =
            stage.unit * (4.0 + 14.0 * (load / heaviest).min(1.0) * stage.progress(Step::Price));
        sheet.add(Layer::Bands, track.line().stroke(Tone::BlueSoft, width));
    };
    for (link, &load) in routing.links.iter().zip(link_loads).filter(|link| *link.1 > 0.0) {
        if stage.split > 0.0 {
            band(sheet, stage.track_of(link, routing.node_of(link.tail)), load);
        }
        if routing.split && matches!(link.element, Element::Node(_)) {
            sheet.stress(link.element, Row::note(format!("passes {}", figure(load)), Tone::Blue));
        }
    }
    for (arc, &load) in arc_loads.iter().enumerate().filter(|arc| *arc.1 > 0.0) {
        if stage.split == 0.0 {
            band(sheet, stage.tracks[arc], load);
        }
        sheet.widen(Element::Arc(ArcIx(arc)), stage.unit * (2.0 + 7.0 * load / heaviest));
        if is_labelled {
            sheet.say(Element::Arc(ArcIx(arc)), Row::math(figure(load), Tone::Blue));
        }
        sheet.explain(Sign::Band, Tone::BlueSoft, "load");
    }
}

pub fn ends(routing: &Routing, flow: &Commodity) -> [NodeIx; 2] {
    [flow.origin, flow.destination].map(|end| routing.node_of(end))
}

/// Rings the ends of the followed flow, and names its arrows in the legend.
pub fn mark_followed(stage: &Stage, sheet: &mut Sheet, routing: &Routing, flow: &Commodity) {
    mark_ends(stage, sheet, ends(routing, flow), Tone::Orange);
    sheet.explain(Sign::Arrow, Tone::Ink, &name_of(routing, flow));
}

pub fn mark_ends(stage: &Stage, sheet: &mut Sheet, ends: [NodeIx; 2], tone: Tone) {
    for (node, half) in ends.into_iter().zip([1, 0]) {
        let ring = Shape::circle(stage.halves(node)[half], (1.75 * stage.radius).max(7.0));
        sheet.add(Layer::Nodes, ring.stroke(tone, 2.4 * stage.bold));
        sheet.prominent.insert(Element::Node(node));
        sheet.widen(Element::Node(node), 1.9 * stage.radius);
    }
}

fn name_of(routing: &Routing, flow: &Commodity) -> String {
    let [from, to] = [flow.origin, flow.destination].map(|end| shortened(routing.name_of(end)));
    format!("{from} → {to}")
}

fn path(stage: &Stage, sheet: &mut Sheet, routing: &Routing, flow: &Commodity, design: &[f64]) {
    let tree = routing.tree_from(flow.origin, |link| routing.links[link].length(design));
    let links = tree.path(flow.destination).unwrap_or_default();
    let legs: Vec<_> = routing.legs(flow.origin, links).collect();
    let mut ahead = stage.progress(Step::Price) * legs.len() as f64;
    for (link, [from, _]) in legs {
        let track = stage.track_of(link, from);
        if ahead > 0.0 && track.from != track.to {
            let line = Shape::polyline(track.part(0.0, ahead.min(1.0)));
            sheet.add(Layer::Paths, line.stroke(Tone::Ink, 3.4 * stage.bold));
            if matches!(link.element, Element::Arc(_)) {
                let head = track.pointer(14.0 * stage.unit);
                sheet.taken.push(Rect::of(head.iter().copied()));
                let head = Shape::polygon(head).fill(Tone::Ink);
                sheet.add(Layer::Paths, head.opacity(ahead.min(1.0)));
            }
        }
        ahead -= 1.0;
    }
    mark_followed(stage, sheet, routing, flow);
}

/// Shades one side of a cut through the network: its vertices, and the links there that count.
pub fn shade(
    stage: &Stage,
    sheet: &mut Sheet,
    routing: &Routing,
    is_inside: impl Fn(usize) -> bool,
    counts: impl Fn(&Link) -> bool,
) {
    let width = 5.6 * stage.radius;
    for vertex in (0..routing.vertex_count).filter(|&vertex| is_inside(vertex)) {
        let centre = stage.halves(routing.node_of(vertex))[vertex % 2];
        sheet.add(Layer::Areas, Shape::circle(centre, width / 2.0).fill(Tone::PurpleWash));
    }
    let within = routing.links.iter().filter(|link| is_inside(link.tail) && is_inside(link.head));
    for link in within.filter(|link| counts(link)) {
        let line = stage.track_of(link, routing.node_of(link.tail)).line();
        sheet.add(Layer::Areas, line.stroke(Tone::PurpleWash, 0.6 * width));
    }
}

/// What the flow can reach, and the links out of there, of which one must be built.
fn cut_set(stage: &Stage, sheet: &mut Sheet, routing: &Routing, flow: &Commodity, design: &[f64]) {
    let distances = routing.distances_from(flow.origin, design);
    let is_inside = |vertex: usize| distances[vertex].is_finite();
    shade(stage, sheet, routing, is_inside, |link| link.is_built(design));
    for link in &routing.links {
        let leads_out = |&(from, to): &(usize, usize)| is_inside(from) && !is_inside(to);
        let Some((from, _)) = link.directions().find(leads_out) else { continue };
        let track = stage.track_of(link, routing.node_of(from));
        let exit = match track.from == track.to {
            true => Shape::circle(track.from, 1.7 * stage.radius),
            false => track.line().opacity(stage.progress(Step::Price)),
        };
        sheet.add(Layer::Paths, exit.dashed(Tone::Purple, 2.2 * stage.unit));
    }
    let ends = ends(routing, flow);
    mark_ends(stage, sheet, ends, Tone::Purple);
    sheet.stress(Element::Node(ends[0]), Row::note("origin", Tone::Purple));
    sheet.stress(Element::Node(ends[1]), Row::note("out of reach", Tone::Purple));
    let text = format!("{} gets this far", name_of(routing, flow));
    sheet.explain(Sign::Band, Tone::PurpleWash, &text);
    sheet.explain(Sign::Line(Dash::Dashed), Tone::Purple, "cut set");
}
