//! One student's copy of an exercise: its problem, its questions and their worked solutions.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::variant::variant;
use super::{Exercise, Topic};
use crate::model::mip::Model;
use crate::model::{
    ArcIx, Comparison, Constraint, Document, Element, InputError, Origin, Problem, limits,
};
use crate::present::explain::program::{Card, Part, algebra};
use crate::present::explain::{Formula, Prose, Symbol, figure, master, say};
use crate::present::playback::{Drawing, Focus, Moment, Position, Run, Step};
use crate::present::table::Table;
use crate::solver::cuts::{Cut, CutKind, CutRule};
use crate::solver::family::mip::Statement;
use crate::solver::{self, Settings, Status, design_from};
use crate::teach::designs::{describe, problem_of, search};
use crate::teach::parse::block_labels;
use crate::teach::shown::sign;

/// It is worked by hand.
const MOST_CHOICES: usize = 30;
const MOST_BLOCKS: usize = 30;
const MOST_DUALS: usize = 40;
const MOST_BYTES: usize = 20_000;
/// How many variants are drawn in search of one on which the questions have answers.
const ATTEMPTS: u64 = 8;
const STEPS: usize = 2000;

pub struct Paper {
    pub(super) exercise: Exercise,
    pub(super) drawing: Drawing,
    pub(super) problem: Rc<Problem>,
    pub(super) design: Vec<f64>,
    settings: Settings,
    run: Run,
    focus: Focus,
}

/// What the page shows of a paper.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    #[serde(with = "super::embedded")]
    pub problem: Rc<Document>,
    pub design: Vec<f64>,
    pub task: Prose,
    pub tables: Vec<Table>,
    /// Each with its worked solution, which is empty unless solutions show.
    pub questions: Vec<(Topic, Prose, Vec<Card>)>,
    /// The name of each dual in the answers, and its symbol.
    pub duals: Vec<(String, Symbol)>,
}

impl Paper {
    /// An error says why the exercise can't be set as it is.
    pub fn new(exercise: &Exercise, student: &str) -> Result<Self, InputError> {
        let plain = Self::on(exercise, exercise.problem.clone())?;
        let attempts = 0..if exercise.varies && !student.trim().is_empty() { ATTEMPTS } else { 0 };
        let mut variants = attempts
            .map(|attempt| Self::on(exercise, variant(&exercise.problem, student, attempt)));
        Ok(variants.find_map(Result::ok).unwrap_or(plain))
    }

    fn on(exercise: &Exercise, document: Document) -> Result<Self, InputError> {
        limits::check("nodes in an exercise", document.nodes.len(), MOST_CHOICES + MOST_BLOCKS)?;
        limits::check("bytes in an exercise's model", document.problem.model().len(), MOST_BYTES)?;
        let problem = Rc::new(crate::formats::problem(&document)?);
        let drawing = Drawing::new(Rc::new(document))?;
        let (space, blocks) = (&problem.space, drawing.block_count());
        limits::check("choices in an exercise", space.variables.len(), MOST_CHOICES)?;
        limits::check("customers, flows or blocks in an exercise", blocks, MOST_BLOCKS)?;
        let design = design_from(&problem, space, &exercise.design, "The exercise's design")?;
        let rule = if exercise.wants_pareto { CutRule::Pareto } else { CutRule::Standard };
        let settings = Settings {
            rule,
            start: Some(exercise.design.clone()),
            iteration_limit: Some(1),
            ..Settings::default()
        };
        let (mut solver, mut run) = (solver::solver(&problem, &settings, true)?, Run::default());
        solver::steps(&mut *solver).take(STEPS).flatten().for_each(|event| run.record(event, 0.0));
        let (exercise, focus) = (exercise.clone(), Focus::default());
        let paper = Self { exercise, drawing, problem, design, settings, run, focus };
        paper.obstacle().map_or(Ok(paper), |reason| Err(InputError(reason.into())))
    }

