//! A `mip` with one integer variable: its value function, and the cuts beneath it.

use crate::present::explain::names::Names;
use crate::present::explain::{figure, master};
use crate::present::playback::{Moment, Step};
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::formulations::ValueFunction;

/// What both pictures of a `mip` are drawn from.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub moment: Moment<'a>,
    pub function: &'a ValueFunction,
    /// Under the Pareto rule.
    pub core_point: Option<&'a [f64]>,
}

/// The most cuts that are drawn.
const CUTS: usize = 40;

impl Subject<'_> {
    /// The master's cuts on the total, each with its name, and whether it is this step's.
    pub(super) fn cuts(self) -> Vec<(String, Cut, bool)> {
        let (moment, held) = (self.moment, master::held(self.moment));
        let cut = |index: usize| {
            let is_new = moment.position.iteration() == Some(index);
            Some((
                format!("cut {}", index + 1),
                moment.cut_of(&moment.run.iterations[index])?,
                is_new,
            ))
        };
        (held.start.max(held.end.saturating_sub(CUTS))..held.end).filter_map(cut).collect()
    }

    /// The designs that have been priced by now, with their finite costs.
    pub(super) fn priced(self) -> Vec<(Vec<f64>, f64)> {
        let moment = self.moment;
        let is_pricing = matches!(moment.step(), Some(Step::Price | Step::Duals));
        let priced = &moment.run.iterations[..moment.cuts_added() + usize::from(is_pricing)];
        let finite = priced.iter().filter(|each| each.cost.is_finite());
        finite.map(|each| (each.design.clone(), each.cost)).collect()
    }

    pub(super) fn caption(self, design: &[f64], value: f64) -> String {
        let names = Names(self.moment);
        let floor = master::floor(self.moment, design);
        let truth = match value {
            f64::INFINITY => "infeasible".into(),
            _ if value.is_nan() => "too badly scaled to price".into(),
            _ => format!("objective {}", figure(names.sign() * value)),
        };
        let belief = match floor {
            f64::INFINITY => "The master has ruled it out.".into(),
            f64::NEG_INFINITY => "The master has no estimate.".into(),
            _ => format!("The master's estimate is {}.", figure(names.sign() * floor)),
        };
        format!("{}: {truth}. {belief}", names.design(design))
    }
}

/// `tight` holds the cuts that the duals of this step choose between, if there is a choice.
pub fn value_function(subject: Subject, tight: &[Cut]) -> Chart {
    let Subject { moment, function, core_point } = subject;
    let (sign, [low, high]) = (Names(moment).sign(), function.window[0]);
    let name = &moment.space().variables[0].name;
    let title = format!("The objective at each value of {name}, and the cuts so far");
    let mut chart = Chart::new(title, Axis::new(name).whole(), Axis::new("objective"));
    let line = |cut: &Cut| [low - 1.0, high + 1.0].map(|y| [y, sign * cut.value_at(&[y])]);
    let curve = || function.curve.iter().map(|&[y, value]| [y, sign * value]);
    chart.add(Style::Line, "True value", Tone::BlueSoft, curve()).width(7.0);
    let floor = |point: &[f64; 2]| [point[0], sign * master::floor(moment, &point[..1])];
    if moment.position != Default::default() {
        let estimate = function.curve.iter().map(floor);
        chart.add(Style::Line, "Master's estimate", Tone::Ink, estimate).clipped();
    }
    for (label, cut, is_new) in subject.cuts() {
        let (name, tone, width) =
            if is_new { ("New cut", Tone::Orange, 3.0) } else { ("Cuts", Tone::Muted, 1.0) };
        let edge = -cut.constant / cut.coefficient(0);
        if cut.kind == CutKind::Optimality {
            chart.add(Style::Line, name, tone, line(&cut)).width(width).clipped();
        } else if (low..=high).contains(&edge) {
            chart.mark_x(edge, label, if is_new { Tone::Orange } else { Tone::Purple });
        }
    }
    for cut in tight {
        chart.add(Style::Line, "Tight cuts", Tone::Orange, line(cut)).clipped().dashed = true;
    }
    if let Some(core) = core_point {
        chart.mark_x(core[0], "core point", Tone::Green);
        let heights = tight.iter().map(|cut| [core[0], sign * cut.value_at(core)]);
        chart.labels.extend(heights.clone().map(|at| (at, figure(at[1]))));
        chart.add(Style::Points, "", Tone::Green, heights).marked(Marker::Diamond).width(3.0);
    }
    add_designs(&mut chart, subject);
    chart
}

fn add_designs(chart: &mut Chart, subject: Subject) {
    let (moment, designs) = (subject.moment, &subject.function.designs);
    let sign = Names(moment).sign();
    let at = |(design, value): &(Vec<f64>, f64)| [design[0], sign * value];
    // An infeasible design stands above all the others, and room is left below them for the cuts.
    let finite = || designs.iter().map(|design| design.1).filter(|value| value.is_finite());
    let (least, most) = (finite().reduce(f64::min), finite().reduce(f64::max));
    let (least, most) = (least.unwrap_or(0.0), most.unwrap_or(1.0));
    let spread = if most > least { most - least } else { most.abs().max(1.0) };
    let shown = |design: &(Vec<f64>, f64)| [design.0[0], sign * design.1.min(most + 0.15 * spread)];
    let room = [designs[0].0[0], sign * (least - 0.5 * spread)];
    chart.add(Style::Line, "", Tone::Paper, [room]);
    chart.add(Style::Points, "Designs", Tone::Blue, designs.iter().map(at)).marked(Marker::Ring);
    let infeasible: Vec<_> = designs.iter().filter(|y| y.1 == f64::INFINITY).map(shown).collect();
    chart.add(Style::Points, "Infeasible", Tone::Purple, infeasible).marked(Marker::Cross);
    let priced: Vec<_> = subject.priced().iter().map(at).collect();
    chart.labels.extend(priced.iter().rev().map(|&at| (at, figure(at[1]))));
    chart.add(Style::Points, "Priced", Tone::Blue, priced).width(4.0);
    if let Some(design) = moment.design() {
        chart.mark_x(
            design[0],
            if moment.step().is_some() { "proposed" } else { "best" },
            Tone::Blue,
        );
    }
    designs
        .iter()
        .for_each(|design| chart.place(shown(design), subject.caption(&design.0, design.1)));
}
