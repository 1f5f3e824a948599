//! A design that lacks capacity: the customers, or the cut through the network, that it fails.

use super::{is_open, ring_radius, say_capacity};
use crate::model::Element;
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::picture::legend::Sign;
use crate::present::scene::picture::location::service::mark_unserved;
use crate::present::scene::picture::routing::flows;
use crate::present::scene::picture::sheet::{Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::{Dash, Shape, Tone};
use crate::solver::family::capacitated::{Bottleneck, Demands, Facility, Shortage};

pub fn draw(stage: &Stage, sheet: &mut Sheet, demands: Demands, shortage: &Shortage) {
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
            mark(stage, sheet, own, is_open(stage, own));
        }
    }
    match (demands, &shortage.bottleneck) {
        (Demands::Customers(location), _) => {
            for customer in shortage.blocks.iter().map(|&block| &location.customers[block]) {
                mark_unserved(stage, sheet, customer.node);
                let row = Row::note(format!("needs {}", figure(customer.demand)), Tone::Purple);
                sheet.say(Element::Node(customer.node), row);
            }
        }
        (Demands::Flows(routing), Bottleneck::CutSet { inside, .. }) => {
            // The smaller side is the one that the story names.
            let is_few = 2 * inside.len() <= routing.vertex_count;
            flows::shade(stage, sheet, routing, |it| inside.contains(&it) == is_few, |_| true);
        }
        (Demands::Flows(_), _) => {}
    }
    let [need, capacity] = [shortage.need, shortage.capacity].map(figure);
    let text = format!("{need} needed, room for {capacity}");
    sheet.explain(Sign::Area(Dash::Dashed), Tone::Purple, &text);
}

fn mark(stage: &Stage, sheet: &mut Sheet, own: &Facility, is_open: bool) {
    let (unit, opacity) = (stage.unit.max(0.5), stage.progress(Step::Price));
    let (shape, girth) = match own.element {
        Element::Node(node) => {
            let ring = Shape::circle(stage.points[node.0], ring_radius(stage));
            (ring, 1.75 * stage.radius + 7.0 * unit)
        }
        Element::Arc(arc) => (stage.tracks[arc.0].line(), 3.0 * unit),
    };
    if is_open {
        sheet.add(Layer::Paths, shape.stroke(Tone::Purple, 4.5 * unit).opacity(opacity));
        sheet.widen(own.element, girth);
        sheet.prominent.insert(own.element);
    } else if matches!(own.element, Element::Arc(_)) {
        sheet.add(Layer::Paths, shape.dashed(Tone::Purple, 2.2 * unit).opacity(opacity));
    }
    // In the cut, its coefficient says the same.
    if own.capacity.is_finite() && (stage.step != Some(Step::Cut) || own.choice.is_none()) {
        say_capacity(sheet, own, if is_open { Tone::Purple } else { Tone::Muted });
    }
}
