//! `corepoint cut`

use serde_json::json;

use super::input::Input;
use super::options::{At, CutOptions, warn_unless_interior};
use super::output::{self, print};
use crate::model::number::exact;
use crate::model::{InputError, Space};
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::family::{Designs, Facts};
use crate::solver::{self, CutAt, named_values};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    at: At,
    #[command(flatten)]
    options: CutOptions,
    #[command(flatten)]
    time_limit: super::time_limit::TimeLimit,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<(), InputError> {
    let unfinished = arguments.json.then(|| json!({"status": "limit"}));
    arguments.time_limit.within(unfinished, || answer(arguments))
}

fn answer(arguments: &Arguments) -> Result<(), InputError> {
    let (_, problem) = arguments.input.read()?;
    let settings = arguments.options.settings(&problem)?;
    let at = arguments.at.values(&problem)?;
    let CutAt { space, cost, core_point, separation } = solver::cut_at(&problem, &settings, &at)?;
    let Some(cut) = separation.single_cut().map(|cut| cut.with_fixed_costs(&space)) else {
        print(match arguments.json {
            true => json!({"kind": "unbounded", "constant": null, "coefficients": {}}).to_string(),
            false => "The subproblem is unbounded at this design, so it gives no cut.".into(),
        });
        return Ok(());
    };
    let core_point = core_point.filter(|_| cut.kind == CutKind::Optimality);
    core_point.iter().for_each(warn_unless_interior);
    if separation.falls_short && core_point.as_ref().is_some_and(|core| core.interior) {
        output::warn(
            "The highest cut at the core point was not found. This one is valid and tight, but \
             may not be Pareto-optimal.",
        );
    }
    let facts = Facts::of(problem.class, settings.formulation);
    let is_negated = facts.is_negated(&problem);
    let text = |cut: &Cut| cut_text(&space, cut, facts.designs == Designs::Values);
    if arguments.json {
        let mut report = output::cut_json(&space, &cut, is_negated);
        if let Some(core_point) = core_point {
            report["core_point"] = output::by_name(named_values(&space, &core_point.values));
        }
        print(report);
    } else if cut.kind == CutKind::Feasibility {
        print(format!("This design is infeasible.\n0 >= {}", text(&cut)));
    } else if is_negated {
        let terms = cut.terms.iter().map(|&(choice, weight)| (choice, -weight)).collect();
        let turned = text(&Cut { constant: -cut.constant, terms, ..cut });
        print(format!("The objective here is {}.\nobjective <= {turned}", exact(-cost)));
    } else {
        print(format!("This design costs {}.\ntotal cost >= {}", exact(cost), text(&cut)));
    }
    Ok(())
}

/// A cut's right-hand side, as `9 - y[A] - 5 y[C]`, or in a model's own names.
fn cut_text(space: &Space, cut: &Cut, has_own_names: bool) -> String {
    cut.terms.iter().fold(exact(cut.constant), |text, &(choice, weight)| {
        let sign = if weight < 0.0 { '-' } else { '+' };
        let size = Some(exact(weight.abs()) + " ").filter(|size| size != "1 ").unwrap_or_default();
        let name = &space.variables[choice].name;
        let variable = if has_own_names { name.clone() } else { format!("y[{name}]") };
        format!("{text} {sign} {size}{variable}")
    })
}
