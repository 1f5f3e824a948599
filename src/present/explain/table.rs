//! The iterations as a table, like those of the thesis.

use super::names::Names;
use super::{figure, latex};
use crate::present::playback::Moment;

/// The rows that fit a page, since a `tabular` can't be broken.
const PAGE: usize = 20;

/// The columns' headings. A maximum swaps the two bounds, and Dantzig-Wolfe has no designs.
pub fn headings(moment: Moment) -> [&'static str; 5] {
    match (Names(moment).is_dual(), moment.is_negated()) {
        (true, _) => ["Iteration", "Multipliers", "Value", "Upper bound", "Best bound"],
        (_, true) => ["Iteration", "Design", "Value", "Upper bound", "Best design"],
        _ => ["Iteration", "Design", "Cost", "Lower bound", "Best design"],
    }
}

/// The cells of an iteration that has been reported.
pub fn row(moment: Moment, index: usize) -> [String; 5] {
    let (names, iteration) = (Names(moment), &moment.run.iterations[index]);
    let show = |value: f64, otherwise: &str| match value.is_finite() {
        true => figure(names.sign() * value),
        false => otherwise.into(),
    };
    [
        (index + 1).to_string(),
        names.design(&iteration.design).to_string(),
        show(iteration.cost, if iteration.cost > 0.0 { "infeasible" } else { "unbounded" }),
        show(iteration.lower_bound, "–"),
        show(iteration.upper_bound, "–"),
    ]
}

/// Every iteration whose cut has been added.
pub fn latex(moment: Moment) -> String {
    let line = |cells: Vec<String>| format!("  {} \\\\\n", cells.join(" & "));
    let head = line(headings(moment).map(String::from).into());
    let rows = (0..moment.cuts_added())
        .map(|index| line(row(moment, index).iter().map(|cell| latex::text(cell)).collect()));
    let rows: Vec<String> = rows.collect();
    let page = |rows: &[String]| {
        let (begin, end) = (r"\begin{tabular}{r p{4.5cm} r r r}", r"\end{tabular}");
        format!("{begin}\n  \\hline\n{head}  \\hline\n{}  \\hline\n{end}\n", rows.concat())
    };
    rows.chunks(PAGE).map(page).collect::<Vec<_>>().join("\n")
}
