//! What happened at a step and why, in a few sentences with the run's own numbers.

mod aggregated;
mod capacity;
mod congestion;
mod cut;
mod ending;
mod family;
mod lagrangian;
mod location;
mod opening;
mod plain;
mod program;
mod proposal;
mod routing;
#[cfg(test)]
mod tests;

use super::names::Names;
use super::{Prose, say};
use crate::present::playback::{Moment, Position, Step};
use crate::solver::cuts::CutRule;
use crate::solver::{Iteration, Source};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Story {
    /// Where this is in the run.
    pub kicker: String,
    pub heading: String,
    pub paragraphs: Vec<Prose>,
    /// More for those who ask: a summary, and a list.
    pub details: Option<(String, Vec<Prose>)>,
}

impl Story {
    fn new(
        kicker: impl Into<String>,
        heading: impl Into<String>,
        mut paragraphs: Vec<Prose>,
    ) -> Self {
        paragraphs.retain(|paragraph| !paragraph.is_empty());
        Self { kicker: kicker.into(), heading: heading.into(), paragraphs, details: None }
    }
}

pub fn story(moment: Moment) -> Story {
    let (index, step) = match moment.position {
        Position::Start => return opening::story(moment),
        Position::End => return ending::story(moment),
        Position::At { iteration, step } => (iteration, step),
    };
    let kicker = format!("Iteration {} · step {} of 4", index.saturating_add(1), step as usize + 1);
    let Some(iteration) = moment.iteration() else {
        return Story::new(kicker, "Working", vec![say!("The solver is on its way to this step.")]);
    };
    let turn = Turn { moment, names: Names(moment), iteration, index };
    let mut paragraphs = congestion::step(turn, step).unwrap_or_else(|| match step {
        _ if turn.names.has_values() => program::step(turn, step),
        _ if turn.names.is_dual() => lagrangian::step(turn, step),
        Step::Propose => proposal::proposed(turn),
        Step::Price => {
            vec![family::priced(turn).and(turn.followed(step)), proposal::judged(turn)]
        }
        Step::Duals => vec![turn.rule(), turn.followed(step)],
        Step::Cut => vec![turn.followed(step), cut::added(turn)],
    });
    let mut heading = turn.heading(step);
    if let Some(plain) = plain::step(turn, step) {
        (heading, paragraphs) = plain;
    }
    let is_first = (index, step) == (0, Step::Propose);
    if is_first && iteration.source != Source::Proposed {
        paragraphs.splice(..0, proposal::unused_start(moment));
    }
    let details = opening::fixed_arcs(moment).filter(|_| is_first);
    Story { details, ..Story::new(kicker, heading, paragraphs) }
}

/// The step in one sentence, for the back row.
pub fn gist(moment: Moment) -> Prose {
    match (moment.position, moment.iteration()) {
        (Position::At { iteration: index, step }, Some(iteration)) => {
            plain::gist(Turn { moment, names: Names(moment), iteration, index }, step)
        }
        _ => story(moment).paragraphs.first().map(Prose::first_sentence).unwrap_or_default(),
    }
}

/// One iteration, as it is told.
#[derive(Clone, Copy)]
struct Turn<'a> {
    moment: Moment<'a>,
    names: Names<'a>,
    iteration: &'a Iteration,
    index: usize,
}

impl Turn<'_> {
    fn heading(self, step: Step) -> &'static str {
        let is_stranded = self.iteration.cost == f64::INFINITY;
        match (step, self.iteration.source) {
            (Step::Propose, Source::Master | Source::Boxed | Source::Rounded) => {
                "The master proposes"
            }
            (Step::Propose, Source::Proposed) => "You propose",
            (Step::Propose, Source::Restart) => "The master starts afresh",
            (Step::Propose, _) if self.names.is_dual() => "The first prices",
            (Step::Propose, _) => "A first design",
            (Step::Price, _) if is_stranded => "The subproblem is infeasible",
            (Step::Price, _) if self.names.is_dual() => "The subproblem answers",
            (Step::Price, _) => "The subproblem prices it",
            (Step::Duals, _) if is_stranded => "The duals show why",
            (Step::Duals, _) if self.names.is_dual() => "The plan is weighed",
            (Step::Duals, _) => "The duals are chosen",
            (Step::Cut, _) if is_stranded => "A feasibility cut is added",
            (Step::Cut, _) if self.moment.has_cut_by_hand() => "The cut, with your δ",
            (Step::Cut, _) if self.iteration.cuts.len() > 1 => "The cuts are added",
            (Step::Cut, _) => "The cut is added",
        }
    }

    /// Whether terms should be defined: no earlier design was feasible.
    fn is_first_priced(self) -> bool {
        self.upper_before() == f64::INFINITY
    }

    fn before(&self) -> Option<&Iteration> {
        Some(&self.moment.run.iterations[self.index.checked_sub(1)?])
    }

    fn upper_before(self) -> f64 {
        self.before().map_or(f64::INFINITY, |before| before.upper_bound)
    }

    fn lower_before(self) -> f64 {
        self.before().map_or(f64::NEG_INFINITY, |before| before.lower_bound)
    }

    /// How the duals are chosen.
    fn rule(self) -> Prose {
        if self.iteration.cost == f64::INFINITY {
            return say!(
                "An infeasible subproblem has no cost to report. Its [dual] gives a proof instead, \
                 which rules out every design with the same fault."
            );
        }
        let rule = match self.moment.duals() {
            Some(duals) => family::rule(self, duals),
            None => say!("The solver is working these duals out again."),
        };
        let every = self.moment.settings.pareto_every;
        match self.moment.settings.rule == CutRule::Pareto && self.iteration.rule != CutRule::Pareto
        {
            true => say!("Only one iteration in {} uses the Pareto rule.", every).and(rule),
            false => rule,
        }
    }

    /// What the step means for the customer or flow that is followed.
    fn followed(self, step: Step) -> Prose {
        let of_block = || family::followed(self, self.moment.block()?, self.moment.duals()?, step);
        capacity::shortage(self, step).or_else(of_block).unwrap_or_default()
    }
}
