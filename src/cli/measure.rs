//! `corepoint measure`, for scripts/bench. Starting a process takes longer than many a solve, so
//! the clock is read inside it.

use std::path::PathBuf;
use std::time::Instant;

use serde_json::Value;

use super::output::print;
use crate::model::InputError;
use crate::solver::measure::measure;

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
    print(timed(LEAST_SECONDS, || {
        let start = Instant::now();
        measure(bytes.clone(), p, method, &|| start.elapsed().as_secs_f64() >= time_limit)
    }));
    Ok(())
}

/// Repeats a run until `least_seconds` have passed, and adds the mean time to its last result.
pub fn timed(least_seconds: f64, run: impl Fn() -> Value) -> Value {
    let (began, mut runs) = (Instant::now(), 0.0);
    loop {
        let (mut result, seconds) = (run(), began.elapsed().as_secs_f64());
        runs += 1.0;
        if seconds >= least_seconds {
            result["seconds"] = (seconds / runs).into();
            return result;
        }
    }
}
