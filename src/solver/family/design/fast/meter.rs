//! Slices the work on a node, so that the page can show progress and stop a run.
//!
//! That work is written as plain loops in `async` functions. They count it here, and are suspended
//! whenever a slice is done. There is no executor: `relaxation` resumes them.

use std::cell::Cell;

use crate::solver::tree::STEP_WORK;

/// Counts work in place of a clock. A unit takes about a nanosecond.
pub struct WorkMeter {
    step: u64,
    spent: Cell<u64>,
    paused_at: Cell<u64>,
}

impl Default for WorkMeter {
    fn default() -> Self {
        Self::new(STEP_WORK / 2)
    }
}

impl WorkMeter {
    pub fn new(step: u64) -> Self {
        Self { step, spent: Cell::new(0), paused_at: Cell::new(0) }
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    pub async fn spend(&self, work: usize) {
        self.spent.set(self.spent() + work as u64);
        if self.spent() - self.paused_at.get() >= self.step {
            self.paused_at.set(self.spent());
            crate::solver::pause().await;
        }
    }
}