    /// Why its questions can't be asked, if they can't.
    fn obstacle(&self) -> Option<&'static str> {
        let Some(cut) = self.moment().cut() else {
            return Some("This design gives no cut, so there is nothing to ask.");
        };
        let topics = &self.exercise.topics;
        let asks = |topic| topics.contains(&topic);
        Some(if topics.is_empty() || !topics.is_sorted_by(|a, b| a < b) {
            "Choose at least one question."
        } else if asks(Topic::NextDesign) && !asks(Topic::Cut) {
            "The next design follows from the cut, so ask for that too."
        } else if cut.kind == CutKind::Feasibility && (asks(Topic::Value) || asks(Topic::Duals)) {
            "This design is infeasible, so it has no value or optimal duals. Ask for its cut, or step to another design."
        } else if asks(Topic::Duals) && !(1..=MOST_DUALS).contains(&self.duals().len()) {
            "This subproblem's duals are too many, or too tangled, to ask for. Leave that question out."
        } else if asks(Topic::NextDesign) && self.master_under(&cut).is_none() {
            "Under this one cut the master has no optimum, so there is no next design to ask for."
        } else {
            return None;
        })
    }

    /// The last step of the iteration that is asked for.
    fn moment(&self) -> Moment<'_> {
        let Self { drawing, settings, run, focus, .. } = self;
        let position = Position::At { iteration: 0, step: Step::Cut };
        Moment { drawing, settings, run, position, focus }
    }

    /// The subproblem's value, in the minimisation.
    pub(super) fn value(&self) -> f64 {
        self.moment().separation().map_or(0.0, |found| found.value)
    }

    /// The parts whose duals are asked for: all, or of flows the first.
    pub(super) fn parts(&self) -> Vec<Part> {
        let count = if self.problem.routing().is_some() { 1 } else { self.drawing.block_count() };
        (0..count).filter_map(|block| Part::of(self.moment(), block)).collect()
    }

    fn duals(&self) -> Vec<(String, Symbol)> {
        let of = |part: &Part| -> Vec<(String, Symbol)> {
            if let Some(location) = self.problem.location() {
                let name = &location.customers[part.index].name;
                return vec![(name.clone(), Symbol::indexed("λ", name))];
            }
            let rows = Statement::new(&part.block).block().rows.clone();
            let count = self.problem.routing().map_or(rows.len(), |routing| routing.vertex_count);
            let names = rows.iter().take(count).map(|row| &row.name);
            names.map(|name| (name.clone(), part.multiplier(name))).collect()
        };
        self.parts().iter().flat_map(of).collect()
    }

    /// The optimum of a master that holds only this cut, and its value.
    pub(super) fn master_under(&self, cut: &Cut) -> Option<(Vec<f64>, f64)> {
        let mut space = self.problem.space.clone();
        if cut.kind == CutKind::Optimality {
            for (choice, y) in space.variables.iter_mut().enumerate() {
                y.cost = cut.coefficient(choice);
            }
            space.offset = cut.constant;
        } else {
            let (terms, op, rhs) = (cut.terms.clone(), Comparison::AtMost, -cut.constant);
            let origin = Origin::Row("cut".into());
            space.constraints.push(Constraint { terms, op, rhs, origin });
        }
        let outcome = search(Problem { space, ..problem_of(Model::default()).ok()? }, STEPS)?;
        (outcome.status == Status::Optimal).then_some((outcome.design?, outcome.upper_bound))
    }

    pub fn sheet(&self) -> Sheet {
        let question = |&topic: &Topic| {
            let solution =
                if self.exercise.shows_solutions { self.solution(topic) } else { Vec::new() };
            (topic, self.prompt(topic), solution)
        };
        let task = say!(
            "Work one iteration of Benders decomposition by hand, from the design with *{}*. \
             Fractions will do, and decimals to four digits.",
            describe(&self.problem, &self.design)
        );
        Sheet {
            problem: Rc::clone(&self.drawing.document),
            design: self.design.clone(),
            task,
            tables: self.tables(),
            questions: self.exercise.topics.iter().map(question).collect(),
            duals: self.duals(),
        }
    }

    /// A network's data. A `mip` shows its model.
    fn tables(&self) -> Vec<Table> {
        let choices = &self.problem.space.variables;
        let across =
            |title, corner| Table::crossed(title, corner, choices.iter().map(|y| y.name.clone()));
        let mut tables = Vec::new();
        if let Some(location) = self.problem.location() {
            let mut costs = across("The cost of serving each customer from each site", "Customer");
            for (index, customer) in location.customers.iter().enumerate() {
                costs.add(&customer.name, location.costs(index).iter().map(|&cost| figure(cost)));
            }
            tables.push(costs);
        }
        if let Some(routing) = self.problem.routing() {
            let arcs = &self.drawing.network.arcs;
            let mut lengths =
                Table::crossed("The arcs", "Arc", arcs.iter().map(|arc| arc.id.clone()));
            let cost = |arc| {
                let link = routing.links.iter().find(|it| it.element == Element::Arc(ArcIx(arc)));
                link.map_or("closed".into(), |link| figure(link.cost))
            };
            lengths.add("Cost of a unit", (0..arcs.len()).map(cost));
            let mut flows = Table::crossed("The flows", "Flow", block_labels(&self.problem));
            flows.add("Amount", routing.commodities.iter().map(|flow| figure(flow.amount)));
            tables.extend([lengths, flows]);
        }
        if self.problem.mip().is_none() && choices.iter().any(|y| y.cost != 0.0) {
            let mut fixed = across("The master's own costs", "");
            fixed.add("Fixed cost", choices.iter().map(|y| figure(y.cost)));
            tables.push(fixed);
        }
        tables
    }

    fn prompt(&self, topic: Topic) -> Prose {
        let is_feasible = self.run.iterations[0].cost.is_finite();
        match topic {
            Topic::Value => {
                say!("Solve the [subproblem]. What is its value, without the master's own costs?")
            }
            Topic::Duals if self.problem.location().is_some() => {
                say!("Give an optimal [dual] price $λ$ for each customer.")
            }
            Topic::Duals if self.problem.routing().is_some() => {
                let flow = &block_labels(&self.problem)[0];
                say!("Give optimal [potentials] for the flow {}, for each unit of it.", flow)
            }
            Topic::Duals => say!(
                "Give an optimal [dual]: a $u$ for each row. For an inequality only its size counts, since books differ on the sign."
            ),
            Topic::Cut if !is_feasible => {
                say!("This design is infeasible. Write a [feasibility cut] that rules it out.")
            }
            Topic::Cut => say!(
                "Write {} [cut], on the total $v$ or on the subproblem's value $θ$.",
                if self.exercise.wants_pareto { "a Pareto-optimal" } else { "a valid and tight" }
            ),
            Topic::NextDesign => say!(
                "The [master] holds its own rows and your cut, and nothing else. Which design does it propose?"
            ),
        }
    }

    fn solution(&self, topic: Topic) -> Vec<Card> {
        let moment = self.moment();
        let cards =
            |step, count: usize| (0..count).filter_map(move |block| algebra(moment, block, step));
        let (blocks, cut) = (self.drawing.block_count(), moment.cut().unwrap_or(Cut::sum([])));
        let whole =
            |title, note| Card { title, formula: master::cut_line(moment, &cut).into(), note };
        match topic {
            Topic::Value => {
                let value = sign(&self.problem) * self.value();
                let note = say!("The subproblem's value is *{}*.", value);
                let sum = Card { title: say!("In all"), formula: Formula::default(), note };
                cards(Step::Price, blocks).chain([sum]).collect()
            }
            Topic::Duals => cards(Step::Duals, self.parts().len()).collect(),
            Topic::Cut => cards(Step::Cut, blocks)
                .chain([whole(say!("The whole cut"), say!("Other cuts may be right too."))])
                .collect(),
            Topic::NextDesign => {
                let next = self.master_under(&cut).map(|best| describe(&self.problem, &best.0));
                let note = say!(
                    "The master proposes *{}*. Any design that ties with it is right.",
                    next.unwrap_or_default()
                );
                vec![whole(say!("Under this cut"), note)]
            }
        }
    }
}
