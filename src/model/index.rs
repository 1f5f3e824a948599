//! Positions in a document's lists, as types that can't be mixed up.

use serde::{Deserialize, Serialize};

/// A position in [`Document::nodes`](super::Document::nodes).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NodeIx(pub usize);

/// A position in [`Document::arcs`](super::Document::arcs).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ArcIx(pub usize);
