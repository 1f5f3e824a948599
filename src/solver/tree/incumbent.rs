//! The best design found so far.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A search shares this with its relaxation, whose heuristics may find a design at any moment.
pub struct Incumbent {
    design: RefCell<Option<Rc<[f64]>>>,
    cutoff: Cell<f64>,
}

impl Incumbent {
    /// Any design will be welcome.
    pub fn none() -> Rc<Self> {
        Self::below(f64::INFINITY)
    }

    /// Only a design that costs less than `cutoff` will be welcome.
    pub fn below(cutoff: f64) -> Rc<Self> {
        Rc::new(Self { design: RefCell::new(None), cutoff: Cell::new(cutoff) })
    }

    /// Keeps a design if it is the best so far, and returns whether it is. A cost of −∞ says that
    /// the problem is unbounded.
    pub fn offer(&self, design: &[f64], cost: f64) -> bool {
        let is_best = cost < self.cutoff();
        if is_best {
            self.design.replace(Some(design.into()));
            self.cutoff.set(cost);
        }
        is_best
    }

    /// The cost that a design must beat.
    pub fn cutoff(&self) -> f64 {
        self.cutoff.get()
    }

    pub fn design(&self) -> Option<Rc<[f64]>> {
        self.design.borrow().clone()
    }

    pub fn exists(&self) -> bool {
        self.design.borrow().is_some()
    }
}
