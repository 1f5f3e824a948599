//! What an edit did that can't be seen, or wasn't asked for. It is read from the two versions of
//! the document, so that no kind of edit can forget to say it.

use std::collections::HashSet;

use super::kinds::label;
use super::{Edit, listed_flows};
use crate::model::{Data, Distance, Document, Flows, Rule, wording};
use crate::present::explain::names::count;
use crate::present::explain::rules::describe;

pub fn of(edit: &Edit, before: &Document, after: &Document) -> Vec<String> {
    let effects = [
        went_with_nodes,
        rules_cut,
        flows_replaced,
        fixed_costs_wiped,
        distance_changed,
        arcs_ignored,
        backdrop_replaced,
        start_dropped,
    ];
    let mut notes: Vec<String> =
        effects.iter().filter_map(|effect| effect(before, after)).collect();
    if !matches!(edit, Edit::AddArc(..)) {
        notes.extend(arcs_doubled(before, after));
    }
    notes
}

fn went_with_nodes(before: &Document, after: &Document) -> Option<String> {
    if after.nodes.len() >= before.nodes.len() {
        return None;
    }
    let left: HashSet<&str> = after.nodes.iter().map(|node| node.id.as_str()).collect();
    let is_cut = |from: &str, to: &str| !left.contains(from) || !left.contains(to);
    let arcs = before.arcs.iter().filter(|arc| is_cut(&arc.from, &arc.to)).count();
    let flows = listed_flows(before).iter().filter(|it| is_cut(&it.from, &it.to)).count();
    let lost = [(arcs, "arc"), (flows, "flow")].into_iter().filter(|it| it.0 > 0);
    let lost: Vec<String> = lost.map(|(number, noun)| count(number, noun)).collect();
    let nodes = before.nodes.iter().map(|node| node.id.clone()).filter(|id| !left.contains(&**id));
    let nodes = wording::list(&nodes.collect::<Vec<_>>());
    (!lost.is_empty()).then(|| format!("{} went with {nodes}.", wording::list(&lost)))
}

fn rules_cut(before: &Document, after: &Document) -> Option<String> {
    if after.nodes.len() >= before.nodes.len() && after.arcs.len() >= before.arcs.len() {
        return None;
    }
    let quoted = |rules: &[Rule], others: &[Rule]| -> Vec<String> {
        let own = rules.iter().filter(|rule| !others.contains(rule));
        own.map(|rule| format!("“{}”", describe(rule))).collect()
    };
    let (old, new) = (quoted(&before.rules, &after.rules), quoted(&after.rules, &before.rules));
    let (noun, verb) = if old.len() > 1 { ("rules", "are") } else { ("rule", "is") };
    let fate = if new.is_empty() { "gone".into() } else { format!("now {}", wording::list(&new)) };
    (!old.is_empty()).then(|| format!("The {noun} {} {verb} {fate}.", wording::list(&old)))
}

fn flows_replaced(before: &Document, after: &Document) -> Option<String> {
    match (&before.flows, &after.flows) {
        (Flows::AllPairs, Flows::Listed(flows)) if flows.len() == 1 => {
            Some("The flows that you draw replace the flows between all pairs.".into())
        }
        (Flows::Listed(flows), Flows::AllPairs) if !flows.is_empty() => Some(format!(
            "One unit between all pairs replaces your {}.",
            count(flows.len(), "flow")
        )),
        _ => None,
    }
}

fn fixed_costs_wiped(before: &Document, after: &Document) -> Option<String> {
    let charged = |document: &Document| {
        let arcs =
            document.arcs.iter().map(|it| it.fixed_cost.unwrap_or(document.fixed_cost_factor));
        let costs = document.nodes.iter().map(|node| node.fixed_cost);
        match document.reads(Data::ArcCosts) {
            true => arcs.filter(|&cost| cost > 0.0).count(),
            false => costs.filter(|&cost| cost > 0.0).count(),
        }
    };
    let shape = |it: &Document| (it.problem.name(), it.nodes.len(), it.arcs.len());
    let count = charged(before);
    (shape(before) == shape(after) && count > 1 && charged(after) == 0)
        .then(|| format!("All {count} fixed costs are now 0. Undo brings them back."))
}

fn distance_changed(before: &Document, after: &Document) -> Option<String> {
    let has_table = |document: &Document| matches!(document.distance, Distance::Table(_));
    if has_table(before) && !has_table(after) {
        return Some("The cost table is gone. Undo brings it back.".into());
    }
    let is_blank = has_table(after) && after.nodes.len() > before.nodes.len();
    (is_blank && has_table(before) && after.reads(Data::Customers))
        .then(|| "A new node needs its costs: see Costs, under Data.".into())
}

fn arcs_ignored(before: &Document, after: &Document) -> Option<String> {
    let ignores = |it: &Document| {
        it.reads(Data::Customers) && !it.arcs.is_empty() && it.distance != Distance::Network
    };
    (ignores(after) && (!ignores(before) || before.arcs != after.arcs && before.nodes == after.nodes))
        .then(|| {
            let menu = label(&after.problem);
            format!("Arcs count only when distance is measured along them. Choose that in the {menu} menu.")
        })
}

fn arcs_doubled(before: &Document, after: &Document) -> Option<String> {
    let spare = |document: &Document| {
        let mut seen = HashSet::new();
        let arcs = document.arcs.iter().filter(|arc| {
            let is_backward = !arc.directed && arc.to < arc.from;
            !seen.insert(if is_backward { (&arc.to, &arc.from) } else { (&arc.from, &arc.to) })
        });
        arcs.map(|arc| arc.name()).collect::<Vec<_>>()
    };
    if after.arcs.len() <= before.arcs.len() {
        return None;
    }
    let added = spare(after).into_iter().skip(spare(before).len()).collect::<Vec<_>>();
    (!added.is_empty()).then(|| format!("{} parallel to another arc.", wording::subjects(&added)))
}

fn backdrop_replaced(before: &Document, after: &Document) -> Option<String> {
    let (old, new) = before.backdrop.as_ref().zip(after.backdrop.as_ref())?;
    (old.image != new.image)
        .then(|| "This backdrop replaces the last. Undo brings that back.".into())
}

fn start_dropped(before: &Document, after: &Document) -> Option<String> {
    let is_same_kind = before.problem.name() == after.problem.name();
    (is_same_kind && before.start.is_some() && after.start.is_none())
        .then(|| "The problem's own first design no longer fits, so a heuristic finds one.".into())
}
