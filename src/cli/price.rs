//! `corepoint price`

use serde_json::json;

use super::input::{Input, named_values};
use super::output::{self, print};
use crate::model::number::exact;
use crate::model::{Element, InputError, Space};
use crate::solver::cuts::Formulation;
use crate::solver::{design_from, family};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The ids that are open; by default, all that are not locked closed
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    at: Option<String>,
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
    let (document, problem) = arguments.input.read()?;
    // Locks apply, but p, the budget and the rules don't.
    let space = Space { constraints: Vec::new(), ..problem.space.clone() };
    let design = match &arguments.at {
        Some(at) => {
            design_from(&problem, &space, &named_values(&problem, "--at", at)?, "The design")?
        }
        None => space.variables.iter().map(|variable| variable.upper).collect(),
    };
    let family = family::of(&problem, Formulation::Disaggregated)?;
    let found = family.loads(&design).map_err(|failure| InputError(failure.0))?;
    let cost = found.as_ref().map_or(f64::INFINITY, |found| space.fixed_cost(&design) + found.cost);
    let named = |(element, load)| match element {
        Element::Node(node) => (document.nodes[node.0].id.clone(), load),
        Element::Arc(arc) => (document.arcs[arc.0].name(), load),
    };
    let loads: Vec<_> = found.into_iter().flat_map(|found| found.by_element).map(named).collect();
    if arguments.json {
        print(json!({"objective": output::number(cost), "loads": output::by_name(loads)}));
    } else if cost.is_finite() {
        print(format!("Cost: {}", exact(cost)));
        loads.iter().for_each(|(name, load)| print(format!("{name}: {}", exact(*load))));
    } else {
        print("This design is infeasible.");
    }
    Ok(())
}
