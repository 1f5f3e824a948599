//! A run's iterations as a table: rounded to be read, as in the thesis, or exact for a spreadsheet.

use std::ops::Range;

use super::figure;
use super::names::Names;
use crate::present::analysis::spell;
use crate::present::playback::Moment;
use crate::present::table::{Table, Value};

/// The columns' headings. A maximum swaps the two bounds, and Dantzig-Wolfe has no designs.
pub fn headings(moment: Moment) -> [&'static str; 5] {
    match (Names(moment).is_dual(), moment.is_negated()) {
        (true, _) => ["Iteration", "Multipliers", "Value", "Upper bound", "Best bound"],
        (_, true) => ["Iteration", "Design", "Value", "Upper bound", "Best design"],
        _ => ["Iteration", "Design", "Cost", "Lower bound", "Best design"],
    }
}

/// The iterations with these indices, which must have been reported.
pub fn rounded(moment: Moment, indices: Range<usize>) -> Table {
    let names = Names(moment);
    let show = |value: f64, otherwise: &str| match value.is_finite() {
        true => figure(names.sign() * value),
        false => otherwise.into(),
    };
    let mut table = Table::new("Iterations", &headings(moment), []);
    for index in indices {
        let iteration = &moment.run.iterations[index];
        let cells = [
            names.design(&iteration.design).to_string(),
            show(iteration.cost, if iteration.cost > 0.0 { "infeasible" } else { "unbounded" }),
            show(iteration.lower_bound, "–"),
            show(iteration.upper_bound, "–"),
        ];
        table.add(&(index + 1).to_string(), cells);
    }
    table
}

/// Every iteration whose cut has been added.
pub fn latex(moment: Moment) -> String {
    // An article's text is 12.1 cm wide, and the other columns' headings take two thirds of it.
    rounded(moment, 0..moment.cuts_added()).latex("@{}r p{2.5cm} r r r@{}")
}

/// A classic run's iterations as far as their cuts have been added, or a tree search's bounds over time.
pub fn exact(moment: Moment) -> Table {
    let is_negated = moment.is_negated();
    let shown = |value: f64| Value::from(if is_negated { -value } else { value });
    let bounds = |lower, upper| match is_negated {
        true => [shown(upper), shown(lower)],
        false => [shown(lower), shown(upper)],
    };
    if moment.run.iterations.is_empty() {
        let rows = moment.run.samples.iter().map(|sample| {
            let [lower, upper] = bounds(sample.lower_bound, sample.upper_bound);
            let (nodes, cuts) = (sample.nodes as f64, sample.cuts as f64);
            vec![sample.seconds.into(), lower, upper, nodes.into(), cuts.into()]
        });
        let headings = ["Seconds", "Lower bound", "Upper bound", "Tree nodes", "Cuts"];
        return Table::new("Progress", &headings, rows);
    }
    let added = moment.run.iterations[..moment.cuts_added()].iter();
    let rows = added.zip(1u32..).map(|(iteration, number)| {
        let [lower, upper] = bounds(iteration.lower_bound, iteration.upper_bound);
        let (design, cuts) =
            (spell(moment.space(), &iteration.design), iteration.cuts.len() as f64);
        vec![f64::from(number).into(), design, shown(iteration.cost), lower, upper, cuts.into()]
    });
    let headings = ["Iteration", "Design", "Value", "Lower bound", "Upper bound", "Cuts"];
    Table::new("Iterations", &headings, rows)
}
