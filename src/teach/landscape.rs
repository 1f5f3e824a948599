//! Designs in order of true cost, and the floor that cuts build beneath them.

use serde::{Deserialize, Serialize};

use super::designs::{Priced, Survey, WINDOW, describe};
use super::shown::sign;
use crate::model::{Problem, Sort};
use crate::present::explain::figure;
use crate::present::playback::{Moment, Step};
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Style};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::{Iteration, Source};

/// The most designs that are walked, and the most feasible ones that are all drawn.
const WALKED: usize = 20_000;
const DRAWN: usize = 1100;
const SAMPLED: usize = 250;
/// The most of a run's own designs that are added to a sample.
const VISITED: usize = 200;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Landscape {
    designs: Vec<Priced>,
    complete: bool,
    /// How many more are infeasible, if the list is complete.
    infeasible: usize,
}

/// One design's column. Values are those of the minimisation.
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub design: Vec<f64>,
    pub cost: f64,
    /// The master's value there before this iteration's cut, or −∞.
    pub earlier: f64,
    /// The value of this iteration's cut, once it is added.
    pub latest: Option<f64>,
}

impl Landscape {
    /// It prices designs, so the worker makes it, once for each version of the problem.
    pub fn survey(problem: &Problem) -> Self {
        let mut survey = Survey::new(problem);
        if !survey.list(WALKED) || survey.designs.feasible.len() > DRAWN {
            survey = Survey::new(problem);
            survey.sample(SAMPLED, WINDOW);
        }
        let (complete, infeasible) = (survey.designs.complete, survey.designs.infeasible.len());
        let mut designs = survey.designs.feasible;
        designs.retain(|priced| priced.cost.is_finite());
        Self { designs, complete, infeasible }
    }

    /// Cheapest first. A sample is joined by the designs that the run has priced so far.
    pub fn columns(&self, moment: &Moment) -> Vec<Column> {
        let (iterations, added) = (&moment.run.iterations, moment.cuts_added());
        let mut designs = self.designs.clone();
        let seen = moment.position.iteration().map_or(added, |index| index + 1);
        let visited = iterations.iter().take(seen).rev().take(VISITED);
        for Iteration { design, cost, .. } in visited.map(AsRef::as_ref).filter(|_| !self.complete)
        {
            if cost.is_finite() && designs.iter().all(|known| known.design != *design) {
                designs.push(Priced { design: design.clone(), cost: *cost });
            }
        }
        designs.sort_rising(|it| it.cost);

        // This iteration's cut shows from the step at which its duals are chosen.
        let is_shown = moment.step().is_some_and(|step| step >= Step::Duals);
        let latest = moment.cut().filter(|cut| is_shown && cut.kind == CutKind::Optimality);
        let before = moment.position.iteration().unwrap_or(added).min(iterations.len());
        let restart =
            iterations.iter().take(before + 1).rposition(|it| it.source == Source::Restart);
        let initial = moment.run.setup.iter().flat_map(|setup| &setup.initial_cuts);
        let later = iterations[restart.unwrap_or(0)..before].iter().flat_map(|it| &it.cuts);
        let earlier: Vec<&Cut> = initial.filter(|_| restart.is_none()).chain(later).collect();
        let column = |Priced { design, cost }| {
            let floor = moment.space().fixed_cost(&design) + master_value(&earlier, &design);
            let latest = latest.as_ref().map(|cut| cut.value_at(&design));
            Column { design, cost, earlier: floor, latest }
        };
        designs.into_iter().map(column).collect()
    }

    /// Which designs are drawn.
    fn caption(&self, columns: usize, is_maximum: bool) -> String {
        let order = if is_maximum { "best first" } else { "cheapest first" };
        match (self.complete, self.infeasible) {
            (true, 0) => format!("all {columns} designs, {order}"),
            (true, _) => format!("all {columns} feasible designs, {order}"),
            _ if columns == self.designs.len() => format!("a sample of {columns} designs, {order}"),
            _ => format!("a sample of {} designs and the run's own, {order}", self.designs.len()),
        }
    }

