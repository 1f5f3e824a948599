//! The verdict on a typed cut. Any right cut passes, and not only those that our rules give.
//!
//! Validity is tested design by design. Domination is one linear program: among the duals whose
//! cut is at least as high at every feasible design, take the highest at their average, which is
//! a core point. The cut is dominated only if that one is higher somewhere.

mod continuous;
mod duals;
#[cfg(test)]
mod tests;
mod witness;
mod words;

use std::rc::Rc;

use self::duals::{ACCURACY, DualCuts};
use self::witness::Validity;
use super::compare::Answers;
use super::designs::{Designs, Priced, Survey, WINDOW, problem_of};
use super::domination::{NOISE, covers, excess, peak, plus};
use super::parse::{Bounded, Names, Reader, TypedCut, block_labels, fits};
use crate::model::mip::{Linking, Model};
use crate::model::{Document, InputError, Problem, Space, Structure};
use crate::solver::cuts::{Cut, CutKind, CutRule, Formulation};

const SAMPLED: usize = 2000;
/// A cut from the linear program counts as higher only by more than this share of its terms.
const GAIN: f64 = 1e-7;
/// What it gains at one design must also dwarf what it loses to rounding at any other.
const LEVERAGE: f64 = 1e4;

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// It cuts off this feasible design.
    Invalid {
        witness: Priced,
    },
    /// It is valid, but not tight. A feasibility cut is slack if the design satisfies it.
    Slack,
    /// `better` is as high everywhere, and higher at `witness`.
    Dominated {
        better: Cut,
        witness: Vec<f64>,
    },
    Pareto,
    /// No fault was found that would settle it, and nothing proves that there is none.
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    pub verdict: Verdict,
    /// The cut that was judged: the one typed, or the exact one that it is a rounding of.
    pub cut: Cut,
    pub bounded: Bounded,
    pub is_rounded: bool,
    pub at: Priced,
    /// Whether the verdict is proved. Only `Unknown` is not.
    pub exact: bool,
    /// Whether it is proved to cut off no feasible design, and whether it is tight at its own.
    pub is_valid: bool,
    pub is_tight: bool,
    /// The feasible designs that it was tried on, and whether those are all.
    pub designs: usize,
    pub complete: bool,
    /// Whether a better cut was sought among all the duals, and not only among the rules' cuts.
    pub searched: bool,
}

/// How cuts for this problem are read.
pub fn reader<'a>(problem: &Problem, names: &'a Names) -> Reader<'a> {
    let mut costs: Vec<f64> = problem.space.variables.iter().map(|y| y.cost).collect();
    match &problem.structure {
        Structure::Location(location) => {
            let rows = (0..location.customers.len()).flat_map(|customer| location.costs(customer));
            costs.extend(rows.take(100_000));
        }
        Structure::Routing(routing) => {
            let products = |amount: f64| routing.links.iter().map(move |link| amount * link.cost);
            let flows = routing.commodities.iter().flat_map(|flow| products(flow.amount));
            costs.extend(flows.take(100_000));
        }
        Structure::Mip(mip) => costs.extend(mip.model.variables.iter().map(|x| x.cost)),
    }
    // Shares of a capacity give fractions, whatever the data.
    costs.extend(problem.class.capacities.then_some(1.0 / 3.0));
    let suffice =
        |&places: &i32| costs.iter().all(|&cost| cost.is_infinite() || fits(cost, places));
    Reader { names, maximise: problem.is_maximum(), places: (0..7).find(suffice).unwrap_or(20) }
}

/// Reads a cut, and judges it among the duals of a formulation.
pub fn judge(
    document: &Document,
    problem: &Rc<Problem>,
    formulation: Formulation,
    design: &[f64],
    text: &str,
) -> Result<Check, InputError> {
    let typed = reader(problem, &Names::of(document, problem)).read(text);
    let typed = typed.map_err(|error| InputError(error.to_string()))?;
    match typed.bounded {
        Bounded::Block(block) => {
            Ok(Checker::new(&one_block(problem, block)?, design)?.check(&typed))
        }
        _ => Ok(Checker::listing(problem, design, formulation, usize::MAX)?.check(&typed)),
    }
}

