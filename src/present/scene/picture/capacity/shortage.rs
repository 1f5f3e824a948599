//! A design that lacks capacity: the customers, or the cut through the network, that it fails.

use super::say_capacity;
use crate::model::{Element, Routing};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::picture::legend::{Key, Sign};
use crate::present::scene::picture::sheet::{Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::{Dash, Shape, Tone};
use crate::solver::family::capacitated::{Bottleneck, Demands, Facility, Shortage};

pub fn draw(stage: &Stage, sheet: &mut Sheet, demands: Demands, shortage: &Shortage) {
    let is_open = |own: &Facility| {
        own.choice.is_none_or(|choice| stage.design.is_some_and(|y| y[choice] > 0.5))
    };
    let tolls = stage.moment.tolls().map_or(&[][..], |it| &it.1.tolls);
    for (index, own) in demands.facilities().iter().enumerate() {
        let is_on_the_way = match (demands, &shortage.bottleneck) {
            (Demands::Customers(location), _) => {
                shortage.blocks.iter().any(|&customer| location.costs(customer)[index].is_finite())
            }
            (Demands::Flows(routing), Bottleneck::CutSet { inside, both_ways }) => {
                let mut ways =
                    routing.links[own.parts.clone()].iter().flat_map(|link| link.directions());
                ways.any(|(from, to)| {
                    inside.contains(&from) != inside.contains(&to)
                        && (*both_ways || inside.contains(&from))
                })
            }
            _ => tolls.get(index).is_some_and(|&toll| toll > 0.0),
        };
        if is_on_the_way {
            mark(stage, sheet, own, is_open(own));
        }
    }
    match (demands, &shortage.bottleneck) {
        (Demands::Customers(location), _) => {
            for customer in shortage.blocks.iter().map(|&block| &location.customers[block]) {
                let ring = Shape::circle(stage.points[customer.node.0], 1.7 * stage.radius);
                sheet.add(
                    Layer::Bands,
                    ring.fill(Tone::PurpleWash).dashed(Tone::Purple, stage.unit),
                );
                let row = Row::note(format!("needs {}", figure(customer.demand)), Tone::Purple);
                sheet.say(Element::Node(customer.node), row);
            }
        }
        (Demands::Flows(routing), Bottleneck::CutSet { inside, .. }) => {
            side(stage, sheet, routing, inside)
        }
        (Demands::Flows(_), _) => {}
    }
    let [need, capacity] = [shortage.need, shortage.capacity].map(figure);
    sheet.explain(Key::new(
        Sign::Area(Dash::Dashed),
        Tone::Purple,
        format!("{need} needed, room for {capacity}"),
    ));
}

fn mark(stage: &Stage, sheet: &mut Sheet, own: &Facility, is_open: bool) {
    let (unit, opacity) = (stage.unit.max(0.5), stage.progress(Step::Price));
    let shape = match own.element {
        Element::Node(node) => {
            Shape::circle(stage.points[node.0], 1.75 * stage.radius + stage.split + 4.5 * unit)
        }
        Element::Arc(arc) => Shape::polyline(stage.tracks[arc.0].points()),
    };
    if is_open {
        sheet.add(Layer::Paths, shape.stroke(Tone::Purple, 4.5 * unit).opacity(opacity));
        sheet.widen(
            own.element,
            if matches!(own.element, Element::Node(_)) {
                1.75 * stage.radius + 7.0 * unit
            } else {
                3.0 * unit
            },
        );
        sheet.prominent.insert(own.element);
    } else if matches!(own.element, Element::Arc(_)) {
        sheet.add(Layer::Paths, shape.dashed(Tone::Purple, 2.2 * unit).opacity(opacity));
    }
    // In the cut, its coefficient says the same.
    if own.capacity.is_finite() && (stage.step != Some(Step::Cut) || own.choice.is_none()) {
        say_capacity(sheet, own, if is_open { Tone::Purple } else { Tone::Muted });
    }
}

/// Shades the smaller side of a cut through the network, which is the one that the story names.
fn side(stage: &Stage, sheet: &mut Sheet, routing: &Routing, inside: &[usize]) {
    let is_few = 2 * inside.len() <= routing.vertex_count;
    let (is_shaded, width) =
        (|vertex: usize| inside.contains(&vertex) == is_few, 5.6 * stage.radius);
    for vertex in (0..routing.vertex_count).filter(|&vertex| is_shaded(vertex)) {
        let centre = stage.halves(routing.node_of(vertex))[vertex % 2];
        sheet.add(Layer::Areas, Shape::circle(centre, width / 2.0).fill(Tone::PurpleWash));
    }
    for link in routing.links.iter().filter(|link| is_shaded(link.tail) && is_shaded(link.head)) {
        let line = Shape::polyline(stage.track_of(link, routing.node_of(link.tail)).points());
        sheet.add(Layer::Areas, line.stroke(Tone::PurpleWash, 0.6 * width));
    }
}
