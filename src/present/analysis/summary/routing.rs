//! What a design does for the flows.

use super::{Haul, Summary};
use crate::model::{
    ArcIx, Commodity, Document, Element, InputError, Network, NodeIx, Origin, Problem, Routing,
    wording,
};
use crate::present::analysis::Measure::{Demand, Distance, Money, Plain};
use crate::present::analysis::{Figure, Measure};
use crate::present::table::{Value, cells};

/// Where every flow takes its shortest path.
pub fn summary(
    document: &Document,
    problem: &Problem,
    routing: &Routing,
    design: &[f64],
) -> Result<Summary, InputError> {
    let network = Network::new(document)?;
    let (mut arc_loads, mut passing) =
        (vec![0.0; network.arcs.len()], vec![0.0; document.nodes.len()]);
    let (mut all, mut stranded) = (Haul::default(), Vec::new());
    let mut rows = vec![Vec::new(); routing.commodities.len()];
    for (origin, sent) in &routing.by_origin {
        let tree = routing.tree_from(*origin, |link| routing.links[link].length(design));
        for &index in sent {
            let flow = &routing.commodities[index];
            let (from, to) = (routing.name_of(flow.origin), routing.name_of(flow.destination));
            let (mut stops, distance) = (vec![from], tree.distances[flow.destination]);
            let path = tree.path(flow.destination).unwrap_or_default();
            for (link, [_, next]) in routing.legs(flow.origin, path) {
                match link.element {
                    Element::Node(node) => passing[node.0] += flow.amount,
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
            let figures = [flow.amount, distance / document.rate, flow.amount * distance];
            rows[index] = path_row(routing, flow, figures, &stops);
        }
    }
    let mut summary = of_paths(document, problem, design, all, ("Distance", Distance), rows);
    let arcs = network.arcs.iter().zip(arc_loads).enumerate();
    let arcs = arcs.filter_map(|(index, (arc, load))| {
        let figures = [load, load * arc.cost * document.rate, arc.fixed_cost];
        let is_built = is_open(&network, design, Element::Arc(ArcIx(index)));
        (is_built || load > 0.0).then(|| cells(&[&arc.id], &figures))
    });
    let columns =
        [("Arc", Plain), ("Load", Demand), ("Routing cost", Money), ("Fixed cost", Money)];
    summary.add(document, "Arcs", &columns[..4 - usize::from(routing.split)], arcs);
    if routing.split {
        add_centres(&mut summary, document, &network, design, &passing);
    }
    summary.stranded = (!stranded.is_empty())
        .then(|| format!("There is no path for {}.", wording::list(&stranded)));
    Ok(summary)
}

pub fn is_open(network: &Network, design: &[f64], element: Element) -> bool {
    network.choice_of(element).is_some_and(|choice| design[choice] > 0.5)
}

/// `figures` are the amount that takes this path, its length, and their cost.
pub fn path_row(
    routing: &Routing,
    flow: &Commodity,
    figures: [f64; 3],
    stops: &[&str],
) -> Vec<Value> {
    let mut row =
        cells(&[routing.name_of(flow.origin), routing.name_of(flow.destination)], &figures);
    row.push(Value::Text(stops.join(" → ")));
    row
}

/// The headline figures, and the table of flows. `length` is its column for a path's length.
pub fn of_paths(
    document: &Document,
    problem: &Problem,
    design: &[f64],
    all: Haul,
    length: (&str, Measure),
    rows: Vec<Vec<Value>>,
) -> Summary {
    let budget = problem.space.constraints.iter().find(|row| row.origin == Origin::Budget);
    let fixed = budget.is_none().then(|| problem.space.fixed_cost(design));
    let mut summary = all.summary(document, fixed, "Routing cost");
    if let Some(budget) = budget {
        summary.figures.insert(1, Figure::money("Budget spent", budget.activity(design)));
    }
    let columns = [
        ("From", Plain),
        ("To", Plain),
        ("Amount", Demand),
        length,
        ("Cost", Money),
        ("Path", Plain),
    ];
    summary.add(document, "Flows", &columns, rows);
    summary
}

/// Break-bulk's open sites. `passing` is by node.
pub fn add_centres(
    summary: &mut Summary,
    document: &Document,
    network: &Network,
    design: &[f64],
    passing: &[f64],
) {
    let nodes = document.nodes.iter().enumerate();
    let open = nodes.filter(|node| is_open(network, design, Element::Node(NodeIx(node.0))));
    let rows = open.map(|(at, node)| cells(&[&node.id], &[passing[at], node.fixed_cost]));
    let columns = [("Site", Plain), ("Load", Demand), ("Fixed cost", Money)];
    summary.add(document, "Centres", &columns, rows);
}
