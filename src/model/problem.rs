//! A problem that is ready to solve. It is always a minimisation.

use super::mip::{Mip, Model};
use super::{
    Class, Comparison, Constraint, Document, Element, Form, InputError, Location, Lock, Network,
    NodeIx, Origin, Routing, Space,
};

#[derive(Clone, Debug)]
pub struct Problem {
    pub class: Class,
    pub space: Space,
    pub structure: Structure,
    /// The ids open in the first design of a classic run, if the document names them.
    pub start: Option<Vec<String>>,
    /// The ids that are no choice, because they are locked closed or are not sites.
    pub closed: Vec<String>,
}

/// What is left to decide once a design is fixed.
#[derive(Clone, Debug)]
pub enum Structure {
    Location(Location),
    Routing(Routing),
    Mip(Mip),
}

impl Problem {
    /// The problem of a `mip` document, whose text has been read as `model`.
    pub fn of_model(
        document: &Document,
        model: Model,
        master: &[String],
    ) -> Result<Self, InputError> {
        let in_master = model.in_master(master)?;
        let (space, mip) = Mip::split(model, &in_master);
        let (class, start) = (document.class(), document.start.clone());
        Ok(Self { class, space, structure: Structure::Mip(mip), start, closed: Vec::new() })
    }

    /// The problem of any other document.
    pub fn of_network(document: &Document) -> Result<Self, InputError> {
        let start = document.start.clone();
        let network = Network::new(document)?;
        let structure = if document.problem.is_location() {
            Structure::Location(Location::new(document, &network))
        } else {
            Structure::Routing(Routing::new(document, &network))
        };
        let closed = closed_ids(document, &network);
        Ok(Self { class: document.class(), space: network.space, structure, start, closed })
    }

    /// The true cost of a design, from the original data: infinite if it strands a customer or a
    /// flow. `None` where that takes a linear program: for a `mip`, and for flows under capacities.
    pub fn cost(&self, design: &[f64]) -> Option<f64> {
        let variable_cost = match &self.structure {
            Structure::Location(location) => location.service_cost(design),
            Structure::Routing(routing) if !routing.capacities.is_empty() => return None,
            Structure::Routing(routing) => routing.routing_cost(design),
            Structure::Mip(_) => return None,
        };
        Some(self.space.fixed_cost(design) + variable_cost)
    }

    /// Whether a design strands nothing. `None` where that takes a linear program.
    pub fn serves_everyone(&self, design: &[f64]) -> Option<bool> {
        match self.routing().filter(|_| self.class.congestion) {
            Some(routing) => Some(routing.stranded(design).is_none()),
            None => self.cost(design).map(f64::is_finite),
        }
    }

    /// Asks for exactly this many sites, in place of its own p, or least and most.
    pub fn require_sites(&mut self, count: usize) {
        let constraints = &mut self.space.constraints;
        constraints.retain(|row| !matches!(row.origin, Origin::SiteCount | Origin::SiteLimit));
        let row = |op, origin| Constraint::on_count(self.space.variables.len(), op, count, origin);
        match &mut self.structure {
            // Without capacities, the location family takes a p beside fixed costs, and is faster so.
            Structure::Location(location)
                if self.class.form == Form::PMedian || !self.class.capacities =>
            {
                location.p = Some(count);
                constraints.insert(0, row(Comparison::Equal, Origin::SiteCount));
            }
            _ => constraints.extend(
                [Comparison::AtLeast, Comparison::AtMost].map(|op| row(op, Origin::SiteLimit)),
            ),
        }
    }

    pub fn without_capacities(&self) -> Self {
        let mut plain = Self { class: Class { capacities: false, ..self.class }, ..self.clone() };
        match &mut plain.structure {
            Structure::Location(Location { capacities, .. })
            | Structure::Routing(Routing { capacities, .. }) => capacities.clear(),
            Structure::Mip(_) => {}
        }
        plain
    }

    pub fn location(&self) -> Option<&Location> {
        if let Structure::Location(location) = &self.structure { Some(location) } else { None }
    }

    pub fn routing(&self) -> Option<&Routing> {
        if let Structure::Routing(routing) = &self.structure { Some(routing) } else { None }
    }

    pub fn mip(&self) -> Option<&Mip> {
        if let Structure::Mip(mip) = &self.structure { Some(mip) } else { None }
    }

    /// Whether the user asked for a maximum, so that every value shown must be negated.
    pub fn is_maximum(&self) -> bool {
        self.mip().is_some_and(|mip| mip.maximise)
    }
}

fn closed_ids(document: &Document, network: &Network) -> Vec<String> {
    if document.problem.chooses_arcs() {
        let closed = network.arcs.iter().filter(|arc| arc.state == Lock::Closed);
        return closed.map(|arc| arc.id.clone()).collect();
    }
    let is_closed = |index: usize| network.choice_of(Element::Node(NodeIx(index))).is_none();
    let nodes = document.nodes.iter().enumerate();
    nodes.filter(|node| is_closed(node.0)).map(|node| node.1.id.clone()).collect()
}
