//! Pictures as lists of shapes. The canvas, SVG and TikZ are all written from the same [`Scene`].

pub mod chart;
pub mod geometry;
pub mod picture;
mod shape;
mod svg;
mod tikz;
mod tone;
mod typeface;

pub use shape::{Anchor, Dash, Form, Point, Scene, Shape, Stroke, Text};
pub use svg::{Colours, escape};
pub use tone::{Theme, Tone};
pub use typeface::Face;
