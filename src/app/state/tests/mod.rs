//! The page's state, with a solver in this thread whose messages arrive when the test says.

mod agreement;
mod autosave;
mod links;
mod monkey;

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use super::*;
use crate::app::editor::{ArcField, Edit};
use crate::app::worker::{Reply, Service, decode, encode};
use crate::formats::examples;
use crate::model::{ArcIx, Kind};
use crate::present::playback::Step;
use crate::present::scene::{Scene, picture};
use crate::solver::cuts::CutRule;
use crate::solver::{MasterKind, Method, Status};

struct Page {
    state: State,
    service: Service,
    requests: VecDeque<Request>,
    replies: RefCell<VecDeque<Reply>>,
    /// Each reading of the clock takes this long.
    tick: f64,
    now: Cell<f64>,
}

impl Page {
    fn new(id: &str) -> Self {
        let mut page = Self::of(State::new(example(id)).unwrap());
        page.send(Action::Rerun);
        page
    }

    fn of(state: State) -> Self {
        let (service, requests, replies, now) = Default::default();
        Self { state, service, requests, replies, tick: 0.002, now }
    }

    fn send(&mut self, action: Action) {
        self.requests.extend(self.state.update(action));
    }

    /// The worker reads one message, or else does one slice. False if it has nothing to do.
    fn work(&mut self) -> bool {
        let clock = || self.now.replace(self.now.get() + self.tick);
        let send = |reply| self.replies.borrow_mut().push_back(decode(&encode(&reply)).unwrap());
        match self.requests.pop_front() {
            Some(request) => {
                self.service.receive(decode(&encode(&request)).unwrap(), &clock, &send)
            }
            None if self.service.has_work() => self.service.work(&clock, &send),
            None => return false,
        }
        true
    }

    fn deliver(&mut self) -> bool {
        let reply = self.replies.get_mut().pop_front();
        reply.map(|reply| self.send(Action::Solver(reply))).is_some()
    }

    fn settled(&mut self, actions: impl IntoIterator<Item = Action>) -> &State {
        for action in actions {
            self.send(action);
            while self.deliver() || self.work() {}
        }
        &self.state
    }

    /// Changes the settings, and lets the run catch up.
    fn set(&mut self, change: impl FnOnce(&mut Settings)) -> &State {
        self.settled([self.state.reconfigure(change)])
    }
}

/// Works out all that the page would say and draw.
fn show(state: &State) {
    crate::present::explain::story(state.moment());
    state.standing();
    drawn(state);
}

fn drawn(state: &State) -> Scene {
    let view = picture::View::fitting(state.document(), [900.0, 650.0], 1.0, Vec::new());
    picture::Picture::new(state.moment(), &view, &mut picture::Memo::default()).scene
}

fn example(id: &str) -> Document {
    examples::find(id).unwrap()
}

fn open(id: &str) -> Action {
    Action::Open(example(id).into())
}

fn at(iteration: usize, step: Step) -> Position {
    Position::At { iteration, step }
}

#[test]
fn stepping_reaches_the_optimum_and_comes_back() {
    let mut page = Page::new("ten-towns");
    assert_eq!(page.settled([Action::Step, Action::StepIteration]).position, at(0, Step::Cut));
    assert_eq!(page.settled([Action::Step, Action::BackIteration]).position, at(0, Step::Cut));
    assert_eq!(page.state.standing().word, None);
    let state = page.settled(vec![Action::Step; 100]);
    assert_eq!((state.position, state.standing().word), (Position::End, Some("Optimal")));
    let last = state.run.iterations.len() - 1;
    assert_eq!(page.settled([Action::Back]).position, at(last, Step::Cut));
}

#[test]
fn another_rule_redoes_the_run_to_the_same_step() {
    let mut page = Page::new("section-4-2");
    page.set(|it| it.rule = CutRule::Standard);
    page.settled([Action::GoTo(at(3, Step::Duals))]);
    assert_eq!(page.set(|it| it.rule = CutRule::Pareto).position, at(0, Step::Cut));
    assert_eq!(page.set(|it| it.rule = CutRule::Standard).position, at(3, Step::Duals));
}

#[test]
fn an_edit_at_the_end_solves_again() {
    let mut page = Page::new("example-3-2");
    assert_eq!(page.settled([Action::Solve]).run.upper_bound, 7.0);
    page.send(Action::Edit(Edit::SetArc(ArcIx(0), ArcField::Cost(Some(3.0)))));
    assert_eq!(page.state.standing().word, Some("Solving"));
    assert_eq!(page.settled([Action::Pause]).run.upper_bound, 9.0);
    assert_eq!(page.settled([Action::Undo]).run.upper_bound, 7.0);
}

