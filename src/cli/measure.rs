//! `corepoint measure`, for scripts/bench. Starting a process takes longer than many a solve, so
//! the clock is read inside it.

use std::path::PathBuf;
use std::time::Instant;

use super::output::print;
use crate::model::InputError;
use crate::solver::measure::measure;

/// A run is repeated until this many seconds have passed, and the mean is reported.
const LEAST_SECONDS: f64 = 0.2;

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    #[arg(long)]
    p: Option<usize>,
    #[arg(long, value_name = "SECONDS")]
    time_limit: f64,
    #[arg(long, default_value = "fast")]
    method: String,
}

pub fn run(
    &Arguments { ref file, p, time_limit, ref method }: &Arguments,
) -> Result<(), InputError> {
    let bytes = std::fs::read(file);
    let bytes = bytes.map_err(|error| InputError(format!("{}: {error}", file.display())))?;
    let (began, mut runs) = (Instant::now(), 0.0);
    loop {
        let start = Instant::now();
        let mut result =
            measure(bytes.clone(), p, method, &|| start.elapsed().as_secs_f64() >= time_limit);
        let seconds = began.elapsed().as_secs_f64();
        runs += 1.0;
        if seconds >= LEAST_SECONDS {
            result["seconds"] = (seconds / runs).into();
            print(result);
            return Ok(());
        }
    }
}
