//! What the files give, but the kind of problem has no use for.

use super::draft::{Draft, Rate};
use super::{ReadError, ReadOptions, Remedy};
use crate::model::{Data, Document, Feature, Flows, Kind};

/// Each feature that the kind can't use, with its name and a kind that can.
fn features(document: &Document) -> Vec<(Feature, &'static str, &'static str)> {
    let (routes, nodes, arcs) = (document.reads(Data::Flows), &document.nodes, &document.arcs);
    let mut features = Vec::new();
    if !routes && arcs.iter().any(|arc| arc.congestion.is_some()) {
        features.push((Feature::Congestion, "congestion", "network-design"));
    }
    if !routes && arcs.iter().any(|arc| arc.capacity.is_some()) {
        features.push((Feature::Capacities, "the capacities of arcs", "network-design"));
    }
    if !document.reads(Data::Sites) && nodes.iter().any(|node| node.capacity.is_some()) {
        let other = if routes { "break-bulk" } else { "plant-location" };
        features.push((Feature::Capacities, "the capacities of nodes", other));
    }
    features.retain(|(feature, ..)| !document.ignore.contains(feature));
    features
}

/// Warns of it. Where the kind was only inferred, a capacity or congestion raises a question.
pub fn check(draft: &mut Draft, options: &ReadOptions) -> Result<(), ReadError> {
    let document = &draft.document;
    let kind = document.problem.name();
    let features = features(document);
    if let Some(&(feature, what, other)) =
        features.first().filter(|_| draft.is_inferred && options.kind_name().is_none())
    {
        let choices = vec![
            (Remedy::Kind(other.into()), format!("Solve it as {other}")),
            (Remedy::Ignore(feature), format!("Set {what} aside")),
        ];
        let text = format!("The tables suggest a {kind}, which has no use for {what}.");
        return Err(ReadError::asking(&text, choices));
    }
    let (nodes, arcs) = (&document.nodes, &document.arcs);
    let has_demands = nodes.iter().any(|node| ![0.0, 1.0].contains(&node.demand));
    let given = [
        (Data::SiteCosts, "the fixed costs of nodes", nodes.iter().any(|it| it.fixed_cost > 0.0)),
        (
            Data::ArcCosts,
            "the fixed costs of arcs",
            arcs.iter().any(|it| it.fixed_cost > Some(0.0)),
        ),
        (Data::Flows, "the flows", matches!(document.flows, Flows::Listed(_))),
        (Data::Customers, "the demands of nodes", has_demands),
    ];
    let is_retyped = draft.is_inferred || options.kind_name().is_some();
    let others = given.into_iter().filter(|it| it.2 && is_retyped && !document.reads(it.0));
    for what in features.iter().map(|it| it.1).chain(others.map(|it| it.1)) {
        draft.warnings.push(format!("A {kind} has no use for {what}."));
    }
    Ok(())
}

/// Whether a rate is wanted. Where the headings show money beside distance, it must be given.
pub fn check_rate(draft: &Draft, options: &ReadOptions) -> Result<bool, ReadError> {
    let document = &draft.document;
    let adds_both = document.reads(Data::SiteCosts) || document.problem == Kind::NetworkDesign;
    if !adds_both || options.overrides.rate.is_some() || draft.rate != Rate::Needed {
        return Ok(adds_both && draft.rate != Rate::Moot);
    }
    let (money, distance) = (&document.units.money, &document.units.distance);
    let text = format!(
        "Fixed costs are in {money} and distances in {distance}, so they can't be added. What rate \
         is paid, in {money}, to carry one unit over 1 {distance}?"
    );
    Err(ReadError::asking(&text, vec![(Remedy::Rate(1.0), "Add them as they are".into())]))
}
