//! Both formulations' subproblem values along a line between two designs.

use crate::present::explain::figure;
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::solver::formulations::Values;

pub fn along_line(line: &[Values]) -> Chart {
    let mut chart = Chart::new(
        "Each formulation's value along a line through the hull",
        Axis::new("share of the way to the other design"),
        Axis::new("cost"),
    );
    let share = |step: usize| step as f64 / (line.len() - 1).max(1) as f64;
    let along = |value: fn(&Values) -> f64| {
        line.iter().enumerate().map(move |(step, at)| [share(step), value(at)])
    };
    chart
        .add(Style::Line, "Disaggregated", Tone::Blue, along(|at| at.disaggregated))
        .marked(Marker::Dot);
    chart
        .add(Style::Line, "Aggregated", Tone::Orange, along(|at| at.aggregated))
        .marked(Marker::Square)
        .dashed = true;
    for (step, at) in line.iter().enumerate() {
        let [way, high, low] = [share(step), at.disaggregated, at.aggregated].map(figure);
        let caption = format!("{way} of the way: disaggregated {high}, aggregated {low}");
        chart.place([share(step), at.disaggregated], caption);
    }
    chart
}
