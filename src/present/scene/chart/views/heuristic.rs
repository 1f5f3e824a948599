//! A heuristic's cost, move by move.

use crate::present::explain::figure;
use crate::present::playback::Preview;
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::solver::heuristics::Trace;

/// Place 0 is the design before the first move. `optimum` is drawn across it.
pub fn chart(trace: &Trace, optimum: Option<f64>) -> Chart {
    let moves = trace.moves.len();
    let across = Axis::new("move").whole().from(0.0).to(moves.max(1) as f64 + 0.3);
    let mut chart = Chart::new("The heuristic's cost after each move", across, Axis::new(""));
    let costs = trace.moves.iter().enumerate().map(|(done, each)| [(done + 1) as f64, each.cost]);
    chart
        .add(Style::Line, "Cost after each move", Tone::Blue, costs.clone())
        .marked(Marker::Square);
    if let Some(optimum) = optimum {
        chart.mark_y(optimum, format!("optimum {}", figure(optimum)), Tone::Orange);
    }
    // A design that strands someone has no height, and is put at the top.
    chart.place([0.0, f64::INFINITY], "The design that it starts from.");
    for (at, each) in costs.zip(&trace.moves) {
        chart.place(at, each.reason.clone());
    }
    chart
}

/// The design after this many moves, with the last move marked.
pub fn preview(trace: &Trace, done: usize) -> Preview {
    let (mut design, made) = (trace.initial.clone(), &trace.moves[..done.min(trace.moves.len())]);
    for each in made {
        each.closed.iter().for_each(|&choice| design[choice] = 0.0);
        each.opened.iter().for_each(|&choice| design[choice] = 1.0);
    }
    let Some(last) = made.last() else {
        return Preview { design, caption: "Before the first move".into(), marked: Vec::new() };
    };
    let cost = if last.cost.is_finite() {
        format!("cost {}", figure(last.cost))
    } else {
        "not yet feasible".into()
    };
    let caption = format!("Move {} of {}: {cost}", made.len(), trace.moves.len());
    Preview { design, caption, marked: [&last.opened[..], &last.closed].concat() }
}
