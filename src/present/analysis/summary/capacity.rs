//! What a design does with its capacities: each one's load and use, and what one more unit is worth.

use super::routing::{of_paths, path_row};
use super::{Haul, Summary};
use crate::model::{Document, Element, InputError, Problem, Routing};
use crate::present::analysis::Figure;
use crate::present::analysis::Measure::{Demand, Distance, Money, Plain};
use crate::present::table::{Value, cells};
use crate::solver::family::capacitated::{Demands, Plan};

pub fn summary(
    document: &Document,
    problem: &Problem,
    demands: Demands,
    design: &[f64],
) -> Result<Summary, InputError> {
    let (plan, _) = demands.solve(design).map_err(|failure| InputError(failure.0))?;
    if let Some(shortage) = &plan.shortage {
        let (cost, stranded) = (f64::INFINITY, Some(format!("{}.", demands.describe(shortage))));
        let figures = vec![Figure::money("Total cost", cost)];
        return Ok(Summary { cost, stranded, figures, ..Summary::default() });
    }
    let mut summary = match demands {
        Demands::Customers(_) => Summary::of_structure(document, problem, design)?,
        Demands::Flows(routing) => of_flows(document, problem, routing, &plan, design),
    };
    let loads = demands.loads(&plan);
    let rows = demands.facilities().into_iter().filter_map(|own| {
        let is_listed = match own.choice {
            Some(choice) => design[choice] > 0.5,
            None => own.capacity.is_finite(),
        };
        let name = match own.element {
            Element::Node(node) => document.nodes[node.0].id.clone(),
            Element::Arc(arc) => document.arcs[arc.0].name(),
        };
        let [load, worth] =
            [&loads, &plan.worth].map(|all| all.get(&own.element).copied().unwrap_or(0.0));
        let limited = |value: f64| match own.capacity.is_finite() && value.is_finite() {
            true => Value::from(value),
            false => Value::from(""),
        };
        let mut row = cells(&[&name], &[load]);
        row.extend([own.capacity, 100.0 * load / own.capacity, worth].map(limited));
        is_listed.then_some(row)
    });
    let what = match demands {
        Demands::Customers(_) => "Site",
        Demands::Flows(routing) if routing.split => "Site or arc",
        Demands::Flows(_) => "Arc",
    };
    let columns = [
        (what, Plain),
        ("Load", Demand),
        ("Capacity", Demand),
        ("Use, %", Plain),
        ("One more unit saves", Money),
    ];
    summary.add(document, "Capacities", &columns, rows);
    Ok(summary)
}

/// A flow that is split has a row for each path.
fn of_flows(
    document: &Document,
    problem: &Problem,
    routing: &Routing,
    plan: &Plan,
    design: &[f64],
) -> Summary {
    let (mut all, mut rows) = (Haul::default(), Vec::new());
    for share in &plan.shares {
        let flow = &routing.commodities[share.block];
        let length: f64 = share.path.iter().map(|&link| routing.links[link].cost).sum();
        let mut stops = vec![routing.name_of(flow.origin)];
        let legs = routing.legs(flow.origin, share.path.iter().copied());
        stops.extend(legs.map(|(_, ends)| routing.node_names[ends[1].0].as_str()));
        stops.dedup();
        all.add(share.amount, share.amount * length);
        let figures = [share.amount, length / document.rate, share.amount * length];
        rows.push(path_row(routing, flow, figures, &stops));
    }
    of_paths(document, problem, design, all, ("Distance", Distance), rows)
}
