//! What a design does with its capacities: each one's load and use, and what one more unit is worth.

use super::{Haul, Summary};
use crate::model::{Document, Element, InputError, Origin, Problem, Routing};
use crate::present::analysis::Figure;
use crate::present::analysis::Measure::{Demand, Distance, Money, Plain};
use crate::present::table::Value;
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
        return Ok(Summary {
            cost,
            stranded,
            figures: vec![Figure::money("Total cost", cost)],
            ..Summary::default()
        });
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
        let limited = |value: f64| {
            if own.capacity.is_finite() && value.is_finite() {
                value.into()
            } else {
                Value::from("")
            }
        };
        is_listed.then(|| {
            vec![
                Value::Text(name),
                load.into(),
                limited(own.capacity),
                limited(100.0 * load / own.capacity),
                limited(worth),
            ]
        })
    });
    let what = if document.problem.chooses_arcs() {
        "Arc"
    } else if problem.routing().is_some() {
        "Site or arc"
    } else {
        "Site"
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
        let (from, to) = (routing.name_of(flow.origin), routing.name_of(flow.destination));
        let length: f64 = share.path.iter().map(|&link| routing.links[link].cost).sum();
        let mut stops = vec![from];
        let legs = routing.legs(flow.origin, share.path.iter().copied());
        stops.extend(legs.map(|(_, ends)| routing.node_names[ends[1].0].as_str()));
        stops.dedup();
        all.add(share.amount, share.amount * length);
        let figures =
            [share.amount, length / document.rate, share.amount * length].map(Value::from);
        rows.push(
            [from.into(), to.into()]
                .into_iter()
                .chain(figures)
                .chain([Value::Text(stops.join(" → "))])
                .collect(),
        );
    }
    let budget = problem.space.constraints.iter().find(|row| row.origin == Origin::Budget);
    let fixed = budget.is_none().then(|| problem.space.fixed_cost(design));
    let mut summary = all.summary(document, fixed, "Routing cost");
    summary
        .figures
        .splice(1..1, budget.map(|row| Figure::money("Budget spent", row.activity(design))));
    let columns = [
        ("From", Plain),
        ("To", Plain),
        ("Amount", Demand),
        ("Distance", Distance),
        ("Cost", Money),
        ("Path", Plain),
    ];
    summary.add(document, "Flows", &columns, rows);
    summary
}
