//! A core point with one value for all the choices that are really free.
//!
//! Without a budget or rules, opening more never makes a design infeasible. So a point that is
//! strictly between an average of feasible designs and 1 is interior to their hull.

use crate::model::{Routing, Space};
use crate::solver::cuts::{CorePoint, level_above};

const DESIGNS: usize = 12;

pub fn uniform(space: &Space, routing: &Routing) -> Option<CorePoint> {
    let widest: Vec<f64> = space.variables.iter().map(|variable| variable.upper).collect();
    if !space.constraints.is_empty() || routing.stranded(&widest).is_some() {
        return None;
    }
    let mut uses = vec![0; widest.len()];
    for _ in 0..DESIGNS {
        let design = least_used_design(space, routing, &uses);
        uses.iter_mut().zip(design).for_each(|(uses, open)| *uses += usize::from(open));
    }
    // A choice that all of them used is either forced, or left out of one more design.
    let (mut free, mut extra, mut spared) = (Vec::new(), 0, DESIGNS);
    let mut values = widest;
    for (choice, variable) in space.variables.iter().enumerate() {
        if variable.lower == variable.upper {
            continue;
        }
        if uses[choice] == DESIGNS {
            values[choice] = 0.0;
            let forced = routing.stranded(&values).is_some();
            values[choice] = 1.0;
            if forced {
                continue;
            }
            extra += 1;
        }
        spared = spared.min((DESIGNS - uses[choice]).max(1));
        free.push(choice);
    }
    let level = level_above(spared, DESIGNS + extra);
    free.into_iter().for_each(|choice| values[choice] = level);
    Some(CorePoint { values, interior: true })
}

/// A design that carries every flow, and keeps off the choices that earlier ones used most.
fn least_used_design(space: &Space, routing: &Routing, uses: &[usize]) -> Vec<bool> {
    let mut open: Vec<bool> = space.variables.iter().map(|variable| variable.lower > 0.5).collect();
    for (origin, flows) in &routing.by_origin {
        let tree = routing.tree_from(*origin, |link| match routing.links[link].choice {
            Some(choice) if space.variables[choice].upper < 0.5 => f64::INFINITY,
            Some(choice) if !open[choice] => f64::from(1u32 << (2 * uses[choice])),
            _ => 0.0,
        });
        let paths =
            flows.iter().filter_map(|&flow| tree.path(routing.commodities[flow].destination));
        let choices = paths.flatten().filter_map(|link| routing.links[link].choice);
        choices.for_each(|choice| open[choice] = true);
    }
    open
}
