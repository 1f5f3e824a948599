//! An answer is judged by what it does, so any right one has the mark.

use std::collections::BTreeMap;

use super::{Answers, Paper, Topic};
use crate::model::number::{self, Expected};
use crate::model::{Comparison, InputError, Structure, Variable};
use crate::present::explain::program::Part;
use crate::present::explain::{Prose, say};
use crate::present::tolerance::UNSEEN;
use crate::solver::cuts::CutKind;
use crate::solver::family::design::cuts::optimality_cut;
use crate::solver::family::location::cuts::cut_from_reach;
use crate::solver::family::mip::Statement;
use crate::solver::family::mip::steering::{Fault, fault};
use crate::teach::check::judge_whole;
use crate::teach::feedback::right;
use crate::teach::shown::sign;
use crate::teach::{Check, Feedback, Grade, Verdict, describe};

/// The most that rounding to four digits moves a number, as a share of it.
const FOUR_DIGITS: f64 = 5e-4;

fn wrong(reason: Prose) -> Feedback {
    Feedback::new(Grade::Wrong, "Not right", reason)
}

fn read_number(what: &str, text: &str) -> Result<f64, InputError> {
    number::typed(what, text, Expected::Signed).map_err(InputError)
}

/// The values that were typed, by name. One that is blank is left out.
fn read(texts: &BTreeMap<String, String>) -> Result<BTreeMap<&str, f64>, InputError> {
    let typed = texts.iter().filter(|it| !it.1.trim().is_empty());
    typed.map(|(name, text)| Ok((name.as_str(), read_number(name, text)?))).collect()
}

/// Whole numbers and fractions are exact. Only what has four digits may be a rounding.
fn accuracy(texts: &BTreeMap<String, String>) -> f64 {
    let may_be_rounded = |text: &String| {
        let significant = text.trim_start_matches(['-', '−', '0', '.', ',', ' ']);
        text.contains(['.', ',']) && significant.chars().filter(char::is_ascii_digit).count() >= 4
    };
    if texts.values().any(may_be_rounded) { FOUR_DIGITS } else { UNSEEN }
}

impl Paper {
    /// An error means that there is no answer, or none that can be read.
    pub fn mark(&self, topic: Topic, answers: &Answers) -> Result<Feedback, InputError> {
        let is_blank =
            |texts: &BTreeMap<String, String>| texts.values().all(|text| text.trim().is_empty());
        match topic {
            Topic::Value if !answers.value.trim().is_empty() => self.mark_value(&answers.value),
            Topic::Duals if !is_blank(&answers.duals) => self.mark_duals(&answers.duals),
            Topic::Cut if !answers.cut.trim().is_empty() => self.mark_cut(&answers.cut),
            Topic::NextDesign if !answers.design.is_empty() => self.mark_design(answers),
            _ => Err(InputError("There is no answer.".into())),
        }
    }

    fn mark_value(&self, text: &str) -> Result<Feedback, InputError> {
        let (typed, sign) = (read_number("The value", text)?, sign(&self.problem));
        let is = |truth: f64| {
            let is_whole = (truth - truth.round()).abs() <= UNSEEN * truth.abs();
            let accuracy = if is_whole { UNSEEN } else { FOUR_DIGITS };
            (sign * typed - truth).abs() <= UNSEEN + accuracy * truth.abs()
        };
        Ok(if is(self.value()) {
            right(say!("The subproblem's value is {}.", sign * self.value()))
        } else if is(self.value() + self.problem.space.fixed_cost(&self.design)) {
            wrong(say!("That is the total. The master's own costs should be left out."))
        } else {
            wrong(say!("The subproblem's optimum is not {}.", typed))
        })
    }

    fn mark_duals(&self, texts: &BTreeMap<String, String>) -> Result<Feedback, InputError> {
        let given = read(texts)?;
        let objection = |part| self.objection(part, &given, accuracy(texts));
        let praise = say!("They are feasible, and prove the subproblem's whole value.");
        Ok(self.parts().into_iter().find_map(objection).map_or_else(|| right(praise), wrong))
    }

