//! Homework: one iteration by hand, on a small problem with whole numbers.

mod design;
mod location;
mod marking;
mod problem;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::compare::Answers;
use super::designs::{Survey, describe};
use super::shown::scene;
use crate::formats;
use crate::model::{Document, InputError, Problem, Structure};
use crate::present::explain::{Prose, say};
use crate::present::playback::{Drawing, Focus, Moment, Position, Run};
use crate::present::scene::Scene;
use crate::present::table::Table;
use crate::present::tolerance::UNSEEN;
use crate::solver::Settings;
use crate::solver::cuts::{Cut, CutRule, Formulation, Separation};

pub use marking::{Reply, Work};
pub use problem::document;

pub const LAST_NUMBER: u32 = 999_999;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Passage {
    Words(Prose),
    Table(Table),
    Cut(Cut),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub title: String,
    pub prompt: Prose,
    pub solution: Vec<Passage>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub number: u32,
    pub statement: Vec<Passage>,
    /// The value, the duals, the cut and the next design.
    pub questions: [Question; 4],
    /// The letter of the duals, and the customer or node that each belongs to.
    pub duals: (String, Vec<String>),
    pub start: Vec<f64>,
}

pub struct Homework {
    number: u32,
    pub document: Document,
    pub problem: Rc<Problem>,
    start: Vec<f64>,
    answers: Answers,
    /// Every design that the master allows, feasible or not.
    designs: Vec<Vec<f64>>,
}

/// Reads a homework's number as it is typed, or given in an address.
pub fn number(text: &str) -> Result<u32, InputError> {
    let number = text.trim().parse().ok().filter(|number| (1..=LAST_NUMBER).contains(number));
    number.ok_or_else(|| {
        let text: String = text.chars().take(40).collect();
        InputError(format!("Homework is numbered from 1 to {LAST_NUMBER}, and “{text}” is not."))
    })
}

impl Sheet {
    /// The problem with its first design, at a size that reads on paper.
    pub fn figure(&self, drawing: &Drawing) -> Scene {
        let focus = &Focus { posed: Some(Rc::new(self.start.clone())), ..Focus::default() };
        let (settings, run) = (&Settings::default(), &Run::default());
        let moment = Moment { drawing, settings, run, position: Position::Start, focus };
        scene(moment, [680.0, 310.0])
    }
}

impl Homework {
    pub fn new(number: u32) -> Result<Self, InputError> {
        let document = document(number);
        let problem = Rc::new(formats::problem(&document)?);
        let is_open = |name| f64::from(problem.start.iter().flatten().any(|open| open == name));
        let start: Vec<f64> = problem.space.variables.iter().map(|y| is_open(&y.name)).collect();
        let answers = Answers::at(&problem, &start, None, Formulation::Disaggregated)?;
        let mut survey = Survey::new(&problem);
        survey.list(usize::MAX);
        let feasible = survey.designs.feasible.into_iter().map(|priced| priced.design);
        let designs = feasible.chain(survey.designs.infeasible).collect();
        Ok(Self { number, document, problem, start, answers, designs })
    }

    pub fn sheet(&self) -> Sheet {
        let (statement, [value, duals, cut], letter) = match &self.problem.structure {
            Structure::Location(location) => {
                (self.location_statement(), self.location_questions(location), "λ")
            }
            _ => (self.design_statement(), self.design_questions(), "π"),
        };
        Sheet {
            number: self.number,
            statement,
            questions: [value, duals, cut, self.next_design_question()],
            duals: (letter.into(), self.node_ids().collect()),
            start: self.start.clone(),
        }
    }

    fn node_ids(&self) -> impl Iterator<Item = String> {
        self.document.nodes.iter().map(|node| node.id.clone())
    }

    fn value(&self) -> f64 {
        self.separation(CutRule::Standard).value
    }

    fn position(&self, rule: CutRule) -> usize {
        self.answers.cuts.iter().position(|own| own.rule == rule).unwrap_or(0)
    }

    fn cut(&self, rule: CutRule) -> &Cut {
        &self.answers.cuts[self.position(rule)].cut
    }

    fn separation(&self, rule: CutRule) -> &Separation {
        &self.answers.separations[self.position(rule)]
    }

    /// The rule of the worked solution. The thesis finds design cuts by hand only as far as strong.
    fn model_rule(&self) -> CutRule {
        if self.document.problem.is_location() { CutRule::Pareto } else { CutRule::Strong }
    }

    /// The least value of a cut among some designs, and those that reach it.
    fn lowest(&self, cut: &Cut, among: impl Fn(&[f64]) -> bool) -> (f64, Vec<&Vec<f64>>) {
        let designs = || self.designs.iter().filter(|design| among(design));
        let least = designs().map(|design| cut.value_at(design)).fold(f64::INFINITY, f64::min);
        let reaches =
            |design: &&Vec<f64>| cut.value_at(design) <= least + UNSEEN * cut.size_at(design);
        (least, designs().filter(reaches).collect())
    }

    fn is_feasible(&self, design: &[f64]) -> bool {
        self.problem.cost(design).is_some_and(f64::is_finite)
    }

    /// What happens to a design after the master has proposed it.
    fn fate(&self, design: &[f64]) -> Prose {
        match self.problem.cost(design).filter(|cost| cost.is_finite()) {
            Some(cost) => say!("Its true cost is {}.", cost),
            None => say!(
                "It is infeasible, which the master can't know yet: \
                 the subproblem will answer with a [feasibility cut]."
            ),
        }
    }

    fn next_design_question(&self) -> Question {
        let (least, best) = self.lowest(self.cut(self.model_rule()), |_| true);
        let method = match self.problem.space.constraints.is_empty() {
            true => {
                say!("Nothing ties the choices together, so take those with negative coefficients.")
            }
            false => say!("Two sites must open, so take the two with the lowest coefficients."),
        };
        let design = describe(&self.problem, best[0]);
        let ties = say!("In all, {} designs tie, and each is right.", best.len());
        let answer =
            say!("That leaves *{}*, where the cut gives a [lower bound] of {}.", design, least);
        let words = method.and(answer).and(self.fate(best[0]));
        Question {
            title: "The next design".into(),
            prompt: say!(
                "The [master] now minimises $v$ subject to your cut alone. Which design does it \
                 propose?"
            ),
            solution: vec![Passage::Words(words.and(Prose::when(best.len() > 1, ties)))],
        }
    }
}
