//! Gaussian elimination, to find or to correct multipliers. What comes of it is checked afterwards.

use crate::solver::tolerance;

/// The most equations × unknowns.
const MOST_ENTRIES: usize = 20_000_000;

/// Σ coefficient · unknown = value.
pub type Equation = (Vec<(usize, f64)>, f64);

/// Meets each equation that is independent of those before it. An unknown that none needs is 0.
/// Pivots are chosen as if each unknown had the size given in `scales`; one of size 0 is not used.
pub fn solve<'a>(
    equations: impl ExactSizeIterator<Item = &'a Equation>,
    scales: &[f64],
) -> Vec<f64> {
    let mut solution = vec![0.0; scales.len()];
    if equations.len().saturating_mul(scales.len()) > MOST_ENTRIES {
        return solution;
    }
    let (mut pivots, mut work) = (Vec::<(usize, Equation)>::new(), solution.clone());
    for (terms, value) in equations {
        terms.iter().for_each(|&(unknown, weight)| work[unknown] = weight * scales[unknown]);
        let size = terms.iter().map(|term| work[term.0].abs()).fold(0.0, f64::max);
        let mut value = *value;
        for (pivot, (terms, pivot_value)) in &pivots {
            let factor = std::mem::take(&mut work[*pivot]);
            if factor != 0.0 {
                terms.iter().for_each(|&(unknown, weight)| work[unknown] -= factor * weight);
                value -= factor * pivot_value;
            }
        }
        let left = work.iter_mut().map(std::mem::take).enumerate();
        let mut terms: Vec<_> = left.filter(|term| term.1 != 0.0).collect();
        let largest =
            (0..terms.len()).max_by(|&a, &b| terms[a].1.abs().total_cmp(&terms[b].1.abs()));
        if let Some(largest) = largest.filter(|&at| terms[at].1.abs() > tolerance::TIE * size) {
            let (pivot, weight) = terms.swap_remove(largest);
            terms.iter_mut().for_each(|term| term.1 /= weight);
            pivots.push((pivot, (terms, value / weight)));
        }
    }
    for (pivot, (terms, value)) in pivots.iter().rev() {
        solution[*pivot] = terms.iter().fold(*value, |rest, term| rest - term.1 * solution[term.0]);
    }
    solution.iter_mut().zip(scales).for_each(|(unknown, scale)| *unknown *= scale);
    solution
}
