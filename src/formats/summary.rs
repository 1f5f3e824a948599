//! One sentence on what a document holds, so that a misreading shows before anything is solved.

use crate::model::{Data, Distance, Document, Feature, Flows, Kind, Lock, Node, number, wording};

fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as f64), if count == 1 { "" } else { "s" })
}

/// `3,400.5`
fn grouped(value: f64) -> String {
    number::grouped(&number::significant(value, 7))
}

/// ` with a, b and c`, of those that hold.
fn with(parts: &[(bool, &str)]) -> String {
    let parts: Vec<String> = parts.iter().filter(|part| part.0).map(|part| part.1.into()).collect();
    if parts.is_empty() { String::new() } else { format!(" with {}", wording::list(&parts)) }
}

/// "A 2-median: 5 sites with capacities, 12 customers, total demand 3,400, costs from the matrix."
pub fn summary(document: &Document) -> String {
    let (nodes, arcs) = (&document.nodes, &document.arcs);
    let counts = |feature| !document.ignore.contains(&feature);
    let total =
        |sum: f64| format!("{} {}", grouped(sum), document.units.demand).trim_end().to_string();
    let mut parts = Vec::new();
    if document.reads(Data::Sites) {
        let sites: Vec<&Node> =
            nodes.iter().filter(|node| node.site && node.state != Lock::Closed).collect();
        let locked = sites.iter().filter(|site| site.state == Lock::Open).count();
        let is_priced = sites.iter().any(|site| site.fixed_cost > 0.0);
        let has_capacities = sites.iter().any(|site| site.capacity.is_some());
        let features = with(&[
            (document.reads(Data::SiteCosts) && is_priced, "fixed costs"),
            (counts(Feature::Capacities) && has_capacities, "capacities"),
            (locked > 0, &format!("{locked} locked open")),
        ]);
        parts.push(counted(sites.len(), "site") + &features);
    } else {
        parts.push(counted(nodes.len(), "node"));
    }
    let are_one_way = !arcs.is_empty() && arcs.iter().all(|arc| arc.directed);
    let counted_arcs = counted(arcs.len(), if are_one_way { "one-way arc" } else { "arc" });
    if document.reads(Data::Customers) {
        let demands: Vec<f64> =
            nodes.iter().map(|node| node.demand).filter(|&it| it > 0.0).collect();
        parts.push(counted(demands.len(), "customer"));
        parts.push(match demands.iter().all(|&demand| demand == 1.0) {
            true => "demand 1 each".into(),
            false => format!("total demand {}", total(demands.iter().sum())),
        });
        parts.push(match document.distance {
            Distance::Network => format!("distances along {counted_arcs}"),
            Distance::GreatCircle => "great-circle distances in kilometres".into(),
            Distance::Table(_) => "costs from the matrix".into(),
            _ => "straight-line distances".into(),
        });
    } else {
        let is_priced =
            document.fixed_cost_factor > 0.0 || arcs.iter().any(|arc| arc.fixed_cost > Some(0.0));
        let has_capacities = arcs.iter().any(|arc| arc.capacity.is_some());
        let has_congestion = arcs.iter().any(|arc| arc.congestion.is_some());
        let features = with(&[
            (document.reads(Data::ArcCosts) && is_priced, "fixed costs"),
            (counts(Feature::Capacities) && has_capacities, "capacities"),
            (counts(Feature::Congestion) && has_congestion, "congestion"),
        ]);
        parts.push(counted_arcs + &features);
        parts.push(match &document.flows {
            Flows::AllPairs => "one unit of flow between each pair".into(),
            Flows::Listed(flows) => {
                let sum = flows.iter().map(|flow| flow.amount).sum();
                format!("{}, total {}", counted(flows.len(), "flow"), total(sum))
            }
        });
    }
    parts.extend(
        (document.rate != 1.0).then(|| format!("a rate of {}", number::exact(document.rate))),
    );
    let kind = match document.problem {
        Kind::Mip { .. } => return "A mixed-integer program.".into(),
        Kind::PMedian { p } => format!("A {p}-median"),
        ref kind => format!("A {} problem", kind.name()),
    };
    format!("{}: {}.", kind.replace("A optimal", "An optimal"), parts.join(", "))
}
