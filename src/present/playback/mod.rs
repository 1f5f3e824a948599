//! What the page is showing: one version of the problem, its run so far, and a place in that run.

mod drawing;
mod focus;
mod moment;
mod position;
mod run;

pub use drawing::Drawing;
pub use focus::{Focus, Picking, Pointed, Preview, Purpose};
pub use moment::Moment;
pub use position::{Position, Step};
pub use run::{Run, Sample};
