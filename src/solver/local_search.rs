//! Greedy, add-drop and interchange, one best move at a time, over any way of pricing the moves.
//! Greedy and then interchange is the thesis's start (Cornuéjols, Fisher and Nemhauser 1977).

use super::heuristics::{Heuristic, Move, Trace};
use super::tolerance;
use crate::model::{InputError, Space, number};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Change {
    pub open: Option<usize>,
    pub close: Option<usize>,
}

/// The kinds of change to consider.
#[derive(Clone, Copy)]
pub struct Kinds {
    pub add: bool,
    pub drop: bool,
    pub swap: bool,
}

pub const ADD: Kinds = Kinds { add: true, drop: false, swap: false };
pub const DROP: Kinds = Kinds { add: false, drop: true, swap: false };

/// How bad a design is. Less is better, field by field.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Score {
    /// How far it is from meeting the constraints and from serving everyone, the graver first.
    pub faults: [f64; 2],
    /// The fixed costs, and the cost of what is served.
    pub cost: f64,
}

/// A design that can price the changes to it.
pub trait Priced: Sized {
    /// The share of the cost that a move must save, so that rounding can't send a walk in circles.
    const LEAST_SAVING: f64;

    fn design(&self) -> Vec<f64>;
    fn score(&self) -> Score;
    fn serves_everyone(&self) -> bool;
    /// The change that leaves the best score, even if that is worse than now. The first wins a tie.
    fn best_change(&self, kinds: Kinds) -> Result<Option<Change>, InputError>;
    fn after(&self, change: Change) -> Result<Self, InputError>;
    /// What the move to a score does about the faults, to follow "Opening A". `None` if nothing.
    fn remedy(&self, after: Score) -> Option<String>;
}

impl Change {
    /// Each choice that it changes, with +1 for opening and −1 for closing.
    pub fn steps(self) -> impl Iterator<Item = (usize, f64)> {
        self.open.map(|it| (it, 1.0)).into_iter().chain(self.close.map(|it| (it, -1.0)))
    }
}

impl Kinds {
    /// Without a p, an interchange may also leave out either of its halves.
    pub fn interchange(p: Option<usize>) -> Self {
        Self { add: p.is_none(), drop: p.is_none(), swap: true }
    }
}

impl Score {
    pub fn beats(self, other: Self, margin: f64) -> bool {
        Self { cost: tolerance::raised(self.cost, margin), ..self } < other
    }
}

/// Each heuristic begins with `greedy` moves: until p sites are open or, without a p, none helps.
pub fn run(
    space: &Space,
    start: impl Priced,
    greedy: Kinds,
    p: Option<usize>,
    heuristic: Heuristic,
) -> Result<Trace, InputError> {
    if !Heuristic::LOCAL_SEARCHES.contains(&heuristic) {
        return Err(InputError(
            "H1, H2 and H3 choose arcs under a budget. For a location problem, use greedy, \
             interchange or add-drop."
                .into(),
        ));
    }
    let (initial, mut walk) = (start.design(), Walk { space, current: start, moves: Vec::new() });
    match p {
        Some(p) => walk.fill(p)?,
        None => walk.descend(greedy)?,
    }
    match (heuristic, p) {
        (Heuristic::Interchange, _) => walk.descend(Kinds::interchange(p))?,
        (Heuristic::AddDrop, None) => walk.descend(Kinds { drop: true, ..ADD })?,
        (Heuristic::AddDrop, Some(_)) => walk.add_and_drop()?,
        _ => {}
    }
    let (design, cost) = (walk.current.design(), walk.current.score().cost);
    let is_feasible = walk.current.serves_everyone() && space.allows(&design);
    let result = is_feasible.then_some((design, cost));
    Ok(Trace { initial, moves: walk.moves, result, worst_ratio: None })
}

struct Walk<'a, P> {
    space: &'a Space,
    current: P,
    moves: Vec<Move>,
}

impl<P: Priced> Walk<'_, P> {
    fn fill(&mut self, p: usize) -> Result<(), InputError> {
        while self.current.design().iter().sum::<f64>() < p as f64
            && let Some(change) = self.current.best_change(ADD)?
        {
            self.take(change, self.current.after(change)?, true);
        }
        Ok(())
    }

    fn descend(&mut self, kinds: Kinds) -> Result<(), InputError> {
        while let Some(change) = self.current.best_change(kinds)?
            && self.take_if_better(change, true)?
        {}
        Ok(())
    }

    /// The best site is added and then the least useful one dropped, as one move. That need not be
    /// the best swap.
    fn add_and_drop(&mut self) -> Result<(), InputError> {
        while let Some(add) = self.current.best_change(ADD)?
            && let Some(drop) = self.current.after(add)?.best_change(DROP)?
            && add.open != drop.close
            && self.take_if_better(Change { open: add.open, close: drop.close }, false)?
        {}
        Ok(())
    }

    fn take_if_better(&mut self, change: Change, is_best: bool) -> Result<bool, InputError> {
        let next = self.current.after(change)?;
        let is_better = next.score().beats(self.current.score(), P::LEAST_SAVING);
        if is_better {
            self.take(change, next, is_best);
        }
        Ok(is_better)
    }

    fn take(&mut self, change: Change, next: P, is_best: bool) {
        let name = |choice: usize| self.space.variables[choice].name.as_str();
        let action = match (change.open.map(name), change.close.map(name)) {
            (Some(new), Some(old)) => format!("Opening {new} in place of {old}"),
            (Some(new), None) => format!("Opening {new}"),
            (None, old) => format!("Closing {}", old.unwrap_or_default()),
        };
        let (before, after) = (self.current.score().cost, next.score().cost);
        let effect = self.current.remedy(next.score()).unwrap_or_else(|| match after < before {
            true if is_best => format!("saves the most, {}", number::short(before - after)),
            true => format!("saves {}", number::short(before - after)),
            false => "saves nothing, but another site must open".into(),
        });
        self.moves.push(Move {
            opened: change.open.into_iter().collect(),
            closed: change.close.into_iter().collect(),
            cost: if next.serves_everyone() { after } else { f64::INFINITY },
            reason: format!("{action} {effect}."),
        });
        self.current = next;
    }
}
