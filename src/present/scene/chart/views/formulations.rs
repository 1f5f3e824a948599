//! Both formulations' subproblem values along a line between two designs.

use crate::present::explain::figure;
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Series, Style};
use crate::solver::formulations::Values;

pub fn along_line(line: &[Values]) -> Chart {
    let mut chart = Chart::new(
        "Each formulation's value along a line through the hull",
        Axis::new("share of the way to the other design"),
        Axis::new("cost"),
    );
    let share = |step: usize| step as f64 / (line.len() - 1).max(1) as f64;
    let series = |name, tone, value: fn(&Values) -> f64| {
        let points = line.iter().enumerate().map(|(step, at)| [share(step), value(at)]);
        Series::new(Style::Line, name, tone, points)
    };
    chart.add(series("Disaggregated", Tone::Blue, |at| at.disaggregated).marked(Marker::Dot));
    chart.add(
        series("Aggregated", Tone::Orange, |at| at.aggregated).marked(Marker::Square).dashed(),
    );
    for (step, at) in line.iter().enumerate() {
        let [way, high, low] = [share(step), at.disaggregated, at.aggregated].map(figure);
        let caption = format!("{way} of the way: disaggregated {high}, aggregated {low}");
        chart.place([share(step), at.disaggregated], caption);
    }
    chart
}
