//! Which link to branch on, by pseudocosts: what earlier branches on it raised the bound by.

use super::bounder::ActiveNode;
use super::instance::State;
use super::unsettled::links_where;

/// For each link and side, the sum and the count of the bound's gains for a unit of change.
pub struct Pseudocosts(Vec<[(f64, f64); 2]>);

impl Pseudocosts {
    pub fn new(link_count: usize) -> Self {
        Self(vec![Default::default(); link_count])
    }

    pub fn record(&mut self, link: usize, up: bool, distance: f64, gain: f64) {
        let (sum, count) = &mut self.0[link][usize::from(up)];
        (*sum, *count) = (*sum + gain.max(0.0) / distance.max(0.05), *count + 1.0);
    }

    /// The gain for a unit of price, over the links that have been branched on.
    fn rate(&self, side: usize, prices: &[f64]) -> f64 {
        let (mut gained, mut paid) = (0.0, 0.0);
        for (gains, price) in self.0.iter().zip(prices).filter(|seen| seen.0[side].1 > 0.0) {
            (gained, paid) = (gained + gains[side].0 / gains[side].1, paid + price);
        }
        if gained > 0.0 && paid > 0.0 { gained / paid } else { 1.0 }
    }

    /// The free link that promises to raise both children's bounds most. Until it has been
    /// branched on, a link is expected to gain in proportion to its price.
    pub fn choose(&self, node: &ActiveNode, prices: &[f64]) -> Option<usize> {
        let rates = [0, 1].map(|side| self.rate(side, prices));
        let scored = |link: usize| {
            let y = node.estimate[link].clamp(1e-3, 1.0 - 1e-4);
            let [down, up] = [0, 1].map(|side| {
                let (sum, count) = self.0[link][side];
                (sum + rates[side] * prices[link]) / (count + 1.0)
            });
            (link, down * y * up * (1.0 - y))
        };
        let free = links_where(&node.states, |state| state == State::Free);
        free.into_iter().map(scored).max_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
    }
}
