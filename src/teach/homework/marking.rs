//! Answers are judged by what they do, and never by comparison with the worked solution.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Homework, Sheet};
use crate::model::{InputError, Node, Structure};
use crate::present::explain::{Prose, say};
use crate::present::tolerance::UNSEEN;
use crate::solver::cuts::{CutKind, CutRule};
use crate::solver::design_from;
use crate::solver::family::design::cuts::optimality_cut;
use crate::solver::family::location::cuts::cut_from_reach;
use crate::teach::check::judge_whole;
use crate::teach::domination::{NOISE, excess};
use crate::teach::feedback::right;
use crate::teach::{Check, Feedback, Grade, Names, Reader, Verdict, describe};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    Value(String),
    /// One for each customer, or each node.
    Duals(Vec<String>),
    Cut(String),
    /// The ids open in the design that the master proposes under the student's own cut.
    NextDesign {
        cut: String,
        open: Vec<String>,
    },
}

/// All that a student has typed or ticked. It is stored, so a field may be added but never renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Work {
    pub value: String,
    pub duals: BTreeMap<String, String>,
    pub cut: String,
    pub open: BTreeSet<String>,
    /// What was last checked, by question. Its verdict is worked out again, and never stored.
    pub checked: BTreeMap<usize, Reply>,
}

impl Work {
    /// The answer to a question, counted from 0.
    pub fn reply(&self, question: usize, sheet: &Sheet) -> Reply {
        let dual = |owner| self.duals.get(owner).cloned().unwrap_or_default();
        match question {
            0 => Reply::Value(self.value.clone()),
            1 => Reply::Duals(sheet.duals.1.iter().map(dual).collect()),
            2 => Reply::Cut(self.cut.clone()),
            _ => Reply::NextDesign {
                cut: self.cut.clone(),
                open: self.open.iter().cloned().collect(),
            },
        }
    }
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= UNSEEN * (1.0 + b.abs())
}

/// A number, or arithmetic that comes to one.
fn read_number(what: &str, text: &str) -> Result<f64, InputError> {
    match Reader::new(&Names::default()).read(text) {
        Ok(typed) if typed.cut.kind == CutKind::Optimality => Ok(typed.cut.constant),
        _ if text.trim().is_empty() => Err(InputError(format!("{what} is missing."))),
        _ => Err(InputError(format!("{what} must be a number, not “{text}”."))),
    }
}

fn wrong(reason: Prose) -> Feedback {
    Feedback::new(Grade::Wrong, "Not yet", reason)
}

impl Homework {
    /// An error means that the answer could not be read.
    pub fn mark(&self, reply: &Reply) -> Result<Feedback, InputError> {
        match reply {
            Reply::Value(text) => Ok(self.mark_value(read_number("The value", text)?)),
            Reply::Duals(texts) => self.mark_duals(texts),
            Reply::Cut(text) => Ok(self.mark_cut(&self.check(text)?)),
            Reply::NextDesign { cut, open } => self.mark_design(cut, open),
        }
    }

    fn mark_value(&self, value: f64) -> Feedback {
        let total = self.value() + self.problem.space.fixed_cost(&self.start);
        if is_close(value, self.value()) {
            right(say!("So this design costs {} in all, which is the first [upper bound].", total))
        } else if is_close(value, total) {
            wrong(say!(
                "That is the total. The fixed costs belong to the master, so leave them out."
            ))
        } else if self.document.problem.is_location() {
            wrong(say!("Send each town to its nearest open site, and multiply by its demand."))
        } else {
            wrong(say!("Use only the built arcs, and multiply each path's length by its amount."))
        }
    }

