//! A congested network: each direction's load as a band that darkens with its delay, the followed
//! flow's routes, and the potentials at marginal costs.

use super::{flows, potentials};
use crate::model::{ArcIx, Element, NodeIx, RouteChoice, Routing};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::{across, direction, plus};
use crate::present::scene::picture::legend::Sign;
use crate::present::scene::picture::sheet::{Caption, Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::picture::track::Track;
use crate::present::scene::{Shape, Tone};
use crate::present::traffic::{Journey, Loaded, curve_of};
use crate::solver::cuts::Duals;

/// With more loaded arcs than this, only those that are pointed at or selected are labelled.
const LABELLED: usize = 18;
/// The most routes of a flow that get a caption.
const CAPTIONS: usize = 6;

/// The design must carry every flow.
pub fn draw(stage: &Stage, sheet: &mut Sheet, routing: &Routing, design: &[f64]) {
    let drawing = stage.moment.drawing;
    // The duals are always the system's.
    let is_dual = stage.step >= Some(Step::Duals);
    let route_choice = if is_dual { RouteChoice::System } else { drawing.document.routing };
    if is_dual {
        duals(stage, sheet, routing);
    }
    let Some(traffic) = drawing.traffic(design, route_choice) else {
        return sheet.explain(Sign::Nothing, Tone::Muted, "too large to draw its traffic");
    };
    let only = (routing.commodities.len() == 1).then_some(0);
    let followed = flows::followed(stage).or(only).filter(|&flow| flow < traffic.routes.len());
    if stage.step != Some(Step::Cut) {
        bands(stage, sheet, &traffic, route_choice);
    }
    if let Some(flow) = followed {
        let own = &routing.commodities[flow];
        if is_dual {
            flows::mark_ends(stage, sheet, flows::ends(routing, own), Tone::Orange);
        } else {
            routes(stage, sheet, &traffic.routes[flow]);
            flows::mark_followed(stage, sheet, routing, own);
        }
    }
}

/// A track moved to its own right.
fn aside(track: Track, by: f64) -> Track {
    let shift = across(direction(track.from, track.to)).map(|part| -part * by);
    Track { from: plus(track.from, shift), to: plus(track.to, shift), ..track }
}

fn bands(stage: &Stage, sheet: &mut Sheet, traffic: &Loaded, route_choice: RouteChoice) {
    let (document, network) = (stage.document, stage.network);
    let loaded: Vec<ArcIx> =
        (0..network.arcs.len()).map(ArcIx).filter(|&arc| traffic.peak(arc) > 0.0).collect();
    let heaviest = loaded.iter().map(|&arc| traffic.peak(arc)).fold(0.0, f64::max);
    let is_dual = stage.step == Some(Step::Duals);
    for &arc in &loaded {
        let (ends, element) = (&network.arcs[arc.0], Element::Arc(arc));
        let curve = curve_of(document, network, arc);
        let sides = || {
            [ends.from, ends.to].into_iter().zip(traffic.loads[arc.0]).filter(|side| side.1 > 0.0)
        };
        for (from, load) in sides() {
            let grown = load / heaviest * stage.progress(Step::Price);
            let width =
                stage.unit * if ends.directed { 5.0 + 17.0 * grown } else { 3.5 + 10.0 * grown };
            let track = stage.track_from(arc, from);
            let track = if ends.directed { track } else { aside(track, width / 2.0) };
            let delayed = curve.delay(load) / curve.unit_cost(load).max(f64::MIN_POSITIVE);
            let band = track.line().stroke(Tone::Orange, width);
            sheet.add(Layer::Bands, band.opacity(0.14 + 0.56 * delayed));
            sheet.widen(element, if ends.directed { width / 2.0 } else { width });
        }
        if stage.is_chosen(element) || (loaded.len() <= LABELLED && !stage.shows_data()) {
            let both = |value: &dyn Fn(f64) -> f64| {
                sides().map(|side| figure(rounded(value(side.1)))).collect::<Vec<_>>().join(" | ")
            };
            let row = match is_dual {
                true => format!("marginal {}", both(&|load| curve.marginal().unit_cost(load))),
                false => {
                    sheet.say(element, Row::math(both(&|load| load), Tone::Blue));
                    format!("takes {}", both(&|load| curve.unit_cost(load)))
                }
            };
            sheet.say(element, Row::note(row, Tone::Muted));
        }
    }
    for (node, &load) in traffic.passing.iter().enumerate().filter(|it| *it.1 > 0.0 && !is_dual) {
        let row = Row::note(format!("passes {}", figure(load)), Tone::Blue);
        sheet.stress(Element::Node(NodeIx(node)), row);
    }
    let whose = if route_choice == RouteChoice::System { "system's load" } else { "drivers' load" };
    sheet.explain(Sign::Band, Tone::OrangeSoft, whose);
    sheet.explain(Sign::Band, Tone::Orange, "mostly delay");
}

/// Three digits are all that a label has room for.
fn rounded(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}

/// Each route runs in a lane of its own, with its share and its time beside its least shared arc.
fn routes(stage: &Stage, sheet: &mut Sheet, journeys: &[Journey]) {
    let users =
        |arc: ArcIx| journeys.iter().filter(move |it| it.legs.iter().any(|leg| leg.0 == arc));
    for (index, journey) in journeys.iter().enumerate() {
        let mut ahead = stage.progress(Step::Price) * journey.legs.len() as f64;
        let lane = |&(arc, [from, _]): &(ArcIx, [NodeIx; 2])| {
            let place = users(arc).position(|other| std::ptr::eq(other, journey)).unwrap_or(0);
            let offset = place as f64 - (users(arc).count() - 1) as f64 / 2.0;
            aside(stage.track_from(arc, from), 5.0 * stage.unit * offset)
        };
        for track in journey.legs.iter().map(lane) {
            if ahead > 0.0 {
                let line = Shape::polyline(track.part(0.0, ahead.min(1.0)));
                sheet.add(Layer::Paths, line.stroke(Tone::Ink, 2.2 * stage.bold));
                let head = Shape::polygon(track.pointer(10.0 * stage.bold)).fill(Tone::Ink);
                sheet.add(Layer::Paths, head.opacity(ahead.min(1.0)));
            }
            ahead -= 1.0;
        }
        let own = journey.legs.iter().min_by_key(|leg| users(leg.0).count());
        if let Some(leg) = own.filter(|_| index < CAPTIONS) {
            let [flow, time] = [journey.flow, journey.time].map(|value| figure(rounded(value)));
            let row = Row::note(format!("{flow} this way: {time} in all"), Tone::Ink);
            sheet.captions.push(Caption { row, along: lane(leg) });
        }
    }
}

fn duals(stage: &Stage, sheet: &mut Sheet, routing: &Routing) {
    let separation = stage.moment.separation().filter(|_| stage.step == Some(Step::Duals));
    let Some((Duals::Congestion(duals), cuts)) = separation.map(|it| (&it.duals, &it.cuts)) else {
        return;
    };
    let terms = || cuts.iter().flat_map(|cut| &cut.terms);
    for &(choice, coefficient) in terms().filter(|_| terms().count() <= LABELLED) {
        let row = Row::math(format!("earns {}", figure(rounded(-coefficient))), Tone::Orange);
        sheet.stress(stage.network.choices[choice], row);
    }
    if let Some(own) = flows::followed(stage).and_then(|flow| duals.potentials.get(flow)) {
        potentials::write(sheet, routing, own);
    }
}
