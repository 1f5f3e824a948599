//! The master problem: branch and bound, enumeration and rounding.

mod tree;

pub use tree::{Branch, Fate, Tree, TreeNode};