    /// A place for each column. A maximum is drawn as the minimum of its negative.
    pub fn chart(&self, problem: &Problem, columns: &[Column], current: Option<&[f64]>) -> Chart {
        let caption = self.caption(columns.len(), problem.is_maximum());
        let costs = || columns.iter().map(|column| column.cost);
        let (least, most) =
            (costs().fold(f64::INFINITY, f64::min), costs().fold(f64::NEG_INFINITY, f64::max));
        let spread = if most > least { most - least } else { most.abs().max(1.0) };
        let foot = least - 0.4 * spread;
        let foot = if least >= 0.0 { foot.max(0.0) } else { foot };
        let (x, y) = (Axis::new(&caption).unnumbered(), Axis::new("").from(foot));
        let mut chart = Chart::new(format!("The true cost and the cuts' floor: {caption}"), x, y);
        let along = |height: &dyn Fn(&Column) -> Option<f64>| -> Vec<_> {
            let point = |(x, column)| [x as f64, height(column).unwrap_or(f64::NAN)];
            columns.iter().enumerate().map(point).collect()
        };
        let lifts = |column: &Column| column.latest.filter(|&latest| latest > column.earlier);
        if columns.iter().any(|column| column.latest.is_some()) {
            let bars = chart.add(Style::Bars, "this cut", Tone::Orange, along(&lifts));
            bars.clipped().feet = columns.iter().map(|column| column.earlier).collect();
        }
        if columns.iter().any(|column| column.earlier.is_finite()) {
            let earlier = along(&|column| Some(column.earlier));
            chart.add(Style::Bars, "earlier cuts", Tone::BlueSoft, earlier).clipped();
        }
        let name = if problem.is_maximum() { "true value, negated" } else { "true cost" };
        chart.add(Style::Line, name, Tone::Ink, along(&|column| Some(column.cost)));
        let here = columns.iter().position(|column| Some(&column.design[..]) == current);
        let point = here.map(|x| [x as f64, columns[x].cost]);
        chart.add(Style::Points, "this design", Tone::Blue, point);
        for (x, column) in columns.iter().enumerate() {
            chart.place([x as f64, column.cost], column.caption(problem));
        }
        chart
    }
}

impl Column {
    pub fn caption(&self, problem: &Problem) -> String {
        let shown = |value: f64| figure(sign(problem) * value);
        let noun = if problem.is_maximum() { "value" } else { "cost" };
        let mut text = format!("{}: {noun} {}", describe(problem, &self.design), shown(self.cost));
        if self.earlier.is_finite() {
            text += &format!(", earlier cuts {}", shown(self.earlier));
        }
        self.latest.iter().fold(text, |text, &value| format!("{text}, this cut {}", shown(value)))
    }
}

/// The highest summed cut, or with a cut for each block the sum of each block's highest.
fn master_value(cuts: &[&Cut], design: &[f64]) -> f64 {
    let (mut summed, mut blocks) = (f64::NEG_INFINITY, Vec::new());
    for cut in cuts.iter().filter(|cut| cut.kind == CutKind::Optimality) {
        let highest = match cut.block {
            Some(block) => {
                blocks.resize(blocks.len().max(block + 1), f64::NEG_INFINITY);
                &mut blocks[block]
            }
            None => &mut summed,
        };
        *highest = highest.max(cut.value_at(design));
    }
    blocks.into_iter().reduce(|sum, block| sum + block).map_or(summed, |sum| sum.max(summed))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Document, Kind, generate};
    use crate::present::playback::Played;
    use crate::solver::Settings;
    use crate::solver::cuts::CutRule;
    use crate::testing::*;

    /// The columns at each iteration's last step, with its lower bound.
    fn columns(document: &Document, settings: &Settings) -> Vec<(Vec<Column>, f64)> {
        let played = Played::new(document.clone(), settings.clone());
        let landscape = Landscape::survey(&problem(document));
        let at = |moment: Moment| (landscape.columns(&moment), moment.bounds().0);
        (1..=played.run.iterations.len()).map(|done| at(played.after(4 * done))).collect()
    }

    #[test]
    fn the_floor_stays_below_the_cost_and_its_lowest_point_is_the_lower_bound() {
        let document = generate::network(Kind::PMedian { p: 3 }, 10, 0, 0.0, 3).unwrap();
        let mut costs: Vec<f64> = all_designs(&problem(&document)).iter().map(|y| y.1).collect();
        costs.sort_by(f64::total_cmp);
        for multi_cut in [false, true] {
            let settings = Settings { rule: CutRule::B, multi_cut, ..Settings::default() };
            let steps = columns(&document, &settings);
            assert!(steps.len() > 2);
            for ((_, bound), (columns, _)) in steps.iter().zip(&steps[1..]) {
                assert!(columns.iter().map(|column| column.cost).eq(costs.iter().copied()));
                assert!(columns.iter().all(|c| c.earlier.max(c.latest.unwrap()) <= c.cost + 1e-9));
                let lowest = columns.iter().map(|c| c.earlier).fold(f64::INFINITY, f64::min);
                // With many cuts the master also knows that no customer pays less than 0.
                assert!(
                    close(lowest, *bound) || (multi_cut && lowest < *bound),
                    "{lowest} {bound}"
                );
            }
        }
    }

    #[test]
    fn a_sample_is_stated_and_holds_the_runs_own_designs() {
        let document = generate::network(Kind::NetworkDesign, 9, 22, 5.0, 1).unwrap();
        let problem = problem(&document);
        let landscape = Landscape::survey(&problem);
        assert_eq!(landscape, Landscape::survey(&problem));
        assert_eq!(landscape.caption(250, false), "a sample of 250 designs, cheapest first");
        let settings = Settings { iteration_limit: Some(1), ..Settings::default() };
        let (columns, _) = &columns(&document, &settings)[0];
        assert!(columns.iter().all(|column| problem.cost(&column.design) == Some(column.cost)
            || close(column.latest.unwrap(), column.cost)));
        assert!(columns.len() == 251 && close(columns[0].latest.unwrap(), columns[0].cost));
    }
}
