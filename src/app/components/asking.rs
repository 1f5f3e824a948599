//! Side queries, answered one at a time in a worker of their own.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Weak;

use gloo_timers::callback::Timeout;

use super::prelude::*;
use super::worker_link::WorkerLink;
use crate::app::worker::{Query, Reply, Request, decode, encode};
use crate::formats::json;
use crate::model::{Document, InputError};

/// How long a query that nobody wants may keep the worker before it is ended.
const GRACE_MILLISECONDS: u32 = 300;

pub enum Asked<A> {
    /// Also when there is no query.
    Waiting,
    Partial(Rc<A>),
    Ready(Rc<A>),
    Failed(String),
}

impl<A> Asked<A> {
    /// The answer, complete or not.
    pub fn so_far(&self) -> Option<&Rc<A>> {
        match self {
            Self::Partial(answer) | Self::Ready(answer) => Some(answer),
            Self::Waiting | Self::Failed(_) => None,
        }
    }
}

impl<A> Clone for Asked<A> {
    fn clone(&self) -> Self {
        match self {
            Self::Waiting => Self::Waiting,
            Self::Partial(answer) => Self::Partial(Rc::clone(answer)),
            Self::Ready(answer) => Self::Ready(Rc::clone(answer)),
            Self::Failed(message) => Self::Failed(message.clone()),
        }
    }
}

/// Asks again whenever the query or the document changes, and never returns an answer to another.
#[hook]
pub fn use_query<Q>(query: Option<Q>) -> Asked<Q::Answer>
where
    Q: Query,
{
    let store = use_store();
    let key = (query, if Q::READS_DOCUMENT { store.state.version } else { 0 });
    let heard = use_state(|| None);
    let setter = heard.setter();
    use_effect_with(key.clone(), move |key| {
        let asked = key.clone();
        let on_answer = move |answer| setter.set(Some((asked.clone(), answer)));
        let id = key.0.as_ref().map(|query| store.ask(query, on_answer));
        move || id.into_iter().for_each(|id| store.driver.queue.withdraw(id))
    });
    match &*heard {
        Some((asked, answer)) if *asked == key => answer.clone(),
        _ => Asked::Waiting,
    }
}

impl Store {
    /// Asks about the document on screen. Returns the id by which the query can be withdrawn.
    fn ask<Q: Query>(&self, query: &Q, on_answer: impl Fn(Asked<Q::Answer>) + 'static) -> u64 {
        let listener = move |answer: Result<Vec<u8>, InputError>, is_complete| {
            on_answer(match answer.and_then(|bytes| decode(&bytes)) {
                Ok(answer) if is_complete => Asked::Ready(Rc::new(answer)),
                Ok(answer) => Asked::Partial(Rc::new(answer)),
                Err(error) => Asked::Failed(error.0),
            });
        };
        let document = Q::READS_DOCUMENT.then(|| Rc::clone(self.state.document()));
        let (queue, listener) = (&self.driver.queue, Rc::new(listener));
        let (id, name, query) =
            (queue.asked.replace(queue.asked.get() + 1), Q::name(), encode(query));
        queue.waiting.borrow_mut().push_back(Pending { id, name, query, document, listener });
        queue.post_next();
        id
    }

    /// Asks, and acts on the answer even if the component has gone by then. A failure is the alert.
    pub fn fetch<Q: Query>(&self, query: &Q, then: impl Fn(&Self, &Q::Answer) + 'static) {
        let store = self.clone();
        self.ask(query, move |answer| match answer {
            Asked::Ready(answer) => then(&store, &answer),
            Asked::Failed(message) => store.send(Action::Alert(message)),
            Asked::Waiting | Asked::Partial(_) => {}
        });
    }
}

type Listener = Rc<dyn Fn(Result<Vec<u8>, InputError>, bool)>;

struct Pending {
    id: u64,
    name: &'static str,
    query: Vec<u8>,
    document: Option<Rc<Document>>,
    listener: Listener,
}

pub struct QueryQueue {
    worker: WorkerLink,
    waiting: RefCell<VecDeque<Pending>>,
    /// The query in the worker. It has no listener once it is withdrawn.
    current: RefCell<Option<(u64, Option<Listener>)>>,
    /// The document that the worker has.
    subject: RefCell<Option<Rc<Document>>>,
    asked: Cell<u64>,
    grace: RefCell<Option<Timeout>>,
}

impl QueryQueue {
    pub fn new() -> Rc<Self> {
        Rc::new_cyclic(|queue: &Weak<Self>| {
            let queue = queue.clone();
            let on_reply = move |reply| {
                if let Some(queue) = queue.upgrade() {
                    queue.hear(reply);
                }
            };
            Self {
                worker: WorkerLink::new("queries", on_reply),
                waiting: RefCell::default(),
                current: RefCell::default(),
                subject: RefCell::default(),
                asked: Cell::new(0),
                grace: RefCell::default(),
            }
        })
    }

    fn post_next(&self) {
        if self.current.borrow().is_some() {
            return;
        }
        let Some(next) = self.waiting.borrow_mut().pop_front() else { return };
        let is_new = |document: &Rc<Document>| {
            let before = self.subject.replace(Some(Rc::clone(document)));
            before.is_none_or(|before| !Rc::ptr_eq(&before, document))
        };
        let document = next.document.filter(is_new).map(|document| json::write(&document));
        self.current.replace(Some((next.id, Some(next.listener))));
        self.worker.post(&Request::Ask { name: next.name.into(), document, query: next.query });
    }

    fn withdraw(self: &Rc<Self>, id: u64) {
        self.waiting.borrow_mut().retain(|pending| pending.id != id);
        if self.current.borrow().as_ref().is_some_and(|current| current.0 == id) {
            self.current.replace(Some((id, None)));
            self.end_after_grace();
        }
    }

    fn end_after_grace(self: &Rc<Self>) {
        let (queue, was_ready) = (Rc::clone(self), self.worker.is_ready());
        let end = move || if was_ready { queue.hear(None) } else { queue.end_after_grace() };
        self.grace.replace(Some(Timeout::new(GRACE_MILLISECONDS, end)));
    }

    fn hear(&self, reply: Option<Reply>) {
        let answer = match reply {
            Some(Reply::Partial(answer)) => {
                let listener = self.current.borrow().as_ref().and_then(|it| it.1.clone());
                return listener.map_or((), |tell| tell(Ok(answer), false));
            }
            Some(Reply::Answered(answer)) => answer,
            Some(_) => return,
            None => {
                self.worker.end();
                self.subject.take();
                Err(InputError("The solver stopped unexpectedly. Your drawing is safe.".into()))
            }
        };
        self.grace.take();
        let listener = self.current.take().and_then(|current| current.1);
        self.post_next();
        if let Some(listener) = listener {
            listener(answer, true);
        }
    }
}
