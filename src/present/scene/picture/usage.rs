//! What a design does: who is served from where, and what each arc carries.

use crate::model::{ArcIx, Dijkstra, Distance, Element, Lock, NodeIx, Routing};
use crate::present::playback::Drawing;
use crate::solver::family::capacitated::Plan;

/// The most customers × sites that the page shares out under capacities.
const PLANNED_PAIRS: usize = 50_000;
/// The most origins × links, or customers × open sites, that the page works through.
const EFFORT: usize = 6_000_000;

#[derive(Debug, Default)]
pub struct Usage {
    /// By customer: the node of its nearest open site, and the cost there. Empty if unknown.
    pub service: Vec<Option<(NodeIx, f64)>>,
    /// By arc, the demand or freight on it.
    pub arc_loads: Vec<f64>,
    /// By link of the routing graph. A site's link carries what passes through it.
    pub link_loads: Vec<f64>,
    /// With capacities at sites, this stands in place of the rest.
    pub plan: Option<Plan>,
}

/// Shortest paths out of some sites. Of two that are equally near, the earlier one wins.
pub struct Forest {
    /// By node: its distance and its site.
    pub nearest: Vec<Option<(f64, NodeIx)>>,
    /// By node: the arc that reaches it, and the node at that arc's other end.
    parents: Vec<Option<(ArcIx, NodeIx)>>,
}

impl Forest {
    pub fn grow(drawing: &Drawing, sites: &[NodeIx]) -> Self {
        let count = drawing.document.nodes.len();
        let mut outgoing = vec![Vec::new(); count];
        for (index, arc) in drawing.network.arcs.iter().enumerate() {
            if arc.state != Lock::Closed {
                outgoing[arc.from.0].push((ArcIx(index), arc.to));
                outgoing[arc.to.0].extend((!arc.directed).then_some((ArcIx(index), arc.from)));
            }
        }
        let mut forest = Self { nearest: vec![None; count], parents: vec![None; count] };
        let mut search = Dijkstra::default();
        search.reset(count);
        for &site in sites {
            search.lower(site.0, 0.0);
            forest.nearest[site.0] = Some((0.0, site));
        }
        while let Some((node, reached)) = search.nearest() {
            let Some((_, site)) = forest.nearest[node] else { continue };
            let site = match drawing.document.nodes[node].through {
                true => site,
                false if sites.contains(&NodeIx(node)) => NodeIx(node),
                false => continue,
            };
            for &(arc, next) in &outgoing[node] {
                let offer = (reached + drawing.network.arcs[arc.0].cost, site);
                if forest.nearest[next.0].is_none_or(|known| offer < known) {
                    forest.nearest[next.0] = Some(offer);
                    forest.parents[next.0] = Some((arc, NodeIx(node)));
                    // An earlier site may win at the same distance, and then wins beyond it too.
                    search.distances[next.0] = offer.0;
                    search.revisit(next.0);
                }
            }
        }
        forest
    }

    /// The arcs from a node back to its site.
    pub fn path(&self, node: NodeIx) -> impl Iterator<Item = ArcIx> {
        std::iter::successors(self.parents[node.0], |step| self.parents[step.1.0])
            .map(|step| step.0)
    }
}

impl Usage {
    pub fn of(drawing: &Drawing, design: &[f64]) -> Self {
        let mut usage =
            Self { arc_loads: vec![0.0; drawing.network.arcs.len()], ..Self::default() };
        if drawing.document.class().capacities {
            let is_small = drawing.network.customers.len() * design.len() <= PLANNED_PAIRS;
            let location = drawing.location().filter(|_| is_small);
            usage.plan = location.map(|location| Plan::of_sites(location, design).0);
        } else if drawing.document.problem.is_location() {
            usage.serve(drawing, design);
        } else if let Some(routing) = drawing.routing()
            && routing.by_origin.len() * routing.links.len() <= EFFORT
        {
            usage.route(routing, design);
        }
        usage
    }

    fn serve(&mut self, drawing: &Drawing, design: &[f64]) {
        let (document, network) = (&drawing.document, &drawing.network);
        let nodes = &document.nodes;
        let open = (0..design.len()).filter(|&site| design[site] > 0.5);
        let (choices, sites): (Vec<usize>, Vec<NodeIx>) = open
            .filter_map(|site| match network.choices[site] {
                Element::Node(node) => Some((site, node)),
                Element::Arc(_) => None,
            })
            .unzip();
        let cheapest = |customer: NodeIx, cost: &dyn Fn(usize) -> f64| {
            let offers = (0..sites.len()).map(|at| (sites[at], cost(at)));
            let usable = offers.filter(|offer| offer.1.is_finite());
            usable
                .min_by(|a, b| a.1.total_cmp(&b.1).then((b.0 == customer).cmp(&(a.0 == customer))))
        };
        let customers = network.customers.iter().copied();
        match &drawing.document.distance {
            Distance::Network => {
                let forest = Forest::grow(drawing, &sites);
                for customer in customers {
                    let demand = nodes[customer.0].demand;
                    if sites.binary_search(&customer).is_ok() {
                        self.service.push(Some((customer, 0.0)));
                        continue;
                    }
                    let priced = |(distance, site)| {
                        (site, document.service_cost(&nodes[customer.0], distance))
                    };
                    let service =
                        forest.nearest[customer.0].map(priced).filter(|it| it.1.is_finite());
                    self.service.push(service);
                    if service.is_some() {
                        forest.path(customer).for_each(|arc| self.arc_loads[arc.0] += demand);
                    }
                }
            }
            Distance::Table(_) => {
                if let Some(table) = drawing.location() {
                    let serve = |(row, node)| cheapest(node, &|at| table.costs(row)[choices[at]]);
                    self.service = customers.enumerate().map(serve).collect();
                }
            }
            _ if customers.len() * sites.len() <= EFFORT => {
                let cost = |site: NodeIx, customer: NodeIx| {
                    let length =
                        document.between(drawing.position(site), drawing.position(customer));
                    document.service_cost(&nodes[customer.0], length.unwrap_or(f64::INFINITY))
                };
                self.service = customers.map(|i| cheapest(i, &|at| cost(sites[at], i))).collect();
            }
            _ => {}
        }
    }

    fn route(&mut self, routing: &Routing, design: &[f64]) {
        self.link_loads = vec![0.0; routing.links.len()];
        for (origin, flows) in &routing.by_origin {
            let tree = routing.tree_from(*origin, |link| routing.links[link].length(design));
            for flow in flows.iter().map(|&flow| &routing.commodities[flow]) {
                for link in tree.path(flow.destination).unwrap_or_default() {
                    self.link_loads[link] += flow.amount;
                    if let Element::Arc(arc) = routing.links[link].element {
                        self.arc_loads[arc.0] += flow.amount;
                    }
                }
            }
        }
    }
}
