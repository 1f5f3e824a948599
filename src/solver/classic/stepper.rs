//! Runs the loop a step at a time. There is no executor: a step polls it once.

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Waker};

use super::run::Run;
use crate::model::InputError;
use crate::solver::decomposition::Decomposition;
use crate::solver::lp::Failure;
use crate::solver::{Event, Outcome, Settings, Solver, Status};

/// What the loop has told its caller.
pub struct News {
    pub events: Vec<Event>,
    pub outcome: Outcome,
}

pub struct Classic {
    news: Rc<RefCell<News>>,
    /// `None` once the loop has ended.
    rest: Option<Pin<Box<dyn Future<Output = ()>>>>,
}

impl Classic {
    pub fn new(
        parts: Decomposition,
        settings: &Settings,
        explain: bool,
    ) -> Result<Self, InputError> {
        let mut run = Run::new(parts, settings, explain)?;
        let news = Rc::clone(&run.news);
        let rest = async move {
            if let Err(Failure(reason)) = super::benders(&mut run).await {
                run.outcome.status = Status::Failed(reason);
            }
            run.report_iteration();
            run.news.borrow_mut().outcome = run.outcome;
        };
        Ok(Self { news, rest: Some(Box::pin(rest)) })
    }
}

impl Solver for Classic {
    fn step(&mut self, events: &mut Vec<Event>) {
        let context = &mut Context::from_waker(Waker::noop());
        self.rest.take_if(|rest| rest.as_mut().poll(context).is_ready());
        events.append(&mut self.news.borrow_mut().events);
        if self.rest.is_none() {
            events.push(Event::Finished(Box::new(self.outcome())));
        }
    }

    fn outcome(&self) -> Outcome {
        self.news.borrow().outcome.clone()
    }
}

impl Run {
    /// Ends the step. The next one goes on from here.
    pub async fn pause(&self) {
        self.news.borrow_mut().outcome.clone_from(&self.outcome);
        crate::solver::pause().await;
    }
}