/// The same for a student's answer, which must bound all of the subproblem.
pub fn judge_whole(
    document: &Document,
    problem: &Rc<Problem>,
    design: &[f64],
    text: &str,
) -> Result<Check, InputError> {
    let check = judge(document, problem, Formulation::Disaggregated, design, text)?;
    if let Bounded::Block(_) = check.bounded {
        return Err(InputError("Give the whole cut, on v or θ, and not one part's.".into()));
    }
    Ok(check)
}

/// The problem whose whole cost is that of one customer, flow or block.
fn one_block(problem: &Problem, block: usize) -> Result<Rc<Problem>, InputError> {
    let mut alone = match problem.mip() {
        Some(_) => problem.clone(),
        None => problem_of(Model::of(problem, Linking::Disaggregated)?)?,
    };
    alone.space = Space { offset: 0.0, ..problem.space.clone() };
    alone.space.variables.iter_mut().for_each(|choice| choice.cost = 0.0);
    if let Structure::Mip(mip) = &mut alone.structure
        && mip.blocks.len() == block_labels(problem).len()
    {
        mip.blocks = vec![mip.blocks.swap_remove(block)];
        return Ok(Rc::new(alone));
    }
    Err(InputError("This subproblem doesn't fall apart in that way. Write θ for all of it.".into()))
}

/// Judges cuts at one design, which the problem's space must allow.
pub struct Checker<'a> {
    problem: &'a Problem,
    at: Priced,
    formulation: Formulation,
    answers: Answers,
    survey: Survey<'a>,
}

impl<'a> Checker<'a> {
    pub fn new(problem: &'a Rc<Problem>, design: &[f64]) -> Result<Self, InputError> {
        Self::listing(problem, design, Formulation::Disaggregated, usize::MAX)
    }

    fn listing(
        problem: &'a Rc<Problem>,
        design: &[f64],
        formulation: Formulation,
        most: usize,
    ) -> Result<Self, InputError> {
        let (answers, mut survey) =
            (Answers::at(problem, design, None, formulation)?, Survey::new(problem));
        let value = answers.separations.first().map_or(f64::INFINITY, |first| first.value);
        let at = Priced { design: design.to_vec(), cost: problem.space.fixed_cost(design) + value };
        survey.list(most);
        if !problem.space.is_discrete() {
            survey.keep(design.to_vec());
        } else if !survey.designs.complete {
            survey.add(design);
            survey.sample(SAMPLED.min(most), WINDOW);
            survey.sample(SAMPLED.min(most) / 20, 1000.0);
        }
        Ok(Self { problem, at, formulation, answers, survey })
    }

    pub fn check(&mut self, typed: &TypedCut) -> Check {
        match self.problem.space.is_discrete() {
            true => self.check_on_designs(typed),
            false => self.check_continuous(typed),
        }
    }

    fn check_on_designs(&mut self, typed: &TypedCut) -> Check {
        if !self.survey.designs.complete {
            self.seek_counterexample(&typed.cut);
        }
        let mut check = self.judge(typed, false);
        if !check.is_valid && !matches!(check.verdict, Verdict::Invalid { .. }) {
            match witness::validity(self.problem, &check.cut, &self.at.design, self.noise()) {
                Validity::Proved => check = self.judge(typed, true),
                Validity::Suspect(design) => {
                    self.survey.add(&design);
                    check = self.judge(typed, false);
                }
                Validity::Unknown => {}
            }
        }
        if !check.exact {
            check.verdict = Verdict::Unknown;
        }
        check
    }

