//! `corepoint experiments`

use super::output::print;
use crate::model::InputError;
use crate::teach::EXPERIMENTS;

#[derive(clap::Args)]
pub struct Arguments {
    /// Only these of the thesis's tables
    #[arg(value_name = "TABLE", value_parser = EXPERIMENTS.map(|experiment| experiment.table))]
    tables: Vec<String>,
    /// The seed of the networks
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// An arc's fixed cost is this many times its length
    #[arg(long, value_name = "FACTOR", default_value_t = 2.0, allow_negative_numbers = true)]
    fixed_cost_factor: f64,
    #[command(flatten)]
    time_limit: super::time_limit::TimeLimit,
}

pub fn run(arguments: &Arguments) -> Result<(), InputError> {
    arguments.time_limit.within(None, || print_tables(arguments))
}

fn print_tables(
    Arguments { tables, seed, fixed_cost_factor, .. }: &Arguments,
) -> Result<(), InputError> {
    for experiment in &EXPERIMENTS {
        if tables.is_empty() || tables.iter().any(|table| table == experiment.table) {
            print(format!("{}\n", experiment.run(*seed, *fixed_cost_factor)?));
        }
    }
    Ok(())
}
