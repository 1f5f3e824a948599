//! Which link to branch on, by pseudocosts.

use super::bounder::ActiveNode;
use super::instance::State;
use super::unsettled::links_where;
use crate::solver::tree::Pseudocosts;

/// An estimate is kept off 0 and 1, so that links that seem decided are still ranked by their gains.
const ESTIMATES: (f64, f64) = (1e-3, 1.0 - 1e-4);

/// The gain for a unit of price, over the links that have been branched on.
fn rate(pseudocosts: &Pseudocosts, up: bool, prices: &[f64]) -> f64 {
    let (mut gained, mut paid) = (0.0, 0.0);
    let links =
        prices.iter().enumerate().map(|(link, price)| (pseudocosts.observed(link, up), price));
    for (gains, price) in links.filter(|seen| seen.0.count > 0.0) {
        (gained, paid) = (gained + gains.sum / gains.count, paid + price);
    }
    if gained > 0.0 && paid > 0.0 { gained / paid } else { 1.0 }
}

/// The free link that promises to raise both children's bounds most. Until it has been branched on,
/// a link is expected to gain in proportion to its price.
pub fn choose(pseudocosts: &Pseudocosts, node: &ActiveNode, prices: &[f64]) -> Option<usize> {
    let sides = [false, true].map(|up| (up, rate(pseudocosts, up, prices)));
    let scored = |link: usize| {
        let y = node.estimate[link].clamp(ESTIMATES.0, ESTIMATES.1);
        let [down, up] = sides.map(|(up, rate)| {
            let gains = pseudocosts.observed(link, up);
            (gains.sum + rate * prices[link]) / (gains.count + 1.0)
        });
        (link, down * y * up * (1.0 - y))
    };
    let free = links_where(&node.states, |state| state == State::Free);
    free.into_iter().map(scored).max_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
}