    /// The verdict on the designs that are known. `is_valid` says that the solver has proved it valid.
    fn judge(&self, typed: &TypedCut, is_valid: bool) -> Check {
        let designs = &self.survey.designs;
        let mut check = Check {
            verdict: Verdict::Pareto,
            cut: typed.cut.clone(),
            bounded: typed.bounded,
            is_rounded: false,
            at: self.at.clone(),
            exact: false,
            is_valid: is_valid || designs.complete,
            is_tight: false,
            designs: designs.feasible.len(),
            complete: designs.complete,
            searched: false,
        };
        match typed.cut.kind {
            CutKind::Optimality => self.judge_optimality(typed, &mut check),
            CutKind::Feasibility => self.judge_feasibility(typed, &mut check),
        }
        let is_invalid = matches!(check.verdict, Verdict::Invalid { .. });
        check.is_valid &= !is_invalid;
        check.exact = is_invalid || (check.exact && check.is_valid);
        check
    }

    fn seek_counterexample(&mut self, cut: &Cut) {
        let weight = f64::from(cut.kind == CutKind::Optimality);
        let overshoot =
            |design: &[f64], cost: f64| cut.value_at(design) - weight * cost.max(-1e300);
        let space = &self.problem.space;
        self.survey.add(&peak(cut, space));
        for own in &self.answers.cuts {
            self.survey.add(&peak(&plus(cut, -1.0, &own.cut), space));
        }
        let worst = self.survey.designs.highest(|at| overshoot(&at.design, at.cost));
        let starts = worst.map(|worst| worst.0.clone()).into_iter().chain([self.at.clone()]);
        for start in starts {
            self.survey.climb(start, (self.survey.capacity / 4).min(2 * SAMPLED), overshoot);
        }
    }

    fn designs(&self) -> &Designs {
        &self.survey.designs
    }

    fn covers(&self, high: &Cut, low: &Cut) -> bool {
        covers(high, low, &self.problem.space, self.designs(), self.noise())
    }

    /// Costs that come from linear programs are less sharp than sums of distances.
    fn noise(&self) -> f64 {
        let is_by_program = self.problem.mip().is_some() || self.problem.class.capacities;
        if is_by_program { 10.0 * ACCURACY } else { NOISE }
    }

    /// The rules' cuts, strongest first.
    fn own_cuts(&self) -> impl Iterator<Item = &Cut> {
        self.answers.cuts.iter().rev().map(|own| &own.cut)
    }

    fn judge_optimality(&self, typed: &TypedCut, check: &mut Check) {
        let is_feasible = self.at.cost.is_finite();
        let duals =
            is_feasible.then(|| DualCuts::new(self.problem, &self.at, self.formulation)).flatten();
        let mut noise = self.noise();
        if is_feasible && let Some(exact) = self.unrounded(typed, duals.as_ref()) {
            check.is_rounded =
                !(self.covers(&exact, &typed.cut) && self.covers(&typed.cut, &exact));
            (check.cut, check.is_valid, noise) = (exact, true, GAIN);
        }
        let cut = &check.cut;
        check.is_valid =
            check.is_valid || (is_feasible && self.own_cuts().any(|own| self.covers(own, cut)));
        let error = |at: &Priced| noise * (cut.size_at(&at.design) + at.cost.abs().min(1e300));
        let overshoot = |at: &Priced| cut.value_at(&at.design) - at.cost - error(at);
        if let Some(witness) = self.designs().witness(0.0, overshoot) {
            check.verdict = Verdict::Invalid { witness: witness.clone() };
        } else if !is_feasible || self.at.cost - cut.value_at(&self.at.design) > error(&self.at) {
            (check.verdict, check.exact) = (Verdict::Slack, true);
        } else {
            self.judge_tight(&typed.rounding, duals.as_ref(), check);
        }
    }

