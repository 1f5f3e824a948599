//! A verdict and its reason, in sentences.

use super::{Check, Verdict};
use crate::model::Problem;
use crate::present::explain::names::apart;
use crate::present::explain::{Prose, say};
use crate::present::tolerance::UNSEEN;
use crate::solver::cuts::{Cut, CutKind};
use crate::teach::shown::sign;
use crate::teach::{Bounded, Feedback, Grade, describe};

impl Verdict {
    /// Its name on the command line.
    pub fn id(&self) -> &'static str {
        match self {
            Self::Invalid { .. } => "invalid",
            Self::Slack => "slack",
            Self::Dominated { .. } => "dominated",
            Self::Pareto => "pareto",
            Self::Unknown => "unknown",
        }
    }

    fn witness(&self) -> Option<&[f64]> {
        match self {
            Self::Invalid { witness } => Some(&witness.design),
            Self::Dominated { witness, .. } => Some(witness),
            Self::Slack | Self::Pareto | Self::Unknown => None,
        }
    }
}

impl Check {
    pub fn feedback(&self, problem: &Problem) -> Feedback {
        let (grade, better) = match &self.verdict {
            Verdict::Invalid { .. } | Verdict::Slack => (Grade::Wrong, None),
            Verdict::Dominated { better, .. } => (Grade::Partly, Some(better.clone())),
            Verdict::Pareto => (Grade::Right, None),
            Verdict::Unknown => (if self.is_tight { Grade::Partly } else { Grade::Wrong }, None),
        };
        let (witness, scope) = (self.verdict.witness().map(Into::into), self.scope());
        let feedback = Feedback::new(grade, self.headline(), self.reason(problem));
        let witness_name =
            if better.is_some() { "Where the better cut wins" } else { "Cut off" }.into();
        Feedback { bounded: self.bounded, better, witness, witness_name, scope, ..feedback }
    }

