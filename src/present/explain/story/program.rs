//! A `mip` in words (§3.3).

use super::Turn;
use crate::present::explain::names::{apart, count};
use crate::present::explain::program::answers;
use crate::present::explain::{Prose, master, say};
use crate::present::playback::{Moment, Step};
use crate::solver::cuts::CutRule;
use crate::solver::family::mip::Finding;
use crate::solver::{Iteration, Source, Status};

pub fn opening(moment: Moment) -> Prose {
    let Some(mip) = moment.drawing.mip() else {
        return say!("Mend the errors that are marked, and it can be run.");
    };
    let choices = moment.space().variables.len();
    let rest = count(mip.model.variables.len() - choices, "continuous variable");
    let noun =
        if moment.space().is_discrete() { "integer variable" } else { "[complicating variable]" };
    let fixes = say!(
        "A [design] fixes the model's {} {}{}.",
        choices,
        say!(noun),
        if choices == 1 { "" } else { "s" }
    );
    match (choices, mip.blocks.len()) {
        (0, _) => say!(
            "There is *nothing to decompose* yet: the [master] has no variable, so one linear program in {} solves the model. Click the variables that the master should fix.",
            rest
        ),
        (_, 0) => fixes.and(say!("Nothing else is left to decide, so there is *nothing to decompose*: the [master] does all the work.")),
        (_, 1) => fixes.and(say!("What is left is a linear program in {}.", rest)),
        (_, blocks) => fixes.and(say!("What is left is a linear program in {}, which falls into {} blocks that share no row.", rest, blocks)),
    }
}

pub fn step(turn: Turn, step: Step) -> Vec<Prose> {
    match step {
        Step::Propose => vec![turn.proposed()],
        Step::Price => vec![turn.priced(), turn.judged()],
        Step::Duals => turn.duals(),
        Step::Cut => vec![turn.cut(), turn.effect()],
    }
}

