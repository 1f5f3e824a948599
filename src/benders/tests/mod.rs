//! The loops against enumeration, and against the thesis's examples.

mod known_values;
mod properties;
mod settings;

/// How many seeds a property test takes. `COREPOINT_SEEDS=20` makes it twenty times as many.
pub fn seeds(usual: u64) -> u64 {
    usual * std::env::var("COREPOINT_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}
