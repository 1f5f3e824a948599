//! The best designs in order, by Lawler's method: the designs other than one that is listed fall
//! into parts that locks describe, and the best of all the parts' optima comes next.

use super::{Clock, Solved};
use crate::model::{Comparison, Document, Element, InputError, Lock, Network, Rule};
use crate::solver::Status;

/// Some of the designs, and the best of them.
struct Part {
    variant: Document,
    best: Solved,
}

/// At most `count` designs, cheapest first, reported as they are found. One that is not proved to
/// come next has the status [`Status::Limit`].
pub fn next_best(
    document: &Document,
    count: usize,
    clock: Clock,
    report: impl Fn(&Vec<Solved>),
) -> Result<Vec<Solved>, InputError> {
    let network = Network::new(document)?;
    let best = Solved::of(document, &network.space, clock)?;
    let (mut parts, mut listed) = (vec![Part { variant: document.clone(), best }], Vec::new());
    loop {
        let cheapest =
            (0..parts.len()).min_by(|&a, &b| parts[a].best.cost.total_cmp(&parts[b].best.cost));
        let Some(Part { variant, mut best }) = cheapest.map(|at| parts.swap_remove(at)) else {
            break;
        };
        let Some(design) = best.design.clone() else { break };
        best.lower_bound =
            parts.iter().map(|it| it.best.lower_bound).fold(best.lower_bound, f64::min);
        if best.lower_bound < best.cost {
            best.status = Status::Limit;
        }
        listed.push(best);
        report(&listed);
        if listed.len() == count {
            break;
        }
        for variant in others(variant, &network, &design) {
            parts.push(Part { best: Solved::of(&variant, &network.space, clock)?, variant });
        }
    }
    Ok(listed)
}

/// Splits a part's other designs by the first open choice of `design` that they lack. Those that
/// lack none must open something more.
fn others(mut variant: Document, network: &Network, design: &[f64]) -> Vec<Document> {
    let (mut parts, mut more) = (Vec::new(), Vec::new());
    for (choice, &element) in network.choices.iter().enumerate() {
        if *lock_of(&mut variant, element) != Lock::Free {
            continue;
        }
        if design[choice] > 0.5 {
            *lock_of(&mut variant, element) = Lock::Closed;
            parts.push(variant.clone());
            *lock_of(&mut variant, element) = Lock::Open;
        } else {
            more.push((network.space.variables[choice].name.clone(), 1.0));
        }
    }
    if !more.is_empty() {
        let terms = more.into_iter().collect();
        variant.rules.push(Rule { terms, op: Comparison::AtLeast, rhs: 1.0 });
        parts.push(variant);
    }
    parts
}

pub(super) fn lock_of(document: &mut Document, element: Element) -> &mut Lock {
    match element {
        Element::Node(node) => &mut document.nodes[node.0].state,
        Element::Arc(arc) => &mut document.arcs[arc.0].state,
    }
}