impl Turn<'_> {
    fn design(&self) -> Prose {
        let design = self.names.design(&self.iteration.design);
        if design.is_empty() { say!("the only design") } else { design }
    }

    /// The bound that designs give, and the one that the master gives.
    fn bounds(&self) -> [Prose; 2] {
        let (upper, lower) = (say!("[upper bound]"), say!("[lower bound]"));
        if self.moment.is_negated() { [lower, upper] } else { [upper, lower] }
    }

    fn found(&self, finding: Finding) -> Option<usize> {
        answers(self.moment).iter().position(|block| block.finding == finding)
    }

    fn proposed(&self) -> Prose {
        let (design, bound) = (self.design(), self.before().map(|before| before.lower_bound));
        match (self.iteration.source, bound) {
            (Source::Given | Source::Heuristic, _) => say!("The run starts from *{}*.", design),
            (Source::Proposed, _) => {
                say!("You propose *{}*, in place of the master's choice.", design).and(self.tie())
            }
            (Source::Restart, _) => say!(
                "The cuts are dropped, and the run starts again from its best design, *{}*.",
                design
            ),
            (Source::Rounded, _) => say!(
                "The [master] is solved as a linear program, and its answer is rounded to *{}*.",
                design
            ),
            (Source::Boxed, _) => say!(
                "The [master] is *unbounded*: nothing that it knows yet stops its objective from running away. So it is solved within a box, whose edge gives *{}*. That proves no bound. The box grows until a cut holds the master back.",
                design
            ),
            (Source::Master, None) => say!(
                "The [master] holds only its own variables, and has priced no design yet. On what it knows, it proposes *{}*.",
                design
            )
            .and(Prose::when(master::floor(self.moment, &self.iteration.design) == f64::NEG_INFINITY, say!("The subproblem's cost is left out until it has a [cut]."))),
            (Source::Master, Some(bound))
                if bound.is_finite() && self.moment.settings.restart_after.is_none() =>
            {
                say!(
                    "Under the [cuts] so far, *{}* looks best. The [master] expects an objective of {} there.",
                    design,
                    self.names.sign() * bound
                )
            }
            (Source::Master, _) => {
                say!("The [master] proposes *{}*, which no [cut] rules out yet.", design)
            }
        }
    }

    /// Whether the master likes a person's design as well as its own.
    fn tie(&self) -> Prose {
        let bound = self.lower_before();
        if !bound.is_finite() {
            return Prose::default();
        }
        let estimate = master::floor(self.moment, &self.iteration.design);
        match apart(self.names.sign() * estimate, self.names.sign() * bound) {
            _ if estimate.is_infinite() => say!("The master had ruled it out."),
            (own, best) if own == best => say!("It is an optimum of the master too, at {}.", own),
            (own, best) => say!("The master puts it at {}, and its own at {}.", own, best),
        }
    }

    fn priced(&self) -> Prose {
        let (cost, sign) = (self.iteration.cost, self.names.sign());
        let blocks = self.moment.drawing.mip().map_or(0, |mip| mip.blocks.len());
        let own = self.moment.space().fixed_cost(&self.iteration.design);
        let fixed = say!("With {} fixed,", self.design());
        match self.found(Finding::Ray) {
            Some(block) if blocks > 1 => say!(
                "{} no values of the continuous variables satisfy the rows of block {}.",
                fixed,
                block + 1
            ),
            _ if cost == f64::INFINITY => {
                say!("{} no values of the continuous variables satisfy all the rows.", fixed)
            }
            _ if cost.is_infinite() => {
                say!("{} the [subproblem] is feasible, and can be improved without limit.", fixed)
            }
            _ if blocks == 0 => say!(
                "There is no continuous variable, so {} gives the objective at once: *{}*.",
                self.design(),
                sign * cost
            ),
            _ if own == 0.0 => say!(
                "{} the [subproblem] is a linear program. Its optimum is *{}*.",
                fixed,
                sign * cost
            ),
            _ => say!(
                "{} the [subproblem] is a linear program, whose optimum is {}. The rest of the objective adds {}, which makes *{}*.",
                fixed,
                sign * (cost - own),
                sign * own,
                sign * cost
            ),
        }
    }

    fn judged(&self) -> Prose {
        let Iteration { cost, upper_bound, .. } = *self.iteration;
        let earlier = self.upper_before();
        let ([bound, _], sign) = (self.bounds(), self.names.sign());
        let (from, to) = apart(sign * earlier, sign * upper_bound);
        if upper_bound == f64::NEG_INFINITY {
            say!(
                "So the model is feasible. Since its linear [relaxation] is unbounded, so is the model."
            )
        } else if cost.is_infinite() {
            say!("So this design can't be used, and the {} stays as it is.", bound)
        } else if earlier.is_infinite() {
            say!("It is the first design that works, so that is the {}.", bound)
        } else if cost < earlier {
            say!("It is the best so far: the {} moves from {} to *{}*.", bound, from, to)
        } else {
            say!("An earlier design did as well or better, so the {} stays at {}.", bound, to)
        }
    }

    fn duals(&self) -> Vec<Prose> {
        let Iteration { cost, rule, core_point, .. } = self.iteration;
        if *cost == f64::INFINITY {
            return vec![say!(
                "The subproblem's [dual] is unbounded here. The ray along which it runs away weighs the rows so that they add up to something impossible."
            )];
        } else if cost.is_infinite() {
            return vec![say!(
                "An unbounded subproblem has an infeasible [dual], so there are no duals to choose."
            )];
        } else if self.moment.drawing.mip().is_some_and(|mip| mip.blocks.is_empty()) {
            return vec![say!("With no continuous variable there is no [dual].")];
        }
        let dual = say!(
            "The [dual] has a variable $u$ for each row. The design appears only in its objective, so a $u$ that is feasible here is feasible at every design."
        );
        let choice = match core_point.as_ref().filter(|_| *rule == CutRule::Pareto) {
            Some(core) if core.values.is_empty() => Prose::default(),
            None => {
                say!("Several may be optimal. The standard rule takes the first that it finds.")
            }
            Some(core) => {
                let best = if self.moment.is_negated() { "lowest" } else { "highest" };
                let at = self.names.design(&core.values);
                say!("Of those that are optimal, the Pareto rule takes one whose cut is {} at the [core point], {}.", best, at)
                    .and(self.lost_guarantee(core.interior))
            }
        };
        let is_steered = self.moment.settings.duals.iter().any(|it| it.0 == self.index);
        let choice = match (self.found(Finding::Chosen), is_steered) {
            (Some(_), _) => say!("Several are optimal, and you chose this one."),
            (None, true) => say!("The one that you chose earlier is not optimal here.").and(choice),
            (None, false) => choice,
        };
        vec![dual, choice]
    }

    fn lost_guarantee(&self, is_interior: bool) -> Prose {
        if self.found(Finding::NoHighest).is_some() {
            say!(
                "Here there is no such one, so any will do, and another cut may [dominate] this one."
            )
        } else if !is_interior {
            say!(
                "That point could not be shown to be interior, so another cut may [dominate] this one."
            )
        } else {
            Prose::default()
        }
    }

    fn cut(&self) -> Prose {
        let Iteration { cost, cuts, .. } = self.iteration;
        let whole = match self.moment.bounds_theta() {
            true => say!("the subproblem's value $θ$"),
            false => say!("the objective $v$"),
        };
        match cuts.len() {
            0 => say!("There is no cut to add."),
            _ if *cost == f64::INFINITY => say!(
                "Written for any design, the ray gives a [feasibility cut]. It rules out {}, and no design that works.",
                self.design()
            ),
            1 => say!(
                "The dual's objective, written for any design, is a [cut] on {}. It holds everywhere, and is [tight] at {}.",
                whole,
                self.design()
            ),
            blocks => say!(
                "Each of the {} blocks gives the master a [cut] of its own. Their sum, below, bounds {}.",
                blocks,
                whole
            ),
        }
    }

    fn effect(&self) -> Prose {
        let ([_, bound], sign) = (self.bounds(), self.names.sign());
        let after = self.iteration.lower_bound;
        let earlier = self.lower_before();
        let (from, to) = apart(sign * earlier, sign * after);
        match self.moment.outcome().map(|outcome| &outcome.status) {
            Some(Status::Optimal) => {
                say!("The two bounds now meet at *{}*, so the best design is optimal.", to)
            }
            Some(Status::Infeasible(_)) => {
                say!("No design satisfies all the cuts, so the model is infeasible.")
            }
            Some(Status::Unbounded) => say!("The model is unbounded, and the run ends."),
            Some(Status::Failed(_)) => say!("The run could not go on from here."),
            _ if after.is_infinite() => {
                say!("The master has no finite optimum yet, and so no {}.", bound)
            }
            _ if earlier.is_infinite() => {
                say!("The master's optimum is now *{}*: the {}.", to, bound)
            }
            _ if from != to => say!("It moves the {} from {} to *{}*.", bound, from, to),
            _ => say!("The {} stays at *{}*.", bound, to),
        }
    }
}
