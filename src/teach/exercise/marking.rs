//! An answer is judged by what it does, so any right one has the mark.

use std::collections::BTreeMap;

use super::{Answers, Paper, Topic};
use crate::model::number::{self, Expected};
use crate::model::{Comparison, InputError};
use crate::present::explain::program::Part;
use crate::present::explain::{Prose, say};
use crate::present::tolerance::UNSEEN;
use crate::solver::cuts::{CutKind, Formulation};
use crate::solver::family::design::cuts::optimality_cut;
use crate::solver::family::location::cuts::cut_from_reach;
use crate::solver::family::mip::Statement;
use crate::solver::family::mip::steering::{Fault, fault};
use crate::teach::{Bounded, Check, Feedback, Grade, Verdict, describe, judge};

/// The most that rounding to four digits moves a number, as a share of it.
const FOUR_DIGITS: f64 = 5e-4;

fn right(reason: Prose) -> Feedback {
    Feedback::new(Grade::Right, "Right", reason)
}

fn wrong(reason: Prose) -> Feedback {
    Feedback::new(Grade::Wrong, "Not right", reason)
}

/// The values that were typed, by name. One that is blank is left out.
fn read(texts: &BTreeMap<String, String>) -> Result<BTreeMap<&str, f64>, InputError> {
    let typed = texts.iter().filter(|it| !it.1.trim().is_empty());
    typed
        .map(|(name, text)| {
            Ok((name.as_str(), number::typed(name, text, Expected::Signed).map_err(InputError)?))
        })
        .collect()
}

/// Whole numbers and fractions are exact. Only what has four digits may be a rounding.
fn accuracy<'a>(mut texts: impl Iterator<Item = &'a String>) -> f64 {
    let digits = |text: &str| {
        text.trim_start_matches(['-', '−', '0', '.', ',', ' '])
            .chars()
            .filter(char::is_ascii_digit)
            .count()
    };
    if texts.any(|text| text.contains(['.', ',']) && digits(text) >= 4) {
        FOUR_DIGITS
    } else {
        UNSEEN
    }
}

impl Paper {
    /// An error means that there is no answer, or none that can be read.
    pub fn mark(&self, topic: Topic, answers: &Answers) -> Result<Feedback, InputError> {
        let is_blank =
            |texts: &BTreeMap<String, String>| texts.values().all(|text| text.trim().is_empty());
        match topic {
            Topic::Value if !answers.value.trim().is_empty() => self.mark_value(&answers.value),
            Topic::Duals if !is_blank(&answers.duals) => self.mark_duals(&answers.duals),
            Topic::Cut if !answers.cut.trim().is_empty() => {
                self.check(&answers.cut).map(|check| self.mark_cut(&check))
            }
            Topic::NextDesign if !answers.design.is_empty() => self.mark_design(answers),
            _ => Err(InputError("There is no answer.".into())),
        }
    }

    fn sign(&self) -> f64 {
        if self.problem.is_maximum() { -1.0 } else { 1.0 }
    }

    fn mark_value(&self, text: &str) -> Result<Feedback, InputError> {
        let given =
            self.sign() * number::typed("The value", text, Expected::Signed).map_err(InputError)?;
        let value = self.moment().separation().map_or(0.0, |found| found.value);
        let is = |truth: f64| {
            let is_whole = (truth - truth.round()).abs() <= UNSEEN * truth.abs();
            (given - truth).abs()
                <= UNSEEN + if is_whole { UNSEEN } else { FOUR_DIGITS } * truth.abs()
        };
        Ok(match (is(value), is(value + self.problem.space.fixed_cost(&self.design))) {
            (true, _) => right(say!("The subproblem's value is {}.", self.sign() * value)),
            (_, true) => {
                wrong(say!("That is the total. The master's own costs should be left out."))
            }
            _ => wrong(say!("The subproblem's optimum is not {}.", self.sign() * given)),
        })
    }

