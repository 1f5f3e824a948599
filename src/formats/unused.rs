//! What the files give, but the kind of problem has no use for.

use super::draft::{Draft, Rate};
use super::{Question, ReadError, ReadOptions, Remedy};
use crate::model::{Data, Document, Feature, Flows};

/// Each feature that the kind can't use, with its name and a kind that can.
fn features(document: &Document) -> Vec<(Feature, &'static str, &'static str)> {
    let (routes, nodes, arcs) = (document.reads(Data::Flows), &document.nodes, &document.arcs);
    let of_sites = if routes { "break-bulk" } else { "plant-location" };
    let all = [
        (
            !routes && arcs.iter().any(|arc| arc.congestion.is_some()),
            Feature::Congestion,
            "congestion",
            "network-design",
        ),
        (
            !routes && arcs.iter().any(|arc| arc.capacity.is_some()),
            Feature::Capacities,
            "the capacities of arcs",
            "network-design",
        ),
        (
            !document.reads(Data::Sites) && nodes.iter().any(|node| node.capacity.is_some()),
            Feature::Capacities,
            "the capacities of nodes",
            of_sites,
        ),
    ];
    all.into_iter()
        .filter(|it| it.0 && !document.ignore.contains(&it.1))
        .map(|it| (it.1, it.2, it.3))
        .collect()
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
        return Err(Question {
            text: format!("The tables suggest a {kind}, which has no use for {what}."),
            choices,
        }
        .into());
    }
    let lacks = |data| !document.reads(data);
    let is_retyped = draft.is_inferred || options.kind_name().is_some();
    let others = [
        (
            lacks(Data::SiteCosts) && document.nodes.iter().any(|node| node.fixed_cost > 0.0),
            "the fixed costs of nodes",
        ),
        (
            lacks(Data::ArcCosts) && document.arcs.iter().any(|arc| arc.fixed_cost > Some(0.0)),
            "the fixed costs of arcs",
        ),
        (lacks(Data::Flows) && matches!(document.flows, Flows::Listed(_)), "the flows"),
        (
            lacks(Data::Customers)
                && document.nodes.iter().any(|node| ![0.0, 1.0].contains(&node.demand)),
            "the demands of nodes",
        ),
    ];
    let others = others.into_iter().filter(|it| it.0 && is_retyped).map(|it| it.1);
    for what in features.iter().map(|it| it.1).chain(others) {
        draft.warn(format!("A {kind} has no use for {what}."));
    }
    Ok(())
}

/// Whether a rate is wanted. Where the headings show money beside distance, it must be given.
pub fn check_rate(draft: &Draft, options: &ReadOptions) -> Result<bool, ReadError> {
    let document = &draft.document;
    let adds_both =
        document.reads(Data::SiteCosts) || document.problem == crate::model::Kind::NetworkDesign;
    if !adds_both || options.overrides.rate.is_some() || draft.rate != Rate::Needed {
        return Ok(adds_both && draft.rate != Rate::Moot);
    }
    let (money, distance) = (&document.units.money, &document.units.distance);
    let text = format!(
        "Fixed costs are in {money} and distances in {distance}, so they can't be added. What rate \
         is paid, in {money}, to carry one unit over 1 {distance}?"
    );
    Err(Question { text, choices: vec![(Remedy::Rate(1.0), "Add them as they are".into())] }.into())
}
