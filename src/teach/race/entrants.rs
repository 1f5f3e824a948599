//! Who runs against whom.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Entrant;
use crate::model::{InputError, Problem};
use crate::solver::cuts::CutRule;
use crate::solver::family::{Designs, Facts};
use crate::solver::master::Enumeration;
use crate::solver::{CoreStrategy, MasterKind, Method, Settings};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Contest {
    /// Every rule that the problem has.
    Rules,
    /// Pareto cuts under each strategy for the core point, and in only every k-th iteration.
    CorePoints { every: usize },
    /// The thesis's loop with its own masters, beside the fast method.
    Eras,
}

impl Contest {
    pub fn description(self) -> &'static str {
        match self {
            Self::Rules => "Every rule runs from the same start.",
            Self::CorePoints { .. } => {
                "Pareto cuts, with a core point that stays, is drawn at random, or moves half way \
                 to each design. The last lane uses standard cuts between its Pareto cuts."
            }
            Self::Eras => {
                "1978 adds one cut at a time, and solves each master by enumeration, or by \
                 rounding where there are too many designs. Today is the fast method, which has \
                 no iterations: it adds its cuts inside one tree."
            }
        }
    }
}

pub fn rule_name(rule: CutRule) -> &'static str {
    match rule {
        CutRule::Standard => "Standard",
        CutRule::B => "Type B",
        CutRule::C => "Type C",
        CutRule::Strong => "Strong",
        CutRule::Pareto => "Pareto",
    }
}

/// Each entrant is `base` with what the contest varies, so that all have the same start.
pub fn entrants(
    problem: &Rc<Problem>,
    contest: Contest,
    base: &Settings,
) -> Result<Vec<Entrant>, InputError> {
    let facts = Facts::of(problem.class, base.formulation);
    let entrant = |name: &str, settings| Entrant { name: name.into(), settings };
    let base = Settings { method: Method::Classic, ..base.clone() };
    Ok(match contest {
        Contest::Rules => {
            let under =
                |&rule: &CutRule| entrant(rule_name(rule), Settings { rule, ..base.clone() });
            facts.rules.iter().map(under).collect()
        }
        Contest::CorePoints { every } => {
            let pareto = |core_strategy, pareto_every| Settings {
                rule: CutRule::Pareto,
                core_strategy,
                pareto_every,
                ..base.clone()
            };
            vec![
                entrant("Fixed", pareto(CoreStrategy::Fixed, 1)),
                entrant("Random", pareto(CoreStrategy::Random, 1)),
                entrant("Half way", pareto(CoreStrategy::Halfway, 1)),
                entrant(&format!("1 in {every}"), pareto(CoreStrategy::Fixed, every)),
            ]
        }
        Contest::Eras => {
            let master = match (Enumeration::new(&problem.space), facts.designs) {
                (Ok(_), _) => MasterKind::Enumerate,
                (Err(_), Designs::Open) => MasterKind::Round,
                (Err(_), _) => MasterKind::BranchAndBound,
            };
            // The strongest rule that the thesis ran.
            let best = facts.rules.iter().rev().find(|&&rule| rule != CutRule::Pareto);
            let best = best.filter(|&&rule| rule != CutRule::Standard);
            let in_1978 = |&rule: &CutRule| {
                let name = rule_name(rule).replace("St", "st").replace('T', "t");
                let settings = Settings { rule, master, multi_cut: false, ..base.clone() };
                entrant(&format!("1978, {name}"), settings)
            };
            let then = [&CutRule::Standard].into_iter().chain(best).map(in_1978);
            let today =
                Settings { method: Method::Fast, start: base.start.clone(), ..Settings::default() };
            then.chain([entrant("Today", today)]).collect()
        }
    })
}
