//! `corepoint solve`

use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::input::Input;
use super::options::{RunOptions, warn_unless_interior};
use super::output;
use super::report::Report;
use crate::api::{Solution, shown_bounds};
use crate::model::number::{short, significant};
use crate::model::{InputError, Problem, Space};
use crate::present::analysis::layers;
use crate::present::analysis::summary::Summary;
use crate::present::table::Table;
use crate::solver::cuts::CutRule;
use crate::solver::family::design::heuristics::FixedArc;
use crate::solver::family::{self, Family};
use crate::solver::{self, Event, Outcome, Solver, Status};

/// How long past the time limit a step may run. One linear program can't be interrupted.
const GRACE: Duration = Duration::from_millis(400);

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    time_limit: super::time_limit::TimeLimit,
    /// Also write the best design's assignments or flows to this file, as CSV
    #[arg(long, value_name = "FILE")]
    assignments: Option<PathBuf>,
    /// Also write the best design's sites, assignments and loads to this file, for QGIS
    #[arg(long, value_name = "FILE")]
    geojson: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: RunOptions,
}

/// The report, until one of the two threads takes it to print it.
type Shared = Arc<Mutex<Option<Report>>>;

fn lock(shared: &Shared) -> MutexGuard<'_, Option<Report>> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn run(arguments: &Arguments) -> Result<(), InputError> {
    let deadline = arguments.time_limit.deadline();
    let (document, problem) = arguments.input.read()?;
    let settings = arguments.options.settings(&problem)?;
    let family = &*family::of(&problem, settings.formulation)?;
    let nothing = Solution::of(&problem, family, &Outcome::unsolved());
    let shared =
        Arc::new(Mutex::new(Some(Report::new(&problem, family.facts(), nothing, arguments.json))));
    if let Some(deadline) = deadline {
        watch(Arc::clone(&shared), deadline.max(Instant::now()) + GRACE);
    }
    let mut solver = solver::solver(&problem, &settings, false)?;
    let mut run = Run {
        space: problem.space.clone(),
        known: Outcome::unsolved(),
        noted_at: Instant::now(),
        gaps: (settings.iteration_limit.is_none() && !family.facts().is_dual()).then(Vec::new),
        problem: &problem,
        family,
        shared,
    };
    let outcome = catch_unwind(AssertUnwindSafe(|| run.drive(solver.as_mut(), deadline)));
    let failure = Status::Failed("It met an internal error.".into());
    let outcome = outcome.unwrap_or_else(|_| Outcome { status: failure, ..run.known.clone() });
    let solution = Solution::of(&problem, family, &outcome);
    if let Some(mut report) = lock(&run.shared).take() {
        (report.solution, report.iterations) = (solution, outcome.iterations);
        report.print();
    }
    let csv = |summary: &Summary| summary.tables.first().map(Table::csv).unwrap_or_default();
    let map = |summary: &Summary| layers::geojson(&document, summary);
    let writers: [&dyn Fn(&Summary) -> String; 2] = [&csv, &map];
    for (path, write) in [&arguments.assignments, &arguments.geojson].into_iter().zip(writers) {
        let Some(path) = path else { continue };
        let Some(design) = outcome.design.as_ref().filter(|_| !family.facts().is_dual()) else {
            output::warn(format!("There is no design to write to {}.", path.display()));
            continue;
        };
        let fault = |error| InputError(format!("{} can't be written: {error}.", path.display()));
        std::fs::write(path, write(&Summary::new(&document, &problem, design)?)).map_err(fault)?;
    }
    Ok(())
}

/// Prints the report and ends the program, if the solver is still in a step at `end`.
fn watch(shared: Shared, end: Instant) {
    std::thread::spawn(move || {
        std::thread::sleep(end.saturating_duration_since(Instant::now()));
        let mut held = lock(&shared);
        if let Some(report) = held.take() {
            report.print();
            std::process::exit(0);
        }
    });
}

struct Run<'a> {
    problem: &'a Problem,
    family: &'a dyn Family,
    /// The master's variables.
    space: Space,
    /// What the events have said so far.
    known: Outcome,
    noted_at: Instant,
    /// The gap after each iteration, while a warning of a long loop may still be due.
    gaps: Option<Vec<f64>>,
    shared: Shared,
}

impl Run<'_> {
    /// Within the grace, it goes on past the deadline until it has a design to show.
    fn drive(&mut self, solver: &mut dyn Solver, deadline: Option<Instant>) -> Outcome {
        for events in solver::steps(solver) {
            events.into_iter().for_each(|event| self.follow(event));
            if self.known.design.is_some() && deadline.is_some_and(|end| Instant::now() >= end) {
                break;
            }
        }
        solver.outcome()
    }

    fn follow(&mut self, event: Event) {
        let (lower, upper, design) = match event {
            Event::Prepared(setup) => {
                for arc in &setup.fixed_arcs {
                    output::note(fixing(&setup.space, arc));
                }
                return self.space = setup.space;
            }
            Event::Iterated(iteration) => {
                let gap = iteration.upper_bound - iteration.lower_bound;
                self.gaps.iter_mut().for_each(|gaps| gaps.push(gap));
                if self.gaps.take_if(|gaps| solver::will_be_long(gaps)).is_some() {
                    output::warn(
                        "This loop will be long: its bounds are closing slowly. --method branch-and-cut \
                         adds the same cuts inside one tree, and --method fast is quickest.",
                    );
                }
                if let Some(report) = lock(&self.shared).as_mut() {
                    if iteration.rule == CutRule::Pareto && report.iterations == 0 {
                        iteration.core_point.iter().for_each(warn_unless_interior);
                    }
                    report.add(self.family, &self.space, &iteration);
                }
                let is_best =
                    iteration.cost < self.known.upper_bound && iteration.upper_bound.is_finite();
                (iteration.lower_bound, iteration.upper_bound, is_best.then_some(iteration.design))
            }
            Event::Progressed(progress) => {
                (progress.lower_bound, progress.upper_bound, progress.design)
            }
            Event::Finished(_) => return,
        };
        (self.known.lower_bound, self.known.upper_bound) = (lower, upper);
        let solution = design.map(|design| {
            self.known.design = Some(design);
            Solution::of(self.problem, self.family, &self.known)
        });
        let bounds = shown_bounds(self.family.facts().is_negated(self.problem), lower, upper);
        if let Some(report) = lock(&self.shared).as_mut() {
            if let Some(solution) = solution {
                report.solution = solution;
            }
            (report.solution.lower_bound, report.solution.upper_bound) = bounds;
        }
        if self.noted_at.elapsed().as_secs() >= 1 && std::io::stderr().is_terminal() {
            self.noted_at = Instant::now();
            let [lower, upper] = [bounds.0, bounds.1].map(|bound| significant(bound, 8));
            output::note(format!("The optimum is between {lower} and {upper}."));
        }
    }
}

fn fixing(space: &Space, arc: &FixedArc) -> String {
    let [worth, cost] = [arc.worth, arc.fixed_cost].map(short);
    let name = &space.variables[arc.choice].name;
    match arc.open {
        true => format!("{name} is fixed open: it saves at least {worth}, and costs {cost}."),
        false => format!("{name} is fixed closed: it saves at most {worth}, and costs {cost}."),
    }
}
