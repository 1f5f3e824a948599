//! Moving along the timeline, and keeping the solver ahead of it.

use std::rc::Rc;

use super::State;
use super::settings::is_large;
use crate::app::worker::{Demand, Reply, Request};
use crate::formats::json;
use crate::present::playback::{Position, Step};
use crate::solver::master::Tree;
use crate::solver::{Detail, Method, Settings, Status};

/// The iterations that are made ready beyond the one on screen.
const AHEAD: usize = 2;
/// Stepping through a long run keeps the detail of this many iterations behind.
const DETAIL_BEHIND: usize = 300;

/// What the solver has been told about the current run.
#[derive(Clone, Debug, Default)]
pub struct Job {
    pub id: u64,
    /// `None` until the run has been ordered.
    demand: Option<Demand>,
    halt: Halt,
    explaining: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Halt {
    #[default]
    No,
    Wanted,
    Asked,
    /// The worker that held the run is gone.
    Lost,
}

impl State {
    /// Whether the solver is working toward the end, and can be stopped.
    pub fn is_solving(&self) -> bool {
        self.position == Position::End && self.is_waiting()
    }

    /// Whether the run has yet to reach the position.
    pub fn is_waiting(&self) -> bool {
        let is_reached = match self.position {
            Position::Start => true,
            Position::At { iteration, .. } => iteration < self.run.iterations.len(),
            Position::End => false,
        };
        !is_reached && self.run.outcome.is_none() && self.refusal.is_none()
    }

    /// Changes whenever the run is begun again.
    pub fn run_id(&self) -> u64 {
        self.job.id
    }

    pub(super) fn rerun(&mut self) {
        self.job = Job { id: self.job.id + 1, ..Job::default() };
        (self.run, self.refusal, self.focus.reach_by_hand) = (Rc::default(), None, None);
    }

    pub(super) fn go_to(&mut self, position: Position) {
        if position.iteration().is_some() && self.settings.method != Method::Classic {
            self.solves_by = Some(self.settings.method);
            self.configure(Settings { method: Method::Classic, ..Settings::clone(&self.settings) });
        }
        (self.aim, self.playing, self.focus.idea) = (position, false, None);
        (self.focus.preview, self.focus.picking, self.focus.reach_by_hand) = (None, None, None);
    }

    pub(super) fn step_by(&mut self, steps: isize) {
        let (known, is_classic) =
            (self.run.iterations.len(), self.settings.method == Method::Classic);
        if self.position == Position::End && steps > 0 && is_classic {
            return self.playing = false;
        }
        let from = if is_classic { self.position.steps(known) } else { 0 };
        let steps = from.saturating_add_signed(steps);
        let has_ended = is_classic && self.run.outcome.is_some() && steps > 4 * known;
        let has_changed = self.keep_reach();
        self.go_to(if has_ended && !has_changed { Position::End } else { Position::after(steps) });
    }

    pub(super) fn drag_reach(&mut self, reach: Option<f64>) {
        let now = self.position.iteration().filter(|_| reach.is_none());
        if let Some(now) = now.filter(|_| self.moment().has_cut_by_hand()) {
            let mut settings = Settings::clone(&self.settings);
            settings.reaches.retain(|set| set.0 < now);
            self.configure(settings);
        }
        self.focus.reach_by_hand = reach;
    }

    /// Gives the run a δ that was dragged by hand. Returns whether there was one.
    fn keep_reach(&mut self) -> bool {
        let dragged = self.focus.reach_by_hand.and(self.moment().reaches_by_hand().pop());
        let (Some((customer, reach)), Some(now)) = (dragged, self.position.iteration()) else {
            return false;
        };
        let mut settings = Settings::clone(&self.settings);
        // Later iterations will have other designs.
        settings.reaches.retain(|set| set.0 < now || (set.0 == now && set.1 != customer));
        settings.reaches.push((now, customer, reach.max(0.0)));
        self.configure(settings);
        self.focus.block = Some(customer);
        true
    }

    /// The method by which Solve is sure to finish, for a frame, which offers no choice.
    pub fn finishing_method(&self) -> Method {
        let stalls = self.settings.method == Method::Classic && is_large(self.drawing());
        if stalls { Method::Fast } else { self.settings.method }
    }

    /// To the next or the last time that a cut was added.
    pub(super) fn step_iteration(&mut self, forward: bool) {
        let done = (self.position.steps(self.run.iterations.len()) % 4).cast_signed();
        self.step_by(if forward { 4 - done } else { -((done + 3) % 4 + 1) });
    }

    pub(super) fn play(&mut self) {
        if self.position == Position::End {
            self.position = Position::Start;
        }
        self.step_by(1);
        self.playing = self.aim != Position::End;
    }

    pub(super) fn tick(&mut self) {
        if self.playing && !self.is_waiting() {
            self.step_by(1);
            self.playing = self.aim != Position::End && self.refusal.is_none();
        }
    }

