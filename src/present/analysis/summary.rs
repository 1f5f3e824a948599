//! What a design does: who is served by what, the loads, and where the cost comes from.

use serde::{Deserialize, Serialize};

use crate::model::mip::Model;
use crate::model::wording;
use crate::model::{
    Document, Element, InputError, Kind, Location, Network, Problem, Routing, Structure,
};
use crate::present::table::{Table, Value};
use crate::present::tolerance::UNSEEN;
use crate::solver::family::mip;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// The objective. It is infinite if something is stranded.
    pub cost: f64,
    /// The headline figures, each with its name. The first is the objective.
    pub figures: Vec<(String, f64)>,
    /// The first is the main result.
    pub tables: Vec<Table>,
    /// What the design leaves unserved, in a sentence.
    pub stranded: Option<String>,
}

impl Summary {
    pub fn new(document: &Document, problem: &Problem, design: &[f64]) -> Result<Self, InputError> {
        if design.len() != problem.space.variables.len() {
            return Err(InputError("That design belongs to another problem.".into()));
        }
        match &problem.structure {
            Structure::Location(location) => Ok(of_location(problem, location, design)),
            Structure::Routing(routing) => of_routing(document, problem, routing, design),
            Structure::Mip(program) => of_program(problem, &program.model, design),
        }
    }
}

/// Amounts that each travel some distance.
#[derive(Clone, Copy, Default)]
struct Haul {
    count: f64,
    amount: f64,
    cost: f64,
    greatest: f64,
}

impl Haul {
    fn add(&mut self, amount: f64, cost: f64) {
        self.count += 1.0;
        self.amount += amount;
        self.cost += cost;
        self.greatest = self.greatest.max(cost / amount);
    }

    /// Weighted by amount.
    fn mean(self) -> f64 {
        self.cost / self.amount
    }

    /// `fixed` is `None` where fixed costs are no part of the objective.
    fn summary(self, fixed: Option<f64>, variable: &str, tables: Vec<Table>) -> Summary {
        let cost = fixed.unwrap_or(0.0) + self.cost;
        let split = fixed.map(|fixed| [("Fixed cost", fixed), (variable, self.cost)]);
        let distances = [("Mean distance", self.mean()), ("Greatest distance", self.greatest)];
        let figures =
            [("Total cost", cost)].into_iter().chain(split.into_iter().flatten()).chain(distances);
        let figures = figures.map(|(name, value)| (name.into(), value)).collect();
        Summary { cost, figures, tables, stranded: None }
    }
}

fn of_location(problem: &Problem, location: &Location, design: &[f64]) -> Summary {
    let sites = &problem.space.variables;
    let open: Vec<usize> = (0..sites.len()).filter(|&site| design[site] > 0.5).collect();
    let (mut all, mut loads) = (Haul::default(), vec![Haul::default(); sites.len()]);
    let (mut assignments, mut unserved) = (Vec::new(), Vec::new());
    for (index, customer) in location.customers.iter().enumerate() {
        let costs = location.costs(index);
        // In a tie, a site serves its own node.
        let own = customer.own_site.filter(|&site| design[site] > 0.5);
        let usable =
            own.into_iter().chain(open.iter().copied()).filter(|&at| costs[at].is_finite());
        let site = usable.min_by(|&a, &b| costs[a].total_cmp(&costs[b]));
        let (demand, cost) = (customer.demand, site.map_or(f64::INFINITY, |site| costs[site]));
        all.add(demand, cost);
        match site {
            Some(site) => loads[site].add(demand, cost),
            None => unserved.push(customer.name.clone()),
        }
        let (name, site) = (customer.name.as_str(), site.map_or("", |site| &sites[site].name));
        assignments.push(vec![
            name.into(),
            site.into(),
            demand.into(),
            (cost / demand).into(),
            cost.into(),
        ]);
    }
    let pays = location.p.is_none();
    let load = |&site: &usize| {
        let load: Haul = loads[site];
        let figures =
            [load.count, load.amount, load.mean(), load.greatest, load.cost, sites[site].cost];
        let figures = figures.into_iter().take(5 + usize::from(pays)).map(Value::from);
        [sites[site].name.as_str().into()].into_iter().chain(figures).collect()
    };
    let headings = [
        "Site",
        "Customers",
        "Load",
        "Mean distance",
        "Greatest distance",
        "Service cost",
        "Fixed cost",
    ];
    let tables = vec![
        Table::new(
            "Assignments",
            &["Customer", "Served by", "Demand", "Distance", "Cost"],
            assignments,
        ),
        Table::new("Sites", &headings[..6 + usize::from(pays)], open.iter().map(load)),
    ];
    let stranded = (!unserved.is_empty())
        .then(|| format!("No open site can serve {}.", wording::list(&unserved)));
    Summary {
        stranded,
        ..all.summary(pays.then(|| problem.space.fixed_cost(design)), "Service cost", tables)
    }
}

