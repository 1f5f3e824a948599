//! The transportation problem: serving the customers from sites that fill up.
//!
//! Everyone starts at the nearest open site. An overloaded site then raises its toll until some of
//! its demand would as soon go elsewhere, perhaps displacing other demand on the way to a site with
//! room. That is the method of successive shortest paths, on a graph of the open sites alone.

use super::Location;

/// An amount this small, as a share of a capacity or a demand, is rounding error.
const DUST: f64 = 1e-13;
/// A customer whose sites' values sum to this near 1 is served: an LP's points are no more exact.
const NEARLY_WHOLE: f64 = 1e-7;

pub struct Transport {
    /// (customer, site, amount), in the order of the customers.
    pub shares: Vec<(usize, usize, f64)>,
    /// What the shares cost, even if they overload a site.
    pub cost: f64,
    /// By site: what one more unit of its capacity would save. It is 0 unless the site is full.
    pub tolls: Vec<f64>,
    /// By customer: what one unit of its demand pays, toll included.
    pub prices: Vec<f64>,
    /// Customers who together need more than their open sites hold. Empty if all are served.
    pub short: Vec<usize>,
    /// The pairs of a customer and a site that were looked at.
    pub work: usize,
}

impl Transport {
    /// A site with a fractional value has that share of its capacity, and serves at most that share
    /// of each customer.
    pub fn new(location: &Location, point: &[f64]) -> Self {
        let mut market = Market::new(location, point);
        market.relieve(f64::INFINITY);
        market.finish(point.len())
    }

    /// The same, but gives up as soon as the cost reaches `limit`. The error is the work done.
    pub fn below(location: &Location, point: &[f64], limit: f64) -> Result<Self, usize> {
        let mut market = Market::new(location, point);
        if market.relieve(limit) { Ok(market.finish(point.len())) } else { Err(market.work) }
    }
}

struct Site {
    choice: usize,
    size: f64,
    capacity: f64,
    load: f64,
    toll: f64,
    customers: Vec<usize>,
    /// It is full, and so is every site that its demand could move to.
    is_stuck: bool,
}

/// The cheapest way found to pass demand on to a site.
#[derive(Clone, Copy)]
struct Label {
    distance: f64,
    /// Ties go to the fewest moves, which keeps a tiny amount from being passed to and fro.
    moves: usize,
    /// The site that the demand leaves, and whose it is.
    from: (usize, usize),
    is_settled: bool,
}

struct Market<'a> {
    location: &'a Location,
    sites: Vec<Site>,
    /// Both have a row for each customer, and a column for each open site.
    unit_costs: Vec<f64>,
    amounts: Vec<f64>,
    /// By customer: whether its sites' values sum to less than 1.
    is_stranded: Vec<bool>,
    cost: f64,
    work: usize,
}

impl<'a> Market<'a> {
    fn new(location: &'a Location, point: &[f64]) -> Self {
        let site = |choice: usize| {
            let (size, customers) = (point[choice], Vec::new());
            let capacity = size * location.capacities[choice];
            let site =
                Site { choice, size, capacity, load: 0.0, toll: 0.0, customers, is_stuck: false };
            (size > 0.0 && capacity > 0.0).then_some(site)
        };
        let sites: Vec<Site> = (0..point.len()).filter_map(site).collect();
        let work = sites.len() * location.customers.len();
        let (unit_costs, amounts) = (Vec::with_capacity(work), vec![0.0; work]);
        let mut market =
            Self { location, sites, unit_costs, amounts, is_stranded: Vec::new(), cost: 0.0, work };
        (0..location.customers.len()).for_each(|customer| market.send_to_nearest(customer));
        market
    }

    fn send_to_nearest(&mut self, customer: usize) {
        let (costs, own) = (self.location.costs(customer), &self.location.customers[customer]);
        self.unit_costs.extend(self.sites.iter().map(|site| costs[site.choice] / own.demand));
        let (row, mut left) = (customer * self.sites.len(), 1.0);
        while left > DUST {
            let (mut nearest, mut least) = (None, f64::INFINITY);
            for (at, &cost) in self.unit_costs[row..].iter().enumerate() {
                let wins_tie = || cost == least && own.own_site == Some(self.sites[at].choice);
                if (cost < least || (wins_tie() && cost.is_finite()))
                    && self.amounts[row + at] == 0.0
                {
                    (nearest, least) = (Some(at), cost);
                }
            }
            let Some(at) = nearest else { break };
            let share = self.sites[at].size.min(left);
            self.add(customer, at, share * own.demand);
            left -= share;
        }
        self.is_stranded.push(left > NEARLY_WHOLE);
    }

    fn add(&mut self, customer: usize, at: usize, amount: f64) {
        let cell = customer * self.sites.len() + at;
        let (site, held) = (&mut self.sites[at], &mut self.amounts[cell]);
        if *held == 0.0 {
            site.customers.push(customer);
        }
        *held += amount;
        if amount < 0.0 && *held <= DUST * self.location.customers[customer].demand {
            *held = 0.0;
            site.customers.retain(|&other| other != customer);
        }
        site.load += amount;
        self.cost += amount * self.unit_costs[cell];
    }