#[test]
fn a_stopped_run_keeps_its_bounds_and_goes_on() {
    let mut page = Page::new("ten-towns");
    page.tick = 1.0;
    page.set(|it| it.rule = CutRule::Standard);
    page.settled([Action::StepIteration]);
    page.send(Action::Solve);
    let stopped = page.settled([Action::Stop]).clone();
    assert_eq!(stopped.standing().word, Some("Stopped"));
    let finished = page.settled([Action::Solve]);
    assert_eq!(finished.run.outcome.as_ref().unwrap().status, Status::Optimal);
    assert_eq!(finished.run_id(), stopped.run_id());
    assert!(
        (stopped.run.lower_bound..=stopped.run.upper_bound).contains(&finished.run.upper_bound)
    );
}

#[test]
fn a_lost_solver_is_no_loss() {
    let mut page = Page::new("ten-towns");
    page.send(Action::Solve);
    page.requests.clear();
    assert_eq!(page.settled([Action::SolverLost]).standing().word, Some("Stopped"));
    assert_eq!(page.settled([Action::Solve]).standing().word, Some("Optimal"));
}

#[test]
fn a_proposal_must_be_a_design_and_is_priced() {
    let mut page = Page::new("example-3-2");
    let state = page.settled([Action::BeMaster, Action::Toggle(0), Action::Propose]);
    assert_eq!(state.alert.as_deref(), Some("Open exactly 2: you have 1."));
    let state = page.settled([Action::Toggle(2), Action::Propose]);
    assert_eq!(state.moment().iteration().unwrap().cost, 12.0);
    assert!(page.settled([Action::Edit(Edit::SetKind(Kind::PMedian { p: 3 }))]).refusal.is_none());
}

#[test]
fn a_large_problem_opens_on_the_fast_method_and_undo_brings_back_the_old_one() {
    let mut page = Page::new("example-3-2");
    assert_eq!(page.settled([open("design-33-132")]).settings.method, Method::Fast);
    assert_eq!(**page.settled([Action::Undo]).document(), example("example-3-2"));
}

#[test]
fn a_long_run_lets_go_of_old_detail_and_gets_it_back() {
    let mut page = Page::new("section-4-2");
    page.settled([Action::Open(crate::model::generate::section_4_2(11).into())]);
    page.set(|it| (it.rule, it.master) = (CutRule::Standard, MasterKind::Enumerate));
    let state = page.settled(vec![Action::StepIteration; 320]);
    assert!(state.run.iterations[3].detail.is_none());
    assert!(page.settled([Action::GoTo(at(3, Step::Duals))]).moment().separation().is_some());
}

#[test]
fn past_the_room_for_detail_an_iteration_keeps_little_more_than_its_cut() {
    let mut page = Page::new("section-4-2");
    // Each customer adds to an iteration's detail, and only a site adds to its cut.
    let mut document = crate::model::generate::section_4_2(200);
    document.nodes[14..].iter_mut().for_each(|node| node.site = false);
    document.problem = Kind::PMedian { p: 7 };
    page.settled([Action::Open(document.into())]);
    page.set(|it| {
        (it.method, it.rule) = (Method::Classic, CutRule::Standard);
        it.master = MasterKind::Enumerate;
    });
    page.send(Action::Solve);
    let mut run_to = |iterations| {
        let run = || {
            while page.state.run.iterations.len() < iterations {
                assert!(page.deliver() || page.work());
            }
        };
        crate::testing::memory_of(run).1.peak
    };
    let (first, later) = (run_to(1100), run_to(2000));
    assert!(first < 48 << 20 && later < 900 * 2000, "{first} bytes, and then {later}");
}

#[test]
fn too_many_islands_are_named() {
    let mut page = Page::new("example-3-2");
    let bridges = [1, 2].map(|arc| crate::model::Element::Arc(ArcIx(arc)));
    let state = page.settled([Action::Edit(Edit::Delete(bridges.into())), Action::Solve]);
    let Status::Infeasible(cause) = &state.run.outcome.as_ref().unwrap().status else { panic!() };
    assert!(cause.contains("2, 3 and 5 are so cut off"), "{cause}");
}
