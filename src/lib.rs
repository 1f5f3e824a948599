//! Benders decomposition for facility location and network design, after R. T. Wong (1978).

// Only a WebAssembly build with every feature holds every caller, so dead code is judged there.
#![cfg_attr(
    not(all(target_arch = "wasm32", feature = "cli", feature = "web")),
    allow(dead_code, unused_imports)
)]

mod api;
#[cfg(any(test, target_arch = "wasm32"))]
mod app;
#[cfg(feature = "cli")]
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
    #[cfg(all(target_arch = "wasm32", feature = "page"))]
    pub use crate::app::components::start as page;
    #[cfg(feature = "cli")]
    pub use crate::cli::main as command_line;
    #[cfg(all(target_arch = "wasm32", feature = "worker"))]
    pub use crate::{app::worker::host::serve as worker, solver::measure::measure};
}