    /// How much more of a customer's demand a site may take. Only a fractional site limits that.
    fn room(&self, customer: usize, at: usize) -> f64 {
        let (size, demand) = (self.sites[at].size, self.location.customers[customer].demand);
        if size >= 1.0 {
            return f64::INFINITY;
        }
        let room = size * demand - self.amounts[customer * self.sites.len() + at];
        if room > DUST * demand { room } else { 0.0 }
    }

    /// Moves demand off the overloaded sites. The cost only rises: returns false if it reaches `limit`.
    fn relieve(&mut self, limit: f64) -> bool {
        let (mut labels, mut reached) = (Vec::new(), Vec::new());
        for source in 0..self.sites.len() {
            while let Site { load, capacity, is_stuck: false, .. } = self.sites[source]
                && load > capacity * (1.0 + DUST)
            {
                if self.cost >= limit {
                    return false;
                }
                let Some(sink) = self.search(source, &mut labels, &mut reached) else {
                    let pairs = self.sites.iter_mut().zip(&labels);
                    pairs.for_each(|(site, label)| site.is_stuck |= label.is_settled);
                    break;
                };
                let length = labels[sink].distance;
                for (site, label) in self.sites.iter_mut().zip(&labels) {
                    site.toll +=
                        if site.is_stuck { length } else { (length - label.distance).max(0.0) };
                }
                self.pass_on(source, sink, &labels);
            }
        }
        self.cost < limit
    }

    /// Dijkstra's method from an overloaded site to the nearest one with room. The graph is dense,
    /// so it scans for the nearest site and keeps no heap.
    fn search(
        &mut self,
        source: usize,
        labels: &mut Vec<Label>,
        reached: &mut Vec<f64>,
    ) -> Option<usize> {
        let count = self.sites.len();
        let far = Label { distance: f64::INFINITY, moves: 0, from: (0, 0), is_settled: false };
        labels.clear();
        labels.resize(count, far);
        reached.clear();
        reached.resize(self.is_stranded.len(), f64::INFINITY);
        labels[source].distance = 0.0;
        loop {
            let waiting =
                (0..count).filter(|&at| !labels[at].is_settled && !self.sites[at].is_stuck);
            let order = |at: usize| (labels[at].distance, labels[at].moves);
            let here = waiting.reduce(|best, at| if order(at) < order(best) { at } else { best });
            let here = here.filter(|&at| labels[at].distance.is_finite())?;
            let (site, Label { distance, moves, .. }) = (&self.sites[here], labels[here]);
            if site.load < site.capacity * (1.0 - DUST) {
                return Some(here);
            }
            labels[here].is_settled = true;
            self.work += count * (1 + site.customers.len());
            for &customer in &site.customers {
                let costs = &self.unit_costs[customer * count..][..count];
                let base = distance - costs[here] - site.toll;
                if base >= reached[customer] {
                    continue;
                }
                reached[customer] = base;
                for (at, (label, next)) in labels.iter_mut().zip(&self.sites).enumerate() {
                    let offer = base + costs[at] + next.toll;
                    if offer < label.distance && !label.is_settled && self.room(customer, at) > 0.0
                    {
                        let (distance, from) = (offer.max(distance), (here, customer));
                        *label = Label { distance, moves: moves + 1, from, is_settled: false };
                    }
                }
            }
        }
    }

    fn pass_on(&mut self, source: usize, sink: usize, labels: &[Label]) {
        let path = || {
            let ends = std::iter::successors(Some(sink), |&at| Some(labels[at].from.0));
            ends.take_while(move |&at| at != source).map(|at| (at, labels[at].from))
        };
        let excess = |at: usize| self.sites[at].load - self.sites[at].capacity;
        let amount =
            path().fold(excess(source).min(-excess(sink)), |most, (to, (from, customer))| {
                most.min(self.amounts[customer * self.sites.len() + from])
                    .min(self.room(customer, to))
            });
        for (to, (from, customer)) in path() {
            self.add(customer, to, amount);
            self.add(customer, from, -amount);
        }
    }

    fn finish(self, site_count: usize) -> Transport {
        let (mut tolls, mut prices) = (vec![0.0; site_count], Vec::new());
        self.sites.iter().for_each(|site| tolls[site.choice] = site.toll);
        let (mut shares, mut cost, mut short) = (Vec::new(), 0.0, Vec::new());
        let mut stuck_demand = 0.0;
        for (customer, own) in self.location.customers.iter().enumerate() {
            let (mut price, mut is_short) = (0.0, self.is_stranded[customer]);
            for (site, cell) in self.sites.iter().zip(customer * self.sites.len()..) {
                let amount = self.amounts[cell];
                if amount > 0.0 {
                    shares.push((customer, site.choice, amount));
                    cost += match amount == own.demand {
                        true => self.location.costs(customer)[site.choice],
                        false => amount * self.unit_costs[cell],
                    };
                    price = f64::max(price, self.unit_costs[cell] + site.toll);
                    is_short |= site.is_stuck;
                    stuck_demand += if site.is_stuck { amount } else { 0.0 };
                }
            }
            prices.push(price);
            short.extend(is_short.then_some(customer));
        }
        let held: f64 =
            self.sites.iter().filter(|site| site.is_stuck).map(|site| site.capacity).sum();
        if stuck_demand <= held * (1.0 + 10.0 * DUST) {
            short.retain(|&customer| self.is_stranded[customer]);
        }
        Transport { shares, cost, tolls, prices, short, work: self.work }
    }
}
