//! A question about the current problem that is answered beside the run.

use std::cell::OnceCell;
use std::rc::Rc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{decode, encode};
use crate::formats::{self, json};
use crate::model::{Document, InputError, Problem};

/// Both it and its answer travel as postcard, so neither may skip fields or hold a `Document`.
pub trait Query: Clone + PartialEq + Serialize + DeserializeOwned + 'static {
    /// Whether an edit makes its answer stale.
    const READS_DOCUMENT: bool = true;
    type Answer: Serialize + DeserializeOwned + 'static;

    /// It may take long: a query that is no longer wanted is ended with its worker.
    fn answer(self, context: &Context<Self::Answer>) -> Result<Self::Answer, InputError>;

    /// How the worker tells the queries apart. It and the page are always built together.
    fn name() -> &'static str {
        std::any::type_name::<Self>()
    }
}

/// A document's text, and what has been made of it so far.
#[derive(Default)]
pub struct Subject {
    text: String,
    document: OnceCell<Result<Document, InputError>>,
    problem: OnceCell<Result<Rc<Problem>, InputError>>,
}

impl Subject {
    pub fn new(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

pub struct Context<'a, A> {
    subject: &'a Subject,
    clock: &'a dyn Fn() -> f64,
    started: f64,
    report: &'a dyn Fn(&A),
}

impl<A> Context<'_, A> {
    /// The document that was on screen when the query was asked.
    pub fn document(&self) -> Result<&Document, InputError> {
        let Subject { text, document, .. } = self.subject;
        document.get_or_init(|| json::parse(text)).as_ref().map_err(Clone::clone)
    }

    pub fn problem(&self) -> Result<Rc<Problem>, InputError> {
        self.subject.problem.get_or_init(|| formats::problem(self.document()?).map(Rc::new)).clone()
    }

    /// The time since the query began.
    pub fn seconds(&self) -> f64 {
        (self.clock)() - self.started
    }

    /// Shows an answer that is not complete yet.
    pub fn report(&self, partial: &A) {
        (self.report)(partial);
    }
}

/// A query as it arrives.
pub struct Call<'a> {
    pub query: &'a [u8],
    pub subject: &'a Subject,
    pub clock: &'a dyn Fn() -> f64,
    pub report: &'a dyn Fn(Vec<u8>),
}

impl Call<'_> {
    pub fn answer<Q: Query>(self) -> Result<Vec<u8>, InputError> {
        let Self { query, subject, clock, report } = self;
        let report = |partial: &Q::Answer| report(encode(partial));
        let context = Context { subject, clock, started: clock(), report: &report };
        Ok(encode(&decode::<Q>(query)?.answer(&context)?))
    }
}
