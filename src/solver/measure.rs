//! One whole run for the benchmark, from a file's bytes to its answer. It is the same code natively
//! and in a browser.

use std::rc::Rc;

use serde_json::{Value, json};

use crate::formats::{self, ReadOptions, Source};
use crate::solver::{self, Settings, Status};

/// In place of a method: solves for every number of sites up to this one, as Ask's chart does.
const SWEEP: (&str, usize) = ("sweep", 20);

/// Reads a file and solves it by the named method, until `is_late`. A fault is returned as `error`.
pub fn measure(
    bytes: Vec<u8>,
    p: Option<usize>,
    method: &str,
    is_late: &dyn Fn() -> bool,
) -> Value {
    let run = || -> Result<Value, String> {
        let (source, options) = (Source { name: String::new(), bytes }, ReadOptions::default());
        let reading = formats::read(&[source], &ReadOptions { p, ..options });
        let document = reading.map_err(|error| error.message)?.document;
        let problem = Rc::new(formats::problem(&document).map_err(|error| error.0)?);
        if method == SWEEP.0 {
            let mut counts = solver::SiteCounts::new(Rc::unwrap_or_clone(problem));
            let outcomes: Result<Vec<_>, _> =
                (1..=SWEEP.1).map(|count| counts.solve(count, is_late)).collect();
            let outcomes = outcomes.map_err(|error| error.0)?;
            let total: f64 = outcomes.iter().map(|outcome| outcome.upper_bound).sum();
            let optimal = outcomes.iter().all(|outcome| outcome.status == Status::Optimal);
            return Ok(json!({"optimal": optimal, "lower": total, "upper": total}));
        }
        let method = serde_json::from_value(method.into()).map_err(|error| error.to_string())?;
        let settings = Settings { method, ..Settings::default() };
        let outcome = solver::solve_until(&problem, &settings, is_late).map_err(|error| error.0)?;
        Ok(json!({
            "optimal": outcome.status == Status::Optimal,
            "lower": outcome.lower_bound,
            "upper": outcome.upper_bound,
            "nodes": outcome.tree.total,
        }))
    };
    run().unwrap_or_else(|error| json!({ "error": error }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_reports_an_optimum_a_stop_or_a_fault() {
        let path = b"3 2 1\n1 2 3\n2 3 4\n";
        let solved = measure(path.into(), Some(2), "fast", &|| false);
        assert_eq!((&solved["optimal"], &solved["upper"]), (&json!(true), &json!(3.0)));
        assert_eq!(measure(path.into(), None, "fast", &|| true)["optimal"], false);
        assert!(measure(Vec::new(), None, "fast", &|| false)["error"].is_string());
    }
}