    fn headline(&self) -> &'static str {
        match (&self.verdict, self.cut.kind) {
            (Verdict::Invalid { .. }, ..) => "Invalid",
            (Verdict::Slack, CutKind::Optimality) => "Valid, but not tight",
            (Verdict::Slack, CutKind::Feasibility) => "It doesn't cut this design off",
            (Verdict::Dominated { .. }, CutKind::Optimality) => "Valid and tight, but dominated",
            (Verdict::Dominated { .. }, CutKind::Feasibility) => "Valid, but dominated",
            (Verdict::Unknown, _) => "Unknown",
            (Verdict::Pareto, CutKind::Optimality) => "Pareto-optimal",
            (Verdict::Pareto, CutKind::Feasibility) => "A valid feasibility cut",
        }
    }

    /// Why. For a dominated cut, the better one should follow it.
    pub fn reason(&self, problem: &Problem) -> Prose {
        match self.cut.kind {
            CutKind::Optimality => self.optimality_reason(problem).and(self.hint(problem)),
            CutKind::Feasibility => self.feasibility_reason(problem),
        }
    }

    fn optimality_reason(&self, problem: &Problem) -> Prose {
        let (noun, bound, higher) = match problem.is_maximum() {
            false => ("cost", "at least", "high"),
            true => ("value", "at most", "low"),
        };
        let noun = match self.bounded {
            Bounded::Total => noun.into(),
            Bounded::Subproblem => format!("subproblem's {noun}"),
            Bounded::Block(_) => format!("{noun} of that part"),
        };
        let noun = noun.as_str();
        let written = |design: &[f64], values: [f64; 2]| {
            let left_out =
                f64::from(self.bounded == Bounded::Subproblem) * problem.space.fixed_cost(design);
            let [a, b] = values.map(|value| sign(problem) * (value - left_out));
            apart(a, b)
        };
        let claims = |design: &[f64], cost: f64| written(design, [self.cut.value_at(design), cost]);
        match &self.verdict {
            Verdict::Invalid { witness } => {
                let (claim, cost) = claims(&witness.design, witness.cost);
                let design = describe(problem, &witness.design);
                say!("With {}, it says that the {} is {} *{}*.", design, noun, bound, claim)
                    .and(say!("The true {} is *{}*, so it cuts that design off.", noun, cost))
            }
            Verdict::Slack if self.at.cost.is_infinite() => say!(
                "This design is infeasible, so no bound is [tight] at it. It takes a \
                 [feasibility cut]: an inequality without $v$ or $θ$."
            ),
            Verdict::Slack => {
                let (claim, cost) = claims(&self.at.design, self.at.cost);
                say!("At this design it gives *{}*, but the true {} is *{}*.", claim, noun, cost)
                    .and(say!("A Benders cut is [tight]: it is exact at its own design."))
            }
            Verdict::Dominated { better, witness } => {
                let values = [better, &self.cut].map(|cut| cut.value_at(witness));
                let (theirs, own) = written(witness, values);
                let design = describe(problem, witness);
                let claim = say!("that one is at least as {} at every design", higher);
                let proof =
                    say!("With {}, it gives *{}*, where yours gives *{}*.", design, theirs, own);
                say!("The cut below [dominates] it: {}. {}", claim, proof)
            }
            Verdict::Pareto => say!(
                "It cuts off no design, it is [tight] at this one, and no Benders cut \
                 is at least as {} at every design and better at one.",
                higher
            ),
            Verdict::Unknown if self.is_valid => {
                say!("It is valid and [tight]. No better cut was found, but there may be one.")
            }
            Verdict::Unknown => say!(
                "It is {}[tight] at this design. The solver found no design that it cuts off, but could not prove that there is none.",
                if self.is_tight { "" } else { "not " }
            ),
        }
    }

    /// The usual slip: the right cut in the other convention.
    fn hint(&self, problem: &Problem) -> Prose {
        let (Check { cut, at, .. }, space) = (self, &problem.space);
        let is_tight = |cut: &Cut| {
            (cut.value_at(&at.design) - at.cost).abs() <= UNSEEN * cut.size_at(&at.design)
        };
        // Where the master pays nothing here, either reading is tight, and only the slopes tell.
        let is_better = |other: &Cut| matches!(&self.verdict, Verdict::Dominated { better, .. } if better == other);
        let fits = |other: Cut| is_tight(&other) && (!is_tight(cut) || is_better(&other));
        match self.bounded {
            Bounded::Total if fits(cut.with_fixed_costs(space)) => say!(
                "Here $v$ is the total, so add the master's own terms: the fixed costs. Or write \
                 $θ$ for the subproblem's cost alone."
            ),
            Bounded::Subproblem if fits(cut.without_fixed_costs(space)) => say!(
                "Here $θ$ is the subproblem's cost alone, so leave out the master's own terms. Or \
                 write $v$ for the total."
            ),
            _ => Prose::default(),
        }
    }

    fn feasibility_reason(&self, problem: &Problem) -> Prose {
        match &self.verdict {
            Verdict::Invalid { witness } => say!(
                "It rules out the design with {}, which is feasible.",
                describe(problem, &witness.design)
            ),
            Verdict::Slack if self.at.cost.is_finite() => say!(
                "This design is feasible, so no [feasibility cut] can rule it out. \
                 It takes a bound: $v ≥$ …"
            ),
            Verdict::Slack => {
                say!("This design satisfies it, so the master could propose it again.")
            }
            Verdict::Dominated { witness, .. } => say!(
                "The cut below rules out every design that it does, and also the one with {}.",
                describe(problem, witness)
            ),
            Verdict::Pareto => say!("It rules out this design, and no feasible one was lost."),
            Verdict::Unknown => say!(
                "It {} this design. The solver found no feasible one that it rules out, but could not prove that there is none.",
                if self.is_tight { "rules out" } else { "doesn't rule out" }
            ),
        }
    }

    /// What was checked.
    pub fn scope(&self) -> Prose {
        let rounded = say!("Its decimals were read as a rounding of an exact cut.");
        let tried = match (self.complete, self.exact) {
            (true, _) if self.designs == 1 => say!("Checked at the only feasible design."),
            (true, _) => say!("Checked at all {} feasible designs.", self.designs),
            (false, true) => say!("There are too many designs to list, but the verdict is proved."),
            (false, false) => say!(
                "This is no proof. There are too many designs to list, so it was checked at {}: \
                 a seeded sample, and those met in a search for one that it cuts off.",
                self.designs
            ),
        };
        let is_open = self.is_tight && self.cut.kind == CutKind::Optimality && !self.exact;
        let compared = match self.searched {
            true => say!("A better cut was sought among all the duals."),
            false => say!("It was compared with the rules' cuts, but not with every dual's."),
        };
        Prose::when(self.is_rounded, rounded).and(tried).and(Prose::when(is_open, compared))
    }
}
