//! `--time-limit`, for every verb that can run long.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::output::{has_printed, note, print};

#[derive(clap::Args)]
pub struct TimeLimit {
    /// Stop after this long, with what is known by then
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    time_limit: Option<Duration>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds >= 0.0);
    Ok(Duration::from_secs_f64(seconds.ok_or("it must be a number, and not negative")?.min(1e9)))
}

impl TimeLimit {
    /// When the time is up, if it begins now.
    pub fn deadline(&self) -> Option<Instant> {
        self.time_limit.map(|limit| Instant::now() + limit)
    }

    /// Does work that can't be interrupted. If the time is up first, the program says so and ends,
    /// after printing `json` if there is any.
    pub fn within<T>(&self, json: Option<serde_json::Value>, work: impl FnOnce() -> T) -> T {
        let Some(limit) = self.time_limit else { return work() };
        let is_done = Arc::new(Mutex::new(false));
        let watched = Arc::clone(&is_done);
        std::thread::spawn(move || {
            std::thread::sleep(limit);
            let is_done = watched.lock().unwrap_or_else(PoisonError::into_inner);
            // Holding the output keeps the work from printing a second answer.
            let _output = std::io::stdout().lock();
            if !*is_done && (json.is_none() || !has_printed()) {
                note("Stopped at the time limit, before the answer was complete.");
                json.into_iter().for_each(print);
                std::process::exit(0);
            }
        });
        let result = work();
        *is_done.lock().unwrap_or_else(PoisonError::into_inner) = true;
        result
    }
}
