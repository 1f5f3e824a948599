//! Turning a drawing into another kind of problem that is worth solving at once.

use super::connect;
use crate::model::{Data, Distance, Document, InputError, Kind, Network, Node, number};

/// The kinds that a drawing can be: the name in the file, the name on the page, and its question.
pub const KINDS: [(&str, &str, &str); 5] = [
    ("p-median", "p-median", "Open exactly p sites, as near as can be to the customers."),
    ("plant-location", "Plant location", "Open any sites, and pay a fixed cost for each."),
    ("network-design", "Network design", "Build arcs to carry the flows, and pay for each."),
    ("optimal-network", "Optimal network", "Build arcs within a budget, for the shortest routes."),
    ("break-bulk", "Break-bulk", "Open the centres that freight may pass through."),
];

const NEIGHBOURS: usize = 3;

pub fn label(kind: &Kind) -> &'static str {
    KINDS.iter().find(|it| it.0 == kind.name()).map_or(kind.name(), |it| it.1)
}

/// Returns a note that names whatever had to be added or removed.
pub fn switch(document: &mut Document, name: &str) -> Result<Option<String>, InputError> {
    if document.problem.name() == name {
        return Ok(None);
    }
    let (chose_arcs, used_arcs) = (document.problem.chooses_arcs(), document.reads(Data::Flows));
    document.problem = match name {
        "p-median" => Kind::PMedian { p: (document.nodes.len() / 3).clamp(1, 5) },
        "plant-location" => Kind::PLANT_LOCATION,
        "network-design" => Kind::NetworkDesign,
        "optimal-network" => Kind::OptimalNetwork { budget: 0.0 },
        "break-bulk" => Kind::BREAK_BULK,
        _ => return Err(InputError(format!("A drawing can't be made a \"{name}\"."))),
    };
    let mut notes = Vec::new();
    document.start = None;
    if chose_arcs != document.problem.chooses_arcs() && !document.rules.is_empty() {
        document.rules.clear();
        notes.push("The rules named other choices, and were removed.".to_owned());
    }
    if document.reads(Data::Flows) && document.arcs.is_empty() && document.nodes.len() > 1 {
        connect::nearest(document, &[], NEIGHBOURS)?;
        notes.push(format!("Each node was joined to its {NEIGHBOURS} nearest."));
        if document.distance == Distance::Euclidean {
            document.distance = Distance::Network;
        }
    }
    // On a globe or with a table, arcs without costs may be only those that were added above.
    let are_priced = document.arcs.iter().any(|arc| arc.cost.is_some());
    let ignores_arcs = match document.distance {
        Distance::Network | Distance::Table(_) => false,
        Distance::GreatCircle => are_priced,
        _ => !document.arcs.is_empty(),
    };
    if used_arcs && ignores_arcs && document.reads(Data::Customers) {
        notes.push(super::edit::measure_along_arcs(document));
    }
    notes.extend(give_fixed_costs(document));
    if let Kind::OptimalNetwork { .. } = document.problem {
        let total: f64 = Network::new(document)?.arcs.iter().map(|arc| arc.fixed_cost).sum();
        document.problem = Kind::OptimalNetwork { budget: round(0.7 * total) };
    }
    Ok((!notes.is_empty()).then(|| notes.join(" ")))
}

/// With nothing to pay, everything would open.
fn give_fixed_costs(document: &mut Document) -> Option<String> {
    if document.problem.chooses_arcs() {
        let is_free = document.arcs.iter().all(|arc| arc.fixed_cost.is_none());
        return (is_free && document.fixed_cost_factor == 0.0).then(|| {
            document.fixed_cost_factor = 8.0;
            "An arc's fixed cost is 8 times its cost, until you give it its own.".into()
        });
    }
    let is_free = document.nodes.iter().all(|node| node.fixed_cost == 0.0);
    if !document.reads(Data::SiteCosts) || !is_free || document.nodes.len() < 2 {
        return None;
    }
    let network = Network::new(document).ok()?;
    let (first, count) = (document.nodes[0].position()?, document.nodes.len() as f64);
    let spread = |node: &Node| {
        let length = document.distance.arc_length(first, node.position().unwrap_or(first));
        node.demand * document.detour * length
    };
    let typical = match network.arcs.len() {
        0 => document.nodes.iter().map(spread).sum::<f64>() / count,
        arcs => 2.0 * network.arcs.iter().map(|arc| arc.cost).sum::<f64>() / arcs as f64,
    };
    let cost = round(document.rate * typical);
    document.nodes.iter_mut().for_each(|node| node.fixed_cost = cost);
    Some(format!("Each site was given a fixed cost of {}.", number::short(cost)))
}

pub(super) fn round(value: f64) -> f64 {
    format!("{value:.1e}").parse().unwrap_or(value)
}
