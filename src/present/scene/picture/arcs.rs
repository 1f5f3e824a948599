//! Arcs: solid if they are there or built, dashed if they could be, and dotted if they can't.

use super::Target;
use super::family;
use super::legend::Sign;
use super::nodes::{fraction, padlock};
use super::sheet::{Layer, Row, Sheet};
use super::stage::{Stage, Wire, is_whole};
use super::track::Track;
use crate::model::{ArcIx, Data, Element, Lock};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::Rect;
use crate::present::scene::{Dash, Shape, Stroke, Tone};
use crate::present::tolerance::LOOKS_WHOLE;
use crate::present::traffic;

/// The most arcs that are drawn apart from those in the design. More would be a grey blur.
const DRAWN: usize = 2500;
/// With more arcs than this on screen, there are no dashes, arrows or marks.
const DETAILED: usize = 400;
/// With more than this, only the arc that is pointed at shows its costs.
const LABELLED: usize = 32;
/// How far along an arc its lock stands, which leaves the middle to its label.
const MARK: f64 = 0.22;

#[derive(Clone, Copy, PartialEq)]
enum Look {
    Barred,
    RuledOut,
    Candidate,
    Plain,
    Built,
}

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let mut wires: Vec<(Wire, Look)> =
        wires(stage).map(|it| (it, look(stage, it.element))).collect();
    let in_sight = wires.len();
    thin_out(&mut wires);
    if wires.len() < in_sight {
        let text = format!("{} of {in_sight} arcs drawn", wires.len());
        sheet.explain(Sign::Line(Dash::Solid), Tone::Line, &text);
    }
    let is_detailed = wires.len() <= DETAILED;
    // A casing in the paper's colour keeps a road apart from whatever is behind it.
    if stage.document.backdrop.is_some() && is_detailed {
        for (wire, _) in &wires {
            let casing = wire.track.line().stroke(Tone::Paper, 6.0 * stage.unit);
            sheet.add(Layer::Arcs, casing.opacity(0.9));
        }
    }
    for look in [Look::Barred, Look::RuledOut, Look::Candidate, Look::Plain, Look::Built] {
        let (mut stroke, mut opacity, key) = style(stage, look);
        if !is_detailed && look != Look::Built {
            (stroke.dash, stroke.width, opacity) = (Dash::Solid, 1.0, 0.4 * opacity);
        }
        let mut straight = Vec::new();
        for (wire, _) in wires.iter().filter(|wire| wire.1 == look) {
            let fades_in = look == Look::Built && stage.has_changed(wire.element);
            if wire.track.bow == 0.0 && !fades_in {
                straight.push([wire.track.from, wire.track.to]);
            } else {
                let end = if fades_in { stage.progress(Step::Propose) } else { 1.0 };
                let line = Shape::polyline(wire.track.part(0.0, end)).stroked(stroke);
                sheet.add(Layer::Arcs, line.opacity(opacity));
            }
            if is_detailed {
                details(stage, sheet, wire, stroke.tone);
            }
        }
        if !straight.is_empty() {
            sheet.add(Layer::Arcs, Shape::segments(straight).stroked(stroke).opacity(opacity));
        }
        if let Some(text) = key.filter(|_| wires.iter().any(|wire| wire.1 == look)) {
            sheet.explain(Sign::Line(stroke.dash), stroke.tone, text);
        }
    }
    sheet.wires = wires.into_iter().map(|wire| wire.0).collect();
    label(stage, sheet);
}

fn wires<'a>(stage: &'a Stage) -> impl Iterator<Item = Wire> + 'a {
    let (network, is_split) = (stage.network, stage.split > 0.0);
    let arcs = network.arcs.iter().enumerate().flat_map(move |(index, arc)| {
        let wire = |from| Wire {
            element: Element::Arc(ArcIx(index)),
            track: stage.track_from(ArcIx(index), from),
            directed: arc.directed || is_split,
        };
        [Some(wire(arc.from)), (is_split && !arc.directed).then(|| wire(arc.to))]
            .into_iter()
            .flatten()
    });
    let joints = network.choices.iter().filter_map(move |&element| match element {
        Element::Node(node) if is_split => {
            let [from, to] = stage.halves(node);
            Some(Wire { element, track: Track::straight(from, to), directed: true })
        }
        _ => None,
    });
    arcs.chain(joints).filter(|wire| {
        stage.screen.grown(wire.track.bow.abs()).clip([wire.track.from, wire.track.to]).is_some()
    })
}

fn look(stage: &Stage, element: Element) -> Look {
    let state = match element {
        Element::Arc(arc) => stage.network.arcs[arc.0].state,
        Element::Node(node) => stage.document.nodes[node.0].state,
    };
    let is_choice = stage.document.problem.chooses_arcs() || matches!(element, Element::Node(_));
    match state {
        Lock::Closed => Look::Barred,
        _ if !is_choice => Look::Plain,
        Lock::Open if stage.extends_roads => Look::Plain,
        Lock::Open => Look::Built,
        Lock::Free => match (stage.value(element), stage.fixed_value(element)) {
            (Some(value), _) if value > 1.0 - LOOKS_WHOLE => Look::Built,
            (_, Some(false)) => Look::RuledOut,
            (None, Some(true)) => Look::Built,
            _ => Look::Candidate,
        },
    }
}

