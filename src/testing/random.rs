//! Small problems with ties, zeros, islands, one-way and parallel arcs, locks and rules.

use std::rc::Rc;

use crate::model::*;

pub struct Random(oorandom::Rand64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(oorandom::Rand64::new(seed.into()))
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.rand_range(0..count as u64) as usize
    }

    pub fn unit(&mut self) -> f64 {
        self.0.rand_float()
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// Up to `most` of the pieces, which are parted by `|`, in any order.
    pub fn jumble(&mut self, pieces: &str, most: usize) -> String {
        let pieces: Vec<&str> = pieces.split('|').collect();
        (0..=self.below(most)).map(|_| pieces[self.below(pieces.len())]).collect()
    }

    /// Small whole numbers, fractions, any one scale, or all scales from 10⁻³ to 10⁸ at once.
    fn cost(&mut self, seed: u64) -> f64 {
        match seed % 5 {
            0 => self.below(5) as f64,
            1 => self.below(60) as f64,
            2 => self.unit() * 20.0,
            3 => (1.0 + self.unit() * 9.0) * 10f64.powi((seed / 5 % 11) as i32 - 3),
            _ => 10f64.powf(self.unit() * 11.0 - 3.0),
        }
    }

    fn lock(&mut self) -> Lock {
        [Lock::Open, Lock::Closed].get(self.below(16)).copied().unwrap_or_default()
    }
}

pub fn small_location(seed: u64) -> Document {
    let random = &mut Random::new(seed);
    let count = 2 + random.below(7);
    let kind = if random.chance(0.5) {
        Kind::PMedian { p: 1 + random.below(count.min(4)) }
    } else {
        Kind::PLANT_LOCATION
    };
    let mut document = network(random, seed, kind, count, 2 * count);
    let ids: Vec<String> = document.nodes.iter().map(|node| node.id.clone()).collect();
    document.distance = match random.below(4) {
        0 => Distance::Euclidean,
        1 => {
            let mut cell = |_| random.chance(0.85).then(|| random.cost(seed));
            let costs = (0..count).map(|_| (0..count).map(&mut cell).collect()).collect();
            Distance::Table(Rc::new(CostTable {
                customers: ids.clone(),
                sites: ids.clone(),
                costs,
            }))
        }
        _ => Distance::Network,
    };
    add_rules(random, &mut document, &ids);
    document
}

pub fn small_routing(seed: u64) -> Document {
    let random = &mut Random::new(seed);
    let count = 2 + random.below(4);
    let arcs = (count + 1 + random.below(count + 1)).min(9);
    let mut document = network(random, seed, Kind::NetworkDesign, count, arcs);
    let total: f64 = document.arcs.iter().filter_map(|arc| arc.fixed_cost).sum();
    match random.below(3) {
        0 => document.problem = Kind::BREAK_BULK,
        1 => {
            document.problem = Kind::OptimalNetwork { budget: total * (0.3 + 0.7 * random.unit()) }
        }
        _ => {}
    }
    if random.chance(0.6) {
        let flows = (0..1 + random.below(5)).map(|_| Flow {
            from: format!("n{}", random.below(count)),
            to: format!("n{}", random.below(count)),
            amount: random.below(7) as f64 / 2.0,
        });
        document.flows = Flows::Listed(flows.collect());
    }
    let ids: Vec<String> = match document.problem {
        Kind::BreakBulk(_) => document.nodes.iter().map(|node| node.id.clone()).collect(),
        _ => document.arcs.iter().map(Arc::name).collect(),
    };
    add_rules(random, &mut document, &ids);
    document
}

fn network(random: &mut Random, seed: u64, kind: Kind, nodes: usize, arcs: usize) -> Document {
    let mut document = Document::new(format!("Seed {seed}"), kind);
    let weighted = random.chance(0.5);
    for index in 0..nodes {
        let mut node =
            Node::at(format!("n{index}"), random.below(9) as f64, random.below(9) as f64);
        node.demand = if weighted { random.below(7) as f64 / 2.0 } else { 1.0 };
        node.state = random.lock();
        node.site = node.state == Lock::Open || random.chance(0.9);
        node.fixed_cost = random.cost(seed);
        document.nodes.push(node);
    }
    let one_way = if random.chance(0.5) { 0.3 } else { 0.0 };
    for index in 0..arcs {
        let from = index % nodes;
        let to = (from + 1 + random.below(nodes - 1)) % nodes;
        document.arcs.push(Arc {
            id: Some(format!("a{index}")),
            cost: Some(random.cost(seed)),
            fixed_cost: Some(random.cost(seed)),
            directed: random.chance(one_way),
            state: random.lock(),
            ..Arc::new(format!("n{from}"), format!("n{to}"))
        });
    }
    document
}

fn add_rules(random: &mut Random, document: &mut Document, ids: &[String]) {
    while random.chance(0.3) {
        let term =
            |_| (ids[random.below(ids.len())].clone(), [1.0, 1.0, 2.0, -1.0][random.below(4)]);
        let terms = (0..3).map(term).collect();
        let op = [Comparison::AtMost, Comparison::AtMost, Comparison::AtLeast, Comparison::Equal]
            [random.below(4)];
        document.rules.push(Rule { terms, op, rhs: random.below(3) as f64 });
    }
}
