//! The problem that a student's name stands for.
//!
//! Hand-ins are marked on the problem that this gives, so change no constant here, nor the order of
//! the draws. Only costs change, and each keeps its sign, so the same designs stay feasible.

use std::rc::Rc;

use oorandom::Rand32;

use crate::formats::lp::read_lp;
use crate::model::{Distance, Document, Flows, Kind};

/// A cost moves by at most this share, or by one in its last decimal place.
const SPREAD: f64 = 0.3;

/// A name whatever its capitals and blanks.
pub fn key(student: &str) -> String {
    student.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}

pub fn variant(document: &Document, student: &str, attempt: u64) -> Document {
    // FNV-1a.
    let hash = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    let mut random = Rand32::new(key(student).bytes().fold(0xcbf2_9ce4_8422_2325 ^ attempt, hash));
    let mut vary = |cost: &mut f64| {
        let is_whole = |scale: &f64| (*cost * scale - (*cost * scale).round()).abs() < 1e-6;
        let scale = [1.0, 10.0, 100.0, 1000.0].into_iter().find(is_whole).unwrap_or(1000.0);
        let steps = (cost.abs() * scale).round();
        let most = (SPREAD * steps).round().clamp(1.0, 1e6);
        let change = f64::from(random.rand_range(0..2 * most as u32 + 1)) - most;
        if steps > 0.0 {
            *cost = ((steps + change).max(1.0) / scale).copysign(*cost);
        }
    };
    let mut document = document.clone();
    if let Kind::Mip { model: text, .. } = &mut document.problem {
        let mut model = read_lp(text).model;
        model.variables.iter_mut().for_each(|variable| vary(&mut variable.cost));
        *text = model.to_lp();
    }
    // Where nothing has a capacity, an amount only weighs costs.
    let weighs_costs = !document.has_capacities();
    for node in &mut document.nodes {
        vary(&mut node.fixed_cost);
        if weighs_costs {
            vary(&mut node.demand);
        }
    }
    let has_budget = matches!(document.problem, Kind::OptimalNetwork { .. });
    for arc in document.arcs.iter_mut().filter(|_| !has_budget) {
        arc.fixed_cost.iter_mut().for_each(&mut vary);
    }
    if let (Flows::Listed(flows), true) = (&mut document.flows, weighs_costs) {
        flows.iter_mut().for_each(|flow| vary(&mut flow.amount));
    }
    if let Distance::Table(table) = &mut document.distance {
        Rc::make_mut(table).costs.iter_mut().flatten().flatten().for_each(&mut vary);
    }
    document
}