    fn mark_duals(&self, texts: &[String]) -> Result<Feedback, InputError> {
        let nodes = &self.document.nodes;
        if texts.len() != nodes.len() {
            let (wanted, given) = (nodes.len(), texts.len());
            return Err(InputError(format!("There are {wanted} duals to give, not {given}.")));
        }
        let read =
            |(node, text): (&Node, &String)| read_number(&format!("The dual of {}", node.id), text);
        let duals = nodes.iter().zip(texts).map(read).collect::<Result<Vec<f64>, _>>()?;
        let fault = match &self.problem.structure {
            Structure::Location(location) => {
                let mut towns = self.neighborhoods(CutRule::Standard).iter().zip(duals).enumerate();
                towns.find_map(|(index, (town, price))| {
                    let bound = cut_from_reach(location, index, price).value_at(&self.start);
                    let cause = match price < town.service_cost {
                        true => "the price is too low",
                        false => "two open sites take the price back",
                    };
                    let name = &nodes[index].id;
                    (!is_close(bound, town.service_cost)).then(|| {
                        say!("For *{}*, {} proves only {} here: {}.", name, price, bound, cause)
                    })
                })
            }
            Structure::Routing(routing) => {
                let flow = &routing.commodities[0];
                let bound = optimality_cut(routing, 0, &duals).value_at(&self.start) / flow.amount;
                (!is_close(bound, self.length(0))).then(|| {
                    say!(
                        "At this design they prove only {}, which is less than the path's length.",
                        bound
                    )
                })
            }
            Structure::Mip(_) => None,
        };
        let praise = say!("They prove the whole cost of this design, so their cut is [tight].");
        Ok(fault.map_or_else(|| right(praise), wrong))
    }

    fn check(&self, text: &str) -> Result<Check, InputError> {
        judge_whole(&self.document, &self.problem, &self.start, text)
    }

    fn mark_cut(&self, check: &Check) -> Feedback {
        let mut feedback = check.feedback(&self.problem);
        if self.model_rule() == CutRule::Strong
            && matches!(check.verdict, Verdict::Dominated { .. })
        {
            let strong = self.cut(CutRule::Strong);
            let feasible = || self.designs.iter().filter(|design| self.is_feasible(design));
            let is_above =
                |high, low| feasible().any(|design| excess(high, low, design, NOISE) > 0.0);
            if is_above(&check.cut, strong) || !is_above(strong, &check.cut) {
                let praise = say!("It is valid and tight, and the strong cut doesn't dominate it.");
                feedback.reason =
                    praise.and(say!("One can go further still.")).and(feedback.reason);
                (feedback.grade, feedback.headline) = (Grade::Right, "Right".into());
            }
        }
        feedback
    }

    fn mark_design(&self, cut: &str, open: &[String]) -> Result<Feedback, InputError> {
        let is_tight =
            |check: &Check| matches!(check.verdict, Verdict::Dominated { .. } | Verdict::Pareto);
        let Some(Check { cut, .. }) = self.check(cut).ok().filter(is_tight) else {
            return Err(InputError("This needs a valid, tight cut from question 3 first.".into()));
        };
        let open = open.iter().map(|id| (id.clone(), 1.0)).collect();
        let design = match design_from(&self.problem, &self.problem.space, &open, "That design") {
            Ok(design) => design,
            Err(InputError(fault)) => return Ok(wrong(fault.into())),
        };
        let (least, best) = self.lowest(&cut, |_| true);
        let value = cut.value_at(&design);
        let feedback = if best.contains(&&design) {
            let praise = say!("Your cut is lowest there, so the [lower bound] is {}.", least);
            right(praise.and(self.fate(&design)))
        } else if self.lowest(&cut, |design| self.is_feasible(design)).1.contains(&&design) {
            right(say!(
                "Your cut gives {} there, the least among feasible designs. A master with no \
                 [feasibility cut] yet would first try the one with {}.",
                value,
                describe(&self.problem, best[0])
            ))
        } else {
            wrong(say!("Your cut gives {} there, and less at another design.", value))
        };
        Ok(Feedback { witness: Some(design), witness_name: "Your design".into(), ..feedback })
    }
}
