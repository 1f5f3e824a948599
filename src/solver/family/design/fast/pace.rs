//! Slices a run into steps. The search is written as plain loops in `async` functions, which count
//! their work here and are suspended whenever a step's worth is done. There is no executor.

use std::cell::Cell;
use std::future::poll_fn;
use std::task::Poll;

/// The work of one step. A unit takes about a nanosecond.
const STEP: u64 = 2_000_000;

pub struct Pace {
    step: u64,
    spent: Cell<u64>,
    paused_at: Cell<u64>,
}

impl Default for Pace {
    fn default() -> Self {
        Self::new(STEP)
    }
}

impl Pace {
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
            let mut resumed = false;
            let pause = |_: &mut std::task::Context| match std::mem::replace(&mut resumed, true) {
                true => Poll::Ready(()),
                false => Poll::Pending,
            };
            poll_fn(pause).await;
        }
    }
}
