//! What the page is showing: one version of the problem, its run so far, and a place in that run.

mod drawing;
mod focus;
mod moment;
#[cfg(test)]
mod played;
mod position;
mod run;
mod shown;

pub use drawing::Drawing;
pub use focus::{Focus, Idea, Picking, Pointed, Preview, Purpose};
pub use moment::Moment;
#[cfg(test)]
pub use played::Played;
pub use position::{Position, Step};
pub use run::{Run, Sample};
pub use shown::Role;
