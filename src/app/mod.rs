//! The page: its state, its input, its components and its worker.

#[cfg(all(target_arch = "wasm32", feature = "page"))]
pub mod components;
mod datasheet;
mod editor;
mod input;
pub mod state;
pub mod worker;
