//! `corepoint generate`

use super::output::print;
use crate::formats::json;
use crate::model::generate;
use crate::model::{InputError, Kind};

const KINDS: [&str; 5] =
    ["p-median", "plant-location", "network-design", "optimal-network", "break-bulk"];

#[derive(clap::Args)]
pub struct Arguments {
    /// The kind of problem
    #[arg(long, value_parser = KINDS)]
    kind: String,
    /// The number of nodes
    #[arg(long, allow_negative_numbers = true)]
    nodes: usize,
    /// The number of arcs, by default twice the nodes; with 0, sites serve in straight lines
    #[arg(long, allow_negative_numbers = true)]
    arcs: Option<usize>,
    /// The number of sites to open
    #[arg(long, allow_negative_numbers = true, required_if_eq("kind", "p-median"))]
    p: Option<usize>,
    /// The most that the arcs may cost
    #[arg(long, allow_negative_numbers = true, required_if_eq("kind", "optimal-network"))]
    budget: Option<f64>,
    /// A fixed cost is this many times an arc's length, or the distance between neighbours
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true, default_value_t = 8.0)]
    fixed_cost_factor: f64,
    /// The same seed gives the same network
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub fn run(arguments: &Arguments) -> Result<(), InputError> {
    let &Arguments { ref kind, nodes, arcs, p, budget, fixed_cost_factor, seed } = arguments;
    let kind = match (kind.as_str(), p, budget) {
        ("p-median", Some(p), None) => Kind::PMedian { p },
        ("optimal-network", None, Some(budget)) if (0.0..=1e15).contains(&budget) => {
            Kind::OptimalNetwork { budget }
        }
        ("optimal-network", None, Some(budget)) => {
            return Err(InputError(format!("--budget must be from 0 to 1e15, not {budget}.")));
        }
        ("plant-location", None, None) => Kind::PLANT_LOCATION,
        ("network-design", None, None) => Kind::NetworkDesign,
        ("break-bulk", None, None) => Kind::BREAK_BULK,
        _ => {
            return Err(InputError(
                "--p is only for p-median, and --budget for optimal-network.".into(),
            ));
        }
    };
    let arcs = arcs.unwrap_or(nodes.saturating_mul(2));
    print(json::write(&generate::network(kind, nodes, arcs, fixed_cost_factor, seed)?).trim_end());
    Ok(())
}
