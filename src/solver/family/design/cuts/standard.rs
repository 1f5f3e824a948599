//! The standard cut: π is the distance from the origin over the built links.
//!
//! A link's γ is then what it would shorten the way to its far end by, whether or not the flow
//! has any use for that end.

/// Vertices out of reach take the largest finite distance, so no built link has a γ.
pub fn potentials(from_origin: &[f64]) -> Vec<f64> {
    let farthest =
        from_origin.iter().copied().filter(|distance| distance.is_finite()).fold(0.0, f64::max);
    from_origin.iter().map(|distance| distance.min(farthest)).collect()
}