fn style(stage: &Stage, look: Look) -> (Stroke, f64, Option<&'static str>) {
    let stroke = |tone, width: f64, dash| Stroke::new(tone, (width * stage.unit).max(1.0), dash);
    let is_unused = !family::travels_on_arcs(stage.document);
    let [built, unbuilt] =
        if stage.split > 0.0 { ["open", "closed"] } else { ["built", "not built"] };
    match look {
        Look::Barred => (stroke(Tone::Line, 1.4, Dash::Dotted), 0.8, None),
        Look::RuledOut => (stroke(Tone::Line, 1.4, Dash::Dotted), 0.6, Some("ruled out")),
        Look::Candidate if stage.design.is_none() => {
            (stroke(Tone::Line, 1.5, Dash::Dashed), 1.0, Some("can be built"))
        }
        Look::Candidate => (stroke(Tone::Line, 1.2, Dash::Dashed), 0.75, Some(unbuilt)),
        Look::Plain if is_unused => (stroke(Tone::Faint, 1.6, Dash::Solid), 1.0, None),
        Look::Plain if stage.extends_roads => {
            (stroke(Tone::Muted, 1.6, Dash::Solid), 0.85, Some("existing"))
        }
        Look::Plain => (stroke(Tone::Line, 1.6, Dash::Solid), 0.85, None),
        Look::Built => {
            (Stroke::new(Tone::Blue, (3.0 * stage.unit).max(1.8), Dash::Solid), 1.0, Some(built))
        }
    }
}

/// Keeps the design, and of the other arcs the shortest.
fn thin_out(wires: &mut Vec<(Wire, Look)>) {
    let rank = |(wire, look): &(Wire, Look)| match look {
        Look::Built => 0.0,
        _ => wire.track.length(),
    };
    let kept = DRAWN + wires.iter().filter(|wire| wire.1 == Look::Built).count();
    if wires.len() > kept {
        wires.select_nth_unstable_by(kept, |a, b| rank(a).total_cmp(&rank(b)));
        wires.truncate(kept);
    }
}

fn details(stage: &Stage, sheet: &mut Sheet, wire: &Wire, tone: Tone) {
    let (track, unit) = (&wire.track, stage.unit);
    sheet.avoid(track);
    if wire.directed {
        let gap = if stage.split > 0.0 { 0.9 } else { 1.5 } * stage.radius;
        sheet.add(Layer::Paths, Shape::polygon(track.arrowhead(gap, 11.0 * unit)).fill(tone));
    }
    if let Some(value) = stage.value(wire.element).filter(|&y| !is_whole(y)) {
        let line = track.line().dashed(Tone::Blue, (1.5 + 2.0 * value) * unit);
        sheet.add(Layer::Paths, line.opacity(0.4 + 0.6 * value));
        if matches!(wire.element, Element::Arc(_)) {
            sheet.stress(wire.element, Row::math(format!("y = {}", fraction(value)), Tone::Blue));
        }
    }
    let Element::Arc(arc) = wire.element else { return };
    let state = stage.network.arcs[arc.0].state;
    let chooses_arcs = stage.document.problem.chooses_arcs();
    if state == Lock::Closed || (state == Lock::Open && chooses_arcs && !stage.extends_roads) {
        sheet.extend(Layer::Nodes, padlock(track.at(MARK), unit));
        sheet.explain(Sign::Padlock, Tone::Ink, "locked");
    } else if stage.fixed_value(wire.element) == Some(true) {
        let pin = Shape::circle(track.at(MARK), 3.5 * unit).fill(Tone::Paper);
        sheet.add(Layer::Nodes, pin.stroke(Tone::Blue, 3.0 * unit));
        sheet.explain(Sign::Pinned, Tone::Blue, "fixed open");
    } else {
        return;
    }
    sheet.taken.push(Rect::around(track.at(MARK), [12.0 * unit; 2]));
}

fn label(stage: &Stage, sheet: &mut Sheet) {
    let (document, focus) = (stage.document, stage.moment.focus);
    let are_costs_used = family::travels_on_arcs(document);
    // Potentials and neighborhoods are read against the costs; coefficients and loads need the room.
    let is_wanted = document.reads(Data::Customers) || stage.step == Some(Step::Duals);
    let is_congested = document.class().congestion;
    let is_free = stage.shows_data() || (is_wanted && !is_congested && stage.spacing >= 80.0);
    let shows_all = are_costs_used && is_free && sheet.wires.len() <= LABELLED;
    let mut elements: Vec<Element> = match shows_all {
        true => sheet.wires.iter().map(|wire| wire.element).collect(),
        false => Vec::new(),
    };
    let chosen = focus.selection.iter().copied().take(LABELLED).chain(stage.pointed());
    let chosen: Vec<Element> = chosen.filter(|it| matches!(it, Element::Arc(_))).collect();
    sheet.prominent.extend(&chosen);
    elements.extend(&chosen);
    elements.sort_unstable();
    elements.dedup();
    for element in elements {
        let Element::Arc(index) = element else { continue };
        let arc = &stage.network.arcs[index.0];
        let shows_fixed = document.problem.chooses_arcs() && (stage.shows_data() || !shows_all);
        let counts = is_congested.then(|| document.arcs[index.0].congestion);
        let cost = traffic::formula(arc.cost, counts.flatten());
        let cost = if shows_fixed { format!("cost {cost}") } else { cost };
        sheet.say(element, Row::note(cost, Tone::Muted).target(Target::Cost(index)));
        if shows_fixed && (arc.fixed_cost > 0.0 || chosen.contains(&element)) {
            let fixed = Row::note(format!("fixed {}", figure(arc.fixed_cost)), Tone::Muted);
            sheet.say(element, fixed.target(Target::FixedCost(element)));
        }
    }
}
