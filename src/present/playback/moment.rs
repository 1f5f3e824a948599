//! Everything that the picture and the words are made from.

use std::borrow::Cow;

use super::{Drawing, Focus, Pointed, Position, Run, Step};
use crate::model::Space;
use crate::solver::cuts::{Cut, CutKind, Duals, Formulation, Separation};
use crate::solver::family::Facts;
use crate::solver::family::location::cuts::cut_from_reach;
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

    /// The iteration's design, or at the end the best one.
    pub fn design(&self) -> Option<&'a [f64]> {
        match self.position {
            Position::End => self.run.best.as_deref().map(Vec::as_slice),
            _ => self.iteration().map(|iteration| iteration.design.as_slice()),
        }
    }

    /// The iteration's cut as people read it, whatever the step, with any δ dragged by hand.
    pub fn cut(&self) -> Option<Cut> {
        match self.cut_by_hand() {
            Some(_) => Some(Cut::sum(&*self.block_cuts()).with_fixed_costs(self.space())),
            None => self.cut_of(self.iteration()?),
        }
    }

    /// The followed customer's own cut, while its δ is dragged by hand.
    pub fn cut_by_hand(&self) -> Option<Cut> {
        let (reach, customer) = (self.focus.reach_by_hand?, self.block()?);
        let separation = self.separation().filter(|separation| separation.value.is_finite())?;
        let location = self.drawing.location()?;
        matches!(separation.duals, Duals::Location(_))
            .then(|| cut_from_reach(location, customer, reach))
    }

    /// Each customer's, flow's or block's own cut, with any δ dragged by hand.
    pub fn block_cuts(&self) -> Cow<'a, [Cut]> {
        let mut cuts = Cow::from(self.separation().map_or(&[][..], |found| &found.cuts));
        if let Some(cut) = self.cut_by_hand()
            && let Some(customer) = cut.block
        {
            cuts.to_mut()[customer] = cut;
        }
        cuts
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

    /// The customer, flow or block to follow: the chosen one, or else the one with most to show.
    pub fn block(&self) -> Option<usize> {
        if self.focus.block.is_some() {
            return self.focus.block;
        }
        let separation = self.separation()?;
        let greatest = |scores: &mut dyn Iterator<Item = (usize, f64)>| {
            scores.min_by(|a, b| b.1.total_cmp(&a.1)).map(|best| best.0)
        };
        match &separation.duals {
            _ if separation.value.is_infinite() => self.iteration()?.cuts.first()?.block,
            // Both parts of a neighborhood should show: the one up to λ̄, and the growth δ.
            Duals::Location(customers) => {
                greatest(&mut customers.iter().enumerate().map(|(i, c)| {
                    (i, c.service_cost.min(c.reach - c.service_cost) + 1e-3 * c.reach)
                }))
            }
            _ => greatest(&mut separation.cuts.iter().filter_map(|cut| {
                let savings: f64 = cut.terms.iter().map(|term| term.1.abs()).sum();
                Some((cut.block?, savings + 1e-3 * cut.constant))
            }))
            .or(Some(0)),
        }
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
