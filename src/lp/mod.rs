//! Linear programs, solved safely. No minilp type leaves this module.

use serde::{Deserialize, Serialize};

/// The arithmetic broke down. The run stops with the bounds that it had, and claims nothing more.
#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[error("{0}")]
pub struct Failure(pub String);