    /// A tight cut of the subproblem that the typed one may be a rounding of.
    fn unrounded(&self, typed: &TypedCut, duals: Option<&DualCuts>) -> Option<Cut> {
        let TypedCut { cut, rounding, .. } = typed;
        if rounding.constant == 0.0 && rounding.terms.is_empty() {
            return None;
        }
        let (floor, ceiling) = (plus(cut, -1.0, rounding), plus(cut, 1.0, rounding));
        let own =
            self.own_cuts().find(|own| self.covers(own, &floor) && self.covers(&ceiling, own));
        own.cloned().or_else(|| duals?.highest(&floor, Some(&ceiling), self.designs()).ok()?)
    }

    fn judge_tight(&self, rounding: &Cut, duals: Option<&DualCuts>, check: &mut Check) {
        let cut = &check.cut;
        // What rounding could hide is no gain.
        let bar = plus(cut, if check.is_rounded { 2.0 } else { 0.0 }, rounding);
        let beats = |better: &Cut, noise| {
            let gain = |at: &Priced| excess(better, &bar, &at.design, noise);
            let (_, loss) = self.designs().highest(|at| excess(cut, better, &at.design, 0.0))?;
            let witness = self.designs().witness(LEVERAGE * loss.max(0.0), gain)?;
            Some(Verdict::Dominated { better: better.clone(), witness: witness.design.clone() })
        };
        let by_rule = |own: &Cut| self.covers(own, cut).then(|| beats(own, 10.0 * self.noise()))?;
        let pareto = self.answers.cuts.iter().find(|own| own.rule == CutRule::Pareto);
        let pareto = pareto.map(|own| &own.cut).filter(|_| self.answers.has_pareto_optimal_cut());
        // The better cut should be one that is not dominated in its turn.
        let mut verdict = pareto.and_then(by_rule);
        if verdict.is_none()
            && let Some(Ok(highest)) = duals.map(|all| all.highest(cut, None, self.designs()))
        {
            check.searched = true;
            verdict = highest.and_then(|highest| beats(&highest, GAIN));
        }
        let verdict = verdict.or_else(|| self.own_cuts().find_map(by_rule));
        let by_theorem =
            || pareto.is_some_and(|own| self.covers(own, cut) && self.covers(cut, own));
        check.is_tight = true;
        check.exact = verdict.is_some() || (check.complete && check.searched) || by_theorem();
        check.verdict = verdict.unwrap_or(Verdict::Pareto);
    }

    /// One feasibility cut dominates another if it rules out the same designs and more.
    fn judge_feasibility(&self, typed: &TypedCut, check: &mut Check) {
        let (cut, designs) = (&plus(&typed.cut, -1.0, &typed.rounding), self.designs());
        let own = || {
            let found = self.answers.separations.iter().take(1).flat_map(|found| &found.cuts);
            found.filter(|own| own.kind == CutKind::Feasibility)
        };
        check.is_valid |= own().any(|own| self.covers(own, cut));
        (check.exact, check.is_tight) = (true, cut.excludes(&self.at.design));
        let excluded = designs.feasible.iter().filter(|at| cut.excludes(&at.design));
        if let Some(witness) = excluded.min_by(|a, b| a.cost.total_cmp(&b.cost)) {
            check.verdict = Verdict::Invalid { witness: witness.clone() };
        } else if !check.is_tight {
            check.verdict = Verdict::Slack;
        } else {
            let beats = |own: &Cut| {
                let mut infeasible = designs.infeasible.iter();
                let keeps_up = match designs.complete {
                    true => infeasible.clone().all(|y| own.excludes(y) || !cut.excludes(y)),
                    false => self.covers(own, cut),
                };
                let witness =
                    infeasible.find(|y| keeps_up && own.excludes(y) && !cut.excludes(y))?;
                Some(Verdict::Dominated { better: own.clone(), witness: witness.clone() })
            };
            check.verdict = own().find_map(beats).unwrap_or(Verdict::Pareto);
        }
    }
}
