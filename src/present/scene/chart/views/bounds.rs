//! The two bounds closing in: by iteration, or over time.

use crate::present::explain::names::{Names, apart, count};
use crate::present::explain::{captions, figure, iterations};
use crate::present::playback::{Moment, Sample};
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::solver::Phase;

/// The most iterations that are drawn. A longer run is thinned evenly.
const POINTS: usize = 240;

/// The chart, and the iteration at each of its places. `None` until a design has been priced.
pub fn by_iteration(moment: Moment) -> Option<(Chart, Vec<usize>)> {
    let (sign, added) = (Names(moment).sign(), moment.cuts_added());
    let priced = moment.designs_priced();
    let last = priced.checked_sub(1)?;
    let shown: Vec<usize> = (0..last).step_by(priced.div_ceil(POINTS)).chain([last]).collect();
    let [.., proved, best] = iterations::headings(moment);
    let iterations = &moment.run.iterations;
    let at = |index: usize, value: f64| [(index + 1) as f64, sign * value];
    let across = Axis::new("iteration").whole().from(0.6).to((priced as f64).max(6.0) + 0.4);
    let mut chart = Chart::new(captions::bounds(moment, last), across, Axis::new(""));
    let tried = if Names(moment).is_dual() { "Prices tried" } else { "Designs tried" };
    let costs = shown.iter().map(|&index| at(index, iterations[index].cost));
    chart.add(Style::Points, tried, Tone::Muted, costs).marked(Marker::Cross).width(1.2).clipped();
    let upper = shown.iter().map(|&index| at(index, iterations[index].upper_bound));
    chart.add(Style::Steps, best, Tone::Blue, upper).marked(Marker::Square);
    let lower = shown.iter().filter(|&&index| index < added);
    let lower = lower.map(|&index| at(index, iterations[index].lower_bound));
    chart.add(Style::Steps, proved, Tone::Orange, lower).marked(Marker::Dot);
    for &index in &shown {
        let iteration = &iterations[index];
        let bounds = [iteration.lower_bound, iteration.upper_bound];
        let height = bounds.into_iter().skip(usize::from(index >= added)).find(|it| it.is_finite());
        chart.place(at(index, height.unwrap_or(0.0)), captions::bounds(moment, index));
    }
    Some((chart, shown))
}

/// The fast method's bounds. `None` until it has reported one.
pub fn over_time(moment: Moment) -> Option<Chart> {
    let (run, sign) = (moment.run, Names(moment).sign());
    let (seconds, lower_bound, upper_bound) = (run.seconds, run.lower_bound, run.upper_bound);
    let mut samples = run.samples.clone();
    samples.push(Sample { seconds, lower_bound, upper_bound, ..*samples.last()? });
    let (scale, unit) = if seconds < 1.0 { (1e3, "milliseconds") } else { (1.0, "seconds") };
    let [.., proved, best] = iterations::headings(moment);
    let caption = |sample: &Sample| {
        let (lower, upper) = apart(sign * sample.lower_bound, sign * sample.upper_bound);
        let phase = match sample.phase {
            Phase::Heuristic => "looking for a design".into(),
            Phase::Multipliers => "adjusting multipliers".into(),
            Phase::Root => format!("at the root with {}", count(sample.cuts, "cut")),
            Phase::Branching => format!("{} into the tree", count(sample.nodes, "node")),
        };
        let time = figure((scale * sample.seconds * 100.0).round() / 100.0);
        let known = [(best, upper, sample.upper_bound), (proved, lower, sample.lower_bound)];
        let known = known.into_iter().filter(|bound| bound.2.is_finite());
        let known: String = known.map(|(name, value, _)| format!(" {name} {value}.")).collect();
        format!("After {time} {unit}, {phase}.{known}")
    };
    let mut chart = Chart::new(caption(samples.last()?), Axis::new(unit).from(0.0), Axis::new(""));
    let upper = samples.iter().map(|sample| [scale * sample.seconds, sign * sample.upper_bound]);
    let lower = samples.iter().map(|sample| [scale * sample.seconds, sign * sample.lower_bound]);
    chart.add(Style::Steps, best, Tone::Blue, upper).marked(Marker::Square);
    chart.add(Style::Steps, proved, Tone::Orange, lower).marked(Marker::Dot);
    for sample in &samples {
        if let Some(height) =
            [sample.lower_bound, sample.upper_bound].iter().find(|it| it.is_finite())
        {
            chart.place([scale * sample.seconds, sign * height], caption(sample));
        }
    }
    Some(chart)
}
