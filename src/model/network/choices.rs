//! What a design chooses, and the constraints on it: p, the budget and the rules.

use std::collections::HashMap;

use super::checks::{check_number, check_signed, check_table};
use super::{Element, Network};
use crate::model::{
    ArcIx, Comparison, Constraint, Distance, Document, InputError, Kind, Lock, Node, NodeIx,
    Origin, Variable, limits, merged,
};

impl Network {
    pub(super) fn add_choices(&mut self, document: &Document) -> Result<(), InputError> {
        let kind = &document.problem;
        let pays = !matches!(kind, Kind::PMedian { .. } | Kind::OptimalNetwork { .. });
        let mut candidates = Vec::new();
        if kind.chooses_arcs() {
            let arcs = self.arcs.iter().enumerate();
            candidates.extend(arcs.map(|(index, arc)| {
                (Element::Arc(ArcIx(index)), arc.id.clone(), arc.state, arc.fixed_cost)
            }));
        } else {
            let (is_customer, is_site) = self.roles(document)?;
            for (index, node) in document.nodes.iter().enumerate() {
                if node.site && is_site[index] {
                    let element = Element::Node(NodeIx(index));
                    candidates.push((element, node.id.clone(), node.state, node.fixed_cost));
                } else if node.state == Lock::Open {
                    return Err(fault(node, "is locked open, but is not a site"));
                }
                if kind.is_location() && is_customer[index] && node.demand > 0.0 {
                    self.customers.push(NodeIx(index));
                }
            }
        }
        for (element, name, state, fixed_cost) in candidates {
            if state != Lock::Closed {
                self.choice_of.insert(element, self.choices.len());
                self.choices.push(element);
                let lower = f64::from(state == Lock::Open);
                let cost = if pays { fixed_cost } else { 0.0 };
                let variable = Variable { name, lower, upper: 1.0, integer: true, cost };
                self.space.variables.push(variable);
            }
        }
        let pairs = self.customers.len() * self.choices.len();
        limits::check("pairs of a customer and a site", pairs, limits::CUSTOMER_SITE_PAIRS)
    }

    /// Which nodes the distance lets be customers, and which sites.
    fn roles(&self, document: &Document) -> Result<(Vec<bool>, Vec<bool>), InputError> {
        let all = vec![true; document.nodes.len()];
        match &document.distance {
            _ if !document.problem.is_location() => {}
            Distance::Network => {}
            Distance::Table(table) => {
                check_table(table)?;
                let customers = self.listed(&table.customers, "customers")?;
                return Ok((customers, self.listed(&table.sites, "sites")?));
            }
            metric => document.nodes.iter().try_for_each(|node| match node.position() {
                None => Err(fault(node, "needs x and y for this distance")),
                Some([x, y])
                    if *metric == Distance::GreatCircle && (y.abs() > 90.0 || x.abs() > 360.0) =>
                {
                    Err(fault(node, &format!("is not on the globe: longitude {x}, latitude {y}")))
                }
                Some(_) => Ok(()),
            })?,
        }
        Ok((all.clone(), all))
    }

    fn listed(&self, ids: &[String], list: &str) -> Result<Vec<bool>, InputError> {
        let mut listed = vec![false; self.nodes.len()];
        for id in ids {
            let node = self.require_node(id, || format!("The distance table's list of {list}"))?;
            if std::mem::replace(&mut listed[node.0], true) {
                return Err(InputError(format!(
                    "The distance table lists \"{id}\" twice among its {list}."
                )));
            }
        }
        Ok(listed)
    }

    pub(super) fn add_constraints(
        &mut self,
        document: &Document,
        arc_ids: &HashMap<String, ArcIx>,
    ) -> Result<(), InputError> {
        if let Kind::OptimalNetwork { budget } = document.problem {
            check_number("The budget", budget)?;
            let priced = self.arcs.iter().enumerate().filter(|(_, arc)| arc.fixed_cost > 0.0);
            let terms = priced.filter_map(|(index, arc)| {
                Some((self.choice_of(Element::Arc(ArcIx(index)))?, arc.fixed_cost))
            });
            self.constrain(terms.collect(), Comparison::AtMost, budget, Origin::Budget);
        }
        let limits = document.problem.site_limits().unwrap_or_default();
        for (count, op, origin) in [
            (document.problem.p(), Comparison::Equal, Origin::SiteCount),
            (limits.min_sites, Comparison::AtLeast, Origin::SiteLimit),
            (limits.max_sites, Comparison::AtMost, Origin::SiteLimit),
        ] {
            let row = |count| Constraint::on_count(self.choices.len(), op, count, origin);
            self.space.constraints.extend(count.map(row));
        }
        for (index, rule) in document.rules.iter().enumerate() {
            let place = || format!("Rule {}", index + 1);
            check_signed(place, "right-hand side", rule.rhs)?;
            let mut terms = Vec::new();
            for (id, &weight) in &rule.terms {
                check_signed(place, "coefficient", weight)?;
                let elements = if document.problem.chooses_arcs() {
                    let unknown =
                        || InputError(format!("{} names \"{id}\", which is not an arc.", place()));
                    vec![Element::Arc(*arc_ids.get(id).ok_or_else(unknown)?)]
                } else {
                    self.nodes_of_term(document, id, place)?
                };
                let choices = elements.into_iter().filter_map(|element| self.choice_of(element));
                terms.extend(choices.map(|choice| (choice, weight)));
            }
            self.constrain(merged(terms), rule.op, rule.rhs, Origin::Rule(index));
        }
        Ok(())
    }

    /// The node that a rule's term names, or else all those of its group.
    fn nodes_of_term(
        &self,
        document: &Document,
        term: &str,
        place: impl Fn() -> String,
    ) -> Result<Vec<Element>, InputError> {
        let is_counted = |&index: &usize| document.nodes[index].is_counted_by(term);
        let nodes: Vec<NodeIx> = match self.node(term) {
            Some(node) => vec![node],
            None => (0..document.nodes.len()).filter(is_counted).map(NodeIx).collect(),
        };
        if nodes.is_empty() {
            let fault = match term.strip_prefix("in ") {
                Some(group) => format!("the group \"{group}\", which has no node"),
                None => format!("\"{term}\", which is not a node"),
            };
            return Err(InputError(format!("{} names {fault}.", place())));
        }
        Ok(nodes.into_iter().map(Element::Node).collect())
    }

    fn constrain(&mut self, terms: Vec<(usize, f64)>, op: Comparison, rhs: f64, origin: Origin) {
        self.space.constraints.push(Constraint { terms, op, rhs, origin });
    }
}

fn fault(node: &Node, what: &str) -> InputError {
    InputError(format!("Node \"{}\" {what}.", node.id))
}
