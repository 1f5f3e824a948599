//! A worker's whole behaviour, with the clock and the mailbox passed in.

use std::rc::Rc;

use super::query::{Call, Subject};
use super::{Demand, Reply, Request, encode, queries};
use crate::formats::{self, json};
use crate::model::{InputError, Problem};
use crate::solver::cuts::Formulation;
use crate::solver::family;
use crate::solver::{self, Event, Method, Settings, Solver};

/// The worker reads its mail and reports this often.
const SLICE_SECONDS: f64 = 0.03;
/// A classic run goes on unasked for this long, so that a small problem's timeline is complete.
const LOOK_AHEAD_SECONDS: f64 = 0.4;
const LOOK_AHEAD_ITERATIONS: usize = 300;
/// The most detail that is sent for iterations that nobody has stepped to.
const DETAIL_BYTES: usize = 16 << 20;

#[derive(Default)]
pub struct Service {
    /// Not begun until the mail is read, since a newer one may follow.
    ordered: Option<(u64, String, Box<Settings>)>,
    job: Option<Job>,
    demand: Option<Demand>,
    subject: Subject,
}

struct Job {
    id: u64,
    problem: Rc<Problem>,
    formulation: Formulation,
    looks_ahead: bool,
    solver: Box<dyn Solver>,
    iterations: usize,
    seconds: f64,
    detail_bytes: usize,
    finished: bool,
}

impl Service {
    pub fn receive(&mut self, request: Request, clock: &dyn Fn() -> f64, send: &dyn Fn(Reply)) {
        send(Reply::Heard);
        match request {
            Request::Run { id, document, settings, demand } => {
                (self.ordered, self.job) = (Some((id, document, settings)), None);
                self.demand = Some(demand);
            }
            Request::Continue(demand) => self.demand = Some(demand),
            Request::Stop { id } => {
                self.begin(clock, send);
                self.demand = None;
                if let Some(job) = self.job.as_ref().filter(|job| job.id == id && !job.finished) {
                    let events = vec![Event::Finished(job.outcome().into())];
                    send(Reply::Events { id, events, seconds: job.seconds });
                }
            }
            Request::Explain { id, iteration, design, rule, core_point } => {
                let job = self.job.as_ref().filter(|job| job.id == id);
                let subproblem =
                    job.and_then(|j| family::of(&j.problem, j.formulation).ok()?.subproblem().ok());
                if let Some(Ok(found)) =
                    subproblem.map(|it| it.separate(&design, rule, &core_point))
                {
                    send(Reply::Explained { id, iteration, separation: found.into() });
                }
            }
            Request::Ask { name, document, query } => {
                if let Some(text) = document {
                    self.subject = Subject::new(text);
                }
                let report = &|answer| send(Reply::Partial(answer));
                let call = Call { query: &query, subject: &self.subject, clock, report };
                send(Reply::Answered(queries::answer(&name, call)));
            }
        }
    }

    pub fn has_work(&self) -> bool {
        let wanted = self.job.as_ref().zip(self.demand);
        self.ordered.is_some() || wanted.is_some_and(|(job, demand)| job.is_wanted(demand))
    }

    /// Does one slice of the run.
    pub fn work(&mut self, clock: &dyn Fn() -> f64, send: &dyn Fn(Reply)) {
        self.begin(clock, send);
        if let (Some(job), Some(demand)) = (&mut self.job, self.demand) {
            let events = job.slice(demand, clock);
            send(Reply::Events { id: job.id, events, seconds: job.seconds });
        }
    }

    fn begin(&mut self, clock: &dyn Fn() -> f64, send: &dyn Fn(Reply)) {
        let Some((id, document, settings)) = self.ordered.take() else { return };
        let started = clock();
        match Job::new(id, &document, &settings) {
            Ok(job) => self.job = Some(Job { seconds: clock() - started, ..job }),
            Err(error) => send(Reply::Refused { id, error }),
        }
    }
}

impl Job {
    fn new(id: u64, document: &str, settings: &Settings) -> Result<Self, InputError> {
        let document = json::parse(document)?;
        let problem = Rc::new(formats::problem(&document)?);
        if let Some(remark) = formats::lp::first_slip(document.problem.model()) {
            return Err(InputError(format!("{remark} Answer under the model, and it can be run.")));
        }
        Ok(Self {
            id,
            solver: solver::solver(&problem, settings, true)?,
            problem,
            formulation: settings.formulation,
            looks_ahead: settings.method == Method::Classic,
            iterations: 0,
            seconds: 0.0,
            detail_bytes: 0,
            finished: false,
        })
    }

    /// The page can't route flows under capacities for itself.
    fn outcome(&self) -> solver::Outcome {
        let outcome = self.solver.outcome();
        let best = family::capacitated::Demands::of(&self.problem).zip(outcome.design.as_ref());
        let plan = best.and_then(|(demands, design)| Some(demands.solve(design).ok()?.0.into()));
        solver::Outcome { plan, ..outcome }
    }

    fn is_wanted(&self, demand: Demand) -> bool {
        let is_early = self.seconds < LOOK_AHEAD_SECONDS && self.iterations < LOOK_AHEAD_ITERATIONS;
        !self.finished
            && (Demand::Iterations(self.iterations) < demand || (self.looks_ahead && is_early))
    }

    fn slice(&mut self, demand: Demand, clock: &dyn Fn() -> f64) -> Vec<Event> {
        let (started, before) = (clock(), self.seconds);
        let mut events = Vec::new();
        while self.is_wanted(demand) && self.seconds - before < SLICE_SECONDS {
            let known = events.len();
            self.solver.step(&mut events);
            events[known..].iter_mut().for_each(|event| self.note(event, demand));
            self.seconds = before + clock() - started;
        }
        events
    }

    fn note(&mut self, event: &mut Event, demand: Demand) {
        match event {
            Event::Finished(outcome) => (**outcome, self.finished) = (self.outcome(), true),
            Event::Iterated(iteration) => {
                self.iterations += 1;
                if self.detail_bytes < DETAIL_BYTES {
                    self.detail_bytes += encode(&iteration.detail).len();
                } else if !matches!(demand, Demand::Iterations(count) if self.iterations <= count) {
                    iteration.detail = None;
                }
            }
            Event::Prepared(_) | Event::Progressed(_) => {}
        }
    }
}
