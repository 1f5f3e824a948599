//! What a placeholder can name.

use super::oracle::Oracle;
use super::stage::{self, Stage, named_values};
use crate::present::explain::names::Names;
use crate::present::explain::{Prose, master};
use crate::present::playback::{Moment, Position};
use crate::solver;
use crate::solver::cuts::{CutKind, Duals};

const KNOWN: &str = "design, cut, cost, feasible, chosen, terms, lower, upper, estimate, constant, core-value, iterations, nodes, optimum, system-cost, \
    cost[…], cut[…], value[…], coefficient[…], pays[…], delta[…], reach[…], potential[…], load[…], toll[…] and heuristic[…]";

pub enum Value {
    Number(f64),
    Words(Prose),
}

pub fn value(
    name: &str,
    argument: Option<&str>,
    stage: &Stage,
    oracle: &mut Oracle,
) -> Result<Value, String> {
    let problem = oracle.problem(stage)?;
    let at_end = stage.at(Position::End);
    let sign = oracle.look(&stage.at(Position::Start), |start| Ok(Names(start).sign()))?;
    let number = match (name, argument) {
        ("iterations", None) => oracle.look(&at_end, |end| Ok(end.run.iterations.len() as f64))?,
        ("nodes", None) => oracle.look(&at_end, |end| {
            let masters =
                end.run.iterations.iter().filter_map(|it| it.detail.as_ref()).map(|it| &it.tree);
            Ok(masters.chain(end.outcome().map(|it| &it.tree)).map(|tree| tree.total as f64).sum())
        })?,
        ("optimum", None) => oracle.look(&at_end, |end| Ok(sign * end.run.upper_bound))?,
        ("heuristic", Some(name)) => stage::heuristic(&problem, name, oracle)?.1,
        ("cost", Some(design)) => {
            oracle.spend(2)?;
            let priced = solver::cut_at(&problem, &stage.settings, &named_values(design)?);
            sign * priced.map_err(|error| error.0)?.cost
        }
        _ => return oracle.look(stage, |moment| on_page(name, argument, moment)),
    };
    Ok(Value::Number(number))
}

fn on_page(name: &str, argument: Option<&str>, moment: Moment) -> Result<Value, String> {
    let (names, sign) = (Names(moment), Names(moment).sign());
    let too_early = || format!("\"{name}\" needs a step of an iteration, such as step: 1 cut.");
    let iteration = || moment.iteration().ok_or_else(too_early);
    let cut = || moment.cut().ok_or_else(too_early);
    let design = || moment.design().ok_or_else(too_early);
    let choice =
        |id| moment.space().choice_named(id).ok_or(format!("There is no choice \"{id}\"."));
    let problem = || moment.drawing.problem().ok_or("The problem could not be read.");
    let (lower, upper) = moment.bounds();
    let (lower, upper) = if sign > 0.0 { (lower, upper) } else { (-upper, -lower) };
    // A feasibility cut is read as Σ coefficient · y ≥ constant.
    let is_feasibility = moment.cut().is_some_and(|cut| cut.kind == CutKind::Feasibility);
    let turned = if is_feasibility { (1.0, -1.0) } else { (sign, sign) };
    Ok(Value::Number(match (name, argument) {
        ("design", None) => return Ok(Value::Words(names.design(design()?))),
        ("cut", None) => {
            return Ok(Value::Words(master::cut_line(moment, &cut()?).shortened(24).into()));
        }
        ("cost", None) => sign * iteration()?.cost,
        ("system-cost", None) => match &moment.separation().ok_or_else(too_early)?.duals {
            Duals::Congestion(duals) => moment.space().fixed_cost(design()?) + duals.system_cost,
            _ => return Err("\"system-cost\" needs congestion, and a feasible design.".into()),
        },
        ("lower", None) => lower,
        ("upper", None) => upper,
        ("estimate", None) if names.has_values() || names.is_dual() => {
            return Err("\"estimate\" is only for the designs of a network.".into());
        }
        ("estimate", None) => master::estimate(moment, design()?),
        ("constant", None) => turned.0 * moment.as_written(&cut()?).constant,
        ("coefficient", Some(id)) => {
            turned.1 * moment.as_written(&cut()?).coefficient(choice(id)?) + 0.0
        }
        ("feasible", None) => f64::from(iteration()?.cost < f64::INFINITY),
        ("terms", None) => cut()?.terms.len() as f64,
        ("chosen", None) => design()?.iter().sum(),
        ("value", Some(id)) => design()?[choice(id)?],
        ("cut", Some(at)) => {
            let at =
                solver::design_from(problem()?, moment.space(), &named_values(at)?, "The design");
            sign * moment.as_written(&cut()?).value_at(&at.map_err(|error| error.0)?)
        }
        ("core-value", None) => {
            let core = match iteration()?.core_point.clone() {
                Some(core) => core,
                None => solver::core_point(problem()?, moment.settings).map_err(|error| error.0)?,
            };
            sign * moment.as_written(&cut()?).value_at(&core.values)
        }
        ("load" | "toll", Some(id)) => {
            let needs = format!("\"{name}\" needs capacities, and a design that is priced.");
            let (demands, tolls) = moment.tolls().ok_or(needs)?;
            let element = moment.drawing.network.choices[choice(id)?];
            let all = match name {
                "load" => demands.loads(&tolls.plan),
                _ => tolls.rents(demands).iter().map(|(own, toll)| (own.element, *toll)).collect(),
            };
            all.get(&element).copied().unwrap_or(0.0)
        }
        ("pays" | "delta" | "reach" | "potential", Some(id)) => {
            dual(name, id, moment, &moment.separation().ok_or_else(too_early)?.duals)?
        }
        _ => return Err(format!("\"{name}\" is not known in that form. There are {KNOWN}.")),
    }))
}

fn dual(name: &str, id: &str, moment: Moment, duals: &Duals) -> Result<f64, String> {
    let potential = |potentials: Option<&Vec<f64>>| {
        let routing = moment.drawing.routing();
        let vertex = routing.and_then(|it| (0..it.vertex_count).find(|&v| it.name_of(v) == id));
        let vertex = vertex.ok_or(format!("There is no node \"{id}\"."))?;
        let potential = potentials.and_then(|all| all.get(vertex));
        potential.copied().ok_or("A design that strands a flow has no potentials.".into())
    };
    match (name, duals) {
        ("potential", Duals::Routing(duals)) => {
            potential(moment.block().and_then(|flow| Some(&duals.flows.get(flow)?.potentials)))
        }
        ("potential", Duals::Congestion(duals)) => {
            potential(moment.block().and_then(|flow| duals.potentials.get(flow)))
        }
        ("pays" | "delta" | "reach", Duals::Location(all)) => {
            let customer = stage::block(Names(moment), id)?;
            let by_hand = moment.cut_by_hand().filter(|cut| cut.block == Some(customer));
            let pays = all[customer].service_cost;
            let reach = by_hand.map_or(all[customer].reach, |cut| cut.constant);
            Ok(match name {
                "pays" => pays,
                "reach" => reach,
                _ => reach - pays,
            })
        }
        _ => Err(format!("This problem and formulation have no \"{name}\".")),
    }
}