fn of_routing(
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
            let (mut stops, distance) = (vec![to], tree.distances[flow.destination]);
            for (link, vertex) in
                std::iter::successors(tree.parents[flow.destination], |step| tree.parents[step.1])
            {
                match routing.links[link].element {
                    Element::Node(node) => node_loads[node.0] += flow.amount,
                    Element::Arc(arc) => {
                        arc_loads[arc.0] += flow.amount;
                        stops.push(routing.name_of(vertex));
                    }
                }
            }
            stops.reverse();
            if distance.is_infinite() {
                stranded.push(format!("{from} → {to}"));
                stops.clear();
            }
            all.add(flow.amount, flow.amount * distance);
            let figures = [flow.amount, distance, flow.amount * distance].map(Value::from);
            flows[index] = [from.into(), to.into()].into_iter().chain(figures).collect();
            flows[index].push(Value::Text(stops.join(" → ")));
        }
    }
    let mut tables =
        vec![Table::new("Flows", &["From", "To", "Amount", "Distance", "Cost", "Path"], flows)];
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
            let figures = [load, load * arc.cost, arc.fixed_cost].map(Value::from);
            [arc.id.as_str().into()]
                .into_iter()
                .chain(figures)
                .take(4 - usize::from(routing.split))
                .collect()
        });
    let headings = ["Arc", "Load", "Routing cost", "Fixed cost"];
    tables.push(Table::new("Arcs", &headings[..4 - usize::from(routing.split)], arcs));
    tables.extend(
        routing.split.then(|| Table::new("Centres", &["Site", "Load", "Fixed cost"], centres)),
    );

    let has_budget = matches!(document.problem, Kind::OptimalNetwork { .. });
    let fixed = (!has_budget).then(|| problem.space.fixed_cost(design));
    let mut summary = all.summary(fixed, "Routing cost", tables);
    if has_budget {
        let built = network.arcs.iter().zip(&is_built).filter(|(_, is_built)| **is_built);
        summary
            .figures
            .insert(1, ("Budget spent".into(), built.map(|(arc, _)| arc.fixed_cost).sum()));
    }
    summary.stranded = (!stranded.is_empty())
        .then(|| format!("There is no path for {}.", wording::list(&stranded)));
    Ok(summary)
}

fn of_program(problem: &Problem, model: &Model, design: &[f64]) -> Result<Summary, InputError> {
    let values = mip::values(problem, design).map_err(|failure| InputError(failure.0))?;
    if values.len() != model.variables.len() {
        let stranded = Some("No values of the continuous variables complete this design.".into());
        return Ok(Summary {
            cost: f64::INFINITY,
            figures: Vec::new(),
            tables: Vec::new(),
            stranded,
        });
    }
    let entries = || model.variables.iter().zip(values.iter().map(|value| value.1));
    let part = |integer| -> f64 {
        entries().filter(|(x, _)| x.integer == integer).map(|(x, value)| x.cost * value).sum()
    };
    let variables = entries().map(|(x, value)| {
        let side = if x.integer { "master" } else { "subproblem" };
        vec![x.name.as_str().into(), side.into(), value.into(), (x.cost * value).into()]
    });
    let rows = model.rows.iter().map(|row| {
        let activity: f64 = row.terms.iter().map(|&(at, weight)| weight * values[at].1).sum();
        let slack = (row.rhs - activity).abs();
        let slack = if slack <= UNSEEN * row.rhs.abs().max(1.0) { 0.0 } else { slack };
        vec![row.name.as_str().into(), activity.into(), row.rhs.into(), slack.into()]
    });
    let cost = model.offset + part(true) + part(false);
    let figures =
        [("Objective", cost), ("From integers", part(true)), ("From the rest", part(false))];
    let tables = vec![
        Table::new("Variables", &["Variable", "Chosen by", "Value", "In the objective"], variables),
        Table::new("Constraints", &["Constraint", "Left side", "Right side", "Slack"], rows),
    ];
    let figures = figures.map(|(name, value)| (name.into(), value)).into();
    Ok(Summary { cost, figures, tables, stranded: None })
}
