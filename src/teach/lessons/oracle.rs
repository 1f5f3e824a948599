//! Runs the solver as far as a lesson looks, and keeps the runs.

use std::rc::Rc;

use super::Stage;
use crate::formats::{self, json};
use crate::model::{Document, Problem};
use crate::present::playback::{Drawing, Focus, Moment, Position, Run};
use crate::solver::{self, Settings, Solver};

/// The solver's steps, of a few milliseconds each, that one lesson may take.
const STEPS: usize = 6000;
/// A lesson's problem must be small enough to step through.
const MOST_NODES: usize = 100;
const MOST_CHOICES: usize = 200;

struct Running {
    problem: usize,
    settings: Settings,
    solver: Box<dyn Solver>,
    run: Run,
}

#[derive(Default)]
pub struct Oracle {
    drawings: Vec<(Drawing, Rc<Problem>)>,
    runs: Vec<Running>,
    spent: usize,
}

impl Oracle {
    /// Returns its position among the lesson's problems.
    pub fn adopt(&mut self, document: Document) -> Result<usize, String> {
        if let Some(known) = self.drawings.iter().position(|it| *it.0.document == document) {
            return Ok(known);
        }
        self.spend(20)?;
        let too_large = format!(
            "A lesson's problem may have {MOST_NODES} nodes and {MOST_CHOICES} choices at most."
        );
        if document.nodes.len() > MOST_NODES {
            return Err(too_large);
        }
        let problem = formats::problem(&document).map_err(|error| error.0)?;
        if problem.space.variables.len() > MOST_CHOICES {
            return Err(too_large);
        }
        let drawing = Drawing::new(Rc::new(document)).map_err(|error| error.0)?;
        self.drawings.push((drawing, Rc::new(problem)));
        Ok(self.drawings.len() - 1)
    }

    pub fn problem_files(&self) -> Vec<String> {
        self.drawings.iter().map(|each| json::write(&each.0.document)).collect()
    }

    pub fn problem(&self, stage: &Stage) -> Result<Rc<Problem>, String> {
        let missing = "No problem is open yet. Begin with a show block that names an example, or a problem block.";
        Ok(Rc::clone(&self.drawings.get(stage.problem).ok_or(missing)?.1))
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), String> {
        self.spent += steps;
        match self.spent <= STEPS {
            true => Ok(()),
            false => Err("By here the lesson has asked too much of the solver. Use a smaller problem or a stronger rule.".into()),
        }
    }

    /// Reads what the page would show on this stage.
    pub fn look<T>(
        &mut self,
        stage: &Stage,
        read: impl FnOnce(Moment) -> Result<T, String>,
    ) -> Result<T, String> {
        let index = self.run_for(stage)?;
        let wanted = match stage.position {
            Position::Start => 0,
            Position::At { iteration, .. } => iteration.saturating_add(1),
            Position::End => usize::MAX,
        };
        while let Running { solver, run, .. } = &mut self.runs[index]
            && run.iterations.len() < wanted
            && run.outcome.is_none()
        {
            solver::steps(&mut **solver).take(1).flatten().for_each(|event| run.record(event, 0.0));
            self.spend(1)?;
        }
        let run = &self.runs[index].run;
        let count = run.iterations.len();
        if stage.position != Position::End && count < wanted {
            return Err(format!("This run has no iteration {wanted}: it ends after {count}."));
        }
        let focus = Focus { block: stage.follows, reach_by_hand: stage.reach, ..Focus::default() };
        let (drawing, settings) = (&self.drawings[stage.problem].0, &stage.settings);
        read(Moment { drawing, settings, run, position: stage.position, focus: &focus })
    }

    fn run_for(&mut self, stage: &Stage) -> Result<usize, String> {
        let is_same = |it: &Running| it.problem == stage.problem && it.settings == stage.settings;
        if let Some(known) = self.runs.iter().position(is_same) {
            return Ok(known);
        }
        self.spend(20)?;
        let solver = solver::solver(&self.problem(stage)?, &stage.settings, true)
            .map_err(|error| error.0)?;
        let (problem, settings) = (stage.problem, stage.settings.clone());
        self.runs.push(Running { problem, settings, solver, run: Run::default() });
        Ok(self.runs.len() - 1)
    }
}
