//! Seeded networks.
