//! Holds the state, carries its requests to the solver, and decides when the page is redrawn.

use std::cell::{Cell, RefCell};
use std::rc::Weak;

use gloo_timers::callback::Timeout;
use web_sys::{FileList, HtmlInputElement};

use super::asking::QueryQueue;
use super::prelude::*;
use super::worker_link::WorkerLink;
use crate::app::worker::{Reply, Request};
use crate::formats::Source;
use crate::model::InputError;
use crate::solver::Settings;

/// How long the last picture may stay up while its successor's run catches up, so as not to flicker.
const HOLD_MILLISECONDS: u32 = 90;
/// A solver that ignores a new run or a Stop for this long is replaced.
const PATIENCE_MILLISECONDS: u32 = 1200;

pub type Files = Result<Vec<Source>, InputError>;
type FilesHandler = fn(&Store, Files);

#[derive(Clone)]
pub struct Store {
    /// What is on screen.
    pub state: Rc<State>,
    pub(super) driver: Rc<Driver>,
}

pub struct Driver {
    state: RefCell<Rc<State>>,
    pub(super) queue: Rc<QueryQueue>,
    solver: WorkerLink,
    redraw: RefCell<Callback<Rc<State>>>,
    hold: RefCell<Option<Timeout>>,
    /// The newest move of a drag that came during a hold.
    deferred: RefCell<Option<Action>>,
    unheard: Cell<usize>,
    watchdog: RefCell<Option<Timeout>>,
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

#[hook]
pub fn use_store() -> Store {
    use_context::<Store>().expect("every component is inside the app")
}

/// [`use_effect_with`], for an effect that needs the store.
#[hook]
pub fn use_store_effect<T, F, D>(store: &Store, dependencies: T, effect: F)
where
    T: PartialEq + 'static,
    F: FnOnce(Store, &T) -> D + 'static,
    D: TearDown,
{
    let store = store.clone();
    use_effect_with(dependencies, move |dependencies| effect(store, dependencies));
}

/// For the app itself.
#[hook]
pub fn use_new_store(first: &Rc<State>) -> Store {
    let driver = Rc::clone(&*use_memo((), |()| Driver::new(Rc::clone(first))));
    let shown = use_state(|| Rc::clone(&driver.state.borrow()));
    let setter = shown.setter();
    driver.redraw.replace(Callback::from(move |state| setter.set(state)));
    Store { state: Rc::clone(&shown), driver }
}

impl Store {
    pub fn send(&self, action: Action) {
        self.driver.send(action);
    }

    /// The state after everything that was sent, for handlers that outlive their render.
    pub fn latest(&self) -> Rc<State> {
        Rc::clone(&self.driver.state.borrow())
    }

    /// A handler that does anything with the store.
    pub fn on<E: 'static>(&self, handle: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let store = self.clone();
        Callback::from(move |event| handle(&store, event))
    }

    /// A handler that sends one action.
    pub fn sends<E: 'static>(&self, action: Action) -> Callback<E> {
        self.callback(move |_| action.clone())
    }

    pub fn callback<E: 'static>(&self, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
        let driver = Rc::clone(&self.driver);
        Callback::from(move |event| driver.send(action(event)))
    }

    pub fn edits<E: 'static>(&self, edit: impl Fn(E) -> Edit + 'static) -> Callback<E> {
        self.callback(move |event| Action::Edit(edit(event)))
    }

    /// A handler that changes the settings.
    pub fn configures<E: 'static>(
        &self,
        change: impl Fn(&mut Settings, E) + 'static,
    ) -> Callback<E> {
        self.on(move |store, event| store.send(store.latest().reconfigure(|it| change(it, event))))
    }

    /// Reads files, and then hands them or the reason why not to `then`.
    pub fn read_files(&self, files: Option<FileList>, then: FilesHandler) {
        let (store, sources) = (self.clone(), browser::read_files(files));
        spawn_local(async move { then(&store, sources.await) });
    }

    /// The same, as the handler of a file input.
    pub fn takes_files(&self, then: FilesHandler) -> Callback<Event> {
        self.on(move |store, event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            store.read_files(input.files(), then);
            // So that the same file can be chosen again.
            input.set_value("");
        })
    }

    /// Copies text, and says whether that worked. `what` names it: "The link".
    pub fn copy(&self, what: &str, text: &str) {
        let (store, what, copied) = (self.clone(), what.to_owned(), browser::copy(text));
        spawn_local(async move {
            store.send(match copied.await {
                true => Action::Note(vec![format!("{what} is on the clipboard.")]),
                false => Action::Alert(format!("{what} was not copied: the browser refused.")),
            });
        });
    }
}

