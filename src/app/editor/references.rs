//! Keeps arcs, flows, rules, the cost table and the start in step with the ids that they name.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::formats::name_parallel_arcs;
use crate::model::{
    Arc, ArcIx, Data, Distance, Document, Element, Flows, InputError, Network, NodeIx, Rule,
};

/// The next number where nodes are numbered, and else the first letter that is free.
pub fn fresh_node_id(document: &Document) -> String {
    let taken: HashSet<&str> = document.nodes.iter().map(|node| node.id.as_str()).collect();
    let numbered = !taken.is_empty() && taken.iter().all(|id| id.parse::<u64>().is_ok());
    let letters = ('A'..='Z').filter(|_| !numbered).map(String::from);
    let numbers = (taken.len() + 1..).map(|number| number.to_string());
    letters.chain(numbers).find(|id| !taken.contains(id.as_str())).unwrap_or_default()
}

pub fn arc_names(document: &Document) -> Vec<String> {
    document.arcs.iter().map(Arc::name).collect()
}

pub fn rename_node(document: &mut Document, node: NodeIx, id: &str) -> Result<(), InputError> {
    let old = document.nodes[node.0].id.clone();
    if id.is_empty() {
        return Err(InputError(format!("Node \"{old}\" needs a name.")));
    }
    if id != old && document.nodes.iter().any(|other| other.id == id) {
        return Err(InputError(format!("There is already a node named \"{id}\".")));
    }
    let names = arc_names(document);
    let follow = |name: &mut String| {
        if *name == old {
            *name = id.into();
        }
    };
    follow(&mut document.nodes[node.0].id);
    document.arcs.iter_mut().flat_map(|arc| [&mut arc.from, &mut arc.to]).for_each(follow);
    if let Flows::Listed(flows) = &mut document.flows {
        flows.iter_mut().flat_map(|flow| [&mut flow.from, &mut flow.to]).for_each(follow);
    }
    if let Distance::Table(table) = &mut document.distance {
        let table = Rc::make_mut(table);
        table.customers.iter_mut().chain(&mut table.sites).for_each(follow);
    }
    name_parallel_arcs(&mut document.arcs);
    follow_arcs(document, &names);
    if !document.problem.chooses_arcs() {
        rename_choices(document, |name| Some(if name == old { id.into() } else { name }));
    }
    Ok(())
}

/// After arcs that were called `names` may have been renamed.
pub fn follow_arcs(document: &mut Document, names: &[String]) {
    if document.problem.chooses_arcs() {
        let renamed: HashMap<&String, String> = names.iter().zip(arc_names(document)).collect();
        rename_choices(document, |name| renamed.get(&name).cloned());
    }
}

/// Renames the ids in the rules, the start and the scenarios, or removes them. A rule left empty
/// goes too.
fn rename_choices(document: &mut Document, rename: impl Fn(String) -> Option<String>) {
    let rename_rules = |rules: &mut Vec<Rule>| {
        rules.retain_mut(|rule| {
            let terms = std::mem::take(&mut rule.terms);
            let was_empty = terms.is_empty();
            rule.terms = terms.into_iter().filter_map(|(id, k)| Some((rename(id)?, k))).collect();
            was_empty || !rule.terms.is_empty()
        });
    };
    let rename_all = |ids: &mut Vec<String>| *ids = ids.drain(..).filter_map(&rename).collect();
    rename_rules(&mut document.rules);
    document.start.iter_mut().for_each(rename_all);
    let chooses_arcs = document.problem.chooses_arcs();
    for scenario in &mut document.scenarios {
        if scenario.problem.chooses_arcs() == chooses_arcs {
            rename_rules(&mut scenario.rules);
            [&mut scenario.open, &mut scenario.closed].into_iter().for_each(rename_all);
        }
    }
}

pub fn delete(document: &mut Document, elements: &[Element]) {
    let doomed: HashSet<&Element> = elements.iter().collect();
    let nodes = document.nodes.iter().enumerate();
    let ids: HashSet<String> = nodes
        .filter(|(index, _)| doomed.contains(&Element::Node(NodeIx(*index))))
        .map(|(_, node)| node.id.clone())
        .collect();
    document.nodes.retain(|node| !ids.contains(&node.id));
    let mut index = 0..;
    document.arcs.retain(|arc| {
        let chosen = index.next().is_some_and(|at| doomed.contains(&Element::Arc(ArcIx(at))));
        !chosen && !ids.contains(&arc.from) && !ids.contains(&arc.to)
    });
    if let Flows::Listed(flows) = &mut document.flows {
        flows.retain(|flow| !ids.contains(&flow.from) && !ids.contains(&flow.to));
    }
    if let (Distance::Table(table), false) = (&mut document.distance, ids.is_empty()) {
        let table = Rc::make_mut(table);
        retain_beside(&mut table.costs, &table.customers, &ids);
        table.costs.iter_mut().for_each(|row| retain_beside(row, &table.sites, &ids));
        table.customers.retain(|id| !ids.contains(id));
        table.sites.retain(|id| !ids.contains(id));
    }
    let left: HashSet<String> = match document.problem.chooses_arcs() {
        true => arc_names(document).into_iter().collect(),
        false => document.site_terms().collect(),
    };
    rename_choices(document, |name| left.contains(&name).then_some(name));
}

fn retain_beside<T>(values: &mut Vec<T>, labels: &[String], removed: &HashSet<String>) {
    let mut labels = labels.iter();
    values.retain(|_| labels.next().is_none_or(|label| !removed.contains(label)));
}

/// Forgets a start that an edit has made impossible, so that the heuristic's is used.
pub fn drop_unusable_start(document: &mut Document, before: &Document) {
    let Some(start) = &document.start else { return };
    let is_usable = match Network::new(document) {
        _ if !document.reads(Data::Network) => document.problem == before.problem,
        Err(_) => true,
        Ok(Network { space, .. }) => {
            let open = |y: &crate::model::Variable| y.lower.max(f64::from(start.contains(&y.name)));
            let design: Vec<f64> = space.variables.iter().map(open).collect();
            start.iter().all(|id| space.choice_named(id).is_some()) && space.allows(&design)
        }
    };
    if !is_usable {
        document.start = None;
    }
}
