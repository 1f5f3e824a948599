//! Sorting by a number. `sort_by` compiles a whole sort for each comparison, some 10 KB of the
//! download, and these share one. An inner loop is quicker with its own.

/// Both keep ties in their order.
pub trait Sort<T> {
    fn sort_rising(&mut self, key: impl FnMut(&T) -> f64);

    fn sort_falling(&mut self, mut key: impl FnMut(&T) -> f64) {
        self.sort_rising(|item| -key(item));
    }
}

impl<T> Sort<T> for [T] {
    fn sort_rising(&mut self, mut key: impl FnMut(&T) -> f64) {
        // With a negative number's other bits flipped, the bits are in the order of the numbers.
        let in_order = |bits: i64| if bits < 0 { bits ^ i64::MAX } else { bits };
        self.sort_by_cached_key(|item| in_order(key(item).to_bits().cast_signed()));
    }
}

/// The `count` positions with the smallest numbers, in order. No number may be negative.
pub fn smallest(
    count: usize,
    items: impl Iterator<Item = (f64, usize)>,
) -> impl Iterator<Item = (f64, usize)> {
    let mut items: Vec<(u64, usize)> = items.map(|(key, at)| (key.to_bits(), at)).collect();
    if count < items.len() {
        items.select_nth_unstable(count);
        items.truncate(count);
    }
    items.sort_unstable();
    items.into_iter().map(|(bits, at)| (f64::from_bits(bits), at))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_stable_sort_by_comparison() {
        let keys = [2.0, -1.5, f64::INFINITY, 0.0, -1e300, 2.0, -0.0, 1e-310, -1.5];
        let [mut ours, mut theirs] = [[0, 1, 2, 3, 4, 5, 6, 7, 8]; 2];
        ours.sort_rising(|&index| keys[index]);
        theirs.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
        assert_eq!(ours, theirs);
        ours.sort_falling(|&index| keys[index]);
        theirs.sort_by(|&a, &b| keys[b].total_cmp(&keys[a]));
        assert_eq!(ours, theirs);
    }
}