impl Driver {
    fn new(state: Rc<State>) -> Rc<Self> {
        Rc::new_cyclic(|driver: &Weak<Self>| {
            let driver = driver.clone();
            let on_reply = move |reply| {
                if let Some(driver) = driver.upgrade() {
                    driver.hear(reply);
                }
            };
            Self {
                state: RefCell::new(state),
                queue: QueryQueue::new(),
                solver: WorkerLink::new("solver", on_reply),
                redraw: RefCell::default(),
                hold: RefCell::default(),
                deferred: RefCell::default(),
                unheard: Cell::new(0),
                watchdog: RefCell::default(),
            }
        })
    }

    fn send(self: &Rc<Self>, action: Action) {
        let is_drag = matches!(action, Action::Drag(_) | Action::DragCorePoint(_));
        let is_reply = matches!(action, Action::Solver(_));
        let is_holding = self.hold.borrow().is_some();
        if is_drag && is_holding {
            self.deferred.replace(Some(action));
            return;
        }
        let may_hold = is_drag
            || is_reply
            || matches!(action, Action::Configure(_))
            || (is_holding && matches!(action, Action::Point(_) | Action::EndDrag));
        if !is_reply && let Some(drag) = self.deferred.take() {
            self.update(drag);
        }
        self.update(action);
        if !may_hold || !self.state.borrow().is_waiting() {
            self.publish();
        } else if !is_holding {
            let driver = Rc::clone(self);
            self.hold.replace(Some(Timeout::new(HOLD_MILLISECONDS, move || driver.publish())));
        }
    }

    fn update(self: &Rc<Self>, action: Action) {
        let requests = Rc::make_mut(&mut self.state.borrow_mut()).update(action);
        for request in requests {
            self.solver.post(&request);
            self.unheard.set(self.unheard.get() + 1);
            match request {
                Request::Run { .. } => self.watch(Action::Rerun),
                Request::Stop { .. } => self.watch(Action::SolverLost),
                _ => {}
            }
        }
    }

    fn publish(self: &Rc<Self>) {
        self.hold.take();
        let (state, redraw) = (Rc::clone(&self.state.borrow()), self.redraw.borrow().clone());
        redraw.emit(state);
        if let Some(drag) = self.deferred.take() {
            self.send(drag);
        }
    }

    fn watch(self: &Rc<Self>, remedy: Action) {
        let (driver, was_ready) = (Rc::clone(self), self.solver.is_ready());
        self.watchdog.replace(Some(Timeout::new(PATIENCE_MILLISECONDS, move || {
            if !was_ready {
                return driver.watch(remedy);
            }
            driver.end_solver();
            driver.send(remedy);
        })));
    }

    fn end_solver(&self) {
        self.solver.end();
        self.unheard.set(0);
        self.watchdog.take();
    }

    fn hear(self: &Rc<Self>, reply: Option<Reply>) {
        match reply {
            Some(Reply::Heard) => {
                self.unheard.set(self.unheard.get().saturating_sub(1));
                if self.unheard.get() == 0 {
                    self.watchdog.take();
                }
            }
            Some(reply) => self.send(Action::Solver(reply)),
            None => {
                self.end_solver();
                let message = "The solver stopped unexpectedly, and has been replaced. Your \
                               drawing is safe: press Solve to try again.";
                self.send(Action::Batch(vec![Action::SolverLost, Action::Alert(message.into())]));
            }
        }
    }
}
