//! Local search for the fast method: the designs that are one flip or one swap from the incumbent.

use crate::model::Space;
use crate::solver::tree::Incumbent;

/// With no more free choices than this, the tree finds the best design as soon as a search would.
const FEW_CHOICES: usize = 12;
/// Swaps are tried only up to this many free choices, since their number is its square.
const SWAPPED_CHOICES: usize = 60;

pub struct Neighbours {
    start: Option<Vec<f64>>,
    /// The cost of the incumbent whose neighbours are being tried, and how many moves are left.
    centre: (f64, usize),
    /// The next move. It goes on from one incumbent to the next, so that every move gets its turn.
    position: usize,
}

impl Neighbours {
    pub fn new(start: Option<Vec<f64>>) -> Self {
        Self { start, centre: (f64::INFINITY, 0), position: 0 }
    }

    /// The start, and then each neighbour that the locks and constraints allow.
    pub fn next(&mut self, space: &Space, incumbent: &Incumbent) -> Option<Vec<f64>> {
        if self.start.is_some() || self.centre == (incumbent.cutoff(), 0) {
            return self.start.take();
        }
        let is_free =
            |&choice: &usize| space.variables[choice].lower < space.variables[choice].upper;
        let free: Vec<usize> = (0..space.variables.len()).filter(is_free).collect();
        let (count, best) = (free.len(), incumbent.design()?);
        let moves = match count {
            ..=FEW_CHOICES => 0,
            _ if count <= SWAPPED_CHOICES => count * count,
            _ => count,
        };
        if incumbent.cutoff() < self.centre.0 {
            self.centre = (incumbent.cutoff(), moves);
        }
        while self.centre.1 > 0 {
            // The first `count` moves pair each choice with itself, which is a flip.
            let (index, offset) = (self.position % count, self.position / count);
            let (first, second) = (free[index], free[(index + offset) % count]);
            (self.position, self.centre.1) = ((self.position + 1) % moves, self.centre.1 - 1);
            if first == second || best[first] > best[second] {
                let mut design = best.to_vec();
                (design[first], design[second]) = (1.0 - best[first], 1.0 - best[second]);
                if space.allows(&design) {
                    return Some(design);
                }
            }
        }
        None
    }
}
