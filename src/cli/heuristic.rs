//! `corepoint heuristic`

use serde_json::json;

use super::input::Input;
use super::options::one_of;
use super::output::{self, print};
use crate::model::InputError;
use crate::model::number::{exact, short};
use crate::solver::cuts::Formulation;
use crate::solver::family;
use crate::solver::heuristics::Heuristic;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The heuristic
    #[arg(long, value_parser = one_of::<Heuristic>(
        &["greedy", "interchange", "add-drop", "h1", "h2", "h3", "h3-greedy"]))]
    name: Heuristic,
    #[command(flatten)]
    time_limit: super::time_limit::TimeLimit,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<(), InputError> {
    let unfinished =
        arguments.json.then(|| json!({"status": "limit", "objective": null, "open": []}));
    arguments.time_limit.within(unfinished, || answer(arguments))
}

fn answer(arguments: &Arguments) -> Result<(), InputError> {
    let (_, problem) = arguments.input.read()?;
    let trace = family::of(&problem, Formulation::Disaggregated)?.heuristic(arguments.name)?;
    let (design, cost) = trace.result.unwrap_or((Vec::new(), f64::INFINITY));
    let open = problem.space.open_names(&design);
    if arguments.json {
        print(json!({"objective": output::number(cost), "open": open}));
        return Ok(());
    }
    for (index, step) in trace.moves.iter().enumerate() {
        print(format!("{:>4}. {}", index + 1, step.reason));
    }
    if cost.is_infinite() {
        print("The heuristic found no feasible design.");
        return Ok(());
    }
    print(format!("Cost: {}\nOpen: {}", exact(cost), output::open_text(&open)));
    if let Some(ratio) = trace.worst_ratio {
        print(format!("That is at most {} times the optimum.", short(ratio)));
    }
    Ok(())
}
