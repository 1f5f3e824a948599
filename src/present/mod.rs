//! A moment of a run as words, formulas, shapes, tables and charts.

pub mod analysis;
pub mod explain;
pub mod playback;
pub mod scene;
pub mod table;
pub mod tolerance;
pub mod traffic;
pub mod views;
pub mod workbook;
