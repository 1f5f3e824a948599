//! Benders decomposition for facility location and network design, after R. T. Wong (1978).

// Only the WebAssembly build holds every caller, so that is where dead code is judged.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod analysis;
mod api;
mod benders;
mod cli;
mod cuts;
mod datasheet;
mod editor;
mod examples;
mod explain;
mod formats;
mod formulations;
mod generate;
mod gesture;
mod heuristics;
mod layout;
mod lessons;
mod lp;
mod master;
mod measure;
mod model;
mod number;
mod playback;
mod scene;
mod session;
mod study;
#[cfg(test)]
mod testing;
#[cfg(target_arch = "wasm32")]
mod ui;
mod wording;
mod worker;

pub use api::*;

/// What the three programs in `src/bin` call. It is not part of the library's interface.
#[doc(hidden)]
pub mod entry {
    pub use crate::cli::main as command_line;
    pub use crate::measure::measure;
    #[cfg(target_arch = "wasm32")]
    pub use crate::{ui::start as page, worker::host::serve as worker};
}
