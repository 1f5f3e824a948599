//! What a design does for the flows.

use super::{Haul, Summary};
use crate::model::{Document, Element, InputError, Kind, Network, Problem, Routing, wording};
use crate::present::analysis::Figure;
use crate::present::analysis::Measure::{Demand, Distance, Money, Plain};
use crate::present::table::Value;

pub fn summary(
    document: &Document,
    problem: &Problem,
    routing: &Routing,
    design: &[f64],
) -> Result<Summary, InputError> {
    let network = Network::new(document)?;
    let (mut arc_loads, mut node_loads) =
        (vec![0.0; network.arcs.len()], vec![0.0; document.nodes.len()]);
    let (mut all, mut stranded) = (Haul::default(), Vec::new());
    let mut flows = vec![Vec::new(); routing.commodities.len()];
    for (origin, sent) in &routing.by_origin {
        let tree = routing.tree_from(*origin, |link| routing.links[link].length(design));
        for &index in sent {
            let flow = &routing.commodities[index];
            let (from, to) = (routing.name_of(flow.origin), routing.name_of(flow.destination));
            let (mut stops, distance) = (vec![from], tree.distances[flow.destination]);
            let path = tree.path(flow.destination).unwrap_or_default();
            for (link, [_, next]) in routing.legs(flow.origin, path) {
                match link.element {
                    Element::Node(node) => node_loads[node.0] += flow.amount,
                    Element::Arc(arc) => {
                        arc_loads[arc.0] += flow.amount;
                        stops.push(&routing.node_names[next.0]);
                    }
                }
            }
            if distance.is_infinite() {
                stranded.push(format!("{from} → {to}"));
                stops.clear();
            }
            all.add(flow.amount, flow.amount * distance);
            let figures =
                [flow.amount, distance / document.rate, flow.amount * distance].map(Value::from);
            flows[index] = [from.into(), to.into()].into_iter().chain(figures).collect();
            flows[index].push(Value::Text(stops.join(" → ")));
        }
    }
    let has_budget = matches!(document.problem, Kind::OptimalNetwork { .. });
    let fixed = (!has_budget).then(|| problem.space.fixed_cost(design));
    let mut summary = all.summary(document, fixed, "Routing cost");
    let columns = [
        ("From", Plain),
        ("To", Plain),
        ("Amount", Demand),
        ("Distance", Distance),
        ("Cost", Money),
        ("Path", Plain),
    ];
    summary.add(document, "Flows", &columns, flows);
    let open = network.choices.iter().zip(design).filter(|(_, y)| **y > 0.5).map(|(open, _)| *open);
    let (mut is_built, mut centres) = (vec![false; network.arcs.len()], Vec::new());
    for element in open {
        match element {
            Element::Arc(arc) => is_built[arc.0] = true,
            Element::Node(at) => {
                let node = &document.nodes[at.0];
                let [load, cost] = [node_loads[at.0], node.fixed_cost].map(Value::from);
                centres.push(vec![node.id.as_str().into(), load, cost]);
            }
        }
    }
    let arcs = network.arcs.iter().zip(&arc_loads).zip(&is_built);
    let arcs =
        arcs.filter(|((_, load), is_built)| **is_built || **load > 0.0).map(|((arc, &load), _)| {
            let figures = [load, load * arc.cost * document.rate, arc.fixed_cost].map(Value::from);
            [arc.id.as_str().into()].into_iter().chain(figures).collect()
        });
    let columns =
        [("Arc", Plain), ("Load", Demand), ("Routing cost", Money), ("Fixed cost", Money)];
    summary.add(document, "Arcs", &columns[..4 - usize::from(routing.split)], arcs);
    if routing.split {
        summary.add(
            document,
            "Centres",
            &[("Site", Plain), ("Load", Demand), ("Fixed cost", Money)],
            centres,
        );
    }
    if has_budget {
        let built = network.arcs.iter().zip(&is_built).filter(|(_, is_built)| **is_built);
        summary
            .figures
            .insert(1, Figure::money("Budget spent", built.map(|(arc, _)| arc.fixed_cost).sum()));
    }
    summary.stranded = (!stranded.is_empty())
        .then(|| format!("There is no path for {}.", wording::list(&stranded)));
    Ok(summary)
}
