//! What a design does for flows that delay each other.

use super::{Haul, Summary};
use crate::model::{ArcIx, Document, Element, InputError, Kind, Network, Problem, Routing};
use crate::present::analysis::Figure;
use crate::present::analysis::Measure::{Demand, Money, Plain};
use crate::present::table::Value;
use crate::present::traffic::{Comparison, curve_of};

/// The design must carry every flow.
pub fn summary(
    document: &Document,
    problem: &Problem,
    routing: &Routing,
    design: &[f64],
) -> Result<Summary, InputError> {
    let network = Network::new(document)?;
    let both = Comparison::new(&network, routing, design);
    let both = both.ok_or(InputError("The traffic of this design does not settle.".into()))?;
    let traffic = both.under(document.routing);
    let has_budget = matches!(document.problem, Kind::OptimalNetwork { .. });
    let (mut all, mut routes) = (Haul::default(), Vec::new());
    for (flow, journeys) in routing.commodities.iter().zip(&traffic.routes) {
        for journey in journeys {
            all.add(journey.flow, journey.flow * journey.time);
            let ends = [flow.origin, flow.destination].map(|end| routing.name_of(end).into());
            let figures =
                [journey.flow, journey.time, journey.flow * journey.time].map(Value::from);
            let path = Value::Text(journey.stops(document).join(" → "));
            routes.push(ends.into_iter().chain(figures).chain([path]).collect());
        }
    }
    all.cost = traffic.cost;
    let fixed = (!has_budget).then(|| problem.space.fixed_cost(design));
    let mut summary = all.summary(document, fixed, "Routing cost");
    for figure in &mut summary.figures {
        figure.name = figure.name.replace("distance", "time");
    }
    summary.figures.push(Figure::new("Price of anarchy", both.price_of_anarchy(), Plain));
    let columns = [
        ("From", Plain),
        ("To", Plain),
        ("Amount", Demand),
        ("Unit cost", Plain),
        ("Cost", Money),
        ("Path", Plain),
    ];
    summary.add(document, "Flows", &columns, routes);
    let is_open = |element| network.choice_of(element).is_some_and(|choice| design[choice] > 0.5);
    let (mut arcs, mut spent) = (Vec::new(), 0.0);
    for (index, arc) in network.arcs.iter().enumerate() {
        let (curve, is_built) =
            (curve_of(document, &network, ArcIx(index)), is_open(Element::Arc(ArcIx(index))));
        spent += if is_built { arc.fixed_cost } else { 0.0 };
        for (side, to) in [arc.to, arc.from].into_iter().enumerate() {
            let (load, pays) = (traffic.loads[index][side], is_built && side == 0);
            if load > 0.0 || pays {
                let names = [arc.id.as_str(), document.nodes[to.0].id.as_str()].map(Value::from);
                let (time, toll) =
                    (curve.unit_cost(load), curve.toll(both.system.loads[index][side]));
                let fixed_cost = if pays { arc.fixed_cost } else { 0.0 };
                let figures = [load, time, curve.delay(load), toll, load * time, fixed_cost];
                arcs.push(names.into_iter().chain(figures.map(Value::from)).collect());
            }
        }
    }
    let columns = [
        ("Arc", Plain),
        ("To", Plain),
        ("Load", Demand),
        ("Unit cost", Plain),
        ("Delay", Plain),
        ("Toll", Plain),
        ("Routing cost", Money),
        ("Fixed cost", Money),
    ];
    summary.add(document, "Arcs", &columns[..columns.len() - usize::from(routing.split)], arcs);
    if routing.split {
        let centres = network.choices.iter().filter_map(|&site| match site {
            Element::Node(at) if is_open(site) => {
                let node = &document.nodes[at.0];
                Some(vec![
                    node.id.as_str().into(),
                    traffic.passing[at.0].into(),
                    node.fixed_cost.into(),
                ])
            }
            _ => None,
        });
        summary.add(
            document,
            "Centres",
            &[("Site", Plain), ("Load", Demand), ("Fixed cost", Money)],
            centres,
        );
    }
    if has_budget {
        summary.figures.insert(1, Figure::money("Budget spent", spent));
    }
    Ok(summary)
}
