//! What each site or arc earns at given prices, many thousand times a second.

use crate::model::{Location, Problem, Routing};
use crate::solver::family::capacitated::{Demands, Facility, Offer, fill};

/// The offers that each facility took at the last prices.
pub struct Market {
    pub facilities: Vec<Facility>,
    /// An offer to an arc has the flow's number, times four, plus the way in which it is travelled.
    taken: Vec<Vec<Offer>>,
    /// For each customer, the sites that may yet serve it, cheapest first, with the unit costs.
    nearest: Vec<Vec<(usize, f64)>>,
    pub work: usize,
}

impl Market {
    pub fn new(demands: Demands) -> Self {
        let mut nearest = Vec::new();
        if let Demands::Customers(location) = demands {
            nearest.extend((0..demands.count()).map(|customer| sites_of(location, customer)));
        }
        let facilities = demands.facilities();
        let work = 30 * nearest.len() * facilities.len();
        Self { taken: vec![Vec::new(); facilities.len()], facilities, nearest, work }
    }

    /// Prices at which nothing earns: each customer's nearest site, and each flow's distances.
    pub fn first_prices(&self, demands: Demands) -> Vec<f64> {
        let Demands::Flows(routing) = demands else {
            return self.nearest.iter().map(|sites| sites.first().map_or(0.0, |it| it.1)).collect();
        };
        let mut prices = vec![0.0; routing.commodities.len() * routing.vertex_count];
        for (origin, flows) in &routing.by_origin {
            let distances = routing.tree_from(*origin, |link| routing.links[link].cost).distances;
            for &flow in flows {
                let length = distances[routing.commodities[flow].destination];
                let row = prices[flow * routing.vertex_count..].iter_mut().zip(&distances);
                row.for_each(|(price, distance)| *price = distance.min(length));
            }
        }
        prices
    }

    /// Forgets the sites that are closed in every node that is left.
    pub fn forget(&mut self, fixed: &[Option<bool>]) {
        self.nearest.iter_mut().for_each(|sites| sites.retain(|site| fixed[site.0] != Some(false)));
    }

    /// Takes each choice's earnings off its value. Returns the revenue, less what is earned by the
    /// arcs that are always there, and the size of the terms in all that.
    pub fn earn(
        &mut self,
        demands: Demands,
        prices: &[f64],
        fixed: &[Option<bool>],
        values: &mut [f64],
    ) -> (f64, f64) {
        self.taken.iter_mut().for_each(Vec::clear);
        match demands {
            Demands::Customers(location) => self.offer_to_sites(location, prices, fixed),
            Demands::Flows(routing) => self.offer_to_links(routing, prices, fixed),
        }
        let mut rest = demands.revenue(prices);
        let mut size = rest.abs();
        for (facility, offers) in self.facilities.iter().zip(&mut self.taken) {
            self.work += 4 + 8 * offers.len();
            let (earned, _) = fill(offers, facility.capacity);
            *facility.choice.map_or(&mut rest, |choice| &mut values[choice]) -= earned;
            size += earned;
        }
        (rest, size)
    }

    fn offer_to_sites(&mut self, location: &Location, prices: &[f64], fixed: &[Option<bool>]) {
        for (block, (sites, &price)) in self.nearest.iter().zip(prices).enumerate() {
            let amount = location.customers[block].demand;
            for &(site, cost) in sites.iter().take_while(|site| site.1 < price) {
                if fixed[site] != Some(false) {
                    self.taken[site].push(Offer { block, margin: price - cost, amount });
                }
            }
        }
        self.work += 20 * self.nearest.len();
    }

    fn offer_to_links(&mut self, routing: &Routing, prices: &[f64], fixed: &[Option<bool>]) {
        for (facility, offers) in self.facilities.iter().zip(&mut self.taken) {
            if facility.choice.is_some_and(|choice| fixed[choice] == Some(false)) {
                continue;
            }
            for (part, link) in routing.links[facility.parts.clone()].iter().enumerate() {
                let rows =
                    routing.commodities.iter().zip(prices.chunks_exact(routing.vertex_count));
                for (index, (flow, row)) in rows.enumerate() {
                    let rise = row[link.head] - row[link.tail];
                    let margin = if link.two_way { rise.abs() } else { rise } - link.cost;
                    if margin > 0.0 {
                        let block = 4 * index + 2 * part + usize::from(rise < 0.0);
                        offers.push(Offer { block, margin, amount: flow.amount });
                    }
                }
                self.work += 3 * routing.commodities.len();
            }
        }
    }

    /// The share of each demand that the open facilities leave unserved: a subgradient.
    pub fn unserved(&self, demands: Demands, open: &[bool], shares: &mut [f64]) {
        let all = self.facilities.iter().zip(&self.taken);
        let used = all.filter(|(facility, _)| facility.choice.is_none_or(|choice| open[choice]));
        let Demands::Flows(routing) = demands else {
            shares.fill(1.0);
            for offer in used.flat_map(|(_, offers)| offers) {
                shares[offer.block] -= offer.amount / demands.amount(offer.block);
            }
            return;
        };
        shares.fill(0.0);
        let mut send = |flow: usize, from: usize, to: usize, share: f64| {
            shares[flow * routing.vertex_count + from] += share;
            shares[flow * routing.vertex_count + to] -= share;
        };
        for (index, flow) in routing.commodities.iter().enumerate() {
            send(index, flow.origin, flow.destination, -1.0);
        }
        for (facility, offers) in used {
            for &Offer { block, amount, .. } in offers {
                let link = &routing.links[facility.parts.start + block / 2 % 2];
                let share = amount / routing.commodities[block / 4].amount;
                send(block / 4, link.tail, link.head, if block % 2 == 0 { share } else { -share });
            }
        }
    }
}

fn sites_of(location: &Location, customer: usize) -> Vec<(usize, f64)> {
    let demand = location.customers[customer].demand;
    let costs = location.costs(customer).iter().map(|cost| cost / demand).enumerate();
    let mut sites: Vec<_> = costs.filter(|site| site.1.is_finite()).collect();
    sites.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
    sites
}

/// No feasible design costs more.
pub fn ceiling(problem: &Problem, demands: Demands) -> f64 {
    let fixed: f64 = problem.space.variables.iter().map(|variable| variable.cost).sum();
    let dearest =
        |costs: &[f64]| costs.iter().copied().filter(|it| it.is_finite()).fold(0.0, f64::max);
    fixed
        + match demands {
            Demands::Customers(table) => {
                (0..demands.count()).map(|it| dearest(table.costs(it))).sum()
            }
            Demands::Flows(routing) => {
                demands.total() * routing.links.iter().map(|link| link.cost).sum::<f64>()
            }
        }
}
