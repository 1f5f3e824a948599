//! Seeded problems that are small enough to enumerate.

use std::rc::Rc;

use crate::model::generate;
use crate::model::{Comparison, Document, Flow, Flows, Kind, Lock, Problem, Rule};
use crate::testing::{Random, problem, seeds, small_routing};

/// A dozen choices with dear fixed costs, so that relaxations have gaps: one-way and two-way
/// networks, Steiner trees and forests, budgets, break-bulk, ties, decimals and wild scales.
fn knotty(seed: u64) -> Document {
    let random = &mut Random::new(seed);
    let (kind, nodes, arcs) = match random.below(5) {
        0 => (Kind::BREAK_BULK, 9, 16),
        _ => (Kind::NetworkDesign, 5 + random.below(3), 11),
    };
    let mut document = generate::network(kind, nodes, arcs, 10.0, seed).unwrap();
    let style = random.below(5);
    let number = |random: &mut Random| match style {
        0 => 1.0 + random.below(2) as f64,
        1 => (50 + random.below(100)) as f64 / 100.0,
        2 => std::f64::consts::SQRT_2,
        3 if random.chance(0.2) => 10f64.powf(random.unit() * 11.0 - 3.0),
        _ => 1.0 + random.unit(),
    };
    let (routing, one_way) =
        ([0.0, 0.02, 0.2, 0.2][random.below(4)], [0.0, 0.0, 0.3][random.below(3)]);
    for arc in &mut document.arcs {
        (arc.cost, arc.fixed_cost) = (Some(routing * number(random)), Some(number(random)));
        arc.directed = random.chance(one_way);
        arc.state = if random.chance(0.04) { Lock::Open } else { Lock::Free };
    }
    document.nodes.iter_mut().for_each(|node| node.fixed_cost = number(random));
    let name = |index: usize| document.nodes[index].id.clone();
    let origins = [0, 1, nodes][random.below(3)];
    if origins > 0 {
        let count = 3 + random.below(6);
        let flow = |_| Flow {
            from: name(random.below(origins)),
            to: name(random.below(nodes)),
            amount: number(random),
        };
        document.flows = Flows::Listed((0..count).map(flow).collect());
    }
    if document.problem == Kind::NetworkDesign && random.chance(0.3) {
        document.problem =
            Kind::OptimalNetwork { budget: (nodes as f64 + random.unit()) * number(random) };
    }
    let names: Vec<String> =
        problem(&document).space.variables.iter().map(|y| y.name.clone()).collect();
    while random.chance(0.3) {
        let terms = (0..4)
            .map(|_| {
                (names[random.below(names.len())].clone(), [1.0, 1.0, 0.5, -1.0][random.below(4)])
            })
            .collect();
        let op = [Comparison::AtMost, Comparison::AtLeast, Comparison::Equal][random.below(3)];
        document.rules.push(Rule { terms, op, rhs: 1.0 });
    }
    document
}

pub fn problems(small: u64, large: u64) -> impl Iterator<Item = (u64, Rc<Problem>)> {
    let small = (0..seeds(small)).map(|seed| (seed, small_routing(seed)));
    small
        .chain((0..seeds(large)).map(|seed| (seed, knotty(seed))))
        .map(|(seed, document)| (seed, problem(&document)))
}
