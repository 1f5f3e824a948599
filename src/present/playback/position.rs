//! A place on the timeline. Shared links store it, so no name here may change.

use serde::{Deserialize, Serialize};

/// The four steps of an iteration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Step {
    Propose,
    Price,
    Duals,
    Cut,
}

impl Step {
    pub const ALL: [Self; 4] = [Self::Propose, Self::Price, Self::Duals, Self::Cut];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Position {
    /// The problem alone.
    #[default]
    Start,
    /// Iterations count from 0.
    At { iteration: usize, step: Step },
    /// The best that is known: the result, or the progress of a solve.
    End,
}

impl Position {
    /// The position that this many steps from the start lead to, in a run without end.
    pub fn after(steps: usize) -> Self {
        steps.checked_sub(1).map_or(Self::Start, |steps| Self::At {
            iteration: steps / 4,
            step: Step::ALL[steps % 4],
        })
    }

    /// The steps from the start, in a run of this many iterations.
    pub fn steps(self, iterations: usize) -> usize {
        match self {
            Self::Start => 0,
            Self::At { iteration, step } => {
                iteration.saturating_mul(4).saturating_add(step as usize + 1)
            }
            Self::End => 4 * iterations + 1,
        }
    }

    pub fn iteration(self) -> Option<usize> {
        match self {
            Self::At { iteration, .. } => Some(iteration),
            Self::Start | Self::End => None,
        }
    }
}
