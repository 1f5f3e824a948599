//! A student's answers, which are part of the page's state.

use crate::app::components::prelude::*;
use crate::teach::homework::Work;

/// Keys can come faster than the page is redrawn, so handlers start from the latest answers.
#[derive(Clone)]
pub struct Notebook(pub Store);

impl Notebook {
    pub fn work(&self) -> Work {
        self.0.latest().homework().map(|(_, work)| Work::clone(work)).unwrap_or_default()
    }

    pub fn changes<T: 'static>(&self, change: impl Fn(&mut Work, T) + 'static) -> Callback<T> {
        let notebook = self.clone();
        self.0.callback(move |value| {
            let mut work = notebook.work();
            change(&mut work, value);
            Action::Answer(work.into())
        })
    }
}
