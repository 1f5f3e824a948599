//! The kinds that route freight: the flows that are asked for, the loads that they make, the
//! followed flow's path, and the cut set that strands one.

use crate::model::{ArcIx, Commodity, Element, Flows, NodeIx, Routing};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::{Rect, distance, distance_to_segment};
use crate::present::scene::picture::Target;
use crate::present::scene::picture::legend::{Key, Sign};
use crate::present::scene::picture::sheet::{Caption, Layer, Row, Sheet, shortened};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::picture::track::Track;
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
        loads(stage, sheet, routing, &usage.link_loads);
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
            let is_on_node = stage
                .points
                .iter()
                .take(200)
                .any(|&node| distance(node, point) < 3.0 * stage.radius);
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
    let drawing = stage.moment.drawing;
    let stroke = Stroke::new(Tone::Gold, 1.3 * stage.unit, Dash::Solid);
    let key = match &drawing.document.flows {
        Flows::AllPairs => Key::new(Sign::Nothing, Tone::Muted, "a flow between every pair"),
        Flows::Listed(flows) if flows.len() > ARROWS || flows.is_empty() => {
            Key::new(Sign::Nothing, Tone::Muted, format!("{} flows", flows.len()))
        }
        Flows::Listed(flows) => {
            for (index, flow) in flows.iter().enumerate() {
                let ends = [&flow.from, &flow.to].map(|id| drawing.network.node(id));
                let [Some(from), Some(to)] = ends else { continue };
                let along = arrow(stage, sheet, [from, to], stroke);
                sheet.flows.push((index, along));
                if flows.len() <= AMOUNTS {
                    let row =
                        Row::note(figure(flow.amount), Tone::Gold).target(Target::Flow(index));
                    sheet.captions.push(Caption { row, along });
                }
            }
            Key::new(Sign::Arrow, Tone::Gold, "flow, with its amount")
        }
    };
    sheet.explain(key);
}

fn loads(stage: &Stage, sheet: &mut Sheet, routing: &Routing, link_loads: &[f64]) {
    let arc_loads = stage.usage.as_ref().map_or(&[][..], |usage| &usage.arc_loads);
    let heaviest = arc_loads.iter().copied().fold(0.0, f64::max);
    let is_labelled =
        arc_loads.iter().filter(|&&load| load > 0.0).count() <= LOADS && !stage.shows_data();
    let band = |sheet: &mut Sheet, track: Track, load: f64| {
        let width =
            stage.unit * (4.0 + 14.0 * (load / heaviest).min(1.0) * stage.progress(Step::Price));
        sheet.add(Layer::Bands, Shape::polyline(track.points()).stroke(Tone::BlueSoft, width));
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
        sheet.explain(Key::new(Sign::Band, Tone::BlueSoft, "load"));
    }
}

pub fn mark_ends(stage: &Stage, sheet: &mut Sheet, ends: [NodeIx; 2], tone: Tone) {
    for (node, half) in ends.into_iter().zip([1, 0]) {
        let ring = Shape::circle(stage.halves(node)[half], (1.75 * stage.radius).max(7.0));
        sheet.add(Layer::Nodes, ring.stroke(tone, 2.4 * stage.unit.max(0.7)));
        sheet.prominent.insert(Element::Node(node));
        sheet.widen(Element::Node(node), 1.9 * stage.radius);
    }
}

pub fn name_of(routing: &Routing, flow: &Commodity) -> String {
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
            sheet.add(Layer::Paths, line.stroke(Tone::Ink, 3.4 * stage.unit.max(0.7)));
            if matches!(link.element, Element::Arc(_)) {
                let head = track.arrowhead(0.3 * track.length(), 14.0 * stage.unit);
                sheet.taken.push(Rect::of(head.iter().copied()));
                sheet.add(
                    Layer::Paths,
                    Shape::polygon(head).fill(Tone::Ink).opacity(ahead.min(1.0)),
                );
            }
        }
        ahead -= 1.0;
    }
    mark_ends(
        stage,
        sheet,
        [flow.origin, flow.destination].map(|end| routing.node_of(end)),
        Tone::Orange,
    );
    sheet.explain(Key::new(Sign::Arrow, Tone::Ink, name_of(routing, flow)));
}

/// What the flow can reach, and the links out of there, of which one must be built.
fn cut_set(stage: &Stage, sheet: &mut Sheet, routing: &Routing, flow: &Commodity, design: &[f64]) {
    let distances = routing.distances_from(flow.origin, design);
    let (is_inside, width) = (|vertex: usize| distances[vertex].is_finite(), 5.6 * stage.radius);
    for vertex in (0..routing.vertex_count).filter(|&vertex| is_inside(vertex)) {
        let centre = stage.halves(routing.node_of(vertex))[vertex % 2];
        sheet.add(Layer::Areas, Shape::circle(centre, width / 2.0).fill(Tone::PurpleWash));
    }
    for link in &routing.links {
        let Some((from, to)) = link.directions().find(|ends| is_inside(ends.0)) else { continue };
        let track = stage.track_of(link, routing.node_of(from));
        if is_inside(to) && link.is_built(design) {
            sheet.add(
                Layer::Areas,
                Shape::polyline(track.points()).stroke(Tone::PurpleWash, 0.6 * width),
            );
        } else if !is_inside(to) && track.from == track.to {
            let ring = Shape::circle(track.from, 1.7 * stage.radius);
            sheet.add(Layer::Paths, ring.dashed(Tone::Purple, 2.2 * stage.unit));
        } else if !is_inside(to) {
            let line = Shape::polyline(track.points()).dashed(Tone::Purple, 2.2 * stage.unit);
            sheet.add(Layer::Paths, line.opacity(stage.progress(Step::Price)));
        }
    }
    let ends = [flow.origin, flow.destination].map(|end| routing.node_of(end));
    mark_ends(stage, sheet, ends, Tone::Purple);
    sheet.stress(Element::Node(ends[0]), Row::note("origin", Tone::Purple));
    sheet.stress(Element::Node(ends[1]), Row::note("out of reach", Tone::Purple));
    sheet.explain(Key::new(
        Sign::Band,
        Tone::PurpleWash,
        format!("{} gets this far", name_of(routing, flow)),
    ));
    sheet.explain(Key::new(Sign::Line(Dash::Dashed), Tone::Purple, "cut set"));
}
