//! Everything that the picture and the words are made from.

use super::{Drawing, Focus, Pointed, Position, Run, Step};
use crate::model::Space;
use crate::solver::Convention;
use crate::solver::cuts::{Cut, CutKind, Duals, Formulation, Separation};
use crate::solver::family::Facts;
use crate::solver::{Iteration, Outcome, Settings};

/// The run always belongs to the drawing and the settings, but may not have reached the position.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub drawing: &'a Drawing,
    pub settings: &'a Settings,
    pub run: &'a Run,
    pub position: Position,
    pub focus: &'a Focus,
}

impl<'a> Moment<'a> {
    /// The master's variables. In Dantzig-Wolfe they are the multipliers.
    pub fn space(&self) -> &'a Space {
        self.run.setup.as_ref().map_or_else(|| self.drawing.space(), |setup| &setup.space)
    }

    /// What the family of this problem and formulation offers.
    pub fn facts(&self) -> Facts {
        Facts::of(self.drawing.document.class(), self.settings.formulation)
    }

    pub fn iteration(&self) -> Option<&'a Iteration> {
        self.run.iterations.get(self.position.iteration()?).map(AsRef::as_ref)
    }

    /// `None` at either end, and until the run has come this far.
    pub fn step(&self) -> Option<Step> {
        match self.position {
            Position::At { step, .. } => self.iteration().map(|_| step),
            Position::Start | Position::End => None,
        }
    }

    pub fn separation(&self) -> Option<&'a Separation> {
        Some(&self.iteration()?.detail.as_ref()?.separation)
    }

    pub fn duals(&self) -> Option<&'a Duals> {
        Some(&self.separation()?.duals)
    }

    /// The run's own design: the iteration's, or at the end the best. See also [`Self::shown`].
    pub fn design(&self) -> Option<&'a [f64]> {
        match self.position {
            Position::End => self.run.best.as_deref().map(Vec::as_slice),
            _ => self.iteration().map(|iteration| iteration.design.as_slice()),
        }
    }

    /// Whether cuts are written on θ, the subproblem's cost, and not on the total.
    pub fn bounds_theta(&self) -> bool {
        let is_chosen = self.settings.convention.map(|convention| convention == Convention::Theta);
        !self.facts().is_dual() && is_chosen.unwrap_or_else(|| !self.space().is_discrete())
    }

    /// A cut on the total, with the coefficients that the convention gives it.
    pub fn as_written(&self, cut: &Cut) -> Cut {
        match self.bounds_theta() && cut.block.is_none() {
            true => cut.without_fixed_costs(self.space()),
            false => cut.clone(),
        }
    }

    /// The sum of an iteration's cuts with the fixed costs, or its first feasibility cut.
    pub fn cut_of(&self, iteration: &Iteration) -> Option<Cut> {
        let first = iteration.cuts.first()?;
        if first.kind == CutKind::Feasibility {
            return Some(first.clone());
        }
        Some(Cut::sum(&iteration.cuts).with_fixed_costs(self.space()))
    }

    /// The lower and upper bound of the minimisation, as far as the story has been told.
    pub fn bounds(&self) -> (f64, f64) {
        let unknown = (f64::NEG_INFINITY, f64::INFINITY);
        let after = |index: usize| {
            self.run.iterations.get(index).map_or(unknown, |it| (it.lower_bound, it.upper_bound))
        };
        match self.position {
            Position::Start => unknown,
            Position::End => (self.run.lower_bound, self.run.upper_bound),
            Position::At { iteration, step } => {
                let before = iteration.checked_sub(1).map_or(unknown, after);
                match step {
                    Step::Propose => before,
                    Step::Price | Step::Duals => (before.0, after(iteration).1),
                    Step::Cut => after(iteration),
                }
            }
        }
    }

    /// How many iterations have had their cut added.
    pub fn cuts_added(&self) -> usize {
        (self.position.steps(self.run.iterations.len()) / 4).min(self.run.iterations.len())
    }

    /// How many iterations have had their design priced.
    pub fn designs_priced(&self) -> usize {
        self.cuts_added() + usize::from(matches!(self.step(), Some(Step::Price | Step::Duals)))
    }

    /// How the run ended, at its last step and after it.
    pub fn outcome(&self) -> Option<&'a Outcome> {
        let is_last =
            self.position != Position::Start && self.cuts_added() == self.run.iterations.len();
        self.run.outcome.as_deref().filter(|_| is_last)
    }

    /// Whether people should see every value negated, and the two bounds swapped.
    pub fn is_negated(&self) -> bool {
        self.settings.formulation == Formulation::Lagrangian
            || self.drawing.mip().is_some_and(|mip| mip.maximise)
    }

    /// The choice that is pointed at, in the cut or in the picture.
    pub fn pointed_choice(&self) -> Option<usize> {
        match self.focus.pointed? {
            Pointed::Term(choice) => Some(choice),
            Pointed::Element(element) => self.drawing.network.choice_of(element),
            Pointed::Constant => None,
        }
    }
}
