//! The command line. Each verb is a file, with its arguments and a `run`.

mod convert;
mod cut;
mod heuristic;
mod input;
mod options;
mod output;
mod report;
mod solve;

use std::process::ExitCode;

use clap::Parser;

use crate::model::InputError;

/// Benders decomposition for facility location, network design and mixed-integer programs.
#[derive(Parser)]
#[command(name = "corepoint", version)]
enum Verb {
    /// Solve a problem
    Solve(Box<solve::Arguments>),
    /// Print the cut that a design gives
    Cut(cut::Arguments),
    /// Run a heuristic
    Heuristic(heuristic::Arguments),
    /// Print a problem in another format
    Convert(convert::Arguments),
}

/// Exits with 0 for any result, and 2 for bad input or usage.
pub fn main() -> ExitCode {
    let result = match Verb::parse() {
        Verb::Solve(arguments) => solve::run(&arguments),
        Verb::Cut(arguments) => cut::run(&arguments),
        Verb::Heuristic(arguments) => heuristic::run(&arguments),
        Verb::Convert(arguments) => convert::run(&arguments),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(InputError(message)) => {
            output::note(format!("error: {message}"));
            ExitCode::from(2)
        }
    }
}
