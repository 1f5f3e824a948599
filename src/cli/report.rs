//! What `solve` prints.

use serde_json::{Value, json};

use super::output::{self, number, print};
use crate::api::{Solution, shown_bounds};
use crate::model::number::{exact, significant};
use crate::model::{Problem, Space, wording};
use crate::solver::cuts::Cut;
use crate::solver::family::{Designs, Facts, Family};
use crate::solver::{Iteration, Status, named_values};

/// The result so far. It holds no problem, so that another thread can print it.
pub struct Report {
    pub solution: Solution,
    pub iterations: usize,
    /// Each iteration as JSON text, which takes a small part of a [`Value`]'s memory.
    history: Vec<String>,
    is_json: bool,
    is_negated: bool,
    designs: Designs,
}

impl Report {
    pub fn new(problem: &Problem, facts: Facts, solution: Solution, is_json: bool) -> Self {
        let (is_negated, designs) = (facts.is_negated(problem), facts.designs);
        Self { solution, iterations: 0, history: Vec::new(), is_json, is_negated, designs }
    }

    /// The JSON field that holds a design.
    fn design_field(&self) -> &'static str {
        match self.designs {
            Designs::Open => "open",
            Designs::Values => "values",
            Designs::Multipliers => "multipliers",
        }
    }

    /// Keeps an iteration for the JSON, or prints it for people at once.
    pub fn add(&mut self, family: &dyn Family, space: &Space, iteration: &Iteration) {
        self.iterations += 1;
        let Iteration { design, lower_bound, upper_bound, cuts, .. } = iteration;
        let (lower, upper) = shown_bounds(self.is_negated, *lower_bound, *upper_bound);
        if self.is_json {
            let design = output::design_json(self.designs, space, design);
            let cuts: Vec<Value> = cuts.iter().map(|cut| cut_json(family, space, cut)).collect();
            let entry = json!({self.design_field(): design, "lower_bound": number(lower),
                "upper_bound": number(upper), "cuts": cuts});
            return self.history.push(entry.to_string());
        }
        if self.iterations == 1 {
            print("Iteration      Lower bound      Upper bound  Design");
        }
        let value = |(name, y)| format!("{name}={}", significant(y, 6));
        let design = wording::list(&match self.designs {
            Designs::Open => space.open_names(design),
            _ => named_values(space, design).into_iter().map(value).collect(),
        });
        let [lower, upper] = [lower, upper].map(|bound| significant(bound, 10));
        print(format!("{:>9}  {lower:>15}  {upper:>15}  {design}", self.iterations));
    }

    pub fn print(&self) {
        if let Status::Failed(reason) = &self.solution.status {
            output::warn(format!("The solver failed, and these are its last bounds. {reason}"));
        }
        if self.is_json { self.print_json() } else { self.print_text() }
    }

    fn print_json(&self) {
        let Solution { status, objective, lower_bound, upper_bound, open, values } = &self.solution;
        let design = match self.designs {
            Designs::Open => open.clone().into(),
            _ => output::by_name(values.clone()),
        };
        let mut report = json!({
            "status": match status {
                Status::Optimal => "optimal",
                Status::Infeasible(_) => "infeasible",
                Status::Unbounded => "unbounded",
                Status::Limit | Status::Failed(_) => "limit",
            },
            "objective": objective.map(number),
            "lower_bound": number(*lower_bound),
            "upper_bound": number(*upper_bound),
            self.design_field(): design,
            "iterations": self.iterations,
        });
        match status {
            Status::Infeasible(cause) => report["cause"] = json!(cause),
            Status::Failed(reason) => report["failure"] = json!(reason),
            _ => {}
        }
        let mut fields = report.to_string();
        fields.pop();
        print(format_args!("{fields},\"history\":[{}]}}", self.history.join(",")));
    }

    fn print_text(&self) {
        let Solution { status, objective, lower_bound, upper_bound, open, values } = &self.solution;
        let best = objective.map_or("no design found".into(), exact);
        print(match status {
            Status::Optimal if self.designs == Designs::Multipliers => {
                format!("Optimal: the Lagrangian bound is {best}")
            }
            Status::Optimal => format!("Optimal: {best}"),
            Status::Infeasible(cause) => format!("Infeasible. {cause}"),
            Status::Unbounded => "Unbounded. The objective improves without limit.".into(),
            Status::Limit | Status::Failed(_) => {
                let [lower, upper] = [*lower_bound, *upper_bound].map(exact);
                format!("Stopped: {best}\nThe optimum is between {lower} and {upper}.")
            }
        });
        if objective.is_some() && self.designs == Designs::Open {
            print(format!("Open: {}", output::open_text(open)));
        }
        for (name, value) in values.iter().filter(|value| value.1 != 0.0) {
            print(format!("{name} = {}", exact(*value)));
        }
        print(format!("Iterations: {}", self.iterations));
    }
}

/// A summed cut bounds the total cost. One block's cut bounds that block's part, and names it.
fn cut_json(family: &dyn Family, space: &Space, cut: &Cut) -> Value {
    let Some(block) = cut.block else {
        return output::cut_json(space, &cut.with_fixed_costs(space), false);
    };
    let mut entry = output::cut_json(space, cut, false);
    entry["block"] = json!(family.block_name(block));
    entry
}
