//! An arc's cost against its flow, as a formula and as a chart.

use super::Comparison;
use crate::model::{ArcIx, Congestion, Curve};
use crate::present::explain::figure;
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};

const CHART_POINTS: usize = 40;

/// `50 + x`, `10x` or `6 + 0.9(x/250)⁴`.
pub fn formula(cost: f64, congestion: Option<Congestion>) -> String {
    let Some(Congestion { delay, at, power }) = congestion.filter(|own| own.delay > 0.0) else {
        return figure(cost);
    };
    let free = if cost == 0.0 { String::new() } else { format!("{} + ", figure(cost)) };
    let factor = if delay == 1.0 { String::new() } else { figure(delay) };
    let flow = if at == 1.0 { "x".into() } else { format!("(x/{})", figure(at)) };
    let exponent = match power {
        1.0 => String::new(),
        2.0 => "²".into(),
        3.0 => "³".into(),
        4.0 => "⁴".into(),
        _ => format!("^{}", figure(power)),
    };
    format!("{free}{factor}{flow}{exponent}")
}

/// What a driver pays and what one more costs everyone, with the two routings' loads if known.
pub fn chart(name: &str, arc: ArcIx, curve: Curve, traffic: Option<&Comparison>) -> Chart {
    let loads = traffic.map(|both| [both.drivers.peak(arc), both.system.peak(arc)]);
    let busiest = loads.map_or(0.0, |[drivers, system]| drivers.max(system));
    let end = 1.3 * busiest.max(curve.congestion.at);
    let title = format!("The cost of a unit of flow on {name}, against the flow");
    let mut chart =
        Chart::new(title, Axis::new("flow").from(0.0).to(end), Axis::new("time").from(0.0));
    let along = |curve: Curve| {
        let flows = (0..=CHART_POINTS).map(move |step| end * step as f64 / CHART_POINTS as f64);
        flows.map(move |flow| [flow, curve.unit_cost(flow)])
    };
    let marginal = chart.add(Style::Line, "marginal cost", Tone::Orange, along(curve.marginal()));
    (marginal.dashed, marginal.width) = (true, 1.5);
    chart.add(Style::Line, "time", Tone::Blue, along(curve));
    if let Some([drivers, system]) = loads {
        let [at_drivers, at_system] = [drivers, system].map(|load| [load, curve.unit_cost(load)]);
        let tolled = [system, curve.marginal().unit_cost(system)];
        chart.add(Style::Line, "toll", Tone::Green, [at_system, tolled]).marked(Marker::Square);
        chart.add(Style::Points, "drivers", Tone::Ink, [at_drivers]);
        let [load, time] = at_drivers.map(figure);
        chart.place(at_drivers, format!("The drivers put {load} on it, and each takes {time}."));
        let ([load, time], toll) = (at_system.map(figure), figure(curve.toll(system)));
        chart.place(
            at_system,
            format!("The system puts {load} on it. Each takes {time}, and its toll is {toll}."),
        );
    }
    chart
}