    /// Why the duals that were given are not optimal for one customer, flow or block.
    fn objection(&self, part: Part, given: &BTreeMap<&str, f64>, accuracy: f64) -> Option<Prose> {
        let (Part { index, block, answer, .. }, sign) = (part, sign(&self.problem));
        let dual = |name: &str| given.get(name).copied().unwrap_or(0.0);
        // Rounding is allowed for in proportion to `size`, so no answer may inflate that.
        let (owner, cut, size) = match &self.problem.structure {
            Structure::Location(location) => {
                let name = &location.customers[index].name;
                let owner = say!("For {}, the price proves", name);
                (owner, cut_from_reach(location, index, dual(name)), dual(name).abs())
            }
            Structure::Routing(routing) => {
                let rows = &block.rows[..routing.vertex_count];
                let potentials: Vec<f64> = rows.iter().map(|row| dual(&row.name)).collect();
                let largest = potentials.iter().map(|it| it.abs()).fold(0.0, f64::max);
                let longest: f64 = routing.links.iter().map(|link| link.cost).sum();
                let cut = optimality_cut(routing, index, &potentials);
                (say!("They prove"), cut, largest.min(longest))
            }
            Structure::Mip(_) => {
                let statement = Statement::new(&block);
                let signed = statement.block().rows.iter().map(|row| match row.op {
                    Comparison::AtLeast => dual(&row.name).abs(),
                    Comparison::AtMost => -dual(&row.name).abs(),
                    Comparison::Equal => sign * dual(&row.name),
                });
                let (program, signed) = (statement.dual_at(&self.design), Vec::from_iter(signed));
                return fault(&program, &signed, (answer.value, &answer.multipliers), accuracy)
                    .map(|fault| match fault {
                        Fault::Sign(name) | Fault::Constraint(name) => {
                            say!("They break the dual's constraint for {}.", name)
                        }
                        Fault::Short(proved) => say!(
                            "They are feasible but not optimal: they prove only {}.",
                            sign * proved
                        ),
                    });
            }
        };
        let proved = cut.value_at(&self.design);
        (answer.value - proved > 4.0 * accuracy * size.max(answer.value))
            .then(|| say!("{} only {}, which is less than it pays.", owner, proved))
    }

    fn check(&self, text: &str) -> Result<Check, InputError> {
        judge_whole(&self.drawing.document, &self.problem, &self.design, text)
    }

    fn mark_cut(&self, text: &str) -> Result<Feedback, InputError> {
        let check = self.check(text)?;
        Ok(match check.verdict {
            Verdict::Dominated { .. } if check.cut.kind == CutKind::Feasibility => {
                right(say!("It is valid, and rules out this design."))
            }
            Verdict::Dominated { .. } if !self.exercise.wants_pareto => {
                right(say!("It is valid, and [tight] at this design."))
            }
            _ => check.feedback(&self.problem),
        })
    }

    fn mark_design(&self, answers: &Answers) -> Result<Feedback, InputError> {
        let is_tight = |check: &Check| check.is_valid && check.is_tight;
        let Some(Check { cut, .. }) = self.check(&answers.cut).ok().filter(is_tight) else {
            return Ok(wrong(say!(
                "It can't follow from the cut, which is missing, invalid or not tight."
            )));
        };
        let Some((best, least)) = self.master_under(&cut) else {
            return Ok(wrong(say!("Under that cut the master has no optimum.")));
        };
        let (given, space) = (read(&answers.design)?, &self.problem.space);
        let (accuracy, sign) = (accuracy(&answers.design), sign(&self.problem));
        // A rounded value stands for the optimum's own.
        let value = |(y, &best): (&Variable, &f64)| {
            let left_blank = if y.lower == y.upper { y.lower } else { 0.0 };
            let typed = given.get(y.name.as_str()).copied().unwrap_or(left_blank);
            if (typed - best).abs() <= accuracy * best.abs() { best } else { typed }
        };
        let design: Vec<f64> = space.variables.iter().zip(&best).map(value).collect();
        let is_whole = |(y, value): (&Variable, &f64)| !y.integer || value.fract() == 0.0;
        let is_allowed = space.allows(&design) && space.variables.iter().zip(&design).all(is_whole);
        let (is_cut_off, estimate) = match cut.kind {
            CutKind::Optimality => (false, cut.value_at(&design)),
            CutKind::Feasibility => (cut.excludes(&design), space.fixed_cost(&design)),
        };
        let shown = describe(&self.problem, &design);
        Ok(match design == best || (is_allowed && !is_cut_off) {
            false => wrong(say!("The master does not allow {}.", shown)),
            true if estimate - least <= UNSEEN * (1.0 + cut.size_at(&design)) => {
                right(say!("The master's optimum is {}, with {}.", sign * least, shown))
            }
            true => wrong(say!(
                "With {}, the master's value is {}, and another design does better.",
                shown,
                sign * estimate
            )),
        })
    }
}