    fn mark_duals(&self, texts: &BTreeMap<String, String>) -> Result<Feedback, InputError> {
        let (given, accuracy) = (read(texts)?, accuracy(texts.values()));
        let dual = |name: &str| given.get(name).copied().unwrap_or(0.0);
        let objection = |Part { index, block, answer, .. }: &Part| {
            let (owner, proved) = if let Some(location) = self.problem.location() {
                let name = &location.customers[*index].name;
                (
                    say!("For {}, the price proves", name),
                    cut_from_reach(location, *index, dual(name)).value_at(&self.design),
                )
            } else if let Some(routing) = self.problem.routing() {
                let potentials: Vec<f64> =
                    block.rows[..routing.vertex_count].iter().map(|row| dual(&row.name)).collect();
                (
                    say!("They prove"),
                    optimality_cut(routing, *index, &potentials).value_at(&self.design),
                )
            } else {
                let statement = Statement::new(block);
                let signed = statement.block().rows.iter().map(|row| match row.op {
                    Comparison::AtLeast => dual(&row.name).abs(),
                    Comparison::AtMost => -dual(&row.name).abs(),
                    Comparison::Equal => self.sign() * dual(&row.name),
                });
                match fault(
                    &statement.dual_at(&self.design),
                    &signed.collect::<Vec<_>>(),
                    answer.value,
                    accuracy,
                )? {
                    Fault::Sign(name) | Fault::Constraint(name) => {
                        return Some(say!("They break the dual's constraint for {}.", name));
                    }
                    Fault::Short(proved) => {
                        return Some(say!(
                            "They are feasible but not optimal: they prove only {}.",
                            self.sign() * proved
                        ));
                    }
                }
            };
            let largest = given.values().fold(answer.value, |most, it| it.abs().max(most));
            (answer.value - proved > 4.0 * accuracy * largest)
                .then(|| say!("{} only {}, which is less than it pays.", owner, proved))
        };
        let praise = say!("They are feasible, and prove the subproblem's whole value.");
        Ok(self.parts().iter().find_map(objection).map_or_else(|| right(praise), wrong))
    }

    fn check(&self, text: &str) -> Result<Check, InputError> {
        let check = judge(
            &self.drawing.document,
            &self.problem,
            Formulation::Disaggregated,
            &self.design,
            text,
        )?;
        match check.bounded {
            Bounded::Block(_) => {
                Err(InputError("Give the whole cut, on v or θ, and not one part's.".into()))
            }
            _ => Ok(check),
        }
    }

    fn mark_cut(&self, check: &Check) -> Feedback {
        let feedback = check.feedback(&self.problem);
        match check.verdict {
            Verdict::Pareto => Feedback { grade: Grade::Right, ..feedback },
            Verdict::Dominated { .. } if check.cut.kind == CutKind::Feasibility => {
                right(say!("It is valid, and rules out this design."))
            }
            Verdict::Dominated { .. } if !self.exercise.wants_pareto => {
                right(say!("It is valid, and [tight] at this design."))
            }
            _ => feedback,
        }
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
        let accuracy = accuracy(answers.design.values());
        // A rounded value stands for the optimum's own.
        let value = |(y, &best): (&crate::model::Variable, &f64)| {
            let typed = given.get(y.name.as_str()).copied().unwrap_or(if y.lower == y.upper {
                y.lower
            } else {
                0.0
            });
            if (typed - best).abs() <= accuracy * best.abs() { best } else { typed }
        };
        let design: Vec<f64> = space.variables.iter().zip(&best).map(value).collect();
        let is_whole = space
            .variables
            .iter()
            .zip(&design)
            .all(|(y, value)| !y.integer || value.fract() == 0.0);
        let (is_allowed, estimate) = match cut.kind {
            CutKind::Optimality => (space.allows(&design), cut.value_at(&design)),
            CutKind::Feasibility => {
                (space.allows(&design) && !cut.excludes(&design), space.fixed_cost(&design))
            }
        };
        let shown = describe(&self.problem, &design);
        Ok(match design == best || (is_whole && is_allowed) {
            false => wrong(say!("The master does not allow {}.", shown)),
            true if estimate - least <= UNSEEN * (1.0 + cut.size_at(&design)) => {
                right(say!("The master's optimum is {}, with {}.", self.sign() * least, shown))
            }
            true => wrong(say!(
                "With {}, the master's value is {}, and another design does better.",
                shown,
                self.sign() * estimate
            )),
        })
    }
}
