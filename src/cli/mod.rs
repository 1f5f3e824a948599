//! The command line. Each verb is a file, with its arguments and a `run`.

mod check;
mod convert;
mod cut;
mod experiments;
mod generate;
mod heuristic;
mod homework;
mod input;
mod measure;
mod measure_traffic;
mod options;
mod output;
mod price;
mod report;
mod solve;
mod time_limit;

use std::process::ExitCode;

use clap::Parser;

use crate::model::InputError;

/// Benders decomposition for facility location, network design and mixed-integer programs.
#[derive(Parser)]
#[command(name = "corepoint", version)]
enum Verb {
    /// Solve a problem
    Solve(Box<solve::Arguments>),
    /// Print what one design costs, and its loads
    Price(price::Arguments),
    /// Print the cut that a design gives
    Cut(cut::Arguments),
    /// Judge a cut: invalid, slack, dominated, Pareto-optimal or unknown
    Check(check::Arguments),
    /// Run a heuristic
    Heuristic(heuristic::Arguments),
    /// Print a problem in another format
    Convert(convert::Arguments),
    /// Print a numbered homework, or mark answers to it
    Homework(homework::Arguments),
    /// Rerun the thesis's experiments
    Experiments(experiments::Arguments),
    /// Print a seeded random network, as a problem file
    Generate(generate::Arguments),
    #[command(hide = true)]
    Measure(measure::Arguments),
    #[command(hide = true)]
    MeasureTraffic(measure_traffic::Arguments),
}

/// Exits with 0 for any result, and 2 for bad input or usage.
pub fn main() -> ExitCode {
    // minilp panics on a singular basis. `lp` recovers from that, so there is nothing to report.
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("minilp")) {
            usual_hook(panic);
        }
    }));
    let result = match Verb::parse() {
        Verb::Solve(arguments) => solve::run(&arguments),
        Verb::Price(arguments) => price::run(&arguments),
        Verb::Cut(arguments) => cut::run(&arguments),
        Verb::Check(arguments) => check::run(&arguments),
        Verb::Heuristic(arguments) => heuristic::run(&arguments),
        Verb::Convert(arguments) => convert::run(&arguments),
        Verb::Homework(arguments) => homework::run(&arguments),
        Verb::Experiments(arguments) => experiments::run(&arguments),
        Verb::Generate(arguments) => generate::run(&arguments),
        Verb::Measure(arguments) => measure::run(&arguments),
        Verb::MeasureTraffic(arguments) => measure_traffic::run(&arguments),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(InputError(message)) => {
            output::note(format!("error: {message}"));
            ExitCode::from(2)
        }
    }
}
