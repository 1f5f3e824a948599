//! Benders decomposition for facility location and network design, after R. T. Wong (1978).

// Only the WebAssembly build holds every caller, so that is where dead code is judged.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod api;
mod app;
mod cli;
mod formats;
mod model;
mod present;
mod solver;
mod teach;
#[cfg(test)]
mod testing;

pub use api::*;

/// What the three programs in `src/bin` call. It is not part of the library's interface.
#[doc(hidden)]
pub mod entry {
    #[cfg(target_arch = "wasm32")]
    pub use crate::app::components::start as page;
    #[cfg(target_arch = "wasm32")]
    pub use crate::app::worker::host::serve as worker;
    pub use crate::cli::main as command_line;
    pub use crate::solver::measure::measure;
}
