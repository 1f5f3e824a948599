//! Pseudocosts: how much branching on a choice has raised the bound before, for each unit that the
//! choice was pushed down or up. They say which branch is likely to raise it most now.

pub struct Pseudocosts {
    /// By choice, down and then up.
    by_choice: Vec<[Average; 2]>,
    overall: [Average; 2],
    /// The weight that the earlier observations keep when a new one comes.
    memory: f64,
}

#[derive(Clone, Copy, Default)]
pub struct Average {
    pub sum: f64,
    pub count: f64,
}

impl Pseudocosts {
    /// With a `memory` of 1 every observation counts alike. Below 1, old ones fade.
    pub fn new(memory: f64) -> Self {
        Self { by_choice: Vec::new(), overall: Default::default(), memory }
    }

    /// Notes that moving a choice by `distance` raised the bound by `rise`.
    pub fn record(&mut self, choice: usize, up: bool, distance: f64, rise: f64) {
        if self.by_choice.len() <= choice {
            self.by_choice.resize(choice + 1, Default::default());
        }
        let side = usize::from(up);
        for average in [&mut self.by_choice[choice][side], &mut self.overall[side]] {
            average.sum = self.memory * average.sum + rise.max(0.0) / distance;
            average.count = self.memory * average.count + 1.0;
        }
    }

    pub fn observed(&self, choice: usize, up: bool) -> Average {
        self.by_choice.get(choice).map_or_else(Average::default, |sides| sides[usize::from(up)])
    }

    /// The rise to expect for each unit. A choice with no history is taken to be like the others.
    pub fn estimate(&self, choice: usize, up: bool) -> f64 {
        let own = self.observed(choice, up);
        let average = if own.count > 0.0 { own } else { self.overall[usize::from(up)] };
        if average.count > 0.0 { average.sum / average.count } else { 0.0 }
    }
}