    pub(super) fn solve(&mut self) {
        self.keep_reach();
        if let Some(method) = self.solves_by.take().filter(|_| is_large(self.drawing())) {
            self.configure(Settings { method, ..Settings::clone(&self.settings) });
        }
        match self.job.halt {
            Halt::Lost => self.rerun(),
            Halt::Asked
                if self.run.outcome.as_ref().is_some_and(|it| it.status == Status::Limit) =>
            {
                Rc::make_mut(&mut self.run).outcome = None;
                (self.job.halt, self.job.demand) = (Halt::No, Some(Demand::Iterations(0)));
            }
            _ => {}
        }
        self.go_to(Position::End);
    }

    pub(super) fn stop(&mut self) {
        if self.is_waiting() && self.job.halt == Halt::No {
            (self.job.halt, self.aim, self.playing) = (Halt::Wanted, Position::End, false);
        }
    }

    pub(super) fn hear(&mut self, reply: Reply) {
        if self.job.halt == Halt::Lost {
            return;
        }
        match reply {
            Reply::Events { id, events, seconds } if id == self.job.id => {
                let run = Rc::make_mut(&mut self.run);
                run.seconds = seconds;
                events.into_iter().for_each(|event| run.record(event, seconds));
            }
            Reply::Refused { id, error } if id == self.job.id => self.refusal = Some(error.0),
            Reply::Explained { id, iteration, separation } if id == self.job.id => {
                let detail = Detail { separation: *separation, tree: Tree::default() };
                self.set_detail(iteration, Some(detail));
            }
            _ => {}
        }
    }

    /// An unfinished run keeps its best design and bounds. Solve starts it again.
    pub(super) fn lose_solver(&mut self) {
        if self.is_solving() || self.job.halt == Halt::Asked {
            if self.run.outcome.is_none() {
                Rc::make_mut(&mut self.run).cut_short(Status::Limit);
            }
            self.job.halt = Halt::Lost;
        } else if self.run.outcome.is_none() {
            let failure = "The solver stopped unexpectedly.";
            Rc::make_mut(&mut self.run).cut_short(Status::Failed(failure.into()));
            self.job.halt = Halt::Lost;
        }
    }

    /// A run that ends before the aim shows its last cut, or its result if it has no iteration.
    pub(super) fn settle_position(&mut self) {
        let known = self.run.iterations.len();
        let is_past_end = self.aim.iteration().is_some_and(|iteration| iteration >= known);
        self.position = match known.checked_sub(1) {
            _ if !is_past_end || self.run.outcome.is_none() => self.aim,
            Some(iteration) => Position::At { iteration, step: Step::Cut },
            None => Position::End,
        };
        if let Some(stale) = self.position.iteration().and_then(|at| at.checked_sub(DETAIL_BEHIND))
            && self.run.iterations.get(stale).is_some_and(|old| old.detail.is_some())
        {
            self.set_detail(stale, None);
        }
    }

    fn set_detail(&mut self, iteration: usize, detail: Option<Detail>) {
        if let Some(iteration) = Rc::make_mut(&mut self.run).iterations.get_mut(iteration) {
            Rc::make_mut(iteration).detail = detail;
        }
    }

    fn demand(&self) -> Demand {
        match (self.aim, self.settings.method) {
            (Position::End, _) => Demand::End,
            (_, Method::Fast | Method::BranchAndCut) => Demand::Iterations(0),
            (aim, _) => Demand::Iterations(aim.iteration().unwrap_or(0).saturating_add(AHEAD)),
        }
    }

    pub(super) fn requests(&mut self) -> Vec<Request> {
        let (id, demand, mut requests) = (self.job.id, self.demand(), Vec::new());
        let is_open = self.run.outcome.is_none() && self.job.halt == Halt::No;
        match self.job.demand {
            // A large problem is not worth sending after every edit, only to sit there.
            None if demand == Demand::Iterations(0) && !self.may_be_busy => return requests,
            None => {
                let document = json::write(self.document());
                let settings = Settings::clone(&self.settings).into();
                requests.push(Request::Run { id, document, settings, demand });
            }
            Some(told) if told != demand && is_open => requests.push(Request::Continue(demand)),
            Some(_) => {}
        }
        (self.job.demand, self.may_be_busy) = (Some(demand), demand != Demand::Iterations(0));
        if self.job.halt == Halt::Wanted {
            self.job.halt = Halt::Asked;
            requests.push(Request::Stop { id });
        }
        requests.extend(self.request_detail());
        requests
    }

    fn request_detail(&mut self) -> Option<Request> {
        let index = self.position.iteration()?;
        let iteration = self.run.iterations.get(index).filter(|it| it.detail.is_none())?;
        (self.job.explaining.replace(index) != Some(index)).then(|| Request::Explain {
            id: self.job.id,
            iteration: index,
            design: iteration.design.clone(),
            rule: iteration.rule,
            core_point: iteration.core_point.clone().map_or(Vec::new(), |core| core.values),
        })
    }
}
