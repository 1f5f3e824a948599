//! Heuristics for location. Each begins with the greedy design, and the other two improve on it.
//! Greedy and then interchange is the thesis's start (Cornuéjols, Fisher and Nemhauser 1977).

mod breaches;
mod moves;
#[cfg(test)]
mod tests;

pub use breaches::Breaches;
use moves::{Change, Kinds, Priced, Score};

use crate::model::number;
use crate::model::{InputError, Location, Space};
use crate::solver::heuristics::{Heuristic, Move, Trace};
use crate::solver::tolerance;

const ADD: Kinds = Kinds { add: true, drop: false, swap: false };
const DROP: Kinds = Kinds { add: false, drop: true, swap: false };

pub fn run(space: &Space, location: &Location, heuristic: Heuristic) -> Result<Trace, InputError> {
    let mut walk = Walk::greedy(space, location);
    match heuristic {
        Heuristic::Greedy => {}
        Heuristic::Interchange => walk.interchange(),
        Heuristic::AddDrop => walk.add_and_drop(),
        Heuristic::H1 | Heuristic::H2 | Heuristic::H3 | Heuristic::H3Greedy => {
            return Err(InputError(
                "H1, H2 and H3 choose arcs under a budget. For a location problem, use greedy, \
                 interchange or add-drop."
                    .into(),
            ));
        }
    }
    Ok(walk.into_trace())
}

pub fn start(space: &Space, location: &Location) -> Option<Vec<f64>> {
    run(space, location, Heuristic::Interchange).ok()?.result.map(|(design, _)| design)
}

struct Walk<'a> {
    space: &'a Space,
    p: Option<usize>,
    current: Priced<'a>,
    moves: Vec<Move>,
}

impl<'a> Walk<'a> {
    /// From the locked sites, opens the best site until p are open or, without a p, none helps.
    fn greedy(space: &'a Space, location: &'a Location) -> Self {
        let current = Priced::new(space, location, locked_open(space));
        let mut walk = Self { space, p: location.p, current, moves: Vec::new() };
        let Some(p) = walk.p else {
            walk.descend(ADD);
            return walk;
        };
        while walk.current.open_count() < p
            && let Some(change) = walk.current.best_change(ADD)
        {
            walk.record(change, walk.current.after(change));
        }
        walk
    }

    /// Without a p, an interchange may also leave out either of its halves.
    fn interchange(&mut self) {
        self.descend(Kinds { add: self.p.is_none(), drop: self.p.is_none(), swap: true });
    }

    /// With a p, the best site is added and then the least useful one dropped, as one move.
    fn add_and_drop(&mut self) {
        if self.p.is_none() {
            return self.descend(Kinds { add: true, drop: true, swap: false });
        }
        while let Some(add) = self.current.best_change(ADD)
            && let Some(drop) = self.current.after(add).best_change(DROP)
            && add.open != drop.close
            && self.take_if_better(Change { open: add.open, close: drop.close })
        {}
    }

    fn descend(&mut self, kinds: Kinds) {
        while self.current.best_change(kinds).is_some_and(|change| self.take_if_better(change)) {}
    }

    /// The design is priced afresh, so rounding in the estimate can't send the walk in circles.
    fn take_if_better(&mut self, change: Change) -> bool {
        let next = self.current.after(change);
        let cost = tolerance::raised(next.score.cost, tolerance::IMPROVEMENT);
        let better = Score { cost, ..next.score } < self.current.score;
        if better {
            self.record(change, next);
        }
        better
    }

    fn record(&mut self, change: Change, next: Priced<'a>) {
        let name = |site: usize| &self.space.variables[site].name;
        let action = match (change.open.map(name), change.close.map(name)) {
            (Some(new), Some(old)) => format!("Opening {new} in place of {old}"),
            (Some(new), None) => format!("Opening {new}"),
            (None, old) => format!("Closing {}", old.map_or("", String::as_str)),
        };
        self.moves.push(Move {
            opened: change.open.into_iter().collect(),
            closed: change.close.into_iter().collect(),
            cost: next.score.total_cost(),
            reason: format!("{action} {}.", effect(self.current.score, next.score)),
        });
        self.current = next;
    }

    fn into_trace(self) -> Trace {
        let Priced { design, score, .. } = self.current;
        let feasible = score.stranded == 0 && self.space.allows(&design);
        Trace {
            initial: locked_open(self.space),
            moves: self.moves,
            result: feasible.then_some((design, score.cost)),
            worst_ratio: None,
        }
    }
}

fn locked_open(space: &Space) -> Vec<f64> {
    space.variables.iter().map(|variable| variable.lower).collect()
}

fn effect(before: Score, after: Score) -> String {
    let cost = number::short(after.cost);
    if after.breach < before.breach {
        let verb = if after.breach == 0 { "satisfies" } else { "comes nearest to satisfying" };
        format!("{verb} the rules")
    } else if after.breach > before.breach {
        "breaks the rules least, and another site must open".into()
    } else if after.stranded == 0 && before.stranded > 0 {
        format!("serves every customer at the least total cost, {cost}")
    } else if after.stranded < before.stranded {
        format!("reaches the most customers, and leaves {} without a site", after.stranded)
    } else if after.cost < before.cost {
        format!("saves the most, {}", number::short(before.cost - after.cost))
    } else {
        "saves nothing, but another site must open".into()
    }
}
