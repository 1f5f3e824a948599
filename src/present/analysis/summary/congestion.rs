//! What a design does for flows that delay each other.

use super::routing::{add_centres, is_open, of_paths, path_row};
use super::{Haul, Summary};
use crate::model::{ArcIx, Document, Element, InputError, Network, Problem, Routing};
use crate::present::analysis::Figure;
use crate::present::analysis::Measure::{Demand, Money, Plain};
use crate::present::table::cells;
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
    let (mut all, mut routes) = (Haul::default(), Vec::new());
    for (flow, journeys) in routing.commodities.iter().zip(&traffic.routes) {
        for journey in journeys {
            all.add(journey.flow, journey.flow * journey.time);
            let figures = [journey.flow, journey.time, journey.flow * journey.time];
            routes.push(path_row(routing, flow, figures, &journey.stops(document)));
        }
    }
    all.cost = traffic.cost;
    let mut summary = of_paths(document, problem, design, all, ("Unit cost", Plain), routes);
    for figure in &mut summary.figures {
        figure.name = figure.name.replace("distance", "time");
    }
    summary.figures.push(Figure::new("Price of anarchy", both.price_of_anarchy(), Plain));
    let mut arcs = Vec::new();
    for (index, arc) in network.arcs.iter().enumerate() {
        let curve = curve_of(document, &network, ArcIx(index));
        let is_built = is_open(&network, design, Element::Arc(ArcIx(index)));
        for (side, to) in [arc.to, arc.from].into_iter().enumerate() {
            let (load, pays) = (traffic.loads[index][side], is_built && side == 0);
            if load > 0.0 || pays {
                let (time, toll) =
                    (curve.unit_cost(load), curve.toll(both.system.loads[index][side]));
                let fixed_cost = if pays { arc.fixed_cost } else { 0.0 };
                let figures = [load, time, curve.delay(load), toll, load * time, fixed_cost];
                arcs.push(cells(&[&arc.id, &document.nodes[to.0].id], &figures));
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
        add_centres(&mut summary, document, &network, design, &traffic.passing);
    }
    Ok(summary)
}
